// `camtex` in a page, as the release documents it.
import assert from 'node:assert/strict';
import { callInPage, describeTiers } from '../support/index.mjs';
import { checkRendererCalls } from './renderer-calls.mjs';
import { assertHas, assertIncludes, fixtureText, ONE_BROWSER } from './support.mjs';

describeTiers(
  'the released renderer',
  (test) => {
    test('every method takes its options and gives its fields', async ({ renderer }) => {
      await renderer.load('/fixtures/wall.json');
      await checkRendererCalls(renderer);
    });

    test('load takes every kind of source', async ({ renderer }) => {
      const widths = await renderer.run(async (renderer, text) => {
        const bytes = new TextEncoder().encode(text);
        const url = new URL('/fixtures/wall.json', location.href);
        const found = [];
        for (const source of [text, JSON.parse(text), bytes, bytes.buffer, new Blob([text]), url, url.href]) {
          await renderer.load({});
          await renderer.load(source);
          found.push(renderer.describe().width);
        }
        return found;
      }, fixtureText('wall.json'));
      assert.deepEqual(widths, Array(7).fill(32));
    });

    test('load takes baseUrl, fetch, onProgress and signal', async ({ renderer, server }) => {
      const { fetched, progress, cancelled } = await renderer.run(async (renderer) => {
        const seen = { fetched: [] };
        const scene = { objects: [{ mesh: 'Quad', material: { mainTexture: 'holes.png' } }] };
        await renderer.load(scene, {
          baseUrl: '/fixtures/scenes/',
          onProgress: (progress) => Object.assign(seen, { progress }),
          fetch(url, init) {
            seen.fetched.push(url);
            return fetch(url, init);
          },
        });
        seen.cancelled = await renderer.load(scene, { signal: AbortSignal.abort() }).catch((error) => error.name);
        return seen;
      });
      assert.deepEqual(fetched, [`${server.origin}/fixtures/scenes/holes.png`]);
      assertHas(progress, 'loaded total bytes url');
      assert.equal(cancelled, 'AbortError');
    });

    test('createRenderer takes webgl, shared and wasmUrl', async ({ createRenderer, server }) => {
      for (const [webgl, expected] of [
        ['auto', 2],
        [2, 2],
        [1, 1],
      ]) {
        assert.equal((await (await createRenderer({ webgl })).info()).webgl, expected);
      }

      // The figures of `stats` cover every renderer on a context.
      const [first, second] = [await createRenderer({ shared: true }), await createRenderer({ shared: true })];
      const before = await first.stats();
      await second.load('/fixtures/wall.json');
      assert.ok((await first.stats()).allocations > before.allocations);

      await createRenderer({ wasmUrl: '/dist/camtex.wasm' });
      assert.ok(server.requests.includes('/dist/camtex.wasm'));
    });

    test('a canvas shows the colour image, and a lost context has its events and code', async ({ page }) => {
      const result = await callInPage(page, async () => {
        const canvas = document.createElement('canvas');
        const renderer = await camtex.createRenderer({ canvas });
        await renderer.load({ width: 4, height: 2, camera: { backgroundColor: '#00f' } });
        renderer.render();
        const copy = new OffscreenCanvas(1, 1).getContext('2d');
        copy.drawImage(canvas, 0, 0);
        const shown = [...copy.getImageData(0, 0, 1, 1).data];

        const fired = (type) => new Promise((resolve) => renderer.events.addEventListener(type, resolve));
        const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
        extension.loseContext();
        await fired('contextlost');
        const lost = await renderer.read('depth').catch((error) => error instanceof camtex.CamtexError && error.code);
        setTimeout(() => extension.restoreContext());
        await fired('contextrestored');
        const restored = (await renderer.pick(0, 0)).color;
        renderer.dispose();
        return { size: [canvas.width, canvas.height], shown, lost, restored };
      });
      const blue = [0, 0, 255, 255];
      assertIncludes(result, { size: [4, 2], shown: blue, lost: 'context-lost', restored: blue });
    });
  },
  ONE_BROWSER,
);
