// camtex-rare.js, the part of the module that reads what few files have: when it is fetched, and what then happens.
import assert from 'node:assert/strict';
import { describeTiers, encodePng, makeImage, TIERS } from '../support/index.mjs';
import { compressedWall, embedded, withMeshopt } from './compressed.mjs';
import { File, sheet } from './files.mjs';

/** A textured sheet, as a .gltf that `change` may edit. */
async function sheetJson(change = () => {}) {
  const file = new File();
  const baseColorTexture = file.texture(encodePng(makeImage(2, 2, () => [255, 0, 0, 255])));
  file.node({ mesh: file.mesh({ ...sheet(), material: file.material({ baseColorTexture }) }) });
  const json = embedded(await file.toJson());
  change(json);
  return JSON.stringify(json);
}

/** Neither this nor the next adds to `extensionsUsed`. */
function addInstances(json) {
  const TRANSLATION = json.meshes[0].primitives[0].attributes.POSITION;
  json.nodes[0].extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION } } };
}

function addPointer(json) {
  const input = json.accessors.push({ componentType: 5126, type: 'SCALAR', count: 1 }) - 1;
  const target = { path: 'pointer', extensions: { KHR_animation_pointer: { pointer: '/nowhere' } } };
  json.animations = [{ samplers: [{ input, output: input }], channels: [{ sampler: 0, target }] }];
}

let copies = 0;

/**
 * Loads and draws a source with a new copy of camtex.js, in a folder that also has the files `beside`. Gives the error
 * or the scene's description as text, and the files of that folder that were asked for.
 */
async function loadAfresh({ server, page }, source, beside = ['camtex-rare.js', 'camtex-meshopt.js']) {
  const folder = `/copy${++copies}/`;
  for (const name of ['camtex.js', ...beside])
    server.route(folder + name, await (await fetch(`${server.origin}/${name}`)).text());
  const outcome = await page.evaluate(
    async ([from, given]) => {
      const renderer = await (await import(`${from}camtex.js`)).createRenderer({ wasmUrl: '/camtex.wasm' });
      try {
        await renderer.load(given);
        renderer.render();
        return JSON.stringify([renderer.describe(), renderer.info()]);
      } catch (error) {
        return `${error.code}: ${error.message}`;
      } finally {
        renderer.dispose();
      }
    },
    [folder, source],
  );
  const asked = server.requests.filter((path) => path.startsWith(folder)).map((path) => path.slice(folder.length));
  return { outcome, fetched: asked.filter((name) => name !== 'camtex.js') };
}

const inScene = (...models) => ({ width: 32, height: 18, objects: models.map((model) => ({ model })) });

function partTests(test) {
  test('an ordinary model, a slip in a scene and ShaderLab do without it', async (context) => {
    const plain = await loadAfresh(context, inScene(context.server.route('/plain.gltf', await sheetJson())));
    assert.match(plain.outcome, /"objects"/);
    assert.deepEqual(plain.fetched, []);

    const slip = await loadAfresh(context, '{ "width": }');
    assert.match(slip.outcome, /^syntax: /);
    assert.deepEqual(slip.fetched, []);

    const shader = await loadAfresh(context, 'Shader "S" { Fallback "Diffuse" }', ['camtex-includes.js']);
    assert.deepEqual(shader.fetched, ['camtex-includes.js']);
  });

  const RARE_FILES = {
    'loose JSON': [async () => (await sheetJson()).replace(/}$/, ',}'), /read leniently/],
    'a required extension': [() => sheetJson((json) => (json.extensionsRequired = ['X_y'])), /needs X_y, which/],
    instances: [() => sheetJson(addInstances), /"objects"/],
    'an animation pointer': [() => sheetJson(addPointer), /track for \\"\/nowhere\\" is skipped/],
    'another format': [() => 'solid cube\n', /an STL file, not .*Convert it to \.glb/],
    meshopt: [() => compressedWall(withMeshopt), /"objects"/],
  };
  for (const [name, [make, expected]] of Object.entries(RARE_FILES)) {
    test(`it is fetched for ${name}, and no file is fetched twice`, async (context) => {
      const { server } = context;
      const [alone, first, second] = await Promise.all(
        ['alone', 'first', 'second'].map(async (use) => server.route(`/${use}${copies}.gltf`, await make())),
      );
      for (const source of [alone, inScene(first, second)]) {
        const { outcome, fetched } = await loadAfresh(context, source);
        assert.match(outcome, expected);
        assert.deepEqual(fetched, ['camtex-rare.js', ...(name === 'meshopt' ? ['camtex-meshopt.js'] : [])]);
      }
      for (const url of [alone, first]) assert.equal(server.requests.filter((path) => url.endsWith(path)).length, 1);
    });
  }

  test('it is fetched for a scene or code that is not UTF-8', async (context) => {
    const { server } = context;
    const scene = server.route('/latin.json', Buffer.from('{ "objects": [{ "name": "café" }] }', 'latin1'));
    const latin = await loadAfresh(context, scene);
    assert.match(latin.outcome, /"café"/);

    const src = server.route('/wide.glsl', Buffer.from('vec4 effect(vec2 uv) { return vec4(1.0); }', 'utf16le'));
    const wide = await loadAfresh(context, { width: 32, height: 18, camera: { effects: [{ name: 'wide', src }] } });
    assert.match(wide.outcome, /^\[.*wide/);
    assert.deepEqual([latin.fetched, wide.fetched], [['camtex-rare.js'], ['camtex-rare.js']]);
  });

  test('a page that lacks it is told so', async (context) => {
    context.guard.allow(/404/);
    const model = context.server.route('/instanced.gltf', await sheetJson(addInstances));
    const { outcome } = await loadAfresh(context, inScene(model), []);
    assert.match(outcome, /^asset: .*camtex-rare\.js.*beside camtex\.js/);
  });
}

describeTiers('the part for rare files', partTests, { tiers: TIERS.slice(0, 1) });
