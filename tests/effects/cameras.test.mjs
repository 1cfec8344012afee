// Several cameras, the deferred path's colour, and anti-aliasing.
import assert from 'node:assert/strict';
import { assertMatches, referenceFrame } from '../reference/index.mjs';
import { describeTiers } from '../support/index.mjs';
import {
  assertNear,
  assertOnGpu,
  camera,
  colorOf,
  effect,
  everyPixel,
  PAINT,
  paint,
  pixel,
  quad,
  stage,
} from './probe.mjs';

/** A wall on each of layers 1, 2 and 3, at eye depths 4, 8 and 12. */
const WALLS = [1, 2, 3].map((layer) => quad([0, 0, 4 * layer], 100, { layer }));
const seeing = (name, layer, keys) => camera({ name, cullingMask: [layer], depthTextureMode: ['Depth'], ...keys });
const several = (...cameras) => stage({}, WALLS, { cameras });
const LAST = 'LinearEyeDepth(tex2D(_LastCameraDepthTexture, uv).r)';
const showLast = (rest) =>
  effect('last', `return vec4(${LAST} / 255, _LastCameraDepthTexture_TexelSize.zw / 255, 1);`, rest);

describeTiers('cameras', (test, tier) => {
  const eyeDepth = async (renderer, name) => (await renderer.read('eyeDepth', { camera: name })).data[0];

  test('each has its own mask, size and textures, and the last drawn is the main one', async ({ renderer }) => {
    await renderer.load(
      several(
        seeing('A', 1, { depth: 5 }),
        seeing('B', 2, { depth: 5, resolutionScale: 0.3 }),
        seeing('C', 3, { depth: -1 }),
        seeing('Off', 1, { depth: 9, enabled: false }),
      ),
    );
    await renderer.render();
    assertNear(
      [await eyeDepth(renderer, 'A'), await eyeDepth(renderer, 'B'), await eyeDepth(renderer, 'C')],
      [4, 8, 12],
      1e-3,
    );
    const { camera: main, width, height } = await renderer.info();
    assert.deepEqual([main, width, height], ['B', 19, 14]);
    await assert.rejects(renderer.read('depth', { camera: 'Off' }), { code: 'not-rendered' });
    await renderer.update('C', { depth: 6 });
    assert.equal((await renderer.frame(null, {}, [])).info.camera, 'C');
  });

  test('_LastCameraDepthTexture is the latest depth from any camera', async ({ renderer }) => {
    const shown = async (...cameras) => pixel(await colorOf(renderer, several(...cameras)), 9, 9).slice(0, 3);
    const reader = (keys) => seeing('Reader', 3, { depth: 9, depthTextureMode: [], effects: [showLast()], ...keys });
    const [a, b] = [seeing('A', 1, { resolutionScale: 0.5 }), seeing('B', 2)];
    assert.deepEqual(await shown(a, b, reader()), [8, 64, 48]);
    assert.deepEqual(await shown({ ...a, depth: 1 }, b, reader()), [4, 32, 24]);
    assert.deepEqual(await shown(a, { ...b, depthTextureMode: [] }, reader()), [4, 32, 24]);
    assert.deepEqual(await shown(a, b, reader({ depthTextureMode: ['Depth'] })), [12, 64, 48]);
  });

  test('renderCamera renders a disabled camera just before its effect', async ({ renderer }) => {
    const half = seeing('Half', 1, {
      enabled: false,
      resolutionScale: 0.5,
      parent: 'Main',
      position: [0, 0, 1],
      depthTextureMode: [],
    });
    const both = effect('both', `return vec4(tex2D(_MainTex, uv).rg, SampleEyeDepth(uv) / 255, ${LAST} / 255);`, {
      renderCamera: 'Other',
    });
    const main = seeing('Main', 3, { position: [0, 0, -2], effects: [showLast({ renderCamera: 'Half' }), both] });
    const image = await colorOf(renderer, several(main, half, seeing('Other', 2, { enabled: false })));
    assert.deepEqual(pixel(image, 9, 9), [5, 32, 14, 8]);
    assertNear(await eyeDepth(renderer, 'Half'), 5, 1e-3);
    await renderer.update('Main', { effects: { last: { enabled: false } } });
    await renderer.render();
    await assert.rejects(renderer.read('depth', { camera: 'Half' }), { code: 'not-rendered' });
  });

  test('a camera on a moving object has its pose and its motion', async ({ renderer }) => {
    const rig = { name: 'rig', position: [1, 0, 0], rotation: [0, 90, 0], scale: 2, velocity: [0, 1, 0] };
    const wall = quad([13, 0, 0], 100, { rotation: [0, 90, 0] });
    const cases = [
      ['_WorldSpaceCameraPos', [3, 2, 0]],
      ['SampleEyeDepth(uv)', 10],
      ['SampleMotionVectors(uv)', [0, -1 / (20 * Math.tan(Math.PI / 6))]],
    ];
    await assertOnGpu(renderer, stage({ parent: 'rig', position: [0, 0, 1] }, [rig, wall]), cases, {
      time: 2,
      previousTime: 1,
      tolerance: 2e-4,
    });
  });

  const MIXED = [
    { mesh: 'Plane', position: [0, -1, 6] },
    { mesh: 'Sphere', position: [-1, 0, 4], scale: 2, material: { color: [0.9, 0.3, 0.1] } },
    {
      mesh: 'Cube',
      position: [1.5, 0, 5],
      rotation: [0, 30, 0],
      material: { shader: 'Unlit/Color', color: [0, 1, 0] },
    },
    { mesh: 'Cube', position: [0, 0, 6], scale: 2, material: { shader: 'Own' } },
    quad([0.5, -0.5, 2.5], 1, { material: { shader: 'Standard/Transparent', color: [0, 0.5, 1, 0.5] } }),
  ];
  const Own = {
    renderType: 'Opaque',
    shadowCaster: true,
    fragment: 'vec4 frag(Fragment i) { return vec4(i.uv, 1, 1); }',
  };

  for (const reversedZ of [false, true]) {
    test(`deferred gives the forward picture${reversedZ ? ', reversed Z' : ''}`, async ({ renderer }) => {
      const draw = (renderingPath) =>
        renderer.frame(
          stage({ renderingPath, effects: [{ name: 'fog' }] }, MIXED, { shaders: { Own }, reversedZ }),
          {},
          ['color'],
        );
      const [forward, deferred] = [await draw('Forward'), await draw('Deferred')];
      assert.equal(deferred.info.renderingPath, tier.webgl === 2 ? 'Deferred' : 'Forward');
      assert.equal(/WebGL ?1/.test(deferred.info.notices.join()), tier.webgl === 1);
      if (tier.webgl === 2) assert.match(deferred.info.passes.join(), /G-?buffer.*Light/i);
      for (const [x, y] of everyPixel(forward.color)) {
        assertNear(pixel(deferred.color, x, y), pixel(forward.color, x, y), 4, `pixel ${x}, ${y}`);
      }
    });
  }

  test('deferred matches the ray caster, with forward-only objects after the G-buffer', async ({ renderer }) => {
    const Caster = { lit: false, shadowCaster: true };
    const unlit = { mesh: 'Sphere', position: [0.3, 0.8, 3.5], material: { shader: 'Caster' }, velocity: [1, 0, 0] };
    const keys = { renderingPath: 'Deferred', depthTextureMode: 7, velocity: [0, 1, 0] };
    const scene = stage(keys, [...MIXED, unlit], { shaders: { Own: { ...Own, renderType: null }, Caster } });
    const times = { time: 0, previousTime: -0.1 };
    const frame = await renderer.frame(scene, times);
    assertMatches(frame, referenceFrame(scene, { ...times, webgl: tier.webgl }));
    if (tier.webgl === 1) return;
    const [first, second, third, ...rest] = frame.info.passes;
    assert.deepEqual([first, second], ['G-buffer + Depth + DepthNormals + MotionVectors', 'Lighting']);
    assert.match(third, /^Forward-only/);
    assert.doesNotMatch(rest.join(), /Depth/);
  });

  test('deferred falls back for an orthographic camera, and says so', async ({ renderer }) => {
    const { info } = await renderer.frame(stage({ renderingPath: 'Deferred', orthographic: true }), {}, []);
    assert.equal(info.renderingPath, 'Forward');
    assert.match(info.notices.join(), tier.webgl === 2 ? /orthographic/ : /orthographic|WebGL ?1/);
  });

  for (const renderingPath of ['Forward', 'Deferred']) {
    test(`anti-aliasing smooths the colour alone: ${renderingPath}`, async ({ renderer }) => {
      const square = quad([0.3, 0.5, 5], 3, { rotation: [0, 0, 20], material: paint([1, 1, 1]), velocity: [1, 0, 0] });
      const copy = effect('copy', 'return tex2D(_MainTex, uv);');
      const draw = (antiAliasing) => {
        const scene = stage({ antiAliasing, renderingPath, depthTextureMode: 7, effects: [copy] }, [square], {
          shaders: PAINT,
        });
        return renderer.frame(scene, { previousTime: -1 }, ['color', 'depth', 'depthNormals', 'motionVectors']);
      };
      const [sharp, smooth] = [await draw(1), await draw(4)];
      for (const name of ['depth', 'depthNormals', 'motionVectors']) assert.deepEqual(smooth[name], sharp[name]);
      const greys = ({ color }) => color.data.filter((value, i) => i % 4 === 0 && value > 0 && value < 255).length;
      assert.equal(greys(sharp), 0);
      if (smooth.info.renderingPath === 'Deferred') {
        assert.deepEqual(smooth.color, sharp.color);
        assert.match(smooth.info.notices.join(), /antiAliasing is 1.*deferred/);
        return;
      }
      assert.ok(greys(smooth) > 50, `${greys(smooth)} pixels are partly covered`);
      for (const [x, y] of everyPixel(sharp.color)) {
        const near = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => pixel(sharp.color, x + dx, y + dy)[0]));
        if (near.every((value) => value === near[0])) assert.equal(pixel(smooth.color, x, y)[0], near[0]);
      }
    });
  }
});
