// Turns what a mouse, fingers and keys do into moves of the camera.

/**
 * @typedef {object} Steered
 * @property {() => import('./camera.js').Camera} camera
 * @property {(viewpoint: import('./camera.js').Viewpoint) => void} move
 * @property {() => void} reset
 * @property {(x: number, y: number) => void} pick
 * @property {(x: number, y: number) => void} closeIn
 */

export const ZOOM_STEP = 1.4;

const RADIANS_PER_PIXEL = 0.008;
const RADIANS_PER_KEY = Math.PI / 12;
const PIXELS_PER_KEY = 40;

/** A notch of a wheel is about 100 pixels, or 3 lines. */
const ZOOM_PER_PIXEL = 0.002;
const PIXELS_PER_LINE = 33;

/** A gloved finger slips this far in a tap. */
const TAP_PIXELS = 6;

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {Record<string, number>} */
const ZOOMS = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP };

/**
 * One pointer turns, or pans with Shift or another button. Two pinch and pan. The style sheet leaves a finger that begins
 * upward or downward to the page, which scrolls.
 * @param {HTMLElement} surface
 * @param {Steered} view
 */
function followPointers(surface, view) {
  /** @type {Map<number, [number, number]>} */
  const grips = new Map();
  let travel = 0;

  surface.addEventListener('pointerdown', (event) => {
    travel = grips.size === 0 && event.button === 0 ? 0 : Infinity;
    grips.set(event.pointerId, [event.offsetX, event.offsetY]);
    surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener('pointermove', (event) => {
    const grip = grips.get(event.pointerId);
    if (!grip) return;
    const { offsetX: x, offsetY: y } = event;
    const dx = x - grip[0];
    const dy = y - grip[1];
    if (travel + Math.hypot(dx, dy) <= TAP_PIXELS) return;
    travel = Infinity;
    const other = [...grips.values()].find((each) => each !== grip);
    grips.set(event.pointerId, [x, y]);
    if (other) {
      const spread = Math.hypot(x - other[0], y - other[1]) / Math.hypot(grip[0] - other[0], grip[1] - other[1]);
      view.move(view.camera().panned(dx / 2, dy / 2));
      if (Number.isFinite(spread)) view.move(view.camera().zoomed(spread, (x + other[0]) / 2, (y + other[1]) / 2));
    } else if (event.shiftKey || event.buttons > 1) {
      view.move(view.camera().panned(dx, dy));
    } else {
      view.move(view.camera().turned(-dx * RADIANS_PER_PIXEL, dy * RADIANS_PER_PIXEL));
    }
  });
  surface.addEventListener('pointerup', (event) => {
    if (grips.delete(event.pointerId) && travel === 0) view.pick(event.offsetX, event.offsetY);
  });
  surface.addEventListener('lostpointercapture', (event) => grips.delete(event.pointerId));
  surface.addEventListener('dblclick', (event) => view.closeIn(event.offsetX, event.offsetY));
  surface.addEventListener('contextmenu', (event) => event.preventDefault());

  // Two fingers that move up or down together would scroll the page too.
  surface.addEventListener('touchmove', (event) => {
    if (event.targetTouches.length > 1 && event.cancelable) event.preventDefault();
  }, { passive: false });
}

/**
 * @param {KeyboardEvent} event
 * @param {Steered} view
 */
function press(event, view) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const camera = view.camera();
  const [x, y] = ARROWS[event.key] ?? [0, 0];
  if ((x || y) && event.shiftKey) view.move(camera.panned(x * PIXELS_PER_KEY, y * PIXELS_PER_KEY));
  else if (x || y) view.move(camera.turned(-x * RADIANS_PER_KEY, y * RADIANS_PER_KEY));
  else if (ZOOMS[event.key]) view.move(camera.zoomed(ZOOMS[event.key]));
  else if (event.key === 'Home' || event.key === '0') view.reset();
  else if (event.key === 'Enter') view.pick(camera.width / 2, camera.height / 2);
  else return;
  event.preventDefault();
}

/**
 * @param {HTMLElement} surface
 * @param {Steered} view
 */
export function steer(surface, view) {
  followPointers(surface, view);
  surface.tabIndex = 0;
  surface.addEventListener('keydown', (event) => press(event, view));
  surface.addEventListener('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
    view.move(view.camera().zoomed(Math.exp(-pixels * ZOOM_PER_PIXEL), event.offsetX, event.offsetY));
  }, { passive: false });
}
