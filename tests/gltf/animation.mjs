// Clips, skins and morph targets, with the motion of every vertex.
import assert from 'node:assert/strict';
import { Matrix4 } from 'three';
import { File, list, NEEDS_PUBLIC, sheet, turn, viewOf } from './files.mjs';
import { assertModels, TEXTURES } from './truth.mjs';

/** Near, across the loop's end, far apart and reversed, and before time 0. */
const TIMES = [
  [0.7, 0.62],
  [2.05, 1.95],
  [1.3, 40.4],
  [-0.6, -0.7],
];
const KEYS = [0.25, 1, 2];

const MORPHS = (({ POSITION }) => [
  { POSITION: POSITION.map(([x, y]) => [0.3 * y, 0, 0.4 * x * x]), NORMAL: POSITION.map(([x]) => [-0.8 * x, 0, 0]) },
  {
    POSITION: POSITION.map(([x, y]) => [0, x > 0 ? 0.3 * x : 0, y > 0 ? 0.3 : 0]),
    NORMAL: POSITION.map(() => [0, 0.3, 0]),
  },
])(sheet());

/** A sheet on a chain of joints that runs up it, and a clip that bends them. Returns the mesh's node. */
function addSkinned(
  file,
  { joints = 4, parent = file.scene, primitive = {}, stretch = false, change = (p) => p } = {},
) {
  const step = 2 / (joints - 1);
  const skin = file.document.createSkin();
  const chain = [];
  for (let i = 0; i < joints; i++) {
    chain.push(file.node({ translation: [i ? 0 : 0.2, i ? step : -1, 0] }, chain.at(-1) ?? parent));
    skin.addJoint(chain[i]);
  }
  skin.setInverseBindMatrices(
    file.accessor(list(joints, (i) => new Matrix4().makeTranslation(-0.2, 1 - i * step, 0).toArray())),
  );
  const lower = sheet().POSITION.map(([, y]) => Math.min(joints - 2, Math.floor((y + 1) / step)));
  const weighted = {
    ...sheet(),
    JOINTS_0: lower.map((joint) => [joint, joint + 1, 0, joints - 1]),
    WEIGHTS_0: sheet().POSITION.map(([x]) => [0.45 + 0.3 * x, 0.35 - 0.3 * x, 0.05, 0.15]),
    ...primitive,
  };
  const bend = (amount) => turn((40 * amount) / joints, (60 * amount) / joints, (-70 * amount) / joints);
  const tracks = chain.map((joint) => [joint, 'rotation', KEYS, [bend(-0.5), bend(1), bend(0.2)]]);
  if (stretch)
    tracks.push([
      chain[1],
      'scale',
      KEYS,
      [
        [1, 1, 1],
        [1.3, 0.8, 2],
        [0.7, 1.1, 1],
      ],
    ]);
  const node = file.node({ mesh: file.mesh(change(weighted)), skin, translation: [3, 2, 1] }, parent); // glTF ignores this move
  if (primitive.targets) tracks.push([node, 'weights', KEYS, [0, 1, 1, 0.2, -0.3, 0.5]]);
  file.clip('bend', ...tracks);
  file.clip('twist', [chain[0], 'rotation', [0, 1.7], [turn(0, -30, 0), turn(0, 30, 10)]]);
  return node;
}

function serveSkinned(server, options, path) {
  const file = new File();
  addSkinned(file, options);
  return file.serve(server, { path });
}

function assertStill({ motionVectors }) {
  assert.equal(motionVectors.data.filter((value) => value !== 0).length, 0);
}

function clipTests(test) {
  for (const interpolation of ['STEP', 'LINEAR', 'CUBICSPLINE']) {
    test(`${interpolation} keys of every path`, async (context) => {
      const file = new File();
      const node = file.node(
        { mesh: file.mesh({ ...sheet(), targets: MORPHS }, { ...sheet(4), indices: [0, 4, 2], targets: MORPHS }) },
        file.node({ scale: [0.9, 0.8, 1] }),
      );
      const tangent = (value, k) => value.map((_, i) => 0.25 * Math.sin(3 * i + k));
      const keys = (values) =>
        interpolation === 'CUBICSPLINE'
          ? values.flatMap((value, k) => [tangent(value, k), value, tangent(value, k + 5)])
          : values;
      file.clip(
        '',
        [
          node,
          'translation',
          KEYS,
          keys([
            [-0.3, 0, 0],
            [0.4, 0.2, -0.3],
            [0, -0.2, 0.2],
          ]),
          interpolation,
        ],
        [node, 'rotation', [0, 0.65, 1.5], keys([turn(0, -20, 0), turn(20, 25, 50), turn(-10, 0, 10)]), interpolation],
        [
          node,
          'scale',
          KEYS,
          keys([
            [1, 1, 1],
            [0.7, 1.2, 1.5],
            [1.1, 0.8, 1],
          ]),
          interpolation,
        ],
        [
          node,
          'weights',
          KEYS,
          keys([
            [0, 1],
            [1, 0.2],
            [-0.3, 0.5],
          ]).flat(),
          interpolation,
        ],
      );
      await assertModels(context, viewOf(await file.serve(context.server)), TIMES);
    });
  }

  test('quantised rotations take the short way round', async (context) => {
    const file = new File();
    const turns = [turn(0, 0, -30), turn(10, 20, 50).map((value) => -value)];
    file.clip('', [file.node({ mesh: file.mesh(sheet()) }), 'rotation', [0, 2], file.quantized(turns, Int16Array)]);
    await assertModels(context, viewOf(await file.serve(context.server)), [[0.7, 0.62]]);
  });

  test('a part that stops has no motion on its first frame at rest', async (context) => {
    const file = new File();
    const node = file.node({ mesh: file.mesh({ ...sheet(), targets: MORPHS }) });
    file.clip(
      '',
      [node, 'weights', [0, 1, 2], [0, 0, 0.7, 0.3, 0.7, 0.3]],
      [
        node,
        'translation',
        [0, 1],
        [
          [0, 0, 0],
          [0.3, 0, 0],
        ],
      ],
    );
    const moving = await assertModels(context, viewOf(await file.serve(context.server)), [[1, 0.9]]);
    assert.ok(moving.motionVectors.data.some((value) => value !== 0));
    assertStill(await context.renderer.frame(null, { time: 1.1 }));
  });
}

function morphTests(test) {
  test('constant morph weights, of the mesh or the node, give no motion', async (context) => {
    const file = new File();
    const sparse = MORPHS.map(({ POSITION, NORMAL }) => ({
      POSITION: file.accessor(POSITION).setSparse(true),
      NORMAL,
    }));
    const mesh = file.mesh({ ...sheet(), targets: sparse }).setWeights([0.6, 0.3]);
    file.node({ mesh, translation: [-1, 0, 0], scale: [0.7, 0.7, 0.7] });
    file.node({ mesh, translation: [1, 0, 0], scale: [0.7, 0.7, 0.7], weights: [-0.4, 1] });
    assertStill(await assertModels(context, viewOf(await file.serve(context.server)), [[1, 0.5]]));
  });

  test('a morphing mesh without normals stays flat shaded', async (context) => {
    const file = new File();
    const targets = MORPHS.map(({ POSITION }) => ({ POSITION }));
    file.clip('', [
      file.node({ mesh: file.mesh({ ...sheet(), NORMAL: null, targets }), scale: [-1, 0.8, 1] }),
      'weights',
      KEYS,
      [0, 1, 1, 0.2, -0.3, 0.5],
    ]);
    await assertModels(context, viewOf(await file.serve(context.server)), TIMES.slice(0, 1));
  });

  test('a mesh that a morph or a joint brings into view is not culled', async (context) => {
    const file = new File();
    const away = (offset) => sheet().POSITION.map(([x, y, z]) => [0.6 * x + offset, y, z]);
    const targets = [{ POSITION: away(0).map(() => [-49, 0, 0]) }];
    const morphing = file.node({ mesh: file.mesh({ ...sheet(), POSITION: away(50), targets }) });
    const joint = file.node();
    const rigid = { JOINTS_0: away(0).map(() => [0, 0, 0, 0]), WEIGHTS_0: away(0).map(() => [1, 0, 0, 0]) };
    file.node({
      mesh: file.mesh({ ...sheet(), POSITION: away(-50), ...rigid }),
      skin: file.document.createSkin().addJoint(joint),
    });
    file.clip(
      '',
      [morphing, 'weights', [0, 1, 2], [0, 1, 1]],
      [
        joint,
        'translation',
        [0, 1],
        [
          [0, 0, 0],
          [49, 0, 0],
        ],
      ],
    );
    const scene = viewOf(await file.serve(context.server));
    await context.renderer.frame(scene, { time: 0 });
    await assertModels(context, scene, [[1.5, 0.999]], { minSurface: 0.15 });
  });
}

const SKINS = {
  'a skin': {},
  'a skin without normals': { primitive: { NORMAL: null } },
  'a skin whose joints stretch unevenly': { stretch: true },
  'a skin with morph targets': { primitive: { targets: MORPHS } },
  'a skin of 300 joints': { joints: 300 },
};

function skinTests(test) {
  for (const [name, options] of Object.entries(SKINS)) {
    test(name, async (context) => {
      await assertModels(context, viewOf(await serveSkinned(context.server, options)), TIMES);
    });
  }

  test('eight influences a vertex', async (context) => {
    // three.js reads four, so it gets the same skin with each pair of halves joined.
    const change = ({ JOINTS_0, WEIGHTS_0, ...rest }) => {
      const halves = WEIGHTS_0.map(([a, b, c, d]) => [
        [a, b / 2, 0, 0],
        [d, c, b / 2, 0],
      ]);
      return {
        ...rest,
        JOINTS_0,
        JOINTS_1: JOINTS_0.map((row) => row.toReversed()),
        WEIGHTS_0: halves.map(([first]) => first),
        WEIGHTS_1: halves.map(([, second]) => second),
      };
    };
    const truthScene = viewOf(await serveSkinned(context.server));
    await assertModels(
      context,
      viewOf(await serveSkinned(context.server, { change }, '/eight.glb')),
      TIMES.slice(0, 1),
      { truthScene },
    );
  });

  test('a mirrored skin keeps its outside outside', async (context) => {
    for (const primitive of [{}, { NORMAL: null }]) {
      for (const [inner, outer] of [
        [-1, 1],
        [1, -1],
        [-1, -1],
      ]) {
        const file = new File();
        addSkinned(file, { parent: file.node({ scale: [inner, 0.9, 1] }), primitive });
        await assertModels(
          context,
          viewOf({ model: await file.serve(context.server), scale: [1, outer, 1.2] }),
          TIMES.slice(0, 1),
        );
      }
    }
  });

  test('a skin keeps its normals when it is tiny or huge', async (context) => {
    for (const primitive of [{}, { NORMAL: null }]) {
      const model = await serveSkinned(context.server, { primitive });
      for (const scale of [1e-4, 1e5]) {
        const camera = { position: [0, 0, 3 * scale], nearClipPlane: 0.3 * scale, farClipPlane: 20 * scale };
        await assertModels(context, viewOf({ model, scale }, camera), TIMES.slice(0, 1));
      }
    }
  });

  test('a skin on a moving owner under a moving camera, in each motion mode', async (context) => {
    const model = await serveSkinned(context.server);
    for (const motionVectors of ['Object', 'Camera', 'ForceNoMotion']) {
      const owner = { model, motionVectors, velocity: [0.3, 0, 0], angularVelocity: [0, 15, 0] };
      await assertModels(context, viewOf(owner, { velocity: [0, 0.4, 0] }), TIMES.slice(0, 1));
    }
    await assertModels(
      context,
      viewOf(model, { orthographic: true, orthographicSize: 1.5, velocity: [0, 0.4, 0] }),
      TIMES.slice(0, 1),
    );
  });

  test('a skin in the deferred path, and with reversed Z', async (context) => {
    const model = await serveSkinned(context.server, { primitive: { targets: MORPHS } });
    await assertModels(context, viewOf(model, { renderingPath: 'Deferred' }), TIMES.slice(0, 1));
    await assertModels(context, { ...viewOf(model), reversedZ: true }, TIMES.slice(0, 1));
  });

  test('a skin gives the same bytes after a lost context', async (context) => {
    const { renderer, server } = context;
    const before = await assertModels(context, viewOf(await serveSkinned(server)), [[0.7, 0.62]]);
    await renderer.run(() => glSpy.lose());
    await renderer.run(() => glSpy.restore());
    const after = await renderer.frame(null, { time: 0.7, previousTime: 0.62 }, TEXTURES);
    for (const name of TEXTURES) assert.deepEqual(after[name], before[name], name);
  });

  test('two skinned copies at different phases each match their render alone', async (context) => {
    const model = await serveSkinned(context.server);
    const copies = ['bend', 1].map((clip, i) => ({ model, clip, position: [i ? 1 : -1, 0, 0], scale: 0.6 }));
    const together = await assertModels(context, viewOf(copies), TIMES.slice(0, 1));
    for (const id of [1, 2]) {
      const scene = viewOf(copies.map((copy, i) => ({ ...copy, active: i + 1 === id })));
      const alone = await context.renderer.frame(scene, { time: 0.7, previousTime: 0.62 }, TEXTURES);
      for (const name of TEXTURES) {
        const own = (frame) =>
          frame[name].data.filter((_, i) => alone.objectId.data[Math.floor(i / frame[name].channels)] === id);
        assert.ok(own(alone).length > 200);
        assert.deepEqual(own(together), own(alone), name);
      }
    }
  });

  test('a skin has no motion on a first frame or a repeated one, and follows the last frame drawn', async ({
    renderer,
    server,
  }) => {
    const scene = viewOf(await serveSkinned(server, { primitive: { targets: MORPHS } }));
    assertStill(await renderer.frame(scene, { time: 0.62 }));
    const followed = await renderer.frame(null, { time: 0.7 });
    assertStill(await renderer.frame(null, { time: 0.7 }));
    const asked = await renderer.frame(null, { time: 0.7, previousTime: 0.62 });
    assert.ok(asked.motionVectors.data.some((value) => value !== 0));
    assert.deepEqual(followed.motionVectors, asked.motionVectors);
  });
}

export function animationTests(test) {
  clipTests(test);
  morphTests(test);
  skinTests(test);

  test('the public Fox, in each of its clips', NEEDS_PUBLIC, async (context) => {
    for (const clip of ['Survey', 'Walk', 2]) {
      const fox = { model: '/public/Fox/Fox.gltf', clip, scale: 0.025, position: [0, -1, 0], rotation: [0, 70, 0] };
      await assertModels(context, { ...viewOf(fox), width: 160, height: 120 }, [[0.5, 0.45]]);
    }
  });

  test('the public AnimatedMorphCube and CubicRotate', NEEDS_PUBLIC, async (context) => {
    for (const name of ['AnimatedMorphCube/AnimatedMorphCube', 'CubicRotate/01_cs_rotate']) {
      await assertModels(context, viewOf({ model: `/public/${name}.gltf`, scale: 0.8, rotation: [10, 30, 0] }), TIMES);
    }
  });

  test("the gallery's walker", async (context) => {
    const walker = { model: '/site/scenes/walker.glb', position: [0, -1.7, 0], rotation: [0, 40, 0], scale: 2 };
    await assertModels(context, { ...viewOf(walker), width: 160, height: 200 }, [[2.6, 2.55]]);
  });
}
