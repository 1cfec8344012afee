// Nothing is lost: drafts, reset, share links, embed code and downloads.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import { parse } from 'jsonc-parser';
import { encodePng, makeImage } from '../support/index.mjs';
import { assertAccessible, browserSuite, drive, eventually, inline, pageWith, wall } from './playground-support.mjs';

const test = browserSuite();

const fragment = (text) =>
  `#camtex=1.${deflateSync(JSON.stringify({ name: 'shared.json', text, base: './' })).toString('base64url')}`;

test('a reload keeps an edit, even a broken one made at the last moment', async ({ page, open }) => {
  const playground = await open(inline(wall(5)));
  await playground.write('{ "objects": [');
  await page.reload();
  await playground.says('.problem', /Line 1/);
  assert.equal(await playground.text(), '{ "objects": [');
});

test('reset can be undone, and otherwise lasts', async ({ page, open }) => {
  const playground = await open(inline(wall(5)));
  await playground.write(wall(6));
  await playground.button('Reset').click();
  await playground.shows(5);
  await playground.button('Undo').click();
  await playground.shows(6);
  await playground.button('Reset').click();
  await page.reload();
  await playground.shows(5);
  assert.equal(await page.evaluate(() => localStorage.length), 0);
});

test('an edit outlives a link, a drop and a change to the original', async ({ page, open }) => {
  const playground = await open(inline(wall(5)));
  await playground.write(wall(6));
  await page.evaluate((hash) => location.assign(hash), fragment(wall(10)));
  await playground.shows(10);
  await playground.write(wall(11));
  await playground.drop({ 'mine.json': wall(20) });
  await playground.shows(20);
  await playground.write(wall(21));
  await page.reload();
  await playground.shows(21);

  for (const [name, depth] of [
    ['shared.json', 11],
    ['scene.json', 6],
    ['mine.json', 21],
  ]) {
    await playground.button('Drafts').click();
    await playground.element.getByRole('button', { name }).click();
    await playground.shows(depth);
  }

  await open(inline(wall(30)));
  await playground.shows(30);
  await playground.button('Open my edit').click();
  await playground.shows(6);

  await playground.button('Drafts').click();
  await assertAccessible(page);
  const row = playground.element.getByRole('listitem').filter({ hasText: 'mine.json' });
  await row.getByRole('button', { name: 'Delete' }).click();
  assert.equal(await page.evaluate(() => localStorage.length), 3, 'one press deletes nothing');
  await row.getByRole('button', { name: 'Delete for good' }).click();
  assert.equal(await page.evaluate(() => localStorage.length), 2);
});

test("two tabs do not overwrite each other's edits", async ({ page, open, context }) => {
  const first = await open(inline(wall(5)));
  await first.write(wall(6));
  const other = await context.newPage();
  await other.goto(page.url());
  const second = drive(other);
  await second.shows(6);
  await second.write(wall(7));
  // Storage reaches another tab a moment later.
  await eventually(async () => assert.match(await page.evaluate(() => Object.values(localStorage).join()), /0, 0, 7/));
  await first.write(wall(8));
  await Promise.all([page.reload(), other.reload()]);
  await first.shows(8);
  await second.shows(7);
});

test('when storage is full it says so, asks before dropping the edit, and can download it', async ({ page, open }) => {
  const playground = await open(inline(wall(5)));
  await page.evaluate(() => {
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, 'x'.repeat(size));
      } catch {}
    }
  });
  await playground.write(wall(6));
  await playground.says('.notice', /cannot keep your edit: its storage is full/);
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
  await Promise.all([asked, playground.drop({ 'other.json': wall(9) })]);
  const [download] = await Promise.all([page.waitForEvent('download'), playground.button('Download it').click()]);
  assert.equal(readFileSync(await download.path(), 'utf8'), wall(6));
});

test('a share link holds the text, and opens in the playground that made it', async ({ page, open, context }) => {
  await open(`${inline(wall(5))}${'<br>'.repeat(200)}${inline(wall(6), 'id="second one"')}`);
  const second = drive(page, '[id="second one"]');
  const text = `// ünï 🧱 & # + %\n${wall(7)}`;
  await second.element.scrollIntoViewIfNeeded();
  await second.write(text);
  const link = await second.copy('Share');
  const [, data] = /#camtex=1\.([\w-]+)&in=second\+one$/.exec(link);
  assert.equal(JSON.parse(inflateSync(Buffer.from(data, 'base64url'))).text, text);

  await page.evaluate(() => localStorage.clear());
  const other = await context.newPage();
  await other.goto(link);
  await drive(other, '[id="second one"]').shows(7);
  const first = drive(other, 'camtex-playground:not([id])');
  await first.element.scrollIntoViewIfNeeded();
  await first.shows(5);
});

test("a bad link is refused with its reason, over the page's own scene", async ({ page, open }) => {
  const playground = await open(inline(wall(5)));
  const base = page.url();
  for (const [hash, reason] of [
    [fragment(wall(6)).slice(0, -3), /damaged/],
    ['#camtex=1.%%%', /damaged/],
    ['#camtex=nonsense', /damaged/],
    [`#camtex=1.${deflateSync('{"text":1}').toString('base64url')}`, /damaged/],
    [fragment(wall(6)).replace('=1.', '=2.'), /version 2/],
    [fragment(' '.repeat(4 * 2 ** 20)), /4 MiB/],
    [fragment(' '.repeat(200 * 2 ** 20)), /4 MiB/],
  ]) {
    await page.goto('about:blank');
    await page.goto(base + hash);
    await playground.says('.notice.bad', reason);
    await playground.shows(5);
  }
});

test('embed code shows the same scene from another page, and text stays text', async ({ page, open, server }) => {
  const nasty = '</script><img src=x> <!-- <script> </SCRIPT > $& "\\';
  const scene = JSON.parse(wall(5));
  scene.objects[0].name = nasty;
  scene.shaders = { Flat: { lit: false, shadowCaster: true } };
  scene.objects[0].material = { shader: 'Flat', color: '#ffffff', mainTexture: 'green.png' };
  server.route('/art/green.png', encodePng(makeImage(1, 1, () => [0, 255, 0, 255])));
  server.route('/art/scene.json', `// ${nasty}\n\n${JSON.stringify(scene, null, 2)}`);
  const playground = await open(
    '<camtex-playground src="art/scene.json" alt="&quot;><img src=x>"></camtex-playground>',
  );
  await playground.shows(5);
  await playground.button('Embed').click();
  await assertAccessible(page);
  await page.keyboard.press('Escape');
  const code = await playground.copy('Embed');
  assert.doesNotMatch(code, /\n\s*\n/, 'a blank line would end the HTML block in Markdown');

  await page.goto(
    server.route('/elsewhere/deep/page.html', pageWith(code).replace(/<script type="module".*?<\/script>/, '')),
  );
  const embedded = drive(page, 'camtex-inspector');
  await embedded.shows(5);
  assert.deepEqual((await embedded.pick()).color, [0, 255, 0, 255]);
  assert.equal(parse(await page.locator('camtex-inspector > script').textContent()).objects[0].name, nasty);
  assert.equal(await embedded.element.getAttribute('alt'), '"><img src=x>');
  assert.equal(await page.locator('img').count(), 0);
});

test('an edit comes back even when its file has gone, and with no file there is still an editor', async ({
  page,
  open,
  server,
  guard,
}) => {
  guard.allow(/404/);
  server.route('/gone.json', wall(5));
  const playground = await open('<camtex-playground src="gone.json"></camtex-playground>');
  await playground.shows(5);
  await playground.write(wall(6));
  server.removeRoute('/gone.json');
  await page.reload();
  await playground.says('.notice.bad', /gone\.json: 404/);
  await playground.shows(6);

  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await playground.says('.notice.bad', /gone\.json: 404/);
  await playground.write(wall(7));
  await playground.shows(7);
  await page.reload();
  await playground.shows(7);
});

test('on a site that names its pages in the fragment, links and drafts keep to their page', async ({ page, open }) => {
  const playground = await open(inline(wall(5)), '#/guide/depth');
  await playground.write(wall(6));
  const link = await playground.copy('Share');
  assert.match(link, /page\.html#\/guide\/depth\?camtex=1\.[\w-]+$/);
  await page.goto('about:blank');
  await open(inline(wall(5)), '#/guide/motion');
  await playground.shows(5);
  await page.goto('about:blank');
  await page.goto(link);
  await playground.shows(6);
  assert.ok(await playground.button('Reset').isDisabled(), 'the text comes from the link, not the draft');
});
