// ShaderLab in a page: what is fetched for it, and how the inspector shows it.
import assert from 'node:assert/strict';
import { CODE_LINE, flatShader, shadedWall, tintInclude } from '../support/flat-shader.mjs';
import { browserSuite, eventually, wall } from './playground-support.mjs';

const test = browserSuite();

const GREEN = 'float4(0, 1, 0, 1)';
const inspector = (src) => `<camtex-inspector views="color" src="${src}"></camtex-inspector>`;

/** Gives the page's inspector a scene, and resolves to the fields of its error, or to `null`. */
const show = (page, scene) =>
  page.locator('camtex-inspector').evaluate((element, source) => {
    element.scene = source;
    return element.ready.then(
      () => null,
      ({ code, reason, file, line }) => ({ code, reason, file, line }),
    );
  }, scene);

test("camtex's includes are fetched once, and only for ShaderLab", async ({ page, open, server }) => {
  const fetched = () => server.requests.filter((path) => /includes|\.cginc/.test(path));
  server.requests.length = 0;
  await open(inspector(server.route('/plain.json', wall(5, ', "effects": ["fog"]'))));
  await page.locator('camtex-inspector').evaluate(({ ready }) => ready);
  assert.deepEqual(fetched(), []);
  for (const color of [GREEN, '1']) assert.equal(await show(page, shadedWall({ source: flatShader(color) })), null);
  assert.deepEqual(fetched(), ['/dist/camtex-includes.js']);
});

test('a page that lacks camtex-includes.js is told so', async ({ page, open, guard }) => {
  guard.allow(/404/);
  await page.route('**/camtex-includes.js', (route) => route.fulfill({ status: 404 }));
  await open('<camtex-inspector></camtex-inspector>');
  const { code, reason } = await show(page, flatShader(GREEN));
  assert.equal(code, 'asset');
  assert.match(reason, /camtex-includes\.js.*beside camtex\.js/);
});

test('a page that a server gives in place of an include counts as a missing file', async ({ page, open, server }) => {
  server.route('/Lost.cginc', '<!DOCTYPE html>\n<title>The front page</title>');
  await open('<camtex-inspector></camtex-inspector>');
  const withCode = (code) => shadedWall({ source: flatShader(GREEN, code) });
  assert.equal(await show(page, withCode('#if 0\n#include "Lost.cginc"\n#endif')), null);
  const { reason, ...place } = await show(page, withCode('#include "Lost.cginc"'));
  assert.deepEqual(place, { code: 'shader', file: undefined, line: CODE_LINE });
  assert.match(reason, /Lost\.cginc: the answer is an HTML page/);
});

test('the inspector opens a .shader, shows its colour whatever its alpha, and places errors', async (context) => {
  const { page, open, server } = context;
  server.route('/art/Tint.cginc', tintInclude('float4(1, 0, 1, 0.25)'));
  await open(inspector(server.route('/art/x.shader', flatShader('tint()', '#include "Tint.cginc"'))));
  const element = page.locator('camtex-inspector');
  await element.evaluate(({ ready }) => ready);
  const hasOpaqueMagenta = (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return new Uint32Array(data.buffer).includes(0xffff00ff);
  };
  assert.ok(await element.locator('[part=panel] canvas').first().evaluate(hasOpaqueMagenta));

  server.route('/art/Tint.cginc', tintInclude('missing'));
  await element.evaluate((node) => node.reload());
  const card = element.locator('[part=error]');
  await eventually(async () => assert.match(await card.innerText(), /missing.*at Tint\.cginc, line 2, column 9$/s));
});
