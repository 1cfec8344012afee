// ShaderLab files in the playground: opened, edited in tabs, kept and shared.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { addressOf, scratch, startCamtex } from '../node/support.mjs';
import { flatShader, shadedWall, tintInclude } from '../support/flat-shader.mjs';
import { assertAccessible, browserSuite, drive, eventually, inline, showsColor, wall } from './playground-support.mjs';

const test = browserSuite();

const [RED, GREEN, BLUE] = ['1, 0, 0', '0, 1, 0', '0, 0, 1'].map((rgb) => `float4(${rgb}, 1)`);
const bytesOf = (color) => color.match(/\b[01]\b/g).map((channel) => 255 * channel);
const TINTED = flatShader('tint()', '#include "lib/Tint.cginc"');
const SCENE = JSON.stringify(shadedWall({ src: 'x.shader' }));
/** One small panel keeps the frames quick. */
const SMALL = 'views="color"';
const STILL = { reducedMotion: 'reduce' };
const PHONE = { viewport: { width: 320, height: 900 }, colorScheme: 'dark' };

const shows = (playground, color) => showsColor(playground, bytesOf(color));
const tab = (playground, name) => playground.element.getByRole('tab', { name });
const isOnTab = (playground, name) => playground.says('[role=tab][aria-selected=true]', name);
const marks = (playground, text) =>
  eventually(async () => {
    const pieces = await playground.element.locator('.pane:not([hidden]) .cm-lintRange-error').allInnerTexts();
    assert.equal(pieces.join(''), text);
  });

/** For a scene that the playground wrote, in which the shader's object may be anywhere. */
const showsSomewhere = (playground, color) =>
  eventually(async () => {
    const isThere = await playground.element.evaluate(async ({ renderer }, bytes) => {
      const { data } = await renderer.read('color');
      return new Uint32Array(data.buffer).includes(new Uint32Array(Uint8Array.from(bytes).buffer)[0]);
    }, bytesOf(color));
    assert.ok(isThere, color);
  });

async function writeIn(playground, name, text) {
  await tab(playground, name).click();
  await isOnTab(playground, RegExp(name));
  await playground.write(text);
}

/** A playground on a scene whose shader and include are on the server. */
async function openServed({ open, server }) {
  server.route('/art/x.shader', TINTED);
  server.route('/art/lib/Tint.cginc', tintInclude(GREEN));
  const playground = await open(`<camtex-playground ${SMALL} src="${server.route('/art/s.json', SCENE)}">`);
  await shows(playground, GREEN);
  return playground;
}

test('a dropped shader runs, says which textures its object is in, and takes its include later', async (context) => {
  const playground = await context.open(inline(wall(5), SMALL));
  await playground.drop({ 'My 100%.shader': TINTED });
  await playground.says('.problem', /My 100%\.shader, line 7.*Tint\.cginc is not among the dropped files/s);
  await isOnTab(playground, /My 100%\.shader/);

  await playground.drop({ 'Tint.cginc': tintInclude(BLUE) });
  await showsSomewhere(playground, BLUE);
  await playground.says('[role=tab]', /^Scene\s+JSON\nMy 100%\.shader\s+ShaderLab\nTint\.cginc\s+HLSL$/);
  await playground.says('.notice:last-child', /the slab is in DepthNormals and MotionVectors, but not in Depth\./);
  await playground.button('Why not?').click();
  await playground.says('[part=drawer] .all li', /not in\s+Depth\b.*\bin\s+DepthNormals.*ShadowCaster/s);
  await assertAccessible(context.page);

  await writeIn(playground, 'My 100%', TINTED.replace('CGINCLUDE', 'Fallback "Diffuse" CGINCLUDE'));
  await playground.says('.notice:last-child', /the slab is in Depth, DepthNormals and MotionVectors\.$/);

  await playground.drop({ 'c.shader': '{ "m_SGVersion": 3 }' });
  await playground.says('.notice.bad', /c\.shader is not ShaderLab/);
});

test(
  'a package dragged from the disk offers its shaders, by keyboard and on a phone',
  async (context) => {
    const { page, open } = context;
    const folder = scratch({
      'package.json': { name: 'com.example.water', version: '1.0.0' },
      'Shaders/A <img src=x> with a name too long for a phone.shader': flatShader(
        'tint()',
        '#include "../lib/Tint.cginc"',
      ),
      'Shaders/B.shader': TINTED,
      'Shaders/lib/Tint.cginc': tintInclude('missing'),
      'lib/Tint.cginc': tintInclude(RED),
    });
    const playground = await open(inline(wall(5), SMALL));
    await playground.shows(5);
    await playground.dragFromDisk(folder);
    await showsSomewhere(playground, RED);
    await isOnTab(playground, /A <img src=x> with/);
    await assertAccessible(page);

    const menu = playground.element.getByLabel('The shader to show');
    await menu.press('ArrowDown');
    await playground.says('.problem', /Tint\.cginc, line 2.*missing/s);
    await marks(playground, 'missing');
    const { x, width } = await tab(playground, 'Tint.cginc').boundingBox();
    assert.ok(x >= 0 && x + width <= PHONE.viewport.width, 'the selected tab is scrolled into view');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
    await assertAccessible(page);

    await page.keyboard.press('ArrowUp');
    await isOnTab(playground, /A <img/);
    await page.reload();
    await showsSomewhere(playground, RED);
    assert.equal(await menu.locator('option').count(), 2);
  },
  PHONE,
);

test('a shader that the open scene names joins it', async ({ open, guard }) => {
  guard.allow(/404/);
  const playground = await open(inline(SCENE, SMALL));
  await playground.says('.problem', /x\.shader.*404/s);
  await playground.drop({ 'x.shader': flatShader(BLUE) });
  await shows(playground, BLUE);
  assert.equal(await playground.text(), `${SCENE}\n`);
  await playground.button('Show it alone').click();
  await playground.says('.notice', /With this shader, the slab is/);
});

test('an error in ShaderLab that is in the scene is marked at its column', async ({ open }) => {
  const scene = shadedWall({ source: flatShader('/* é😀 */ nothing').split('\n') });
  const playground = await open(inline(JSON.stringify(scene, null, 1), SMALL));
  await playground.element.locator('.problem', { hasText: 'Flat, line 9' }).click();
  await isOnTab(playground, /Flat\s+ShaderLab/);
  await marks(playground, 'nothing');
  await playground.write(flatShader(RED).replace('Pass {', 'Pass { ZWrite Perhaps'));
  await marks(playground, 'Perhaps');
});

test('an error in a GLSL file is marked in its tab', async ({ open, server }) => {
  server.route('/fx/paint.glsl', 'vec4 effect(vec2 uv) {\n  return vec4(uv, nothing);\n}');
  const playground = await open(inline(wall(5, ', "effects": [{ "name": "paint", "src": "fx/paint.glsl" }]'), SMALL));
  await playground.element.locator('.problem', { hasText: 'paint, line 2' }).click();
  await playground.says('[role=tab]', /^Scene\s+JSON\npaint\s+GLSL$/);
  await marks(playground, 'nothing');
});

test(
  '`camtex serve` shows a shader, and follows saves of an include above its folder',
  async ({ page, t }) => {
    const folder = scratch({
      'a/b/x.shader': flatShader('tint()', '#include "../../Tint.cginc"'),
      'Tint.cginc': tintInclude(GREEN),
    });
    const program = startCamtex(folder, 'serve a/b/x.shader --port 0');
    t.after(() => program.child.kill());
    await page.goto(await addressOf(program));
    const playground = drive(page);
    await showsSomewhere(playground, GREEN);
    await isOnTab(playground, /x\.shader/);

    writeFileSync(join(folder, 'Tint.cginc'), tintInclude('missing'));
    await playground.element.locator('.problem', { hasText: 'Tint.cginc, line 2' }).click();
    await marks(playground, 'missing');
    writeFileSync(join(folder, 'Tint.cginc'), tintInclude(RED));
    await showsSomewhere(playground, RED);
    await playground.says('.pane:not([hidden]) .cm-content', /return float4\(1, 0, 0, 1\)/);
  },
  STILL,
);

test('files as Windows saves them open with the same text', async ({ open }) => {
  const playground = await open(inline(wall(5), SMALL));
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  const withBytes = (bytes) => (text) => Buffer.from(text.replace('WORD', bytes), 'latin1');
  const forms = [
    ['café', (text) => `\uFEFF${text.replace('WORD', 'café').replaceAll('\n', '\r\n')}`],
    ['café', (text) => utf16(text.replace('WORD', 'café'))],
    ['café', withBytes('caf\xe9'), 'Windows-1252'],
    ['café café', withBytes('caf\xe9 caf\xc3\xa9'), 'Windows-1252'],
    ['深度', withBytes('\xc9\xee\xb6\xc8'), 'GBK'],
    // The last byte of these two is a backslash, which must not join the next line to the comment. The second is Big5.
    ['機能', withBytes('\x8b\x40\x94\x5c'), 'Shift_JIS'],
    ['¥\\?', withBytes('\xa5\x5c'), 'Windows-1252'],
  ];
  for (const [index, [word, encode, codePage]] of forms.entries()) {
    const color = index % 2 ? RED : BLUE;
    await playground.drop({ 's.json': SCENE, 'x.shader': encode(flatShader(color, `// ${index} WORD`)) });
    await shows(playground, color);
    await tab(playground, 'x.shader').click();
    await playground.says('.pane:not([hidden]) .cm-line', RegExp(`// ${index} ${word}\n`));
    await playground.says('.status', codePage ? RegExp(`read as ${codePage}`) : /^Hover/);
  }
});

test("a scene's files are edited in tabs, and an error leads to its file, line and column", async (context) => {
  const playground = await openServed(context);
  await writeIn(playground, 'Tint.cginc', tintInclude(RED));
  await shows(playground, RED);
  assert.equal(await playground.text(), SCENE);

  await playground.write(tintInclude('float4(0, nonsense, 0, 1)'));
  await marks(playground, 'nonsense');
  await tab(playground, 'Tint.cginc').press('Home');
  await marks(playground, '"x.shader"');
  await playground.element.locator('.problem', { hasText: 'Tint.cginc, line 2' }).click();
  await isOnTab(playground, /Tint\.cginc/);
  await marks(playground, 'nonsense');

  const download = context.page.waitForEvent('download');
  await playground.button('Download').click();
  assert.equal((await download).suggestedFilename(), 'Tint.cginc');
  assert.equal(readFileSync(await (await download).path(), 'utf8'), tintInclude('float4(0, nonsense, 0, 1)'));

  await writeIn(playground, 'x.shader', flatShader(BLUE));
  await shows(playground, BLUE);
  await eventually(async () => assert.equal(await tab(playground, 'Tint.cginc').count(), 0));
  await playground.button('Reset').click();
  await shows(playground, GREEN);
  await playground.says('.pane:not([hidden]) .cm-content', /return tint\(\)/);
});

test('inline ShaderLab is coloured, completed by where the cursor is, and written into the scene', async (context) => {
  const { page, open } = context;
  const playground = await open(inline(JSON.stringify(shadedWall({ source: flatShader(GREEN) })), SMALL));
  await writeIn(playground, 'Flat', flatShader(RED, 'float myOwnName;'));
  await shows(playground, RED);
  assert.equal(JSON.parse(await playground.text()).shaders.Flat.source.join('\n'), flatShader(RED, 'float myOwnName;'));

  const colorOf = (word) =>
    playground.code
      .getByText(word, { exact: true })
      .first()
      .evaluate((span) => getComputedStyle(span).color);
  assert.equal(new Set(await Promise.all(['SubShader', 'float4', '"Opaque"', 'SV_Target'].map(colorOf))).size, 4);

  for (const [before, typed, first] of [
    ['', 'ZWri', 'ZWrite'],
    ['Cull ', 'Fr', 'Front'],
    ['Tags { "Queue" = "', 'Tra', 'Transparent'],
    ['CGPROGRAM ', 'smoo', 'smoothstep'],
    ['CGPROGRAM ', 'ComputeScr', 'ComputeScreenPos'],
    ['CGPROGRAM ', 'TRANSFORM_T', 'TRANSFORM_TEX'],
    ['CGPROGRAM float myOwnName; ', 'myO', 'myOwnName'],
    ['CGPROGRAM ENDCG ', 'Fallb', 'Fallback'],
  ]) {
    await playground.write(`Shader "A" { ${before}`);
    await page.keyboard.type(typed);
    await playground.says('.cm-tooltip-autocomplete li[aria-selected]', RegExp(`^${first}$`));
    await page.keyboard.press('Escape');
  }
});

test('an edit outlives a reload, and gives way to a file that has changed', async (context) => {
  const { page, server } = context;
  const playground = await openServed(context);
  await writeIn(playground, 'Tint.cginc', tintInclude(RED));
  await page.reload();
  await shows(playground, RED);

  server.route('/art/lib/Tint.cginc', tintInclude(BLUE));
  await playground.element.evaluate((element) => element.reload());
  await shows(playground, BLUE);
  await playground.says('.notice', /Tint\.cginc has changed since you edited it/);
  await playground.button('Open my edit').click();
  await shows(playground, RED);

  await playground.drop({ 'Tint.cginc': tintInclude(GREEN) });
  await shows(playground, GREEN);
  await playground.button('Open my edit').click();
  await shows(playground, RED);
});

test('a link holds the shader files, and only a scene that has some gets that key', async (context) => {
  const { page, open } = context;
  const contentOf = (link) => JSON.parse(inflateSync(Buffer.from(link.split('camtex=1.')[1], 'base64url')));
  const playground = await open(inline(wall(5), SMALL));
  await playground.shows(5);
  assert.deepEqual(Object.keys(contentOf(await playground.copy('Share'))), ['name', 'text', 'base']);

  await playground.drop({ 's.json': SCENE, 'x.shader': TINTED, 'Tint.cginc': tintInclude(GREEN) });
  await shows(playground, GREEN);
  const greenLink = await playground.copy('Share');
  await writeIn(playground, 'Tint.cginc', tintInclude(RED));
  const redLink = await playground.copy('Share');
  assert.deepEqual(contentOf(redLink).files, {
    'dropped:/x.shader': TINTED,
    'dropped:/lib/Tint.cginc': tintInclude(RED),
  });
  await playground.button('Embed').click();
  await playground.says('dialog', /cannot hold x\.shader, Tint\.cginc/);

  // As somebody else, who edits one link and then follows the other.
  await page.goto(`${context.server.origin}/blank.html`);
  await page.evaluate(() => [localStorage.clear(), sessionStorage.clear()]);
  await page.goto(redLink);
  const theirs = drive(page);
  await shows(theirs, RED);
  await writeIn(theirs, 'Tint.cginc', tintInclude(BLUE));
  await shows(theirs, BLUE);
  await page.reload();
  await shows(theirs, BLUE);
  await page.goto(greenLink);
  await shows(theirs, GREEN);

  await writeIn(theirs, 'x.shader', flatShader(RED));
  await shows(theirs, RED);
  const [, embedded] = /json">(.*)<\/script>/s.exec(await theirs.copy('Embed'));
  assert.equal(JSON.parse(embedded).shaders.Flat.source.join('\n'), flatShader(RED));
});
