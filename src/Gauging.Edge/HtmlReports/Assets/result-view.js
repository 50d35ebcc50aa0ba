// Puts the 3D view into a result's markup, and keeps it in step with the tables.
import { make } from './dom.js';
import { Gpu } from './gpu.js';
import { PartView } from './part-view.js';

/** @typedef {import('./part-data.js').Part} Part */

/** @type {Record<string, string>} What the first cell of each table's rows names, by the table's title. */
const TABLES = { Tolerances: 'tolerance', 'Signed deviations': 'tolerance', Sizes: 'size', Dimensions: 'dimension' };

/**
 * The place for the 3D view, made visible. Null where the result has none, or the browser cannot draw it and the page says so.
 * @param {HTMLElement} result
 */
export function placeForView(result) {
  const place = /** @type {HTMLElement | null} */ (result.querySelector('.view3d'));
  if (place && !Gpu.current()) {
    place.replaceWith(make('p', { className: 'note no-3d' }, 'This browser has no WebGL 2, so the part is not shown in 3D.'));
    return null;
  }
  if (place) place.hidden = false;
  return place;
}

/** @param {HTMLElement} result */
const cardsOf = (result) =>
  [...result.querySelectorAll('.card')].map((card) => ({ card, title: card.querySelector('h2')?.textContent ?? '' }));

/**
 * The rows of the tables, each with its characteristic.
 * @param {HTMLElement} result
 * @param {Part} part
 */
function rowsOf(result, part) {
  const byName = new Map(part.characteristics.map((each) => [`${each.kind} ${each.id}`, each]));
  return cardsOf(result).flatMap(({ card, title }) => {
    const kind = TABLES[title];
    return [...card.querySelectorAll('tbody tr')].flatMap((row) => {
      const characteristic = byName.get(`${kind} ${row.firstElementChild?.textContent}`);
      return characteristic ? [{ row, characteristic }] : [];
    });
  });
}

/**
 * @param {HTMLElement} result
 * @param {HTMLElement} place
 * @param {Part} part
 * @param {(tab: string) => void} [showTab]
 */
export function showResult(result, place, part, showTab) {
  const view = new PartView();
  const rows = rowsOf(result, part);
  view.onChoice = ({ characteristic: chosen }) => {
    for (const { row, characteristic } of rows) row.classList.toggle('chosen', characteristic === chosen);
    const subject = chosen ?? part.characteristics[0];
    if (subject) showTab?.(subject.tab);
  };
  for (const { row, characteristic } of rows) {
    row.classList.add('linked');
    row.addEventListener('click', () => {
      // Whoever marks a number to copy it stays at the table.
      if (getSelection()?.isCollapsed === false) return;
      view.choose({ characteristic });
      place.scrollIntoView({ block: 'nearest' });
    });
  }
  place.replaceChildren(view);
  view.show(part);

  // Where no place is advised, the operator still wants to know that at a glance.
  const summary = cardsOf(result).find(({ title }) => title === 'Where to probe next')?.card.querySelector('strong')?.textContent;
  if (summary && part.advice.length === 0) view.querySelector('.lists')?.prepend(make('p', { className: 'no-advice' }, summary));
  return view;
}
