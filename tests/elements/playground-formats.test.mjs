// What users have stored. These samples stand for links and drafts out in the world: add to them, never change them.
import assert from 'node:assert/strict';
import { encodePng, makeImage } from '../support/index.mjs';
import { browserSuite, eventually, inline, wall } from './playground-support.mjs';

const test = browserSuite();

/** A textured wall, 12 from the default camera. */
const TEXT =
  '// Grüße 🧱\n{ "objects": [{ "mesh": "Quad", "scale": 99, "position": [0, 0, 2], "material": { "mainTexture": "wall.png" } }] }\n';
const LINK_1 =
  '#camtex=1.eJw9jjEOwjAMRa8Sea4axNZegBmJjTC4rQWp0qRKUoFU5SwdmdnZeiGOQFwkJA_-_8vfbwaLA0ENznRlH5yFAiI9YnakFAe_vteFxGd5vpSdhQLX9NTGoKAWZ9YDhRsLBccJOwVF3kKLhtisKpajCzpqZ7ebXSHy7C8cDBjJazQcbF2o7Sn_njz9Ku9oTDnaqwKRRLqIpBivwcDApUQf5R87fQHKCkIM';
const DRAFT_1 = {
  version: 1,
  id: '1-2',
  page: '/page.html',
  origin: 'element:0',
  name: 'scene.json',
  baseUrl: 'dropped:/scene.json',
  original: '{}\n',
  text: TEXT,
  files: '3-4',
  savedAt: 1797868800000,
};

const GREEN = encodePng(makeImage(1, 1, () => [0, 255, 0, 255]));

async function assertWhole(playground) {
  await playground.shows(12);
  assert.equal(await playground.text(), TEXT);
  const [red, green] = (await playground.pick()).color;
  assert.ok(green > red + 50, 'it has its texture');
}

test('a version 1 link opens whole, also after its playground has been given an id', async ({ open, server }) => {
  server.route('/art/wall.png', GREEN);
  const playground = await open(inline(wall(5), 'id="new"'), LINK_1);
  await assertWhole(playground);
  await playground.says('.name', /old\.json/);
});

test('a version 1 draft opens with its files, and other versions are left alone', async ({ page, open, server }) => {
  const stored = {
    'camtex:draft:1-2': JSON.stringify(DRAFT_1),
    'camtex:draft:later': JSON.stringify({ ...DRAFT_1, version: 2, id: 'later', text: wall(7), savedAt: 2e12 }),
    'camtex:draft:damaged': '{ "version": 1,',
  };
  await page.goto(`${server.origin}/blank.html`);
  await page.evaluate(
    async ([stored, bytes]) => {
      Object.assign(localStorage, stored);
      const request = indexedDB.open('camtex', 1);
      request.onupgradeneeded = () =>
        request.result
          .createObjectStore('files-1')
          .put(new Map([['wall.png', new Blob([new Uint8Array(bytes)])]]), '3-4');
      await new Promise((resolve) => request.addEventListener('success', resolve));
    },
    [stored, [...GREEN]],
  );
  const playground = await open(inline('{}'));
  await assertWhole(playground);
  assert.deepEqual(await page.evaluate(() => ({ ...localStorage })), stored);

  // What is written today has the same form.
  await playground.write(wall(6));
  await eventually(async () => {
    const draft = JSON.parse(await page.evaluate(() => localStorage.getItem('camtex:draft:1-2')));
    assert.deepEqual(draft, { ...DRAFT_1, text: wall(6), savedAt: draft.savedAt });
  });
});
