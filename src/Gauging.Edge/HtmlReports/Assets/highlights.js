// What is lit, coloured and named for the present choice.
import { facesOf, sharesOf, worstOf } from './part-data.js';
import { stylePoints } from './point-styles.js';
import { vectorAt } from './vectors.js';
import { percent } from './wording.js';

/** @typedef {import('./vectors.js').Vec} Vec */
/** @typedef {import('./part-data.js').Part} Part */
/** @typedef {import('./part-data.js').Characteristic} Characteristic */
/** @typedef {{characteristic?: Characteristic, unjudged?: import('./view-data.js').Unjudged}} Choice Neither stands for all. */
/** @typedef {{name: string, fill: string, line: string, behind: number, isHatched?: boolean}} Role */
/** @typedef {{role: Role, faces: number[]}} Lit */
/** @typedef {{at: Vec, text: string, style: string, isRinged?: boolean, feature?: number}} Label */
/** @typedef {ReturnType<typeof highlight>} Highlights */

/** Why a face is lit. `behind` is its opacity where the part hides it; a datum is often a whole side, and would tint all. */
/** @type {Record<string, Role>} */
export const ROLES = {
  feature: { name: 'toleranced', fill: '#94c2ff', line: '#1559c0', behind: 0.16 },
  datum: { name: 'datum', fill: '#f3dba4', line: '#8a6414', behind: 0, isHatched: true },
  culprit: { name: 'culprit', fill: '#ff9e94', line: '#c81e2b', behind: 0.3 },
  unjudged: { name: 'not judged', fill: '#cdb4f5', line: '#6b34b5', behind: 0.2 },
  needy: { name: 'needs hits', fill: '#b7d6ff', line: '#1559c0', behind: 0.07 },
  next: { name: 'next', fill: '#4f97ff', line: '#0b3f94', behind: 0.3 },
  picked: { name: 'picked', fill: '#8be6ea', line: '#00727a', behind: 0.16 },
};

/** More names of one kind than this would hide the part. */
const MAX_LABELS = 12;

/** @type {(part: Part, role: Role, features: number[]) => Lit} */
const lighting = (part, role, features) => ({ role, faces: facesOf(part, features) });

/**
 * A culprit's name stands at its worst place.
 * @param {Part} part
 * @param {Characteristic[]} characteristics
 * @returns {Map<number, Label>}
 */
function culpritLabels(part, characteristics) {
  const labels = new Map();
  for (const { culprits, marks } of characteristics) {
    for (const feature of culprits.filter((each) => !labels.has(each))) {
      const { name, at } = part.shape.features[feature];
      const mark = marks.find((each) => each.feature === feature);
      const text = mark ? `${name} ${percent(Math.abs(mark.share))}` : name;
      labels.set(feature, { at: mark?.at ?? at, text, style: 'culprit', isRinged: Boolean(mark) });
    }
  }
  return labels;
}

/** @type {(part: Part, choice: Choice, shares: Float32Array) => {lit: Lit[], labels: Label[]}} */
function ofResult(part, { characteristic: chosen }, shares) {
  const culprits = culpritLabels(part, chosen ? [chosen] : part.characteristics);
  const { features = [], datums = [] } = chosen ?? {};

  /** @type {(feature: number, style: string) => Label} */
  const named = (feature, style) => {
    const { at, name } = part.shape.features[feature];
    return { at, text: name, style, feature };
  };
  const labels = [...culprits.values()].slice(0, MAX_LABELS);
  const worst = culprits.size === 0 ? worstOf(shares) : -1;
  const worstFeature = part.points.features[worst];
  if (worst >= 0) {
    // What is undecided is near its limit even where no hit is, as an axis is beyond its rings.
    const share = chosen?.verdict === 'undecided' ? '' : ` ${percent(Math.abs(shares[worst]))}`;
    const text = (part.shape.features[worstFeature]?.name ?? 'Worst') + share;
    labels.push({ at: vectorAt(part.points.places, worst), text, style: 'worst', isRinged: true });
  }
  labels.push(...datums.slice(0, MAX_LABELS).map((datum) => named(datum, 'datum')));
  const others = features.filter((each) => !culprits.has(each) && !datums.includes(each) && each !== worstFeature);
  if (others.length <= MAX_LABELS) labels.push(...others.map((feature) => named(feature, 'feature')));
  return {
    lit: [
      lighting(part, ROLES.datum, datums),
      lighting(part, ROLES.feature, features.filter((each) => !culprits.has(each) && !datums.includes(each))),
      lighting(part, ROLES.culprit, [...culprits.keys()]),
    ],
    labels,
  };
}

/** @type {(part: Part) => {lit: Lit[], labels: Label[]}} */
function ofProgress(part) {
  const needy = part.needs.map((need) => need.feature);
  return {
    lit: [lighting(part, ROLES.needy, needy.slice(1)), lighting(part, ROLES.next, needy.slice(0, 1))],
    labels: part.needs.slice(0, MAX_LABELS).map(({ feature, taken, needed }, rank) => {
      const { name, at } = part.shape.features[feature];
      return { at, text: `${name} ${taken}/${needed}`, style: rank === 0 ? 'next' : 'feature', feature };
    }),
  };
}

/**
 * @param {Part} part
 * @param {Choice} choice
 */
export function highlight(part, choice) {
  const shares = sharesOf(part, choice.characteristic);
  const { lit, labels } = choice.unjudged
    ? { lit: [{ role: ROLES.unjudged, faces: choice.unjudged.faces }], labels: [] }
    : (part.kind === 'result' ? ofResult(part, choice, shares) : ofProgress(part));
  const styled = stylePoints(part, shares, choice.characteristic?.signed ?? false);
  return { shares, styled, labels, lit: lit.filter(({ faces }) => faces.length > 0) };
}
