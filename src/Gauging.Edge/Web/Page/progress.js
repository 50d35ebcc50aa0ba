// The part that is being probed: its hits so far, and the features that still need some.
import { clear, fill, find, make, view } from './common.js';
import { Gpu } from './gpu.js';
import { loadView } from './load-view.js';
import { PartView } from './part-view.js';
import { counted } from './wording.js';

/**
 * @typedef {{taken: number, planned: number}} Hits
 * @typedef {Hits & {feature: string, reason: string | null}} Need
 * @typedef {object} Progress
 * @property {string} part
 * @property {string} serial
 * @property {string | null} feature
 * @property {Hits} on_feature
 * @property {Hits} on_part
 * @property {'order' | 'position'} assign
 * @property {Need[]} needs
 * @property {number} assigned
 * @property {number} strays
 * @property {number} repeats
 * @property {string | null} adds_to
 * @property {{feature: string}[]} open_places
 */

const MAX_DOTS = 60;

/** A scan brings hits faster than the picture need follow. */
const PAUSE_MS = 250;

/** The picture of one part. It follows the hits with one request at a time. */
class ProgressPicture {
  #view = new PartView();
  #isLoading = false;
  #isFlat = !Gpu.current();

  /** @type {string | null | undefined} The feature that the flat picture marks. */
  #marked;

  /** @param {Progress} progress */
  constructor(progress) {
    this.progress = progress;
  }

  /** @param {Progress} progress */
  async follow(progress) {
    this.progress = progress;
    if (this.#isLoading) return;
    this.#isLoading = true;
    for (let shown = null; picture === this && shown !== this.progress;) {
      shown = this.progress;
      if (this.#isFlat || !await this.#showSolid()) this.#showFlat();
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
    this.#isLoading = false;
  }

  /** @returns {Promise<boolean>} False where the station gives no view. */
  async #showSolid() {
    const part = await loadView('view/progress/3d').catch(() => null);
    if (!part) return this.#view.isConnected;
    if (picture !== this || part.part !== this.progress.part) return true;
    this.#view.show(part);
    if (!this.#view.isConnected) {
      clear(find('#plan'));
      find('#plan').append(this.#view);
    }
    return true;
  }

  #showFlat() {
    const { part, feature, needs } = this.progress;
    const next = feature ?? needs[0]?.feature ?? '';
    if (picture !== this || next === this.#marked) return;
    this.#marked = next;
    fill(find('#plan'), async () => [await view(`view/plan?${new URLSearchParams({ part, next })}`)]);
  }
}

/** @type {ProgressPicture | null} */
let picture = null;

/**
 * @param {Progress} progress
 * @returns {{title: string, word: string, count: string}}
 */
function taskOf({ feature, on_feature: here, on_part: all, needs, assigned, adds_to: addsTo, open_places: open }) {
  if (addsTo && (open.length > 0 || needs.length === 0)) {
    const count = open.length > 0 ? `${counted(open.length, 'place')} to go` : 'Finish the part to have it judged anew.';
    return { title: 'Adding hits to an undecided part', word: open[0]?.feature ?? 'Done', count };
  }
  if (feature) return { title: 'Probe next', word: feature, count: `${here.taken} of ${here.planned} hits` };
  if (all.taken > 0 && assigned === 0) return { title: 'Finding the part', word: '…', count: 'Probe more of its faces.' };
  if (needs.length === 0) return { title: 'No feature needs hits', word: 'Enough', count: 'Finish the part to have it judged.' };
  const count = needs.length === 1 ? 'feature needs hits' : 'features need hits';
  return { title: 'In any order', word: String(needs.length), count };
}

/** @param {Need} need */
const needRow = ({ feature, taken, planned, reason }) =>
  make('li', {}, make('b', {}, feature), make('progress', { max: planned, value: taken }), `${taken} of ${planned}`,
    ...reason ? [make('small', {}, reason.replace(`${feature}: `, ''))] : []);

/** @param {Progress} progress */
function showCounts(progress) {
  const { on_feature: here, on_part: all, needs, strays, repeats } = progress;
  const { title, word, count } = taskOf(progress);
  find('#task').textContent = title;
  find('#next').textContent = word;
  find('#next').style.setProperty('--letters', String(word.length));
  find('#on-feature').textContent = count;
  const total = progress.assign === 'order' ? `${all.taken} of ${all.planned}` : counted(all.taken, 'hit');
  find('#on-part').textContent = `${total} on the part${repeats > 0 ? `, ${repeats} repeated` : ''}`;
  const missing = needs.reduce((sum, need) => sum + need.planned - need.taken, 0);
  Object.assign(find('#progress'), { max: all.planned, value: progress.assign === 'order' ? all.taken : all.planned - missing });
  find('#strays').textContent = strays > 0 ? `${counted(strays, 'stray hit')}, on no face of the part` : '';
  const length = here.planned > MAX_DOTS ? 0 : here.planned;
  find('#hits').replaceChildren(...Array.from({ length }, (_, i) => make('i', { className: i < here.taken ? 'hit' : '' })));
  find('#needs').replaceChildren(...needs.map(needRow));
}

/** @param {Progress | null} progress Null while there is none to show. */
export function showProgress(progress) {
  const shown = progress && (progress.feature || progress.assign === 'position' || progress.adds_to) ? progress : null;
  find('#probing').hidden = !shown;

  // One part's hits must not be taken for the next one's.
  if (picture && (shown?.part !== picture.progress.part || shown.on_part.taken < picture.progress.on_part.taken)) {
    picture = null;
    clear(find('#plan'));
  }
  if (!shown) return;
  showCounts(shown);
  picture ??= new ProgressPicture(shown);
  picture.follow(shown);
}
