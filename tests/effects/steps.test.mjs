// Worked cases of steps, targets and keywords.
import assert from 'node:assert/strict';
import { describeTiers } from '../support/index.mjs';
import { assertNear, colorOf, pixel } from './probe.mjs';
import { add, copy, draw, fill, firstPixel, fromBytes, kit, multiply, smallStage, toBytes } from './step-kit.mjs';
import { FORMAT_NAMES, hasFloatTargets } from './step-model.mjs';

describeTiers('steps', (test) => {
  test('steps run in order, and one that reads what it writes gets what was there', async ({ renderer }) => {
    const inPlace = { from: '_Work', to: '_Work' };
    const steps = [
      add(fromBytes(10, 20, 30, 0), { to: '_Work' }),
      multiply(2, inPlace),
      add(fromBytes(1, 2, 3, 4), inPlace),
      copy('_Work'),
    ];
    const scene = smallStage([kit('sums', steps, { targets: { _Work: {} } })], {
      backgroundColor: fromBytes(5, 5, 5, 50),
    });
    const { passes } = await draw(renderer, scene);
    assert.deepEqual(await firstPixel(renderer), [31, 52, 73, 104]);
    assert.deepEqual(
      passes.filter((name) => name.startsWith('Effect')),
      Array(4).fill('Effect sums: add'),
    );
  });

  test('a result that no step writes is the source, and `pass` names the one step', async ({ renderer }) => {
    const effects = [
      kit('one', undefined, fill(fromBytes(9, 8, 7, 6))),
      kit('aside', [fill([1, 1, 1, 1], { to: '_Aside' })], { targets: { _Aside: {} } }),
    ];
    const { passes } = await draw(renderer, smallStage(effects));
    assert.deepEqual(await firstPixel(renderer), [9, 8, 7, 6]);
    assert.deepEqual(await firstPixel(renderer, { effect: 'aside' }), [9, 8, 7, 6]);
    assert.deepEqual(passes.slice(-2), ['Effect one', 'Effect aside: fill']);
  });

  test('a side is rounded and at least 1, and a step works in the pixels of its target', async ({ renderer }) => {
    const sizes = { _Tiny: [0.01, 1, 1], _Third: [0.3, 5, 2], _Tie: [0.3125, 5, 3], _Large: [2.5, 40, 20] };
    const names = Object.keys(sizes);
    const targets = Object.fromEntries(names.map((name) => [name, { scale: sizes[name][0] }]));
    const steps = names.map((to) => ({ pass: 'place', from: '_Third', to }));
    await draw(renderer, smallStage([kit('sizes', steps, { targets })]));
    for (const [target, [, width, height]] of Object.entries(sizes)) {
      const image = await renderer.read('color', { effect: 'sizes', target });
      assert.deepEqual([image.width, image.height], [width, height], target);
      assert.deepEqual(toBytes(pixel(image, width - 1, 0)), [width - 1, height - 1, 5, 2], target);
    }
  });

  test('each format keeps its channels, range and precision, or gives a notice', async ({ renderer, tier }) => {
    // A half float has steps of 1/512 from 2 to 4, so it drops the 2⁻¹⁶ however it rounds.
    const fine = 2.5 + 2 ** -16;
    const written = [fine, -0.75, 0.25, 1000];
    const expected = hasFloatTargets(tier)
      ? {
          ARGBHalf: [2.5, -0.75, 0.25, 1000],
          ARGBFloat: written,
          RHalf: [2.5, 0, 0, 1],
          RFloat: [fine, 0, 0, 1],
          RGHalf: [2.5, -0.75, 0, 1],
        }
      : {};
    for (const format of FORMAT_NAMES) {
      const hasAlpha = format.startsWith('ARGB');
      const targets = { _Written: { format }, _Untouched: { format }, _Seen: { format: 'ARGBFloat' } };
      const steps = [fill(written, { to: '_Written' }), copy('_Written', '_Seen'), copy('_Untouched')];
      const { notices } = await draw(renderer, smallStage([kit('formats', steps, { targets })]));
      const read = (target) => firstPixel(renderer, { effect: 0, target });
      const stored = expected[format] ?? [1, 0, hasAlpha ? 64 / 255 : 0, 1];
      assertNear(await read('_Written'), stored, 1e-6, format);
      assertNear(await read('_Seen'), stored, 1e-5, `a sample of ${format}`);
      assert.deepEqual(await read('_Untouched'), [0, 0, 0, hasAlpha ? 0 : 1], `cleared ${format}`);
      assert.deepEqual(await firstPixel(renderer), [0, 0, 0, hasAlpha ? 0 : 255], `a sample of cleared ${format}`);
      if (hasFloatTargets(tier)) assert.deepEqual(notices, []);
      else assert.match(notices.join(), /8 bits/);
    }
  });

  test('a step has four outputs, which may swap places', async ({ renderer }) => {
    const source = `
      vec4 start(vec2 uv, out vec4 b, out vec4 c, out vec4 d) { b = vec4(0.4); c = vec4(0.6); d = vec4(0.8); return vec4(0.2); }
      void turn(vec2 uv, out vec4 a, out vec4 b, out vec4 c, out vec4 d) {
        a = tex2D(_B, uv); b = tex2D(_C, uv); c = tex2D(_D, uv); d = tex2D(_A, uv);
      }`;
    const to = ['_A', '_B', '_C', '_D'];
    const targets = Object.fromEntries(to.map((name) => [name, {}]));
    const steps = ['start', 'turn', 'turn', 'turn'].map((pass) => ({ pass, to }));
    await draw(renderer, smallStage([{ source, targets, steps }]));
    const found = [];
    for (const target of to) found.push((await firstPixel(renderer, { effect: 0, target }))[0]);
    assertNear(found, [0.8, 0.2, 0.4, 0.6], 1e-6);
  });

  test("a step's params override the effect's, and leave nothing behind for the next step", async ({ renderer }) => {
    const inPlace = { pass: 'add', from: '_Sum', to: '_Sum' };
    const steps = [
      inPlace,
      { ...inPlace, params: { value: fromBytes(0, 5, 0, 0), times: [3, 3, 3, 3] } },
      copy('_Sum'),
    ];
    const effect = kit('sum', steps, { targets: { _Sum: {} }, params: { value: fromBytes(10, 0, 0, 0) } });
    for (const scene of [smallStage([effect]), null]) {
      assert.deepEqual(pixel(await colorOf(renderer, scene), 0, 0), [40, 5, 0, 0]);
    }
  });

  test("a step's keywords add to the effect's, and an update replaces them", async ({ renderer }) => {
    const source = `vec4 effect(vec2 uv) {
        vec4 sum = tex2D(_MainTex, uv);
      #if RED == 1
        sum.r += 0.2;
      #endif
      #ifdef GREEN
        sum.g += 0.2;
      #endif
        return sum;
      }`;
    const steps = [{ to: '_First', keywords: ['GREEN'] }, { from: '_First' }];
    const afterUpdate = async (patch) => {
      await renderer.update('Main', { effects: { tint: patch } });
      return pixel(await colorOf(renderer, null), 0, 0);
    };
    await renderer.load(smallStage([{ name: 'tint', source, targets: { _First: {} }, steps, keywords: ['RED'] }]));
    assert.deepEqual(await afterUpdate({}), [102, 51, 0, 255]);
    assert.deepEqual(await afterUpdate({ keywords: ['GREEN'] }), [0, 102, 0, 255]);
    assert.deepEqual(await afterUpdate({ keywords: null, steps: { 1: { keywords: ['RED'] } } }), [51, 51, 0, 255]);
  });

  test('a macro that a keyword defines is 0 in a condition without the keyword', async ({ renderer }) => {
    const source = `
      #ifdef HIGH
      #define BRIGHT 1
      #endif
      vec4 effect(vec2 uv) {
      #if BRIGHT
        return vec4(1.0);
      #else
        return vec4(0.2);
      #endif
      }`;
    const redWith = async (keywords) => (await colorOf(renderer, smallStage([{ source, keywords }]))).data[0];
    assert.deepEqual([await redWith([]), await redWith(['HIGH'])], [51, 255]);
  });

  test('an update merges targets by name and steps by index', async ({ renderer }) => {
    const targets = { _Kept: { scale: 0.5, format: 'RHalf' }, _Spare: {} };
    await renderer.load(smallStage([kit('it', [fill([1, 1, 1, 1], { to: '_Kept' }), copy('_Kept')], { targets })]));
    const patch = {
      targets: { _Kept: { format: 'RGHalf' }, _Spare: null, _New: { history: true } },
      steps: { 1: { params: { value: [0, 0, 0.2, 0] } } },
    };
    await renderer.update('Main', { effects: { it: patch } });
    assert.deepEqual(pixel(await colorOf(renderer, null), 0, 0), [255, 255, 51, 255]);
    assert.equal((await renderer.read('color', { effect: 'it', target: '_Kept' })).width, 8);
    assert.deepEqual((await renderer.describe()).cameras[0].effects, [
      { name: 'it', enabled: true, history: true, targets: ['_Kept', '_New'] },
    ]);

    await renderer.update('Main', { effects: { it: { steps: [fill([0, 1, 0, 1])] } } });
    assert.deepEqual(pixel(await colorOf(renderer, null), 0, 0), [0, 255, 0, 255]);
  });
});
