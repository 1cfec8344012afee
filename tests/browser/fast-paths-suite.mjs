// Each way of drawing less: info() shows that it was taken, and the reference that it cost no pixel.
import assert from 'node:assert/strict';
import { seededRandom } from '../support/index.mjs';
import { assertSameFrame, checkScene, HALF_CLEAR, MOVING, sceneOf, stage, TEXTURES } from './helpers.mjs';

const LARGE = { width: 128, height: 72 };
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Small cubes on a grid that fills the view at eye depth `e`. */
const grid = (columns, rows, e, extra = () => ({})) =>
  many(columns * rows, (i) => ({
    mesh: 'Cube',
    position: [
      (((i % columns) + 0.5) / columns - 0.5) * 1.8 * e,
      ((Math.floor(i / columns) + 0.5) / rows - 0.5) * e,
      e,
    ],
    scale: (0.6 * e) / rows,
    ...extra(i),
  }));

/** A lumpy torus of `2 × around × across` triangles, about the Y axis. */
function torus(around, across) {
  const mesh = { positions: [], indices: [] };
  const index = (i, j) => (i % around) * across + (j % across);
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [u, v] = [(2 * Math.PI * i) / around, (2 * Math.PI * j) / across];
      const tube = 0.4 + 0.06 * Math.sin(5 * u) * Math.cos(3 * v);
      const radius = 1 + tube * Math.cos(v);
      mesh.positions.push(radius * Math.cos(u), tube * Math.sin(v), radius * Math.sin(u));
      mesh.indices.push(
        index(i, j),
        index(i, j + 1),
        index(i + 1, j + 1),
        index(i, j),
        index(i + 1, j + 1),
        index(i + 1, j),
      );
    }
  }
  return mesh;
}

function town(random, side) {
  return many(side * side, (i) => {
    const height = random.range(2, 14);
    const [x, z] = [i % side, Math.floor(i / side)].map((cell) => 4 * (cell - side / 2) + 2);
    return { name: `tower${i}`, mesh: 'Cube', position: [x, height / 2, z], scale: [2.6, height, 2.6] };
  });
}

export function fastPathsSuite(test, tier) {
  test('the textures share one pass where the tier and the rules allow', async (context) => {
    const { info } = await checkScene(context, stage(), { color: false });
    const sharing = (name) => info.passes.some((pass) => new RegExp(`\\bDepth\\b.*\\+.*${name}`).test(pass));
    assert.ok(sharing('DepthNormals'), info.passes.join());
    if (tier.webgl === 2) assert.ok(sharing('MotionVectors'), info.passes.join());
  });

  test('objects out of view are culled, and those that reach into it are not', async (context) => {
    const outside = [
      [0, 0, -9],
      [40, 0, 9],
      [-40, 0, 9],
      [0, 30, 9],
      [0, -30, 9],
      [0, 0, 90],
    ];
    const objects = [
      ...outside.map((position) => ({ mesh: 'Sphere', position })),
      { mesh: 'Cube', position: [12, 0, 6], scale: [20, 1, 1] },
      { mesh: 'Capsule', position: [-1, -1, -3], rotation: [90, 0, 0], scale: [1, 9, 1] },
      { position: [0, 9, 7], scale: [1, 8, 1], children: [{ mesh: 'Cube', rotation: [0, 0, 45], scale: 1.2 }] },
    ];
    const { info, objectId } = await checkScene(context, sceneOf(objects, { farClipPlane: 50 }));
    assert.deepEqual(info.objects, { drawn: 3, culled: 6, occluded: 0 });
    assert.deepEqual(new Set(objectId.data), new Set([0, 7, 8, 10]));
  });

  test('culling allows for jitter and lens shift', async (context) => {
    const objects = grid(12, 8, 10).map((cube) => ({
      ...cube,
      position: cube.position.map((v, i) => (i < 2 ? 1.6 * v : v)),
    }));
    for (const camera of [{ jitter: [9, -7] }, { focalLength: 18, lensShift: [0.3, -0.2] }]) {
      const { info } = await checkScene(context, sceneOf(objects, camera));
      assert.ok(info.objects.culled > 0);
    }
  });

  test('of many batched objects only the one that moves has motion', async (context) => {
    for (const mesh of ['Cube', 'Sphere']) {
      const objects = grid(10, 6, 10, (i) => ({ mesh, rotation: [i, 2 * i, 0], velocity: [i === 23 ? 0.2 : 0, 0, 0] }));
      // A sphere's triangles must be larger than pixels for the reference to judge them.
      const size = mesh === 'Cube' ? LARGE : { width: 480, height: 270 };
      const { info, motionVectors, objectId } = await checkScene(context, sceneOf(objects, {}, size), { color: false });
      assert.deepEqual(new Set(objectId.data.filter((_, i) => motionVectors.data[2 * i] !== 0)), new Set([24]));
      if (tier.webgl === 2) assert.ok(info.drawCalls <= 4, `${info.drawCalls} draw calls`);
    }
  });

  test('batched and single draws agree', async ({ renderer }) => {
    const objects = grid(10, 6, 10, (i) => ({ angularVelocity: [i, 40, 0], active: true }));
    const all = await renderer.frame(sceneOf(objects, {}, LARGE), MOVING, [...TEXTURES, 'objectId']);
    const alone = await renderer.frame(sceneOf([objects[23]], {}, LARGE), MOVING);
    const own = ({ data, channels, ...size }) => ({
      ...size,
      data: data.filter((_, i) => all.objectId.data[Math.floor(i / channels)] === 24),
    });
    const only = (frame) => Object.fromEntries(TEXTURES.map((name) => [name, own(frame[name])]));
    assert.ok(own(all.depth).data.length > 20);
    assertSameFrame(only(all), only(alone));
  });

  test('a batch holds mirrored objects, every motion mode and many colours', async (context) => {
    const random = seededRandom(5);
    const objects = grid(16, 9, 10, () => ({
      mesh: random.pick(['Cube', 'Cube', 'Quad', 'Cylinder']),
      scale: random.vector(0.4, 0.9).map((value) => (random.chance(0.3) ? -value : value)),
      angularVelocity: random.pick([undefined, random.vector(-50, 50)]),
      motionVectors: random.pick(['Object', 'Camera', 'ForceNoMotion']),
      material: { color: random.vector(0, 1) },
    }));
    await checkScene(context, sceneOf(objects, { velocity: [0.2, 0.1, 0] }, LARGE));
  });

  test('10,000 moving cubes take a handful of draw calls on WebGL2', async (context) => {
    const objects = grid(125, 80, 60, (i) => ({ velocity: [0, 0.1, 0], angularVelocity: [i % 50, 30, 0] }));
    const options = { color: false, minCompared: 0.3, minSurface: 0.05 };
    const { info } = await checkScene(
      context,
      sceneOf(objects, { nearClipPlane: 5 }, { width: 400, height: 225 }),
      options,
    );
    assert.equal(info.objects.drawn + info.objects.occluded, 10000);
    if (tier.webgl === 2) assert.ok(info.drawCalls <= 8, `${info.drawCalls} draw calls`);
  });

  test('a Cube draws only the three faces that can face the camera', async (context) => {
    const random = seededRandom(7);
    const objects = grid(6, 4, 6, () => ({ rotation: random.pick([[0, 0, 0], random.vector(0, 360)]) }));
    for (const orthographic of [false, true]) {
      const camera = { orthographic, orthographicSize: 3.5, depthTextureMode: ['Depth'] };
      const { info } = await checkScene(context, sceneOf(objects, camera, LARGE), { names: ['depth'], color: false });
      assert.equal(info.triangles, 6 * objects.length);
    }
  });

  test('Cubes are right when sheared, flattened, two-sided or around the camera', async (context) => {
    const shaders = Object.fromEntries(
      ['Off', 'Front'].map((cull) => [cull, { cull, shadowCaster: true, renderType: 'Opaque' }]),
    );
    const sheared = { position: [-2, 0, 5], scale: [3, -1, 1], children: [{ mesh: 'Cube', rotation: [30, 40, 50] }] };
    const flat = { mesh: 'Cube', position: [2, 1, 5], rotation: [20, 200, 0], scale: [2, 1, 1e-3] };
    const close = { mesh: 'Cube', position: [0.6, -0.6, 0.3], rotation: [0, 10, 5], scale: [1, 1, 3] };
    for (const shader of ['Standard', 'Off', 'Front']) {
      const room = { mesh: 'Cube', material: { shader }, rotation: [10, 35, 0], scale: 18, angularVelocity: [0, 5, 0] };
      await checkScene(context, sceneOf([sheared, flat, close, room], {}, { shaders }), { label: shader });
    }
  });

  test('a Plane is two triangles, and few more when it reaches behind the camera', async (context) => {
    const triangles = async (object, camera) => {
      const floor = { mesh: 'Plane', rotation: [0, 25, 0], velocity: [0.3, 0, 0], ...object };
      const scene = sceneOf([floor], { depthTextureMode: ['Depth'], ...camera }, LARGE);
      const { info } = await checkScene(context, scene, { names: ['depth'], color: false });
      await checkScene(context, sceneOf([floor], camera, LARGE));
      return info.triangles;
    };
    assert.equal(await triangles({ position: [0, -2, 9] }), 2);
    assert.equal(await triangles({ position: [0, -3, 13], scale: [-1.5, 1, 1] }), 2);
    const orthographic = { orthographic: true, rotation: [30, 0, 0] };
    assert.equal(await triangles({ position: [0, -6, 9] }, orthographic), 2);
    // Clipping leaves at most nine corners of each triangle.
    assert.ok((await triangles({ position: [0, -1, 5.5] })) <= 2 * 7);
    assert.ok((await triangles({ position: [0, -2, 3] }, orthographic)) <= 2 * 7);
    const tilted = { rotation: [12, 31, 0] };
    const quad = { mesh: 'Quad', position: [1, -1.5, 0], rotation: [90, 0, 0], scale: [-200, 200, 1] };
    assert.ok((await triangles({ position: [0, -1, 0], scale: 5 })) <= 2 * 7);
    assert.ok((await triangles(quad, tilted)) <= 2 * 7);
    assert.ok((await triangles({ mesh: 'Cube', position: [1, -2, 0], scale: [200, 1, 200] }, tilted)) <= 12 * 7);
  });

  test('objects behind a Cube, Quad or Plane are skipped', async (context) => {
    for (const screen of [
      { mesh: 'Cube', scale: [5, 4, 0.5], rotation: [0, 15, 8] },
      { mesh: 'Quad', scale: [-5, 4, 1], velocity: [0.5, 0, 0] },
      { mesh: 'Plane', scale: 0.4, rotation: [-80, 0, 0] },
    ]) {
      const scene = sceneOf([{ position: [0, 0, 5], ...screen }, ...grid(16, 9, 20)], {}, LARGE);
      const { info } = await checkScene(context, scene, { label: screen.mesh });
      assert.ok(info.objects.occluded > 10, `${screen.mesh} hides ${info.objects.occluded}`);
    }
  });

  test('what can be seen through, in any texture, hides nothing', async (context) => {
    const shaders = {
      depthOnly: { shadowCaster: true },
      inside: { renderType: 'Opaque', shadowCaster: true, cull: 'Front' },
    };
    const screens = [
      ...['Standard/Transparent', 'Unlit/Color', 'depthOnly', 'inside'].map((shader) => ({ material: { shader } })),
      { material: { shader: 'Standard/Cutout', mainTexture: HALF_CLEAR } },
      { rotation: [0, 180, 0] },
      { layer: 1 },
      { active: false },
      { position: [0, 0, 0.2] },
      { position: [0, 0, 0.3], rotation: [0, 50, 0] },
      { mesh: 'Cube', position: [0, 0, 1], scale: [9, 9, 1.6] },
      { mesh: 'Cube', position: [0, 0, 0], scale: 9 },
    ];
    for (const screen of screens) {
      const objects = [{ mesh: 'Quad', position: [0, 0, 5], scale: [8, 5, 1], ...screen }, ...grid(10, 7, 20)];
      const label = JSON.stringify(screen).slice(0, 80);
      await checkScene(context, sceneOf(objects, { cullingMask: [0] }, { shaders }), { label, color: false });
    }
  });

  test('a gap of one pixel between occluders shows what is behind', async (context) => {
    const slats = [-1, 1].map((side) => ({ mesh: 'Quad', position: [0.35 + side * 4.04, 0, 5], scale: 8 }));
    const behind = many(80, (i) => ({ mesh: 'Cube', position: [1.4, (i - 40) * 0.3, 20], scale: [0.5, 0.28, 0.2] }));
    const { objectId } = await checkScene(context, sceneOf([...slats, ...behind], {}, LARGE));
    assert.ok(new Set(objectId.data).size > 30);
  });

  test('a still town, from street level and above, and after an update', async (context) => {
    const random = seededRandom(11);
    const scene = sceneOf(
      town(random, 48),
      { position: [0.2, 1.7, 0], angularVelocity: [0, 37, 0], velocity: [0, 0.3, 1] },
      LARGE,
    );
    await context.renderer.load(scene);
    for (const time of [0, 1.3, 4.5, 9]) {
      const { info } = await checkScene(context, scene, {
        load: false,
        time,
        previousTime: time - 0.05,
        label: `at ${time}`,
      });
      assert.ok(info.objects.culled > 1000 && info.objects.occluded > info.objects.drawn, JSON.stringify(info.objects));
      assert.equal(info.objects.culled + info.objects.occluded + info.objects.drawn, 48 * 48);
    }
    for (const [node, patch] of [
      [scene.objects[0], { position: [0.3, 1, 6], scale: 0.6 }],
      [scene.objects[1], { position: [-0.5, 2, 4], scale: 0.4, velocity: [0.1, 0, 0] }],
      [scene.objects[24 * 48 + 24], { active: false }],
      [scene.cameras[0], { position: [0, 40, -20], rotation: [50, 0, 0] }],
    ]) {
      Object.assign(node, patch);
      await context.renderer.update(node.name ?? 'Main', patch);
      await checkScene(context, scene, { load: false, time: 0.05, previousTime: 0, label: JSON.stringify(patch) });
    }
  });

  test('seeded clutter with large occluders', async (context) => {
    let occluded = 0;
    for (let seed = 1; seed <= 6; seed++) {
      const random = seededRandom(seed);
      const objects = many(200, (i) => ({
        mesh: random.pick(['Cube', 'Cube', 'Quad']),
        position: [...random.vector(-12, 12, 2), i < 20 ? random.range(-1, 12) : random.range(8, 30)],
        rotation: random.vector(-60, 60),
        scale: random.vector(0.3, i < 20 ? 9 : 1.5).map((value) => (random.chance(0.1) ? -value : value)),
        velocity: random.pick([undefined, random.vector(-1, 1)]),
      }));
      const camera = { jitter: random.vector(-2, 2, 2), angularVelocity: random.vector(-9, 9) };
      const { info } = await checkScene(context, sceneOf(objects, camera, { ...LARGE, reversedZ: seed > 4 }), {
        label: `seed ${seed}`,
        color: false,
      });
      occluded += info.objects.occluded;
    }
    assert.ok(occluded > 50, `${occluded} occluded`);
  });

  test('a dense mesh drops clusters that face away or are out of view', async (context) => {
    const meshes = { torus: torus(128, 48) };
    const shaders = {
      twoSided: { renderType: 'Opaque', shadowCaster: true, cull: 'Off' },
      inside: { shadowCaster: true, cull: 'Front' },
    };
    const draw = async (object, camera) => {
      const objects = [{ mesh: 'torus', position: [0, 0, 2.6], angularVelocity: [50, 20, 0], ...object }];
      const scene = sceneOf(objects, camera, { meshes, shaders, width: 160, height: 120 });
      const names = camera.depthTextureMode ? ['depth'] : TEXTURES;
      const { info } = await checkScene(context, scene, {
        names,
        color: false,
        minCompared: 0.4,
        label: JSON.stringify(object),
      });
      return info.triangles / (2 * 128 * 48);
    };
    const depthOnly = { depthTextureMode: ['Depth'] };
    assert.ok((await draw({}, depthOnly)) < 0.95);
    assert.ok((await draw({ position: [2.6, 0, 2.6], material: { shader: 'twoSided' } }, depthOnly)) < 0.95);
    await draw({ scale: [-1.3, 0.5, 1] }, {});
    await draw({ position: [0.4, 0, 0.5] }, {});
    await draw({ scale: [1, 2.5, 0.7] }, { orthographic: true, orthographicSize: 1.5 });
    await draw({ material: { shader: 'twoSided' } }, { nearClipPlane: 2.2 });
    await draw({ material: { shader: 'inside' } }, depthOnly);
  });

  test('a dense mesh follows each motion mode, and keeps its normals when sheared', async (context) => {
    const camera = { velocity: [0.4, 0.1, 0], angularVelocity: [0, 6, 3], jitter: [0.3, -0.2] };
    for (const motionVectors of ['Object', 'Camera', 'ForceNoMotion']) {
      const child = { mesh: 'torus', rotation: [50, 20, 0], angularVelocity: [40, 0, 10], motionVectors };
      const objects = [{ position: [0, 0, 2.8], velocity: [0, 0.5, -0.5], scale: [1.4, -0.8, 1], children: [child] }];
      const scene = sceneOf(objects, camera, { meshes: { torus: torus(128, 48) }, width: 160, height: 120 });
      await checkScene(context, scene, { minCompared: 0.4, label: motionVectors });
    }
  });

  test('a mesh of more than 65,536 vertices', async (context) => {
    const scene = sceneOf(
      [{ mesh: 'torus', position: [0, 0, 2.4], angularVelocity: [70, 0, 0] }],
      {},
      { width: 320, height: 240 },
    );
    await checkScene(context, { ...scene, meshes: { torus: torus(420, 160) } }, { color: false, minCompared: 0.4 });
  });

  test('there is no sky pass when the camera has not moved', async (context) => {
    const passes = async (velocity) => (await checkScene(context, stage({ velocity }), { color: false })).info;
    const [moving, still] = [await passes([1, 0, 0]), await passes([0, 0, 0])];
    assert.equal(still.drawCalls, moving.drawCalls - 1, `${still.passes} against ${moving.passes}`);
  });

  test('a frame allocates nothing', async ({ renderer }) => {
    const scene = stage({ angularVelocity: [0, 40, 0], velocity: undefined }, { meshes: { torus: torus(128, 48) } });
    const glass = { mesh: 'Quad', material: { shader: 'Standard/Transparent' } };
    scene.objects.push(...grid(20, 12, 15, (i) => ({ velocity: [0, (i % 2) * 0.1, 0] })), { mesh: 'torus' }, glass);
    await renderer.frame(scene);
    const [before, after] = await renderer.run((real) => {
      const state = () => ({ ...real.stats(), glObjects: glSpy.liveObjects() });
      const turn = (start) => {
        for (let time = start; time < start + 9; time += 0.5) real.render({ time });
        return state();
      };
      return [turn(0), turn(9)];
    });
    assert.deepEqual(after, before);
  });
}
