# Imported from a CAD model. Check it against the drawing, which may say more than the model's data do.
version: 1
part: bearing-block
model: bearing-block.stp
model_fingerprint: "aa6126afe95b7706"
units: mm
standard: iso

features:
  A: {type: plane, at: [36, 12, 0], normal: [0, 0, -1], faces: [101]}
  B: {type: plane, at: [36, 0, 19], normal: [0, -1, 0], faces: [358]}
  C: {type: plane, at: [0, 12, 4], normal: [-1, 0, 0], faces: [122]}
  Hole1: {type: hole, at: [32, 7.5, 22], axis: [0, 1, 0], diameter: 22, length: 13, size: [22, 22.05],
      faces: [437, 445]}
  Plane1: {type: plane, at: [32, 14, 22], normal: [0, -1, 0], faces: [463]}
  Pattern1_Hole: {type: hole, at: [[8, 6, 4], [8, 18, 4]], axis: [0, 0, 1], diameter: 5.5, length: 8, size: [5.5, 5.7],
      faces: [[494, 501], [513, 520]]}
  Oblong1: {type: oblong, at: [62, 12, 4], axis: [0, 0, 1], along: [0, 1, 0], width: [6, 6.2], span: 14, length: 8,
      faces: [532, 543, 553, 562]}
  Slot1: {type: slot, at: [62, 12, 4], normal: [1, 0, 0], width: 6, along: [0, 1, 0], span: 8, length: 8,
      size: [6, 6.2], faces: [543, 562]}
  Faces1: {type: faces, faces: [186, 208, 227]}

tolerances:
  base flatness: {type: flatness, of: A, zone: 0.05}
  front squareness: {type: perpendicularity, of: B, zone: 0.1, datums: [A]}
  end squareness: {type: perpendicularity, of: C, zone: 0.1, datums: [A, B]}
  seat position: {type: position, of: Hole1, zone: 0.1, datums: [A, B, C]}
  bolt holes position: {type: position, of: Pattern1_Hole, zone: 0.2, modifier: M, datums: [A, B, C]}
  slot position: {type: position, of: Slot1, zone: 0.3, modifier: M, datums: [A, B, C]}
  housing profile: {type: surface-profile, of: Faces1, zone: 0.4, datums: [A, B, C]}

dimensions:
  Distance.1: {type: distance, of: [B, Plane1], limits: [13.9, 14.1]}
