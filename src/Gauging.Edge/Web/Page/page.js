// Shows the view that the address names: #live, #history, #trends, #plans or #result/<id>.
import { find } from './common.js';
import { showHistory } from './history.js';
import { followStation } from './live.js';
import { showStored } from './part.js';
import { showPlans } from './plans.js';
import { showTrends } from './trends.js';

/** A list or a chart follows new results no faster than this. */
const REFRESH_MS = 2000;

/** @type {Record<string, (id: string) => Promise<unknown>>} */
const VIEWS = { history: showHistory, trends: showTrends, plans: showPlans, result: showStored };

let current = 'live';
let refresh = 0;

/** Each view says in its own place that the station does not answer. */
const load = (id = '') => VIEWS[current]?.(id).catch(() => undefined);

function route() {
  const [name, id] = location.hash.slice(1).split('/');
  current = Object.hasOwn(VIEWS, name) ? name : 'live';
  for (const section of ['live', ...Object.keys(VIEWS)]) find(`#${section}-view`).hidden = section !== current;
  for (const link of document.querySelectorAll('nav a')) {
    link.ariaCurrent = link.getAttribute('href') === `#${current === 'result' ? 'history' : current}` ? 'page' : null;
  }
  load(id);
}

addEventListener('hashchange', route);
route();
followStation(() => {
  refresh ||= window.setTimeout(() => {
    refresh = 0;
    if (current === 'history' || current === 'trends') load();
  }, REFRESH_MS);
});
