// What is lit, coloured and named for the present choice.
import { facesOf, sharesOf } from './part-data.js';
import { stylePoints } from './point-styles.js';
import { deviation, percent } from './wording.js';

/** @typedef {import('./vectors.js').Vec} Vec */
/** @typedef {import('./part-data.js').Part} Part */
/** @typedef {import('./part-data.js').Characteristic} Characteristic */
/** @typedef {import('./view-data.js').Unjudged} Unjudged */
/** @typedef {{characteristic?: Characteristic, unjudged?: Unjudged}} Choice Neither stands for all. */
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
  undecided: { name: 'undecided', fill: '#ffc94d', line: '#9a5b00', behind: 0.3 },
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
 * A feature's name at its worst place. With a seated gauge it gives the amount, since that share is not the result's.
 * @param {Part} part
 * @param {Characteristic} characteristic
 * @param {number} feature
 * @param {string} style
 * @returns {Label}
 */
function markLabel(part, { marks, seated, units }, feature, style) {
  const { name, at } = part.shape.features[feature];
  const mark = marks.find((each) => each.feature === feature);
  if (!mark) return { at, text: name, style };
  const amount = seated ? deviation(mark.deviation, units) : percent(Math.abs(mark.share));
  return { at: mark.at, text: `${name} ${amount}`, style, isRinged: true };
}

/**
 * The culprits and the undecided features, each by its gravest characteristic. Where there are none, the worst feature.
 * @param {Part} part
 * @param {Characteristic[]} characteristics The gravest first.
 */
function markLabels(part, characteristics) {
  /** @type {Map<number, Label>} */
  const labels = new Map();

  /** @type {(characteristic: Characteristic, features: number[], style: string) => void} */
  const add = (characteristic, features, style) => features.filter((feature) => !labels.has(feature))
    .forEach((feature) => labels.set(feature, markLabel(part, characteristic, feature, style)));
  const marked = (/** @type {Characteristic} */ { marks }) => marks.map((mark) => mark.feature);
  for (const each of characteristics) {
    if (each.verdict === 'fail') add(each, each.culprits, 'culprit');
    if (each.verdict === 'undecided') add(each, marked(each), 'undecided');
  }
  const [gravest] = characteristics;
  if (gravest && labels.size === 0) add(gravest, marked(gravest), 'worst');
  return labels;
}

/** @type {(items: Unjudged[]) => Label[]} */
const doubtLabels = (items) =>
  items.flatMap(({ at, label }) => (at ? [{ at, text: `${label} not judged`.trim(), style: 'unjudged', isRinged: true }] : []));

/** @type {(part: Part, choice: Choice) => {lit: Lit[], labels: Label[]}} */
function ofResult(part, { characteristic: chosen }) {
  const marked = markLabels(part, chosen ? [chosen] : part.characteristics);
  const markedAs = (/** @type {string} */ style) => [...marked.keys()].filter((each) => marked.get(each)?.style === style);
  const { features = [], datums = [] } = chosen ?? {};
  const doubts = chosen ? [] : part.unjudged.filter((each) => each.doubt);
  const advised = new Set(part.advice.map((place) => part.shape.features[place.feature].name));

  /** @type {(feature: number, style: string) => Label} */
  const named = (feature, style) => {
    const { at, name } = part.shape.features[feature];
    return { at, text: name, style, feature };
  };
  const others = features.filter((each) => !marked.has(each) && !datums.includes(each));
  const labels = [
    ...[...marked.values(), ...doubtLabels(doubts.filter(({ label }) => !advised.has(label)))].slice(0, MAX_LABELS),
    ...datums.slice(0, MAX_LABELS).map((datum) => named(datum, 'datum')),
    ...others.length <= MAX_LABELS ? others.map((feature) => named(feature, 'feature')) : [],
  ];
  return {
    lit: [
      lighting(part, ROLES.datum, datums),
      lighting(part, ROLES.feature, chosen ? [...others, ...markedAs('worst')] : []),
      { role: ROLES.unjudged, faces: [...new Set(doubts.flatMap((each) => each.faces))] },
      lighting(part, ROLES.undecided, markedAs('undecided')),
      lighting(part, ROLES.culprit, markedAs('culprit')),
    ],
    labels,
  };
}

/** @type {(part: Part) => {lit: Lit[], labels: Label[]}} */
function ofProgress(part) {
  const [next = [], ...later] = part.needs.map((need) => need.faces);
  const unadvised = part.needs.filter((need) => !part.advice.some((place) => place.feature === need.feature));
  return {
    lit: [{ role: ROLES.needy, faces: [...new Set(later.flat())] }, { role: ROLES.next, faces: next }],
    labels: unadvised.slice(0, MAX_LABELS).map(({ feature, taken, needed }) => {
      const { name, at } = part.shape.features[feature];
      return { at, text: `${name} ${taken}/${needed}`, style: feature === part.needs[0].feature ? 'next' : 'feature', feature };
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
    ? { lit: [{ role: ROLES.unjudged, faces: choice.unjudged.faces }], labels: doubtLabels([choice.unjudged]) }
    : (part.kind === 'result' ? ofResult(part, choice) : ofProgress(part));
  const styled = stylePoints(part, shares, choice.characteristic?.signed ?? false);
  return { shares, styled, labels, lit: lit.filter(({ faces }) => faces.length > 0) };
}
