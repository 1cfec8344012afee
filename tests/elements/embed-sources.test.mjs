// The ways in: src, an inline script and the scene property; and what happens when they are wrong.
import assert from 'node:assert/strict';
import { encodePng, makeImage } from '../support/index.mjs';
import { assertNear, eventually, inspectorTag, inspectorTests, SCENE, SKY, shows } from './inspector-support.mjs';

const test = inspectorTests();

const wallAt = (z) => ({ ...SCENE, objects: [{ name: 'wall', mesh: 'Quad', position: [0, 0, z], scale: 8 }] });
const failureOf = (element) =>
  element.evaluate(async (node) => {
    await customElements.whenDefined(node.localName);
    return node.ready.then(
      () => null,
      ({ name, code, message, path, line, column }) => ({ name, code, message, path, line, column }),
    );
  });

const AS_WRITTEN = `// a comment comes first: a/b.json
{ "Width": "160", "HEIGHT": 90, "$schema": "x", "_note": 1,
  "camera": { "Position": { "x": 0, "y": 0, "z": 0 }, "depthTextureMode": "Depth | DepthNormals", "farClipPlane": null },
  /* the wall */ "objects": [{ "name": "Wänd €", "mesh": "quad", "position": [0, 0, "10"], "scale": 8, },],
}`;

test('files as people write them, through src, from a path with spaces and other letters', async ({ open, server }) => {
  const crlf = AS_WRITTEN.replaceAll('\n', '\r\n');
  const utf16 = Buffer.from(`\ufeff${crlf}`, 'utf16le');
  const forms = {
    plain: AS_WRITTEN,
    bom: `\ufeff${crlf}`,
    utf16le: utf16,
    utf16be: Buffer.from(utf16).swap16(),
    windows: Buffer.from(crlf.replace('€', '\x80'), 'latin1'),
  };
  const { element, facts } = await open();
  for (const [name, body] of Object.entries(forms)) {
    const src = `/my scènes/场景 ${name}.json`;
    server.route(src, { body, type: 'application/json; charset=utf-8' });
    await element.evaluate((node, src) => node.setAttribute('src', src) || node.ready, src);
    await shows(facts, /^pixel 80, 45 Wänd € world \S+ \S+ \+10\.00$/);
  }
});

test('files as people write them, through an inline script, which is read again when it changes', async ({ open }) => {
  const { element, facts, readout } = await open(inspectorTag('', AS_WRITTEN));
  await shows(facts, /^pixel 80, 45 Wänd € /);
  const rewrite = (node, text) => Object.assign(node.querySelector('script'), { textContent: text }) && undefined;
  await element.evaluate(rewrite, `/* one line */ ${JSON.stringify(wallAt(7))}`);
  await shows(readout('depth'), /^7\.000 units/);
});

test('the scene property takes text, bytes, a Blob and a URL', async ({ open, server }) => {
  server.route('/by url.json', AS_WRITTEN.replace('"10"', '6'));
  const { element, readout } = await open();
  for (const [form, depth] of [
    ['text', 3],
    ['bytes', 4],
    ['blob', 5],
    ['url', 6],
  ]) {
    await element.evaluate(
      (node, [form, text]) => {
        const url = new URL('/by url.json', location.href);
        node.scene = { text, bytes: new TextEncoder().encode(text), blob: new Blob([text]), url }[form];
        return node.ready;
      },
      [form, `\ufeff${AS_WRITTEN.replace('"10"', depth)}`],
    );
    await shows(readout('depth'), new RegExp(`^${depth}\\.000 units`));
  }
});

test('a model by itself is framed, and has a timeline', async ({ open }) => {
  const { element, button, panel } = await open(inspectorTag('src="site/scenes/walker.glb"', null));
  assert.equal(await element.locator('.note').count(), 0);
  assert.equal(await button('Play').count(), 1);
  assert.equal(await panel('depth').locator('.ramp').count(), 1);
});

test('a scene’s files are found beside it, or through baseUrl and fetch', async ({ open, server }) => {
  const material = { shader: 'Unlit/Texture', color: [1, 1, 1], mainTexture: 'green.png' };
  const scene = { ...SCENE, objects: [{ mesh: 'Quad', position: [0, 0, 1], scale: 9, material }] };
  const image = (color) => encodePng(makeImage(2, 2, () => color));
  server.route('/a/scene.json', JSON.stringify(scene));
  server.route('/a/green.png', image([0, 255, 0, 255]));
  const { element, colorAt } = await open(inspectorTag('src="a/scene.json"', null));
  assert.deepEqual(await colorAt('color', SKY), [0, 255, 0]);

  const [asked, progress] = await element.evaluate(
    async (node, [scene, bytes]) => {
      const [urls, reports] = [[], []];
      node.addEventListener('progress', ({ detail }) => reports.push(detail));
      node.scene = scene;
      node.baseUrl = new URL('/dropped/', location.href);
      node.fetch = async (url) => urls.push(new URL(url).pathname) && new Response(new Uint8Array(bytes));
      await node.ready;
      return [urls, reports.at(-1)];
    },
    [scene, [...image([255, 0, 255, 255])]],
  );
  assert.deepEqual([asked, progress.loaded, progress.total], [['/dropped/green.png'], 1, 1]);
  assert.deepEqual(await colorAt('color', SKY), [255, 0, 255]);
});

test('a bad scene is an error with its place, while the last good picture, time and view stay', async ({ open }) => {
  const { page, element, readout, button, stage, info, colorAt } = await open(
    inspectorTag('time="0.5" errors="compact"', wallAt(10)),
  );
  await button('Move the camera').click();
  await stage().press('Shift+ArrowRight');
  await button('Zoom in').click();
  await shows(readout('motionVectors'), /^\+1\.50/);
  const { view } = await info();
  await element.evaluate((node) => {
    window.seen = [];
    for (const type of ['load', 'error']) node.addEventListener(type, ({ detail }) => seen.push(detail?.code ?? type));
    node.scene = '{\n  "objects": [{ "postion": [0, 0, 0] }] }';
  });
  const { name, code, path, line } = await failureOf(element);
  assert.deepEqual([name, code, path, line], ['CamtexError', 'scene', '/objects/0/postion', 2]);
  await shows(element.getByRole('alert'), /postion.*position.*line 2/);
  assert.ok((await element.getByRole('alert').boundingBox()).height < 40);
  assertNear(await colorAt('depthNormals', [80, 45]), [128, 128, 255], 2);

  // Of many set in a row, the last wins, and an early `ready` waits for it.
  await element.evaluate(async (node, scenes) => {
    node.scene = '{';
    const { ready } = node;
    for (const scene of scenes) node.scene = scene;
    await ready;
  }, [20, 30, 12].map(wallAt));
  await shows(readout('depth'), /^12\.00 units/);
  assert.equal(await element.getByRole('alert').count(), 0);
  assert.deepEqual(await page.evaluate(() => seen), ['scene', 'load']);
  assert.deepEqual([(await info()).time, (await info()).view], [0.5, view]);
  await shows(button(/: fit$/), /^2×$/);

  await element.evaluate((node) => node.resetView());
  await eventually(async () => assertNear((await info()).view[12], 0, 0));
  await shows(button(/: fit$/), /^1×$/);
});

test('a slow src is overtaken by a later one', async ({ open, server }) => {
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  server.route('/slow.json', () => held.then(() => JSON.stringify(wallAt(20))));
  server.route('/quick.json', JSON.stringify(wallAt(6)));
  const { element, readout } = await open(inspectorTag('src="slow.json"', null), { wait: false });
  await shows(element.locator('.toast'), /^Loading/);
  await element.evaluate((node) => node.setAttribute('src', 'quick.json') || node.ready);
  release();
  await shows(readout('depth'), /^6\.000 units/);
  assert.equal(await element.locator('.toast').count(), 0);
});

test('a missing file says which', async ({ open }) => {
  const { element, guard } = await open(inspectorTag('src="gone.json"', null), { wait: false });
  guard.allow(/404/);
  assert.equal((await failureOf(element)).code, 'asset');
  await shows(element.getByRole('alert'), /gone\.json: 404/);
});

test('a wrong attribute is named, and mending it is enough', async ({ open }) => {
  for (const [name, value, message] of [
    ['views', 'depht', /"depht".*color, depth, depthNormals/],
    ['views', 'depth:red', /depth:eye, depth:linear, depth:raw/],
    ['webgl', '3', /webgl attribute is "3"/],
    ['time', 'soon', /time attribute is "soon"/],
    ['probe', '80 45', /probe attribute is "80 45"/],
    ['controls', 'few', /controls attribute is "few".*full, minimal, none/],
    ['camera', 'Mian', /Mian/],
  ]) {
    const { element, readout } = await open(inspectorTag(`${name}="${value}"`), { wait: false });
    const failure = await failureOf(element);
    assert.equal(failure.code, 'argument');
    await shows(element.getByRole('alert'), message);
    await element.evaluate((node, name) => node.removeAttribute(name), name);
    await shows(readout('depth'), /^10\.00 units/);
    assert.equal(await element.getByRole('alert').count(), 0);
  }
});

test('the webgl attribute picks the version, also later', async ({ open }) => {
  const { element, info } = await open(inspectorTag('webgl="1"'));
  assert.equal((await info()).webgl, 1);
  await element.evaluate((node) => node.setAttribute('webgl', '2') || node.ready);
  assert.equal((await info()).webgl, 2);
});

test('properties set before the element is defined are kept', async ({ open }) => {
  const { page, readout, ready } = await open(inspectorTag('', null), { script: '/dist/camtex.js', wait: false });
  await page.evaluate(async (scene) => {
    Object.assign(document.querySelector('camtex-inspector'), { scene, views: 'depth' });
    await import('/dist/elements.js');
  }, wallAt(8));
  await ready();
  await shows(readout('depth'), /^8\.000 units/);
});

test('with no WebGL, or no depth textures, it shows why', async ({ open }) => {
  const noWebgl = () => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === '2d' ? getContext.call(this, kind, options) : null;
    };
  };
  for (const [options, message] of [
    [{ init: noWebgl }, /WebGL is not available/],
    [{ tier: { webgl: 1, only: [] } }, /WEBGL_depth_texture/],
  ]) {
    const { element } = await open(undefined, { ...options, wait: false });
    assert.equal((await failureOf(element)).code, 'unsupported');
    await shows(element.getByRole('alert'), message);
  }
});
