// Effects of several steps in the playground: completion, help, stock effects and images.
import assert from 'node:assert/strict';
import { parse } from 'jsonc-parser';
import { encodePng, makeImage } from '../support/index.mjs';
import { assertNear } from './inspector-support.mjs';
import { assertAccessible, browserSuite, eventually, inline, showsColor, wall } from './playground-support.mjs';

const test = browserSuite();

const withEffects = (effects) => wall(5, `,\n    "effects": [${effects}]`);

/** Writes `text` with the cursor at its `|`, and checks all the suggestions there. */
async function assertOffers(page, playground, text, expected) {
  const [before, after] = text.split('|');
  await playground.write(after);
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.insertText(before);
  await page.keyboard.press('Control+Space');
  const labels = playground.element.locator('.cm-completionLabel');
  await eventually(async () => assert.deepEqual((await labels.allInnerTexts()).sort(), expected.toSorted(), text));
  await page.keyboard.press('Escape');
}

test("an effect's keys, targets, passes and params are completed and explained", async ({ page, open }) => {
  const playground = await open(inline(wall(5)));
  const source = JSON.stringify([
    'vec4 blur(vec2 uv) {} // vec4 old(vec2 uv)',
    'float4 both(float2 uv, out float4 b) {} void split(vec2 uv, out vec4 a, out vec4 b) {}',
    'vec4 tap(vec2 uv, float weight) {} float depth(vec2 uv) {} void nothing(vec2 uv) {}',
  ]);
  const scene = (effect) =>
    `{ "camera": { "effects": [{ "targets": { "_Other": {} }, "source": "" }, { ${effect} }] } }`;
  const own = (keys) => scene(`"targets": { "_A": {}, "_B": {} }, ${keys}, "source": ${source}`);
  for (const [text, expected] of [
    [own('"steps": [{ "|" }]'), ['pass', 'from', 'to', 'params', 'textures', 'keywords']],
    [own('"steps": [{ "pass": "|" }]'), ['blur', 'both', 'split']],
    [own('"steps": [{ "from": "|" }]'), ['_A', '_B', '$source']],
    [own('"steps": [{ "to": ["_A", "|"] }]'), ['_A', '_B', '$destination']],
    [own('"steps": [{ "textures": { "_T": "|" } }]'), ['_A', '_B', '$source']],
    [own('"textures": { "_T": { "wrap": "|" } }'), ['Repeat', 'Clamp', 'Mirror']],
    [
      own('"params": { "m": "$inverseP|" }'),
      ['$inverseProjection', '$inversePreviousViewProjection', '$inverseViewProjection'],
    ],
    [scene('"targets": { "_A": { "|" } }'), ['scale', 'format', 'filter', 'history']],
    [scene('"name": "ambientOcclusion", "steps": { "1": { "to": "|" } }'), ['_Visibility', '$destination']],
  ]) {
    await assertOffers(page, playground, text, expected);
  }

  await playground.write(own('"params": { "m": "$cameraPosition" }, "beforeTransparent": true'));
  for (const [word, help] of [
    ['"$cameraPosition"', /where the camera is/],
    ['"beforeTransparent"', /ImageEffectOpaque.*Default: false/s],
    ['"_B"', /temporary RenderTexture/],
  ]) {
    await playground.code.getByText(word, { exact: true }).hover();
    await playground.says('.cm-help', help);
    await page.mouse.move(0, 0);
  }

  await playground.write(own('"name": "mine", "steps": [{ "textures": { "_Blue": "$source" } }]'));
  await playground.element.getByRole('tab', { name: 'mine' }).click();
  await playground.says('.pane:not([hidden]) .cm-content', /^vec4 blur/);
  await assertOffers(page, playground, '_Blu| ', ['_Blue', '_Blue_TexelSize']);
  await assertOffers(page, playground, '_A_T| ', ['_A_TexelSize', '_MainTex_TexelSize']);
});

test('a stock effect of several steps shows its steps, and its copy draws the same picture', async ({ page, open }) => {
  const text = `{
    "width": 64, "height": 36,
    "camera": {
      "position": [0, 2, -3], "lookAt": [0, 0.5, 0], "farClipPlane": 20,
      "effects": [{ "name": "ambientOcclusion", "targets": { "_Visibility": { "scale": 1 } } }, "taa"]
    },
    "objects": [{ "mesh": "Plane" }, { "mesh": "Cube", "position": [0, 0.5, 0], "rotation": [0, 30, 0] }]
  }`;
  const playground = await open(inline(text, 'views="color"'));
  const picture = () =>
    playground.element.evaluate(async ({ renderer }) => [
      renderer.info().jitter,
      ...(await renderer.read('color')).data,
    ]);
  await playground.element.evaluate((element) => element.ready);
  const stock = await picture();
  assertNear(stock[0], [0, 1 / 3 - 0.5], 1e-6); // Halton's first place

  for (const [name, step] of [
    ['ambientOcclusion', /"to": "_Visibility"/],
    ['taa', /"history": true/],
  ]) {
    await playground.element.getByRole('tab', { name }).click();
    await playground.element.locator('.stock-keys summary').click();
    await playground.says('.stock-keys pre', step);
    if (name === 'taa') await assertAccessible(page);
    await playground.element.evaluate((element) => {
      globalThis.drawn = new Promise((resolve, reject) => {
        element.addEventListener('load', () => resolve(), { once: true });
        element.addEventListener('error', ({ detail }) => reject(detail), { once: true });
      });
    });
    await playground.code.press('ControlOrMeta+End');
    await page.keyboard.insertText('\n// mine');
    await page.evaluate(() => globalThis.drawn);
    assert.deepEqual(await picture(), stock, name);
  }
  const { effects } = parse(await playground.text()).camera;
  assert.deepEqual(
    effects.map(({ source }) => source.at(-1)),
    ['// mine', '// mine'],
  );
});

test('images in `textures` come from drops, drafts, links and embed code', async ({ page, open, server }) => {
  const png = (color) => encodePng(makeImage(1, 1, () => [...color, 255]));
  const scene = JSON.parse(
    withEffects(
      JSON.stringify({
        targets: { _Copy: {} },
        textures: { _Red: 'maps/red.png' },
        steps: [
          { pass: 'copy', to: '_Copy' },
          { textures: { _Green: { src: 'green.tex' }, _Wall: '_Copy', _Given: '$source' } },
        ],
        source: `vec4 copy(vec2 uv) { return texture2D(_MainTex, uv); }
          vec4 effect(vec2 uv) {
            return texture2D(_Red, uv) + texture2D(_Green, uv) + min(texture2D(_Wall, uv), texture2D(_Given, uv));
          }`,
      }),
    ),
  );
  scene.shaders = {
    own: { fragment: 'uniform sampler2D _Blue; vec4 frag(Fragment i) { return texture2D(_Blue, vec2(0.5)); }' },
  };
  scene.objects[0].material = { shader: 'own', textures: { _Blue: 'blue.png' } };

  server.route('/maps/red.png', png([10, 0, 0]));
  server.route('/green.tex', png([0, 20, 0]));
  server.route('/blue.png', png([0, 0, 30]));
  const playground = await open(inline(JSON.stringify(scene)));
  await showsColor(playground, [10, 20, 30, 255]);
  const embedded = parse(/json">(.*)<\/script>/s.exec(await playground.copy('Embed'))[1]);
  const [{ textures, steps }] = embedded.cameras[0].effects;
  assert.deepEqual(
    [textures, steps[1].textures, embedded.objects[0].material.textures],
    [
      { _Red: `${server.origin}/maps/red.png` },
      { _Green: { src: `${server.origin}/green.tex` }, _Wall: '_Copy', _Given: '$source' },
      { _Blue: `${server.origin}/blue.png` },
    ],
  );
  const link = await playground.copy('Share');

  await playground.drop({ 'a.json': JSON.stringify(scene), 'RED.png': png([40, 0, 0]), 'blue.png': png([0, 0, 60]) });
  await playground.says('.problem', /green\.tex is not among the dropped files/);
  await playground.drop({ 'green.tex': png([0, 50, 0]) });
  await showsColor(playground, [40, 50, 60, 255]);
  await page.reload();
  await showsColor(playground, [40, 50, 60, 255]);
  await playground.button('Share').click();
  await playground.says('dialog', /cannot hold blue\.png, red\.png, green\.tex\./);

  await page.goto(link);
  await showsColor(playground, [10, 20, 30, 255]);
});
