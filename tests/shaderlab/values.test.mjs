// Values worked out from HLSL's rules, where GLSL's differ or where glslang is no judge.
import assert from 'node:assert/strict';
import { assertNear, assertOnGpu, stage } from '../effects/probe.mjs';
import { describeTiers, makeImage, pngDataUrl } from '../support/index.mjs';
import { TIERS } from '../support/tiers.mjs';
import { valuesOf } from './numbers.mjs';

// A row is `[code, value]`. The code is an expression, or statements that end with a return. Each row runs twice: with
// ONE as the literal 1.0, so that the compiler can work it out, and as a uniform, so that the driver must.

const M = 'float3x3(.1, .2, .3, .4, .5, .6, .7, .8, .9 * ONE)';
const PRODUCT = '(float2x2(.1, .2, .3 * ONE, .4) * float2x2(1, 2, 0, 1))._21';

const BOTH_LANGUAGES = {
  before: '#pragma multi_compile A B\n#define THIRD 1/3\n#define M2 float2x2\n#define GLUE(a, b) a##b',
  rows: [
    ['float x = .9 * ONE; return x * THIRD;', 0.3],
    ['mul(M2(.1, .2, .3 * ONE, .4), float2(1, 0))', [0.1, 0.3]],
    ['float3 e = float3(ONE, 0, 1) == float3(1, 1, 1); return e;', [1, 0, 1]],
    ['((float2x2)(0.5 * ONE))._12', 0.5],
    ['float x = .6 * ONE; return fmod(x += .1, .5);', 0.2],
    ['\n#if defined(A) && !defined(B)\nreturn 1.0;\n#else\nreturn 0.0;\n#endif\n', 1],
    ['round(float4(2.5, 3.5, -2.5, 0.5) * ONE)', [2, 4, -2, 0]],
    ['float xy = 3.0 * ONE; return GLUE(x, y);', 3],
    ['float2(any(float2(ONE, 0) == float2(1, 1)), all(float2(ONE, 0) != float2(1, 1)))', [1, 0]],
    ['(float2(ONE, 0) == float2(1, 1)) * float2(3, 4)', [3, 0]],
    ['mul(float2(1, 2 * ONE), float2(3, 4))', 11],
    ['float4 v = float4(1, 2, 3, 4 * ONE); return float2(float2x2(v)._12, ((float2x2)v)._12);', [2, 2]],
    ['abs(atan2(ceil(-0.25 * ONE), float2(1, -1)))', [0, Math.PI]],
    ['0.5.xx * ONE + 2.xx', [2.5, 2.5]],
  ],
};

const DIALECT_ONLY = [
  [`${M}[0]`, [0.1, 0.4, 0.7]],
  [PRODUCT, 0.3],
  ['vec3(vec3(ONE, 0, 1) == vec3(1, 1, 1))', [0, 0, 0]],
  ['int n = 0; bool b = ONE < 0.0 && ++n > 0; b = ONE > 0.0 || ++n > 0; return n;', 0],
  ['float x = ONE; // a comment ends with its line \\\nx = 2.0;\nreturn x;', 2],
];

const HLSL = {
  'matrices have rows, and * works by component': {
    rows: [
      [`${M}[0]`, [0.1, 0.2, 0.3]],
      [PRODUCT, 0],
      ['float2x2 m = {1, 2, 3, 4 * ONE}; m *= m; return float4(m);', [1, 4, 9, 16]],
      ['float4(float2x2(2, 6, 12, 20) / float2x2(ONE, 2, 3, 4))', [2, 3, 4, 5]],
      [`${M}._13_31_22`, [0.3, 0.7, 0.5]],
      ['float2x2 m = ONE; m._m01_m10 = float2(5, 6); m._11_22 += 1; return float4(m);', [2, 5, 6, 2]],
      ['((float2x2)float4(1, 2, 3, 4 * ONE))[1]', [3, 4]],
      ['float2x2 m = {-1, 2, 0.5 * ONE, -4}; return float4(abs(m)[1], saturate(m)[0]);', [0.5, 4, 0, 1]],
      ['transpose(half2x2(1, 2, 3 * ONE, 4))[0]', [1, 3]],
      [`mul(2 * ONE, ${M})[2]`, [1.4, 1.6, 1.8]],
    ],
  },
  'remainders take the sign of the dividend': {
    rows: [
      ['fmod(float4(5.5, -5.5, 5.5, -5.5) * ONE, float4(2, 2, -2, -2))', [1.5, -1.5, 1.5, -1.5]],
      ['float4(5.5, -5.5, 5.5, -5.5) * ONE % float4(2, 2, -2, -2)', [1.5, -1.5, 1.5, -1.5]],
      ['int4(7, -7, 7, -7) * (int)ONE % int4(3, 3, -3, -3)', [1, -1, 1, -1]],
      ['int4(7, -7, 7, -7) * (int)ONE / int4(2, 2, -2, -2)', [3, -3, -3, 3]],
      ['float x = -7 * ONE; int i = x; x %= 4; i %= 5; return float2(x, i);', [-3, -2]],
      ['float whole; float part = modf(-2.75 * ONE, whole); return float2(part, whole);', [-0.75, -2]],
    ],
  },
  'numbers convert as in HLSL': {
    rows: [
      ['int i = 2.7 * ONE, j = -2.7 * ONE; return float2(i, j);', [2, -2]],
      ['int i = 3, j = 7, k = 1; i *= 1.5 * ONE; j /= 0.5 * ONE; k += -0.5 * ONE; return float3(i, j, k);', [4, 14, 0]],
      ['sign(float3(-2.5, 0, 0.1) * ONE)', [-1, 0, 1]],
      ['float2(sign(3.5 * ONE) / 2, sign(-3 * (int)ONE))', [0, -1]],
      ['float3(1, 2, 3) * float4(2, 3, 4 * ONE, 5)', [2, 6, 12]],
      ['float x = 0; if (0.25 * ONE) x += 1; if (ONE - 1) x += 2; return x;', 1],
      ['float3(1, 2, 3) * ONE < 2.5', [1, 1, 0]],
      ['float4(any(float2(0, ONE)), any(float2(0, 0) * ONE), all(float2(0.5, -ONE)), all(int2(ONE, 0)))', [1, 0, 1, 0]],
      ['bool b = ONE; return float3(b + b, -b, (bool)(2 * ONE) == true);', [2, -1, 1]],
      ['float4(1 / 2 * ONE, ONE / 2, 010, 0x1F)', [0, 0.5, 8, 31]],
      ['float3(max((int)ONE, 1.5), abs(-3 * (int)ONE) / 2, dot(int2(ONE, 2), int2(3, 4)) / 2)', [1.5, 1, 5]],
      ['dot(float3(1, 2, 3) * ONE, 2) + dot(float4(1, 1, 1, 9), float3(ONE, 1, 1))', 15],
      ['float2(-2147483648 * ONE, -3000000000 * ONE) / 1e9', [-2.14748, -3]],
      ['bool yes = ONE, no = !yes; no |= no & yes; return float4(yes & no, yes | no, yes ^ yes, no);', [0, 1, 0, 0]],
      ['lerp(float4(0, 0, 0, 9), float3(2, 4, 6), 0.5 * ONE)', [1, 2, 3]],
    ],
  },
  'calls copy their arguments in and out': {
    before: `
      float scaled(float x, float by = 2, float2 plus = float2(0, 1)) { return x * by + plus.y; }
      void halve(inout float x) { x /= 2; }
      void fill(out float3 v) { v = float3(1.5, 2.5, 3.5); }
      float kind(half x) { return 1; }
      float kind(float x) { return 2; }
      float kind(float3 x) { return 3; }
      float total(float values[3]) { values[0] += values[1]; return values[0] + values[2]; }
      float _Written = 4;
      float next() { return _Written += 1; }`,
    rows: [
      ['float3(scaled(ONE), scaled(ONE, 3), scaled(float2(ONE, 9), 3, 0))', [3, 4, 3]],
      ['int i = 7 * ONE; halve(i); return i;', 3],
      ['int3 i; float4 v = ONE; fill(i); fill(v.wzx); return v + i.x;', [4.5, 2, 3.5, 2.5]],
      ['float s, c; sincos(0.5 * ONE, s, c); return float2(s, c);', [Math.sin(0.5), Math.cos(0.5)]],
      ['half h = ONE; float f = ONE; return float3(kind(h), kind(f), kind(f.xxx));', [1, 2, 3]],
      ['float a[3] = {ONE, 2, 3}; float t = total(a); return float2(t, a[0]);', [6, 1]],
      ['next(); return next() * ONE;', 6],
      ['ldexp(float2(3, 5) * ONE, float2(2, -1))', [12, 2.5]],
      ['lit(0.5 * ONE, 0.5, 2)', [1, 0.5, 0.25, 1]],
    ],
  },
  'both sides of &&, || and ?: are evaluated': {
    rows: [
      ['int n = 0; bool b = ONE < 0 && ++n > 0; b = ONE > 0 || ++n > 0; return n;', 2],
      ['float a = 0, b = 0; float c = ONE > 0 ? (a += 2) : (b += 3); return float3(a, b, c);', [2, 3, 2]],
      ['float3(1, 0, ONE) ? float3(1, 2, 3) : 9', [1, 9, 3]],
      ['float2 big = float2(1, 2) / (ONE - 1); return bool2(ONE, 1) ? float2(3, 4) : big;', [3, 4]],
    ],
  },
  'operands are evaluated once, from left to right': {
    before: 'float count(inout float n) { return ++n; }',
    rows: [
      ['float n = ONE; float4 v = {count(n), n, count(n).xx}; return v;', [2, 2, 3, 3]],
      ['float n = ONE; float2x2 m = count(n); return float3(m[1], n);', [2, 2, 2]],
      ['float n = ONE; return mul(float2x2(count(n), 0, 0, 1), float2(1, count(n)));', [2, 3]],
      ['float n = ONE; return float4(count(n), count(n) - count(n), pow(count(n), 2), n);', [2, -1, 25, 5]],
    ],
  },
  'braces and casts fill structs and arrays': {
    before: `
      struct v2f { float4 position; float2 uv[2]; int count; };
      static const float2 TAPS[] = {1, 2, {3, 4}, float2(5, 6)};`,
    rows: [
      ['v2f o = (v2f)0; return float3(o.position.w, o.uv[1].y, o.count) + ONE;', [1, 1, 1]],
      ['v2f o = (v2f)(2.5 * ONE); return float3(o.position.w, o.uv[1].y, o.count);', [2.5, 2.5, 2]],
      ['v2f o = {1, 2, float3(3, 4, 5), 6, 7, 8 * ONE, 9}; return float4(o.uv[0], o.uv[1].y, o.count);', [5, 6, 8, 9]],
      ['float2 sum = 0; for (int i = 0; i < 3; i++) sum += TAPS[i] * ONE; return sum;', [9, 12]],
      ['for (int i = 0; i < 3; i++) { } return i * ONE;', 3],
      ['float a[3] = {float2(1, 2) * ONE, 3}; int i = ONE; a[i++] += 5; return float3(a[1], a[i], i);', [7, 3, 2]],
      ['((v2f)(3 * ONE)).uv[1]', [3, 3]],
      ['float4 v = {1, 2, 3, 4}; int i = ONE; v.wx[i] = 7; return float2(v.x, i < 0 ? v.y : v.xwz.zy[i]);', [7, 4]],
    ],
  },
};

const WEBGL2_ONLY = {
  rows: [
    ['float3x4 m = {1, 0, 0, 5, 0, 1, 0, 6, 0, 0, 1, 7}; return mul(m, float4(1, 2, 3, ONE));', [6, 8, 10]],
    ['float2((uint)(-3.5 * ONE), (uint)(3.5 * ONE))', [0, 3]],
    ['uint u = ONE; int i = -8 * ONE; return float4((u - 2) >> 28, i >> 1, u << 33, i < u);', [15, -4, 2, 0]],
    ['float3(countbits(11u * (uint)ONE), firstbithigh(40u * (uint)ONE), asuint(ONE) >> 23)', [3, 5, 127]],
    ['int n = 0; switch ((int)ONE) { case 0: n += 1; case 1: case 2: n += 2; break; default: n += 4; } return n;', 2],
  ],
};

/** Each row twice, as a function's `definition` and its `call`, which `padding` fills up to a float4. */
function variantsOf(rows) {
  return ['1.0', '_One'].flatMap((one, variant) =>
    rows.map(([code, value], i) => {
      const [name, size] = [`row${variant}_${i}`, [value].flat().length];
      const body = (code.includes('return') ? code : `return ${code};`).replaceAll('ONE', one);
      return {
        code: body,
        value,
        definition: `float${size > 1 ? size : ''} ${name}() { ${body} }`,
        call: `${name}()`,
        padding: ', 0'.repeat(4 - size),
      };
    }),
  );
}

const sourceOf = (before, variants) =>
  [before, 'float _One;', ...variants.map(({ definition }) => definition)].join('\n');

async function assertInShaderLab(renderer, { before = '', rows }) {
  const variants = variantsOf(rows);
  const calls = variants.map(({ call, padding }) => `float4(${call}${padding})`);
  const values = await valuesOf(renderer, calls, sourceOf(before, variants), { params: { _One: 1 } });
  const wrong = variants.flatMap(({ code, value }, i) =>
    [value].flat().every((wanted, lane) => Math.abs(values[i][lane] - wanted) < 3e-4)
      ? []
      : [`${code} gives ${values[i]}, not ${value}`],
  );
  assert.deepEqual(wrong, []);
}

describeTiers(
  "HLSL's values",
  (test, { webgl }) => {
    test('macros, keywords, comparisons and rounding', ({ renderer }) => assertInShaderLab(renderer, BOTH_LANGUAGES));
    for (const [title, table] of Object.entries(HLSL))
      test(title, ({ renderer }) => assertInShaderLab(renderer, table));

    test('what GLSL ES 1.00 cannot express works, or is refused by name', async ({ renderer }) => {
      if (webgl === 2) return assertInShaderLab(renderer, WEBGL2_ONLY);
      for (const row of WEBGL2_ONLY.rows) {
        const refusal = { code: 'shader', message: /WebGL1 has no/ };
        await assert.rejects(assertInShaderLab(renderer, { rows: [row] }), refusal);
      }
    });

    test("the dialect has them too, but keeps GLSL's matrices", async ({ renderer }) => {
      const variants = variantsOf([...BOTH_LANGUAGES.rows, ...DIALECT_ONLY]);
      const cases = variants.map(({ call, value }) => [call, value]);
      const before = sourceOf(BOTH_LANGUAGES.before, variants);
      await assertOnGpu(renderer, stage({}, [], { width: 128 }), cases, { before, params: { _One: 1 } });
    });

    test('Texture2D.Sample reads as tex2D does', async ({ renderer }) => {
      const before = 'Texture2D _Picture; SamplerState sampler_Picture; sampler2D _Same;';
      const picture = pngDataUrl(makeImage(2, 1, (x) => (x ? [255, 0, 51, 255] : [0, 102, 0, 255])));
      const reads = ['_Picture.Sample(sampler_Picture, float2(0.75, 0.5))', 'tex2D(_Same, float2(0.25, 0.5))'];
      const values = await valuesOf(renderer, reads, before, { textures: { _Picture: picture, _Same: picture } });
      assertNear(values.flat(), [1, 0, 0.2, 1, 0, 0.4, 0, 1], 1e-3);
    });
  },
  { tiers: TIERS.filter(({ name }) => name === 'webgl2' || name === 'webgl1-bare') },
);
