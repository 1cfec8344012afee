// read('color', { effect, target }).
import assert from 'node:assert/strict';
import { describeTiers } from '../support/index.mjs';
import { assertNear, camera, pixel } from './probe.mjs';
import { add, copy, counter, draw, fill, firstPixel, fromBytes, kit, smallStage, toBytes } from './step-kit.mjs';

const addRed = (name, byte, rest) => kit(name, [add(fromBytes(byte, 0, 0, 0))], rest);
const PLACES = kit('places', [{ pass: 'place', to: '_Half' }, { pass: 'place' }], {
  targets: { _Half: { scale: 0.5, format: 'ARGBFloat' } },
});

describeTiers('reading effects', (test) => {
  test("every effect's result can be read, by name or index, from any camera", async ({ renderer }) => {
    const effects = [
      addRed('a', 1),
      addRed('off', 100, { enabled: false }),
      addRed('b', 2),
      addRed('c', 4),
      addRed('d', 8),
    ];
    const side = camera({ name: 'Side', resolutionScale: 0.5, effects: [addRed('b', 50), addRed('a', 20)] });
    await draw(renderer, { width: 16, height: 8, cameras: [side, camera({ name: 'Main', effects })] });
    const red = async (options) => (await firstPixel(renderer, options))[0];
    for (const [options, expected] of [
      [{ effect: 'a' }, 1],
      [{ effect: 0 }, 1],
      [{ effect: 'b' }, 3],
      [{ effect: 2 }, 3],
      [{ effect: 'c' }, 7],
      [{ effect: 4 }, 15],
      [{ effect: 'b', camera: 'Side' }, 50],
      [{ effect: 1, camera: 'Side' }, 70],
    ]) {
      assert.equal(await red(options), expected, JSON.stringify(options));
      assertNear(await red({ ...options, target: '$destination' }), expected / 255, 1e-6, JSON.stringify(options));
    }
    assert.deepEqual(await renderer.read('color', { effect: 'd' }), await renderer.read('color'));
  });

  test("a target is floats at its own size, top row first, and rect is in the target's pixels", async ({
    renderer,
  }) => {
    await draw(renderer, smallStage([PLACES, addRed('later', 100)]));
    const half = { effect: 'places', target: '_Half' };
    const whole = await renderer.read('color', half);
    assert.ok(whole.data instanceof Float32Array);
    assert.deepEqual([whole.width, whole.height, whole.channels, whole.data.length], [8, 4, 4, 128]);
    assert.deepEqual(toBytes(pixel(whole, 1, 0)), [1, 3, 16, 8]);

    const part = await renderer.read('color', { ...half, rect: [5, 1, 3, 2] });
    assert.deepEqual([part.width, part.height], [3, 2]);
    assert.deepEqual(toBytes([...pixel(part, 0, 0), ...pixel(part, 2, 1)]), [5, 2, 16, 8, 7, 1, 16, 8]);
    await assert.rejects(renderer.read('color', { ...half, rect: [5, 1, 4, 2] }), { code: 'argument' });

    const bytes = await renderer.read('color', { effect: 'places', rect: [14, 6, 2, 1] });
    assert.deepEqual(bytes, { width: 2, height: 1, channels: 4, data: Uint8Array.of(14, 1, 16, 8, 15, 1, 16, 8) });
  });

  test('a target that is larger than the camera is read whole', async ({ renderer }) => {
    await draw(renderer, smallStage([{ ...PLACES, targets: { _Half: { scale: 3, format: 'RGHalf' } } }]));
    const corner = await firstPixel(renderer, { effect: 0, target: '_Half', rect: [47, 0, 1, 1] });
    assert.deepEqual(toBytes(corner), [47, 23, 0, 255]);
  });

  test('a float target keeps very small and very large values', async ({ renderer, tier }) => {
    const value = [1e-20, -3e20, 1 + 2 ** -23, -1e-6];
    const effect = kit('it', [fill(value, { to: '_Wide' })], { targets: { _Wide: { format: 'ARGBFloat' } } });
    await draw(renderer, smallStage([effect]));
    const expected = tier.motion === 'RGBA8' ? [0, 0, 1, 0] : value.map(Math.fround);
    assert.deepEqual(await firstPixel(renderer, { effect: 0, target: '_Wide' }), expected);
  });

  test('a read is of the frame before the call, whatever follows it', async ({ renderer }) => {
    await renderer.load(smallStage([counter(), addRed('later', 100)]));
    const counts = await renderer.run(async (real) => {
      const reads = [];
      for (const time of [1, 2, 3]) {
        real.render({ time });
        reads.push(real.read('color', { effect: 'counter' }), real.read('color', { effect: 0, target: '_Count' }));
      }
      real.update('Main', { effects: [] });
      real.resize(4, 4);
      real.render();
      return (await Promise.all(reads)).map(({ data }) => (data instanceof Uint8Array ? data[0] : data[0] * 255));
    });
    assertNear(counts, [1, 1, 2, 2, 3, 3], 1e-4);
  });

  test('the last frame can be read after a resize or an update of params', async ({ renderer }) => {
    await draw(renderer, smallStage([PLACES]));
    const read = () => renderer.read('color', { effect: 'places', target: '_Half' });
    const expected = await read();
    await renderer.resize(40, 40);
    await renderer.update('Main', { effects: { places: { params: { value: [1, 1, 1, 1] } } } });
    assert.deepEqual(await read(), expected);
  });

  test('a wrong name or argument is refused, with the nearest name', async ({ renderer }) => {
    await draw(renderer, smallStage([PLACES]));
    for (const [options, message] of [
      [{ effect: 'plaecs' }, /"places"/],
      [{ effect: 'places', target: '_Hlaf' }, /"_Half"/],
      [{ effect: 1 }, /effect/],
      [{ effect: -1 }, /effect/],
      [{ effect: 0.5 }, /effect/],
      [{ effect: {} }, /effect/],
      [{ effect: 0, target: 0 }, /target/],
      [{ target: '_Half' }, /effect/],
    ]) {
      await assert.rejects(renderer.read('color', options), { code: 'argument', message }, JSON.stringify(options));
    }
    await assert.rejects(renderer.read('depth', { effect: 0 }), { code: 'argument' });
  });

  test('an effect that the last frame did not run is not there to read', async ({ renderer }) => {
    const patch = (keys) => renderer.update('Main', { effects: { places: keys } });
    async function assertNotRendered(label) {
      for (const target of [undefined, '_Half']) {
        await assert.rejects(renderer.read('color', { effect: 0, target }), { code: 'not-rendered' }, label);
      }
    }
    await renderer.load(smallStage([PLACES]));
    await assertNotRendered('before a frame');
    await renderer.render();
    await renderer.render({ color: false });
    await assertNotRendered('without colour');
    await patch({ enabled: false });
    await renderer.render();
    await assertNotRendered('disabled');
    await patch({ enabled: true });
    await assertNotRendered('enabled since');
    await renderer.render();
    await patch({ targets: { _Half: { scale: 2 } } });
    await assertNotRendered('changed since');
    await renderer.render();
    await renderer.update('Main', { effects: [kit('new', [copy()], { targets: { _Half: {} } })] });
    await assertNotRendered('replaced since');
  });
});
