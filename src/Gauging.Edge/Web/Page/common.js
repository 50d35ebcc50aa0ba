// What the page's parts share.
import { badge, make } from './dom.js';
import { makeTurnable } from './turn.js';

export { badge, make };

/** @typedef {{id: string, part: string, serial: string, time: string, verdict: string, replaced?: boolean}} Summary */

/** @param {string} selector An element that index.html is sure to have. */
export const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/**
 * Throws the station's own words where it refuses.
 * @param {string} address
 * @param {AbortSignal} [signal]
 */
export async function ask(address, signal) {
  const answer = await fetch(address, { signal });
  if (answer.status === 401) location.reload();
  if (!answer.ok) throw new Error(await answer.text());
  return answer;
}

/** @type {WeakMap<Element, AbortController>} */
const latest = new WeakMap();

/**
 * Puts what is loaded into a place, unless the place was given something else meanwhile: a slow answer about one part must not
 * end up under the verdict of the next.
 * @param {Element} place
 * @param {(signal: AbortSignal) => Promise<Node[]>} load Its signal tells when what it loads is no longer wanted.
 * @returns {Promise<boolean>} Whether it is there now.
 */
export async function fill(place, load) {
  const turn = new AbortController();
  latest.get(place)?.abort();
  latest.set(place, turn);
  let loaded = true;
  const nodes = await load(turn.signal).catch((/** @type {Error} */ failure) => {
    loaded = false;
    const cause = failure instanceof TypeError ? 'The station does not answer.' : failure.message;
    return [make('p', { className: 'card errors' }, cause)];
  });
  if (latest.get(place) !== turn) return false;
  place.replaceChildren(...nodes);
  return loaded;
}

/** @param {Element} place */
export function clear(place) {
  latest.get(place)?.abort();
  latest.delete(place);
  place.replaceChildren();
}

/**
 * Markup that the station wrote, and escaped, with its pictures ready to be turned.
 * @param {string} address
 */
export async function view(address) {
  const holder = make('div', { innerHTML: await (await ask(address)).text() });
  makeTurnable(holder);
  return /** @type {HTMLElement} */ (holder.firstElementChild);
}

/** @param {string} time */
export const when = (time) => new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

/** @param {Summary[]} results */
export function resultTable(results) {
  const titles = ['Serial', 'Verdict', 'Part', 'Time'].map((title) => make('th', {}, title));
  const rows = results.map((result) =>
    make('tr', { onclick: () => (location.hash = `result/${result.id}`) },
      make('th', {}, make('a', { href: `#result/${result.id}` }, result.serial || '(no serial)')),
      make('td', {}, badge(result.verdict), result.replaced ? ' replaced' : ''),
      make('td', {}, result.part),
      make('td', {}, when(result.time))));
  return make('table', { className: 'numbers results' }, make('thead', {}, make('tr', {}, ...titles)),
    make('tbody', {}, ...rows));
}

/**
 * Lists the part types in a form, and keeps its choice.
 * @param {HTMLFormElement} form
 * @param {string[]} parts An empty name stands for all.
 * @param {string} chosen
 */
export function offerParts(form, parts, chosen) {
  const select = /** @type {HTMLSelectElement} */ (form.elements.namedItem('part'));
  if (parts.join('\n') === [...select.options].map((option) => option.value).join('\n')) return;
  select.replaceChildren(...parts.map((part) => make('option', { value: part, selected: part === chosen }, part || 'All')));
}

/** @param {HTMLFormElement} form */
export const queryOf = (form) =>
  new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value).trim()]));
