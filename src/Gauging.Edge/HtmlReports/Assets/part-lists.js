// The lists beside the picture: the characteristics, and where to probe next.
import { make } from './dom.js';
import { moved } from './vectors.js';
import { coordinates, fixed, percent } from './wording.js';

/** @typedef {import('./part-data.js').Part} Part */
/** @typedef {import('./highlights.js').Choice} Choice */

/** A direction whose largest component exceeds this is named by that axis. */
const ALONG_AXIS = 0.9995;

/** @param {import('./vectors.js').Vec} direction */
function directionName(direction) {
  const axis = direction.findIndex((component) => Math.abs(component) > ALONG_AXIS);
  return axis < 0 ? direction.map((each) => fixed(each, 2)).join(', ') : `${direction[axis] < 0 ? '−' : '+'}${'xyz'[axis]}`;
}

/**
 * The result's share, unless it would belie the verdict.
 * @param {import('./part-data.js').Characteristic} characteristic
 */
function usedOf({ used, verdict }) {
  const agrees = verdict === (used > 1 ? 'fail' : 'pass');
  return used > 0 && agrees ? percent(used) : '';
}

/**
 * A button for all, one for each characteristic, and one for each that is not judged.
 * @param {Part} part
 * @param {(choice: Choice) => void} choose
 */
export function choiceButtons(part, choose) {
  /** @type {(choice: Choice, style: string, name: string, detail: string, used?: string) => [Choice, HTMLElement]} */
  const entry = (choice, style, name, detail, used = '') => [
    choice,
    make('button', { className: `entry ${style}`, title: `${name}: ${detail}`, onclick: () => choose(choice) },
      make('b', {}, name), make('span', {}, used), make('small', {}, detail)),
  ];
  const judged = (/** @type {string} */ verdict) => part.characteristics.filter((each) => each.verdict === verdict)
    .map((each) => entry({ characteristic: each }, verdict, each.id, each.label, usedOf(each)));
  const unjudged = (/** @type {boolean} */ isDoubt) => part.unjudged.filter((each) => each.doubt === isDoubt)
    .map((each) =>
      entry({ unjudged: each }, 'unjudged', each.label || 'The part', (isDoubt ? 'Not judged: ' : '') + each.reason));

  // What keeps the part from passing must not lie hidden under a long list of passes.
  const groups = Object.entries({
    failed: judged('fail'),
    undecided: judged('undecided'),
    'not judged': unjudged(true),
    passed: judged('pass'),
    'checked elsewhere': unjudged(false),
  }).filter(([, entries]) => entries.length > 0);
  const tally = groups.map(([name, entries]) => `${entries.length} ${name}`).join(', ');
  return new Map([
    entry({}, 'all', 'All', (part.kind === 'result' && tally) || 'The whole part', part.characteristics.length > 0 ? 'used' : ''),
    ...groups.flatMap(([, entries]) => entries),
  ]);
}

/**
 * @param {Part} part
 * @param {(place: import('./view-data.js').Advised) => void} look
 */
export function adviceList(part, look) {
  const entries = part.advice.map((place, i) =>
    make('button', { className: 'entry', title: `For ${place.serves.join(', ')}`, onclick: () => look(place) },
      make('i', {}, String(i + 1)),
      make('b', {}, part.shape.features[place.feature]?.name ?? ''),
      make('span', {}, coordinates(place.at, part.units)),
      make('small', {}, `approach ${directionName(moved([0, 0, 0], place.normal, -1))}`)));
  return make('div', { className: 'advice' }, make('h3', {}, 'Probe next'), make('div', { className: 'entries' }, ...entries));
}
