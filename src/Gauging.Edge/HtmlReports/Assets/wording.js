// How the 3D view writes numbers.

/** @type {Record<string, number>} As in the tables. */
const DECIMALS = { mm: 4, inch: 5, deg: 4 };

/** @type {(value: number, decimals: number) => string} */
export const fixed = (value, decimals) => value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '').replace('-', '−');

/** @type {(value: number, units: string) => string} */
const signed = (value, units) => fixed(value, DECIMALS[units]).replace(/^(?=\d.*[1-9]|[1-9])/, '+');

/** @type {(value: number, units: string) => string} */
export const deviation = (value, units) => signed(value, units) + (units === 'deg' ? '°' : ` ${units}`);

/**
 * What is out of tolerance is never rounded down to 100 %.
 * @param {number} share
 */
export function percent(share) {
  const size = Math.abs(share);
  if (size >= 100) return '> 9,999 %';
  return `${fixed(Math.sign(share) * Math.max(100 * size, size > 1 ? 101 : 0), 0)} %`;
}

/** @type {(place: number[], units: string) => string} */
export const coordinates = (place, units) => place.map((value) => fixed(value, DECIMALS[units] - 2)).join(', ');

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
