// The WebGL programs for plain edges and for marks.

const PROJECT = `#version 300 es
uniform vec2 centre, window;
uniform float zoom;
vec4 project(vec2 at, vec2 offset) {
  return vec4(((at - centre) * zoom + offset) / window * vec2(2, -2), 0, 1);
}`;

export const EDGE_SHADERS = [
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
export const MARK_SHADERS = [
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
    gl_Position = shape < -2.5 || fillColour.a == 0.0 ? vec4(2, 2, 0, 1) : project(box.xy, offset);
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

/** @param {WebGL2RenderingContext} gl @param {string[]} sources */
export function compile(gl, [vertex, fragment]) {
  const program = gl.createProgram();
  const head = "#version 300 es\nprecision highp float;\nout vec4 pixel;\n";
  for (const { type, source } of [
    { type: gl.VERTEX_SHADER, source: vertex },
    { type: gl.FRAGMENT_SHADER, source: head + fragment },
  ]) {
    const shader = /** @type {WebGLShader} */ (gl.createShader(type));
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS))
    throw Error(`${gl.getProgramInfoLog(program)}`);
  return program;
}
