// Draco and meshopt, under the strict Content-Security-Policy. The truth is each file's plain twin, posed by three.js.
import assert from 'node:assert/strict';
import path from 'node:path';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { MeshoptEncoder } from 'meshoptimizer';
import { describeTiers, encodePng, makeImage, TIERS } from '../support/index.mjs';
import {
  CASES,
  compressedWall,
  DRACO,
  dataUri,
  embedded,
  NEEDS_CASES,
  plainTwin,
  withDraco,
  withMeshopt,
} from './compressed.mjs';
import { File, list, sheet, turn, viewOf } from './files.mjs';
import { assertModels } from './truth.mjs';

const CSP = "script-src 'self' 'wasm-unsafe-eval'";
const MOVING = [[0.6, 0.5]];

/** A skinned cut-out that bends, beside a morphing sheet: every kind of attribute that camtex reads. */
function richFile() {
  const file = new File();
  const { POSITION } = sheet();
  const joints = [file.node(), file.node()];
  const skin = file.document.createSkin().addJoint(joints[0]).addJoint(joints[1]);
  const baseColorTexture = file.texture(encodePng(makeImage(4, 4, (x) => [255, 0, 0, x < 3 ? 255 : 0])));
  const mesh = file.mesh({
    ...sheet(),
    JOINTS_0: POSITION.map(() => [0, 1, 0, 0]),
    WEIGHTS_0: POSITION.map(([, y]) => [(1 - y) / 2, (1 + y) / 2, 0, 0]),
    COLOR_0: file.quantized(
      POSITION.map(([, y]) => [1, 1, 1, y > -0.9 ? 1 : 0.2]),
      Uint8Array,
    ),
    material: file.material({ alphaMode: 'MASK', baseColorTexture }),
  });
  file.node({ mesh, skin });
  const targets = [{ POSITION: POSITION.map(([x]) => [0, 0, 0.3 * x]) }];
  const morphing = file.node({ mesh: file.mesh({ ...sheet(), targets }), translation: [1.2, 0, -1] });
  file.clip(
    '',
    [joints[1], 'rotation', [0, 1], [turn(0, 0, 0), turn(20, 10, 0)]],
    [
      joints[0],
      'translation',
      [0, 1],
      [
        [0, 0, 0],
        [0.25, 0, 0],
      ],
    ],
    [morphing, 'weights', [0, 1], [0, 1]],
  );
  return file;
}

async function assertLikeTwin(context, json, twin = plainTwin(json)) {
  const scene = viewOf(context.server.route('/packed.gltf', JSON.stringify(json)));
  const truthScene = viewOf(context.server.route('/twin.glb', await twin));
  const { depth, info } = await assertModels(context, scene, MOVING, { truthScene });
  assert.ok(depth.data.filter((value) => value < 1).length > 500, 'the model is not in view');
  assert.deepEqual(info.notices, []);
}

const refused = ({ renderer, server }, json, expected) =>
  assert.rejects(renderer.load(viewOf([{}, { model: server.route('/bad.gltf', JSON.stringify(json)) }])), {
    code: 'asset',
    path: '/objects/1/model',
    ...expected,
  });

const wallJson = async (compress) => JSON.parse(await compressedWall(compress));
const meshoptViews = (json) => json.bufferViews.map((view) => view.extensions?.EXT_meshopt_compression).filter(Boolean);

function fetchingTests(test) {
  // These two come first, since a page imports a module once.
  test('a decoder is fetched only when a file needs it', async ({ renderer, server }) => {
    const fetched = () => server.requests.filter((name) => /^\/camtex-(?!rare)/.test(name));
    await renderer.load(server.route('/plain.glb', await plainTwin(await wallJson(withDraco))));
    assert.deepEqual(fetched(), []);
    // A file that does not require its compression has an uncompressed copy, so the blocks are never read.
    const file = new File();
    file.node({ mesh: file.mesh(sheet()) });
    const optional = embedded(await file.toJson());
    const block = { buffer: 0, byteLength: 4, byteStride: 4, count: 1, mode: 'ATTRIBUTES' };
    optional.bufferViews[0].extensions = { EXT_meshopt_compression: block };
    optional.meshes[0].primitives[0].extensions = { [DRACO]: { bufferView: 0, attributes: { POSITION: 0 } } };
    await renderer.load(server.route('/optional.gltf', JSON.stringify(optional)));
    assert.deepEqual(fetched(), []);
    await renderer.load(server.route('/meshopt.gltf', await compressedWall(withMeshopt)));
    assert.deepEqual(fetched(), ['/camtex-meshopt.js']);
  });

  test('a decoder that is not there is named, and the earlier scene stays', async (context) => {
    const { server, page, guard, renderer } = context;
    guard.allow(/404/);
    // Another copy of the renderer, in a folder that lacks the decoders.
    for (const name of ['camtex.js', 'camtex-rare.js'])
      server.route(`/bare/${name}`, await (await fetch(`${server.origin}/${name}`)).text());
    const model = server.route('/draco.gltf', await compressedWall(withDraco));
    const message = await page.evaluate(async (url) => {
      const bare = await (await import('/bare/camtex.js')).createRenderer({ wasmUrl: '/camtex.wasm' });
      await bare.load({});
      const error = await bare.load(url).catch((failure) => failure);
      bare.render();
      bare.dispose();
      return `${error.code}: ${error.message}`;
    }, model);
    assert.match(message, /^asset: .*camtex-draco\.js.*beside camtex\.js/);
    await renderer.load(model);
  });

  test('both decode in a worker', async ({ server, page }) => {
    server.route(
      '/worker.js',
      `import { createRenderer } from '/camtex.js';
      onmessage = async ({ data }) => {
        const renderer = await createRenderer();
        await renderer.load({ width: 32, height: 18, cameras: [{ position: [0, 0, -10] }], objects: [{ model: data }] });
        renderer.render();
        postMessage((await renderer.pick(16, 9)).eyeDepth);
      };
      onunhandledrejection = ({ reason }) => postMessage(String(reason));`,
    );
    for (const compress of [withDraco, withMeshopt]) {
      const depth = await page.evaluate(
        (url) =>
          new Promise((resolve) => {
            const worker = new Worker('/worker.js', { type: 'module' });
            worker.onmessage = ({ data }) => resolve(data, worker.terminate());
            worker.postMessage(url);
          }),
        server.route('/wall.gltf', await compressedWall(compress)),
      );
      assert.ok(Math.abs(depth - 10) < 1e-3, `${compress.name} gives ${depth}`);
    }
  });

  test('the public paddle and box', NEEDS_CASES, async (context) => {
    const cameras = {
      'paddle.gltf': { position: [0.9, 0.9, -9.6], lookAt: [0.48, 0.37, -9.8] },
      'BoxMeshopt.glb': {},
    };
    for (const [name, camera] of Object.entries(cameras)) {
      const twin = context.server.route('/twin.glb', await plainTwin(path.join(CASES, name)));
      await assertModels(context, viewOf(`/cases/${name}`, camera), undefined, { truthScene: viewOf(twin, camera) });
    }
  });
}

function dracoTests(test) {
  for (const name of ['EDGEBREAKER', 'SEQUENTIAL']) {
    test(`Draco, ${name}: a skin, a cut-out and morph targets`, async (context) => {
      const json = await withDraco(richFile(), KHRDracoMeshCompression.EncoderMethod[name]);
      assert.ok(json.meshes.every((mesh) => mesh.primitives[0].extensions[DRACO]));
      await assertLikeTwin(context, json);
    });
  }

  test('Draco: primitives that share accessors, whose counts are wrong, each keep their own data', async (context) => {
    const file = new File();
    file.node({ mesh: file.mesh(sheet(2)), translation: [-1, 0, -1] });
    file.node({ mesh: file.mesh(sheet(5)), translation: [1, 0, 0] });
    const json = await withDraco(file);
    const twin = plainTwin(json);
    const [first, second] = json.meshes.map((mesh) => mesh.primitives[0]);
    Object.assign(second, { attributes: first.attributes, indices: undefined });
    await assertLikeTwin(context, json, twin);
  });

  test('Draco: broken data is an error with its place', async (context) => {
    const faults = [
      [
        (json) => (json.bufferViews[0].byteLength = 20),
        /\/meshes\/0\/primitives\/0: its KHR_draco.* cannot be decoded/,
      ],
      [(json) => (json.bufferViews[0].byteOffset = 1e6), /\/bufferViews\/0 runs past the end/],
      [(_, { extensions }) => (extensions[DRACO].attributes.POSITION = 9), /primitives\/0: .*no attribute 9/],
      [(_, { extensions }) => (extensions[DRACO].attributes = {}), /primitives\/0: .*lacks POSITION/],
      [(_, { extensions }) => (extensions[DRACO].bufferView = 7), /compression\/bufferView must be the index/],
      [
        (json, { attributes }) => (json.accessors[attributes.POSITION].type = 'VEC4'),
        /3 components, and its accessor 4/,
      ],
    ];
    for (const [damage, message] of faults) {
      const json = await wallJson(withDraco);
      damage(json, json.meshes[0].primitives[0]);
      await refused(context, json, { message });
    }
  });

  test('Draco: what a small file decodes to counts against the limit, whatever it states', async (context) => {
    const stated = await wallJson(withDraco);
    stated.accessors[stated.meshes[0].primitives[0].attributes.POSITION].count = 30_000_000;
    await refused(context, stated, { code: 'limit', message: /256 MiB/ });

    // Each use of the block decodes to 12 MB, and says that it is one triangle.
    const file = new File();
    const corners = new Uint32Array(3_000_000).map((_, i) => i % 3);
    const mesh = file.mesh({ POSITION: list(3, (i) => [i, i * i, 0]), indices: [0, 1, 2] });
    mesh.listPrimitives()[0].getIndices().setArray(corners);
    file.node({ mesh });
    const hidden = await withDraco(file, KHRDracoMeshCompression.EncoderMethod.SEQUENTIAL);
    for (const accessor of hidden.accessors) accessor.count = 3;
    hidden.meshes[0].primitives = list(30, () => hidden.meshes[0].primitives[0]);
    await refused(context, hidden, { code: 'limit', message: /256 MiB/ });
  });
}

function meshoptTests(test) {
  test('meshopt: every mode, and the filters of EXT', async (context) => {
    const file = richFile();
    const strip = { ...sheet(1), indices: [2, 0, 3, 1], mode: 5 };
    file.node({ mesh: file.mesh(strip), translation: [-1.5, 0, -1] });
    const json = await withMeshopt(file);
    const used = new Set(meshoptViews(json).flatMap(({ mode, filter }) => [mode, filter]));
    for (const name of ['ATTRIBUTES', 'TRIANGLES', 'INDICES', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL']) {
      assert.ok(used.has(name), `the file does not use ${name}`);
    }
    await assertLikeTwin(context, json);
  });

  test("meshopt: KHR's newer encoding and colour filter, with a fallback that is never fetched", async (context) => {
    const colors = sheet().POSITION.map(([x]) => [1, 0.5, 0, x < 0.2 ? 1 : 0]);
    const file = new File();
    const material = file.material({ alphaMode: 'MASK' });
    file.node({ mesh: file.mesh({ ...sheet(), COLOR_0: file.quantized(colors, Uint8Array), material }) });
    const json = embedded(await file.toJson());
    const twin = plainTwin(json);

    const count = colors.length;
    const filtered = MeshoptEncoder.encodeFilterColor(Float32Array.from(colors.flat()), count, 4, 8);
    const bytes = MeshoptEncoder.encodeGltfBuffer(filtered, count, 4, 'ATTRIBUTES', 1);
    const buffer = json.buffers.push({ uri: dataUri(bytes), byteLength: bytes.length }) - 1;
    const fallback = json.buffers.push({ uri: 'absent.bin', byteLength: 4 * count }) - 1;
    const block = { buffer, byteLength: bytes.length, byteStride: 4, count, mode: 'ATTRIBUTES', filter: 'COLOR' };
    const view = { buffer: fallback, byteLength: 4 * count, extensions: { KHR_meshopt_compression: block } };
    const accessor = json.accessors[json.meshes[0].primitives[0].attributes.COLOR_0];
    Object.assign(accessor, { bufferView: json.bufferViews.push(view) - 1, byteOffset: 0 });
    json.extensionsRequired = ['KHR_meshopt_compression'];
    await assertLikeTwin(context, json, twin);
  });

  test('meshopt: broken data is an error with its place, and sizes count against the limit', async (context) => {
    const faults = [
      [{ byteLength: 5 }, /\/bufferViews\/\d: its EXT_meshopt_compression data cannot be decoded/],
      [{ byteOffset: 4294967292 }, /runs past the end of its buffer/],
      [{ byteStride: 6 }, /multiple of 4/],
      [{ mode: 'POINTS' }, /unknown mode/],
      [{ filter: 'QUATERNION' }, /byteStride of 8/],
      [{ filter: 'toString' }, /unknown filter/],
      [{ count: 357913942 }, /256 MiB/, 'limit'],
    ];
    for (const [change, message, code = 'asset'] of faults) {
      const json = await wallJson((file) => withMeshopt(file, EXTMeshoptCompression.EncoderMethod.QUANTIZE));
      Object.assign(
        meshoptViews(json).find(({ mode }) => mode === 'ATTRIBUTES'),
        change,
      );
      await refused(context, json, { message, code });
    }
  });
}

describeTiers(
  'compressed glTF',
  (test) => {
    fetchingTests(test);
    dracoTests(test);
    meshoptTests(test);
  },
  { mounts: { '/cases/': CASES }, headers: { 'content-security-policy': CSP }, tiers: TIERS.slice(0, 1) },
);
