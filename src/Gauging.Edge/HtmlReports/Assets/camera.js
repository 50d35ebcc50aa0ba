// Where the part is seen from. The projection is parallel, as in a drawing, and z stays upright.
import { clamp, dot, minus, moved } from './vectors.js';

/** @typedef {import('./vectors.js').Vec} Vec */
/** @typedef {[azimuth: number, elevation: number]} Bearing From the front, counterclockwise, and above the xy plane. */

/**
 * @typedef {object} Viewpoint
 * @property {Bearing} bearing
 * @property {Vec} centre The place in the middle of the picture, about which the part turns.
 * @property {number} span The length that fills the picture's shorter side.
 */

/** @type {Record<string, Bearing>} */
export const STANDARD_VIEWS = {
  '3D': [Math.PI / 6, Math.PI / 6],
  Top: [0, Math.PI / 2],
  Front: [0, 0],
  Right: [Math.PI / 2, 0],
  Bottom: [0, -Math.PI / 2],
  Back: [Math.PI, 0],
  Left: [-Math.PI / 2, 0],
};

/** Of the part's radius. Nearer than this, single precision would make the picture tremble. */
const MIN_SPAN = 0.002;
const MAX_SPAN = 12;

/** How much of the picture a whole part fills. The rest is for labels. */
const FILL = 0.9;

/**
 * The directions of the picture's right and top, and toward the eye.
 * @param {Bearing} bearing
 * @returns {{right: Vec, up: Vec, toward: Vec}}
 */
export function axesOf([azimuth, elevation]) {
  const cos = Math.cos(azimuth);
  const sin = Math.sin(azimuth);
  return {
    right: [cos, sin, 0],
    up: [-sin * Math.sin(elevation), cos * Math.sin(elevation), Math.cos(elevation)],
    toward: [sin * Math.cos(elevation), -cos * Math.cos(elevation), Math.sin(elevation)],
  };
}

/** A viewpoint and a picture's size. Pixels are those of CSS, from the top left. Each move gives a new viewpoint. */
export class Camera {
  /**
   * @param {Viewpoint} viewpoint
   * @param {number} width
   * @param {number} height
   * @param {{centre: Vec, radius: number, reach: number}} bounds The radius of the part, and that of all that is drawn.
   */
  constructor(viewpoint, width, height, bounds) {
    this.viewpoint = viewpoint;
    this.width = width;
    this.height = height;
    this.bounds = bounds;
    this.axes = axesOf(viewpoint.bearing);

    /** The length of one pixel on the part. */
    this.pixel = viewpoint.span / Math.min(width, height);
  }

  /**
   * @param {Vec} place
   * @returns {[x: number, y: number]}
   */
  project(place) {
    const offset = minus(place, this.viewpoint.centre);
    return [this.width / 2 + dot(offset, this.axes.right) / this.pixel, this.height / 2 - dot(offset, this.axes.up) / this.pixel];
  }

  /**
   * The place at a pixel that is as far from the eye as the centre.
   * @param {number} x
   * @param {number} y
   */
  placeAt(x, y) {
    const beside = moved(this.viewpoint.centre, this.axes.right, (x - this.width / 2) * this.pixel);
    return moved(beside, this.axes.up, (this.height / 2 - y) * this.pixel);
  }

  /** From the part to OpenGL's cube, column by column. The depth is −1 at the front of the bounds, and 1 at their back. */
  matrix() {
    const { right, up, toward } = this.axes;

    /** @type {(axis: Vec, origin: Vec, half: number) => number[]} */
    const row = (axis, origin, half) => [...axis, -dot(axis, origin)].map((entry) => entry / half);
    const rows = [
      row(right, this.viewpoint.centre, this.pixel * this.width / 2),
      row(up, this.viewpoint.centre, this.pixel * this.height / 2),
      row(toward, this.bounds.centre, -this.bounds.reach),
      [0, 0, 0, 1],
    ];
    return [0, 1, 2, 3].flatMap((column) => rows.map((entries) => entries[column]));
  }

  /** @type {(sideways: number, upward: number) => Viewpoint} In radians. */
  turned(sideways, upward) {
    const [azimuth, elevation] = this.viewpoint.bearing;
    return { ...this.viewpoint, bearing: [azimuth + sideways, clamp(elevation + upward, -Math.PI / 2, Math.PI / 2)] };
  }

  /** @type {(x: number, y: number) => Viewpoint} The part moves by so many pixels. */
  panned(x, y) {
    return { ...this.viewpoint, centre: this.placeAt(this.width / 2 - x, this.height / 2 - y) };
  }

  /** @type {(factor: number, x?: number, y?: number) => Viewpoint} What is at that pixel stays there. */
  zoomed(factor, x = this.width / 2, y = this.height / 2) {
    const { bearing, centre, span } = this.viewpoint;
    const next = clamp(span / factor, MIN_SPAN * this.bounds.radius, MAX_SPAN * this.bounds.radius);
    return { bearing, centre: moved(centre, minus(this.placeAt(x, y), centre), 1 - next / span), span: next };
  }

  /** @type {(bearing: Bearing, places: Vec[]) => Viewpoint} All those places are in the picture. */
  framing(bearing, places) {
    const { right, up } = axesOf(bearing);
    let centre = this.bounds.centre;
    let pixel = MIN_SPAN * this.bounds.radius / this.height;
    for (const [axis, pixels] of /** @type {[Vec, number][]} */ ([[right, this.width], [up, this.height]])) {
      const along = places.map((place) => dot(minus(place, centre), axis));
      const least = along.reduce((a, b) => Math.min(a, b));
      const most = along.reduce((a, b) => Math.max(a, b));
      centre = moved(centre, axis, (least + most) / 2);
      pixel = Math.max(pixel, (most - least) / (FILL * pixels));
    }
    return { bearing, centre, span: pixel * Math.min(this.width, this.height) };
  }
}
