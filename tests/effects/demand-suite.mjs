// The camera textures that an effect's steps ask for. Drivers differ in which samplers they count as active.
import assert from 'node:assert/strict';
import { draw, smallStage } from './step-kit.mjs';

const SOURCE = `
sampler2D _Nothing;
vec4 plain(vec2 uv) { return tex2D(_MainTex, uv); }
vec4 depth(vec2 uv) { return vec4(SampleEyeDepth(uv)); }
vec4 motion(vec2 uv) { return SampleMotionVectors(uv).xyxy; }
vec4 optional(vec2 uv) {
#ifdef NORMALS
  return tex2D(_CameraDepthNormalsTexture, uv);
#else
  return vec4(1.0);
#endif
}
vec4 indirect(vec2 uv) { return depth(uv.yx); }
vec4 unused(vec2 uv) { return tex2D(_Nothing, uv); }
vec4 both(vec2 uv, out vec4 second) { second = depth(uv); return plain(uv); }`;

export function demandSuite(test) {
  test('only the passes that steps name ask for textures', async ({ renderer }) => {
    await renderer.load(
      smallStage([{ name: 'it', source: SOURCE, targets: { _Work: {} }, steps: [{ pass: 'plain' }] }]),
    );
    for (const [steps, expected] of [
      [[{ pass: 'plain' }], []],
      [[{ pass: 'indirect', to: '_Work' }, { pass: 'plain' }], ['Depth']],
      [[{ pass: 'optional' }], []],
      [[{ pass: 'optional' }, { pass: 'optional', keywords: ['NORMALS'] }], ['DepthNormals']],
      [[{ pass: 'motion' }], ['Depth', 'MotionVectors']],
      [[{ pass: 'both', to: ['$destination', '_Work'] }], ['Depth']],
      [[{ pass: 'plain' }], []],
    ]) {
      await renderer.update('Main', { effects: { it: { steps } } });
      const { depthTextureMode, notices } = await draw(renderer, null);
      assert.deepEqual(
        { depthTextureMode, notices },
        { depthTextureMode: expected, notices: [] },
        JSON.stringify(steps),
      );
    }
  });

  test('an effect is named once however many of its steps ask, and not when it is disabled', async ({ renderer }) => {
    const steps = [{ pass: 'indirect', to: '_Work' }, { pass: 'indirect' }];
    const { requestedBy } = await draw(
      renderer,
      smallStage([{ name: 'it', source: SOURCE, targets: { _Work: {} }, steps }]),
    );
    assert.deepEqual(requestedBy, { Depth: ['effect it'], DepthNormals: [], MotionVectors: [] });
    await renderer.update('Main', { effects: { it: { enabled: false } } });
    assert.deepEqual((await draw(renderer, null)).depthTextureMode, []);
  });
}
