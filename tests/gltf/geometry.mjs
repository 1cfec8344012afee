// Node trees, topologies and accessor layouts.
import { EXTMeshGPUInstancing, KHRMeshQuantization } from '@gltf-transform/extensions';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { File, list, NEEDS_PUBLIC, sheet, turn, viewOf } from './files.mjs';
import { assertModels } from './truth.mjs';

/** A ribbon's vertices, left and right in turn, and a fan's from its hub. Both wind to face +Z. */
const RIBBON = list(10, (i) => [i % 2 ? 1 : -0.8, -1 + 0.5 * (i >> 1), 0.2 * Math.sin(i)]);
const FAN = [[0.1, 0, 0.4], ...list(6, (i) => [Math.cos(i), Math.sin(i), 0])];
const backwards = (points) => ({ POSITION: points.toReversed(), indices: points.map((_, i) => points.length - 1 - i) });

const PRIMITIVES = {
  'an indexed mesh': () => sheet(),
  'a mesh without normals': () => ({ ...sheet(), NORMAL: null }),
  'an unindexed mesh': () => {
    const { POSITION, NORMAL, indices } = sheet();
    return { POSITION: indices.map((i) => POSITION[i]), NORMAL: indices.map((i) => NORMAL[i]) };
  },
  'a strip': () => ({ POSITION: RIBBON, mode: 5 }),
  'an indexed strip': () => ({ ...backwards(RIBBON), mode: 5 }),
  'a fan': () => ({ POSITION: FAN, mode: 6 }),
  'an indexed fan': () => ({ ...backwards(FAN), mode: 6 }),
  'byte indices': (file) => ({ ...sheet(), indices: file.accessor(sheet().indices, Uint8Array) }),
  'quantised attributes': (file) => {
    file.document.createExtension(KHRMeshQuantization).setRequired(true);
    const { POSITION, NORMAL, indices } = sheet();
    return { POSITION: file.quantized(POSITION, Int16Array), NORMAL: file.quantized(NORMAL, Int8Array), indices };
  },
  'sparse positions with no base': (file) => {
    const POSITION = [...list(20, () => [0, 0, 0]), ...FAN.slice(1, 4)];
    return { POSITION: file.accessor(POSITION).setSparse(true), indices: [3, 20, 21, 7, 21, 22] };
  },
};

export function geometryTests(test) {
  for (const [name, make] of Object.entries(PRIMITIVES)) {
    test(`${name}, interleaved or not`, async (context) => {
      const file = new File();
      file.node({ mesh: file.mesh(make(file)) });
      for (const interleaved of [true, false]) {
        await assertModels(context, viewOf(await file.serve(context.server, { interleaved })));
      }
    });
  }

  test('uneven and mirrored scales, in nodes and in the owner', async (context) => {
    const file = new File();
    const mesh = file.mesh(sheet());
    const root = file.node({ scale: [-0.5, 0.7, 0.4], rotation: turn(10, -20, 15), translation: [0.2, 0, 0] });
    file.node({ mesh, translation: [1.3, 0.8, 0], rotation: turn(0, 25, 30) }, root);
    file.node({ mesh, translation: [-1.3, -0.6, 0], scale: [1, -0.8, 2] }, root);
    const model = await file.serve(context.server);
    for (const scale of [1, [1.2, -0.8, 1]]) {
      const owner = { model, scale, velocity: [0.2, 0, 0], angularVelocity: [0, 0, 20] };
      await assertModels(context, viewOf({ rotation: [0, 10, 0], children: [owner] }), [[0.5, 0.4]]);
    }
  });

  test('nodes given as matrices, mirrored and half turned', async (context) => {
    const file = new File();
    file.node({ mesh: file.mesh({ ...sheet(), material: file.material({ doubleSided: true }) }) });
    const { json, resources } = await file.toJson();
    const turns = [
      [20, 30, 40],
      [180, 0, 0],
      [0, 180, 0],
      [0, 0, 180],
      [170, 20, 10],
      [10, 20, 170],
    ];
    json.nodes = turns.map((angles, i) => {
      const place = new Vector3(1.4 * ((i % 3) - 1), i < 3 ? 0.7 : -0.7, 0);
      const scale = new Vector3(0.6, i % 2 ? -0.5 : 0.5, 0.9);
      return { mesh: 0, matrix: new Matrix4().compose(place, new Quaternion(...turn(...angles)), scale).toArray() };
    });
    json.scenes[0].nodes = turns.map((_, i) => i);
    for (const [name, bytes] of Object.entries(resources)) context.server.route(`/${name}`, bytes);
    await assertModels(context, viewOf(context.server.route('/matrices.gltf', JSON.stringify(json))));
  });

  test('primitives that share accessors, and only the default scene', async (context) => {
    const file = new File();
    const { POSITION, NORMAL, indices } = sheet();
    const shared = { POSITION: file.accessor(POSITION), NORMAL: file.accessor(NORMAL) };
    file.node({ mesh: file.mesh(sheet()), translation: [0, 0, 1] });
    const second = file.document.createScene();
    file.document.getRoot().setDefaultScene(second);
    const halves = [indices.slice(0, 36), indices.slice(60)].map((half) => ({ ...shared, indices: half }));
    file.node({ mesh: file.mesh(...halves) }, second);
    await assertModels(context, viewOf(await file.serve(context.server)));
  });

  test('more than 65,536 vertices, still and morphing', async (context) => {
    const file = new File();
    // 66,000 vertices of specks come between the sheet's halves, so that large triangles have high indices.
    const { POSITION, NORMAL, indices } = sheet();
    const specks = list(66000, (i) => [i / 66000 + (i % 3 === 1) / 500, 1.1 + (i % 3 === 2) / 500, 0]);
    const primitive = {
      POSITION: [...POSITION, ...specks],
      NORMAL: [...NORMAL, ...specks.map(() => [0, 0, 1])],
      indices: [...indices.slice(0, 48), ...specks.map((_, i) => POSITION.length + i), ...indices.slice(48)],
    };
    const targets = [{ POSITION: primitive.POSITION.map(([x]) => [0, 0.1 * x, 0.2]) }];
    file.node({ mesh: file.mesh(primitive), translation: [-1.1, 0, 0] });
    const morphing = file.node({ mesh: file.mesh({ ...primitive, targets }), translation: [1.1, 0, 0] });
    file.clip('', [morphing, 'weights', [0, 1], [0, 1]]);
    await assertModels(context, viewOf(await file.serve(context.server)), [[0.5, 0.3]], { minSurface: 0.2 });
  });

  test('EXT_mesh_gpu_instancing, under a moving node', async (context) => {
    const file = new File();
    const batch = file.document
      .createExtension(EXTMeshGPUInstancing)
      .setRequired(true)
      .createInstancedMesh()
      .setAttribute('TRANSLATION', file.accessor(list(6, (i) => [(i % 3) * 1.2 - 1.1, i < 3 ? 0.6 : -0.6, 0.1 * i])))
      .setAttribute('ROTATION', file.accessor(list(6, (i) => turn(5 * i, -8 * i, 25 * i))))
      .setAttribute('SCALE', file.accessor(list(6, (i) => [0.4, i === 2 ? -0.3 : 0.3, 0.2 * (i + 1)])));
    const node = file.node({ mesh: file.mesh(sheet(2), { POSITION: FAN, mode: 6 }), scale: [1, 1.1, 0.7] });
    node.setExtension('EXT_mesh_gpu_instancing', batch);
    file.clip('', [node, 'rotation', [0, 1], [turn(0, 0, 0), turn(0, 20, 30)]]);
    await assertModels(context, viewOf(await file.serve(context.server)), [[0.5, 0.4]]);
  });

  test('the public Box and SimpleSparseAccessor', NEEDS_PUBLIC, async (context) => {
    await assertModels(context, viewOf({ model: '/public/Box/Box.glb', rotation: [20, 30, 0] }));
    const model = '/public/SimpleSparseAccessor/SimpleSparseAccessor.gltf';
    await assertModels(context, viewOf({ model, position: [1.5, -1, 0], scale: 0.5 }));
  });
}
