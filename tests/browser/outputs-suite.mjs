// distance, worldPosition, viewNormals, worldNormals, partId and occlusion: against the ray caster and worked figures.
import assert from 'node:assert/strict';
import { FURTHER_OUTPUTS } from '../reference/index.mjs';
import { PROJECTIONS } from './camera-matrices.mjs';
import {
  assertNear,
  assertSameFrame,
  at,
  CENTRE,
  checkScene,
  HOLES,
  MOVING,
  sceneOf,
  stage,
  TEXTURES,
  wall,
} from './helpers.mjs';
import { largeScene } from './large-scene.mjs';
import { randomScene } from './random-scene.mjs';
import { checkSeeds, seedRange } from './seeded.mjs';

const FURTHER = { further: true, names: FURTHER_OUTPUTS, color: false };

/** A rippled sheet of `2 × cells²` triangles that faces −Z. */
function ripples(cells) {
  const mesh = { positions: [], indices: [] };
  for (let row = 0; row <= cells; row++) {
    for (let column = 0; column <= cells; column++) {
      const [x, y] = [column, row].map((i) => (2 * i) / cells - 1);
      mesh.positions.push(x, y, 0.1 * Math.sin(4 * x + y));
      const [here, above] = [row, row + 1].map((i) => i * (cells + 1) + column);
      if (row < cells && column < cells) mesh.indices.push(here, above, above + 1, here, above + 1, here + 1);
    }
  }
  return mesh;
}

function referenceTests(test) {
  test('every kind of camera and depth buffer', async (context) => {
    for (const [camera, rest] of [
      [{}],
      [{ jitter: [1.4, -0.8], renderingPath: 'Deferred' }, { reversedZ: true }],
      [{ focalLength: 20, lensShift: [0.1, -0.05], resolutionScale: 1.5 }, { depthBits: 16 }],
      [{ orthographic: true, orthographicSize: 3, position: [0, 0.3, 0], nearClipPlane: -9, jitter: [0.3, 0.2] }],
    ]) {
      await checkScene(context, stage(camera, rest), { ...FURTHER, label: JSON.stringify(camera) });
    }
  });

  test('projection matrices, and a lens that zooms', async (context) => {
    const zoom = {
      fieldOfView: [
        { time: 0, value: 20 },
        { time: 1, value: 70 },
      ],
    };
    const cameras = Object.entries(PROJECTIONS).map(([label, projectionMatrix]) => [label, { projectionMatrix }]);
    for (const [label, camera] of [...cameras, ['zoom', { animation: zoom }]]) {
      const moving = {
        angularVelocity: [2, 8, 5],
        velocity: [0.3, 0.1, -2],
        position: [0, 1.5, -3],
        jitter: [1.4, -0.7],
      };
      await checkScene(context, stage({ ...moving, farClipPlane: undefined, ...camera }), { ...FURTHER, label });
    }
  });

  test('a cut-out, vertex code in the dialect, and a dense mesh', async (context) => {
    const shaders = {
      coded: { shadowCaster: true, vertex: 'void vert(Vertex v, inout Fragment o) { o.color.r = 0.5; }' },
    };
    const leaf = { shader: 'Standard/Cutout', mainTexture: HOLES };
    const objects = [
      { mesh: 'Quad', position: [-1.5, 0, 3], scale: 3, velocity: [2, 0, 0], material: leaf },
      { mesh: 'Plane', position: [0, -1.5, 0], scale: 100, material: { shader: 'coded' } },
      { mesh: 'dense', position: [1.5, 0.5, 5], scale: [3, -2, 2], angularVelocity: [0, 30, 20] },
    ];
    const rest = { shaders, meshes: { dense: ripples(72) }, width: 160, height: 90 };
    await checkScene(context, sceneOf(objects, { velocity: [0.5, 0, 1] }, rest), FURTHER);
  });

  for (const [kind, makeScene] of Object.entries({ random: randomScene, large: largeScene })) {
    const range = seedRange('1:5');
    const make = (seed) => ({
      ...makeScene(seed),
      further: true,
      color: false,
      minSurface: 0,
      minCompared: 0,
      label: `seed ${seed}`,
    });
    test(`${kind} scenes ${range.join(' to ')}`, { timeout: Infinity }, (context) =>
      checkSeeds(context, range, make, { texture: 'occlusion', onSurfaces: 0.1, moving: 0.3 }),
    );
  }
}

function workedTests(test) {
  test('distance has the precision of a float, whatever Depth has', async ({ renderer }) => {
    // The centre of the middle pixel is on the axis, and that of a corner is at (1, 1/3) for each unit of eye depth.
    const size = { width: 7, height: 3, depthBits: 16 };
    for (const e of [0.4, 1, 2 - 2 ** -23, 4, 87.654, 1024, 3e5]) {
      const camera = { focalLength: 6, sensorSize: [14, 6], nearClipPlane: e / 1000, farClipPlane: 2 * e };
      const { distance } = await renderer.frame(sceneOf([wall(e)], camera, size), {}, ['distance']);
      assertNear([...at(distance, 3, 1), ...at(distance, 6, 0)], [e, e * Math.hypot(1, 1, 1 / 3)], 1e-6 * e, `at ${e}`);
    }
  });

  test("an orthographic camera's distance starts at its own plane, and may be 0 or less", async ({ renderer }) => {
    for (const z of [2.5, 0, -3.25]) {
      const scene = sceneOf([{ mesh: 'Quad', position: [0, 0, z], scale: 4 }], {
        orthographic: true,
        nearClipPlane: -5,
      });
      const { distance, worldPosition } = await renderer.frame(scene, {}, ['distance', 'worldPosition']);
      assertNear(at(distance, 36, 13), z, 3e-7 * Math.abs(z));
      assertNear(at(worldPosition, 36, 13), [1.25, 1.25, z], 2e-6);
      assert.deepEqual([at(distance, 0, 0), at(worldPosition, 0, 0)], [[Infinity], [NaN, NaN, NaN]]);
    }
  });

  test('far from the origin a read is right to the last bit, and a pick to more than that', async ({ renderer }) => {
    const eye = [4e6 + 0.123, 10, -7e6 - 0.456];
    const objects = [{ mesh: 'Quad', position: [eye[0], 10, eye[2] + 50], scale: 200 }];
    const scene = sceneOf(objects, { position: eye }, { width: 5, height: 5, depthBits: 16 });
    const { worldPosition } = await renderer.frame(scene, {}, ['worldPosition']);
    assert.deepEqual(at(worldPosition, 2, 2), objects[0].position.map(Math.fround));
    assertNear((await renderer.pick(2, 2)).worldPosition, objects[0].position, 2e-5);
  });

  test("a back face has DepthNormals' normal if it has one, and else that of the side that is seen", async ({
    renderer,
  }) => {
    const [seen, away] = [1, -1].map((sign) => [-0.5 * sign, 0, Math.sqrt(0.75) * sign]);
    for (const [shader, expected] of [
      [{ renderType: 'Opaque', cull: 'Off' }, seen],
      [{ cull: 'Front' }, seen],
      [{ renderType: 'TreeTransparentCutout', cull: 'Off' }, seen],
      [{ renderType: 'Grass', cull: 'Off' }, away],
      [{ renderType: 'TreeBillboard', cull: 'Off' }, [0, 0, 1]],
    ]) {
      // The camera looks along +X, so its right is −Z.
      const objects = [{ mesh: 'Quad', position: [3, 0, 0], rotation: [0, 300, 0], material: { shader: 'own' } }];
      const shaders = { own: { ...shader, shadowCaster: true } };
      const scene = sceneOf(objects, { rotation: [0, 90, 0], depthTextureMode: ['Depth'] }, { shaders });
      const frame = await renderer.frame(scene, { color: false }, ['viewNormals', 'worldNormals']);
      assertNear(at(frame.viewNormals, ...CENTRE), expected, 1e-4, JSON.stringify(shader));
      assertNear(at(frame.worldNormals, ...CENTRE), [-expected[2], 0, -expected[0]], 1e-4, JSON.stringify(shader));
    }
  });

  test('normals have a length of 1, and a plain one is exact', async ({ renderer }) => {
    const names = ['viewNormals', 'worldNormals'];
    const frame = await renderer.frame(sceneOf([wall(9), { mesh: 'Sphere', position: [1, 0, 2] }]), {}, names);
    assert.deepEqual([...at(frame.viewNormals, 0, 0), ...at(frame.worldNormals, 0, 0)], [0, 0, 1, 0, 0, -1]);
    for (const { data } of names.map((name) => frame[name])) {
      for (let i = 0; i < data.length; i += 3) assertNear(Math.hypot(...data.subarray(i, i + 3)), 1, 3e-7);
    }
  });

  test("an object's partId is its id, and describe lists those with a mesh", async ({ renderer }) => {
    await renderer.load(
      sceneOf([
        { name: 'group', children: [wall(5, { name: 'wall' })] },
        { mesh: 'Cube', active: false },
      ]),
    );
    const parts = [
      { id: 2, object: 2, name: 'wall' },
      { id: 3, object: 3, name: null },
    ];
    assert.deepEqual((await renderer.describe()).parts, parts);
    await renderer.update('group', { mesh: 'Sphere' });
    assert.deepEqual((await renderer.describe()).parts, [{ id: 1, object: 1, name: 'group' }, ...parts]);
  });
}

function apiTests(test) {
  test('a rect of any camera holds what the whole texture holds there, and so does a pick', async ({ renderer }) => {
    const scene = stage({ name: 'side', depth: -1, velocity: [4, 0, 0], position: [-4, 1.5, -5], jitter: [0.4, 0.1] });
    scene.cameras.push({ name: 'main', position: [0, 50, 0] });
    const camera = 'side';
    const whole = await renderer.frame(scene, { ...MOVING, camera }, FURTHER_OUTPUTS);
    await renderer.render(MOVING);
    for (const name of FURTHER_OUTPUTS) {
      const part = await renderer.read(name, { camera, rect: [27, 3, 20, 25] });
      const rows = Array.from({ length: 20 * 25 }, (_, i) => at(whole[name], 27 + (i % 20), 3 + Math.floor(i / 20)));
      assert.deepEqual(Array.from(part.data), rows.flat(), name);
    }

    const states = [0, 1, 2].map((state) =>
      whole.occlusion.data.findIndex((value, i) => value === state && whole.partId.data[i]),
    );
    for (const pixel of states.filter((index) => index >= 0)) {
      const [x, y] = [pixel % 64, Math.floor(pixel / 64)];
      const pick = await renderer.pick(x, y, { camera });
      for (const name of FURTHER_OUTPUTS) assertNear(pick[name], at(whole[name], x, y), 1e-6, name);
    }
    assert.ok(states[0] >= 0 && states[1] >= 0);
    const sky = await renderer.pick(32, 0, { camera });
    assert.deepEqual(
      FURTHER_OUTPUTS.map((name) => sky[name]),
      [null, null, [0, 0, 0], [0, 0, 0], 0, 0],
    );
  });

  test('they need Depth', async ({ renderer }) => {
    await renderer.frame(sceneOf([wall(5)], { depthTextureMode: ['DepthNormals'] }), {}, []);
    const pick = await renderer.pick(...CENTRE);
    for (const name of FURTHER_OUTPUTS) {
      await assert.rejects(renderer.read(name), { code: 'not-rendered', message: /Depth/ });
      assert.equal(pick[name], null);
    }
  });

  test('they cost nothing until they are read, and a quick pick does not read them', async ({ renderer }) => {
    const work = () => renderer.run(() => [glSpy.links(), glSpy.drawCalls(), glSpy.liveObjects()]);
    const drawsOf = async (action) => {
      const [, before] = await work();
      await action();
      return (await work())[1] - before;
    };
    const usual = [...TEXTURES, 'color', 'objectId'];
    const first = await renderer.frame(stage(), MOVING, usual);
    const [links, , objects] = await work();
    const quick = await renderer.pick(40, 16, { quick: true });
    const [linksAfter, , objectsAfter] = await work();
    assert.deepEqual([linksAfter, objectsAfter], [links, objects]);
    assert.deepEqual([quick.distance, quick.viewNormals, quick.worldNormals, quick.occlusion], Array(4).fill(null));

    const [full, sky] = [await renderer.pick(40, 16), await renderer.pick(0, 0)];
    assert.deepEqual([quick.partId, quick.part, full.partId, sky.part], [3, 'ball', 3, null]);
    assertNear(quick.worldPosition, full.worldPosition, 1e-3);
    assert.equal(await drawsOf(() => renderer.render(MOVING)), first.info.drawCalls);
    assertSameFrame(await renderer.frame(null, MOVING, usual), first);

    // The previous frame is drawn once for each frame.
    const once = await drawsOf(() => renderer.read('occlusion'));
    assert.ok((await drawsOf(() => renderer.read('occlusion'))) < once);
  });
}

export function outputsSuite(test) {
  referenceTests(test);
  workedTests(test);
  apiTests(test);
}
