// One result: the part in 3D, its gauges as tabs, its tables and its downloads.
import { ask, badge, fill, find, make, view, when } from './common.js';
import { loadView } from './load-view.js';
import { placeForView, showResult } from './result-view.js';

const DOWNLOADS = { html: 'Report', dfq: 'Q-DAS', qif: 'QIF', csv: 'CSV' };

const HOW_TO_ADD = 'To add hits to this part, hold the finish button for 2 s, scan ADD: or send the command add. '
  + 'Then probe, and finish.';

/** A result's tabs. The first is the gravest. */
class Tabs {
  /** @type {(name: string) => void} Hears of a click on a tab's button. */
  onClick = (name) => this.show(name);

  /** @param {HTMLElement} part */
  constructor(part) {
    this.tabs = /** @type {HTMLElement[]} */ ([...part.querySelectorAll('.tab')]);
    this.buttons = this.tabs.map(({ dataset: { tab: name = '', verdict } }) =>
      make('button', { className: `button ${verdict}`, onclick: () => this.onClick(name) },
        name, ' ', verdict ? badge(verdict) : ''));
    this.show(this.tabs[0]?.dataset.tab ?? '');
  }

  /** @param {string} name */
  show(name) {
    const chosen = this.tabs.find((tab) => tab.dataset.tab === name);
    this.tabs.forEach((tab, i) => {
      tab.hidden = tab !== chosen;
      this.buttons[i].ariaPressed = String(tab === chosen);
    });
  }
}

/**
 * The 3D view is worked out on demand, so its place is kept free until it comes.
 * @param {HTMLElement} part
 * @param {Tabs} tabs
 * @param {boolean} isLive Whether the part is still in the machine.
 * @param {AbortSignal} signal
 */
async function addView(part, tabs, isLive, signal) {
  const place = placeForView(part);
  if (!place) return;
  place.append(make('p', { className: 'note' }, 'Drawing the part…'));
  try {
    const data = await loadView(place.dataset.source ?? '', signal);
    const solid = showResult(part, place, data, (name) => tabs.show(name));
    tabs.onClick = (name) => {
      tabs.show(name);
      const characteristic = data.characteristics.find((each) => each.tab === name);
      if (characteristic) solid.choose({ characteristic });
    };
    if (isLive) solid.querySelector('.advice h3')?.after(make('p', {}, HOW_TO_ADD));
  } catch (failure) {
    const cause = /** @type {Error} */ (failure).message;
    place.replaceWith(make('p', { className: 'note no-3d' }, `The part is not shown in 3D. ${cause}`));
  }
}

/**
 * @param {string} id
 * @param {boolean} isLive
 * @param {AbortSignal} signal
 */
export async function loadPart(id, isLive, signal) {
  const part = await view(`view/results/${encodeURIComponent(id)}`);
  const downloads = Object.entries(DOWNLOADS).map(([extension, name]) =>
    make('a', { className: 'button', href: `api/results/${encodeURIComponent(id)}.${extension}`, download: '' }, `↓ ${name}`));
  const tabs = new Tabs(part);
  part.prepend(make('div', { className: 'tools' }, make('div', {}, ...tabs.buttons),
    make('div', { className: 'downloads' }, ...downloads)));
  addView(part, tabs, isLive, signal);

  // The counterparts and the freedom space are worked out on demand, and come below the pictures when they are ready.
  view(`view/results/${encodeURIComponent(id)}/assembly`).then(
    (assembly) => [...part.querySelectorAll('.tab')].at(-1)?.after(...assembly.children),
    () => part.append(make('p', { className: 'note' }, 'The freedom space and the counterparts could not be loaded.')));
  return part;
}

/**
 * A stored part. Its heading is small and pale, so that nobody takes it for the verdict on the part in the machine.
 * @param {string} id
 */
export function showStored(id) {
  find('#result-view').replaceChildren();
  return fill(find('#result-view'), async (signal) => {
    const [part, result] = await Promise.all([
      loadPart(id, false, signal),
      ask(`api/results/${encodeURIComponent(id)}`).then((answer) => answer.json()),
    ]);
    const heading = make('div', { className: 'card stored' },
      make('a', { className: 'button', href: '#history' }, '‹ History'),
      make('div', {},
        make('p', { className: 'note' }, `From the history, gauged ${when(result.time)}`),
        make('h2', {}, `${result.part} ${result.serial} `, badge(result.verdict))));
    return [heading, part];
  });
}
