version: 1
tips:
  # A 2 mm ball on a slender stem, which bends more sideways than along its length.
  T1: {semi_axes: [0.9871, 0.9905, 0.9993], directions: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]}
