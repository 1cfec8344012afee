// createRenderer where something is missing.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, test } from 'node:test';
import { createRemoteRenderer, DIST, launchChromium, openPage, startServer, tierNamed } from '../support/index.mjs';
import { checkScene, stage } from './helpers.mjs';

let server;
before(async () => {
  server = await startServer();
});
after(() => server.close());

/** Runs `body` with a function that opens a blank page for a tier. */
async function inBrowser(options, body) {
  const browser = await launchChromium({ quick: true, ...options });
  try {
    await body(async (tier) => {
      const opened = await openPage(browser, { tier });
      await opened.page.goto(`${server.origin}/blank.html`);
      return opened;
    });
  } finally {
    await browser.close();
  }
}

test('no WebGL is a prompt error', { timeout: 60_000 }, () =>
  inBrowser({ args: ['--disable-3d-apis'] }, async (open) => {
    const { page } = await open({});
    await assert.rejects(createRemoteRenderer(page), { name: 'CamtexError', code: 'unsupported', message: /WebGL/ });
  }),
);

test('what a WebGL1 browser lacks is named', { timeout: 60_000 }, () =>
  inBrowser({ webgl: 1 }, async (open) => {
    const { page, guard } = await open({ webgl: 1, hide: ['WEBGL_depth_texture'] });
    await assert.rejects(createRemoteRenderer(page), { code: 'unsupported', message: /WEBGL_depth_texture/ });
    await assert.rejects(createRemoteRenderer(page, { webgl: 2 }), { code: 'unsupported', message: /WebGL ?2/ });
    await assert.rejects(createRemoteRenderer(page, { webgl: 3 }), { code: 'argument' });
    await guard.check();
  }),
);

test('the wasm loads under any MIME type, and anything else in its place is named', { timeout: 60_000 }, () =>
  inBrowser({}, async (open) => {
    const tier = tierNamed('webgl2');
    const { page, guard } = await open(tier);
    const wasm = readFileSync(`${DIST}/camtex.wasm`);
    guard.allow(/404/);
    for (const reply of [{ body: '<!doctype html>', type: 'text/html' }, { status: 404 }, wasm.subarray(0, 999)]) {
      const wasmUrl = server.route('/other.wasm', reply);
      await assert.rejects(createRemoteRenderer(page, { wasmUrl }), { name: 'CamtexError', message: /\/other\.wasm/ });
    }
    const wasmUrl = server.route('/other.wasm', { body: wasm, type: 'text/plain' });
    await checkScene({ tier, renderer: await createRemoteRenderer(page, { wasmUrl }) }, stage());
    await guard.check();
  }),
);

test('every mixture of extensions gives the right frame', { timeout: 180_000 }, () =>
  inBrowser({}, async (open) => {
    const depth = 'WEBGL_depth_texture';
    const halfFloats = ['OES_texture_half_float', 'EXT_color_buffer_half_float'];
    for (const [webgl, motion, ...only] of [
      [2, 'RG16F', 'EXT_color_buffer_half_float'],
      [2, 'RG16F', 'EXT_color_buffer_float'],
      [1, 'RGBA8', depth, 'ANGLE_instanced_arrays'],
      [1, 'RGBA8', depth, 'WEBGL_draw_buffers', 'OES_element_index_uint'],
      [1, 'RGBA8', depth, 'OES_vertex_array_object', 'EXT_clip_control'],
      [1, 'RGBA16F', depth, ...halfFloats],
      [1, 'RGBA16F', depth, ...halfFloats, 'WEBGL_draw_buffers'],
    ]) {
      const tier = { webgl, only };
      const { page, guard } = await open(tier);
      const renderer = await createRemoteRenderer(page);
      const { info } = await checkScene({ tier, renderer }, stage({}, { reversedZ: true }), { label: only.join() });
      assert.deepEqual([info.webgl, info.motionFormat], [webgl, motion], only.join());
      await guard.check();
      await page.close();
    }
  }),
);
