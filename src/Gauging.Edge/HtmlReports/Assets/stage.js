// The picture of the part, with its buttons. It draws only when something has changed.
import { Camera, STANDARD_VIEWS } from './camera.js';
import { make, makeSvg } from './dom.js';
import { steer, ZOOM_STEP } from './gestures.js';
import { drawOverlay } from './overlay.js';
import { pick } from './picking.js';
import { Renderer } from './renderer.js';
import { vectorsOf } from './vectors.js';

/** @typedef {import('./camera.js').Viewpoint} Viewpoint */
/** @typedef {import('./camera.js').Bearing} Bearing */
/** @typedef {import('./picking.js').Picked} Picked */

/** Of a phone's pixels, more than 2 to one of CSS cannot be seen and take time. Paper gets as many. */
const MAX_DENSITY = 2;

/** Symbols have their nominal size beside letters of this many pixels. */
const NOMINAL_EM = 17;

/** In ems: how near to a point a finger must come. */
const PICK_REACH = 0.6;
const CLOSE_IN = 3;

/** @type {Map<string, Viewpoint>} Where the user has put each part type. It holds for the next part too. */
const chosenViewpoints = new Map();

export class Stage {
  #canvas = make('canvas', { role: 'img' });
  #overlay = makeSvg('svg', { class: 'overlay' });
  #renderer = new Renderer();
  #watcher = new ResizeObserver(() => this.#draw());
  #print = () => this.#draw(MAX_DENSITY);
  #request = 0;
  #glass = make('button', { onclick: () => this.#toggleGlass() }, 'See through');
  #seeThrough = false;

  /** @type {{part: import('./part-data.js').Part, highlights: import('./highlights.js').Highlights, picked?: Picked} | null} */
  #shown = null;

  /** The bearing that the view begins with, and that Reset returns to. */
  #home = STANDARD_VIEWS['3D'];

  /** @type {{bearing: Bearing, width: number, height: number, viewpoint: Viewpoint} | null} */
  #framed = null;

  /** @param {(picked: Picked | null) => void} onPick */
  constructor(onPick) {
    steer(this.#canvas, {
      camera: () => this.#camera(),
      move: (viewpoint) => this.#move(viewpoint),
      reset: () => this.reset(),
      pick: (x, y) => onPick(this.#pick(x, y)),
      closeIn: (x, y) => this.#closeIn(this.#pick(x, y)),
    });

    /** @type {(text: string, onclick: () => void, title?: string) => HTMLElement} */
    const button = (text, onclick, title = text) => make('button', { onclick, title, ariaLabel: title }, text);
    this.picture = make('div', { className: 'picture' }, this.#canvas, this.#overlay);
    this.buttons = make('div', { className: 'controls' },
      ...Object.entries(STANDARD_VIEWS).map(([name, bearing]) => button(name, () => this.#move(this.#framing(bearing)))),
      button('+', () => this.#move(this.#camera().zoomed(ZOOM_STEP)), 'Zoom in'),
      button('−', () => this.#move(this.#camera().zoomed(1 / ZOOM_STEP)), 'Zoom out'),
      this.#glass,
      button('Reset', () => this.reset()));
  }

  open() {
    this.#watcher.observe(this.picture);
    addEventListener('beforeprint', this.#print);
  }

  close() {
    this.#watcher.disconnect();
    removeEventListener('beforeprint', this.#print);
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    this.#renderer.free();
  }

  /**
   * @param {import('./part-data.js').Part} part
   * @param {import('./highlights.js').Highlights} highlights
   * @param {Picked} [picked]
   */
  show(part, highlights, picked) {
    if (part.shape !== this.#shown?.part.shape) {
      this.#framed = null;

      // An outline's body has no holes, and would hide its features.
      this.#seeThrough = !part.shape.model;
      this.#glass.ariaPressed = String(this.#seeThrough);
    }
    this.#shown = { part, highlights, picked };
    this.#canvas.ariaLabel = `${part.part} in 3D. The arrow keys turn it, and + and − zoom.`;
    this.#redraw();
  }

  /** @param {Bearing} bearing It takes effect unless the user has chosen a viewpoint. */
  suggest(bearing) {
    this.#home = bearing;
    this.#redraw();
  }

  /** @param {Bearing} bearing Of this part only: the next begins with its own first view. */
  turnTo(bearing) {
    this.#home = bearing;
    this.reset();
  }

  reset() {
    chosenViewpoints.delete(this.#type);
    this.#redraw();
  }

  get #content() {
    if (!this.#shown) throw new Error('The stage has no part yet.');
    return this.#shown;
  }

  get #type() {
    return `${this.#content.part.part}\n${this.#content.part.shape.key}`;
  }

  get #em() {
    return parseFloat(getComputedStyle(this.picture).fontSize);
  }

  /** @param {Viewpoint} viewpoint */
  #move(viewpoint) {
    chosenViewpoints.set(this.#type, viewpoint);
    this.#redraw();
  }

  #toggleGlass() {
    this.#seeThrough = !this.#seeThrough;
    this.#glass.ariaPressed = String(this.#seeThrough);
    this.#redraw();
  }

  /** @param {Picked | null} picked The part then turns about it. */
  #closeIn(picked) {
    if (picked) this.#move({ ...this.#camera().zoomed(CLOSE_IN), centre: picked.at });
  }

  /** @type {(x: number, y: number) => Picked | null} */
  #pick(x, y) {
    return pick(this.#frame(1), x, y, PICK_REACH * this.#em);
  }

  /** @param {Bearing} bearing */
  #framing(bearing) {
    const { clientWidth: width, clientHeight: height } = this.picture;
    if (this.#framed?.bearing !== bearing || this.#framed.width !== width || this.#framed.height !== height) {
      const { shape, bounds } = this.#content.part;
      const corners = [shape.vertices, shape.lines].flatMap((xyz) => vectorsOf(xyz));
      const camera = new Camera({ bearing, centre: bounds.centre, span: bounds.radius }, width, height, bounds);
      this.#framed = { bearing, width, height, viewpoint: camera.framing(bearing, corners.length > 0 ? corners : shape.box) };
    }
    return this.#framed.viewpoint;
  }

  #camera() {
    const viewpoint = chosenViewpoints.get(this.#type) ?? this.#framing(this.#home);
    return new Camera(viewpoint, this.picture.clientWidth, this.picture.clientHeight, this.#content.part.bounds);
  }

  /** @type {(density: number) => import('./renderer.js').Frame} */
  #frame(density) {
    return { ...this.#content, camera: this.#camera(), seeThrough: this.#seeThrough, scale: density * this.#em / NOMINAL_EM };
  }

  #redraw() {
    this.#request ||= requestAnimationFrame(() => this.#draw());
  }

  #draw(density = Math.min(devicePixelRatio, MAX_DENSITY)) {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    const width = Math.round(density * this.picture.clientWidth);
    const height = Math.round(density * this.picture.clientHeight);
    if (!this.#shown || width === 0 || height === 0) return;
    if (this.#canvas.width !== width || this.#canvas.height !== height) Object.assign(this.#canvas, { width, height });
    const frame = this.#frame(density);

    // A loss of the context may come to light only in drawing. The second try has a new one.
    const isDrawn = this.#renderer.draw(this.#canvas, frame) || this.#renderer.draw(this.#canvas, frame);
    this.picture.dataset.state = isDrawn ? 'drawn' : 'lost';
    if (isDrawn) drawOverlay(this.#overlay, frame, this.#em, this.#shown.picked?.at);
  }
}
