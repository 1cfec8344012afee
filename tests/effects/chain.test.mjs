// Chains of effects, and the textures that they ask for.
import assert from 'node:assert/strict';
import { describeTiers } from '../support/index.mjs';
import { assertNear, colorOf, effect, everyPixel, pixel, quad, stage } from './probe.mjs';

const WALL = quad([0, 0, 10], 100);
const set = effect('set', 'return vec4(0.2, 0.4, 0.6, 0.2);');
const halve = effect('halve', 'return tex2D(_MainTex, uv) / 2;');
const add = effect('add', 'return tex2D(_MainTex, uv) + 0.2;');
const READS = {
  Depth: 'return vec4(SampleEyeDepth(uv));',
  DepthNormals: 'return tex2D(_CameraDepthNormalsTexture, uv);',
  MotionVectors: 'return SampleMotionVectors(uv).xyxy;',
};
const NOBODY = { Depth: [], DepthNormals: [], MotionVectors: [] };

describeTiers('effect chains', (test) => {
  const infoOf = async (renderer, scene, options = {}) => (await renderer.frame(scene, options, [])).info;

  test('effects run in order, skip the disabled, and keep their output as it is', async ({ renderer }) => {
    const run = async (...effects) => pixel(await colorOf(renderer, stage({ effects })), 5, 5);
    assert.deepEqual(await run(set), [51, 102, 153, 51]);
    assertNear(await run(set, halve, add), [76.5, 102, 127.5, 76.5], 0.5);
    assertNear(await run(set, add, halve), [51, 76.5, 102, 51], 0.5);
    assert.deepEqual(await run(set, { ...halve, enabled: false }, add, add), [153, 204, 255, 153]);
  });

  test('uv is the centre of the pixel from the bottom left, and a copy changes nothing', async ({ renderer }) => {
    const image = await colorOf(renderer, stage({ effects: [effect('uv', 'return vec4(uv, 0, 1);')] }));
    for (const [x, y] of everyPixel(image)) {
      assertNear(pixel(image, x, y), [((x + 0.5) / 64) * 255, (1 - (y + 0.5) / 48) * 255, 0, 255], 0.51);
    }
    const objects = [{ mesh: 'Sphere', position: [1, 1, 4] }];
    const copy = effect('copy', 'return tex2D(_MainTex, uv);');
    assert.deepEqual(
      await colorOf(renderer, stage({ effects: [copy, copy, copy] }, objects)),
      await colorOf(renderer, stage({}, objects)),
    );
  });

  test('one source used twice keeps its params apart', async ({ renderer }) => {
    const source = 'uniform vec4 by = vec4(0, 0, 0.2, 0); vec4 effect(vec2 uv) { return tex2D(_MainTex, uv) + by; }';
    const effects = [
      { name: 'a', source, params: { by: [0.4, 0, 0, 0] } },
      { name: 'b', source },
    ];
    assert.deepEqual(pixel(await colorOf(renderer, stage({ effects })), 0, 0), [102, 0, 51, 255]);
    await renderer.update('Main', { effects: { b: { params: { by: [0, 0.6, 0, 0] } } } });
    assert.deepEqual(pixel(await colorOf(renderer, null), 0, 0), [102, 153, 0, 255]);
  });

  for (const [flag, body] of Object.entries(READS)) {
    test(`${flag} is rendered while an effect samples it`, async ({ renderer }) => {
      const name = flag[0].toLowerCase() + flag.slice(1);
      const brought = flag === 'MotionVectors' ? { Depth: ['MotionVectors'] } : {};
      let info = await infoOf(renderer, stage({ effects: [effect('a', body), effect('b', body)] }, [WALL]));
      assert.deepEqual(info.depthTextureMode, [...Object.keys(brought), flag]);
      assert.deepEqual(info.requestedBy, { ...NOBODY, ...brought, [flag]: ['effect a', 'effect b'] });
      assert.equal((await renderer.read(name)).width, 64);

      await renderer.update('Main', { effects: { a: { enabled: false } } });
      assert.deepEqual((await infoOf(renderer, null)).requestedBy[flag], ['effect b']);

      await renderer.update('Main', { effects: [] });
      info = await infoOf(renderer, null);
      assert.deepEqual([info.depthTextureMode, info.requestedBy], [[], NOBODY]);
      assert.doesNotMatch(info.passes.join(), /Depth|Motion/);
      await assert.rejects(renderer.read(name), { code: 'not-rendered' });
    });
  }

  test("the camera's own flags stay when the effects go", async ({ renderer }) => {
    const scene = stage({ depthTextureMode: ['Depth'], effects: [{ name: 'edges' }] }, [WALL]);
    const { requestedBy } = await infoOf(renderer, scene);
    assert.deepEqual(requestedBy, { ...NOBODY, Depth: ['camera', 'effect edges'], DepthNormals: ['effect edges'] });
    await renderer.update('Main', { effects: null });
    assert.deepEqual((await infoOf(renderer, null)).depthTextureMode, ['Depth']);
  });

  test('a sampler that is declared but not sampled asks for nothing', async ({ renderer }) => {
    const source = `sampler2D _CameraDepthTexture; // tex2D(_CameraMotionVectorsTexture, uv)
      #ifdef NEVER
      vec4 normals(vec2 uv) { return tex2D(_CameraDepthNormalsTexture, uv); }
      #endif
      vec4 effect(vec2 uv) { return _CameraDepthTexture_TexelSize * CameraEyeDepth(uv.x); }`;
    assert.deepEqual((await infoOf(renderer, stage({ effects: [{ name: 'a', source }] }))).depthTextureMode, []);
  });

  test('each stock effect asks for what it needs and no more', async ({ renderer }) => {
    for (const [name, flags] of Object.entries({
      fog: ['Depth'],
      edges: ['Depth', 'DepthNormals'],
      ssao: ['Depth', 'DepthNormals'],
      depthOfField: ['Depth'],
      motionBlur: ['Depth', 'MotionVectors'],
      lightPrepass: ['DepthNormals'],
    })) {
      assert.deepEqual((await infoOf(renderer, stage({ effects: [{ name }] }))).depthTextureMode, flags, name);
    }
  });

  test('without colour no effect runs', async ({ renderer }) => {
    const scene = stage({ effects: [{ name: 'fog' }] }, [WALL]);
    assert.match((await infoOf(renderer, scene)).passes.join(), /fog/);
    assert.doesNotMatch((await infoOf(renderer, null, { color: false })).passes.join(), /fog/);
  });
});
