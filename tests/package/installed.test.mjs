// The package as its users get it, in projects outside the checkout.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { readTexture } from 'camtex/testing';
import { compressedWall, dataUri, withDraco, withMeshopt } from '../gltf/compressed.mjs';
import { addressOf, filesIn, ROOT, readJson, scratch, start, succeed, WALL } from '../node/support.mjs';
import { flatShader } from '../support/flat-shader.mjs';
import { findChromium, launchChromium, startServer } from '../support/index.mjs';

const tool = (name) => path.join(ROOT, 'node_modules', name);
const node = (cwd, args, env) => succeed(process.execPath, args, { cwd, env });

/** WALL, with a compressed model of each kind in place of its Quad, and a ShaderLab shader. Each needs a lazy chunk. */
const COMPRESSED = {
  ...WALL,
  shaders: { Flat: { source: flatShader('1') } },
  objects: [
    { model: dataUri(await compressedWall(withDraco)), position: [0, -2, 0] },
    { model: dataUri(await compressedWall(withMeshopt)), position: [0, 4.5, 0] },
  ],
};

const MEASURE = `
  const renderer = await createRenderer(options);
  await renderer.load(${JSON.stringify(COMPRESSED)});
  renderer.render();
  const [draco, meshopt] = [await renderer.pick(16, 9), await renderer.pick(16, 3)];
  return Math.round((draco.eyeDepth + meshopt.eyeDepth) / 2);`;

/** A page that measures the wall with the API, in a worker, and through an element. */
function pageFiles(folder, { camtex, elements }) {
  const head = `import { createRenderer } from '${camtex}';\nasync function measure(options) {${MEASURE}}\n`;
  return {
    [`${folder}/index.html`]: `<!doctype html><html lang="en"><title>page</title><link rel="icon" href="data:,">
      <script type="module" src="${elements}"></script><script type="module" src="./main.js"></script>
      <camtex-playground loading="eager"><script type="application/json">${JSON.stringify(COMPRESSED)}</script></camtex-playground>`,
    [`${folder}/elements.js`]: "import 'camtex/elements';",
    [`${folder}/worker.js`]: `${head}onmessage = async ({ data }) => postMessage(await measure(data).catch(String));`,
    [`${folder}/main.js`]: `${head}
      window.measureAll = async () => {
        const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
        const canvas = document.createElement('canvas').transferControlToOffscreen();
        worker.postMessage({ canvas }, [canvas]);
        const inWorker = await new Promise((resolve, reject) => Object.assign(worker, { onmessage: resolve, onerror: reject }));
        await customElements.whenDefined('camtex-playground');
        const element = document.querySelector('camtex-playground');
        await element.ready;
        return [await measure(), inWorker.data, Math.round((await element.renderer.pick(16, 9)).eyeDepth)];
      };`,
  };
}

async function install(specifier, files, env) {
  const project = scratch({ 'package.json': { private: true, type: 'module' }, 's.json': COMPRESSED, ...files });
  await succeed('npm', ['install', '--prefer-offline', '--no-audit', specifier], { cwd: project, env });
  return project;
}

async function assertCommandRenders(project) {
  await succeed(path.join(project, 'node_modules/.bin/camtex'), ['render', 's.json', '--out', 'out'], { cwd: project });
  const { data } = await readTexture('depth', path.join(project, 'out/depth.npy'));
  assert.ok(Math.abs(data[9 * 32 + 16] - 0.97029109) < 4e-6);
}

describe('from npm pack', () => {
  let tarball;
  let project;
  let browser;

  before(async () => {
    const folder = scratch();
    await succeed('npm', ['pack', '--pack-destination', folder], { cwd: ROOT });
    tarball = path.join(folder, fs.readdirSync(folder)[0]);
    // Each of these fails, so the install cannot have used a compiler.
    const traps = scratch(
      Object.fromEntries(['emcc', 'emcmake', 'cmake', 'ninja', 'cc'].map((name) => [name, '#!/bin/sh\nexit 1\n'])),
    );
    for (const name of fs.readdirSync(traps)) fs.chmodSync(path.join(traps, name), 0o755);
    const dist = '/node_modules/camtex/dist';
    const files = {
      ...pageFiles('plain', { camtex: `${dist}/camtex.js`, elements: `${dist}/elements.js` }),
      ...pageFiles('.', { camtex: 'camtex', elements: './elements.js' }),
    };
    project = await install(tarball, files, { PATH: traps + path.delimiter + process.env.PATH });
    fs.cpSync(path.join(ROOT, 'examples'), path.join(project, 'examples'), { recursive: true });
    browser = await launchChromium({ quick: true });
  });
  after(() => browser?.close());

  async function assertPageWorks(url) {
    const page = await browser.newPage();
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('response', (response) => response.status() >= 400 && problems.push(response.url()));
    await page.goto(url);
    await page.waitForFunction(() => window.measureAll);
    assert.deepEqual(await page.evaluate(() => window.measureAll()), [10, 10, 10]);
    await page.locator('.cm-editor').first().waitFor(); // the editor is a lazy chunk
    assert.deepEqual(problems, []);
    await page.close();
  }

  async function assertFolderWorks(t, folder, address) {
    const server = await startServer({ mounts: { '/': folder } });
    t.after(() => server.close());
    await assertPageWorks(server.origin + address);
  }

  test('it holds the product, the schema and the licences, and publint has nothing to say', async () => {
    const installed = path.join(project, 'node_modules/camtex');
    assert.deepEqual(
      filesIn(installed).filter((file) => !/^(dist|docs)\//.test(file)),
      ['CHANGELOG.md', 'LICENSE', 'README.md', 'package.json'],
    );
    assert.ok(fs.existsSync(path.join(installed, 'dist/site/scenes/walker.glb')), 'the manual uses this model');
    const notices = fs.readFileSync(path.join(installed, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const name of [
      'cglm',
      'cJSON',
      'cgltf',
      'Emscripten',
      'lit-html',
      '@codemirror/view',
      'fflate',
      'draco3dgltf',
      'meshoptimizer',
    ]) {
      assert.match(notices, new RegExp(`^${name}\\b.*\\n\\n[^]{0,100}Copyright`, 'm'));
    }
    for (const file of filesIn(installed, 'dist')) {
      assert.ok(!fs.readFileSync(path.join(installed, 'dist', file)).includes(ROOT), `${file} names the checkout`);
    }
    const { publint } = await import('publint');
    const bytes = new Uint8Array(fs.readFileSync(tarball)).buffer;
    assert.deepEqual((await publint({ pack: { tarball: bytes } })).messages, []);
  });

  test('the command renders a scene', () => assertCommandRenders(project));

  test('every entry point imports on a server, and defines no global', async () => {
    const source = `
      import { createRequire } from 'node:module';
      const before = Reflect.ownKeys(globalThis);
      for (const entry of ['', '/elements', '/node', '/testing']) await import('camtex' + entry);
      const schema = createRequire(process.cwd() + '/')('camtex/scene.schema.json');
      const added = Reflect.ownKeys(globalThis).filter((key) => typeof key === 'string' && !before.includes(key));
      // Lit counts its copies in globals of its own.
      console.log(added.filter((key) => !/^lit|^reactiveElement/.test(key)), 'objects' in schema.properties);`;
    assert.equal(await node(project, ['--input-type=module', '-e', source]), '[] true\n');
  });

  test('the types check, with nothing else installed, and catch a mistake', async () => {
    const source = `
      import { CamtexError, createRenderer, type FrameInfo } from 'camtex';
      import 'camtex/elements';
      import * as headless from 'camtex/node';
      import { compareTextures } from 'camtex/testing';
      const depth: Float32Array = (await (await createRenderer()).read('depth')).data;
      const renderer = await headless.createRenderer({ webgl: 1 });
      const camera: FrameInfo = await renderer.info();
      const texture = await renderer.read('depth');
      const pass: boolean = compareTextures('depth', texture, texture, { camera }).pass;
      const ready: Promise<unknown> | undefined = document.querySelector('camtex-inspector')?.ready;
      console.log(depth, pass, ready, new CamtexError('scene', '').code);
      // @ts-expect-error
      await renderer.read('dept');
      // @ts-expect-error
      document.querySelector('camtex-inspector')?.nothing;`;
    fs.writeFileSync(path.join(project, 'use.ts'), source);
    await node(project, [
      tool('typescript/bin/tsc'),
      '--strict',
      '--noEmit',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'use.ts',
    ]);
  });

  test('a page works from plain script tags', (t) => assertFolderWorks(t, project, '/plain/'));

  test('a page works under Vite: build', async (t) => {
    await node(project, [tool('vite/bin/vite.js'), 'build', '--outDir', 'built']);
    await assertFolderWorks(t, path.join(project, 'built'), '/');
  });

  test('a page works under Vite: dev', async (t) => {
    const args = [tool('vite/bin/vite.js'), '--host', '127.0.0.1', '--port', '0'];
    const vite = start(process.execPath, args, { cwd: project, env: { NO_COLOR: '1' } });
    t.after(() => vite.child.kill());
    await assertPageWorks(await addressOf(vite));
  });

  test('the node:test example passes, and fails once the scene changes', async () => {
    const args = ['--test', 'examples/node-test/scene.test.mjs'];
    await node(project, args, { CAMTEX_UPDATE: '1' });
    await node(project, args);
    const scene = readJson(project, 'examples/scene.json');
    scene.objects[1].position[2] += 0.05;
    fs.writeFileSync(path.join(project, 'examples/scene.json'), JSON.stringify(scene));
    await assert.rejects(node(project, args), /depth: \d+ of 57600 pixels differ/);
  });

  test('the Playwright example passes, and fails once the page is wrong', async () => {
    fs.mkdirSync(path.join(project, 'node_modules/@playwright'));
    fs.symlinkSync(tool('@playwright/test'), path.join(project, 'node_modules/@playwright/test'));
    const cwd = path.join(project, 'examples/playwright');
    const playwright = () =>
      node(cwd, [tool('@playwright/test/cli.js'), 'test', '--timeout=120000'], { CAMTEX_BROWSER: findChromium() });
    assert.match(await playwright(), /1 passed/);
    const page = fs.readFileSync(path.join(cwd, 'app.html'), 'utf8');
    fs.writeFileSync(path.join(cwd, 'app.html'), page.replace('x] = 5', 'x] = 5.1'));
    await assert.rejects(playwright(), /eye depth is 5.1 and should be 5.*depth\.diff\.png/s);
  });
});

test('from a git URL it builds itself, and the command renders a scene', async () => {
  // A repository of the files as they are now, committed or not.
  const repository = scratch();
  const listed = await succeed('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT });
  for (const file of listed.split('\0').filter((name) => name && fs.existsSync(path.join(ROOT, name)))) {
    fs.cpSync(path.join(ROOT, file), path.join(repository, file));
  }
  const git = (...args) =>
    succeed('git', ['-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args], { cwd: repository });
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '-m', 'Test');
  await assertCommandRenders(await install(`git+${pathToFileURL(repository)}`));
});
