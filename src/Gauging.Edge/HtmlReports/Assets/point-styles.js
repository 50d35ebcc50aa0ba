// The colour and the symbol of each point. The scale grows lighter from end to end, so it reads without a sense of hue, and
// what is out of tolerance differs in shape and size too.
import { POINT_KINDS } from './part-data.js';
import { clamp } from './vectors.js';

/** @typedef {{colour: string, symbol: number}} PointStyle */

/** The numbers are the shader's too. From `above` on, a symbol is large and shows through the part. */
export const SYMBOLS = { speck: 0, disc: 1, above: 2, below: 3, cross: 4 };

/** Each band is a fifth of the tolerance, from −100 % to 100 %. */
export const BANDS = [
  '#2c2a7a', '#2f4b9b', '#2a6aa8', '#2385a3', '#1b9a93', '#1faa7c', '#52c065', '#93d245', '#cfe02c', '#ffe838',
].map((colour) => ({ colour, symbol: SYMBOLS.disc }));

export const STYLES = {
  unjudged: { colour: '#7c8898', symbol: SYMBOLS.speck },
  hit: { colour: '#0b7a43', symbol: SYMBOLS.disc },
  stray: { colour: '#a3009b', symbol: SYMBOLS.cross },
  flaw: { colour: '#14202e', symbol: SYMBOLS.cross },
  outlier: { colour: '#b45f06', symbol: SYMBOLS.cross },
  below: { colour: '#b5179e', symbol: SYMBOLS.below },
  above: { colour: '#e3101f', symbol: SYMBOLS.above },
};

/** The small symbols are drawn in this order: the nearer to a limit, the later. */
const STACK = [
  STYLES.unjudged, STYLES.hit, ...[4, 5, 3, 6, 2, 7, 1, 8, 0, 9].map((band) => BANDS[band]),
  STYLES.stray, STYLES.flaw, STYLES.outlier, STYLES.below, STYLES.above,
];

/**
 * @param {import('./part-data.js').Part} part
 * @param {number} kind
 * @param {number} share
 * @param {boolean} signed On a scale from 0, a share below 0 is better than need be.
 * @returns {PointStyle}
 */
function styleOf(part, kind, share, signed) {
  if (share > 1) return STYLES.above;
  if (share < -1 && signed) return STYLES.below;
  if (kind === POINT_KINDS.stray) return STYLES.stray;
  if (kind === POINT_KINDS.flaw) return STYLES.flaw;
  if (kind === POINT_KINDS.filtered) return STYLES.outlier;
  const middle = BANDS.length / 2;
  if (!Number.isNaN(share)) return BANDS[clamp(Math.floor(middle * (1 + share)), signed ? 0 : middle, BANDS.length - 1)];
  return part.characteristics.length === 0 && kind === POINT_KINDS.gauged ? STYLES.hit : STYLES.unjudged;
}

/** @type {(colour: string) => number[]} From 0 to 255. */
export const channelsOf = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/**
 * The points of each style, and the same for the renderer: each point's red, green, blue and symbol, and the order to draw in.
 * @param {import('./part-data.js').Part} part
 * @param {Float32Array} shares
 * @param {boolean} signed
 */
export function stylePoints(part, shares, signed) {
  const groups = new Map(STACK.map((style) => [style, /** @type {number[]} */ ([])]));
  shares.forEach((share, i) => groups.get(styleOf(part, part.points.kinds[i], share, signed))?.push(i));
  const bytes = new Uint8Array(4 * shares.length);
  for (const [style, members] of groups) {
    const entry = [...channelsOf(style.colour), style.symbol];
    for (const point of members) bytes.set(entry, 4 * point);
  }

  // One pit can put a whole face out of its zone on the other side, and must not be lost under that.
  const ofSize = (/** @type {boolean} */ isLarge) =>
    [...groups].filter(([{ symbol }]) => symbol >= SYMBOLS.above === isLarge).map(([, members]) => members);
  const large = ofSize(true).sort((a, b) => b.length - a.length).flat();
  return { groups, bytes, order: Uint32Array.from([...ofSize(false).flat(), ...large]), largeCount: large.length };
}

/** @typedef {ReturnType<typeof stylePoints>} StyledPoints */
