// Which clips play and how they end, visibility and animation pointers. All of it is posed on the CPU, so one tier does.
import assert from 'node:assert/strict';
import { assertNear, assertSameFrame, assertStill, sceneOf, wall } from '../browser/helpers.mjs';
import { describeTiers, TIERS } from '../support/index.mjs';
import { File, list, sheet, turn, viewOf } from './files.mjs';
import { assertModels, TEXTURES } from './truth.mjs';

const MORPHS = list(2, (k) => ({
  POSITION: sheet().POSITION.map(([x, y]) => [0.3 * k * y, 0, 0.4 * x * (k ? y : x)]),
}));
const path = (...points) => points.map(([x, y]) => [x, y, 0]);

/** Two sheets, and three clips of different lengths. The first two move the same sheet. */
function threeClips() {
  const file = new File();
  const [left, right] = [-0.8, 0.8].map((x) =>
    file.node({ mesh: file.mesh({ ...sheet(), targets: MORPHS }), translation: [x, 0, 0], scale: [0.6, 0.6, 0.6] }),
  );
  file.clip('slide', [left, 'translation', [0, 2], path([-1, 0], [-0.5, 0.5])]);
  file.clip('turn', [left, 'rotation', [0, 0.75], [turn(0, 0, 0), turn(10, 20, 40)]]);
  file.clip(
    'bulge',
    [right, 'weights', [0, 1.5], [0, 1, 1, 0.25]],
    [right, 'scale', [0, 1], list(2, (k) => [0.6, 0.4 + k / 2, 1])],
  );
  return file;
}

/** Serves the file as a .gltf after `change` has edited its JSON. */
async function serveChanged(server, file, change, name = 'changed') {
  const { json, resources } = await file.toJson();
  for (const buffer of json.buffers)
    buffer.uri = `data:;base64,${Buffer.from(resources[buffer.uri]).toString('base64')}`;
  change(json);
  server.route(`/${name}.gltf`, JSON.stringify(json));
  return `/${name}.gltf`;
}

const pointerTo = (pointer) => ({ path: 'pointer', extensions: { KHR_animation_pointer: { pointer } } });
const requiring = (json, ...names) => Object.assign(json, { extensionsUsed: names, extensionsRequired: names });
const jumpsOf = ({ info }) => info.notices.filter((notice) => notice.includes('again between the two times'));

/** A camera that looks at a wall five units away, and in half a second moves three units to its right. */
function cameraPath() {
  const file = new File();
  file.node({
    mesh: file.mesh({ POSITION: sheet(1).POSITION.map(([x, y]) => [20 * x, 20 * y, -5]), indices: sheet(1).indices }),
  });
  const camera = file.document
    .createCamera()
    .setYFov(Math.PI / 3)
    .setZNear(0.1)
    .setZFar(100);
  file.clip('', [file.node({ camera }), 'translation', [0, 0.5], path([0, 0], [3, 0])]);
  return file;
}

function playingTests(test) {
  for (const wrap of ['loop', 'pingPong', 'clamp']) {
    test(`a clip with wrap: ${wrap}`, async (context) => {
      const model = await threeClips().serve(context.server);
      const times = [
        [2.05, 1.95],
        [3.1, 3],
        [0, -0.1],
      ];
      await assertModels(context, viewOf({ model, wrap }), times);
    });
  }

  test('a list of clips, all of them, or none; each copy has its own', async (context) => {
    const model = await threeClips().serve(context.server);
    const copies = [
      { clip: ['turn', 2], wrap: 'clamp' },
      { clip: 'all' },
      { clip: [] },
      { clip: 'ALL', wrap: 'pingPong' },
    ];
    const objects = copies.map((keys, i) => ({ model, ...keys, position: [0, 0.7 * i - 1, 0], scale: 0.5 }));
    await assertModels(context, viewOf(objects), [
      [0.4, 0.3],
      [1.7, 1.4],
    ]);
    assert.equal((await context.renderer.describe()).duration, 4);
  });

  test('a clip that is named "all" is only that clip', async (context) => {
    const rename = (json) => Object.assign(json.animations[1], { name: 'all' });
    const model = await serveChanged(context.server, threeClips(), rename);
    await assertModels(context, viewOf({ model, clip: 'all' }), [[0.4, 0.3]], {
      truthScene: viewOf({ model, clip: 1 }),
    });
  });

  test('where two clips move the same thing the later wins, with a notice', async (context) => {
    const file = threeClips();
    file.clip('rise', [file.scene.listChildren()[0], 'translation', [0, 1], path([-1, 0], [-1, 1])]);
    const model = await file.serve(context.server);
    const truthScene = viewOf({ model, clip: 'slide' });
    const { info } = await assertModels(context, viewOf({ model, clip: ['rise', 'slide'] }), [[0.4, 0.3]], {
      truthScene,
    });
    assert.match(info.notices.join(), /animate the same property.*later/);
  });

  test('a wrong clip or wrap is refused at its place', async ({ renderer, server }) => {
    const model = await threeClips().serve(server);
    for (const [keys, path, message] of [
      [{ model, clip: ['slide', 'trun'] }, '/objects/0/clip/1', /nearest is "turn"/],
      [{ model, clip: [0, 3] }, '/objects/0/clip/1', /no clip 3/],
      [{ model, clip: [[0]] }, '/objects/0/clip/0', /whole number/],
      [{ model, wrap: 'once' }, '/objects/0/wrap', /loop, pingPong, clamp/],
      [{ mesh: 'Cube', wrap: 'clamp' }, '/objects/0/wrap', /"animation"/],
    ]) {
      await assert.rejects(renderer.load({ objects: [keys] }), { code: 'scene', path, message });
    }
    await assert.rejects(renderer.load(model, { wrap: 'once' }), { code: 'argument', message: /pingPong/ });
    await assert.rejects(renderer.load(model, { clip: 'trun' }), { code: 'argument', message: /nearest is "turn"/ });
    await assert.rejects(renderer.load({}, { wrap: 'clamp' }), { code: 'argument', message: /model.*by itself/ });
  });

  test('a model by itself takes clip and wrap, and says when its loop jumps', async ({ renderer, server }) => {
    const model = await cameraPath().serve(server);
    await renderer.resize(160, 120);
    const end = async (frame, options = {}) => {
      await renderer.load(model, options);
      const result = await renderer.frame(null, { time: frame / 60, previousTime: (frame - 1) / 60 }, ['depth']);
      return [(await renderer.pick(80, 60)).motionPixels[0], jumpsOf(result)];
    };
    const [jump, notices] = await end(30);
    assertNear(jump, 60.28, 0.05, 'the jump');
    assert.equal(notices.length, 1);
    assert.match(notices[0], /wrap: "clamp".*--wrap clamp/);
    assert.deepEqual((await end(15))[1], []);
    assert.deepEqual(await end(0, { wrap: 'clamp' }), [0, []]);
    assertNear((await end(30, { wrap: 'clamp' }))[0], -2.079, 0.003, 'the last frame');
    assertNear((await end(31, { wrap: 'pingPong' }))[0], 2.079, 0.003, 'on the way back');
    assert.equal((await renderer.describe()).duration, 1);
    assert.deepEqual(await end(15, { clip: [] }), [0, []]);
  });

  test("a scene's loops name the key that stops their jumps, and seamless ones say nothing", async (context) => {
    const model = await threeClips().serve(context.server);
    const keys = (...values) => values.map((value, k) => ({ time: k / (values.length - 1), value }));
    const open = { position: keys([0, 0, 0], [1, 0, 0]) };
    const objects = [
      { name: 'box', mesh: 'Cube', animation: open },
      { model, clip: 'all' },
      { name: 'rig', active: false, animation: open },
      { name: 'off', active: false, animation: open },
      { name: 'held', animation: { ...open, wrap: 'clamp' } },
      {
        name: 'round',
        animation: { position: keys([0, 0, 0], [1, 0, 0], [0, 0, 0]), rotation: keys([0, 0, 0], [0, 360, 0]) },
      },
      { name: 'flipped', animation: { rotation: keys([0, 0, 0, 1], [0, 1, 0, 0], [0, 0, 0, -1]) } },
      wall(5),
      { name: 'nearly', animation: { position: keys([0, 0, 0], [1000, 0, 0], [0.01, 0, 0]) } },
    ];
    const scene = sceneOf(objects, { parent: 'rig', animation: open });
    const notices = jumpsOf(await context.renderer.frame(scene, { time: 0, previousTime: -0.1 }, ['depth']));
    const expected = [
      /camera "Main".*"wrap": "clamp" in/,
      /object "box"/,
      /object "rig"/,
      /object "nearly"/,
      /object 2 .*"wrap": "clamp" beside/,
    ];
    assert.equal(notices.length, expected.length, notices.join('\n'));
    for (const [i, pattern] of expected.entries()) assert.match(notices[i], pattern);
    assert.deepEqual(jumpsOf(await context.renderer.frame(null, { time: 0.5, previousTime: 0.4 }, ['depth'])), []);
  });

  test('framing leaves out a wide transparent plane', async ({ renderer, server }) => {
    const file = new File();
    file.node({ mesh: file.mesh(sheet()) });
    const alone = await renderer.frame(await file.serve(server), {}, ['depth']);
    const shadow = file.mesh({
      ...sheet(),
      POSITION: sheet().POSITION.map(([x, y]) => [x, y, 0]),
      material: file.material({ alphaMode: 'BLEND' }),
    });
    file.node({ mesh: shadow, rotation: turn(-90, 0, 0), translation: [0, -1, 0], scale: [500, 500, 1] });
    assertSameFrame(await renderer.frame(await file.serve(server), {}, ['depth']), alone);
    assert.ok(alone.depth.data.filter((d) => d < 1).length > 0.1 * alone.depth.data.length);
  });

  test('framing takes in a transparent body around a small opaque part', async ({ renderer, server }) => {
    const planesOf = async (alphaMode) => {
      const file = new File();
      file.node({ mesh: file.mesh(sheet()), scale: [0.01, 0.01, 0.01] });
      file.node({ mesh: file.mesh({ ...sheet(), material: file.material({ alphaMode }) }) });
      const { info } = await renderer.frame(await file.serve(server), {}, ['depth']);
      return [info.nearClipPlane, info.farClipPlane];
    };
    assertNear(await planesOf('BLEND'), await planesOf('OPAQUE'), 1e-5);
  });
}

function extensionTests(test) {
  test('pointers to transforms and weights move as plain channels do', async (context) => {
    const plain = await threeClips().serve(context.server);
    const model = await serveChanged(context.server, threeClips(), (json) => {
      for (const channel of requiring(json, 'KHR_animation_pointer').animations.flatMap(({ channels }) => channels)) {
        channel.target = pointerTo(`/nodes/${channel.target.node}/${channel.target.path}`);
      }
    });
    const truthScene = viewOf({ model: plain, clip: 'all' });
    const { info } = await assertModels(context, viewOf({ model, clip: 'all' }), [[0.6, 0.5]], { truthScene });
    assert.deepEqual(info.notices, []);
  });

  test('a pointer to one weight leaves the others', async (context) => {
    const withKeys = (values) => {
      const file = new File();
      file.clip('', [
        file.node({ mesh: file.mesh({ ...sheet(), targets: MORPHS }).setWeights([0.5, 0]) }),
        'weights',
        [0, 1],
        values,
      ]);
      return file;
    };
    const truthScene = viewOf(await withKeys([0.5, 0, 0.5, 1]).serve(context.server));
    const model = await serveChanged(context.server, withKeys([0, 1]), (json) => {
      json.animations[0].channels[0].target = pointerTo('/nodes/0/weights/1');
    });
    await assertModels(context, viewOf(model), [[0.6, 0.5]], { truthScene });
  });

  test('a later track for all weights replaces an earlier one for a single weight', async (context) => {
    const file = threeClips();
    const truthScene = viewOf({ model: await file.serve(context.server), clip: 'bulge' });
    file.clip('one', [file.scene.listChildren()[1], 'weights', [0, 1], [-1, 2]]);
    const model = await serveChanged(context.server, file, (json) => {
      json.animations[3].channels[0].target = pointerTo('/nodes/1/weights/0');
    });
    const scene = viewOf({ model, clip: ['one', 'bulge'] });
    const { info } = await assertModels(context, scene, [[0.6, 0.5]], { truthScene });
    assert.match(info.notices.join(), /animate the same property/);
  });

  test('a hidden node and its descendants are in no texture, but still serve as joints', async (context) => {
    const build = (withHidden) => {
      const file = new File();
      const hidden = file.node({
        name: 'hidden',
        ...(withHidden && { mesh: file.mesh(sheet()) }),
        translation: [0, 0, 1],
      });
      const joint = file.node({ ...(withHidden && { mesh: file.mesh(sheet(), sheet(2)) }) }, hidden);
      const weights = { JOINTS_0: list(25, () => [0, 0, 0, 0]), WEIGHTS_0: list(25, () => [1, 0, 0, 0]) };
      file.node({ mesh: file.mesh({ ...sheet(), ...weights }), skin: file.document.createSkin().addJoint(joint) });
      file.clip('', [joint, 'translation', [0, 1], list(2, (k) => [k / 2, 0, -1.5])]);
      return file;
    };
    const hide = (names) => (json) => {
      for (const node of requiring(json, 'KHR_node_visibility').nodes) {
        node.extensions = { KHR_node_visibility: { visible: !names.includes(node.name) } };
      }
    };
    const truthScene = viewOf(await build(false).serve(context.server));
    const model = await serveChanged(context.server, build(true), hide(['hidden']));
    await assertModels(context, viewOf(model), [[0.6, 0.5]], { truthScene });

    await context.renderer.frame(viewOf(await serveChanged(context.server, build(true), hide(['hidden', undefined]))));
    const { included, reason } = (await context.renderer.explain(1)).depth;
    assert.deepEqual([included, /KHR_node_visibility/.test(reason)], [false, true]);
  });

  test('a pointer to visibility shows and hides a node, which appears with no motion of its own', async (context) => {
    const file = new File();
    const parent = file.node();
    const child = file.node({ mesh: file.mesh({ ...sheet(), targets: MORPHS }) }, parent);
    file.clip('', [child, 'translation', [0, 3], path([0, 0], [0.5, 0])], [child, 'weights', [0, 3], [0, 0, 1, 1]]);
    const truthScene = viewOf(await file.serve(context.server));
    const sampler = file.document.createAnimationSampler().setInterpolation('STEP');
    sampler.setInput(file.accessor([0, 1, 2])).setOutput(file.accessor([0, 1, 0], Uint8Array));
    file.document.getRoot().listAnimations()[0].addSampler(sampler);
    const model = await serveChanged(context.server, file, (json) => {
      const target = pointerTo('/nodes/0/extensions/KHR_node_visibility/visible');
      json.animations[0].channels.push({ sampler: 2, target });
    });
    await assertModels(context, viewOf(model), [[1.6, 1.5]], { truthScene });
    const at = (time, previousTime) => context.renderer.frame(null, { time, previousTime }, TEXTURES);
    for (const time of [0.9, 2]) assert.ok((await at(time, time - 0.2)).objectId.data.every((id) => id === 0));
    const appearing = await at(1, 0.9);
    assert.ok(appearing.objectId.data.includes(1));
    assertStill(appearing.motionVectors);
  });

  test("pointers to the lens zoom the model's camera and move its planes", async ({ renderer, server }) => {
    const withLens = (camera, tracks) => {
      const file = cameraPath();
      const [, node] = file.scene.listChildren();
      file.clip('lens', ...Object.values(tracks).map((values) => [node, 'weights', [0, 1], values]));
      return serveChanged(server, file, (json) => {
        Object.assign(json.cameras[0], camera);
        for (const [i, key] of Object.keys(tracks).entries()) json.animations[1].channels[i].target = pointerTo(key);
      });
    };
    const frame = async (model) => {
      await renderer.load(model, { clip: 'lens' });
      const { info } = await renderer.frame(null, { time: 0.5, previousTime: 0.25 }, ['depth']);
      return { ...info, ...(await renderer.pick(130, 60)) };
    };
    await renderer.resize(160, 120);
    const zoom = await frame(
      await withLens(
        {},
        {
          '/cameras/0/perspective/yfov': [1, 0.5],
          '/cameras/0/perspective/znear': [1, 2],
          '/cameras/0/perspective/zfar': [10, 20],
          '/materials/0/emissiveFactor': [0, 1],
        },
      ),
    );
    assertNear([zoom.nearClipPlane, zoom.farClipPlane, zoom.eyeDepth], [1.5, 15, 5], 1e-4);
    assertNear(zoom.motionPixels[0], 50.5 * (1 - Math.tan(0.75 / 2) / Math.tan(0.875 / 2)), 0.02, 'the zoom');
    assert.match(zoom.notices.join(), /\/materials\/0\/emissiveFactor" is skipped/);

    const orthographic = { type: 'orthographic', orthographic: { xmag: 1, ymag: 1, znear: 1, zfar: 9 } };
    const flat = await frame(await withLens(orthographic, { '/cameras/0/orthographic/ymag': [4, 2] }));
    assertNear(flat.motionPixels[0], 50.5 * (1 - 3 / 3.5), 0.02, 'the orthographic zoom');

    const crossed = await frame(await withLens({}, { '/cameras/0/perspective/znear': [1, 900] }));
    assertNear(crossed.nearClipPlane, 0.1, 1e-7);
    assert.match(crossed.notices.join(), /impossible lens/);
  });
}

describeTiers(
  'glTF clips',
  (test) => {
    playingTests(test);
    extensionTests(test);
  },
  { tiers: TIERS.slice(0, 1) },
);
