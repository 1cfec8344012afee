// The stock effects on a device with the 16 fragment uniform vectors that WebGL1 promises.
import assert from 'node:assert/strict';
import { describeTiers, TIERS } from '../support/index.mjs';
import { assertNear, PAINT, paint, pixel, quad, stage } from './probe.mjs';

/** In the page: tells shaders that the limit is 16, and keeps the last one with an `effect`. */
function shrinkDevice() {
  const api = WebGLRenderingContext.prototype;
  globalThis.realShaderSource ??= api.shaderSource;
  api.shaderSource = function (shader, source) {
    if (/vec4 effect\(/.test(source)) globalThis.effectSource = source;
    realShaderSource.call(this, shader, source.replaceAll('gl_MaxFragmentUniformVectors', '16'));
  };
}

/** The rows of four that a shader needs. A uniform counts if any function names it, called or not. */
function uniformRows(source, arrayLength) {
  const macros = [...source.matchAll(/^#define (\w+)(.*)/gm)];
  let code = source.replace(/^#.*/gm, '');
  for (let depth = 0; depth < 3; depth++) {
    for (const [, name, body] of macros) if (new RegExp(`\\b${name}\\b`).test(code)) code += `\n${body}`;
  }
  const declaration = /\buniform\s+(\w+)\s+([^;]+);/g;
  // The lighting pass's uniform is in the same text, in a branch that an effect leaves out.
  const rest = code.replace(declaration, '').replaceAll('camtex_background', '');
  const byWidth = [0, 0, 0, 0, 0];
  for (const [, type, names] of code.matchAll(declaration)) {
    for (const [, name, array] of names.matchAll(/(\w+)(\[\w+\])?/g)) {
      if (type === 'sampler2D' || !new RegExp(`\\b${name}\\b`).test(rest)) continue;
      byWidth[Number(/\d/.exec(type) ?? 1)] += (type === 'mat4' ? 4 : 1) * (array ? arrayLength : 1);
    }
  }
  const [, ones, twos, threes, fours] = byWidth;
  return fours + threes + Math.ceil((2 * twos + Math.max(ones - threes, 0)) / 4);
}

function suite(test) {
  test('each stock effect fits', async ({ renderer }) => {
    await renderer.run(shrinkDevice);
    for (const name of ['fog', 'edges', 'ssao', 'depthOfField', 'motionBlur', 'lightPrepass']) {
      await renderer.frame(stage({ effects: [name] }), {}, []);
      const rows = uniformRows(await renderer.run(() => effectSource), 3);
      assert.ok(rows > 4 && rows <= 16, `${name} needs ${rows}`);
    }
  });

  test('lightPrepass takes three lights, and says when it drops more', async ({ renderer }) => {
    await renderer.run(shrinkDevice);
    for (const count of [3, 4]) {
      const [lights, colors] = [
        [0, 0, 4, 1e3],
        [0.2, 0.2, 0.2],
      ].map((each) => Array(count).fill(each));
      const effects = [{ name: 'lightPrepass', params: { lights, colors, ambient: [0, 0, 0], intensity: 1 } }];
      const wall = quad([0, 0, 20], 100, { material: paint([1, 1, 1]) });
      const { color, info } = await renderer.frame(stage({ effects }, [wall], { shaders: PAINT }), {}, ['color']);
      assertNear(pixel(color, 32, 24)[0], 153, 1);
      assert.equal(/too few uniforms/.test(info.notices.join()), count > 3);
    }
  });
}

describeTiers('16 uniform vectors', suite, { tiers: TIERS.filter((tier) => tier.webgl === 1).slice(-1) });
