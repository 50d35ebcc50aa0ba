// Control charts and capability, a feature at a time.
import { ask, fill, find, make, offerParts, queryOf, when } from './common.js';

/**
 * @typedef {object} Series As /api/trend sends it.
 * @property {string} tolerance
 * @property {string} feature
 * @property {'s_k' | 'min' | 'max'} quantity
 * @property {string} units The trend's, or deg.
 * @property {number} limit
 * @property {number} median
 * @property {number | null} spread
 * @property {number | null} ppk
 * @property {string | null} warning
 * @property {number[]} values
 * @typedef {{units: string, results: import('./common.js').Summary[], series: Series[]}} Trend
 */

/** The usual demand on a running process. */
const CAPABLE = 1.33;
const PLOT = { left: 8, right: 392, top: 14, bottom: 176, width: 470, height: 200 };

const form = /** @type {HTMLFormElement} */ (find('#trends-view form'));
let chosenFeature = '';

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...children);
  return element;
}

/** @param {Series} series */
function titleOf(series) {
  const what = series.tolerance === 'size' ? 'size' : 'value';
  return { s_k: `s_k in ${series.tolerance}`, min: `Least ${what}`, max: `Greatest ${what}` }[series.quantity];
}

/**
 * @param {Series} series
 * @param {Trend} trend
 */
function chart(series, trend) {
  const { values, limit, median } = series;
  const spread = series.spread ?? 0;
  const results = trend.results.slice(-values.length);
  const [low, high] = [Math.min(...values, limit, median - spread), Math.max(...values, limit, median + spread)];
  const x = (/** @type {number} */ i) => PLOT.left + (PLOT.right - PLOT.left) * (i + 0.5) / values.length;
  const y = (/** @type {number} */ value) => PLOT.bottom - (PLOT.bottom - PLOT.top) * (value - low) / (high - low || 1);
  const text = (/** @type {number} */ value) => value.toFixed(series.units === 'inch' ? 5 : 4).replace('-', '−');

  /** @type {number[]} */
  const labelled = [];
  const level = (/** @type {number} */ value, /** @type {string} */ style) => {
    const isFree = labelled.every((other) => Math.abs(other - y(value)) > 14);
    if (isFree) labelled.push(y(value));
    return shape('g', { class: style },
      shape('path', { d: `M${PLOT.left} ${y(value)}H${PLOT.right}` }),
      shape('text', { x: PLOT.right + 6, y: y(value) + 4 }, isFree ? text(value) : ''));
  };
  const point = (/** @type {number} */ value, /** @type {number} */ i) => {
    const isBad = series.quantity === 'min' ? value < limit : value > limit;
    const isOdd = series.spread !== null && Math.abs(value - median) > spread;
    return shape('a', { href: `#result/${results[i].id}`, tabindex: -1 },
      shape('title', {}, `${results[i].serial}: ${text(value)} ${series.units}, ${when(results[i].time)}`),
      isBad
        ? shape('rect', { class: 'bad', x: x(i) - 3.5, y: y(value) - 3.5, width: 7, height: 7 })
        : shape('circle',
          { class: isOdd ? 'odd' : 'usual', cx: x(i), cy: y(value), r: isOdd ? 3.2 : values.length > 150 ? 1.2 : 2.2 }));
  };

  const band =
    { x: PLOT.left, width: PLOT.right - PLOT.left, y: y(median + spread), height: y(median - spread) - y(median + spread) };
  return shape(
    'svg', { class: 'chart', viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, 'aria-label': `${titleOf(series)}, part by part` },
    shape('rect', { class: 'band', ...band }),
    level(limit, 'limit'), level(median, 'median'), level(low, 'bound'), level(high, 'bound'),
    shape('polyline', { points: values.map((value, i) => `${x(i)},${y(value)}`).join(' ') }),
    ...values.map(point),
    shape('text', { x: PLOT.left, y: PLOT.height - 4 }, results[0].serial.slice(0, 24)),
    shape('text', { x: PLOT.right, y: PLOT.height - 4, 'text-anchor': 'end' }, results[results.length - 1].serial.slice(0, 24)));
}

/** @param {number | null} ppk Shown rounded down, so that 1.329 does not read as capable. */
const capability = (ppk) =>
  make('b', { className: ppk === null ? 'note' : `ppk ${ppk >= CAPABLE ? 'pass' : ppk >= 1 ? 'undecided' : 'fail'}` },
  ppk === null ? 'no Ppk yet' : `Ppk ${(Math.floor(100 * ppk) / 100).toFixed(2)}`);

/** @param {Trend} trend */
function byFeature(trend) {
  /** @type {Map<string, Series[]>} */
  const features = new Map();
  trend.series.forEach((series) => features.set(series.feature, [...features.get(series.feature) ?? [], series]));
  const charts = make('div', { className: 'charts' });
  const buttons = [...features].map(([feature, all]) => {
    const known = all.flatMap((series) => series.ppk ?? []);
    return make('button', { className: 'button', value: feature, onclick: () => choose((chosenFeature = feature)) },
      make('strong', {}, feature), capability(known.length ? Math.min(...known) : null),
      all.some((series) => series.warning) ? make('span', { className: 'drifts' }, 'drifts') : '');
  });

  /** @param {string} feature */
  const choose = (feature) => {
    buttons.forEach((button) => (button.ariaPressed = String(button.value === feature)));
    charts.replaceChildren(...(features.get(feature) ?? []).map((series) => make('figure', { className: 'card' },
      make('h2', {}, `${feature}: ${titleOf(series)} `, make('small', {}, `${series.units}, ${series.values.length} parts`),
        capability(series.ppk)),
      chart(series, trend),
      series.warning ? make('p', { className: 'drifts' }, series.warning) : '')));
  };
  const gravest = trend.series.find((series) => series.warning) ?? trend.series[0];
  choose(features.has(chosenFeature) ? chosenFeature : gravest.feature);
  return [make('div', { className: 'features' }, ...buttons), charts];
}

export function showTrends() {
  return fill(find('#trend'), async () => {
    const [parts, [last]] =
      await Promise.all(['api/parts', 'api/results?limit=1'].map(async (address) => (await ask(address)).json()));
    offerParts(form, parts, queryOf(form).get('part') ?? last?.part);
    /** @type {Trend | null} */
    const trend = last ? await (await ask(`api/trend?${queryOf(form)}`)).json() : null;
    return trend?.series.length
      ? byFeature(trend)
      : [make('p', { className: 'card note' }, 'No part of this type has been judged yet.')];
  });
}

form.addEventListener('input', showTrends);
