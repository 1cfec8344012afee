// The example of docs/shaderlab.md does what that page says.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { EACH_WEBGL } from '../effects/step-kit.mjs';
import { describeTiers } from '../support/index.mjs';

const page = readFileSync(new URL('../../docs/shaderlab.md', import.meta.url), 'utf8');
const [, shader, json, advice] = /```hlsl\n(.*?)```.*?```json\n(.*?)```.*?```text\n(.*?)\n```/s.exec(page);
const sceneWith = (source) => ({ ...JSON.parse(json), width: 65, height: 65, shaders: { Ripple: { source } } });

describeTiers(
  "the manual's ShaderLab material",
  (test) => {
    test('is missing from Depth, and the advice mends that', async ({ renderer }) => {
      await renderer.load(sceneWith(shader));
      const { depth, depthNormals } = await renderer.explain('pond');
      assert.deepEqual([depth.included, depthNormals.included], [false, true]);
      assert.equal(depth.fix, advice.replaceAll('Ripple.shader:', 'line '));

      // The middle ray meets the line x = 0, which at this time is 0.4 high: a tenth of the way up to the camera.
      const depthInMiddle = async (source) => {
        await renderer.load(sceneWith(source));
        await renderer.render({ time: Math.PI / 2 });
        return (await renderer.pick(32, 32)).eyeDepth / Math.hypot(4, 8);
      };
      const withFallback = await depthInMiddle(shader.replace(/}\s*$/, 'Fallback "Diffuse" }'));
      const withOwnCaster = await depthInMiddle(shader.replace('vertex:vert', 'vertex:vert addshadow'));
      assert.ok(Math.abs(withFallback - 1) < 1e-3, `${withFallback}`);
      assert.ok(Math.abs(withOwnCaster - 0.9) < 1e-3, `${withOwnCaster}`);
    });
  },
  EACH_WEBGL,
);
