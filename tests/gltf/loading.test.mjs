// How models arrive: their files, their cameras and their faults. None of it depends on the tier.
import assert from 'node:assert/strict';
import { EXTTextureWebP } from '@gltf-transform/extensions';
import { assertMatches } from '../reference/index.mjs';
import { describeTiers, encodePng, makeImage, TIERS } from '../support/index.mjs';
import { CASES, embedded, NEEDS_CASES } from './compressed.mjs';
import { File, NEEDS_PUBLIC, SERVED, sheet, turn, viewOf } from './files.mjs';
import { assertModels, modelFrame, TEXTURES } from './truth.mjs';

const png = (...color) => encodePng(makeImage(4, 4, (x) => [...color, x < 2 ? 255 : 0]));

/** A cutout sheet with a normal map that nothing should fetch, as `{ json, resources }`. */
function texturedFile(alphaMode = 'MASK') {
  const file = new File();
  file.buffer.setURI('data%20é.bin');
  const baseColorTexture = file.texture(png(255, 0, 0)).setURI('maps/base.png');
  const normalTexture = file.texture(png(128, 128, 255)).setURI('maps/normal.png');
  file.node({
    mesh: file.mesh({ ...sheet(), material: file.material({ alphaMode, baseColorTexture, normalTexture }) }),
  });
  return file.toJson();
}

function serveFolder(server, { json, resources }, folder) {
  for (const [name, bytes] of Object.entries(resources)) server.route(folder + decodeURIComponent(name), bytes);
  server.route(`${folder}model.gltf`, JSON.stringify(json));
  return `${folder}model.gltf`;
}

function fileTests(test) {
  test('a model used many times is fetched once, without the images that it does not show', async (context) => {
    const { renderer, server } = context;
    const model = serveFolder(server, await texturedFile(), '/once/');
    const scene = viewOf([-1, 0, 1].map((x) => ({ model, position: [1.3 * x, 0, 0], scale: 0.6 })));
    const progress = await renderer.run(async (own, source) => {
      const seen = [];
      await own.load(source, { onProgress: (event) => seen.push(event) });
      return seen;
    }, scene);
    const asked = server.requests.filter((path) => path.startsWith('/once/'));
    assert.deepEqual(asked.sort(), ['/once/data é.bin', '/once/maps/base.png', '/once/model.gltf']);
    assert.deepEqual([progress.at(-1).loaded, progress.at(-1).total], [3, 3]);
    await assertModels(context, scene);
  });

  test('data URIs, a byte-order mark and escaped strings', async (context) => {
    const files = await texturedFile();
    const truthScene = viewOf(serveFolder(context.server, files, '/plain/'));
    for (const item of [...files.json.buffers, ...files.json.images]) {
      item.uri = `data:application/octet-stream;base64,${Buffer.from(files.resources[item.uri]).toString('base64')}`;
    }
    const text = `\ufeff${JSON.stringify(files.json, null, 1).replaceAll('/', '\\/').replaceAll('\n', '\r\n')}`;
    await assertModels(context, viewOf(context.server.route('/embedded.gltf', text)), undefined, { truthScene });
  });

  test('an image inside an outside buffer', async (context) => {
    const files = await texturedFile();
    const { json, resources } = files;
    const { length } = resources['maps/base.png'];
    const buffer = json.buffers.push({ uri: 'maps/base.png', byteLength: length }) - 1;
    const base = json.images.findIndex(({ uri }) => uri === 'maps/base.png');
    json.images[base] = {
      mimeType: 'image/png',
      bufferView: json.bufferViews.push({ buffer, byteLength: length }) - 1,
    };
    await assertModels(context, viewOf(serveFolder(context.server, files, '/inside/')));
  });

  test('EXT_texture_webp', async ({ renderer, server }) => {
    const webp = await renderer.run(async () => {
      const canvas = new OffscreenCanvas(4, 4);
      Object.assign(canvas.getContext('2d'), { fillStyle: '#00f' }).fillRect(0, 0, 4, 4);
      return new Uint8Array(await (await canvas.convertToBlob({ type: 'image/webp', quality: 1 })).arrayBuffer());
    });
    const file = new File();
    file.document.createExtension(EXTTextureWebP).setRequired(true);
    file.node({
      mesh: file.mesh({ ...sheet(), material: file.material({ baseColorTexture: file.texture(webp, 'image/webp') }) }),
    });
    const scene = { ...viewOf(await file.serve(server)), light: { color: [0, 0, 0], ambient: [1, 1, 1] } };
    await renderer.frame(scene);
    const [red, green, blue] = (await renderer.pick(48, 36)).color;
    assert.ok(red === 0 && green === 0 && blue > 200, `${[red, green, blue]} is not blue`);
  });

  test('cancelling while a buffer is on its way keeps the earlier scene', async ({ renderer, server }) => {
    const model = serveFolder(server, await texturedFile(), '/slow/');
    server.route('/slow/data é.bin', () => undefined);
    const before = await renderer.frame(viewOf({ mesh: 'Cube' }));
    const cancelled = renderer.run((own, scene) => {
      const controller = new AbortController();
      const onProgress = ({ url }) => url.endsWith('.png') && controller.abort();
      return own.load(scene, { signal: controller.signal, onProgress });
    }, viewOf(model));
    await assert.rejects(cancelled, { name: 'AbortError' });
    assert.deepEqual((await renderer.frame(null)).depth, before.depth);
  });
}

function ownerTests(test) {
  test("the owner's name, layer and material count for its parts", async ({ renderer, server }) => {
    const file = new File();
    file.node({ mesh: file.mesh(sheet()) }, file.node());
    const model = await file.serve(server);
    await renderer.frame(viewOf([{}, { name: 'statue', model, layer: 3 }]));
    const { objectId, object } = await renderer.pick(48, 36);
    assert.deepEqual({ objectId, object }, { objectId: 2, object: 'statue' });
    assert.equal((await renderer.explain('statue')).depth.included, true);
    await renderer.update('Main', { cullingMask: [0] });
    assert.ok((await renderer.frame(null)).depth.data.every((depth) => depth === 1));

    const unlit = await renderer.frame(viewOf({ name: 'statue', model, material: { shader: 'Unlit/Color' } }));
    assert.ok(unlit.depth.data.every((depth) => depth === 1));
    assert.equal((await renderer.explain('statue')).depthNormals.included, true);
  });

  test('a model by itself is seen through its own camera', async ({ renderer, server }) => {
    for (const orthographic of [false, true]) {
      const file = new File();
      file.node({ mesh: file.mesh(sheet()) });
      const camera = file.document
        .createCamera()
        .setZNear(0.5)
        .setZFar(9)
        .setYFov(Math.PI / 4)
        .setXMag(2)
        .setYMag(2);
      const rig = file.node({
        camera: camera.setType(orthographic ? 'orthographic' : 'perspective'),
        rotation: turn(0, 20, 0),
      });
      file.clip('', [
        rig,
        'translation',
        [0, 2],
        [
          [1, 0, 4],
          [2, 0.4, 4],
        ],
      ]);
      const model = await file.serve(server);
      await renderer.resize(96, 72);
      const times = { time: 0.5, previousTime: 0.4 };
      const frame = await renderer.frame(model, times, TEXTURES);
      assert.equal((await renderer.describe()).duration, 2);
      const lens = { fieldOfView: 45, nearClipPlane: 0.5, farClipPlane: 9, orthographic, orthographicSize: 2 };
      const same = { position: [-1, 0, 4], velocity: [-0.5, 0.2, 0], rotation: [0, 160, 0], ...lens };
      assertMatches(frame, await modelFrame({ ...viewOf(model), cameras: [same] }, times, server.origin));
    }
  });

  test('a model with no camera is framed whole, from the front, at any size', async ({ renderer, server }) => {
    for (const size of [0.001, 1, 5000]) {
      const file = new File();
      const mesh = file.mesh({ ...sheet(), NORMAL: sheet().NORMAL.map(() => [0, 0, 1]) });
      file.node({ mesh, scale: [size, size, size], translation: [7 * size, -3 * size, 0] });
      await renderer.resize(96, 72);
      const { objectId } = await renderer.frame(await file.serve(server), {}, ['objectId']);
      const [red] = (await renderer.pick(48, 36)).color;
      assert.ok(red > 150, `its white front is in shade: ${red}`); // the ambient light alone gives about 110
      const covered = [...objectId.data.keys()].filter((i) => objectId.data[i]);
      assert.ok(covered.length > 0.12 * 96 * 72, `${covered.length} pixels at size ${size}`);
      assert.ok(
        covered.every((i) => i > 96 && i < 96 * 71 && i % 96 > 0 && i % 96 < 95),
        'it touches a side',
      );
    }
  });
}

function faultTests(test) {
  test('points and lines are skipped with a notice', async (context) => {
    const file = new File();
    const { POSITION } = sheet(1);
    file.node({ mesh: file.mesh({ POSITION, mode: 0 }, sheet(), { POSITION, mode: 1 }, { POSITION, mode: 3 }) });
    const { info } = await assertModels(context, viewOf(await file.serve(context.server)));
    assert.deepEqual(info.notices.filter((notice) => /points and lines/.test(notice)).length, 1);
  });

  test('a missing, short or broken file is an error, and the earlier scene stays', async ({
    renderer,
    server,
    guard,
  }) => {
    guard.allow(/404/);
    const before = await renderer.frame(viewOf({ mesh: 'Cube' }));
    const files = await texturedFile();
    const faults = [
      ['data é.bin', { status: 404 }, /data.*\.bin/],
      ['data é.bin', new Uint8Array(10), /has 10 bytes/],
      ['maps/base.png', { status: 404 }, /base\.png/],
      ['maps/base.png', 'not an image', /base\.png/],
      ['model.gltf', JSON.stringify(files.json).slice(0, 300), /cut short/],
      ['model.gltf', '<!doctype html><title>Not found</title>', /model\.gltf/],
    ];
    for (const [name, reply, message] of faults) {
      const model = serveFolder(server, files, '/bad/');
      server.route(`/bad/${name}`, reply);
      await assert.rejects(renderer.load(viewOf([{}, { model }])), {
        code: 'asset',
        path: '/objects/1/model',
        message,
      });
      assert.deepEqual((await renderer.frame(null)).depth, before.depth);
    }
  });

  test('an unknown clip gets the nearest name', NEEDS_PUBLIC, async ({ renderer }) => {
    await assert.rejects(renderer.load(viewOf({ model: '/public/Fox/Fox.gltf', clip: 'Wlak' })), {
      code: 'scene',
      path: '/objects/0/clip',
      message: /"Wlak".*"Walk"/,
    });
  });
}

/** Gives the base colour texture only a KTX2 image, which is never served. */
function makeKtx2(json) {
  const { index } = json.materials[0].pbrMetallicRoughness.baseColorTexture;
  const source = json.images.push({ uri: 'base.ktx2', mimeType: 'image/ktx2' }) - 1;
  json.textures[index] = { extensions: { KHR_texture_basisu: { source } } };
  json.extensionsRequired = ['KHR_texture_basisu'];
  return json;
}

function appearanceTests(test) {
  async function solidSheet(server) {
    const file = new File();
    file.node({ mesh: file.mesh(sheet()) });
    return { truthScene: viewOf(await file.serve(server, { path: '/solid.glb' })) };
  }

  test('an image that cuts no holes may be missing, broken or too large, with a notice', async (context) => {
    const { server, guard } = context;
    guard.allow(/404/);
    const files = await texturedFile('OPAQUE');
    const faults = [
      [{ status: 404 }, /base\.png: 404/],
      ['not an image', /base\.png is not an image/],
      [png(1, 2, 3).slice(0, 40), /base\.png is not an image/], // its header is sound
      [encodePng(makeImage(8193, 1, () => [0, 0, 0, 255])), /8193 x 1/],
    ];
    for (const [reply, cause] of faults) {
      const model = serveFolder(server, files, '/looks/');
      server.route('/looks/maps/base.png', reply);
      const { info } = await assertModels(context, viewOf(model), undefined, await solidSheet(server));
      assert.equal(info.notices.length, 1);
      assert.match(info.notices[0], cause);
      assert.match(info.notices[0], /model\.gltf: \/images\/\d: .*goes without/);
    }
  });

  test('KTX2 gives a notice, which for a cut-out says that the holes are missing', async (context) => {
    for (const alphaMode of ['OPAQUE', 'MASK']) {
      const json = makeKtx2(embedded(await texturedFile(alphaMode)));
      // A plain part comes first, in the same place.
      json.meshes[0].primitives.unshift({ ...json.meshes[0].primitives[0], material: undefined });
      const scene = viewOf({ name: 'leaf', model: context.server.route('/ktx2.gltf', JSON.stringify(json)) });
      const { info } = await assertModels(context, scene, undefined, await solidSheet(context.server));
      assert.match(info.notices.join(), /KTX2/);
      assert.equal(/holes are missing/.test(info.notices.join()), alphaMode === 'MASK');
      const explanation = await context.renderer.explain('leaf');
      for (const texture of ['depth', 'depthNormals', 'motionVectors']) {
        assert.equal(explanation[texture].included, true);
        assert.equal(/holes are missing/.test(explanation[texture].reason), alphaMode === 'MASK');
      }
    }
  });

  test("a scene's root that an unused node also holds is drawn where the scene has it", async (context) => {
    const json = embedded(await texturedFile());
    const truthScene = viewOf(context.server.route('/sound.gltf', JSON.stringify(json)));
    json.nodes.push({ children: [0], translation: [1, 0, 0] });
    const scene = viewOf(context.server.route('/shared.gltf', JSON.stringify(json)));
    const { info } = await assertModels(context, scene, undefined, { truthScene });
    assert.match(info.notices.join(), /\/nodes\/1\/children\/0: .*is ignored/);
  });

  test('public files with such faults open, with a notice', NEEDS_CASES, async ({ renderer }) => {
    const notices = {
      'tile.glb': /already has a parent/,
      '18_variants.gltf': /KHR_materials_variants/,
      'diamond.glb': /source/,
    };
    for (const [name, notice] of Object.entries(notices)) {
      const { info, objectId } = await renderer.frame(`/cases/${name}`, {}, ['objectId']);
      assert.match(info.notices.join(), notice);
      assert.ok(objectId.data.includes(1), `${name} is not drawn`);
    }
  });
}

describeTiers(
  'loading glTF',
  (test) => {
    fileTests(test);
    ownerTests(test);
    faultTests(test);
    appearanceTests(test);
  },
  { mounts: { ...SERVED.mounts, '/cases/': CASES }, tiers: TIERS.slice(0, 1) },
);
