# An open chain: three parts, one on the other.
version: 1
chain: stack
units: mm
parts:
  base:
    faces:
      bottom: {at: [0, 0, 0], normal: [0, 0, -1], size: [80, 80]}
      top: {at: [0, 0, 10], normal: [0, 0, 1], size: [80, 80], position: {z: 0.01}}
  block:
    fixed: {foot: base.top}
    faces:
      foot: {at: [0, 0, 10], normal: [0, 0, -1], size: [40, 40]}
      top: {at: [0, 0, 40], normal: [0, 0, 1], size: [40, 40], position: {z: [0, 0.02]}, orientation: {x: 0.0001}}
  cap:
    on: {foot: block.top}
    faces:
      foot: {at: [0, 0, 40], normal: [0, 0, -1], diameter: 50}
      top: {at: [0, 0, 60], normal: [0, 0, 1], diameter: 50, position: {z: 0.03}}
start: base.bottom
end: {face: cap.top, at: [15, 0, 60]}
limits:
  position: {z: [-0.05, 0.07]}
