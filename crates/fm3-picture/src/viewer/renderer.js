// Draws the plain edges and nodes, over a clear ground, with WebGL 2.

import { HUE, OPAQUE } from "./colours.js";
import { MARK } from "./scene.js";
import { compile, EDGE_SHADERS, MARK_SHADERS } from "./shaders.js";
/** @import { Camera } from "./camera.js" */
/** @import { Look } from "./look.js" */

/** Firefox refuses a call of over 30 million vertices (`webgl.max-vert-ids-per-draw`). */
const VERTICES_PER_CALL = 1 << 20;

/** A program, with a buffer of floats and a buffer of colours. */
class Layer {
  /**
   * @param {WebGL2RenderingContext} gl
   * @param {string[]} shaders
   * @param {number[][]} sizes For each buffer, those of the attributes that are interleaved in it.
   */
  constructor(gl, shaders, sizes, divisor) {
    this.gl = gl;
    this.program = compile(gl, shaders);
    this.array = gl.createVertexArray();
    this.buffers = sizes.map(() => gl.createBuffer());
    this.sizes = sizes;
    this.divisor = divisor;
  }

  /** @param {number} buffer @param {Float32Array | Uint32Array} data @param {number} [word] */
  write(buffer, data, word) {
    const { gl } = this;
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffers[buffer]);
    if (word === undefined) gl.bufferData(gl.ARRAY_BUFFER, data, gl.DYNAMIC_DRAW);
    else gl.bufferSubData(gl.ARRAY_BUFFER, 4 * word, data);
  }

  /** Makes the next call start at the vertex or instance `first`. */
  seek(first) {
    const { gl } = this;
    let location = 0;
    this.sizes.forEach((sizes, buffer) => {
      const [type, bytes] = buffer === 0 ? [gl.FLOAT, 4] : [gl.UNSIGNED_BYTE, 1];
      const stride = bytes * sizes.reduce((a, b) => a + b);
      let offset = first * stride;
      gl.bindBuffer(gl.ARRAY_BUFFER, this.buffers[buffer]);
      for (const size of sizes) {
        gl.enableVertexAttribArray(location);
        gl.vertexAttribPointer(location, size, type, true, stride, offset);
        gl.vertexAttribDivisor(location++, this.divisor);
        offset += bytes * size;
      }
    });
  }

  /** @param {Camera} camera @param {number} opacity @param {number} count */
  draw(camera, opacity, count) {
    const { gl } = this;
    const uniform = (name) => gl.getUniformLocation(this.program, name);
    gl.useProgram(this.program);
    gl.bindVertexArray(this.array);
    gl.uniform2fv(uniform("centre"), camera.centre);
    gl.uniform2f(uniform("window"), innerWidth, innerHeight);
    gl.uniform1f(uniform("zoom"), camera.zoom);
    gl.uniform1f(uniform("dotRadius"), camera.dotRadius);
    gl.uniform1f(uniform("opacity"), opacity);
    const batch = VERTICES_PER_CALL / (this.divisor ? 4 : 1);
    for (let first = 0; first < count; first += batch) {
      const length = Math.min(batch, count - first);
      this.seek(first);
      if (this.divisor) gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, length);
      else gl.drawArrays(gl.LINES, 0, length);
    }
  }
}

export class Renderer {
  /** @param {WebGL2RenderingContext} gl @param {Look} look */
  constructor(gl, look) {
    this.gl = gl;
    this.look = look;
    const markSizes = [
      [4, 1],
      [4, 4],
    ];
    this.edges = new Layer(gl, EDGE_SHADERS, [[2], [4]], 0);
    this.marks = new Layer(gl, MARK_SHADERS, markSizes, 1);
    gl.enable(gl.BLEND);
    gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.placeAll();
  }

  placeAll() {
    const [{ marks }, { edges }] = [this.look, this.look.scene];
    const positions = new Float32Array(2 * edges.length);
    for (let end = 0; end < edges.length; end++) {
      positions[2 * end] = marks[MARK * edges[end]];
      positions[2 * end + 1] = marks[MARK * edges[end] + 1];
    }
    this.edges.write(0, positions);
    this.restyle();
  }

  /** @param {number} node */
  place(node) {
    const at = Float32Array.from(this.look.position(node));
    this.marks.write(0, at, MARK * node);
    for (const end of this.look.scene.endsAt(node)) this.edges.write(0, at, 2 * end);
  }

  /** Takes up new colours, sizes and filters. What is hidden becomes transparent. */
  restyle() {
    const { marks, colours, shown, isRecoloured, theme, scene } = this.look;
    const { edges } = scene;
    const inks = new Uint32Array(edges.length);
    for (let end = 0; end < edges.length; end++) {
      if (!shown[edges[end]] || !shown[edges[end ^ 1]]) continue;
      const drawn = theme.edgeColours[end >> 1];
      inks[end] = isRecoloured ? (drawn & OPAQUE) | (colours[2 * edges[end]] & HUE) : drawn;
    }
    const fills = colours.map((colour, k) => (shown[k >> 1] ? colour | OPAQUE : 0));
    this.edges.write(1, inks);
    this.marks.write(0, marks);
    this.marks.write(1, fills);
  }

  /** @param {Camera} camera */
  draw(camera) {
    const [{ gl }, { scene, theme }] = [this, this.look];
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT);
    // Lines are one device pixel wide, and thin out as the drawing grows.
    const opacity = theme.edgeOpacity * (camera.zoom * devicePixelRatio) ** 0.6;
    const count = theme.edgeColours.length > 0 ? scene.edges.length : 0;
    this.edges.draw(camera, Math.min(Math.max(opacity, 0.02), 0.85), count);
    this.marks.draw(camera, 1, scene.count);
  }
}
