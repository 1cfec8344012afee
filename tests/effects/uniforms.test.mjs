// The stock effects on a device with the 16 fragment uniform vectors that WebGL1 promises.
import assert from 'node:assert/strict';
import { describeTiers, openSession, TIERS } from '../support/index.mjs';
import { assertNear, PAINT, paint, pixel, quad, stage } from './probe.mjs';

/** In the page: makes the limit 16, and keeps the last shader that runs an effect. */
function shrinkDevice() {
  const api = WebGLRenderingContext.prototype;
  const { getParameter, shaderSource } = api;
  api.getParameter = function (name) {
    return name === this.MAX_FRAGMENT_UNIFORM_VECTORS ? 16 : getParameter.call(this, name);
  };
  api.shaderSource = function (shader, source) {
    if (source.includes('void camtex_effect(')) globalThis.effectSource = source;
    shaderSource.call(this, shader, source);
  };
}

/** The rows of four that a shader needs. Every uniform that it declares counts. */
function uniformRows(source) {
  const byWidth = [0, 0, 0, 0, 0];
  for (const [, type, names] of source.matchAll(/\buniform\s+((?!sampler)\w+)\s+([^;]+);/g)) {
    for (const [, length = 1] of names.matchAll(/\w+(?:\[(\d+)\])?/g))
      byWidth[Number(/\d/.exec(type) ?? 1)] += (type === 'mat4' ? 4 : 1) * length;
  }
  const [, ones, twos, threes, fours] = byWidth;
  return fours + threes + Math.ceil((2 * twos + Math.max(ones - threes, 0)) / 4);
}

function suite(test) {
  test('each stock effect fits', async ({ page, createRenderer }) => {
    await page.evaluate(shrinkDevice);
    const renderer = await createRenderer();
    for (const name of ['fog', 'edges', 'ssao', 'depthOfField', 'motionBlur', 'lightPrepass']) {
      await renderer.frame(stage({ effects: [name] }), {}, []);
      const rows = uniformRows(await renderer.run(() => effectSource));
      assert.ok(rows > 4 && rows <= 16, `${name} needs ${rows}`);
    }
  });

  test('lightPrepass takes three lights, and says when it drops more', async ({ page, createRenderer }) => {
    await page.evaluate(shrinkDevice);
    const renderer = await createRenderer();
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

describeTiers('16 uniform vectors', suite, {
  open: openSession,
  tiers: TIERS.filter((tier) => tier.webgl === 1).slice(-1),
});
