// Asks the station for the data of a 3D view. The shape of the last part type is kept, so its mesh is sent only once.
import { ask } from './common.js';
import { unpack } from './part-data.js';

/** @type {import('./part-data.js').Shape | undefined} */
let lastShape;

/**
 * @param {string} address
 * @param {AbortSignal} [signal] It ends the station's work too.
 */
export async function loadView(address, signal) {
  const known = lastShape;
  const url = new URL(address, location.href);
  if (known) url.searchParams.set('have', known.key);
  const part = unpack(await (await ask(url.href, signal)).json(), known);
  lastShape = part.shape;
  return part;
}
