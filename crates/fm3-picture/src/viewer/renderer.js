// Draws the plain edges and nodes, over a clear ground, with WebGL 2. The buffers are filled once.

import { MARK } from "./scene.js";

const PROJECT = `#version 300 es
uniform vec2 centre, window;
uniform float zoom;
vec4 project(vec2 at, vec2 offset) {
  return vec4(((at - centre) * zoom + offset) / window * vec2(2, -2), 0, 1);
}`;

const EDGE_SHADERS = [
  `${PROJECT}
  uniform float opacity;
  layout(location = 0) in vec2 at;
  layout(location = 1) in vec4 colour;
  out vec4 ink;
  void main() {
    gl_Position = project(at, vec2(0));
    ink = vec4(colour.rgb, colour.a * opacity);
  }`,
  `in vec4 ink;
  void main() { pixel = ink; }`,
];

// The same distances to the rim as in mark.rs. A mark below one pixel fades instead of shrinking.
const MARK_SHADERS = [
  `${PROJECT}
  uniform float dotRadius, opacity;
  layout(location = 0) in vec4 box;
  layout(location = 1) in float shape;
  layout(location = 2) in vec4 fillColour;
  layout(location = 3) in vec4 outlineColour;
  out vec2 offset;
  flat out vec2 size;
  flat out float radius;
  flat out vec4 fill, outline;
  void main() {
    vec2 exact = box.zw * (shape < -1.5 ? dotRadius : zoom);
    size = max(exact, 0.8);
    radius = shape * zoom;
    offset = (vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0) * (size + 0.5);
    fill = vec4(fillColour.rgb, opacity * clamp(exact.x / 0.8, 0.3, 1.0));
    outline = outlineColour;
    gl_Position = shape < -2.5 ? vec4(2, 2, 0, 1) : project(box.xy, offset);
  }`,
  `in vec2 offset;
  flat in vec2 size;
  flat in float radius;
  flat in vec4 fill, outline;
  void main() {
    vec2 corner = abs(offset) - size + radius;
    float level = max(length(offset / size), 1e-4);
    float rim = radius < 0.0
      ? level * (level - 1.0) / max(length(offset / (size * size)), 1e-9)
      : length(max(corner, 0.0)) + min(max(corner.x, corner.y), 0.0) - radius;
    float width = clamp(0.25 * (min(size.x, size.y) - 1.5), 0.0, 1.25);
    float cover = clamp(0.5 - rim, 1e-4, 1.0);
    float core = clamp((0.5 - rim - width) / cover, 0.0, 1.0);
    pixel = vec4(mix(outline.rgb, fill.rgb, core), fill.a * cover);
  }`,
];

function link(gl, [vertex, fragment]) {
  const program = gl.createProgram();
  const head = "#version 300 es\nprecision highp float;\nout vec4 pixel;\n";
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, head + fragment],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw Error(gl.getProgramInfoLog(program));
  return program;
}

/** `buffers` pairs each array with the sizes of the attributes that are interleaved in it. */
function vertexArray(gl, buffers, divisor) {
  const array = gl.createVertexArray();
  gl.bindVertexArray(array);
  let location = 0;
  for (const [data, sizes] of buffers) {
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, data, gl.STATIC_DRAW);
    const bytes = data.BYTES_PER_ELEMENT;
    const stride = bytes * sizes.reduce((a, b) => a + b);
    const type = bytes === 1 ? gl.UNSIGNED_BYTE : gl.FLOAT;
    let offset = 0;
    for (const size of sizes) {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, size, type, true, stride, offset);
      gl.vertexAttribDivisor(location++, divisor);
      offset += bytes * size;
    }
  }
  return array;
}

function edgeBuffers({ edges, edgeColours, marks }) {
  const positions = new Float32Array(2 * edges.length);
  const colours = new Uint32Array(edges.length);
  const colourOf = new Uint32Array(edgeColours.buffer);
  edges.forEach((node, end) => {
    positions[2 * end] = marks[MARK * node];
    positions[2 * end + 1] = marks[MARK * node + 1];
    colours[end] = colourOf[end >> 1];
  });
  return [
    [positions, [2]],
    [new Uint8Array(colours.buffer), [4]],
  ];
}

export class Renderer {
  constructor(gl, scene) {
    this.gl = gl;
    this.scene = scene;
    this.edges = [link(gl, EDGE_SHADERS), vertexArray(gl, edgeBuffers(scene), 0)];
    const marks = [
      [scene.marks, [4, 1]],
      [scene.markColours, [4, 4]],
    ];
    this.marks = [link(gl, MARK_SHADERS), vertexArray(gl, marks, 1)];
    gl.enable(gl.BLEND);
    gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }

  #use([program, array], camera, opacity) {
    const { gl } = this;
    const uniform = (name) => gl.getUniformLocation(program, name);
    gl.useProgram(program);
    gl.bindVertexArray(array);
    gl.uniform2fv(uniform("centre"), camera.centre);
    gl.uniform2f(uniform("window"), innerWidth, innerHeight);
    gl.uniform1f(uniform("zoom"), camera.zoom);
    gl.uniform1f(uniform("dotRadius"), camera.dotRadius);
    gl.uniform1f(uniform("opacity"), opacity);
  }

  draw(camera) {
    const { gl, scene } = this;
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT);
    // Lines are one device pixel wide, and thin out as the drawing grows.
    const opacity = scene.edgeOpacity * (camera.zoom * devicePixelRatio) ** 0.6;
    this.#use(this.edges, camera, Math.min(Math.max(opacity, 0.02), 0.85));
    gl.drawArrays(gl.LINES, 0, scene.edges.length);
    this.#use(this.marks, camera, 1);
    gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, scene.count);
  }
}
