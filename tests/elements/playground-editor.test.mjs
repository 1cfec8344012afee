// The playground as an element, and its editor: errors in place, completion, hover help and GLSL.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { parse } from 'jsonc-parser';
import { startServer } from '../support/index.mjs';
import {
  assertAccessible,
  browserSuite,
  drive,
  eventually,
  inline,
  pageWith,
  showsColor,
  wall,
} from './playground-support.mjs';

const test = browserSuite();

const withEffect = (effect) => wall(5, `,\n    "effects": [${effect}]`);
const paint = (color) => `vec4 effect(vec2 uv) {\n  return vec4(${color}, 1.0);\n}`;
const marked = async (playground) => (await playground.code.locator('.cm-lintRange-error').allInnerTexts()).join('');

test('ready settles with the first frame, and the events and properties work', async ({ page, open, server }) => {
  server.route('/far.json', wall(9));
  const playground = await open(inline(wall(5), 'views="depth"'));
  const depth = await playground.element.evaluate(async (element) => {
    globalThis.seen = [];
    await element.ready;
    for (const type of ['load', 'error', 'progress', 'pick']) {
      element.addEventListener(type, ({ detail }) => globalThis.seen.push([type, detail?.code]));
    }
    return (await element.renderer.pick(3, 3)).eyeDepth;
  });
  assert.ok(Math.abs(depth - 5) < 1e-3);
  assert.equal(await playground.text(), wall(5));
  assert.equal(await playground.element.locator('camtex-inspector').getAttribute('views'), 'depth');

  await playground.element.evaluate((element) => element.setAttribute('src', 'far.json'));
  await playground.shows(9);
  const set = (scene) =>
    playground.element.evaluate((element, scene) => {
      element.scene = scene;
      return element.ready.then(
        () => 'shown',
        (error) => error.code,
      );
    }, scene);
  assert.equal(await set(JSON.parse(wall(7))), 'shown');
  assert.deepEqual(JSON.parse(await playground.text()), JSON.parse(wall(7)));
  await playground.shows(7);
  assert.equal(await set('{ "objects": 1 }'), 'scene');
  assert.deepEqual(await page.evaluate(() => globalThis.seen), [
    ['load', undefined],
    ['load', undefined],
    ['error', 'scene'],
  ]);
});

test('far down a page it loads nothing until it is scrolled near', async ({ page, open, server }) => {
  server.requests.length = 0;
  const playground = await open(`${'<br>'.repeat(300)}${inline(wall(5))}`);
  await page.waitForLoadState('networkidle');
  assert.deepEqual(
    server.requests.filter((path) => /workbench|editor|\.wasm/.test(path)),
    [],
  );
  await playground.element.scrollIntoViewIfNeeded();
  await playground.shows(5);
  await playground.code.waitFor();
  assert.ok(server.requests.some((path) => /editor/.test(path)));
});

test('taken out and put back, it keeps its edit and still works', async ({ open }) => {
  const playground = await open(inline(wall(5)));
  await playground.write(wall(6));
  await playground.element.evaluate(async (element) => {
    const parent = element.parentNode;
    element.remove();
    await new Promise((resolve) => setTimeout(resolve, 400));
    parent.append(element);
  });
  await playground.shows(6);
  await playground.write(wall(7));
  await playground.shows(7);
});

test('removed before its first frame, it rejects `ready` and keeps no renderer', async ({ open }) => {
  const playground = await open(inline(wall(5)));
  const outcome = await playground.element.evaluate(async (first) => {
    await first.ready;
    const { renderer } = first;
    const second = first.cloneNode(true);
    first.replaceWith(second);
    const { ready } = second;
    second.remove();
    const early = await ready.catch(({ code }) => code);
    const freed = await Promise.resolve()
      .then(() => renderer.read('depth'))
      .catch(({ code }) => code);
    return [early, freed, first.renderer];
  });
  assert.deepEqual(outcome, ['disposed', 'disposed', null]);
});

test('several share one context, take no styles from the page, and let it scroll', async ({ page, open, server }) => {
  await page.addInitScript(() => {
    globalThis.contexts = new Set();
    for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
      const { getContext } = prototype;
      prototype.getContext = function (type, options) {
        const context = getContext.call(this, type, options);
        if (context && type.startsWith('webgl')) globalThis.contexts.add(context);
        return context;
      };
    }
  });
  server.route('/loud.css', '* { color: red !important; letter-spacing: 9px; text-transform: uppercase; }');
  const playgrounds = [5, 6, 7].map((depth) => inline(wall(depth), `id="at${depth}" loading="eager"`));
  await open(`<link rel="stylesheet" href="loud.css">${playgrounds.join('')}`);
  for (const depth of [5, 6, 7]) await drive(page, `#at${depth}`).shows(depth);
  assert.equal(await page.evaluate(() => globalThis.contexts.size), 1);

  const { code } = drive(page, '#at5');
  const style = await code.evaluate((node) => ({ ...getComputedStyle(node) }));
  assert.deepEqual([style.letterSpacing, style.textTransform, style.color], ['normal', 'none', 'rgb(27, 31, 41)']);
  await code.hover();
  await page.mouse.wheel(0, 200);
  await eventually(async () => assert.ok((await page.evaluate(() => scrollY)) > 0));
});

test('with no WebGL it says why, and the text can still be edited and shared', async ({ page, open }) => {
  await page.addInitScript(() => {
    for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
      const { getContext } = prototype;
      prototype.getContext = function (type, options) {
        return type.includes('webgl') ? null : getContext.call(this, type, options);
      };
    }
  });
  const playground = await open(inline(wall(5)));
  assert.equal(await playground.element.evaluate(({ ready }) => ready.catch(({ code }) => code)), 'unsupported');
  await playground.says('camtex-inspector .frame', /WebGL/);
  await playground.write(wall(6));
  assert.match(await playground.copy('Share'), /#camtex=1\./);
});

test('typing over a selection replaces it, and a quote wraps it', async ({ page, open }) => {
  const playground = await open(inline('{}'));
  await playground.write('wall');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('"');
  assert.equal(await playground.text(), '"wall"');
  await page.keyboard.type('box');
  assert.equal(await playground.text(), '"box"');
  await page.keyboard.press('ControlOrMeta+/');
  assert.equal(await playground.text(), '// "box"');
});

test('an error is marked in place while the last good picture stays', async ({ page, open, server }) => {
  const playground = await open(inline(wall(5)));
  await playground.shows(5);
  await playground.write(wall(8).replace('"wall", "mesh": "Quad"', '"🧱 é", "mesh": "Qaud"'));
  await playground.says('.problem', /Line 4.*Quad/s);
  assert.equal(await marked(playground), '"Qaud"');
  await playground.shows(5);
  await assertAccessible(page);

  await playground.element.locator('.problem').click();
  await eventually(() => playground.code.evaluate((code) => code.matches(':focus') || Promise.reject()));
  await page.keyboard.insertText('"Quad" /* ');
  for (const _ of '"Qaud"') await page.keyboard.press('ArrowRight');
  await page.keyboard.insertText(' */');
  await playground.shows(8);
  await eventually(async () => assert.equal(await marked(playground), ''));

  await playground.write('half/typed.json');
  await playground.says('.problem', /Line 1/);
  assert.ok(!server.requests.some((path) => path.includes('typed')), 'text is never taken for a URL');
  await playground.write(`// a comment\n${wall(3).replace('}]\n}', '},],\n}')}`);
  await playground.shows(3);
});

test("keys, values and the scene's own names are completed", async ({ page, open }) => {
  const playground = await open(inline(wall(5)));
  const options = playground.element.getByRole('option').filter({ has: page.locator('.cm-completionLabel') });
  const accept = async (label) => {
    await eventually(async () => assert.equal(await options.first().innerText(), label));
    await page.waitForTimeout(150); // CodeMirror ignores Enter in a list that has only just opened.
    await page.keyboard.press('Enter');
  };
  await playground.write('{ "materials": { "brass": {} }, "objects": [{  }] }');
  for (const _ of ' }] }') await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('"mes');
  await accept('mesh');
  await page.keyboard.type('Sph');
  await accept('Sphere');
  await page.keyboard.type(', mater');
  await accept('material');
  await accept('brass');
  assert.match(await playground.text(), /\[\{ "mesh": "Sphere", "material": "brass" \}\] \}$/);

  await page.keyboard.type(', ');
  await page.keyboard.press('Control+Space');
  await options.first().waitFor();
  const offered = await options.allInnerTexts();
  assert.ok(offered.includes('angularVelocity') && !offered.includes('mesh') && !offered.includes('fieldOfView'));
});

test('hovering a key gives its help, in any letter case', async ({ open }) => {
  const playground = await open(inline(wall(5).replace('farClipPlane', 'FarClipPlane')));
  await playground.shows(5);
  await playground.code.getByText('"FarClipPlane"').hover();
  await playground.says('.cm-help', /FarClipPlane.*Default: 1000/s);
});

test("an effect's GLSL is edited in a tab, and its errors are marked at their column", async ({ page, open }) => {
  const playground = await open(inline(withEffect(JSON.stringify({ name: 'paint', source: paint('1.0, 0.0, 0.0') }))));
  await showsColor(playground, [255, 0, 0, 255]);
  await playground.element.getByRole('tab', { name: 'paint' }).click();
  await playground.says('.pane:not([hidden]) .cm-content', /^vec4 effect/);
  const colorOf = (word) =>
    playground.code
      .getByText(word, { exact: true })
      .first()
      .evaluate((span) => getComputedStyle(span).color);
  assert.notEqual(await colorOf('return'), await colorOf('vec4'));

  await playground.write(`// "quoted" \\ text\n${paint('0.0, 1.0, 0.0')}`);
  await showsColor(playground, [0, 255, 0, 255]);
  assert.equal(parse(await playground.text()).cameras[0].effects[0].source[0], '// "quoted" \\ text');

  await playground.write(`\n${paint('0.0, nonsense, 0.0')}`);
  await playground.says('.problem', /paint, line 3.*nonsense/s);
  assert.equal(await marked(playground), 'nonsense');
  await showsColor(playground, [0, 255, 0, 255]);
  await assertAccessible(page);
  await playground.element.getByRole('tab', { name: 'paint' }).press('ArrowLeft');
  await eventually(async () => assert.equal(await marked(playground), '"  return vec4(0.0, nonsense, 0.0, 1.0);"'));
});

test('every name that the GLSL editor explains can be used in an effect', async ({ open }) => {
  const source = readFileSync(
    new URL('../../web/elements/playground/editor/glsl-language.ts', import.meta.url),
    'utf8',
  );
  const uses = [...source.matchAll(/^ {2}'(\w+) (\w+)(?:\((.*)\))?':/gm)].map(([, type, name, parameters]) => {
    if (type === 'sampler2D') return `sum += texture2D(${name}, uv).x;`;
    const list = parameters?.split(', ').map((parameter) => parameter.split(' ').at(-2));
    const call = list ? `${name}(${list.map((kind) => (kind === 'sampler2D' ? '_MainTex' : `a_${kind}`))})` : name;
    return type === 'void' ? `${call};` : `a_${type} = ${call};`;
  });
  assert.ok(uses.length > 25);
  const locals = ['float', 'vec2', 'vec3', 'vec4', 'mat4'].map((type) => `${type} a_${type} = ${type}(0.5);`);
  const lines = [
    'vec4 effect(vec2 uv) {',
    'float sum = 0.0;',
    ...locals,
    ...uses,
    'return vec4(0.0, 1.0, 0.0, 1.0); }',
  ];
  const playground = await open(inline(withEffect(JSON.stringify({ name: 'all', source: lines }))));
  await playground.element.evaluate((element) => element.ready);
  await showsColor(playground, [0, 255, 0, 255]);
});

test("a shader's error leads to its tab", async ({ open }) => {
  const scene = JSON.parse(wall(5));
  scene.shaders = { 'My/Own': { fragment: ['vec4 frag(Fragment i) {', '  return oops;', '}'] } };
  scene.objects[0].material = { shader: 'My/Own' };
  const playground = await open(inline(JSON.stringify(scene)));
  await playground.element.locator('.problem').click();
  await playground.says('[role=tab][aria-selected=true]', /My\/Own\.frag/);
  await eventually(async () => assert.equal(await marked(playground), 'oops'));
});

test('a stock effect and a file can be read, and an edit copies them into the scene', async ({
  page,
  open,
  server,
}) => {
  server.route('/blue.glsl', paint('0.0, 0.0, 1.0'));
  await open(inline(withEffect('{ "name": "fog" }, { "name": "blue", "src": "blue.glsl" }')));
  const playground = drive(page);
  await showsColor(playground, [0, 0, 255, 255]);
  await playground.element.getByRole('tab', { name: 'blue' }).click();
  await playground.says('.pane:not([hidden]) .cm-content', /0\.0, 0\.0, 1\.0/);
  await playground.write('vec4 effect(vec2 uv) { return texture2D(_MainTex, uv).bgra; }');
  await playground.element.getByRole('tab', { name: 'fog' }).click();
  await playground.says('.pane:not([hidden]) .cm-content', /uniform float density/);
  await playground.write(paint('1.0, 1.0, 0.0'));
  await showsColor(playground, [0, 255, 255, 255]);
  const { effects } = parse(await playground.text()).cameras[0];
  assert.deepEqual(effects.map(Object.keys), Array(2).fill(['name', 'source']));
});

test('Tab leaves the editor, and the divider moves by keyboard', async ({ page, open }) => {
  const playground = await open(inline(wall(5)));
  await playground.code.click();
  const before = (await playground.code.boundingBox()).width;
  await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowRight');
  assert.ok((await playground.code.boundingBox()).width > before + 20);
  assert.equal(await playground.text(), wall(5));
});

test('it works from a script on another origin, lazy parts included', async ({ page, server, t }) => {
  const cdn = await startServer({ headers: { 'access-control-allow-origin': '*' } });
  t.after(() => cdn.close());
  const body = pageWith(inline(withEffect('{ "name": "fog" }'))).replace('/dist/', `${cdn.origin}/dist/`);
  const headers = { 'content-security-policy': `default-src ${cdn.origin} 'self' 'wasm-unsafe-eval'` };
  server.requests.length = 0;
  await page.goto(server.route('/page.html', { body, headers }));
  const playground = drive(page);
  await playground.shows(5);
  await playground.element.getByRole('tab', { name: 'fog' }).click();
  await playground.says('.pane:not([hidden]) .cm-content', /uniform float density/);
  assert.ok((await playground.copy('Embed')).includes(`src="${cdn.origin}/dist/elements.js"`));
  assert.ok(!server.requests.some((path) => /\.(js|wasm)$/.test(path)));
});
