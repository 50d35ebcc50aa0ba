// Unpacks the document that view-data.js describes.
import { length, minus, moved, vectorAt } from './vectors.js';

/** @typedef {import('./vectors.js').Vec} Vec */
/** @typedef {import('./view-data.js').ViewData} ViewData */
/** @typedef {ReturnType<typeof unpackShape>} Shape */
/** @typedef {ReturnType<typeof unpack>} Part */
/** @typedef {Part['characteristics'][number]} Characteristic */

export const POINT_KINDS = { gauged: 0, offFeature: 1, stray: 2, flaw: 3, filtered: 4 };

/** @param {string} base64 */
function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}

/**
 * @param {import('./view-data.js').Shape} shape
 * @param {string} key
 */
function unpackShape(shape, key) {
  const [low, high] = shape.box;

  /** The measured feature of each face; −1 for none. */
  const owners = new Int32Array(shape.faces.length).fill(-1);
  shape.features.forEach((feature, index) => {
    if (feature.parents.length === 0) feature.faces.forEach((face) => (owners[face] = index));
  });
  return {
    ...shape,
    key,
    owners,
    centre: moved(low, minus(high, low), 0.5),
    radius: length(minus(high, low)) / 2 || 1,
    vertices: new Float32Array(bytesOf(shape.vertices)),
    normals: new Int8Array(bytesOf(shape.normals)),
    triangles: new Uint32Array(bytesOf(shape.triangles)),
    lines: new Float32Array(bytesOf(shape.lines)),
  };
}

/** @param {import('./view-data.js').Characteristic} characteristic */
function unpackCharacteristic(characteristic) {
  return {
    ...characteristic,
    points: new Uint32Array(bytesOf(characteristic.points)),
    shares: new Float32Array(bytesOf(characteristic.shares)),
    deviations: new Float32Array(bytesOf(characteristic.deviations)),
  };
}

/**
 * @param {ViewData} data
 * @param {Shape} [known] The shape whose key was sent as `have`.
 */
export function unpack(data, known) {
  const shape = data.shape ? unpackShape(data.shape, data.shape_key) : /** @type {Shape} */ (known);
  const points = {
    count: data.points.count,
    leftOut: data.points.left_out,
    places: new Float32Array(bytesOf(data.points.places)),
    normals: new Int8Array(bytesOf(data.points.normals)),
    features: new Int32Array(bytesOf(data.points.features)),
    kinds: new Uint8Array(bytesOf(data.points.kinds)),
    shares: new Float32Array(bytesOf(data.points.shares)),
  };

  // Those that do not pass come first already, in the order in which the verdict's headline names them.
  const all = data.characteristics.map(unpackCharacteristic);
  const passed = all.filter((each) => each.verdict === 'pass').sort((a, b) => b.used - a.used);
  const characteristics = [...all.filter((each) => each.verdict !== 'pass'), ...passed];

  // A stray may lie far from the part, and must not be clipped.
  let radius = shape.radius;
  for (let i = 0; i < points.count; i++) radius = Math.max(radius, length(minus(vectorAt(points.places, i), shape.centre)) || 0);
  const bounds = { centre: shape.centre, radius: shape.radius, reach: 1.05 * radius };
  return { ...data, shape, points, characteristics, bounds };
}

/**
 * The share of its tolerance that each point uses; NaN where it is not judged.
 * @param {Part} part
 * @param {Characteristic} [characteristic] Without one, each point has the size of its largest share.
 */
export function sharesOf({ points }, characteristic) {
  if (!characteristic) return points.shares;
  const shares = new Float32Array(points.count).fill(NaN);
  characteristic.points.forEach((point, i) => {
    if (!(Math.abs(shares[point]) >= Math.abs(characteristic.shares[i]))) shares[point] = characteristic.shares[i];
  });
  return shares;
}

/** @type {(part: Part, point: number) => Vec} Zero where it is unknown. */
export const normalOf = (part, point) => moved([0, 0, 0], vectorAt(part.points.normals, point), 1 / 127);

/** @type {(part: Part, features: number[]) => number[]} */
export const facesOf = (part, features) => [...new Set(features.flatMap((feature) => part.shape.features[feature].faces))];
