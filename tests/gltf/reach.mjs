// Models that reach past the camera, or stand far from the origin.
import { EXTMeshGPUInstancing } from '@gltf-transform/extensions';
import { encodePng, makeImage } from '../support/index.mjs';
import { File, list, sheet, turn, viewOf } from './files.mjs';
import { assertModels } from './truth.mjs';

const FRAMES = [
  [0.5, 0.5 - 1 / 60],
  [1.4, 1.3],
];
const CORNERS = [
  [-1, -1],
  [-1, 1],
  [1, 1],
  [1, -1],
];

/** Two triangles at y = 0, whose normals lean outwards. */
const ground = (reach) => ({
  POSITION: CORNERS.map(([x, z]) => [reach * x, 0, reach * z]),
  NORMAL: CORNERS.map(([x, z]) => [0.48 * x, 0.8, 0.36 * z]),
  indices: [0, 1, 2, 0, 2, 3],
});

const WALKING = { position: [42.5, 1.7, -52.4], lookAt: undefined, rotation: [17, 222.3, 0], farClipPlane: 1000 };
const onGround = (model, camera) => viewOf(model, { ...WALKING, velocity: [0, 0, 1.5], ...camera });

export function reachTests(test) {
  test('a ground of two triangles: moving, instanced and without normals', async (context) => {
    const file = new File();
    const node = file.node({ mesh: file.mesh({ ...ground(500), NORMAL: undefined }) });
    const instancing = file.document.createExtension(EXTMeshGPUInstancing).createInstancedMesh();
    instancing.setAttribute('TRANSLATION', file.accessor(list(3, (i) => [480 * i, -i, 0])));
    instancing.setAttribute('ROTATION', file.accessor(list(3, (i) => turn(0, 30 * i, 0))));
    node.setExtension('EXT_mesh_gpu_instancing', instancing);
    file.clip('', [node, 'translation', [0, 2], list(2, (k) => [3 * k, -k / 4, 0])]);
    await assertModels(context, onGround(await file.serve(context.server)), FRAMES);
  });

  test('a skinned and morphed ground', async (context) => {
    const file = new File();
    const joints = [file.node(), file.node()];
    const skin = file.document.createSkin().addJoint(joints[0]).addJoint(joints[1]);
    const mesh = file.mesh({
      ...ground(2000),
      JOINTS_0: list(4, () => [0, 1, 0, 0]),
      WEIGHTS_0: list(4, (i) => [i / 4, 1 - i / 4, 0, 0]),
      targets: [{ POSITION: list(4, (i) => [i / 8, -i / 16, 0]) }],
    });
    const node = file.node({ mesh, skin });
    file.clip(
      '',
      [joints[0], 'translation', [0, 2], list(2, (k) => [k, -k / 4, k / 2])],
      [joints[1], 'scale', [0, 2], list(2, (k) => [1 + k / 256, 1, 1])],
      [node, 'weights', [0, 2], [0, 1]],
    );
    await assertModels(context, onGround(await file.serve(context.server), { velocity: undefined }), FRAMES);
  });

  test('a ground that is cut out by its image and its vertices', async (context) => {
    const file = new File();
    const image = encodePng(makeImage(32, 32, (x, y) => [9, 9, 9, (x + 2 * y) % 3 ? 255 : 0]));
    const material = file.material({ alphaMode: 'MASK', alphaCutoff: 0.55, baseColorTexture: file.texture(image) });
    const TEXCOORD_0 = CORNERS.map((corner) => corner.map((value) => 0.5 + 1.4 * value));
    file.node({
      mesh: file.mesh({ ...ground(80), TEXCOORD_0, COLOR_0: list(4, (i) => [1, 1, 1, 1 - i / 3]), material }),
    });
    await assertModels(context, onGround(await file.serve(context.server)), FRAMES);
  });

  test('a wide mesh that morphs at map coordinates has exact motion in its small triangles', async (context) => {
    const place = [500_000, 0, 4_000_000];
    const patch = sheet();
    const POSITION = [...ground(3000).POSITION.map(([x, , z]) => [x, -50, z]), ...patch.POSITION];
    const NORMAL = [...ground(1).NORMAL, ...patch.NORMAL];
    const indices = [...ground(1).indices, ...patch.indices.map((index) => index + 4)];
    const file = new File();
    const mesh = file.mesh({
      POSITION,
      NORMAL,
      indices,
      targets: [{ POSITION: POSITION.map(([, y]) => [y / 64, 0, 0]) }],
    });
    const node = file.node({ mesh }, file.node({ translation: place }));
    file.clip('', [node, 'translation', [0, 2], list(2, (k) => [k / 8, 0, 0])], [node, 'weights', [0, 2], [0, 1]]);
    const lookAt = [-place[0], place[1], place[2]];
    const position = lookAt.map((value, axis) => value + [0.4, 0.5, 3.2][axis]);
    await assertModels(context, viewOf(await file.serve(context.server), { position, lookAt }), FRAMES);
  });

  test('nodes and joints at map coordinates', async (context) => {
    const place = [4_201_234.567, 172_345.678, 4_780_123.456];
    const file = new File();
    const site = file.node({ translation: place, rotation: turn(5, 10, 15) });
    const joint = file.node({ translation: [0.75, 0, 0], scale: [0.5, 0.5, 0.5] }, site);
    const weights = { JOINTS_0: list(25, () => [0, 0, 0, 0]), WEIGHTS_0: list(25, () => [1, 0, 0, 0]) };
    file.node({ mesh: file.mesh(sheet()), translation: [-1, 0, 0] }, site);
    file.node({ mesh: file.mesh({ ...sheet(), ...weights }), skin: file.document.createSkin().addJoint(joint) }, site);
    file.clip('', [joint, 'translation', [0, 2], list(2, (k) => [0.75, k / 2, 0])]);
    const lookAt = [-place[0], place[1], place[2]];
    const position = lookAt.map((value, axis) => value + [0.4, 0.5, 3.2][axis]);
    await assertModels(context, viewOf(await file.serve(context.server), { position, lookAt }), FRAMES);
  });
}
