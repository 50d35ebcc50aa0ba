// What each plan or model in the station's folder judges, and what it does not.
import { ask, fill, find, make, offerParts, queryOf, view } from './common.js';
import { Gpu } from './gpu.js';
import { loadView } from './load-view.js';
import { PartView } from './part-view.js';

const form = /** @type {HTMLFormElement} */ (find('#plans-view form'));

/**
 * The part in 3D, where there is one to be drawn.
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 */
async function pictureOf(query, signal) {
  const part = Gpu.current() && await loadView(`view/plan/3d?${query}`, signal).catch(() => null);
  if (!part) return [];
  const solid = new PartView();
  solid.show(part);
  return [make('section', { className: 'view3d' }, solid)];
}

function showChosen() {
  const query = queryOf(form);
  const place = find('#plan-sections');
  const download = find('#plan-file');
  download.hidden = true;
  download.setAttribute('href', `view/plan/yaml?${query}`);
  place.replaceChildren(make('p', { className: 'card note' }, 'Reading…'));
  return fill(place, async (signal) => {
    if (!query.get('part')) return [make('p', { className: 'card note' }, 'The plans folder holds no plan and no model.')];
    const picture = await pictureOf(query, signal);
    const sections = await view(`view/plan/sections?${query}`);
    if (!signal.aborted) download.hidden = !sections.querySelector('.plan-summary');
    return [...picture, sections];
  });
}

/** It opens on the part type that the station is at. */
export async function showPlans() {
  const [parts, state] = await Promise.all(['view/plans', 'api/state'].map(async (address) => (await ask(address)).json()));
  offerParts(form, parts, queryOf(form).get('part') ?? state.progress?.part ?? state.result?.part ?? '');
  await showChosen();
}

form.addEventListener('input', showChosen);
