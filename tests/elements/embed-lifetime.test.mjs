// Removal, and lost contexts.
import assert from 'node:assert/strict';
import { eventually, inspectorTag, inspectorTests, SCENE, shows } from './inspector-support.mjs';

const test = inspectorTests({ args: ['--js-flags=--expose-gc'] });

const picturesOf = (page) =>
  page.locator('.stage canvas').evaluateAll((canvases) => canvases.map((canvas) => canvas.toDataURL()));

test('moving an element keeps its renderer; removing it frees it; putting it back resumes', async ({ open }) => {
  const { page, info } = await open(inspectorTag('time="0.25"'));
  const before = await picturesOf(page);
  const outcome = await page.evaluate(async () => {
    const pause = () => new Promise((resolve) => setTimeout(resolve));
    const node = document.querySelector('camtex-inspector');
    const { renderer } = node;
    document.querySelector('main').append(node);
    await pause();
    const kept = node.renderer === renderer;
    node.remove();
    await pause();
    const freed = [node.renderer, glSpy.liveObjects(), await renderer.read('depth').catch(({ code }) => code)];
    document.querySelector('main').append(node);
    await node.ready;
    return { kept, freed };
  });
  assert.deepEqual(outcome, { kept: true, freed: [null, 0, 'disposed'] });
  assert.equal((await info()).time, 0.25);
  assert.deepEqual(await picturesOf(page), before);
});

test('1,000 cycles of attach and remove leave wasm memory and GL objects where they began', async ({ open }) => {
  const { page } = await open(inspectorTag('views="depth" controls="none"'));
  const result = await page.evaluate(
    async (scene) => {
      const { renderer } = document.querySelector('camtex-inspector');
      const pause = () => new Promise((resolve) => setTimeout(resolve));
      const measure = () => [renderer.stats().liveBytes, renderer.stats().heapBytes, glSpy.liveObjects()];
      const outcomes = { drawn: 0, disposed: 0 };
      const removed = [];
      // Most are drawn; the rest are removed at some stage of loading.
      async function cycle(index) {
        const node = Object.assign(document.createElement('camtex-inspector'), { scene, loading: 'eager' });
        document.body.append(node);
        const { ready } = node;
        if (index % 4) await ready;
        else for (let turn = 0; turn < (index % 64) / 2; turn++) await null;
        node.remove();
        outcomes[
          await ready.then(
            () => 'drawn',
            ({ code }) => code,
          )
        ]++;
        removed.push(new WeakRef(node));
      }
      await cycle(1);
      await pause();
      const before = measure();
      for (let index = 0; index < 1000; index++) await cycle(index);
      await pause();
      const after = measure();
      for (let round = 0; round < 3; round++) {
        await new Promise(requestAnimationFrame);
        await gc({ type: 'major', execution: 'async' });
      }
      const alive = removed.filter((reference) => reference.deref()).length;
      return { before, after, outcomes, alive, contexts: glSpy.contexts().length };
    },
    { ...SCENE, width: 16, height: 9 },
  );
  assert.deepEqual(result.after, result.before);
  assert.deepEqual(result.outcomes, { drawn: 751, disposed: 250 });
  assert.equal(result.contexts, 1);
  assert.ok(result.alive <= 2, `${result.alive} removed elements cannot be collected`);
});

for (const webgl of [2, 1]) {
  test(`elements recover from a lost context by themselves [WebGL ${webgl}]`, async ({ open }) => {
    const tag = inspectorTag(`webgl="${webgl}" views="color depth depthNormals motionVectors" loading="eager"`);
    const { page, element, readout } = await open(tag + tag, { viewport: { width: 1100, height: 1000 } });
    const second = page.locator('camtex-inspector').nth(1);
    await second.evaluate((node) => node.ready);
    const before = await picturesOf(page);
    await element.evaluate((node) => {
      node.time = 1;
    });
    await shows(readout('depth'), /^empty/);

    // Lost in the middle of a read; then, while it is lost, a change of time, a load, and a new element.
    await page.evaluate(async (scene) => {
      const [first, other] = document.querySelectorAll('camtex-inspector');
      window.errors = [];
      document.addEventListener('error', ({ detail }) => errors.push(detail.message), true);
      first.time = 1.5;
      await first.updateComplete;
      await glSpy.lose();
      first.time = 0;
      other.scene = scene;
      other.after(Object.assign(other.cloneNode(), { scene }));
    }, SCENE);
    await shows(element.getByRole('status'), /graphics context/);
    await page.evaluate(() => glSpy.restore());
    await page.evaluate(() =>
      Promise.all([...document.querySelectorAll('camtex-inspector')].map((node) => node.ready)),
    );
    await eventually(async () => assert.deepEqual(await picturesOf(page), [...before, ...before.slice(4)]));
    assert.deepEqual(await page.evaluate(() => errors), []);
    assert.equal(await page.locator('.toast').count(), 0);
  });
}
