// convertTexture, against figures worked from each engine's formulas, and in round trips. No browser is needed.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import vm from 'node:vm';
import { convertTexture } from 'camtex/testing';
import { seededRandom } from '../support/index.mjs';

/** It has turned right, to look along the world's +X. So the world's +Z is on its left. */
const VIEW = [0, 0, -1, 0, 0, 1, 0, 0, -1, 0, 0, 0, 5, 6, 7, 1];
/** An eye depth of 2 is stored as 10 (2 − 1) / (2 (10 − 1)) = 5/9. */
const camera = { nearClipPlane: 1, farClipPlane: 10, view: VIEW };

/** A texture that is one pixel wide. */
const column = (pixels, Type = Float32Array) => ({ width: 1, height: pixels.length, data: Type.from(pixels.flat()) });

function assertClose(actual, expected, tolerance = 1e-6, message = '') {
  const wanted = [...expected].flat();
  const isClose = (value, i) => Object.is(value, wanted[i]) || Math.abs(value - wanted[i]) <= tolerance;
  assert.ok(actual.length === wanted.length && actual.every(isClose), `${message} [${actual}] should be [${wanted}]`);
}

/** Checks both directions, between the pixels of a convention and those of camtex. */
function assertPair(name, convention, theirs, ours, options = { camera }) {
  const label = `${name} of ${JSON.stringify(convention)}`;
  assertClose(convertTexture(name, column(theirs), { from: convention, ...options }).data, ours, 1e-6, label);
  assertClose(convertTexture(name, column(ours), { to: convention, ...options }).data, theirs, 1e-6, label);
}

function assertRefuses(message, name, texture, options) {
  assert.throws(() => convertTexture(name, texture, options), { name: 'CamtexError', code: 'argument', message });
}

describe('worked figures', () => {
  test('motion: the top pixel of a 200 × 100 image has moved 20 pixels right and 5 up', () => {
    const still = [0, 0];
    const theirs = {
      camtex: [[0.1, 0.05], still],
      unity: [still, [0.1, 0.05]],
      three: [still, [0.2, 0.1]],
      babylon: [still, [-0.1, -0.05]],
      bevy: [[0.1, -0.05], still],
      godot: [[-0.1, 0.05], still],
      fsr: [[-20, 5], still],
      middlebury: [[-20, 5], still],
    };
    for (const [name, pixels] of Object.entries(theirs)) {
      assertPair('motionVectors', name, pixels, theirs.camtex, { camera: { ...camera, width: 200, height: 100 } });
    }
  });

  test("motion in pixels goes by the texture's size when there is no camera", () => {
    const flow = { width: 2, height: 1, data: [1, 1, 0, 0] };
    assertClose(convertTexture('motionVectors', flow, { from: 'middlebury' }).data, [-0.5, 1, 0, 0]);
  });

  test('packed motion, where black is no motion', () => {
    assertPair('motionVectors', { motionPacking: 'unsigned' }, [[0.75, 0.25]], [[0.5, -0.5]]);
    assertPair('motionVectors', { motionPacking: 'cube-root' }, [[0.6, 0.25]], [[0.008, -0.125]]);
    assertClose(
      convertTexture('motionVectors', column([[0, 0]]), { from: { motionPacking: 'cube-root' } }).data,
      [0, 0],
    );
  });

  test('depth: an eye depth of 2 above an empty pixel', () => {
    const conventions = [
      ['unity', [0, 4 / 9]],
      ['three', [1, 5 / 9]],
      ['babylon', [0, 5 / 9]],
      ['bevy', [1 / 2, 0]],
      ['godot', [4 / 9, 0]],
      ['fsr', [1 / 2, 0]],
      [{ depthKind: 'forward-infinite' }, [1 / 2, 1]],
      [{ depthKind: 'ndc' }, [1 / 9, 1]],
      [{ depthKind: 'linear' }, [2 / 10, 1]],
      [{ depthKind: 'near-to-far' }, [1 / 9, 1]],
    ];
    for (const [convention, theirs] of conventions) {
      assertPair('depth', convention, theirs, [5 / 9, 1]);
      assertPair('depth', convention, theirs, [4 / 9, 0], { camera: { ...camera, reversedZ: true } });
    }
    assertPair('depth', { depthKind: 'forward-infinite' }, [3 / 4], [30 / 36]);
  });

  test("what lies beyond camtex's far plane is empty, and a depth that cannot be stays wrong", () => {
    const { data } = convertTexture('depth', column([1 / 50, -0.5, Number.NaN]), { from: 'bevy', camera });
    assertClose(data, [1, 1.5, Number.NaN]);
  });

  test('an orthographic camera has a far plane in every engine', () => {
    const options = { camera: { ...camera, orthographic: true } };
    assertPair('depth', 'bevy', [8 / 9], [1 / 9], options);
    assertPair('depth', { depthKind: 'linear' }, [0.2], [1 / 9], options);
  });

  test('a projection without a far plane, and an oblique one', () => {
    const projection = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, -1, 0, 0, -2, 0];
    const infinite = { ...camera, depthNeedsProjection: true, projection, width: 1, height: 2 };
    assertPair('depth', 'bevy', [1 / 50, 0], [49 / 50, 1], { camera: infinite });
    assertPair('eyeDepth', 'babylon', [0, 50], [50, Infinity], { camera: infinite });

    // At an eye depth of 2 the two pixels see y = ±1, so clip z is ±0.5 + 2 − 2, and w is 2.
    const oblique = { ...infinite, projection: projection.with(6, 0.5) };
    assertPair('depth', { depthKind: 'linear' }, [0.2, 0.2], [0.625, 0.375], { camera: oblique });
    assertRefuses(/needs the whole texture/, 'depth', column([0.2]), {
      from: { depthKind: 'linear' },
      camera: oblique,
    });
    assertRefuses(/oblique.*use the depthKind reversed\./, 'depth', column([0, 0]), { from: 'bevy', camera: oblique });
  });

  test('lengths and positions, with their empty pixels', () => {
    assertPair('eyeDepth', 'three', [-10, -2], [2, 10]);
    assertPair('eyeDepth', 'babylon', [0, 2], [2, 10]);
    assertPair('eyeDepth', 'babylon', [0], [Math.fround(0.7)], { camera: { nearClipPlane: 0.1, farClipPlane: 0.7 } });
    assertPair('distance', { emptyDepth: 'zero', eyeDepthSign: 'negative' }, [12, 0], [12, Infinity], {});
    const [zeros, nans] = [Array(3).fill(0), Array(3).fill(Number.NaN)];
    assertPair('worldPosition', 'three', [zeros, [-1, 0, 3]], [[1, 0, 3], nans]);
    assertPair('worldPosition', 'babylon', [zeros, [1, 0, 3]], [[1, 0, 3], nans]);
  });

  test('normals: a surface that faces right, up and back, above an empty pixel', () => {
    const [inView, inWorld, empty] = [
      [0.48, 0.6, 0.64],
      [-0.64, 0.6, -0.48],
      [0, 0, 0],
    ];
    assertPair('viewNormals', 'three', [empty, inView], [inView, empty]);
    assertPair('worldNormals', 'three', [empty, [0.64, 0.6, -0.48]], [inWorld, empty]);
    assertPair('viewNormals', 'babylon', [empty, [0.48, 0.6, -0.64]], [inView, empty]);
    assertPair('worldNormals', 'babylon', [empty, inWorld], [inWorld, empty]);
    assertPair('viewNormals', { viewY: 'down', viewZ: 'forward' }, [[0.48, -0.6, -0.64]], [inView]);
    for (const [name, ours] of Object.entries({ viewNormals: inView, worldNormals: inWorld })) {
      assertPair(name, 'bevy', [[0.82, 0.8, 0.26], empty], [ours, empty]);
      assertPair(name, 'godot', [[0.74, 0.8, 0.82], empty], [ours, empty]);
    }
  });

  test('normals go into view space by the view matrix, and out of it by the inverse', () => {
    // Unlike VIEW, this one is not its own inverse: right is the world's +Y, up its +Z, and back its −X.
    const view = [0, 0, -1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1];
    const options = { camera: { ...camera, view } };
    assertPair('viewNormals', { normalSpace: 'world' }, [[0.48, 0.6, 0.64]], [[0.6, 0.64, -0.48]], options);
  });

  test('an empty pixel of `normals` faces the camera', () => {
    for (const from of ['three', 'babylon', 'bevy', 'godot']) {
      assertClose(convertTexture('normals', column([[0, 0, 0]]), { from, camera }).data, [0, 0, 1]);
    }
  });

  test('only a best-fit normal is normalised, and mid-grey is empty', () => {
    const convert = (pixel, normalPacking) => convertTexture('viewNormals', pixel, { from: { normalPacking } }).data;
    assertClose(convert(column([[0.65, 0.5, 0.7]]), 'best-fit'), [0.6, 0, 0.8]);
    assertClose(convert(column([[0.65, 0.5, 0.7]]), 'unsigned'), [0.3, 0, 0.4]);
    assertClose(convert(column([[128, 127, 128]], Uint8Array), 'best-fit'), [0, 0, 0]);
  });

  test('bytes, ids and states only change their rows', () => {
    const from = { base: 'three' };
    for (const name of ['color', 'depthNormals']) {
      const { data } = convertTexture(name, { width: 1, height: 2, data: [1, 2, 3, 4, 5, 6, 7, 8] }, { from });
      assert.deepEqual(data, Uint8Array.of(5, 6, 7, 8, 1, 2, 3, 4));
    }
    for (const name of ['objectId', 'partId']) {
      const { data } = convertTexture(name, column([1, 2, 2 ** 32 - 1], Uint32Array), { from });
      assert.deepEqual(data, Uint32Array.of(2 ** 32 - 1, 2, 1));
    }
    assert.deepEqual(convertTexture('occlusion', column([0, 1, 2]), { from }).data, Uint8Array.of(2, 1, 0));
  });

  test('a description overrides the keys of its base, and an undefined key does not', () => {
    const convention = { base: 'three', origin: 'top', motionUnits: undefined };
    assertPair('motionVectors', convention, [[0.2, 0.4], Array(2).fill(0)], [[0.1, 0.2], Array(2).fill(0)]);
  });
});

describe('raw buffers', () => {
  test('spare channels are dropped', () => {
    const rgba = { width: 2, height: 1, data: Float32Array.of(1, 2, 3, 4, 5, 6, 7, 8) };
    assert.deepEqual(convertTexture('eyeDepth', rgba), {
      width: 2,
      height: 1,
      channels: 1,
      data: Float32Array.of(1, 5),
    });
    assertClose(convertTexture('motionVectors', rgba).data, [1, 2, 5, 6]);
    assertClose(convertTexture('worldPosition', rgba).data, [1, 2, 3, 5, 6, 7]);
  });

  test('a Uint16Array holds half floats, or fractions if the convention says so', () => {
    const halves = column([0x3c00, 0xc100, 0x0001, 0x03ff, 0x7bff, 0xfc00, 0x7e00], Uint16Array);
    const values = [1, -2.5, 2 ** -24, 1023 * 2 ** -24, 65504, -Infinity, Number.NaN];
    assertClose(convertTexture('eyeDepth', halves, { from: { uint16: 'half' } }).data, values, 0);
    assertClose(convertTexture('motionVectors', column([[0x3800, 0xb400]], Uint16Array)).data, [0.5, -0.25]);
    assertClose(convertTexture('depth', column([13107], Uint16Array), { from: { uint16: 'unorm' } }).data, [0.2]);
    assertRefuses(/uint16: 'half' or 'unorm'/, 'depth', halves);
  });

  test("bytes hold packed values, also in another realm's array", () => {
    const data = vm.runInNewContext('Uint8ClampedArray.of(255, 51, 204, 9)');
    const from = { normalPacking: 'unsigned' };
    assertClose(convertTexture('viewNormals', { width: 1, height: 1, data }, { from }).data, [1, -0.6, 0.6]);
  });

  test("Bevy's normals have ten bits a channel, as words or as bytes", () => {
    const words = Uint32Array.of(1023 + 341 * 2 ** 10 + 682 * 2 ** 20 + 3 * 2 ** 30);
    for (const data of [words, new Uint8Array(words.buffer)]) {
      assertClose(convertTexture('worldNormals', { width: 1, height: 1, data }, { from: 'bevy' }).data, [
        -1,
        -1 / 3,
        1 / 3,
      ]);
    }
    assertRefuses(/32 bits a pixel/, 'worldNormals', column([[1, 2, 3]], Uint8Array), { from: 'bevy' });
  });

  test("DepthNormals may be the fractions of Unity's GetPixels", () => {
    const { data } = convertTexture('depthNormals', column([[0.2, 0.6, 0, 1]]), { from: 'unity' });
    assert.deepEqual(data, Uint8Array.of(51, 153, 0, 255));
  });

  test('what could be read in two ways, or not at all, is refused', () => {
    const bytes = column([[1, 2, 3, 4]], Uint8Array);
    assertRefuses(/is a Uint8Array, and must hold floats.*view its buffer/, 'depth', bytes);
    assertRefuses(/say how with motionPacking/, 'motionVectors', bytes);
    assertRefuses(/say how with normalPacking/, 'viewNormals', bytes);
    assertRefuses(/an id may be spread/, 'objectId', bytes);
    assertRefuses(/Give bytes as a Uint8Array/, 'viewNormals', column([[128, 128, 255]], Array), { from: 'godot' });
    assertRefuses(/holds 0.5, and must hold whole numbers from 0 to 255/, 'color', column([[0.5, 0, 0, 1]]));
    assertRefuses(/has 2 numbers for 1x1 pixels, and needs 3 to 4/, 'normals', column([[0, 1]]));
    assertRefuses(/rows are padded/, 'depth', { width: 3, height: 2, data: new Float32Array(128) });
    assertRefuses(/its channels is 1/, 'depth', { ...column([[0, 1]]), channels: 1 });
    assertRefuses(/data\[1\] is not a number/, 'depth', { width: 2, height: 1, data: [0, null] });
    for (const texture of [undefined, {}, { ...bytes, width: 0.5 }, { ...bytes, data: bytes.data.buffer }]) {
      assertRefuses(/must be \{ width, height, data \}/, 'depth', texture);
    }
  });
});

describe('errors', () => {
  const pixel = column([[0, 0, 0, 0]]);

  test('an unknown word gets the nearest one', () => {
    assertRefuses(/no texture "motionVector"\. Did you mean "motionVectors"\?/, 'motionVector', pixel);
    assertRefuses(/no option "form"\. Did you mean "from"\?/, 'depth', pixel, { form: 'three' });
    assertRefuses(/no convention "Three\.js"\. Did you mean "three"\?/, 'depth', pixel, { from: 'Three.js' });
    assertRefuses(/no convention "constructor"\. There are: camtex, unity/, 'depth', pixel, { to: 'constructor' });
    assertRefuses(/no convention key "orign"\. Did you mean "origin"\?/, 'depth', pixel, { to: { orign: 'top' } });
    assertRefuses(/no motionUnits "pixel"\. Did you mean "pixels"\?/, 'depth', pixel, { to: { motionUnits: 'pixel' } });
    assertRefuses(/no origin 1\. There are: top, bottom\./, 'depth', pixel, { to: { origin: 1 } });
    for (const from of [null, 3, ['three']])
      assertRefuses(/must be a name .* or a description/, 'depth', pixel, { from });
    assertRefuses(/options must be an object/, 'depth', pixel, 'three');
  });

  test('an engine that has no such texture says which it has', () => {
    assertRefuses(/^fsr has no normals\. It has: depth, motionVectors\./, 'normals', pixel, { from: 'fsr' });
    assertRefuses(/^three has no depthNormals.*\{ base: 'three' \}/, 'depthNormals', pixel, { to: 'three' });
  });

  test('a conversion that needs the camera asks for it', () => {
    assertRefuses(/camtex's depth needs the camera/, 'depth', pixel, { from: 'three' });
    assertRefuses(/reversed-infinite needs the camera/, 'depth', pixel, { from: 'bevy', to: 'godot' });
    assertRefuses(/empty pixels of eyeDepth needs the camera/, 'eyeDepth', pixel, { from: 'babylon' });
    assertRefuses(/normals .* needs the camera/, 'viewNormals', pixel, { from: 'bevy' });
  });
});

describe('random conventions', () => {
  const KEYS = {
    origin: ['top', 'bottom'],
    motionUnits: ['uv', 'ndc', 'pixels'],
    motionY: ['up', 'down'],
    motionSign: ['now-previous', 'previous-now'],
    motionPacking: ['signed', 'unsigned', 'cube-root'],
    depthKind: [
      'camera',
      'forward',
      'reversed',
      'forward-infinite',
      'reversed-infinite',
      'ndc',
      'linear',
      'near-to-far',
    ],
    eyeDepthSign: ['positive', 'negative'],
    emptyDepth: ['far', 'zero'],
    emptyPosition: ['nan', 'zero'],
    normalSpace: ['texture', 'view', 'world'],
    normalPacking: ['signed', 'unsigned', 'best-fit', 'rgb10a2'],
    viewY: ['up', 'down'],
    viewZ: ['backward', 'forward'],
    world: ['left-handed', 'right-handed'],
  };

  function unitVector(random) {
    const vector = random.vector(-1, 1);
    return vector.map((value) => value / Math.hypot(...vector));
  }

  function randomCamera(random) {
    const [turn, tilt] = random.vector(-3, 3, 2).map((angle) => ({ cos: Math.cos(angle), sin: Math.sin(angle) }));
    const view = [
      [turn.cos, tilt.sin * turn.sin, tilt.cos * turn.sin, 0],
      [0, tilt.cos, -tilt.sin, 0],
      [turn.sin, -tilt.sin * turn.cos, -tilt.cos * turn.cos, 0],
      [...random.vector(-9, 9), 1],
    ].flat();
    const planes = { nearClipPlane: random.range(0.5, 1), farClipPlane: random.int(10, 20) };
    return { ...planes, view, reversedZ: random.chance(0.5), orthographic: random.chance(0.3) };
  }

  /** For each texture, a pixel that has a surface and one that has none. */
  function pixelMakers(random, { reversedZ, farClipPlane }) {
    const direction = () => unitVector(random);
    const bytes = () => random.vector(0, 256, 4).map(Math.floor);
    const id = () => random.int(1, 1000);
    return {
      color: [bytes, [0, 0, 0, 0]],
      depth: [() => random.range(0.01, 0.99), reversedZ ? 0 : 1],
      depthNormals: [bytes, [127, 127, 255, 255]],
      motionVectors: [() => random.vector(-0.1, 0.1, 2), [0, 0]],
      eyeDepth: [() => random.range(1, 9), farClipPlane],
      normals: [direction, [0, 0, 1]],
      objectId: [id, 0],
      distance: [() => random.range(1, 30), Infinity],
      worldPosition: [() => random.vector(-9, 9), Array(3).fill(Number.NaN)],
      viewNormals: [direction, [0, 0, 0]],
      worldNormals: [direction, [0, 0, 0]],
      partId: [id, 0],
      occlusion: [() => random.int(0, 2), 0],
    };
  }

  test('every texture comes back through any two of them, and no input changes', () => {
    for (let seed = 1; seed <= 300; seed++) {
      const random = seededRandom(seed);
      const camera = randomCamera(random);
      const describeOne = () => Object.fromEntries(Object.entries(KEYS).map(([key, all]) => [key, random.pick(all)]));
      const route = ['camtex', describeOne(), describeOne(), 'camtex'];
      const [width, height] = [random.int(1, 4), random.int(1, 5)];

      for (const [name, [surface, empty]] of Object.entries(pixelMakers(random, camera))) {
        const pixels = Array.from({ length: width * height }, () => (random.chance(0.2) ? empty : surface()));
        let texture = { width, height, data: Float32Array.from(pixels.flat()) };
        for (let step = 1; step < route.length; step++) {
          const [input, before] = [texture, structuredClone(texture)];
          texture = convertTexture(name, input, { from: route[step - 1], to: route[step], camera });
          assert.deepEqual(input, before);
          assert.notEqual(texture.data.buffer, input.data.buffer);
        }
        assertClose(texture.data, pixels, 5e-6, `seed ${seed}, ${name}:`);
      }
    }
  });
});
