// Comparisons of the textures whose empty pixels hold no ordinary number, and of Depth under unusual projections.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compareTextures } from 'camtex/testing';

const [WIDTH, HEIGHT] = [80, 50];
const planes = { nearClipPlane: 0.3, farClipPlane: 1000 };

function texture(Type, pixel) {
  const rows = Array.from({ length: WIDTH * HEIGHT }, (_, i) => pixel((i % WIDTH) + 0.5, Math.floor(i / WIDTH) + 0.5));
  return { width: WIDTH, height: HEIGHT, channels: [rows[0]].flat().length, data: Type.from(rows.flat()) };
}

const disc = (inside, outside, { slide = 0, radius = 14.03 } = {}) =>
  texture(Float32Array, (x, y) => (Math.hypot(x - 40 - slide, y - 25 - slide) < radius ? inside : outside));

const EMPTY_AND_FULL = {
  distance: [Infinity, 5],
  eyeDepth: [Infinity, 5],
  worldPosition: [
    [NaN, NaN, NaN],
    [0, 0, 0],
  ],
  viewNormals: [
    [0, 0, 0],
    [0, 0, 1],
  ],
};

for (const [name, [empty, full]] of Object.entries(EMPTY_AND_FULL)) {
  test(`${name}: empty pixels agree, an outline may slide by snapping, and a surface may neither go nor come`, () => {
    const compare = (actual, expected, options) =>
      compareTextures(name, actual, expected, { camera: planes, ...options });
    assert.equal(compare(disc(full, empty), disc(full, empty)).message, `${name}: the same.`);

    const snapped = compare(disc(full, empty, { slide: 1 / 16 }), disc(full, empty));
    assert.ok(snapped.pass && snapped.forgiven > 0, snapped.message);
    assert.equal(compare(disc(full, empty, { slide: 1 }), disc(full, empty)).pass, false);

    // No tolerance makes up for a surface that is not there.
    const tolerance = { depth: 1e6, normal: 180 };
    const gone = compare(disc(empty, empty), disc(full, empty), { tolerance });
    assert.deepEqual([gone.pass, gone.worst.actual, gone.worst.difference], [false, [empty].flat(), Infinity]);
    assert.doesNotMatch(gone.message, /off by/);
    assert.equal(compare(disc(full, empty), disc(empty, empty), { tolerance }).count, gone.count);
  });
}

test('a NaN that is not the mark of an empty pixel differs, even from another', () => {
  for (const [name, value] of Object.entries({
    distance: NaN,
    viewNormals: [NaN, NaN, NaN],
    worldPosition: [NaN, 0, 0],
  })) {
    assert.equal(compareTextures(name, disc(value, value), disc(value, value)).count, WIDTH * HEIGHT, name);
  }
});

test('a line one pixel wide against nothing is held to its distance', () => {
  const pole = (away) => texture(Float32Array, (x) => (x === 40.5 ? away : Infinity));
  assert.equal(compareTextures('distance', pole(6), pole(5)).count, HEIGHT);
});

test('a position is allowed a thousandth of its distance from the camera, wherever the origin is', () => {
  const wall = (z) => texture(Float32Array, () => [0, 0, z]);
  for (const cameraZ of [-10, 0, 5000]) {
    const camera = { ...planes, view: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, 0, 0, cameraZ, 1] };
    const passes = (error) =>
      compareTextures('worldPosition', wall(cameraZ + 10 + error), wall(cameraZ + 10), { camera }).pass;
    assert.deepEqual([passes(0.009), passes(0.013)], [true, false], `camera at ${cameraZ}`);
  }
  const passes = (error) => compareTextures('worldPosition', wall(10 + error), wall(10)).pass;
  assert.deepEqual([passes(0.0009), passes(0.0011)], [true, false], 'with no camera');
});

test('exact normals are not allowed the step of DepthNormals', () => {
  const tilted = (degrees) =>
    texture(Float32Array, () => [Math.sin(degrees / 57.29578), 0, Math.cos(degrees / 57.29578)]);
  const passes = (name) => compareTextures(name, tilted(1.5), tilted(0)).pass;
  assert.deepEqual(['normals', 'viewNormals', 'worldNormals'].map(passes), [true, false, false]);
});

test('occlusion may differ at a few lone pixels, but not in a region or along a whole outline', () => {
  const states = (isHidden) => texture(Uint8Array, (x, y) => Number(isHidden(x, y)));
  const against = (isHidden) =>
    compareTextures(
      'occlusion',
      states(isHidden),
      states(() => false),
    );
  const specks = against((x, y) => y === 10.5 && x % 20 === 10.5);
  assert.deepEqual([specks.pass, specks.forgiven], [true, 4]);
  assert.equal(against((x, y) => Math.abs(x - 40.5) < 2 && Math.abs(y - 25.5) < 2).pass, false);
  assert.equal(against((x) => x === 40.5).count, HEIGHT);
});

/** A wall at an eye depth, as a projection with a 90° view and this third row stores it. */
function storedWall(eyeDepth, [a, b, c, d]) {
  const projection = [1, 0, a, 0, 0, 1, b, 0, 0, 0, c, -1, 0, 0, d, 0];
  const camera = { ...planes, depthNeedsProjection: true, projection, width: WIDTH, height: HEIGHT };
  const depth = texture(Float32Array, (column, row) => {
    const [x, y] = [((2 * column) / WIDTH - 1) * eyeDepth, (1 - (2 * row) / HEIGHT) * eyeDepth];
    return (a * x + b * y - c * eyeDepth + d) / eyeDepth / 2 + 0.5;
  });
  return { depth, camera };
}

test('Depth is decoded through a projection that is oblique or has no far plane', () => {
  const rows = { infinite: [0, 0, -1, -2], oblique: [0.1, -0.2, -0.6, -3] };
  const expected = storedWall(5, rows.infinite);
  const compare = ({ depth, camera }) =>
    compareTextures('depth', depth, expected.depth, { camera, expectedCamera: expected.camera, edgeAllowance: 0 });
  assert.ok(compare(storedWall(5, rows.oblique)).pass);
  const { worst } = compare(storedWall(5.01, rows.oblique));
  assert.deepEqual([worst.actual[0].toFixed(3), worst.expected[0].toFixed(3)], ['5.010', '5.000']);

  const { depth, camera } = storedWall(5, rows.oblique);
  assert.throws(() => compareTextures('depth', depth, depth, { camera: { ...camera, width: 100 } }), /must be whole/);
});
