// The stock tileMotionBlur, against its steps worked out on the CPU and against the picture of a real shutter.
import assert from 'node:assert/strict';
import { ALL_TIERS, describeTiers, seededRandom } from '../support/index.mjs';
import { sceneOfCards } from './cards.mjs';
import { assertNear, colorOf, everyPixel, pixel, VIEWS } from './probe.mjs';

const effect = 'tileMotionBlur';
const TIMES = { time: 0, previousTime: -1 };
const WHITE = [1, 1, 1];
const blurred = (layout, params) => sceneOfCards(layout, { effects: [{ name: effect, params }] });
const range = (count) => Array.from({ length: count }, (_, i) => i);
const saturate = (value) => Math.min(Math.max(value, 0), 1);
const length = (vector) => Math.hypot(...vector);

/** A grid of values with (0, 0) at the bottom left, as a shader has it. `at` clamps to the edges. */
function gridOf({ width, height }, valueAt) {
  const values = everyPixel({ width, height }).map(([x, y]) => valueAt(x, y));
  const clamp = (value, size) => Math.min(Math.max(value, 0), size - 1);
  return { width, height, values, at: (x, y) => values[clamp(y, height) * width + clamp(x, width)] };
}

const fromImage = (image, decode = (texel) => texel) =>
  gridOf(image, (x, y) => decode(pixel(image, x, image.height - 1 - y)));

async function readStreaks(renderer, target) {
  const unpack = (high, low) => (256 * Math.round(255 * high) + Math.round(255 * low) - 32768) / 64;
  return fromImage(await renderer.read('color', { effect, target }), ([r, g, b, a]) => [unpack(r, b), unpack(g, a)]);
}

const longestOf = (streaks) => streaks.reduce((a, b) => (length(b) > length(a) ? b : a), [0, 0]);
const scaled = ({ width, height }, scale) => ({
  width: Math.max(1, Math.round(width * scale)),
  height: Math.max(1, Math.round(height * scale)),
});

/** Each texel gets the longest streak of all the texels of `from` that share any area with it. */
function reduce(from, size) {
  const overlapping = (i, side) =>
    range(from[side]).filter((j) => j * size[side] < (i + 1) * from[side] && (j + 1) * size[side] > i * from[side]);
  return gridOf(size, (x, y) =>
    longestOf(overlapping(y, 'height').flatMap((row) => overlapping(x, 'width').map((column) => from.at(column, row)))),
  );
}

/** Each tile gets the longest streak that is longer than the gap to its own tile. */
function spreadToNeighbors(tiles, { width, height }) {
  const gap = (a, b, side) => Math.max(Math.abs(a - b) - 1, 0) * side;
  return gridOf(tiles, (x, y) =>
    longestOf(
      everyPixel(tiles)
        .filter(
          ([i, j]) =>
            length(tiles.at(i, j)) > length([gap(i, x, width / tiles.width), gap(j, y, height / tiles.height)]),
        )
        .map(([i, j]) => tiles.at(i, j)),
    ),
  );
}

function gather({ color, depth, streaks, neighbors }, x, y) {
  const TAPS = 24;
  const longest = neighbors.at(
    Math.floor(((x + 0.5) * neighbors.width) / color.width),
    Math.floor(((y + 0.5) * neighbors.height) / color.height),
  );
  const [radius, own] = [length(longest), streaks.at(x, y)];
  if (radius < 0.5) return color.at(x, y);

  function inFront(tap) {
    const t = saturate(length(streaks.at(...tap).map((v, axis) => v - own[axis])) / (0.5 * length(own) + 0.5));
    return depth.at(...tap)[0] < depth.at(x, y)[0] ? t * t * (3 - 2 * t) : 0;
  }
  const noise = ((x + 0.5) * 0.7548777 + (y + 0.5) * 0.5698403) % 1;
  const [behind, front] = [[{ tap: [x, y], weight: 0.001 }], []];
  for (const along of range(TAPS).map((i) => ((i + noise) / TAPS) * 2 - 1)) {
    const [ownTap, tap] = [own, longest].map(([dx, dy]) => [x + Math.round(dx * along), y + Math.round(dy * along)]);
    behind.push({ tap: ownTap, weight: 1 - inFront(ownTap) });
    const reach = Math.abs(streaks.at(...tap)[0] * longest[0] + streaks.at(...tap)[1] * longest[1]) / radius;
    if (reach > Math.abs(along) * radius) front.push({ tap, weight: (inFront(tap) * radius) / TAPS / reach });
  }
  const total = (taps, valueAt = () => 1) => taps.reduce((sum, { tap, weight }) => sum + weight * valueAt(tap), 0);
  return range(4).map((channel) => {
    const [over, under] = [front, behind].map((taps) => total(taps, (tap) => color.at(...tap)[channel]));
    return over / Math.max(total(front), 1) + (under / total(behind)) * saturate(1 - total(front));
  });
}

describeTiers('tileMotionBlur', (test, tier) => {
  test('every step is what the CPU works out, at sizes that tiles do not divide', async ({ renderer }) => {
    const random = seededRandom(7);
    const cards = range(14).map((i) => ({
      at: [random.range(-45, 45), random.range(-25, 25)],
      size: [random.range(2, 20), random.range(2, 20)],
      turn: random.range(0, 90),
      depth: 3 + i,
      speed: range(2).map(() => (i % 3 ? random.range(-9, 9) : 0) * (i === 1 ? 9 : 1)),
      color: range(3).map(() => random.next()),
    }));
    const [shutter, maxBlur] = [1.5, 0.7];
    const scene = blurred({ view: VIEWS[0], cards, width: 101, height: 57 }, { shutter, maxBlur });
    scene.cameras[0].effects.unshift({ name: 'given', source: 'vec4 effect(vec2 uv) { return tex2D(_MainTex, uv); }' });
    await renderer.load(scene);

    for (const [width, height] of [
      [101, 57],
      [23, 39],
      [5, 3],
      [1, 1],
    ]) {
      await renderer.resize(width, height);
      const frame = await renderer.frame(null, TIMES, ['color', 'eyeDepth', 'motionVectors']);
      const streaks = await readStreaks(renderer, '_Streaks');
      fromImage(frame.motionVectors).values.forEach(([u, v], i) => {
        const half = [0.5 * shutter * u * width, 0.5 * shutter * v * height];
        const held = half.map((value) => value * Math.min(1, (0.5 * maxBlur * height) / length(half)));
        assertNear(streaks.values[i], held, 1 / 127, `streak ${i}`);
      });

      const quarter = reduce(streaks, scaled(streaks, 1 / 4));
      const tiles = reduce(quarter, scaled(streaks, 1 / 16));
      const neighbors = spreadToNeighbors(tiles, streaks);
      for (const [target, expected] of Object.entries({ _Quarter: quarter, _Tiles: tiles, _Neighbors: neighbors })) {
        assert.deepEqual((await readStreaks(renderer, target)).values, expected.values, `${target} at width ${width}`);
      }

      const color = fromImage(await renderer.read('color', { effect: 'given' }));
      const inputs = { color, depth: fromImage(frame.eyeDepth), streaks, neighbors };
      const result = fromImage(frame.color);
      const wrong = everyPixel(result).filter(([x, y]) =>
        gather(inputs, x, y).some((value, channel) => Math.abs(value - result.at(x, y)[channel]) > 1),
      );
      // In single precision a tap that lies half way between two pixels may round to the other.
      assert.ok(wrong.length <= (width * height) / 500, `at width ${width}, these differ: ${wrong.join(' ')}`);
    }
  });

  test('one moving pixel is found by its tile, in every row and column', async ({ renderer }) => {
    // 23 pixels make one tile and 39 make two, the widest that rounding gives.
    const [width, height] = [39, 23];
    const dot = { at: [0.5 - width / 2, 0.5 - height / 2], size: [1, 1], speed: [1, 0], color: WHITE, name: 'dot' };
    const scene = blurred({ view: VIEWS[2], cards: [dot], width, height });
    const [{ position, velocity }] = scene.objects;
    await renderer.load(scene);
    for (const x of range(width)) {
      const y = x % height;
      await renderer.update('dot', {
        position: { x: position[0] + x * velocity[0], y: position[1] + y * velocity[0] },
      });
      await renderer.render(TIMES);
      const tiles = await readStreaks(renderer, '_Tiles');
      assert.deepEqual(tiles.at(Math.floor(((x + 0.5) * 2) / width), 0), [0.5, 0], `pixel ${x}, ${y}`);
    }
  });

  // Each tier takes one kind of view.
  const view = VIEWS[ALL_TIERS.indexOf(tier)];

  test(`a streak is as a shutter would leave it, past both silhouettes: ${view.title}`, async ({ renderer }) => {
    const square = { name: 'square', at: [0, 0], size: [20, 20], speed: [1, 0], color: WHITE };
    const scene = blurred({ view, cards: [square], width: 96, height: 80 });
    const [pixelSize] = scene.objects[0].velocity;
    await renderer.load(scene);
    for (const { speed, streak, shutter = 1, maxBlur = 1 } of [
      { speed: [12, 0], streak: 12 },
      { speed: [0, -16], shutter: 0.5, streak: 8 },
      { speed: [-40, 0], maxBlur: 0.2, streak: 16 },
      { speed: [70, 0], streak: 70 },
    ]) {
      await renderer.update('square', { velocity: [...speed.map((value) => value * pixelSize), 0] });
      await renderer.update('Main', { effects: { [effect]: { params: { shutter, maxBlur } } } });
      const image = await colorOf(renderer, null, TIMES);
      // The share of the time for which the square covers a point: the overlap of its 20 pixels with the streak.
      const cover = (offset) =>
        Math.max(Math.min(offset + streak / 2, 10) - Math.max(offset - streak / 2, -10), 0) / streak;
      const sums = new Map();
      for (const [x, y] of everyPixel(image)) {
        const [along, across] = speed[0] ? [x - 47.5, y - 39.5] : [y - 39.5, x - 47.5];
        const [red] = pixel(image, x, y);
        if (Math.abs(across) > 10 || cover(along) === 0) assert.equal(red, 0, `${x}, ${y} at speed ${speed}`);
        else sums.set(along, (sums.get(along) ?? 0) + red);
      }
      assert.equal(sums.size, 20 + streak);
      for (const [along, sum] of sums) assertNear(sum / 20, 255 * cover(along), 2, `${along} at speed ${speed}`);
    }
  });

  test(`what is still stays sharp, also in front of what moves: ${view.title}`, async ({ renderer }) => {
    const post = { at: [0, 0], size: [6, 100], depth: 4, color: [1, 0, 0] };
    const square = { at: [0, 0], size: [20, 20], speed: [12, 0], color: [0, 1, 0] };
    const layout = { view, cards: [post, square] };
    const sharp = await colorOf(renderer, sceneOfCards(layout), TIMES);
    await renderer.update('Main', { effects: [{ name: effect, params: { maxBlur: 1 } }] });
    assert.deepEqual(await colorOf(renderer, null, { time: 0, previousTime: 0 }), sharp);
    const image = await colorOf(renderer, null, TIMES);
    assert.notDeepEqual(image, sharp);
    for (const [x, y] of everyPixel(image)) {
      const [red, green] = pixel(image, x, y);
      if (Math.abs(x - 31.5) < 3) assert.deepEqual([red, green], [255, 0], `the post at ${x}, ${y}`);
      else assert.equal(red, 0, `beside the post at ${x}, ${y}`);
    }
  });
});
