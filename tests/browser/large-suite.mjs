// Triangles that reach far past the camera, against the reference ray caster.
import assert from 'node:assert/strict';
import { assertNear, at, checkScene, sceneOf } from './helpers.mjs';
import { groundMesh, largeScene, roomMesh } from './large-scene.mjs';
import { checkSeeds, seedRange } from './seeded.mjs';

const ONE_FRAME = { time: 0, previousTime: -1 / 60 };
const FULL = { width: 640, height: 360 };
const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const sceneIn = (mesh, camera, rest = {}, object = {}) =>
  sceneOf([{ mesh: 'place', ...object }], camera, { meshes: { place: mesh }, ...rest });

const ON_THE_GROUND = { position: [42.5, 1.7, -52.4], rotation: [7.6, 222.3, 0], velocity: [0, 0, 1.5] };

/** The scene, a pixel, its eye depth and its motion in pixels, from a ray caster that is not the tests' own. */
const WORKED = [
  [sceneIn(groundMesh(1000, 1000), ON_THE_GROUND, FULL), [614, 359], 2.4184, [-4.435, 1.688]],
  [
    sceneIn(
      groundMesh(8, 2000),
      { position: [1.2, 1.4, -115.9], rotation: [3.3, -4.6, 0], velocity: [0, 0, 20] },
      FULL,
    ),
    [614, 359],
    2.2139,
    [35.1, -25.73],
  ],
  [
    sceneIn(roomMesh(2, 3, 100), { position: [0.2, 1.6, 0], rotation: [5, 12, 0], velocity: [0, 0, 1.5] }, FULL),
    [639, 197],
    0.66197,
    [13.701, -1.589],
  ],
  [
    sceneIn(
      roomMesh(4000, 3000, 5000),
      { position: [-1000, 1000, -2500], velocity: [0, 0, 1000], nearClipPlane: 100, farClipPlane: 50000 },
      FULL,
    ),
    [0, 333],
    975.8,
  ],
];

/** Where the ray through a pixel meets y = 0, for a camera at `[0, height, 0]` that looks along +Z. */
function groundPoint(x, y, { width, height: rows }, height) {
  const [across, up] = [(2 * x + 1 - width) / rows, (rows - 2 * y - 1) / rows].map((v) => v * Math.tan(Math.PI / 6));
  return [(across * height) / -up, 0, height / -up];
}

export function largeSuite(test) {
  test('a ground, a road, a corridor and a room in millimetres have their worked values', async ({ renderer }) => {
    for (const [scene, pixel, eyeDepth, motion] of WORKED) {
      await renderer.frame(scene, { ...ONE_FRAME, color: false }, ['depth']);
      const found = await renderer.pick(...pixel);
      assertNear(found.eyeDepth, eyeDepth, 4e-4 * eyeDepth, `eye depth at ${pixel}`);
      if (motion) assertNear(found.motionPixels, motion, 2e-3 * Math.abs(motion[0]), `motion at ${pixel}`);
    }
  });

  const range = seedRange('1:48');
  test(`grounds, roads, corridors and rooms ${range.join(' to ')}`, { timeout: Infinity }, async (context) => {
    const make = (seed) => {
      const { place, ...made } = largeScene(seed);
      return { ...made, minSurface: 0, minCompared: 0, color: seed % 5 === 0, label: `${place} ${seed}` };
    };
    await checkSeeds(context, range, make, { texture: 'depthNormals', onSurfaces: 0.5, moving: 0.5 });
  });

  test('any number of long Cubes', async (context) => {
    const rails = list(40, (i) => ({ mesh: 'Cube', position: [i - 19.5, 4, 0], scale: [0.5, 0.2, 1000] }));
    const floor = { mesh: 'Cube', position: [0, -0.5, 0], scale: [1000, 1, 1000] };
    const camera = { position: [0.3, 1.7, 0], rotation: [-10, 18, 0], velocity: [0, 0, 1.5] };
    await checkScene(context, sceneOf([...rails, floor], camera, { width: 160, height: 90 }), ONE_FRAME);
  });

  // The reference has no answer on an edge, which is where a crack would be.
  test('a closed room has no crack between clipped triangles and whole ones', async ({ renderer }) => {
    for (const cells of [1, 12, 30]) {
      const camera = { position: [3.7, 0.35, 11.3], angularVelocity: [31, 47, 13], nearClipPlane: 0.05 };
      await renderer.load(sceneIn(roomMesh(64, 4, 128, { cells }), { ...camera, depthTextureMode: ['Depth'] }, FULL));
      for (let time = 0; time < 6; time++) {
        const { depth } = await renderer.frame(null, { time, color: false }, ['depth']);
        assert.equal(depth.data.filter((d) => !(d > 0 && d < 1)).length, 0, `empty pixels, ${cells} cells at ${time}`);
      }
    }
  });

  test('a small part of a wide mesh is as exact as if it stood alone', async (context) => {
    const mesh = groundMesh(2 ** 17, 2 ** 17);
    mesh.positions.push(60000, 0, 60002, 60000, 4, 60002, 60004, 0, 60003);
    mesh.normals.push(...list(3, () => [0, 0, -1]).flat());
    mesh.uvs.push(0, 0, 0, 1, 1, 0);
    mesh.indices.push(4, 5, 6);
    const rider = { parent: 'land', position: [60001, 1, 60000], velocity: [0.1, 0, 0] };
    const land = { name: 'land', rotation: [10, 20, 30], angularVelocity: [0, 0.001, 0] };
    await checkScene(context, sceneIn(mesh, rider, {}, land));
  });

  test("vertex code is run at a clipped triangle's own corners", async ({ renderer }) => {
    // None of these is linear in the position, so a vertex made by clipping would give them other values.
    const shaders = {
      corners: {
        vertex: [
          'varying float right, unused[2];',
          '#ifdef NEVER',
          'varying vec2 absent;',
          '#endif',
          'float calls = 0.0, tallies[2]; /* each vertex starts',
          'with these anew */',
          'void vert(Vertex v, inout Fragment o) {',
          '  calls += 1.0;',
          '  tallies[1] += 1.0;',
          '  right = step(0.0, v.vertex.x) / (calls * tallies[1]);',
          '  unused[0] = unused[1] = 0.0;',
          '  o.custom0.x = step(0.0, mul(unity_ObjectToWorld, v.vertex).z - 5.0);',
          '  o.color.b = length(v.normal) * v.texcoord.x * v.texcoord.x;',
          '}',
        ],
        fragment: 'varying float right; vec4 frag(Fragment i) { return vec4(right, i.custom0.x, i.color.b, 1.0); }',
      },
    };
    const mesh = groundMesh(12, 30);
    for (const [material, replacement] of [
      [{ shader: 'corners' }, undefined],
      [{}, { shader: 'corners' }],
    ]) {
      const scene = sceneIn(mesh, { position: [0, 2, 0], replacement }, { shaders }, { material, position: [0, 0, 1] });
      const { color } = await renderer.frame(scene, {}, ['color']);
      for (const pixel of [
        [32, 35],
        [20, 30],
        [40, 24],
      ]) {
        const [x, , z] = groundPoint(...pixel, scene, 2);
        const along = (z + 14) / 30;
        assertNear(at(color, ...pixel), [(255 * (x + 6)) / 12, 255 * along, 255 * along, 255], 1.5, `pixel ${pixel}`);
      }
    }
  });

  test("a material's GLSL gets the eye depth that Depth holds", async ({ renderer }) => {
    const fragment = [
      'vec4 frag(Fragment i) {',
      '  float held = SampleEyeDepth(i.screenUV);',
      '  return vec4(abs(i.eyeDepth / held - 1.0) * 100.0, abs(i.worldPosition.y) * 10.0, 1.0, 1.0);',
      '}',
    ];
    const shaders = { check: { shadowCaster: true, fragment } };
    const scene = sceneIn(groundMesh(1000, 1000), ON_THE_GROUND, { shaders }, { material: { shader: 'check' } });
    const { color } = await renderer.frame(scene, {}, ['color']);
    for (let y = 20; y < 36; y += 5) assertNear(at(color, 3 * y - 50, y), [0, 0, 255, 255], 2, `row ${y}`);
  });

  test('only triangles that leave the guard band are clipped', async (context) => {
    const drawn = async (mesh, camera) => {
      const scene = sceneIn(mesh, { depthTextureMode: ['Depth'], ...camera });
      const { info } = await checkScene(context, scene, { names: ['depth'], color: false });
      return [info.triangles, info.drawCalls];
    };
    assert.deepEqual(await drawn(groundMesh(10, 10), { position: [0, 2, -8] }), [2, 1]);
    const [triangles, drawCalls] = await drawn(groundMesh(1000, 1000, { cells: 50 }), ON_THE_GROUND);
    assert.ok(triangles < 5000 && drawCalls < 12, `${triangles} triangles in ${drawCalls} draws`);
  });
}
