// Draws a part with its lit faces and its points, and copies the picture to a plain canvas. There it stays when the page is
// printed or the WebGL context is lost.
import { Batch, Gpu } from './gpu.js';
import { channelsOf, STYLES } from './point-styles.js';
import { ATTRIBUTES, EDGE_DEPTH } from './shaders.js';
import { clamp } from './vectors.js';

/** @typedef {import('./part-data.js').Shape} Shape */
/** @typedef {import('./highlights.js').Highlights} Highlights */

/**
 * @typedef {object} Frame
 * @property {import('./part-data.js').Part} part
 * @property {Highlights} highlights
 * @property {import('./camera.js').Camera} camera
 * @property {boolean} seeThrough
 * @property {number} scale The canvas's pixels to one of a symbol's, which grows with the page's letters.
 */

const METAL = '#dfe5ec';
const EDGE = '#2c3a4b';

/** @type {[number, number]} Unlit faces lie a little back, since a datum target or a limited area lies in another face. */
const METAL_OFFSET = [0.25, 8];

/** In a symbol's pixels. */
const MIN_DISC = 2.5;
const MAX_DISC = 9;
const MIN_OUT = 9;
const MIN_BOLD_OUT = 15;
const HATCH = 9;

/** In pixels: an edge in a corner lies so far behind the faces beside it. */
const EDGE_SLACK = 4;

/** Of the part's radius, about what n points on it lie apart, times √n. Discs of that size leave the faces to be seen. */
const SPACING = 1.6;

/** With more points than this, those that are hidden or not judged would be a fog. */
const MAX_SPARSE = 3000;

/** With more large symbols than this, they are smaller, and the hidden ones pale: they would pass for a face in front. */
const MAX_BOLD = 400;

/** @type {(colour: string, opacity: number) => number[]} */
const paint = (colour, opacity) => [...channelsOf(colour).map((channel) => channel / 255), opacity];

/** @param {Shape} shape */
function featuresOfVertices(shape) {
  const features = new Float32Array(shape.vertices.length / 3);
  shape.faces.forEach(({ triangles: [first, count] }, face) => {
    for (let corner = 3 * first; corner < 3 * (first + count); corner++) features[shape.triangles[corner]] = shape.owners[face];
  });
  return features;
}

export class Renderer {
  /** @type {Map<string, {source: object, batch: Batch}>} */
  #batches = new Map();

  /** Gives the graphics card's memory back. The next frame takes it again. */
  free() {
    for (const { batch } of this.#batches.values()) batch.free();
    this.#batches.clear();
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Frame} frame
   * @returns {boolean} False where there is no WebGL, and the canvas is as it was.
   */
  draw(canvas, frame) {
    const gpu = Gpu.current();
    if (!gpu) return false;
    const { gl } = gpu;
    const { right, up, toward } = frame.camera.axes;
    const view = { projection: frame.camera.matrix(), axes: [...right, ...up, ...toward] };
    for (const program of /** @type {const} */ (['nearest', 'faces', 'edges', 'points'])) gpu.use(program, view);
    gpu.resize(canvas.width, canvas.height);
    gl.depthMask(true);
    gl.depthFunc(gl.LEQUAL);
    gl.enable(gl.DEPTH_TEST);
    this.#drawNearest(gpu, frame);

    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.#drawFaces(gpu, frame);
    this.#drawEdges(gpu, frame);
    this.#drawPoints(gpu, frame);

    const copy = canvas.getContext('2d');
    if (!copy || gl.isContextLost()) return false;
    copy.globalCompositeOperation = 'copy';
    copy.drawImage(gpu.canvas, 0, 0);
    return true;
  }

  /**
   * Binds a batch, which is made anew once what it is made from, or the context, is another.
   * @param {Gpu} gpu
   * @param {string} name
   * @param {object} source
   * @param {() => Batch} create
   */
  #bind({ gl }, name, source, create) {
    let held = this.#batches.get(name);
    if (held?.source !== source || held.batch.gl !== gl) {
      held?.batch.free();
      held = { source, batch: create() };
      this.#batches.set(name, held);
    }
    held.batch.bind();
  }

  /** @type {(gpu: Gpu, frame: Frame) => void} */
  #drawNearest(gpu, { part: { shape } }) {
    const { gl } = gpu;
    this.#bind(gpu, 'faces', shape, () => new Batch(gl, [
      [ATTRIBUTES.place, 3, shape.vertices],
      [ATTRIBUTES.normal, 3, shape.normals],
      [ATTRIBUTES.feature, 1, featuresOfVertices(shape)],
    ], shape.triangles));
    gl.bindFramebuffer(gl.FRAMEBUFFER, gpu.offscreen);
    gl.disable(gl.BLEND);
    gl.clearBufferiv(gl.COLOR, 0, [0, 0, 0, 0]);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gpu.use('nearest', {});
    gl.drawElements(gl.TRIANGLES, shape.triangles.length, gl.UNSIGNED_INT, 0);
  }

  /** @type {(gpu: Gpu, frame: Frame) => void} */
  #drawFaces(gpu, { part: { shape }, highlights, seeThrough, scale }) {
    const { gl } = gpu;
    gl.depthMask(!seeThrough);
    gpu.use('faces', { colour: paint(METAL, seeThrough ? 0.3 : 1), hatch: 0 });
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(...METAL_OFFSET);
    gl.drawElements(gl.TRIANGLES, shape.triangles.length, gl.UNSIGNED_INT, 0);
    gl.disable(gl.POLYGON_OFFSET_FILL);
    gl.depthMask(false);
    for (const isHidden of seeThrough ? [false] : [false, true]) {
      gl.depthFunc(isHidden ? gl.GREATER : gl.LEQUAL);
      for (const { role, faces } of highlights.lit) {
        const opacity = isHidden ? role.behind : (seeThrough ? role.behind + 0.25 : 1);
        gpu.use('faces', { colour: paint(role.fill, opacity), hatch: role.isHatched ? HATCH * scale : 0 });
        for (const face of opacity > 0 ? faces : []) {
          const [first, count] = shape.faces[face].triangles;
          gl.drawElements(gl.TRIANGLES, 3 * count, gl.UNSIGNED_INT, 3 * first * Uint32Array.BYTES_PER_ELEMENT);
        }
      }
    }
  }

  /** @type {(gpu: Gpu, frame: Frame) => void} The edges of lit faces show through the part. */
  #drawEdges(gpu, { part: { shape, bounds }, highlights, camera, seeThrough }) {
    const { gl } = gpu;
    this.#bind(gpu, 'edges', shape, () => new Batch(gl, [[ATTRIBUTES.place, 3, shape.lines]]));
    gl.disable(gl.DEPTH_TEST);
    const slack = EDGE_SLACK * camera.pixel / bounds.reach;
    gpu.use('edges', { colour: paint(EDGE, 0.95), behind: seeThrough ? 0.25 : 0, slack });
    gl.drawArrays(gl.LINES, 0, shape.lines.length / 3);
    for (const { role, faces } of highlights.lit) {
      gpu.use('edges', { colour: paint(role.line, 0.8), behind: role.isHatched ? 0.18 : 0.45 });
      for (const face of faces) gl.drawArrays(gl.LINES, 2 * shape.faces[face].lines[0], 2 * shape.faces[face].lines[1]);
    }
  }

  /** @type {(gpu: Gpu, frame: Frame) => void} */
  #drawPoints(gpu, { part: { points, bounds }, highlights: { styled }, camera, seeThrough, scale }) {
    const { gl } = gpu;
    if (points.count === 0) return;
    this.#bind(gpu, 'points', styled, () => new Batch(gl, [
      [ATTRIBUTES.place, 3, points.places],
      [ATTRIBUTES.normal, 3, points.normals],
      [ATTRIBUTES.feature, 1, points.features],
      [ATTRIBUTES.style, 4, styled.bytes],
    ], styled.order));
    const spacing = SPACING * bounds.radius / Math.sqrt(points.count) / camera.pixel * gpu.canvas.width / camera.width;
    const disc = clamp(spacing, MIN_DISC * scale, MAX_DISC * scale);
    const isBold = styled.largeCount <= MAX_BOLD;
    const isSparse = points.count <= MAX_SPARSE;
    const isAnyColoured = styled.groups.get(STYLES.unjudged)?.length !== points.count;
    gpu.use('points', {
      sizes: [disc, Math.max(2.1 * disc, (isBold ? MIN_BOLD_OUT : MIN_OUT) * scale)],
      rim: scale,
      edgeDepth: EDGE_DEPTH * bounds.radius / bounds.reach,
      ghosts: [isSparse ? 0.3 : 0, isBold ? 1 : 0.25],
      speck: isSparse || !isAnyColoured ? 1 : 0.3,
      seeThrough: Number(seeThrough),
    });
    gl.drawElements(gl.POINTS, points.count, gl.UNSIGNED_INT, 0);

    // The large ones that are seen come once more, over those that show through.
    const first = points.count - styled.largeCount;
    gpu.use('points', { ghosts: [0, 0] });
    gl.drawElements(gl.POINTS, styled.largeCount, gl.UNSIGNED_INT, first * Uint32Array.BYTES_PER_ELEMENT);
  }
}
