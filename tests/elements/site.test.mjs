// The built site, from a sub-path and under a strict Content Security Policy.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { counted, counter } from '../node/counter.mjs';
import { DIST } from '../support/index.mjs';
import { assertAccessible, browserSuite, drive, eventually, wall } from './playground-support.mjs';

const SITE = join(DIST, 'site');
const BASE = '/some/sub path/';
const test = browserSuite({ mounts: { [BASE]: SITE } });

const SCENES = readdirSync(join(SITE, 'scenes')).filter((name) => name.endsWith('.json'));
const textOf = (name) => readFileSync(join(SITE, 'scenes', name), 'utf8');
/** Nothing plays, which spares a software renderer. */
const STILL = { reducedMotion: 'reduce' };

test('every example is listed, and renders a picture with something in it', async ({ page, server }) => {
  const index = readFileSync(join(SITE, 'index.html'), 'utf8');
  await page.goto(`${server.origin}/blank.html`);
  assert.ok(SCENES.length >= 10);
  for (const name of SCENES) {
    assert.ok(index.includes(`href="?scene=scenes/${name}"`), `${name} is in the gallery`);
    const { colors, depths } = await page.evaluate(async (url) => {
      const renderer = await (await import('/dist/camtex.js')).createRenderer();
      await renderer.load(url);
      renderer.resize(96, 54);
      renderer.render({ time: 1, previousTime: 0.98 });
      const colors = new Set(new Uint32Array((await renderer.read('color')).data.buffer)).size;
      const depths = new Set((await renderer.read('depth')).data).size;
      renderer.dispose();
      return { colors, depths };
    }, `${BASE}scenes/${name}`);
    assert.ok(colors > 3 && depths > 10, `${name} has ${colors} colours and ${depths} depths`);
  }
});

test('the first scene plays, with motion in its texture', async ({ page, server }) => {
  await page.goto(server.origin + BASE);
  const playground = drive(page);
  await eventually(async () => {
    const { time, moving } = await playground.element.evaluate(async ({ renderer }) => {
      const { data } = await renderer.read('motionVectors');
      return { time: renderer.info().time, moving: data.filter(Boolean).length / data.length };
    });
    assert.ok(time > 0 && moving > 0.1, `time ${time}, moving ${moving}`);
  });
});

test(
  'the first page shows all four images at once, with the values under the pointer',
  async ({ page, server }) => {
    await page.goto(server.origin + BASE);
    const playground = drive(page);
    await playground.element.evaluate((element) => element.ready);
    const panels = await playground.element.locator('.panel').all();
    const titles = await playground.element.locator('.panel .title').allInnerTexts();
    assert.deepEqual(
      titles.map((title) => title.trim()),
      ['Colour', 'Depth', 'DepthNormals', 'MotionVectors'],
    );
    for (const panel of panels) {
      const { y, height } = await panel.boundingBox();
      assert.ok(y + height <= 720, 'it is on the first screen');
    }

    // The ray through this point meets the turntable's top, y = 0, at an eye depth that follows from the camera.
    const stage = panels[0].locator('.stage');
    const { width, height } = await stage.boundingBox();
    await stage.hover({ position: { x: width / 2, y: 0.9 * height } });
    const { position, lookAt, fieldOfView } = parse(textOf('carousel.json')).cameras[0];
    const pitch = Math.atan2(position[1] - lookAt[1], lookAt[2] - position[2]);
    const eye = position[1] / (Math.sin(pitch) + 0.8 * Math.tan((fieldOfView * Math.PI) / 360) * Math.cos(pitch));
    await playground.says('camtex-inspector .frame', /turntable/);
    const shown = Number(/([\d.]+)\s+units/.exec(await panels[1].innerText())[1]);
    assert.ok(Math.abs(shown - eye) < 0.05, `${shown}, not ${eye}`);

    await page.setViewportSize({ width: 1280, height: 500 });
    await playground.write('{ "objects": 1 }');
    const problem = await playground.element.locator('.problem').boundingBox();
    assert.ok(problem.y + problem.height <= 501, 'an error stays in view when the playground runs off the screen');
  },
  { ...STILL, viewport: { width: 1280, height: 720 } },
);

test(
  'the gallery opens scenes, Back returns, and an edit waits where it was left',
  async ({ page, server }) => {
    server.requests.length = 0;
    await page.goto(server.origin + BASE);
    const playground = drive(page);
    await eventually(async () => assert.equal(await playground.text(), textOf('carousel.json')));
    await playground.write(wall(6));
    await page.locator('.cards a', { hasText: 'Cutouts' }).click();
    await eventually(async () => assert.equal(await playground.text(), textOf('cutouts.json')));
    assert.equal(await page.locator('h1').innerText(), parse(textOf('cutouts.json')).$title);
    await playground.element.evaluate((element) => element.ready);

    const link = await playground.copy('Share');
    await page.goBack();
    await playground.shows(6);
    for (const canvas of await page.locator('.cards canvas').all()) {
      await canvas.scrollIntoViewIfNeeded();
      await canvas.and(page.locator('[class]')).waitFor({ timeout: 240_000 });
      assert.equal(await canvas.getAttribute('class'), 'drawn');
    }

    await page.goto(link);
    await playground.element.evaluate((element) => element.ready);
    assert.equal(await playground.text(), textOf('cutouts.json'));
    await page.getByRole('link', { name: 'Gallery', exact: true }).click();
    assert.equal(page.url(), link, 'a jump down the page keeps the shared scene');
    assert.deepEqual(
      server.requests.filter((path) => !path.startsWith(BASE)),
      [],
    );
  },
  STILL,
);

test(
  'a thumbnail is drawn after the frames that its history needs',
  async ({ page, server }) => {
    const scene = { frameRate: 10, camera: { effects: [counter(10)] } };
    await page.route('**/scenes/*.json', (route) => route.fulfill({ json: scene }));
    await page.goto(`${server.origin}${BASE}?scene=${server.route('/plain.txt', wall(5))}`);
    const canvas = page.locator('.cards canvas').first();
    await canvas.scrollIntoViewIfNeeded();
    await canvas.and(page.locator('.drawn')).waitFor();
    const [time, color] = await canvas.evaluate((canvas) => [
      Number(canvas.dataset.time),
      [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data],
    ]);
    assert.deepEqual(counted(color), { frames: 33, first: time * 10 - 32, last: time * 10 });
  },
  STILL,
);

test(
  'an example with ShaderLab has a tab for its file, and its link holds an edit of that',
  async ({ page, server }) => {
    const shaderOf = (name) => /"src": "(\w+\.shader)"/.exec(textOf(name))?.[1];
    const examples = SCENES.filter(shaderOf);
    assert.ok(examples.length >= 4);
    const playground = drive(page);
    const openTab = async (shader) => {
      await playground.element.evaluate((element) => element.ready);
      await playground.element.getByRole('tab', { name: shader }).click();
      await playground.says('[role=tab][aria-selected=true]', /ShaderLab/);
    };
    for (const name of examples) {
      await page.goto(`${server.origin}${BASE}?scene=scenes/${name}`);
      await openTab(shaderOf(name));
      assert.ok((await playground.code.innerText()).startsWith(textOf(shaderOf(name)).split('\n')[0]), name);
    }

    const shader = shaderOf(examples.at(-1));
    await playground.write(`// Mine\n${textOf(shader)}`);
    const { hash } = new URL(await playground.copy('Share'));
    // Another copy of the site, which has no draft of the edit.
    await page.goto(`${server.origin}/dist/site/${hash}`);
    await openTab(shader);
    assert.match(await playground.code.innerText(), /^\/\/ Mine\n/);
    assert.equal(await playground.text(), textOf(examples.at(-1)));
  },
  STILL,
);

test('a file given to `camtex serve` reloads when it is saved, and an edit in the page is kept', async ({
  page,
  t,
}) => {
  const folder = mkdtempSync(join(tmpdir(), 'camtex site '));
  const file = join(folder, 'my scène.json');
  const save = (text) => writeFileSync(file, text);
  save(wall(5));
  const command = spawn(process.execPath, [join(DIST, 'cli.js'), 'serve', file, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  t.after(() => {
    command.kill();
    rmSync(folder, { recursive: true });
  });
  const [greeting] = await once(command.stdout, 'data');
  await page.goto(/http:\S+/.exec(greeting)[0]);
  const playground = drive(page);
  await playground.shows(5);
  assert.equal(await page.locator('h1').innerText(), 'my scène.json');
  save(wall(6));
  await playground.shows(6);
  save('{ "objects": ');
  await playground.says('.problem', /Line 1/);
  await playground.shows(6);
  save(wall(7));
  await playground.shows(7);

  await playground.write(wall(20));
  await playground.shows(20);
  save(wall(8));
  await playground.shows(8);
  await playground.button('Open my edit').click();
  await playground.shows(20);
});

test(
  "the tutorial's figures load, its links lead somewhere, its exercises run, and its curve is right",
  async ({ page, server }) => {
    await page.goto(`${server.origin}${BASE}tutorial.html`);
    const figures = await page.locator('figure > :is(camtex-inspector, camtex-playground)').all();
    assert.ok(figures.length >= 5);
    for (const figure of figures) {
      await figure.scrollIntoViewIfNeeded();
      await figure.evaluate((element) => element.ready);
    }
    for (const href of await page.locator('a').evaluateAll((links) => links.map((link) => link.getAttribute('href')))) {
      const scene = /scene=scenes\/(.*)/.exec(href)?.[1];
      if (scene) assert.ok(SCENES.includes(scene), href);
      if (href.startsWith('#')) assert.equal(await page.locator(`h2${href}`).count(), 1, href);
    }
    const sonar = drive(page);
    const original = await sonar.text();
    for (const [from, to] of [
      ['LinearEyeDepth(raw)', 'raw'],
      ['frac(eye', 'frac(CameraWorldPosition(uv, eye).y'],
      ['vec4(night + light, 1.0)', 'vec4(abs(SampleMotionVectors(uv)) * 200.0, 0.0, 1.0)'],
    ]) {
      assert.ok(
        original.includes(from) && (await page.locator('main > ol').innerText()).includes(to.replace('frac(', '')),
      );
      await sonar.element.evaluate(
        (element, text) => Object.assign(element, { scene: text }).ready,
        original.replace(from, to),
      );
    }
    assert.match(await page.locator('#curve-text').innerText(), /stored as 0\.9703\./);
    await page.getByLabel('Near plane', { exact: true }).fill('5');
    assert.match(await page.locator('#curve-text').innerText(), /stored as 0\.5025\./);
  },
  STILL,
);

for (const [colorScheme, width] of [
  ['light', 1200],
  ['dark', 360],
]) {
  test(
    `both pages are accessible and fit, starting ${colorScheme} at ${width} px`,
    async ({ page, server }) => {
      for (const path of ['', 'tutorial.html']) {
        await page.goto(server.origin + BASE + path);
        const playground = drive(page);
        await playground.element.scrollIntoViewIfNeeded();
        await playground.element.evaluate((element) => element.ready);
        await playground.code.waitFor();
        await assertAccessible(page);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
        // The other theme, chosen on one page, holds on the next.
        if (path) assert.notEqual(await playground.element.getAttribute('theme'), colorScheme);
        await page.getByRole('button', { name: 'Dark theme' }).click();
        await assertAccessible(page);
      }
    },
    { ...STILL, colorScheme, viewport: { width, height: 700 } },
  );
}
