// The two elements as the release documents them, and the links and drafts that its playground made.
import assert from 'node:assert/strict';
import { assertNear } from '../effects/probe.mjs';
import { browserSuite, eventually, inline } from '../elements/playground-support.mjs';
import { assertIncludes, assertWallPixel, FIXTURES, fixtureJson, fixtureText } from './support.mjs';

const test = browserSuite({ mounts: { '/fixtures/': FIXTURES } });

const ELEMENTS = ['camtex-inspector', 'camtex-playground'];
const SHARED_ATTRIBUTES = {
  src: '/fixtures/wall.json',
  views: 'depth:raw objectId',
  loading: 'eager',
  webgl: '1',
  theme: 'dark',
  alt: 'A wall',
};
const MODES = {
  color: 'rgb a',
  depth: 'eye linear raw',
  depthNormals: 'normals depth packed r g b a',
  motionVectors: 'wheel arrows size',
  objectId: 'id',
};

/** Adds an element to the page and waits for its first frame. Its `heard` keeps the last event of each type. */
async function addElement(page, tag, attributes) {
  await page.evaluate(
    async ([tag, attributes]) => {
      await customElements.whenDefined(tag);
      const element = Object.assign(document.createElement(tag), { heard: {} });
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      for (const type of ['load', 'error', 'progress', 'pick', 'open']) {
        element.addEventListener(type, ({ detail }) => {
          element.heard[type] = { ...detail };
        });
      }
      document.querySelector('main').append(element);
      await element.ready;
    },
    [tag, attributes],
  );
  return page.locator(`main > ${tag}`);
}

const set = (element, properties) => element.evaluate((node, values) => void Object.assign(node, values), properties);
const get = (element, name) => element.evaluate((node, key) => node[key], name);
const call = (element, method) => element.evaluate((node, key) => node[key](), method);
const infoOf = (element) => element.evaluate(({ renderer }) => renderer.info());
const part = (element, name) => element.locator(`[part~="${name}"]`);
const styleOf = (locator, name) => locator.first().evaluate((node, key) => getComputedStyle(node)[key], name);
const becomes = (read, expected) => eventually(async () => assertIncludes(await read(), expected));

for (const tag of ELEMENTS) {
  test(`${tag}: the attributes, members, events and CSS properties that both have`, async ({ page, open }) => {
    await open('');
    const element = await addElement(page, tag, { ...SHARED_ATTRIBUTES, time: '0.5' });
    for (const [name, value] of Object.entries({ ...SHARED_ATTRIBUTES, time: 0.5, autoplay: false })) {
      assert.equal(await get(element, name), value, name);
    }
    assertIncludes(await infoOf(element), { webgl: 1, time: 0.5, width: 32 });
    assert.equal(await part(element, 'panel').count(), 2);
    assert.equal(await element.getByLabel('A wall').count(), 1);
    assert.equal(await styleOf(part(element, 'frame'), 'colorScheme'), 'dark');
    assert.equal((await get(element, 'heard')).error, undefined);
    assert.ok('load' in (await get(element, 'heard')));

    await element.getByRole('application').first().click();
    await becomes(() => get(element, 'heard'), { pick: { object: 'wall', pinned: true } });

    await checkCssProperties(element);

    await set(element, { autoplay: true });
    await eventually(async () => assert.notEqual((await infoOf(element)).time, 0.5));

    await set(element, { scene: { width: 8, height: 4, objects: [{ model: '/fixtures/scenes/model.gltf' }] } });
    await get(element, 'ready');
    assertIncludes(await infoOf(element), { width: 8 });
    assertIncludes(await get(element, 'heard'), { progress: { loaded: 1, total: 1 } });

    await set(element, { scene: '{ "width": "wide" }' });
    await assert.rejects(get(element, 'ready'));
    await becomes(() => get(element, 'heard'), { error: { code: 'scene', path: '/width' } });
  });
}

async function checkCssProperties(element) {
  const properties = {
    accent: 'rgb(1, 2, 3)',
    background: 'rgb(4, 5, 6)',
    font: 'cursive',
    mono: 'fantasy',
    radius: '3px',
    columns: '1',
  };
  await element.evaluate(({ style }, entries) => {
    for (const [name, value] of entries) style.setProperty(`--camtex-${name}`, value);
  }, Object.entries(properties));

  const frame = part(element, 'frame');
  assert.equal(await styleOf(frame, 'borderTopLeftRadius'), '3px');
  assert.equal(await styleOf(frame, 'backgroundColor'), properties.background);
  assert.equal(await styleOf(frame, 'fontFamily'), 'cursive');
  const used = await element
    .locator('*')
    .evaluateAll((nodes) =>
      nodes
        .map((node) => getComputedStyle(node))
        .flatMap((style) => [style.color, style.backgroundColor, style.fontFamily]),
    );
  assert.ok(used.includes(properties.accent) && used.includes(properties.mono));
  const [first, second] = await Promise.all((await part(element, 'panel').all()).map((panel) => panel.boundingBox()));
  assert.equal(first.x, second.x);
}

test("camtex-inspector: its own attributes, parts and every view's modes", async ({ page, open }) => {
  await open('');
  const attributes = { camera: 'Close', probe: '0.5 0.5', details: 'camera', controls: 'full', errors: 'compact' };
  const element = await addElement(page, 'camtex-inspector', { src: '/fixtures/wall.json', ...attributes });
  for (const [name, value] of Object.entries(attributes)) assert.equal(await get(element, name), value, name);
  const counts = () =>
    Promise.all(['frame', 'panel', 'toolbar', 'drawer', 'error'].map((name) => part(element, name).count()));
  await becomes(counts, [1, 4, 1, 1, 0]);
  // The probe is pinned on the wall, which is 5 from that camera.
  await eventually(async () => assert.match(await part(element, 'panel').nth(1).innerText(), /\b5\.00/));

  const views = Object.entries(MODES).flatMap(([view, modes]) => modes.split(' ').map((mode) => `${view}:${mode}`));
  await set(element, { views: views.slice(0, 8).join(' '), details: 'missing', controls: 'full' });
  await becomes(counts, [1, 8, 1, 1, 0]);
  assert.match(await part(element, 'drawer').innerText(), /pane/);
  await set(element, { views: views.slice(8).join(' '), details: 'none', controls: 'minimal', theme: 'light' });
  await becomes(counts, [1, 8, 1, 0, 0]);
  await set(element, { views: 'color', controls: 'none', theme: 'auto', loading: 'lazy' });
  await becomes(counts, [1, 1, 0, 0, 0]);

  await set(element, { views: 'nothing' });
  await becomes(counts, { 4: 1 });
  assert.equal(await element.evaluate(({ error }) => error.code), 'argument');
  await set(element, { views: 'color', errors: 'none', scene: '{ "width": "wide" }' });
  await becomes(() => element.evaluate(({ error }) => error?.code), 'scene');
  await becomes(counts, { 4: 0 });
});

test('camtex-inspector: an inline scene, its methods, baseUrl, fetch and --camtex-aspect', async ({ page, open }) => {
  await open(
    `<camtex-inspector views="color"><script type="application/json">${fixtureText('wall.json')}</script></camtex-inspector>`,
  );
  const element = page.locator('camtex-inspector');
  const middle = () => element.evaluate(({ renderer }) => renderer.pick(16, 9));
  await get(element, 'ready');
  assertWallPixel('motionVectors', (await middle()).motionVectors);

  await element.evaluate(({ renderer }) => renderer.update('wall', { active: false }));
  await call(element, 'refresh');
  await becomes(middle, { object: null });
  await call(element, 'reload');
  await becomes(middle, { object: 'wall' });

  // The reader moves the camera by dragging, and `resetView` takes that back.
  const cameraTurn = async () => Math.abs((await infoOf(element)).view[0] - 1) > 1e-3;
  await element.getByRole('application').hover();
  await page.mouse.down();
  await page.mouse.move(100, 200, { steps: 2 });
  await page.mouse.up();
  await becomes(cameraTurn, true);
  await call(element, 'resetView');
  await becomes(cameraTurn, false);

  await call(element, 'play');
  assert.equal(await get(element, 'playing'), true);
  await call(element, 'pause');
  assert.equal(await get(element, 'playing'), false);

  const fetched = await element.evaluate(async (node) => {
    const paths = [];
    node.style.setProperty('--camtex-aspect', '4 / 1');
    node.baseUrl = '/fixtures/scenes/';
    node.fetch = (url) => {
      paths.push(new URL(url).pathname);
      return fetch(url);
    };
    node.scene = { objects: [{ model: 'model.gltf' }] };
    await node.ready;
    return paths;
  });
  assert.deepEqual(fetched, ['/fixtures/scenes/model.gltf']);
  await eventually(async () => {
    const { width, height } = await infoOf(element);
    assertNear(width / height, 4, 0.05);
  });
});

test('camtex-playground: its text, the open event and reload', async ({ page, open, server }) => {
  await open('');
  const url = server.route('/changing.json', fixtureText('wall.json'));
  const element = await addElement(page, 'camtex-playground', { src: url, views: 'color' });
  assertIncludes(await get(element, 'heard'), { open: { name: 'changing.json', url } });
  assert.equal(await get(element, 'scene'), fixtureText('wall.json'));

  server.route('/changing.json', '{ "width": 8, "height": 4 }\n');
  await call(element, 'reload');
  await get(element, 'ready');
  assertIncludes(await infoOf(element), { width: 8 });
});

/** The page on which the release made the links and the draft had this scene of its own. */
const OWN_SCENE = '{ "width": 32, "height": 18 }';

/** The links and the draft hold edited.jsonc: a wall at eye depth 12, with a green texture. */
async function assertOpensWhole(playground) {
  await playground.shows(12);
  assert.equal(await playground.text(), fixtureText('playground/edited.jsonc'));
  const [red, green] = (await playground.pick()).color;
  assert.ok(green > red + 50, 'the wall has its texture');
}

test('share links of version 1 open whole', async ({ page, open, server }) => {
  for (const [form, fragment] of Object.entries(fixtureJson('playground/links.json'))) {
    await page.goto(`${server.origin}/blank.html`);
    await assertOpensWhole(await open(inline(OWN_SCENE, form === 'named' ? 'id="demo"' : ''), fragment));
  }
});

/** Runs in the page: puts back what the release's playground had stored. */
async function restoreStorage(stored) {
  Object.assign(localStorage, stored.localStorage);
  Object.assign(sessionStorage, stored.sessionStorage);
  const { database, version, store, key, files } = stored.indexedDB;
  const bytesOf = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const value = new Map(
    files.map(({ path, name, type, base64 }) => [path, new File([bytesOf(base64)], name, { type })]),
  );
  const request = indexedDB.open(database, version);
  request.onupgradeneeded = () => request.result.createObjectStore(store).put(value, key);
  await new Promise((resolve) => request.addEventListener('success', resolve));
}

test('a draft of version 1 opens whole, with its dropped file', async ({ page, open, server }) => {
  await page.goto(`${server.origin}/blank.html`);
  await page.evaluate(restoreStorage, fixtureJson('playground/draft.json'));
  await assertOpensWhole(await open(inline(OWN_SCENE)));
});
