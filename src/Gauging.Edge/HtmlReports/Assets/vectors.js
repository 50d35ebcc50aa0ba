// Arithmetic on places and directions in space.

/** @typedef {[number, number, number]} Vec */

/** @type {(a: Vec, b: Vec) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: Vec, b: Vec) => Vec} */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** @type {(a: Vec, b: Vec) => Vec} */
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/** @type {(from: Vec, direction: Vec, distance: number) => Vec} */
export const moved = (from, direction, distance) =>
  [from[0] + distance * direction[0], from[1] + distance * direction[1], from[2] + distance * direction[2]];

/** @type {(a: Vec) => number} */
export const length = (a) => Math.sqrt(dot(a, a));

/** @type {(a: Vec) => Vec} */
export const unit = (a) => moved([0, 0, 0], a, 1 / (length(a) || 1));

/** @type {(xyz: ArrayLike<number>, index: number) => Vec} The vector of that index, in an array of x, y, z, x, y, z, ... */
export const vectorAt = (xyz, index) => [xyz[3 * index], xyz[3 * index + 1], xyz[3 * index + 2]];

/**
 * @param {ArrayLike<number>} xyz
 * @param {number} most Where there are more, so many are taken at even steps.
 */
export function vectorsOf(xyz, most = Infinity) {
  const count = Math.min(xyz.length / 3, most);
  return Array.from({ length: count }, (_, i) => vectorAt(xyz, Math.floor(i * xyz.length / 3 / count)));
}

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
