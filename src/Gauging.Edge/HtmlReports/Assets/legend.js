// The colour scale with its numbers and a histogram, the key to the lit faces, and how many points are drawn.
import { make } from './dom.js';
import { BANDS, STYLES } from './point-styles.js';
import { counted, deviation, percent } from './wording.js';

/** @typedef {import('./part-data.js').Part} Part */
/** @typedef {import('./part-data.js').Characteristic} Characteristic */
/** @typedef {import('./highlights.js').Highlights} Highlights */

/** Of the tolerance: within this, deviations and shares lie on one line. */
const LINEAR = 0.01;

/**
 * The deviation that has a given share. Null where that differs among the points, as with a bonus.
 * @param {Characteristic} characteristic
 */
function deviationScale({ shares, deviations }) {
  let least = 0;
  let most = 0;
  shares.forEach((share, i) => {
    if (share < shares[least]) least = i;
    if (share > shares[most]) most = i;
  });
  const spread = shares[most] - shares[least];
  const slope = (deviations[most] - deviations[least]) / spread;
  const at = (/** @type {number} */ share) => deviations[least] + slope * (share - shares[least]);
  const isLinear = shares.every((share, i) => Math.abs(at(share) - deviations[i]) <= LINEAR * spread * Math.abs(slope));

  // Two values lie on a line whatever they are.
  return isLinear && slope !== 0 && new Set(shares.subarray(0, 1000)).size > 2 ? at : null;
}

/**
 * Whether each feature has one deviation on all its points, as for an angle, a global size or a constructed feature.
 * @param {Part} part
 * @param {Characteristic} characteristic
 */
function hasOneValueEach(part, { points, deviations }) {
  const values = new Map(Array.from(points, (point, i) => [part.points.features[point], deviations[i]]));
  return points.length > values.size && points.every((point, i) => values.get(part.points.features[point]) === deviations[i]);
}

/**
 * @param {string} style
 * @param {string} colour
 * @param {string} text
 */
function key(style, colour, text) {
  const sample = make('i', { className: style });
  sample.style.backgroundColor = colour;
  return make('span', {}, sample, text);
}

/** @type {(highlights: Highlights, characteristic?: Characteristic) => HTMLElement} */
function scale({ styled }, characteristic) {
  const bands = characteristic?.signed ? BANDS : BANDS.slice(BANDS.length / 2);
  const counts = bands.map((band) => styled.groups.get(band)?.length ?? 0);
  const bars = bands.map((band, i) => {
    const bar = make('i', { title: counted(counts[i], 'point') });
    bar.style.backgroundColor = band.colour;
    bar.style.height = `${35 + 65 * counts[i] / Math.max(1, ...counts)}%`;
    return bar;
  });
  const deviationAt = characteristic && deviationScale(characteristic);
  const ticks = (characteristic?.signed ? [-1, 0, 1] : [0, 0.5, 1]).map((share) =>
    make('span', {}, percent(share), make('small', {}, deviationAt ? deviation(deviationAt(share), characteristic.units) : '')));
  return make('div', { className: 'scale' },
    make('div', { className: 'bands' }, ...bars), make('div', { className: 'ticks' }, ...ticks));
}

/** @param {Characteristic} characteristic */
function titleOf({ quantity, signed, seated, ends: [low, high], marks: [worst], units }) {
  const pose = seated ? ', with the gauge seated on the good features' : '';
  const extreme = worst ? `; at worst ${deviation(worst.deviation, units)}` : '';
  return `${quantity.charAt(0).toUpperCase()}${quantity.slice(1)}${signed ? `, ${low} to ${high}` : ''}${pose}${extreme}`;
}

/** @type {(part: Part, highlights: Highlights, characteristic?: Characteristic) => HTMLElement[]} */
export function legendOf(part, highlights, characteristic) {
  const [low, high] = characteristic?.ends ?? ['', ''];

  /** @type {(style: string, point: import('./point-styles.js').PointStyle, text: string) => HTMLElement[]} */
  const symbol = (style, point, text) => {
    const count = highlights.styled.groups.get(point)?.length;
    return count ? [key(style, point.colour, `${count.toLocaleString('en')} ${text}`)] : [];
  };
  const keys = [
    ...symbol('above', STYLES.above, characteristic?.signed ? `out: ${high}` : 'out of tolerance'),
    ...symbol('below', STYLES.below, `out: ${low}`),
    ...symbol('cross', STYLES.stray, 'astray'),
    ...symbol('cross', STYLES.flaw, 'on flaws'),
    ...symbol('cross', STYLES.outlier, 'removed as outliers'),
    ...symbol('disc', STYLES.hit, 'taken'),
    ...characteristic ? [] : symbol('disc', STYLES.unjudged, 'on a datum, or not judged'),
    ...highlights.lit.map(({ role }) => key(role.isHatched ? 'face hatched' : 'face', role.fill, role.name)),
  ];
  const { count, leftOut } = part.points;
  const drawn = `${count.toLocaleString('en')} of ${counted(count + leftOut, 'point')} are drawn`;
  const remarks = [...part.notes];
  if (leftOut > 0) remarks.unshift(part.kind === 'result' ? `${drawn}, the worst among them.` : `${drawn}.`);
  const isColoured = highlights.shares.some((share) => !Number.isNaN(share));
  const title = characteristic ? titleOf(characteristic) : 'Share of the tolerance used: the largest at each point';
  if (characteristic && !isColoured) remarks.push('It gives no single point a deviation.');
  if (characteristic && hasOneValueEach(part, characteristic)) {
    remarks.push('A feature has one value as a whole here, so all its points have one colour.');
  }
  return [
    ...isColoured ? [make('p', {}, title), scale(highlights, characteristic)] : [],
    make('div', { className: 'keys' }, ...keys),
    ...remarks.map((remark) => make('p', {}, remark)),
  ];
}
