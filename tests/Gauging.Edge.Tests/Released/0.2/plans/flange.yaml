version: 1
part: flange
units: mm
features:
  A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
  B: {type: shaft, at: [0, 0, -4], axis: [0, 0, 1], diameter: 70, length: 8}
  H: {type: hole, at: [29, 0, -4], axis: [0, 0, 1], size: [4.0, 4.1], length: 8, pattern: {count: 5, step: 72}}
tolerances:
  holes: {type: position, of: H, zone: 0.2, modifier: M, datums: [A, B]}
probing: {A: 12, B: 12, H: 8}
