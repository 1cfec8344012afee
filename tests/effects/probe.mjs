// Gets numbers out of shaders, and builds the small scenes that the effect tests share.
import assert from 'node:assert/strict';

/** `vec4 report(float)`: 24 bits of the value in RGB, and its sign and exponent in alpha. */
export const REPORT = `
vec4 report(float value) {
  float exponent = floor(log2(max(abs(value), 1e-18))) + 2.0;
  float bits = floor(abs(value) * exp2(24.0 - exponent));
  vec3 bytes = mod(floor(bits / vec3(65536.0, 256.0, 1.0)), 256.0);
  return vec4(bytes, exponent + 64.0 + (value < 0.0 ? 128.0 : 0.0)) / 255.0;
}`;

/** The numbers that `report` wrote into a colour image. */
export function reported({ width, height, data }) {
  const numbers = Float64Array.from({ length: width * height }, (_, i) => {
    const [r, g, b, a] = data.subarray(4 * i, 4 * i + 4);
    return (a & 128 ? -1 : 1) * (r * 65536 + g * 256 + b) * 2 ** ((a & 127) - 64 - 24);
  });
  return { width, height, channels: 1, data: numbers };
}

export const effect = (name, body, rest = {}) => ({ name, source: `vec4 effect(vec2 uv) { ${body} }`, ...rest });

/** A camera at the origin that looks along +Z, and asks for no texture. */
export const camera = (keys = {}) => ({
  position: [0, 0, 0],
  nearClipPlane: 0.5,
  farClipPlane: 50,
  depthTextureMode: [],
  backgroundColor: [0, 0, 0, 1],
  ...keys,
});

export const stage = (cameraKeys, objects = [], rest = {}) => ({
  width: 64,
  height: 48,
  cameras: [camera(cameraKeys)],
  objects,
  ...rest,
});

/** `scene` with other effects on its last camera. */
export const withEffects = (scene, ...effects) => ({
  ...scene,
  cameras: scene.cameras.map((each, i, all) => (i === all.length - 1 ? { ...each, effects } : each)),
});

/** A flat colour that is still in all three textures. */
export const paint = (color) => ({ shader: 'Paint', color });
export const PAINT = { Paint: { renderType: 'Opaque', shadowCaster: true, lit: false } };

export const quad = (position, scale, keys = {}) => ({ mesh: 'Quad', position, scale, ...keys });

/** Every way that depth is stored. At eye depth 5 each sees 2.887 units above the axis. */
export const VIEWS = [false, true].flatMap((orthographic) =>
  [false, true].map((reversedZ) => ({
    title: `${orthographic ? 'orthographic' : 'perspective'}${reversedZ ? ', reversed Z' : ''}`,
    lens: { orthographic, orthographicSize: 5 * Math.tan(Math.PI / 6) },
    orthographic,
    reversedZ,
  })),
);

/** The view-space x and y of a pixel's centre at an eye depth, for a camera of VIEWS. */
export function viewXY({ orthographic }, { width, height }, x, y, eyeDepth) {
  const half = (orthographic ? 5 : eyeDepth) * Math.tan(Math.PI / 6);
  return [((2 * x + 1 - width) / height) * half, ((height - 2 * y - 1) / height) * half];
}

export const colorOf = async (renderer, scene, options = {}) => (await renderer.frame(scene, options, ['color'])).color;

export const pixel = ({ width, channels, data }, x, y) => [
  ...data.subarray((y * width + x) * channels, (y * width + x + 1) * channels),
];

export const everyPixel = ({ width, height }) =>
  Array.from({ length: width * height }, (_, i) => [i % width, Math.floor(i / width)]);

/** The value of a float expression of `uv` at every pixel. */
export async function field(renderer, scene, expression, options) {
  const source = `${REPORT}\nvec4 effect(vec2 uv) { return report(${expression}); }`;
  return reported(await colorOf(renderer, withEffects(scene, { name: 'probe', source }), options));
}

export function assertNear(actual, expected, tolerance, what = 'value') {
  const [got, wanted] = [actual, expected].map((value) => [value].flat());
  assert.ok(
    got.length === wanted.length && got.every((value, i) => Math.abs(value - wanted[i]) <= tolerance),
    `${what} is ${got}, not within ${tolerance} of ${wanted}`,
  );
}

/**
 * Checks `[expression, expected number or numbers]` pairs on the GPU, one number to a column.
 * Options: `before` (global code), `params`, `tolerance` (relative above 1), and those of `render`.
 */
export async function assertOnGpu(renderer, scene, cases, { before = '', params, tolerance = 2e-5, ...options } = {}) {
  const checks = cases.flatMap(([code, expected]) =>
    Array.isArray(expected) ? expected.map((value, i) => [`(${code})[${i}]`, value]) : [[code, expected]],
  );
  assert.ok(checks.length <= scene.width);
  const lines = checks.map(([code], x) => `if (gl_FragCoord.x < ${x + 1}.0) return report(${code});`);
  const source = [before, REPORT, 'vec4 effect(vec2 uv) {', ...lines, 'return vec4(0.0); }'];
  const { data } = reported(await colorOf(renderer, withEffects(scene, { name: 'probe', source, params }), options));
  checks.forEach(([code, expected], x) => {
    assertNear(data[x], expected, tolerance * Math.max(1, Math.abs(expected)), code);
  });
}
