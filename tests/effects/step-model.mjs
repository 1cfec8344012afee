// The steps of an effect, worked out on the CPU.
//
// A GPU may round a half float either way, and may take either texel where a point sample falls between two. So the
// model runs twice: with `lean` −1 it makes each such choice downward, and with +1 upward. No pass gives less for a
// greater input, so the GPU's value lies between the two runs, however many steps and frames it has been through.
import assert from 'node:assert/strict';
import { halfStep } from '../reference/index.mjs';

export const LEANS = [-1, 1];

/** What single precision can add to a pass's result, and to a place in a texture, in texels. */
const ARITHMETIC_ERROR = 1e-5;
const PLACE_ERROR = 1e-4;
/** What a filter's fixed-point weights can add to a sample. */
const FILTER_ERROR = 1e-3;

const FORMATS = {
  ARGB32: { channels: 4, type: 'byte' },
  ARGBHalf: { channels: 4, type: 'half' },
  ARGBFloat: { channels: 4, type: 'float' },
  RHalf: { channels: 1, type: 'half' },
  RFloat: { channels: 1, type: 'float' },
  RGHalf: { channels: 2, type: 'half' },
};
export const FORMAT_NAMES = Object.keys(FORMATS);
const ABSENT_CHANNELS = [0, 0, 0, 1];

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const modulo = (value, period) => ((value % period) + period) % period;

/** The nearest value that a type holds. Between two half floats, the one on the side of `lean`. */
const ROUND = {
  byte: (value) => Math.round(clamp(value, 0, 1) * 255) / 255,
  half: (value, lean) => (lean < 0 ? Math.floor : Math.ceil)(value / halfStep(value)) * halfStep(value),
  float: Math.fround,
};

/** The texel that an index stands for, on a side of `size` texels. */
const WRAP = {
  Clamp: (index, size) => clamp(index, 0, size - 1),
  Repeat: modulo,
  Mirror: (index, size) => Math.min(modulo(index, 2 * size), modulo(-1 - index, 2 * size)),
};

export const hasFloatTargets = (tier) => tier.motion !== 'RGBA8';

/** The type in which a tier stores a format. */
function typeOn(tier, format) {
  if (!hasFloatTargets(tier)) return 'byte';
  const { type } = FORMATS[format];
  return type === 'float' && tier.halfOnly ? 'half' : type;
}

/** A texture: `texels` has four numbers for each, with the bottom row first. */
export function makeTexture(width, height, texelAt, { filter = 'Bilinear', wrap = 'Clamp' } = {}) {
  const texels = Array.from({ length: width * height }, (_, i) => texelAt(i % width, Math.floor(i / width)));
  return { width, height, texels, filter, wrap };
}

/** The texture of an image from `makeImage`, whose top row comes first. */
export function textureOfImage({ width, height, data }, sampling) {
  const bytesAt = (x, y) => data.subarray(4 * ((height - 1 - y) * width + x)).slice(0, 4);
  return makeTexture(width, height, (x, y) => Array.from(bytesAt(x, y), (byte) => byte / 255), sampling);
}

/** GLSL's texture2D. */
export function sample({ width, height, texels, filter, wrap }, [u, v], lean) {
  const texel = (x, y) => texels[WRAP[wrap](y, height) * width + WRAP[wrap](x, width)];
  if (filter === 'Point') {
    const near = (place) => [Math.floor(place - PLACE_ERROR), Math.floor(place + PLACE_ERROR)];
    const candidates = near(u * width).flatMap((x) => near(v * height).map((y) => texel(x, y)));
    return [0, 1, 2, 3].map((c) => lean * Math.max(...candidates.map((each) => lean * each[c])));
  }
  const [x, y] = [u * width - 0.5, v * height - 0.5];
  const [left, bottom] = [Math.floor(x), Math.floor(y)];
  const mix = (a, b, t) => a.map((value, c) => value + (b[c] - value) * t);
  const row = (index) => mix(texel(left, index), texel(left + 1, index), x - left);
  return mix(row(bottom), row(bottom + 1), y - bottom).map((value) => value + lean * FILTER_ERROR);
}

/** What a target holds once `value` has been written to it. */
export function store({ channels, type }, value, lean) {
  const rounded = (c) => ROUND[type](value[c] + lean * ARITHMETIC_ERROR, lean);
  return ABSENT_CHANNELS.map((absent, c) => (c < channels ? rounded(c) : absent));
}

/** A target as a frame finds it: zeros. */
function emptyTarget({ scale = 1, format = 'ARGB32', filter = 'Bilinear' }, screen, tier) {
  const [width, height] = screen.map((side) => Math.max(1, Math.round(side * scale)));
  const [{ channels }, type] = [FORMATS[format], typeOn(tier, format)];
  const zeros = ABSENT_CHANNELS.map((absent, c) => (c < channels ? 0 : absent));
  const sampling = { filter: tier.unfiltered?.includes(type) ? 'Point' : filter };
  return { ...makeTexture(width, height, () => zeros, sampling), channels, type };
}

/** Runs a step. `images` has the effect's targets, `$source` and `$destination`. Returns the ones that it wrote. */
function runStep(effect, step, images, { passes, defaults, screen, time, lean }) {
  const outputs = [step.to ?? '$destination'].flat();
  const bound = { _MainTex: step.from ?? '$source', ...effect.textures, ...step.textures };
  const textureOf = (sampler) => images[bound[sampler] ?? sampler];
  const shader = {
    ...defaults,
    ...effect.params,
    ...step.params,
    keywords: [...(effect.keywords ?? []), ...(step.keywords ?? [])],
    screen,
    time,
    sample: (sampler, uv) => sample(textureOf(sampler), uv, lean),
    texelSize: (sampler) => [1 / textureOf(sampler).width, 1 / textureOf(sampler).height],
  };

  const { width, height } = images[outputs[0]];
  const { texels: results } = makeTexture(width, height, (x, y) => {
    const fragCoord = [x + 0.5, y + 0.5];
    return passes[step.pass](shader, [fragCoord[0] / width, fragCoord[1] / height], fragCoord);
  });
  const written = outputs.map((name, output) => {
    const target = images[name];
    const texels = target.texels.map((old, i) => (results[i] ? store(target, results[i][output], lean) : old));
    return [name, { ...target, texels }];
  });
  return Object.fromEntries(written);
}

/**
 * The effects of a camera that sees only its background. `passes` maps a pass's name to a function of
 * `(shader, uv, fragCoord)` that returns a value for each output, or null to discard; `defaults` are their params.
 *
 * Returns a function that draws a frame, and gives each effect's images by name.
 */
export function modelCamera({ width, height, cameras: [camera] }, { passes, defaults, tier, lean }) {
  const screen = [width, height];
  const hdrFormat = tier.unfiltered?.includes('half') ? 'ARGB32' : 'ARGBHalf';
  const colorTarget = (isHdr) => emptyTarget({ format: isHdr ? hdrFormat : 'ARGB32' }, screen, tier);
  let lastFrame = [];

  return ({ time, keepsHistory }) => {
    let source = colorTarget(camera.allowHDR);
    source.texels.fill(store(source, camera.backgroundColor, lean));

    lastFrame = camera.effects.map((effect, index) => {
      const isLast = index === camera.effects.length - 1;
      const images = { $source: source, $destination: colorTarget(camera.allowHDR && !isLast) };
      for (const [name, target] of Object.entries(effect.targets)) {
        images[name] = target.history && keepsHistory ? lastFrame[index][name] : emptyTarget(target, screen, tier);
      }
      for (const step of effect.steps) {
        Object.assign(images, runStep(effect, step, images, { passes, defaults, screen, time, lean }));
      }
      if (!effect.steps.some(({ to = '$destination' }) => [to].flat().includes('$destination'))) {
        images.$destination.texels = source.texels.map((texel) => store(images.$destination, texel, lean));
      }
      source = images.$destination;
      return images;
    });
    return lastFrame;
  };
}

/** Holds what `read` gave, floats or bytes, between a texture for each of LEANS. Returns the mean gap between those. */
export function assertBetween({ width, height, channels, data }, [low, high], label) {
  assert.deepEqual([width, height, channels], [low.width, low.height, 4], `${label}: size`);
  const unit = data instanceof Uint8Array ? 255 : 1;
  let gaps = 0;
  data.forEach((stored, i) => {
    const [x, y, c] = [(i >> 2) % width, height - 1 - Math.floor((i >> 2) / width), i % 4];
    const [least, most] = [low, high].map(({ texels }) => texels[y * width + x][c]);
    const value = stored / unit;
    if (!(value >= least - ARITHMETIC_ERROR && value <= most + ARITHMETIC_ERROR)) {
      assert.fail(`${label}: channel ${c} at (${x}, ${y}) from the bottom left is ${value}, not ${least} to ${most}`);
    }
    gaps += most - least;
  });
  return gaps / data.length;
}
