// The one WebGL context that all views draw with. A browser allows only a few, and the page stays open for weeks.
import { make } from './dom.js';
import { PROGRAMS } from './shaders.js';

export class Gpu {
  /** @type {Gpu | null} */
  static #shared = null;

  /** A context that was lost is replaced by a new one. Null where the browser gives none. */
  static current() {
    if (!Gpu.#shared || Gpu.#shared.gl.isContextLost()) {
      const gl = make('canvas').getContext('webgl2');
      Gpu.#shared = gl && new Gpu(gl);
    }
    return Gpu.#shared?.isLinked ? Gpu.#shared : null;
  }

  /** @type {Map<string, WebGLProgram>} */
  #programs = new Map();

  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.gl = gl;
    this.canvas = /** @type {HTMLCanvasElement} */ (gl.canvas);
    for (const [name, sources] of Object.entries(PROGRAMS)) this.#programs.set(name, this.#link(sources));
    this.isLinked = [...this.#programs.values()].every((program) => gl.getProgramParameter(program, gl.LINK_STATUS));

    /** Where the program `nearest` draws. */
    this.offscreen = gl.createFramebuffer();
    this.nearest = gl.createTexture();
    this.depth = gl.createRenderbuffer();
    this.resize(1, 1);
  }

  /** @param {string[]} sources */
  #link(sources) {
    const { gl } = this;
    const program = gl.createProgram();
    [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((stage, i) => {
      const shader = gl.createShader(stage);
      if (!shader) return;
      gl.shaderSource(shader, sources[i]);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      if (gl.getShaderParameter(shader, gl.COMPILE_STATUS) === false) console.error(gl.getShaderInfoLog(shader));
    });
    gl.linkProgram(program);
    return program;
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    const { gl, canvas } = this;
    if (canvas.width === width && canvas.height === height) return;
    Object.assign(canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.bindTexture(gl.TEXTURE_2D, this.nearest);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RG32I, width, height, 0, gl.RG_INTEGER, gl.INT, null);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.bindRenderbuffer(gl.RENDERBUFFER, this.depth);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT24, width, height);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.offscreen);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.nearest, 0);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, this.depth);
  }

  /**
   * Chooses a program, and sets those of its uniforms that are given: a number, a vector, or a matrix of 9 or 16.
   * @param {keyof typeof PROGRAMS} name
   * @param {Record<string, number | number[]>} uniforms
   */
  use(name, uniforms) {
    const { gl } = this;
    const program = /** @type {WebGLProgram} */ (this.#programs.get(name));
    gl.useProgram(program);
    for (const [key, value] of Object.entries(uniforms)) {
      const location = gl.getUniformLocation(program, key);
      if (typeof value === 'number') gl.uniform1f(location, value);
      else if (value.length === 2) gl.uniform2fv(location, value);
      else if (value.length === 4) gl.uniform4fv(location, value);
      else if (value.length === 9) gl.uniformMatrix3fv(location, false, value);
      else gl.uniformMatrix4fv(location, false, value);
    }
  }
}

/** Arrays on the graphics card, which are drawn together and freed together. */
export class Batch {
  /** @type {WebGLBuffer[]} */
  #buffers = [];

  /**
   * @param {WebGL2RenderingContext} gl
   * @param {[location: number, perVertex: number, values: Float32Array | Int32Array | Int8Array | Uint8Array][]} attributes
   *   Signed bytes are scaled to ±1.
   * @param {Uint32Array} [indices]
   */
  constructor(gl, attributes, indices) {
    this.gl = gl;
    this.layout = gl.createVertexArray();
    this.bind();
    for (const [location, perVertex, values] of attributes) {
      this.#upload(gl.ARRAY_BUFFER, values);
      const type = { Float32Array: gl.FLOAT, Int32Array: gl.INT, Int8Array: gl.BYTE, Uint8Array: gl.UNSIGNED_BYTE };
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, perVertex, type[values[Symbol.toStringTag]], values instanceof Int8Array, 0, 0);
    }
    if (indices) this.#upload(gl.ELEMENT_ARRAY_BUFFER, indices);
  }

  /** @type {(target: number, values: ArrayBufferView) => void} */
  #upload(target, values) {
    const buffer = this.gl.createBuffer();
    this.#buffers.push(buffer);
    this.gl.bindBuffer(target, buffer);
    this.gl.bufferData(target, values, this.gl.STATIC_DRAW);
  }

  bind() {
    this.gl.bindVertexArray(this.layout);
  }

  free() {
    this.gl.deleteVertexArray(this.layout);
    for (const buffer of this.#buffers) this.gl.deleteBuffer(buffer);
  }
}
