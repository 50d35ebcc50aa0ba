// The live view. A verdict is on the screen only while the station keeps saying, each second, that it stands.
import { ask, clear, fill, find, make, resultTable, when } from './common.js';
import { loadPart } from './part.js';
import { showProgress } from './progress.js';

/**
 * @typedef {object} State As /api/live sends it.
 * @property {string} station
 * @property {string} software
 * @property {'idle' | 'probing' | 'evaluating' | 'fault'} state
 * @property {string | null} cause
 * @property {import('./common.js').Summary | null} result
 * @property {import('./progress.js').Progress | null} progress
 * @property {number} stored
 * @property {{address: string, connected: boolean, cause: string | null}} broker
 * @property {number} unsent
 * @property {{count: number, cause: string | null}} set_aside
 * @property {{waiting: number, cause: string | null} | null} exports
 * @property {{cause: string | null, qualified: string | null, warning: string | null}} probe
 * @property {string[]} drift
 */

const SILENCE_MS = 3000;
const RETRY_MS = 1000;
const MOST_ALERTS = 3;

/** @type {Map<string, string>} */
const shown = new Map();

/**
 * Whether a piece of the page must be drawn anew. The state is repeated each second, and a turned picture must stay.
 * @param {string} piece
 * @param {unknown} content
 */
function differs(piece, content) {
  const [before, now] = [shown.get(piece), JSON.stringify(content)];
  shown.set(piece, now);
  return before !== now;
}

/**
 * @param {State | null} state
 * @returns {{style: string, word: string, subject?: string, detail?: string, time?: string}}
 */
function bannerOf(state) {
  if (!state) return { style: 'lost', word: 'No connection', detail: 'The station does not answer, so no verdict is shown.' };
  const { result, progress } = state;
  const subject = progress ? `${progress.part} ${progress.serial}` : '';
  if (state.state === 'fault') return { style: 'fault', word: 'Fault', subject, detail: state.cause ?? '' };
  const detail = progress?.adds_to ? 'Adding hits' : '';
  if (state.state !== 'idle') return { style: 'busy', word: state.state, subject, detail };
  if (!result) return { style: 'ready', word: 'Ready', subject, detail: 'Waiting for a part.' };
  const time = when(result.time) + (progress?.feature ? ` · next, probe ${progress.feature}` : '');
  return { style: result.verdict, word: result.verdict, subject: `${result.part} ${result.serial}`, time };
}

/** In large letters, a longer headline would push the part off a wall panel. */
const LONG_HEADLINE = 64;

/** @param {State | null} state */
function showVerdict(state) {
  const [banner, id] = [bannerOf(state), state?.state === 'idle' ? state.result?.id : undefined];
  if (!differs('banner', [banner, id])) return;
  const detail = make('p', { className: 'detail' }, banner.detail ?? '');
  find('#banner').className = `banner ${banner.style}`;
  find('#banner').replaceChildren(
    make('strong', {}, banner.word),
    make('div', {}, make('p', { className: 'subject' }, banner.subject ?? '', make('time', {}, banner.time ?? '')), detail));
  Object.assign(find('#glance'), { className: banner.style, textContent: banner.word });
  document.title = `${banner.word.toUpperCase()} · ${find('#station').textContent}`;
  clear(find('#live-part'));
  if (id) {
    fill(find('#live-part'), async (signal) => {
      const part = await loadPart(id, true, signal);
      detail.textContent = part.dataset.headline ?? '';
      detail.classList.toggle('long', detail.textContent.length > LONG_HEADLINE);
      return [part];
    });
  }
}

/** @param {State | null} state */
function showLinks(state) {
  /** @type {[name: string, word: string, trouble: string | null][]} */
  const links = [];
  if (state) {
    const { broker, unsent, set_aside: aside, exports, probe } = state;
    const away = `No link to the broker at ${broker.address}${broker.cause ? `: ${broker.cause}` : ''}. Results wait here.`;
    const date = probe.qualified && new Date(probe.qualified).toLocaleDateString(undefined, { dateStyle: 'medium' });
    links.push(
      ['Broker', broker.connected ? 'connected' : 'away', broker.connected ? null : away],
      aside.count
        ? ['Outbox', `${aside.count} set aside`, `Fault: ${aside.cause}`]
        : ['Outbox', unsent ? `${unsent} unsent` : 'empty', unsent && !broker.connected ? '' : null],
      ['Probe', probe.cause ? 'fault' : 'ready', probe.cause && (probe.cause === state.cause ? '' : probe.cause)],
      ['Qualified', date ?? 'no date', probe.warning]);
    if (exports) {
      const word = exports.waiting ? `${exports.waiting} waiting` : 'written';
      links.push(['Exports', word, exports.cause && `${exports.waiting ? 'Exports wait: ' : ''}${exports.cause}`]);
    }
  }
  const drift = state?.drift ?? [];
  if (!differs('links', [links, drift])) return;
  find('#links').replaceChildren(...links.map(([name, word, trouble]) =>
    make('li', { className: trouble === null ? '' : 'trouble', title: trouble ?? '' }, make('small', {}, name), word)));
  const more = drift.length > MOST_ALERTS ? [`${drift.length - MOST_ALERTS} more are drifting`] : [];
  find('#alerts').replaceChildren(
    ...[...drift.slice(0, MOST_ALERTS), ...more].map((text) => make('li', {}, make('a', { href: '#trends' }, text))),
    ...links.flatMap(([, , trouble]) => (trouble ? [make('li', {}, trouble)] : [])));
}

/** @param {State | null} state */
function showRecent(state) {
  const wanted = state?.state === 'idle' && !state.result && !state.progress?.feature && state.stored > 0;
  find('#recent').hidden = !wanted;
  if (wanted && differs('recent', state.stored)) {
    fill(find('#recent div'), async () => [resultTable(await (await ask('api/results?limit=5')).json())]);
  }
}

/** @param {State | null} state Null while the station cannot be heard. */
function show(state) {
  if (state) find('#station').textContent = state.station;
  showVerdict(state);
  const progress = state && state.state !== 'fault' && !state.result ? state.progress : null;
  if (differs('progress', progress)) showProgress(progress);
  showLinks(state);
  showRecent(state);
}

/** @param {() => void} onResult Hears of each newly stored result. */
export function followStation(onResult) {
  /** @type {EventSource | undefined} */
  let feed;
  let timer = 0;
  let software = '';

  /** A cable that is pulled ends no connection, so silence counts as much as an error. */
  const lose = () => {
    feed?.close();
    clearTimeout(timer);
    show(null);
    if (!document.hidden) timer = window.setTimeout(connect, RETRY_MS);
  };
  const expectMore = () => {
    clearTimeout(timer);
    timer = window.setTimeout(lose, SILENCE_MS);
  };
  const connect = () => {
    feed?.close();
    feed = new EventSource('api/live');
    expectMore();
    feed.onerror = () => {
      // The feed does not tell why it failed. If the token has changed, this leads to the login.
      if (feed?.readyState === EventSource.CLOSED) ask('api/state').catch(() => undefined);
      lose();
    };
    feed.onmessage = (event) => {
      expectMore();
      /** @type {State} */
      const state = JSON.parse(event.data);
      software ||= state.software;
      if (software !== state.software) location.reload();
      show(state);
      if (differs('stored', state.stored)) onResult();
    };
  };

  // A page out of sight has its timers frozen, and would come back with the verdict that it left with.
  document.addEventListener('visibilitychange', () => (document.hidden ? lose() : connect()));
  connect();
}
