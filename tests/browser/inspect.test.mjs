// pick, explain, update and info.
import assert from 'node:assert/strict';
import { describeTiers } from '../support/index.mjs';
import {
  assertNear,
  assertSameFrame,
  at,
  CENTRE,
  checkScene,
  HALF_CLEAR,
  HALF_STEP,
  MOVING,
  sceneOf,
  stage,
  TEXTURES,
  wall,
} from './helpers.mjs';

describeTiers('inspection', (test) => {
  test("pick gives a pixel's stored values, their meaning, its place and its object", async (context) => {
    for (const [camera, rest] of [
      [{}],
      [{ jitter: [1.4, -0.8] }, { reversedZ: true }],
      [{ orthographic: true, orthographicSize: 3 }],
      [{ focalLength: 20, lensShift: [0.05, 0.05], renderingPath: 'Deferred' }],
    ]) {
      const names = [...TEXTURES, 'objectId', 'color', 'normals'];
      const frame = await checkScene(context, stage(camera, rest), { names });
      const seen = new Set();
      for (const [x, y] of [
        [24, 19],
        [40, 16],
        [32, 27],
        [2, 1],
      ]) {
        const pick = await context.renderer.pick(x + 0.7, y + 0.2);
        for (const name of names.slice(0, 5))
          assert.deepEqual([pick[name]].flat().map(Math.fround), at(frame[name], x, y), name);
        const { view, depth } = frame.truth;
        const expected = depth.at(y * 64 + x);
        const [, , b, a] = pick.depthNormals;
        assertNear(pick.normal, at(frame.normals, x, y), 1e-5);
        assertNear(pick.packedDepth, (b + a / 255) / 255, 1e-6);
        assertNear(pick.motionPixels, [64 * pick.motionVectors[0], 36 * pick.motionVectors[1]], 1e-5);
        assert.deepEqual([pick.x, pick.y, pick.missing], [x, y, []]);
        if (!expected) continue;
        seen.add(pick.object);
        assert.equal(pick.object, [null, 'floor', 'box', 'ball'][expected.id]);
        const e = view.eyeDepthOf(rest?.reversedZ ? 1 - pick.depth : pick.depth);
        assertNear([pick.eyeDepth, pick.linear01Depth * 40], [e, e], 1e-4 * e);
        if (expected.id) assertNear(pick.worldPosition, view.worldAt(x + 0.5, y + 0.5, e), 1e-3, 'world position');
        else assert.equal(pick.worldPosition, null);
      }
      assert.ok(seen.size >= 3, [...seen].join());
    }
  });

  test('pick gives null for what was not rendered', async ({ renderer }) => {
    await renderer.frame(sceneOf([wall(5)], { depthTextureMode: ['DepthNormals'] }), { color: false }, []);
    const pick = await renderer.pick(...CENTRE);
    assert.deepEqual(
      [pick.depth, pick.eyeDepth, pick.motionVectors, pick.color, pick.worldPosition],
      Array(5).fill(null),
    );
    assertNear(pick.normal, [0, 0, 1], HALF_STEP);
  });

  test('pick lists what a texture left out along the ray, nearest first', async ({ renderer }) => {
    const objects = [
      wall(6, { name: 'unlit', material: { shader: 'Unlit/Color' } }),
      wall(9, { name: 'wall' }),
      { name: 'glass', mesh: 'Cube', position: [0, 0, 3.5], material: { shader: 'Standard/Transparent' } },
      { name: 'aside', mesh: 'Sphere', position: [1, 1, 4], scale: 2, material: { shader: 'Standard/Transparent' } },
      { name: 'behind', mesh: 'Cube', position: [0, 0, -3], material: { shader: 'Standard/Transparent' } },
    ];
    await renderer.frame(sceneOf(objects));
    const { object, missing } = await renderer.pick(...CENTRE);
    assert.equal(object, 'wall');
    assert.deepEqual(
      missing.map((entry) => [entry.name, entry.id, ...TEXTURES.map((name) => entry[name].included)]),
      [
        ['glass', 3, false, false, false],
        ['unlit', 1, false, true, true],
      ],
    );
    assertNear(
      missing.map((entry) => entry.eyeDepth),
      [3, 6],
      1e-4,
    );
  });

  test('pick knows a culled back face and the clip planes', async ({ renderer }) => {
    const objects = [
      wall(0.2, { name: 'close' }),
      wall(4, { name: 'turned', rotation: [0, 180, 0] }),
      wall(60, { name: 'far' }),
    ];
    await renderer.frame(sceneOf(objects, { farClipPlane: 50 }));
    const { objectId, missing } = await renderer.pick(...CENTRE);
    assert.deepEqual([objectId, ...missing.map(({ name }) => name)], [0, 'close', 'turned', 'far']);
    for (const [i, fix] of [/nearClipPlane/, /clockwise/, /farClipPlane/].entries())
      assert.match(missing[i].depth.fix, fix);
  });

  test('explain knows the motion modes, and after a frame what is out of view', async ({ renderer }) => {
    const cube = (name, position, rest) => ({ name, mesh: 'Cube', position, ...rest });
    const objects = [
      cube('aside', [30, 0, 5]),
      cube('behind', [0, 0, -5]),
      cube('far', [0, 0, 60]),
      cube('carried', [0, 0, 5], { motionVectors: 'Camera' }),
    ];
    await renderer.frame(sceneOf(objects, { farClipPlane: 50 }));
    for (const [name, reason] of Object.entries({
      aside: /outside/,
      behind: /behind/,
      far: /far clip plane at 50\b/,
    })) {
      const { depthNormals } = await renderer.explain(name);
      assert.equal(depthNormals.included, false, name);
      assert.match(depthNormals.reason, reason);
    }
    const { depth, motionVectors } = await renderer.explain('carried');
    assert.deepEqual([depth.included, motionVectors.included], [true, false]);
    await renderer.update('Main', { farClipPlane: 100 });
    assert.equal((await renderer.explain('far')).depth.included, true);
  });

  test('ids count every object of the file, depth first', async (context) => {
    const cube = (x, rest) => ({ mesh: 'Cube', position: [x, 0, 0], ...rest });
    const objects = [
      { position: [0, 0, 5], children: [cube(-3, { children: [cube(2)] }), cube(1, { active: false }), cube(3)] },
    ];
    const { objectId } = await checkScene(context, sceneOf(objects));
    assert.deepEqual([...new Set(objectId.data)].sort(), [0, 2, 3, 5]);
    const far = await checkScene(context, sceneOf([...Array(70000).fill({}), wall(4)]));
    assert.deepEqual(at(far.objectId, ...CENTRE), [70001]);
  });

  test('explain names the cause and the fix, before any frame', async ({ renderer }) => {
    const cases = {
      glass: [{ material: { shader: 'Standard/Transparent' } }, 'depth', /queue.*3000|3000.*queue/i, /2500/],
      unlit: [{ material: { shader: 'Unlit/Color' } }, 'depth', /ShadowCaster/, /shadowCaster|addShadow|fallback/],
      untagged: [{ material: { shader: 'bare' } }, 'depthNormals', /RenderType/, /renderType/i],
      off: [{ active: false }, 'motionVectors', /active/, /active/],
      masked: [{ layer: 9 }, 'depth', /layer 9/i, /cullingMask/],
      empty: [{ mesh: undefined }, 'depth', /mesh/, /mesh/],
    };
    const objects = Object.entries(cases).map(([name, [keys]]) => wall(5, { name, ...keys }));
    objects[3].children = [{ name: 'child', mesh: 'Cube' }];
    await renderer.load(sceneOf(objects, { cullingMask: [0] }, { shaders: { bare: {} } }));
    for (const [name, [, texture, reason, fix]] of Object.entries({ ...cases, child: cases.off })) {
      const verdict = (await renderer.explain(name))[texture];
      assert.equal(verdict.included, false, name);
      assert.match(verdict.reason, reason);
      assert.match(verdict.fix, fix);
    }
    assert.deepEqual(await renderer.explain(2), await renderer.explain('unlit'));
    await assert.rejects(renderer.explain('glas'), { code: 'argument', message: /glass/ });
  });

  test('explain says when the camera does not render a texture', async ({ renderer }) => {
    await renderer.frame(stage({ depthTextureMode: ['MotionVectors'] }), {}, []);
    const verdicts = await renderer.explain('box');
    assert.deepEqual(
      TEXTURES.map((name) => verdicts[name].included),
      [true, false, true],
    );
    assert.match(verdicts.depthNormals.fix, /depthTextureMode/);
    assert.deepEqual((await renderer.info()).requestedBy, {
      Depth: ['MotionVectors'],
      DepthNormals: [],
      MotionVectors: ['camera'],
    });
  });

  test('names with quotes, control characters and any script come back as they are', async ({ renderer }) => {
    const name = 'a "b" \\ %s\n\t<i> 箱 🎲';
    await renderer.frame(sceneOf([wall(5, { name })], { name: `${name}!` }));
    assert.equal((await renderer.pick(...CENTRE)).object, name);
    assert.equal((await renderer.info({ camera: `${name}!` })).camera, `${name}!`);
    assert.equal((await renderer.describe()).objects[0].name, name);
  });

  test('each update gives the frame that loading the changed scene would', async (context) => {
    const materials = { leaf: { shader: 'Standard/Cutout', mainTexture: HALF_CLEAR } };
    const scene = stage({}, { materials, meshes: { fin: { positions: [-1, 0, 0, 0, 1, 0, 1, 0, 0] } } });
    const nodes = { Main: scene.cameras[0], floor: scene.objects[0], box: scene.objects[1], ball: scene.objects[2] };
    const fresh = await context.createRenderer();
    await context.renderer.frame(scene, MOVING);
    const position = [0, 2].map((time) => ({ time, value: [time, 0.5, 0] }));
    for (const [name, patch] of [
      ['ball', { position: [1, 0.5, 0], scale: [2, -1, 2] }],
      ['floor', { velocity: [0, 0.1, 0] }],
      ['box', { velocity: null, angularVelocity: null }],
      ['ball', { animation: { position } }],
      ['ball', { mesh: 'Capsule', motionVectors: 'ForceNoMotion' }],
      ['ball', { mesh: 'fin', scale: 2 }],
      ['box', { mesh: 'Quad', material: 'leaf' }],
      ['box', { material: null, layer: 4 }],
      ['floor', { material: { shader: 'Unlit/Color' } }],
      ['Main', { cullingMask: [4], nearClipPlane: 1 }],
      ['Main', { cullingMask: null, renderingPath: 'Deferred', resolutionScale: 1.5 }],
      ['Main', { orthographic: true, orthographicSize: 2, lookAt: [0, 0, 0] }],
    ]) {
      await context.renderer.update(name, patch);
      for (const [key, value] of Object.entries(patch)) nodes[name][key] = value ?? undefined;
      const label = `${name} ${JSON.stringify(patch)}`;
      const frame = await checkScene(context, scene, {
        load: false,
        label,
        minSurface: 0.01,
        names: [...TEXTURES, 'color'],
      });
      assertSameFrame(frame, await fresh.frame(scene, MOVING, ['color']), label);
    }
  });

  test('flags can be switched between frames', async (context) => {
    await context.renderer.frame(stage({ depthTextureMode: [] }), { time: 0.75 }, []);
    await context.renderer.update('Main', { depthTextureMode: 7 });
    await checkScene(context, stage(), { load: false, render: { time: 1 } });
    await context.renderer.update('Main', { depthTextureMode: ['DepthNormals'] });
    await checkScene(context, stage(), { load: false, names: ['depthNormals'] });
    await assert.rejects(context.renderer.read('depth'), { code: 'not-rendered' });
  });

  test('a bad update changes nothing', async ({ renderer }) => {
    const expected = await renderer.frame(stage(), MOVING);
    for (const [name, patch, path] of [
      ['box', { position: [5, 5, 5], mesh: 'Cub' }, '/mesh'],
      ['box', { scale: Number.NaN }, '/scale'],
      ['Main', { fieldOfView: 20, nearClipPlane: 90 }, /ClipPlane/],
      ['Main', { parent: 'Main' }, '/parent'],
    ]) {
      await assert.rejects(renderer.update(name, patch), { code: 'scene', path });
      assertSameFrame(await renderer.frame(null, MOVING), expected);
    }
  });

  test('info counts the draw calls really made', async ({ renderer }) => {
    const scene = stage();
    scene.objects.push(wall(3, { material: { shader: 'Unlit/Transparent' } }), {
      mesh: 'Cube',
      material: { shader: 'Unlit/Color' },
    });
    await renderer.frame(scene, MOVING);
    for (const color of [true, false]) {
      const [counted, info] = await renderer.run(
        (real, options) => {
          const before = glSpy.drawCalls();
          real.render(options);
          return [glSpy.drawCalls() - before, real.info()];
        },
        { ...MOVING, color },
      );
      assert.equal(info.drawCalls, counted);
      assert.equal(/colou?r/i.test(info.passes.join()), color);
      assert.deepEqual([info.time, info.previousTime, info.width, info.height, info.camera], [1, 0.75, 64, 36, 'Main']);
    }
  });
});
