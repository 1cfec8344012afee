// Random effects of several steps. Each pass is written twice: in GLSL, and in JavaScript for step-model.mjs.
import { seededRandom } from '../support/index.mjs';
import { stage } from './probe.mjs';
import { FORMAT_NAMES } from './step-model.mjs';

const SOURCE = `
uniform float gain = 1.0;
uniform vec2 offset = vec2(0.25, -1.5);
uniform sampler2D _Other;
uniform sampler2D _A; // The other targets go undeclared.

vec4 pattern(vec2 uv) {
  float stripes = fract(dot(gl_FragCoord.xy, vec2(0.375, 0.25)) + 0.03125);
  return vec4(uv.x, gl_FragCoord.y / _ScreenParams.y, stripes, _Time.y + uv.y) * gain - 0.125;
}

vec4 shift(vec2 uv) {
  vec4 value = tex2D(_MainTex, uv + offset * _MainTex_TexelSize.xy) * gain;
#ifdef REVERSE
  value = value.abgr;
#endif
  return value;
}

vec4 blend(vec2 uv) {
  return 0.5 * tex2D(_MainTex, uv) + 0.5 * tex2D(_Other, uv + offset * _Other_TexelSize.xy);
}

vec4 gather(vec2 uv) {
  return 0.5 * tex2D(_A, uv) + 0.375 * tex2D(_B, uv + _B_TexelSize.xy) + 0.25 * tex2D(_C, uv.yx);
}

vec4 holes(vec2 uv) {
  if (fract((gl_FragCoord.x + 2.0 * gl_FragCoord.y) / 3.0) < 0.3) discard;
  return 0.5 * (tex2D(_MainTex, uv) + pattern(uv));
}

vec4 two(vec2 uv, out vec4 second) {
  second = holes(uv);
  return tex2D(_Other, uv).gbar;
}

void three(vec2 uv, out vec4 first, out vec4 second, out vec4 third) {
  first = gather(uv);
  second = pattern(uv);
  third = tex2D(_MainTex, uv.yx);
}`;

export const DEFAULTS = { gain: 1, offset: [0.25, -1.5] };

const fract = (value) => value - Math.floor(value);
const moved = (uv, texels, texelSize) => uv.map((value, axis) => value + texels[axis] * texelSize[axis]);
/** The sum of `[weight, vec4]` terms. */
const weigh = (...terms) => [0, 1, 2, 3].map((c) => terms.reduce((sum, [weight, value]) => sum + weight * value[c], 0));

function pattern({ gain, screen, time }, [u, v], [x, y]) {
  const stripes = fract(0.375 * x + 0.25 * y + 0.03125);
  return [[u, y / screen[1], stripes, time + v].map((value) => value * gain - 0.125)];
}

function shift({ sample, texelSize, offset, gain, keywords }, uv) {
  const value = weigh([gain, sample('_MainTex', moved(uv, offset, texelSize('_MainTex')))]);
  return [keywords.includes('REVERSE') ? value.toReversed() : value];
}

function blend({ sample, texelSize, offset }, uv) {
  return [weigh([0.5, sample('_MainTex', uv)], [0.5, sample('_Other', moved(uv, offset, texelSize('_Other')))])];
}

function gather({ sample, texelSize }, uv) {
  const b = sample('_B', moved(uv, [1, 1], texelSize('_B')));
  return [weigh([0.5, sample('_A', uv)], [0.375, b], [0.25, sample('_C', uv.toReversed())])];
}

function holes(shader, uv, [x, y]) {
  if (fract((x + 2 * y) / 3) < 0.3) return null;
  return [weigh([0.5, shader.sample('_MainTex', uv)], [0.5, pattern(shader, uv, [x, y])[0]])];
}

function two(shader, uv, fragCoord) {
  const second = holes(shader, uv, fragCoord);
  const [r, g, b, a] = shader.sample('_Other', uv);
  return second && [[g, b, a, r], ...second];
}

function three(shader, uv, fragCoord) {
  return [...gather(shader, uv), ...pattern(shader, uv, fragCoord), shader.sample('_MainTex', uv.toReversed())];
}

export const PASSES = { pattern, shift, blend, gather, holes, two, three };
const OUTPUT_COUNTS = { two: 2, three: 3 };
const TARGET_NAMES = ['_A', '_B', '_C'];
const READABLE = [...TARGET_NAMES, '$source'];

function randomEffect(random, name) {
  const maybe = (probability, keys) => (random.chance(probability) ? keys : {});
  const randomParams = () => ({
    ...maybe(0.5, { gain: random.range(0.5, 1.5) }),
    ...maybe(0.5, { offset: random.vector(-2, 2, 2) }),
  });

  // Targets often share a scale, so that a step can write several of them.
  const scales = [1, 1, 0.5, 0.5, 0.3, 1.5, 0.01];
  const commonScale = random.pick(scales);
  const randomTarget = () => ({
    scale: random.chance(0.65) ? commonScale : random.pick(scales),
    format: random.pick(FORMAT_NAMES),
    ...maybe(0.4, { filter: 'Point' }),
    ...maybe(0.4, { history: true }),
  });
  const targets = Object.fromEntries(TARGET_NAMES.map((target) => [target, randomTarget()]));
  const writable = [...TARGET_NAMES, '$destination'];
  const scaleOf = (target) => targets[target]?.scale ?? 1;

  function randomStep(first, passes = Object.keys(PASSES)) {
    const others = writable.filter((target) => target !== first && scaleOf(target) === scaleOf(first));
    if (random.chance(0.5)) others.reverse();
    const pass = random.pick(passes.filter((each) => (OUTPUT_COUNTS[each] ?? 1) <= others.length + 1));
    return {
      pass,
      from: random.pick(READABLE),
      to: pass in OUTPUT_COUNTS ? [first, ...others].slice(0, OUTPUT_COUNTS[pass]) : first,
      params: randomParams(),
      ...maybe(0.5, { textures: { _Other: random.pick(READABLE) } }),
      ...maybe(pass === 'shift' ? 0.4 : 0, { keywords: ['REVERSE'] }),
    };
  }

  const steps = [
    randomStep(random.pick(TARGET_NAMES), ['pattern', 'holes']),
    ...Array.from({ length: random.int(2, 5) }, () => randomStep(random.pick(writable))),
  ];
  if (random.chance(0.8)) steps.push(randomStep('$destination'));
  return { name, source: SOURCE, targets, steps, params: randomParams(), textures: { _Other: random.pick(READABLE) } };
}

/** An empty scene of an odd size, whose camera has two random effects. */
export function randomEffectScene(seed) {
  const random = seededRandom(seed);
  const camera = {
    backgroundColor: random.vector(0, 1, 4),
    allowHDR: random.chance(0.5),
    effects: ['first', 'second'].map((name) => randomEffect(random, name)),
  };
  return stage(camera, [], { width: random.int(9, 16), height: random.int(5, 12) });
}
