// A few passes that worked cases are built from. Tests that share this GLSL also share the driver's machine code.
import { TIERS } from '../support/index.mjs';
import { pixel, stage } from './probe.mjs';

const SOURCE = `
uniform vec4 value;
uniform vec4 times = vec4(1.0);
vec4 fill(vec2 uv) { return value; }
vec4 add(vec2 uv) { return tex2D(_MainTex, uv) * times + value; }
vec4 place(vec2 uv) { return vec4(floor(gl_FragCoord.xy), _MainTex_TexelSize.zw) / 255.0; }`;

/** Options of `describeTiers` for what does not depend on a tier's formats: one tier of each WebGL version. */
export const EACH_WEBGL = { tiers: process.env.CAMTEX_TIER ? TIERS : [TIERS[0], TIERS.at(-1)] };

/** Four bytes, as a shader's values. */
export const fromBytes = (...bytes) => bytes.map((byte) => byte / 255);
export const toBytes = (values) => values.map((value) => Math.round(value * 255));

export const kit = (name, steps, rest = {}) => ({ name, source: SOURCE, steps, ...rest });
export const fill = (value, rest = {}) => ({ pass: 'fill', params: { value }, ...rest });
export const add = (value, rest = {}) => ({ pass: 'add', params: { value }, ...rest });
export const multiply = (times, rest = {}) => ({ pass: 'add', params: { times: Array(4).fill(times) }, ...rest });
export const copy = (from, to) => ({ pass: 'add', from, to });

/** Its result's red byte counts the frames since its history began. */
export const counter = (name = 'counter') =>
  kit(name, [{ pass: 'add', from: '_Count', to: '_Count' }, add([0, 0, 0, 0], { from: '_Count' })], {
    params: { value: fromBytes(1, 0, 0, 0) },
    targets: { _Count: { history: true } },
  });

/** A scene of 16 × 8 pixels with these effects. */
export const smallStage = (effects, cameraKeys = {}, objects = []) =>
  stage({ effects, ...cameraKeys }, objects, { width: 16, height: 8 });

/** The top left pixel of the colour image, or of what `options` name. */
export const firstPixel = async (renderer, options) => pixel(await renderer.read('color', options), 0, 0);

/** Loads `scene` unless it is null, renders, and returns `info()`. */
export const draw = async (renderer, scene, options = {}) => (await renderer.frame(scene, options, [])).info;
