// The stock taa, measured against pictures that are supersampled on the CPU. Errors are in steps of 1 / 255.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { ALL_TIERS, describeTiers } from '../support/index.mjs';
import { placeCards, sceneOfCards, supersample } from './cards.mjs';
import { colorOf, everyPixel, pixel, VIEWS } from './probe.mjs';

const [PERSPECTIVE, , , ORTHOGRAPHIC_REVERSED] = VIEWS;
const [BLACK, WHITE] = [
  [0, 0, 0],
  [1, 1, 1],
];
const TAA = { effects: ['taa'] };
const stockFile = (name) => readFileSync(new URL(`../../shaders/effects/${name}`, import.meta.url), 'utf8');

/** The stock effect with a part taken out or replaced, as a control. */
function taaWithout(part, instead = '') {
  const source = stockFile('taa.glsl');
  assert.match(source, part);
  const effect = { ...JSON.parse(stockFile('taa.json')), name: 'taa', source: source.replace(part, instead) };
  return { jitter: 'Halton', effects: [effect] };
}

/** Renders frames from 0, which starts the history anew, and returns the colour after each of `counts` frames. */
const play = (renderer, ...counts) =>
  renderer.run(async (renderer, counts) => {
    const images = [];
    for (let time = 0; time < counts.at(-1); time++) {
      renderer.render({ time, previousTime: time - 1 });
      if (counts.includes(time + 1)) images.push(await renderer.read('color'));
    }
    return images;
  }, counts);

/** The greatest difference of any channel, at each of `pixels`. */
const differences = (a, b, pixels) =>
  pixels.map(([x, y]) => Math.max(...pixel(a, x, y).map((value, i) => Math.abs(value - pixel(b, x, y)[i]))));

const rmsError = (image, truth, pixels) => Math.hypot(...differences(image, truth, pixels)) / Math.sqrt(pixels.length);

const rounded = (error) => error.toFixed(1);

/** The pixels that an edge crosses, where every colour has channels of 0 or 1. */
const edgesOf = (truth) => everyPixel(truth).filter(([x, y]) => pixel(truth, x, y).some((value) => value % 255 !== 0));

const halton = (i, base) => (i === 0 ? 0 : ((i % base) + halton(Math.floor(i / base), base)) / base);
/** Where the jitter samples a pixel, from its top left. It moves the image, so the sample goes the other way. */
const JITTERED = [1, 2, 3, 4, 5, 6, 7, 8].map((i) => [1 - halton(i, 2), halton(i, 3)]);

const SHAPES = [
  { at: [-14, 4], size: [22, 26], turn: 12, color: WHITE },
  { at: [4, -6], size: [34, 12], turn: -31, depth: 4, color: [1, 0, 0] },
  { at: [16, 8], size: [18, 18], turn: 49, depth: 8, color: [0, 1, 1] },
];
const WALL = { at: [0, 0], size: [400, 400], depth: 6.01, color: WHITE };
/** Every 3 x 3 pixels of these on the wall hold both black and white, so clamping removes no grey. */
const STRIPES = Array.from({ length: 44 }, (_, i) => ({
  at: [4 * i - 72, 0],
  size: [1.9, 200],
  turn: 20,
  depth: 6,
  color: BLACK,
}));

const FRAMES = 12;
const mover = (speed, keys) => ({
  name: 'mover',
  at: [-18, -4],
  size: [14, 18],
  turn: 10,
  speed,
  color: WHITE,
  ...keys,
});

/** The difference that the mover's colour makes to each pixel more than 2 pixels from it, in the loaded scene. */
async function traces(renderer, layout) {
  const images = [];
  for (const color of [BLACK, WHITE]) {
    await renderer.update('mover', { material: { color } });
    images.push(...(await play(renderer, FRAMES)));
  }
  const { outside } = placeCards(layout, FRAMES - 1).find(({ name }) => name === 'mover');
  const clear = everyPixel(images[0]).filter(([x, y]) => outside(x + 0.5, y + 0.5) > 2);
  return differences(...images, clear);
}

const trail = async (renderer, layout) => Math.max(...(await traces(renderer, layout)));

describeTiers('taa', (test, tier) => {
  // Each tier takes one kind of view. What depends on neither the tier nor the view runs on the first alone.
  const view = VIEWS[ALL_TIERS.indexOf(tier)];
  const testOnce = tier === ALL_TIERS[0] ? test : () => {};

  test(`a still scene converges on its supersampled picture: ${view.title}`, async ({ renderer, t }) => {
    // The background is clear, so alpha has edges too.
    const background = [0, 0, 1, 0];
    const layout = { view, cards: SHAPES, width: 63, height: 47 };
    const truth = supersample(layout, 0, { background });
    const edges = edgesOf(truth);
    const plain = await colorOf(renderer, sceneOfCards(layout, { backgroundColor: background }));
    await renderer.update('Main', TAA);
    const images = await play(renderer, 8, 16, 32);
    const ideal = supersample(layout, 0, { background, points: JITTERED });
    const [before, floor, ...errors] = [plain, ideal, ...images].map((image) => rmsError(image, truth, edges));
    t.diagnostic(`no taa ${rounded(before)}, eight exact samples ${rounded(floor)}, taa ${errors.map(rounded)}`);
    assert.ok(Math.max(...errors) < Math.min(before / 3, 1.15 * floor), `${before} became ${errors}, not ${floor}`);

    // The rasteriser may put a sample that is next to an edge on its other side, which is worth an eighth.
    const fromIdeal = differences(images[0], ideal, edges);
    assert.ok(fromIdeal.filter((value) => value <= 2).length > 0.8 * edges.length, 'the mean of eight samples');
    const flat = everyPixel(truth).filter(([x, y]) => pixel(truth, x, y).every((value) => value % 255 === 0));
    assert.ok(differences(images[2], truth, flat).filter(Boolean).length <= 3, 'pixels with no edge keep their colour');
  });

  test('a first frame is the image that it was given, at any size', async ({ renderer }) => {
    await renderer.load(sceneOfCards({ view: PERSPECTIVE, cards: SHAPES }, { effects: ['fog', 'taa'] }));
    for (const size of [
      [64, 48],
      [7, 3],
      [1, 1],
    ]) {
      await renderer.resize(...size);
      await play(renderer, 3);
      await renderer.render({ time: 9, previousTime: 8 });
      assert.deepEqual(await renderer.read('color'), await renderer.read('color', { effect: 'fog' }), `${size}`);
    }
  });

  testOnce('wires thinner than a pixel converge too', async ({ renderer, t }) => {
    const cards = [2, 40, 88].map((turn, i) => ({ at: [9 * i - 9, 0], size: [0.4, 200], turn, color: WHITE }));
    const layout = { view, cards };
    const truth = supersample(layout, 0);
    const errors = [rmsError(await colorOf(renderer, sceneOfCards(layout)), truth, edgesOf(truth))];
    for (const keys of [taaWithout(/if \(isThin.*/), TAA]) {
      await renderer.update('Main', keys);
      errors.push(rmsError(...(await play(renderer, 32)), truth, edgesOf(truth)));
    }
    t.diagnostic(`no taa, no lock, and taa: ${errors.map(rounded)}`);
    assert.ok(errors[2] < errors[0] / 3 && errors[2] < errors[1] / 2, `${errors}`);
  });

  for (const [title, speed, pan, declare] of [
    ['a moving object', [2.7, 0.6], [0, 0], testOnce],
    ['a slow object', [0.4, 0.1], [0, 0], testOnce],
    ['a still object before a moving camera', [0, 0], [-6.3, 0.4], testOnce],
    ['a moving object and camera', [3.6, 0.2], [1.3, -0.4], test],
  ]) {
    declare(`${title} leaves no trail on stripes: ${view.title}`, async ({ renderer, t }) => {
      const start = speed[0] === 0 ? { at: [-64, 0] } : {};
      const layout = { view, pan, cards: [mover(speed, start), WALL, ...STRIPES] };
      await renderer.load(sceneOfCards(layout, TAA));
      const left = await trail(renderer, layout);
      await renderer.update('Main', { effects: { taa: { params: { depthThreshold: 1000 } } } });
      const control = await trail(renderer, layout);
      t.diagnostic(`trail ${left}, and ${control} with no test of depth`);
      assert.ok(left <= 8 && control > 40, `${left}, and ${control} in the control`);
    });
  }

  testOnce('an object that stands still and then jumps leaves no outline', async ({ renderer, t }) => {
    const layout = { view, cards: [mover([0, 0]), WALL, ...STRIPES] };
    const scene = sceneOfCards(layout, TAA);
    const [object] = scene.objects;
    const position = [
      { time: 0, value: [2, 1, 5] },
      { time: FRAMES - 1.5, value: object.position },
    ];
    object.animation = { position, interpolation: 'step', wrap: 'clamp' };
    await renderer.load(scene);
    const countLeft = async () => (await traces(renderer, layout)).filter((value) => value > 8).length;
    const left = await countLeft();
    await renderer.update('Main', taaWithout(/if \(count > 0.0 && motion.*/));
    const control = await countLeft();
    t.diagnostic(`${left} pixels, and ${control} when only the last sample's depth is stored`);
    // The tip of a corner is one pixel wide, so it is locked as a wire is. That may keep two pixels at each.
    assert.ok(left <= 8 && control > 20, `${left}, and ${control} in the control`);
  });

  testOnce('an object that depth cannot tell from a flat wall leaves no trail on it', async ({ renderer, t }) => {
    const layout = { view, cards: [mover([2.7, 0.6], { depth: 6 }), WALL] };
    await renderer.load(sceneOfCards(layout, TAA));
    const left = await trail(renderer, layout);
    await renderer.update('Main', taaWithout(/if \(lock == 0.0\) history =.*/));
    const control = await trail(renderer, layout);
    t.diagnostic(`trail ${left}, and ${control} with no clamp`);
    assert.ok(left <= 1 && control > 100, `${left}, and ${control} in the control`);
  });

  testOnce('edges stay smooth while the camera moves, and sharper than a bilinear history', async ({ renderer, t }) => {
    const layout = { view, cards: SHAPES, pan: [0.37, -0.21] };
    const truth = supersample(layout, 23);
    const errors = [rmsError(await colorOf(renderer, sceneOfCards(layout), { time: 23 }), truth, everyPixel(truth))];
    for (const keys of [taaWithout(/historyAt\(before\)/, 'texture2D(_History, before)'), TAA]) {
      await renderer.update('Main', keys);
      errors.push(rmsError(...(await play(renderer, 24)), truth, everyPixel(truth)));
    }
    t.diagnostic(`no taa, bilinear, and taa: ${errors.map(rounded)}`);
    assert.ok(errors[2] < 0.7 * errors[0] && errors[2] < 0.85 * errors[1], `${errors}`);
  });

  testOnce('a plane keeps its history as the camera backs away, at any scale and place', async ({ renderer }) => {
    for (const { view, scale, offset } of [
      { view: PERSPECTIVE, scale: 1, offset: 0 },
      { view: ORTHOGRAPHIC_REVERSED, scale: 1, offset: 0 },
      { view: VIEWS[1], scale: 1 / 1024, offset: 0 },
      { view: PERSPECTIVE, scale: 1, offset: 1e7 },
    ]) {
      const camera = {
        ...view.lens,
        ...TAA,
        position: [offset, scale, offset],
        rotation: [20, 0, 0],
        velocity: [0, 0, -0.2 * scale],
        nearClipPlane: 0.3 * scale,
        farClipPlane: 100 * scale,
      };
      const objects = [{ name: 'plane', mesh: 'Plane', position: [offset, 0, offset + 3 * scale], scale: 3 * scale }];
      await renderer.load({ width: 32, height: 24, frameRate: 1, reversedZ: view.reversedZ, camera, objects });
      // Depth changes from pixel to pixel on a floor, and from frame to frame on a wall that faces the camera.
      for (const tilt of [0, -70]) {
        await renderer.update('plane', { rotation: [tilt, 0, 0] });
        await play(renderer, 6);
        // These pixels are all on the plane, and away from the sides, where more of it comes into view.
        const state = await renderer.read('color', { effect: 'taa', target: '_State' });
        const counts = everyPixel(state)
          .filter(([x, y]) => x >= 12 && x < 20 && y >= 8 && y < 14)
          .map(([x, y]) => Math.round(255 * pixel(state, x, y)[2]));
        assert.deepEqual([...new Set(counts)], [6], `${view.title}, scale ${scale}, offset ${offset}, tilt ${tilt}`);
      }
    }
  });
});
