# All of drawing.svg. The origin is the corner where the datum faces A, B and C meet.
version: 1
part: motor-mount
units: mm
features:
  A: {type: plane, at: [60, 35, 0], normal: [0, 0, -1]}
  B: {type: plane, at: [60, 0, 4], normal: [0, -1, 0]}
  C: {type: plane, at: [0, 35, 6], normal: [-1, 0, 0]}
  Top: {type: plane, at: [40, 35, 12], normal: [0, 0, 1]}
  Ramp: {type: plane, at: [83, 35, 10], normal: [1, 0, 1]}
  Step: {type: plane, at: [102, 35, 8], normal: [0, 0, 1]}
  Back: {type: plane, at: [56, 70, 4], normal: [0, 1, 0]}
  End: {type: plane, at: [120, 31, 4], normal: [1, 0, 0]}
  R: {type: shaft, at: [112, 62, 4], axis: [0, 0, 1], diameter: 16, length: 8, arc: 90, toward: [1, 1, 0]}
  D: {type: hole, at: [35, 35, 6], axis: [0, 0, 1], size: 25 H7 Ⓔ, length: 12}
  H:
    type: hole
    at: [[50.9099, 50.9099, 6], [19.0901, 50.9099, 6], [19.0901, 19.0901, 6], [50.9099, 19.0901, 6]]
    axis: [0, 0, 1]
    size: 6.6 +0.2/0
    length: 12
  T: {type: hole, at: [69, 55, 6], axis: [0, 0, 1], thread: M8x1.25, length: 12}
  S: {type: hole, at: [69, 15, 4.55], axis: [0, 0, 1], size: 6.6 +0.2/0, length: 9.1}
  Sink: {type: cone, at: [69, 15, 10.55], axis: [0, 0, -1], diameter: 9.5, angle: 90, length: 2.9, side: internal}
  K: {type: oblong, at: [102, 35, 4], axis: [0, 0, 1], along: [0, 1, 0], width: 8 +0.1/0, span: 24 ±0.2, length: 8}
tolerances:
  flat: {type: flatness, of: A, zone: 0.05}
  flat-locally: {type: flatness, of: A, zone: 0.02, per: [25, 25]}
  bore: {type: position, of: D, zone: 0.1, datums: [A, B, C]}
  bolts: {type: position, of: H, zone: 0.2, modifier: M, datums: [A, D(M), B]}
  tapped: {type: position, of: T, zone: 0.25, projected: 10, datums: [A, B, C]}
  slot: {type: position, of: K, zone: 0.3, modifier: M, datums: [A, B, C]}
dimensions:
  length: {type: distance, of: [C, End], limits: 120 ±0.2}
  width: {type: distance, of: [B, Back], limits: 70 ±0.2}
  thickness: {type: distance, of: [A, Top], limits: 12 ±0.1}
  step: {type: distance, of: [Top, Step], limits: 4 ±0.1}
  ramp: {type: angle, of: [Top, Ramp], limits: 45° ±0°30'}
  corner: {type: radius, of: R, limits: R8 ±0.3}
  bolt-circle: {type: diameter, of: H, limits: 45 ±0.1}
  screw-x: {type: distance, of: [D, S], along: [1, 0, 0], datums: [A, B], limits: 34 ±0.1}
  screw-y: {type: distance, of: [B, S], limits: 15 ±0.2}
  countersink: {type: diameter, of: Sink, at: Top, limits: 12.4 ±0.2}
