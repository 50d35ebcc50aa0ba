// What lies under a pixel, and from where a place can be seen.
import { axesOf, STANDARD_VIEWS } from './camera.js';
import { normalOf } from './part-data.js';
import { SYMBOLS } from './point-styles.js';
import { EDGE_DEPTH, FAR_SIDE } from './shaders.js';
import { cross, dot, length, minus, moved, vectorAt } from './vectors.js';

/** @typedef {import('./vectors.js').Vec} Vec */
/** @typedef {import('./part-data.js').Part} Part */
/** @typedef {import('./camera.js').Bearing} Bearing */
/** @typedef {{at: Vec, normal: Vec, feature: number}} Spot A place on the surface. Its normal is zero where it is unknown. */
/** @typedef {{at: Vec, feature: number, point?: number, face?: number}} Picked */

/** Of the points near a pixel, no more than these are tried for whether they are hidden. */
const MAX_TRIED = 60;

/** The same of the places for a label, which are tried in each frame. */
const MAX_ANCHORS = 4;

/** A face whose normal is nearer to the line of sight than this cosine is seen well. */
const WELL_SEEN = 0.2;

const DEGREE = Math.PI / 180;

/** @type {Bearing[]} The nearer to the usual view, the earlier. */
const BEARINGS = [30, 55, 75, -30, -60].flatMap((elevation) =>
  [30, -30, 60, -60, 120, -120, 150, -150].map((azimuth) => /** @type {Bearing} */ ([azimuth * DEGREE, elevation * DEGREE])));

/**
 * Follows the line of sight through a place. As the projection is parallel, this is a test of flat triangles.
 * @param {import('./part-data.js').Shape} shape
 * @param {Bearing} bearing
 * @returns {(through: Vec) => {face: number, ahead: number}[]} The faces that it meets, the first first, and how far before it.
 */
export function sightLines({ vertices, triangles, faces }, bearing) {
  const { right, up, toward } = axesOf(bearing);
  const [xs, ys, zs] = [right, up, toward].map((axis) =>
    new Float64Array(vertices.length / 3).map((_, vertex) => dot(vectorAt(vertices, vertex), axis)));
  return (through) => {
    const x = dot(through, right);
    const y = dot(through, up);

    /** @type {(a: number, b: number) => number} Twice the area between the line of sight and an edge. */
    const area = (a, b) => (xs[a] - x) * (ys[b] - y) - (xs[b] - x) * (ys[a] - y);
    const met = [];
    for (const [face, { triangles: [first, count] }] of faces.entries()) {
      for (let corner = 3 * first; corner < 3 * (first + count); corner += 3) {
        const a = triangles[corner];
        const b = triangles[corner + 1];
        const c = triangles[corner + 2];
        const u = area(b, c);
        const v = area(c, a);
        const w = area(a, b);
        if (u * v < 0 || v * w < 0 || w * u < 0 || u + v + w === 0) continue;
        met.push({ face, ahead: (u * zs[a] + v * zs[b] + w * zs[c]) / (u + v + w) - dot(through, toward) });
      }
    }
    return met.sort((a, b) => b.ahead - a.ahead);
  };
}

/**
 * The shader's rule.
 * @param {Part} part
 * @param {Spot} spot
 * @param {Vec} toward
 * @param {ReturnType<typeof sightLines>} follow
 */
function isSeen({ shape }, { at, normal, feature }, toward, follow) {
  if (dot(normal, toward) < FAR_SIDE) return false;
  const [first] = follow(at);
  return !first || first.ahead < EDGE_DEPTH * shape.radius || (feature >= 0 && shape.owners[first.face] === feature);
}

/**
 * Where to point at a feature: the middle of a large triangle of its faces, one that is seen if there is one. A feature's own
 * middle may lie in the air, or in another's.
 * @param {Part} part
 * @param {number} feature
 * @param {Vec} toward
 * @param {ReturnType<typeof sightLines>} follow
 * @returns {{at: Vec, isHidden: boolean}}
 */
export function anchorOn({ shape }, feature, toward, follow) {
  const { faces, at: middle } = shape.features[feature];
  const pieces = faces.flatMap((face) => {
    const [first, count] = shape.faces[face].triangles;
    return Array.from({ length: count }, (_, i) => {
      const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(shape.vertices, shape.triangles[3 * (first + i) + corner]));
      const at = moved(moved(a, minus(b, a), 1 / 3), minus(c, a), 1 / 3);
      return { at, area: dot(cross(minus(b, a), minus(c, a)), toward) };
    });
  }).sort((a, b) => b.area - a.area);
  const facing = pieces.filter(({ area }) => area > 0);
  const step = Math.ceil(facing.length / MAX_ANCHORS);
  const seen = facing.find(({ at }, i) => i % step === 0 && faces.includes(follow(at)[0]?.face));
  return { at: (seen ?? facing[0] ?? pieces.at(-1))?.at ?? middle, isHidden: !seen };
}

/** @type {(part: Part, point: number) => Spot} */
const spotOf = (part, point) =>
  ({ at: vectorAt(part.points.places, point), normal: normalOf(part, point), feature: part.points.features[point] });

/**
 * The judged point that is nearest to a place. The place itself may lie in the material or on an axis, and tells no side.
 * @param {Part} part
 * @param {Vec} at
 * @param {Float32Array} shares
 * @returns {Spot}
 */
export function spotNear(part, at, shares) {
  let nearest = -1;
  let least = Infinity;
  shares.forEach((share, point) => {
    const distance = length(minus(vectorAt(part.points.places, point), at));
    if (Number.isNaN(share) || distance >= least) return;
    nearest = point;
    least = distance;
  });
  return nearest < 0 ? { at, normal: [0, 0, 0], feature: -1 } : spotOf(part, nearest);
}

/**
 * A bearing from which a spot is seen well. The usual one where there is none.
 * @param {Part} part
 * @param {Spot} spot
 * @param {boolean} alsoFromBelow
 */
export function bearingToward(part, spot, alsoFromBelow) {
  const shows = (/** @type {Bearing} */ bearing) => {
    const { toward } = axesOf(bearing);
    const isFacing = dot(spot.normal, toward) >= WELL_SEEN * dot(spot.normal, spot.normal);
    return isFacing && (alsoFromBelow || bearing[1] > 0) && isSeen(part, spot, toward, sightLines(part.shape, bearing));
  };
  return (part.shape.model && BEARINGS.find(shows)) || STANDARD_VIEWS['3D'];
}

/**
 * The point at a pixel, one that is out of tolerance before any other; or else the face there.
 * @param {import('./renderer.js').Frame} frame
 * @param {number} x
 * @param {number} y
 * @param {number} reach How many pixels away a point may be.
 * @returns {Picked | null}
 */
export function pick({ part, highlights, camera, seeThrough }, x, y, reach) {
  const { toward } = camera.axes;
  const follow = sightLines(part.shape, camera.viewpoint.bearing);
  const near = [];
  for (let point = 0; point < part.points.count; point++) {
    const [px, py] = camera.project(vectorAt(part.points.places, point));
    const distance = Math.hypot(px - x, py - y);
    const isLarge = highlights.styled.bytes[4 * point + 3] >= SYMBOLS.above;
    if (distance <= reach) near.push({ point, isLarge, rank: isLarge ? distance - reach : distance });
  }
  const found = near.sort((a, b) => a.rank - b.rank).slice(0, MAX_TRIED)
    .find(({ point, isLarge }) => isLarge || seeThrough || isSeen(part, spotOf(part, point), toward, follow));
  if (found) return { ...spotOf(part, found.point), point: found.point };

  const through = camera.placeAt(x, y);
  const met = follow(through);
  const first = met.find(({ face }) => !part.shape.faces[face].body) ?? met[0];
  return first ? { at: moved(through, toward, first.ahead), feature: part.shape.owners[first.face], face: first.face } : null;
}
