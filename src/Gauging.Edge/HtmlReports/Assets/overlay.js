// What lies over the picture: names on leader lines, the advised places, the pick and the axes.
import { makeSvg } from './dom.js';
import { anchorOn, sightLines } from './picking.js';
import { clamp, dot, moved, vectorAt, vectorsOf } from './vectors.js';

/** @typedef {import('./renderer.js').Frame} Frame */
/** @typedef {import('./vectors.js').Vec} Vec */
/** @typedef {{x: number, y: number, width: number, height: number}} Box x and y are its middle. */

/** Lengths are in ems. The letters are bold, and on average no wider than this. */
const LETTER_WIDTH = 0.68;
const TAG_HEIGHT = 1.5;
const RING = 0.75;
const ARROW = 2.8;
const AXIS = 1.7;

/** The places that are tried for a tag: so far from what it names, and so many radians off the way out of the picture. */
const LEADS = [1.8, 3, 4.5, 6, 8, 10];
const TURNS = Array.from({ length: 12 }, (_, i) => (i - 5) * Math.PI / 6);

/** A leader may be so much longer, to keep its tag off the part. A ring's tag must not hide the points round it. */
const COVERING = 7;
const COVERING_BY_RING = 12;

/** The part's silhouette is taken as the polygon with sides across these directions round so many of its vertices. */
const SIDES = TURNS.map((angle) => [Math.cos(angle), Math.sin(angle)]);
const SILHOUETTE_VERTICES = 1500;

/** Tags keep clear of the points that are out, unless those are so many that a few can be spared. */
const MAX_KEPT_CLEAR = 32;

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) => 2 * Math.abs(a.x - b.x) < a.width + b.width + 4 && 2 * Math.abs(a.y - b.y) < a.height + b.height + 4;

class Overlay {
  /** @type {Box[]} */
  #taken = [];

  /**
   * @param {import('./camera.js').Camera} camera
   * @param {number} em
   * @param {Float32Array} vertices
   */
  constructor(camera, em, vertices) {
    this.camera = camera;
    this.em = em;
    const flat = vectorsOf(vertices, SILHOUETTE_VERTICES).map((vertex) => camera.project(vertex));
    this.reaches = SIDES.map(([cos, sin]) => Math.max(...flat.map(([x, y]) => x * cos + y * sin)));
  }

  /** @param {Box} box */
  #isOffPart({ x, y, width, height }) {
    return SIDES.some(([cos, sin], i) =>
      x * cos + y * sin - (width * Math.abs(cos) + height * Math.abs(sin)) / 2 > this.reaches[i]);
  }

  /** @type {(x: number, y: number, ems: number) => void} No tag will cover that square. */
  reserve(x, y, ems) {
    this.#taken.push({ x, y, width: ems * this.em, height: ems * this.em });
  }

  /**
   * The best free place for a tag, or else the best.
   * @type {(x: number, y: number, width: number, height: number, covering?: number) => Box}
   */
  #room(x, y, width, height, covering = COVERING) {
    const { camera, em } = this;
    const outward = Math.atan2(y - camera.height / 2 - 1, x - camera.width / 2);
    const tried = LEADS.flatMap((lead) => TURNS.map((turn) => {
      const box = {
        x: clamp(x + Math.cos(outward + turn) * (lead * em + width / 2), width / 2 + 2, camera.width - width / 2 - 2),
        y: clamp(y + Math.sin(outward + turn) * (lead * em + height / 2), height / 2 + 2, camera.height - height / 2 - 2),
        width,
        height,
      };
      return { box, cost: lead + Math.abs(turn) + (this.#isOffPart(box) ? 0 : covering) };
    })).sort((a, b) => a.cost - b.cost);
    const { box } = tried.find((each) => !this.#taken.some((other) => overlap(each.box, other))) ?? tried[0];
    this.#taken.push(box);
    return box;
  }

  /**
   * @param {import('./highlights.js').Label} label
   * @param {boolean} isHidden Its leader is dashed then, as in a drawing.
   */
  tag({ at, text, style, isRinged }, isHidden) {
    const [x, y] = this.camera.project(at);
    if (x < 0 || y < 0 || x > this.camera.width || y > this.camera.height) return '';
    const em = this.em * (['culprit', 'undecided', 'next', 'datum'].includes(style) ? 1.15 : 0.9);
    const width = (LETTER_WIDTH * text.length + 0.8) * em;
    const box = this.#room(x, y, width, TAG_HEIGHT * em, isRinged ? COVERING_BY_RING : COVERING);
    const radius = (isRinged ? RING : 0.16) * this.em;
    const start = radius / Math.hypot(box.x - x, box.y - y) || 0;
    return makeSvg('g', { class: `tag ${style}${isHidden ? ' behind' : ''}`, 'font-size': em },
      makeSvg('line', { x1: x + start * (box.x - x), y1: y + start * (box.y - y), x2: box.x, y2: box.y }),
      makeSvg('circle', { cx: x, cy: y, r: radius, class: isRinged ? 'ring' : '' }),
      makeSvg('rect', { x: box.x - box.width / 2, y: box.y - box.height / 2, width: box.width, height: box.height }),
      makeSvg('text', { x: box.x, y: box.y }, text));
  }

  /**
   * An arrow along which the probe approaches, with the place's number at its tail.
   * @param {import('./view-data.js').Advised} place
   * @param {number} number
   */
  approach({ at, normal }, number) {
    const { camera, em } = this;
    const [x, y] = camera.project(at);
    const [tailX, tailY] = camera.project(moved(at, normal, ARROW * em * camera.pixel));
    const degrees = Math.atan2(tailY - y, tailX - x) * 180 / Math.PI;
    const box = this.#numberRoom(tailX, tailY);
    const isAway = dot(normal, camera.axes.toward) < 0;
    return makeSvg('g', { class: `advised${isAway ? ' behind' : ''}`, 'font-size': 0.8 * em },
      makeSvg('polyline', { points: `${x},${y} ${tailX},${tailY} ${box.x},${box.y}` }),
      makeSvg('path', { d: 'M0 0L.65 .25V-.25Z', transform: `translate(${x} ${y}) rotate(${degrees}) scale(${em})` }),
      makeSvg('circle', { cx: box.x, cy: box.y, r: 0.66 * em }),
      makeSvg('text', { x: box.x, y: box.y }, String(number)));
  }

  /** @type {(x: number, y: number) => Box} The arrows of one hole cross, and their numbers must not cover each other. */
  #numberRoom(x, y) {
    const box = { x, y, width: 1.2 * this.em, height: 1.2 * this.em };
    if (this.#taken.some((other) => overlap(box, other))) return this.#room(x, y, box.width, box.height);
    this.#taken.push(box);
    return box;
  }

  /** @param {Vec} at */
  pick(at) {
    const [cx, cy] = this.camera.project(at);
    return makeSvg('circle', { class: 'picked', cx, cy, r: 0.55 * this.em });
  }

  axes() {
    const { camera: { axes: { right, up }, height }, em } = this;
    const x = (AXIS + 0.9) * em;
    const y = height - x;
    this.reserve(x, y, 2 * AXIS + 1);
    return makeSvg('g', { class: 'triad', 'font-size': 0.8 * em }, ...['x', 'y', 'z'].flatMap((name, i) => [
      makeSvg('line', { x1: x, y1: y, x2: x + AXIS * em * right[i], y2: y - AXIS * em * up[i] }),
      makeSvg('text', { x: x + (AXIS + 0.45) * em * right[i], y: y - (AXIS + 0.45) * em * up[i] }, name),
    ]));
  }
}

/**
 * @param {SVGElement} svg
 * @param {Frame} frame
 * @param {number} em The page's size of letters, in pixels.
 * @param {Vec} [picked]
 */
export function drawOverlay(svg, frame, em, picked) {
  const { part, camera, highlights } = frame;
  const overlay = new Overlay(camera, em, part.shape.vertices);
  const axes = overlay.axes();
  const advice = part.advice.map((place, i) => overlay.approach(place, i + 1));

  // A name that points at a hidden face would seem to be that of the face before it.
  const follow = sightLines(part.shape, camera.viewpoint.bearing);
  const labels = highlights.labels.map((label) => ({
    isHidden: false,
    ...label,
    ...label.feature === undefined ? {} : anchorOn(part, label.feature, camera.axes.toward, follow),
  }));
  for (const label of labels) overlay.reserve(...camera.project(label.at), label.isRinged ? 4 * RING : 1);
  const { order, largeCount } = highlights.styled;
  const out = largeCount <= MAX_KEPT_CLEAR ? order.subarray(order.length - largeCount) : [];
  for (const point of out) overlay.reserve(...camera.project(vectorAt(part.points.places, point)), 1);
  const tags = labels.map((label) => overlay.tag(label, label.isHidden));
  svg.setAttribute('viewBox', `0 0 ${camera.width} ${camera.height}`);
  svg.replaceChildren(axes, ...advice.reverse(), ...tags.reverse(), picked ? overlay.pick(picked) : '');
}
