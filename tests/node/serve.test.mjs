import assert from 'node:assert/strict';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { test } from 'node:test';
import { launchChromium } from '../support/index.mjs';
import { addressOf, camtex, ROOT, scratch, start, startCamtex, triangleModel, until, WALL } from './support.mjs';

async function served(t, program) {
  t.after(() => program.child.kill());
  const url = new URL(await addressOf(program));
  /** Sends the path as it is written, which fetch would tidy. */
  const get = (address, options) =>
    new Promise((resolve, reject) => {
      const answer = async (response) => {
        const body = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, headers: response.headers, body });
      };
      http.get({ host: url.hostname, port: url.port, path: address, ...options }, answer).on('error', reject);
    });
  return { program, url, get };
}

const serve = (t, folder, ...args) => served(t, startCamtex(folder, ['serve', ...args, '--port', '0']));

test('with no scene it serves the site, on loopback, and nothing outside it', async (t) => {
  const { url, get } = await serve(t, ROOT);
  assert.deepEqual([url.hostname, url.search], ['127.0.0.1', '']);
  assert.match((await get('/')).body, /<!doctype html>/i);
  assert.equal((await get('/camtex.wasm')).headers['content-type'], 'application/wasm');
  for (const address of [
    '/package.json',
    '/../cli.js',
    '/..%2fcli.js',
    '/%2e%2e/cli.js',
    '/scenes',
    '/events',
    '/a%00',
  ]) {
    assert.equal((await get(address)).status, 404, address);
  }
  assert.equal((await get('/%')).status, 400);
  assert.equal((await get('/', { method: 'PUT' })).status, 405);
  assert.equal((await get('/', { headers: { host: 'rebound.example' } })).status, 403);

  const second = await camtex(ROOT, ['serve', '--port', url.port]);
  assert.equal(second.status, 2);
  assert.match(second.stderr, /in use/);
});

test('it gives out the scene and what the scene refers to, and no neighbour', async (t) => {
  const { gltf, buffer } = triangleModel('t%20é.bin');
  const folder = scratch({
    'a/my scène & #1.json': { objects: [{ model: '../shared/t.gltf' }, { model: 'missing.glb' }] },
    'a/notes.txt': 'private',
    'shared/t.gltf': gltf,
    'shared/t é.bin': buffer,
    'shared/other.bin': 'private',
  });
  const { program, url, get } = await serve(t, folder, 'a/my scène & #1.json');
  assert.equal((await get('/')).headers.location, `/${url.search}`);
  assert.equal(url.searchParams.get('watch'), '/events');
  const scene = new URL(url.searchParams.get('scene'), url);
  assert.equal(JSON.parse((await get(scene.pathname)).body).objects.length, 2);
  const model = new URL('../shared/t.gltf', scene);
  assert.equal((await get(new URL('t%20é.bin', model).pathname)).headers['content-length'], '36');
  for (const address of [
    '/scene/notes.txt',
    '/shared/other.bin',
    '/scene/',
    '/scene/missing.glb',
    '/scene/..%2fa/notes.txt',
  ]) {
    assert.equal((await get(address)).status, 404, address);
  }
  await until('the error', () => /#1\.json:\d+:\d+: error: .*missing\.glb/.test(program.stderr));
});

test('each save is one message, and files come and go with the references to them', async (t) => {
  const effect = (src) => JSON.stringify({ cameras: [{ effects: [{ name: 'mine', src }] }] });
  const glsl = 'vec4 effect(vec2 uv) { return vec4(1.0); }';
  const folder = scratch({ 's.json': effect('a.glsl'), 'a.glsl': glsl });
  const { url, get } = await serve(t, folder, 's.json');
  let stream = '';
  await new Promise((resolve) => {
    http.get(new URL('/events', url), (response) => {
      response.on('error', () => {});
      resolve(response.on('data', (text) => (stream += text)));
    });
  });
  let saves = 0;
  async function save(name, text) {
    fs.writeFileSync(path.join(folder, 'editor.tmp'), text);
    fs.renameSync(path.join(folder, 'editor.tmp'), path.join(folder, name));
    const messages = () => stream.match(/^data:/gm)?.length ?? 0;
    await until(`a message for ${name}`, () => messages() > saves);
    assert.equal(messages(), ++saves);
  }

  await save('a.glsl', `${glsl} // again`);
  assert.match((await get('/scene/a.glsl')).body, /again/);
  await save('s.json', '{ "half": ');
  await save('s.json', effect('b.glsl'));
  await save('b.glsl', glsl);
  assert.deepEqual([(await get('/scene/a.glsl')).status, (await get('/scene/b.glsl')).status], [404, 200]);
});

test("npm start shows the user's scene in a browser, and again when it is saved", async (t) => {
  const wall = (z) => JSON.stringify({ ...WALL, objects: [{ mesh: 'Quad', scale: 6, position: [0, 0, z] }] });
  const folder = scratch({ 'ma scène.json': wall(0) });
  // As npm calls it: in the root, with the user's folder in INIT_CWD.
  const args = ['tools/start.mjs', 'ma scène.json', '--port', '0'];
  const { url } = await served(t, start(process.execPath, args, { cwd: ROOT, env: { INIT_CWD: folder } }));
  const browser = await launchChromium({ quick: true });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url.origin);
  const shows = (depth) =>
    until(`a wall ${depth} away`, async () => {
      const inspector = page.locator('camtex-inspector').first();
      const pick = await inspector.evaluate((element) => element.renderer?.pick(16, 9).catch(() => null));
      return Math.round(pick?.eyeDepth) === depth;
    });
  await shows(10);
  fs.writeFileSync(path.join(folder, 'ma scène.json'), wall(5));
  await shows(15);
});
