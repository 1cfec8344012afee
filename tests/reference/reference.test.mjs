// The reference itself, against figures worked by hand.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertMatches, halfStep, posedSurface, referenceFrame } from './index.mjs';
import * as m from './math.mjs';
import { PRIMITIVES } from './meshes.mjs';
import { poseObjects } from './pose.mjs';

const SIZE = { width: 48, height: 27 };
const wall = (extra) => ({ mesh: 'Quad', position: [0, 0, 10], scale: [70, 50, 1], ...extra });
const cast = (camera, objects, options) => referenceFrame({ ...SIZE, cameras: [camera], objects }, options);

function assertNear(actual, expected, tolerance = 1e-8) {
  const close = expected.every((value, i) => Math.abs(actual[i] - value) <= tolerance);
  assert.ok(close, `${actual} is not ${expected}`);
}

/** Both ends of the range that a pixel near the middle may hold are near `expected`. */
function assertPixel(truth, name, expected, tolerance) {
  const { low, high } = truth[name].at(13 * truth.width + 20);
  assertNear(low, expected, tolerance);
  assertNear(high, expected, tolerance);
}

test('depth and normals have the worked values', () => {
  assertPixel(cast({}, [wall()]), 'depth', [0.97029109]);
  assertPixel(cast({}, [wall({ position: [0, 0, 1] })]), 'depth', [0.70021006]);
  assertPixel(cast({ orthographic: true }, [wall()]), 'depth', [0.00970291]);
  assertPixel(cast({}, [wall()]), 'depthNormals', [0.5, 0.5, 0.01]);
  const turned = wall({ rotation: [0, (-Math.asin(0.6) * 180) / Math.PI, 0] });
  assertPixel(cast({}, [turned]), 'depthNormals', [0.5937541, 0.5]);
});

test('motion has the worked values', () => {
  const times = { time: 0, previousTime: -1 };
  const velocity = [1, 0, 0];
  assertPixel(cast({}, [wall({ velocity })], times), 'motionVectors', [0.04871393, 0]);
  const following = cast({ velocity }, [wall()], times);
  assertPixel(following, 'motionVectors', [-0.04871393, 0], 2e-7);
  const rising = cast({}, [wall({ velocity: [0, 1, 0] })], times);
  assertPixel(rising, 'motionVectors', [0, Math.sqrt(3) / 20]);
});

test('a 50 mm lens sees 22.89519°', () => {
  const [, y, e] = cast({ focalLength: 50 }, []).view.worldAt(24, 0, 1);
  assertNear([(2 * Math.atan2(y, e) * 180) / Math.PI], [22.89519], 1e-5);
});

test('rotations turn the stated way', () => {
  assertNear(m.apply(m.fromEuler([0, 90, 0]), [0, 0, 1]), [1, 0, 0]);
  assertNear(m.apply(m.fromEuler([90, 0, 0]), [0, 0, 1]), [0, -1, 0]);
  assertNear(m.fromQuaternion([0, 1, 0, 1]).flat(), m.fromEuler([0, 90, 0]).flat());
  assertNear(m.toEuler(m.fromEuler([20, -130, 75])), [20, -130, 75]);
});

test('keyframes wrap and ease', () => {
  const position = [0, 2].map((time) => ({ time, value: [4 * time, 0, 0] }));
  const x = (time, extra) => poseObjects({ objects: [{ animation: { position, ...extra } }] }, time)[0].shift[0];
  assertNear([x(0.5), x(2), x(2.5), x(-0.5)], [2, 0, 2, 6]);
  assertNear([x(2.5, { wrap: 'pingPong' }), x(9, { wrap: 'clamp' })], [6, 8]);
  assertNear([x(0.5, { interpolation: 'smooth' }), x(1.9, { interpolation: 'step' })], [1.25, 0]);
});

test('every primitive faces the way of its normals', () => {
  for (const [name, { positions, normals, indices }] of Object.entries(PRIMITIVES)) {
    for (const corners of m.chunks(indices, 3)) {
      const [a, b, c] = corners.map((i) => positions[i]);
      const face = m.cross(m.sub(b, a), m.sub(c, a));
      if (Math.hypot(...face) < 1e-12) continue;
      assert.ok(m.dot(m.normalize(face), normals[corners[0]]) > 0.95, name);
      assert.ok(m.dot(face, a) >= 0, name);
    }
  }
  assertNear([...PRIMITIVES.Quad.normals[0], ...PRIMITIVES.Plane.normals[0]], [0, 0, -1, 0, 1, 0]);
});

test('posed triangles agree with the same object in a scene', () => {
  const corners = (x) => [x - 35, -25, 10, x - 35, 25, 10, x + 35, 25, 10];
  const surfaces = [posedSurface({ positions: corners(0), previousPositions: corners(-1) })];
  const truth = cast({}, [], { surfaces });
  assertPixel(truth, 'depthNormals', [0.5, 0.5, 0.01]);
  assertPixel(truth, 'motionVectors', [0.04871393, 0]);
});

test('a frame is cast once, and again when anything that it depends on differs', () => {
  const image = (alpha) => ({ width: 1, height: 1, data: Uint8Array.of(0, 0, 0, alpha) });
  const cutout = wall({ velocity: [1, 0, 0], material: { shader: 'Standard/Cutout', mainTexture: 'a.png' } });
  const options = () => ({ time: 1, previousTime: 0, images: { 'a.png': image(255) } });
  const first = cast({}, [cutout], options());
  assert.ok(cast({}, [cutout], { ...options(), webgl: 1 }) === first);

  const changes = [
    { time: 2 },
    { previousTime: 0.5 },
    { width: 32 },
    { height: 32 },
    { images: { 'a.png': image(0) } },
    { previousScene: { objects: [wall()] } },
    { surfaces: [posedSurface({ positions: [0, 0, 5, 0, 1, 5, 1, 1, 5] })] },
  ];
  for (const change of changes) {
    assert.ok(cast({}, [cutout], { ...options(), ...change }) !== first, Object.keys(change)[0]);
  }
  cutout.position[2] = 1;
  assertPixel(cast({}, [cutout], options()), 'depth', [0.70021006]);

  // An unlit object is in DepthNormals in Forward, which WebGL1 falls back to, and not in Deferred.
  const unlit = [wall({ material: { shader: 'Unlit/Color' } })];
  const idOn = (webgl) => cast({ renderingPath: 'Deferred' }, unlit, { webgl }).depthNormals.at(0).id;
  assert.deepEqual([idOn(2), idOn(1)], [0, 1]);
});

test('the comparison fails on one wrong pixel, and on an empty view', () => {
  const depth = { ...SIZE, channels: 1, data: new Float32Array(48 * 27).fill(0.97029109) };
  assert.ok(assertMatches({ depth }, cast({}, [wall()])).depth.compared > 1200);
  depth.data[5] += 5e-6;
  assert.throws(() => assertMatches({ depth }, cast({}, [wall()])), /wrong at 1 of/);
  depth.data.fill(1);
  assert.throws(() => assertMatches({ depth }, cast({}, [])), /too few/);
  assert.deepEqual([1, 0.75, 0].map(halfStep), [2 ** -10, 2 ** -11, 2 ** -24]);
});
