// load, read, resize and dispose: every way in, and every way to get it wrong.
import assert from 'node:assert/strict';
import { describeTiers, encodePng } from '../support/index.mjs';
import {
  assertNear,
  assertSameFrame,
  at,
  CENTRE,
  checkScene,
  HOLES,
  images,
  MOVING,
  sceneOf,
  stage,
  TEXTURES,
  wall,
} from './helpers.mjs';

const CHANNELS = { depth: 1, depthNormals: 4, motionVectors: 2, color: 4, eyeDepth: 1, normals: 3, objectId: 1 };
const ALL = Object.keys(CHANNELS);
const failure = (code, rest) => ({ name: 'CamtexError', code, ...rest });
const textured = (mainTexture) =>
  sceneOf([wall(4, { scale: 4, material: { shader: 'Standard/Cutout', mainTexture } })]);

async function eyeDepth(renderer) {
  return at((await renderer.frame(null, {}, ['eyeDepth'])).eyeDepth, ...CENTRE)[0];
}

function readTests(test) {
  test('each texture has its type and channels, and a rect is a crop of it', async ({ renderer }) => {
    const frame = await renderer.frame(stage({}, { width: 63, height: 35 }), MOVING, ALL);
    const types = { depthNormals: Uint8Array, color: Uint8Array, objectId: Uint32Array };
    for (const name of ALL) {
      assert.ok(frame[name].data instanceof (types[name] ?? Float32Array), name);
      assert.deepEqual([frame[name].channels, frame[name].data.length], [CHANNELS[name], 63 * 35 * CHANNELS[name]]);
      for (const rect of [
        [17, 9, 21, 13],
        [62, 34, 1, 1],
        [0, 20, 63, 1],
      ]) {
        const [left, top, width, height] = rect;
        const crop = await renderer.read(name, { rect });
        const expected = Array.from({ length: width * height }, (_, i) =>
          at(frame[name], left + (i % width), top + Math.floor(i / width)),
        );
        assert.deepEqual(
          [crop.width, crop.height, [...crop.data]],
          [width, height, expected.flat()],
          `${name} in ${rect}`,
        );
      }
    }
  });

  test('eyeDepth, normals and the exported decoders follow the formulas', async ({ renderer }) => {
    const frame = await renderer.frame(stage(), MOVING, ALL);
    for (const pixel of [
      [22, 19],
      [41, 16],
      [32, 30],
      [1, 1],
    ]) {
      const [d] = at(frame.depth, ...pixel);
      const texel = at(frame.depthNormals, ...pixel).map((byte) => byte / 255);
      const e = 1 / ((1 / 40 - 1 / 0.3) * d + 1 / 0.3);
      const [p, q] = texel.map((value) => 1.7777 * (2 * value - 1));
      const t = 2 / (1 + p * p + q * q);
      assertNear(at(frame.eyeDepth, ...pixel), e, 1e-5 * e);
      assertNear(at(frame.normals, ...pixel), [t * p, t * q, t - 1], 1e-6);
      const decoded = await renderer.run(
        (real, depth, packed) => {
          const { normal, depth: v } = camtex.decodeDepthNormal(packed);
          const decoders = [camtex.linearEyeDepth, camtex.cameraEyeDepth, camtex.linear01Depth];
          return [...decoders.map((decode) => decode(depth, real.info())), v, ...normal];
        },
        d,
        texel,
      );
      assertNear(decoded, [e, e, e / 40, texel[2] + texel[3] / 255, t * p, t * q, t - 1], 1e-5 * e);
    }
  });

  test('a read is of the last frame before the call, whatever follows it', async ({ renderer }) => {
    const expected = await renderer.frame(stage(), MOVING, ALL);
    const found = await renderer.run(
      async (real, names, times, other) => {
        real.render(times);
        const reads = names.map(async (name) => [name, await real.read(name)]);
        real.render({ time: 9 });
        real.update('Main', { farClipPlane: 7 });
        real.resize(20, 20);
        real.render({ time: 5 });
        await real.load(other);
        real.render();
        return Object.fromEntries(await Promise.all(reads));
      },
      ALL,
      MOVING,
      sceneOf([]),
    );
    assertSameFrame(found, expected);
  });

  test('an update or a resize leaves the last frame as it was', async ({ renderer }) => {
    const expected = await renderer.frame(stage(), MOVING, ALL);
    const picked = await renderer.pick(41, 16);
    await renderer.update('ball', { position: [0, 3, 0], material: { shader: 'Unlit/Color' } });
    await renderer.update('box', { active: false });
    await renderer.update('Main', { farClipPlane: 9, position: [3, 3, -3] });
    await renderer.resize(20, 20);
    for (const name of ALL) assertSameFrame({ [name]: await renderer.read(name) }, { [name]: expected[name] });
    const { missing: _, ...values } = picked;
    assert.deepEqual({ ...(await renderer.pick(41, 16)), missing: null }, { ...values, missing: null });
  });

  test('reading one texture does not disturb another', async ({ renderer }) => {
    const expected = await renderer.frame(stage(), MOVING, ALL);
    for (const name of [...ALL].reverse()) {
      assertSameFrame({ [name]: await renderer.read(name) }, { [name]: expected[name] });
    }
  });

  test('what was not rendered cannot be read', async ({ renderer }) => {
    await assert.rejects(renderer.read('depth'), failure('not-rendered'));
    await renderer.load(stage());
    await assert.rejects(renderer.read('depth'), failure('not-rendered'));
    await assert.rejects(renderer.pick(1, 1), failure('not-rendered'));
    await renderer.render({ color: false });
    await assert.rejects(renderer.read('color'), failure('not-rendered', { message: /colou?r/ }));
    await renderer.frame(stage({ depthTextureMode: ['Depth'] }), {}, []);
    await assert.rejects(renderer.read('normals'), failure('not-rendered', { message: /DepthNormals/ }));
  });

  test('a wrong argument is refused, and harms nothing', async ({ renderer }) => {
    const expected = await renderer.frame(stage(), MOVING);
    const rects = [
      [-1, 0, 2, 2],
      [63, 0, 2, 2],
      [0, 35, 1, 2],
      [0, 0, 0, 1],
      [0.5, 0, 1, 1],
      [1, 1],
      [1, 1, 2 ** 31 - 1, 1],
    ];
    for (const [method, ...args] of [
      ['read', 'stencil'],
      ['read', 'depth', { camera: 'Nobody' }],
      ...rects.map((rect) => ['read', 'depth', { rect }]),
      ['render', { time: Number.NaN }],
      ['render', { previousTime: Infinity }],
      ['render', { time: '1' }],
      ['pick', 64, 0],
      ['pick', 0, -1],
      ['pick', Number.NaN, 0],
      ['explain', 'bax'],
      ['explain', 99],
      ['info', { camera: 'Nobody' }],
      ['update', 'nobody', {}],
      ['update', 'box', 3],
      ['resize', 0, 10],
      ['resize', 10.5, 10],
      ['load', 42],
    ]) {
      await assert.rejects(renderer[method](...args), failure('argument'), `${method}(${JSON.stringify(args)})`);
    }
    await assert.rejects(renderer.resize(8193, 10), failure('limit', { message: /8,?192/ }));
    assertSameFrame(await renderer.frame(null, MOVING), expected);
  });
}

function loadTests(test) {
  test('a scene loads from an object, text, bytes, a Blob or a URL', async ({ renderer, server }) => {
    const expected = await renderer.frame(stage(), MOVING);
    const text = JSON.stringify(stage());
    const url = server.route('/scenes/stage.json', text);
    for (const load of [
      (real, json) => real.load(json),
      (real, json) => real.load(new TextEncoder().encode(`xx${json}yy`).subarray(2, -2)),
      (real, json) => real.load(new TextEncoder().encode(json).buffer),
      (real, json) => real.load(new Blob([json])),
      (real, json) => real.load(`data:application/json,${encodeURIComponent(json)}`),
      (real, _, address) => real.load(address),
      (real, _, address) => real.load(new URL(address)),
      (real) => real.load('scenes/stage.json'),
      (real) => real.load('stage.json', { baseUrl: '/scenes/' }),
    ]) {
      await renderer.load({});
      await renderer.run(load, text, url);
      assertSameFrame(await renderer.frame(null, MOVING), expected, String(load));
    }
  });

  test('files are found beside the scene, by any name, and progress is told', async ({ renderer, server }) => {
    const expected = await renderer.frame(textured(HOLES));
    server.route('/mes scènes/叶 1.png', encodePng(images[HOLES]));
    server.route('/mes scènes/été.json', JSON.stringify(textured('叶 1.png')));
    const progress = await renderer.run(async (real) => {
      const seen = [];
      await real.load('mes scènes/été.json', { onProgress: (event) => seen.push(event) });
      return seen;
    });
    assertSameFrame(await renderer.frame(null), expected);
    assert.deepEqual([progress.at(-1).loaded, progress.at(-1).total], [2, 2]);
    assert.ok(
      progress.every((event, i) => event.loaded <= event.total && event.bytes >= (progress[i - 1]?.bytes ?? 0)),
    );
  });

  test('a bad scene gives its pointer, line and column, and the earlier one stays', async ({
    renderer,
    server,
    guard,
  }) => {
    guard.allow(/404/);
    server.route('/page.png', '<!doctype html>');
    const expected = await renderer.frame(textured(HOLES));
    const before = (await renderer.stats()).liveBytes;
    const inObject = (text) => `{\n  "objects": [{},\n    { ${text} }]\n}`;
    const texture = { path: '/objects/1/material/mainTexture', line: 3 };
    for (const [text, code, rest] of [
      [inObject('"mesh": "Cub"'), 'scene', { path: '/objects/1/mesh', line: 3, column: 15, message: /Cube/ }],
      [inObject('"positon": [0, 0, 0]'), 'scene', { path: '/objects/1/positon', line: 3, message: /position/ }],
      [inObject('"scale": 1e999'), 'scene', { path: '/objects/1/scale', line: 3, column: 16 }],
      [inObject('"mesh" "Cube"'), 'syntax', { line: 3, column: 14 }],
      [
        inObject('"mesh": "Quad", "material": { "mainTexture": "gone.png" }'),
        'asset',
        { ...texture, message: /gone\.png.*404/ },
      ],
      [
        inObject('"mesh": "Quad", "material": { "mainTexture": "page.png" }'),
        'asset',
        { ...texture, message: /page\.png/ },
      ],
      ['{ "camera": { "nearClipPlane": 5, "farClipPlane": 5 } }', 'scene', { line: 1 }],
      ['{} {}', 'syntax', { line: 1, column: 4 }],
      ['', 'syntax', {}],
      ['{ "width": 8193 }', 'limit', { path: '/width' }],
      ['gone.json', 'asset', { message: /gone\.json.*404/ }],
      [{ objects: [{ position: [0, Number.NaN, 0] }] }, 'scene', { path: '/objects/0/position/1' }],
    ]) {
      await assert.rejects(renderer.load(text), failure(code, rest));
      assertSameFrame({ depth: await renderer.read('depth') }, { depth: expected.depth }, 'the last frame');
      assertSameFrame(await renderer.frame(null), expected);
    }
    assert.equal((await renderer.stats()).liveBytes, before);
  });

  test('of overlapping loads the last wins, whichever would finish first', async ({ renderer, server }) => {
    const slowly = (body) => () => new Promise((resolve) => setTimeout(resolve, 80, body));
    server.route('/slow.json', slowly(JSON.stringify(sceneOf([wall(3)]))));
    server.route('/slow.png', slowly(encodePng(images[HOLES])));
    const race = (...sources) =>
      renderer.run(async (real, list) => {
        const loads = [];
        for (const source of list) {
          loads.push(
            real.load(source).then(
              () => 'loaded',
              (error) => error.name,
            ),
          );
          await new Promise((resolve) => setTimeout(resolve, list.length > 2 ? 0 : 5));
        }
        const outcomes = await Promise.all(loads);
        await new Promise((resolve) => setTimeout(resolve, 120));
        return outcomes;
      }, sources);
    server.route('/never.json', () => undefined);
    assert.deepEqual(await race('never.json', sceneOf([wall(7)])), ['AbortError', 'loaded']);
    assertNear(await eyeDepth(renderer), 7, 1e-3);
    assert.deepEqual((await race(textured('slow.png'), 'never.json', 'slow.json')).slice(1), ['AbortError', 'loaded']);
    assertNear(await eyeDepth(renderer), 3, 1e-3);
  });

  test('a cancelled load changes nothing and keeps nothing', async ({ renderer, server }) => {
    server.route('/never.png', () => undefined);
    await renderer.frame(sceneOf([wall(7)]), {}, ['eyeDepth']);
    const before = (await renderer.stats()).liveBytes;
    for (const delay of [null, 0, 40]) {
      const outcome = await renderer.run(
        (real, scene, wait) => {
          const control = new AbortController();
          if (wait === null) control.abort();
          else setTimeout(() => control.abort(), wait);
          return real.load(scene, { signal: control.signal }).catch((error) => error.name);
        },
        textured('never.png'),
        delay,
      );
      assert.equal(outcome, 'AbortError');
      assertNear(await eyeDepth(renderer), 7, 1e-3);
      assert.equal((await renderer.stats()).liveBytes, before);
    }
  });

  test('files as people write them give the same frame', async ({ renderer }) => {
    const object = {
      name: 'café',
      mesh: 'Cube',
      position: [0.5, 0, 3],
      velocity: [1, 0, 0],
      material: { color: [1, 0.4, 0.2] },
    };
    const clean = JSON.stringify(sceneOf([object], { depthTextureMode: 7 }), null, 1);
    const expected = await renderer.frame(clean, MOVING, ALL);
    const loose = `// by hand\n{ "$schema": "x", "Width": "64", "HEIGHT": 36, "_note": [1], "x-tool": {}, /* one */
      "camera": { "Position": { "x": 0, "y": 0, "z": 0 }, "fieldOfView": null, "depthTextureMode": "depth | DepthNormals, MOTIONVECTORS", },
      "objects": [{ "name": "café", "MESH": "cube", "position": ["0.5", 0, "3"], "velocity": { "x": 1, "y": 0, "z": 0 },
        "material": { "color": "#ff6633" }, "motionVectors": "object" },], }`;
    const forms = {
      'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
      'a byte-order mark in a string': (text) => `\ufeff${text}`,
      'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'a Windows code page': (text) => Buffer.from(text, 'latin1'),
      CRLF: (text) => text.replaceAll('\n', '\r\n'),
    };
    for (const [form, write] of Object.entries(forms)) {
      for (const text of [clean, loose]) {
        assertSameFrame(await renderer.frame(write(text), MOVING, ALL), expected, form);
        assert.ok((await renderer.explain('café')).depth.included, form);
      }
    }
  });
}

function lifeTests(test, tier) {
  test('resize holds until a scene gives its own size', async (context) => {
    const { renderer } = context;
    await renderer.frame(stage(), MOVING);
    for (const [width, height] of [
      [97, 31],
      [20, 50],
      [48, 40],
    ]) {
      await renderer.resize(width, height);
      await checkScene(context, stage(), { load: false, width, height });
    }
    await checkScene(context, stage({}, { width: undefined, height: undefined }), { width: 48, height: 40 });
    await checkScene(context, stage());
  });

  test('renderers do not disturb each other, on their own contexts or a shared one', async (context) => {
    const others = [{ shared: true }, { shared: true }, { webgl: 1 }];
    const renderers = [context.renderer, ...(await Promise.all(others.map(context.createRenderer)))];
    const scenes = [stage(), textured(HOLES), stage({ orthographic: true }, { reversedZ: true, width: 40 }), stage()];
    for (const [i, renderer] of renderers.entries()) await renderer.load(scenes[i]);
    for (const renderer of renderers) await renderer.render(MOVING);
    const early = await renderers[1].read('depth');
    for (const i of [2, 1, 0, 3]) {
      const { info, depth } = await checkScene({ ...context, renderer: renderers[i] }, scenes[i], { load: false });
      assert.equal(info.webgl, i === 3 ? 1 : tier.webgl);
      if (i === 1) assertSameFrame({ depth: early }, { depth });
    }
    await renderers[2].dispose();
    await checkScene({ ...context, renderer: renderers[1] }, scenes[1], { load: false });
  });

  test('dispose settles what is pending, can be repeated, and ends every call', async ({ renderer, server }) => {
    server.route('/never.json', () => undefined);
    await renderer.frame(stage());
    const outcomes = await renderer.run((real) => {
      const pending = [real.read('depth'), real.pick(1, 1), real.load('never.json')];
      real.dispose();
      real.dispose();
      return Promise.all(
        pending.map((promise) =>
          promise.then(
            () => 'done',
            (error) => error.code,
          ),
        ),
      );
    });
    // WebGL1 reads at once.
    assert.ok(
      outcomes.slice(0, 2).every((outcome) => ['done', 'disposed'].includes(outcome)),
      String(outcomes),
    );
    assert.equal(outcomes[2], 'disposed');
    const calls = [
      ['load', {}],
      ['render'],
      ['read', TEXTURES[0]],
      ['pick', 0, 0],
      ['explain', 'box'],
      ['update', 'box', {}],
      ['resize', 9, 9],
      ['info'],
    ];
    for (const [method, ...args] of calls) await assert.rejects(renderer[method](...args), failure('disposed'), method);
    assert.equal(await renderer.run(() => glSpy.liveObjects()), 0);
  });
}

describeTiers('the API', (test, tier) => {
  readTests(test);
  loadTests(test);
  lifeTests(test, tier);
});
