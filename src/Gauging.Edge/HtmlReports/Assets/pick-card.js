// What is told of a picked point or face.
import { make } from './dom.js';
import { POINT_KINDS } from './part-data.js';
import { coordinates, deviation, percent } from './wording.js';

/** @typedef {import('./part-data.js').Part} Part */
/** @typedef {import('./part-data.js').Characteristic} Characteristic */
/** @typedef {import('./picking.js').Picked} Picked */

const REMARKS = {
  [POINT_KINDS.offFeature]: 'Not gauged: on an edge, or on a face that nothing judges',
  [POINT_KINDS.stray]: 'A stray: on no face',
  [POINT_KINDS.flaw]: 'On a flaw',
  [POINT_KINDS.filtered]: 'Removed by the outlier filter',
};

/**
 * What the characteristic makes of the pick. Null where it has nothing to do with it.
 * @param {Part} part
 * @param {Picked} picked
 * @param {Characteristic} characteristic
 */
function findingOf(part, { point = -1, feature }, characteristic) {
  const { points, deviations, shares, units, features, datums } = characteristic;
  const i = points.indexOf(point);
  if (i >= 0) return `${deviation(deviations[i], units)} · ${percent(shares[i])}`;

  /** @param {number} each */
  const isMeant = (each) => each === feature || part.shape.features[each].parents.includes(feature);
  if (features.some(isMeant)) return characteristic.label;
  return datums.some(isMeant) ? 'as a datum' : null;
}

/**
 * @param {Part} part
 * @param {Picked} picked
 * @param {(characteristic: Characteristic) => void} choose
 */
export function pickCard(part, picked, choose) {
  const { point, face, feature, at } = picked;
  const id = face === undefined ? null : part.shape.faces[face].id;
  const what = point === undefined ? `Face${id === null ? '' : ` #${id}`}` : 'Point';
  const findings = part.characteristics.flatMap((characteristic) => {
    const finding = findingOf(part, picked, characteristic);
    return finding === null ? [] : [{ characteristic, finding }];
  });
  const isOfDatum = (/** @type {{finding: string}} */ { finding }) => Number(finding === 'as a datum');
  const rows = findings.sort((a, b) => isOfDatum(a) - isOfDatum(b)).map(({ characteristic, finding }) =>
    make('button', { className: `entry ${characteristic.verdict}`, onclick: () => choose(characteristic) },
      make('b', {}, characteristic.id), make('small', {}, finding)));
  const remarks = [
    point === undefined ? '' : REMARKS[part.points.kinds[point]] ?? '',
    ...part.needs.filter((need) => need.feature === feature).map((need) => `${need.taken} of ${need.needed} hits`),
    ...part.unjudged.filter(({ faces }) => faces.includes(face ?? -1)).map(({ label }) => `Not judged: ${label}`),
  ];
  return [
    make('h3', {}, part.shape.features[feature]?.name ?? 'No feature'),
    make('p', { className: 'note' }, `${what} at ${coordinates(at, part.units)}`),
    ...remarks.filter(Boolean).map((remark) => make('p', {}, remark)),
    ...rows,
  ];
}
