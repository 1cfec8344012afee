// Every file is read back by NumPy or OpenCV, and OpenEXR by three.js as well.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createRenderer } from 'camtex/node';
import { readTexture, writeTexture } from 'camtex/testing';
import { FloatType, Matrix4, Vector3 } from 'three';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import { seededRandom } from '../support/index.mjs';
import { assertClose, exported, plain, readBack } from './read-back.mjs';
import { camtexOk, PYTHON, ROOT, scratch, succeed, WALL } from './support.mjs';

const NAMES = ['color', 'depth', 'depthNormals', 'motionVectors', 'eyeDepth', 'normals', 'objectId'];

test('every texture comes back from every format as the renderer gave it', async (t) => {
  // It faces the camera from just over a third of the far plane, where the last byte of DepthNormals is 0.
  const patch = {
    mesh: 'Quad',
    position: [1, 3, -5].map((value) => value * (1 - 3.000035 / Math.hypot(1, 3, 5))),
    rotation: [Math.atan2(3, Math.hypot(1, 5)), Math.atan2(-1, 5), 0].map((angle) => (angle * 180) / Math.PI),
    scale: 0.3,
  };
  const scene = {
    width: 77,
    height: 45, // two whole blocks of OpenEXR rows and a part of one
    cameras: [{ position: [1, 3, -5], lookAt: [0, 0, 0], velocity: [3, 2, 0], farClipPlane: 9 }],
    objects: [
      { mesh: 'Plane' },
      { mesh: 'Sphere', scale: 2, velocity: [9, 6, 0], material: { color: '#e04010' } },
      patch,
    ],
  };
  const { out, frame, files } = await exported(scene, `--format png,npy,exr,flo --textures ${NAMES}`);
  assert.equal(Object.keys(files).length, 3 * NAMES.length + 1);
  for (const [name, { dtype, shape }] of Object.entries(files)) {
    assert.deepEqual([dtype, shape], [frame.files[name].dtype, frame.files[name].shape], name);
  }

  const renderer = await createRenderer();
  t.after(() => renderer.dispose());
  await renderer.load(scene);
  await renderer.render({ time: 0, previousTime: -1 / 60 });
  const truth = {};
  for (const name of NAMES) truth[name] = plain((await renderer.read(name)).data);
  assert.ok(
    truth.depthNormals.some((byte, i) => i % 4 === 3 && byte === 0),
    'the scene has a pixel whose alpha is 0',
  );
  assert.ok(truth.motionVectors.some((value) => value < 0) && truth.motionVectors.some((value) => value > 0));

  const values = (name) => plain(files[name].values);
  for (const name of NAMES) assert.deepEqual(values(`${name}.npy`), truth[name], name);
  for (const name of ['color', 'depthNormals']) assert.deepEqual(values(`${name}.png`), truth[name], name);
  for (const name of ['depth', 'eyeDepth', 'normals', 'objectId'])
    assert.deepEqual(values(`${name}.exr`), truth[name], name);
  assert.deepEqual(
    values('motionVectors.exr').filter((_, i) => i % 3 < 2),
    truth.motionVectors,
  );
  assertClose(
    values('depthNormals.exr'),
    truth.depthNormals.map((byte) => byte / 255),
    1e-7,
    'depthNormals.exr',
  );
  const light = truth.color.map((byte, i) => (i % 4 === 3 ? byte / 255 : (byte / 255) ** 2.2)); // close to the sRGB curve
  assertClose(values('color.exr'), light, 0.01, 'color.exr');
  assert.ok(new Set(values('depth.png')).size > 50, 'the picture of depth has contrast');

  // three.js gives RGBA, bottom row first.
  const file = new Uint8Array(fs.readFileSync(path.join(out, 'normals.exr')));
  const { data } = new EXRLoader().setDataType(FloatType).parse(file.buffer);
  const flipped = truth.normals.map((_, i) => {
    const [x, y] = [Math.floor(i / 3) % 77, Math.floor(i / 3 / 77)];
    return data[4 * ((44 - y) * 77 + x) + (i % 3)] + 0;
  });
  assert.deepEqual(flipped, truth.normals);

  for (const [name, { texture, format, exact }] of Object.entries(frame.files)) {
    if (exact)
      assertClose(
        (await readTexture(texture, path.join(out, name))).data,
        truth[texture],
        format === 'flo' ? 1e-8 : 0,
        name,
      );
  }
});

test('noise, which does not compress, and the smallest images survive OpenEXR', async () => {
  const random = seededRandom(6);
  const sizes = { 'a.exr': [1, 1], 'b.exr': [1, 17], 'c.exr': [40, 16] };
  const folder = scratch({ 'frame.json': { files: sizes } });
  const written = {};
  for (const [name, [width, height]] of Object.entries(sizes)) {
    const data = new Float32Array(width * height).map(() => random.range(-1, 1) * 10 ** random.range(-30, 30));
    written[name] = { width, height, channels: 1, data };
    await writeTexture('eyeDepth', written[name], path.join(folder, name));
    assert.deepEqual(await readTexture('eyeDepth', path.join(folder, name)), written[name]);
  }
  for (const [name, { values }] of Object.entries(await readBack(folder)))
    assert.deepEqual(values, [...written[name].data]);
});

test('.flo is in pixels with Y down, and leads to the previous frame or, if asked, the next', async () => {
  // The wall came 1 from the left and 2 from below, and goes on 3 to the right. A unit is 0.04871393 of the width.
  const keys = [
    [-1, -2, 0],
    [0, 0, 0],
    [3, 0, 0],
  ].map((value, time) => ({ time, value }));
  const scene = { ...WALL, objects: [{ mesh: 'Quad', scale: 6, animation: { position: keys, wrap: 'clamp' } }] };
  const unit = 0.04871393 * 32;
  const middle = 2 * (9 * 32 + 16);
  const back = await exported(scene, '--time 1 --format flo');
  assert.deepEqual(Object.keys(back.files), ['motionVectors.flo']);
  assert.equal(back.frame.files['motionVectors.flo'].targetTime, 0);
  assertClose(back.files['motionVectors.flo'].values.slice(middle, middle + 2), [-unit, 2 * unit], 0.004, 'backward');

  const on = await exported(scene, '--time 1 --format flo,npy --textures motionVectors --forward-flow');
  assert.equal(on.frame.files['motionVectors.flo'].targetTime, 2);
  assertClose(on.files['motionVectors.flo'].values.slice(middle, middle + 2), [3 * unit, 0], 0.005, 'forward');
  assertClose([on.files['motionVectors.npy'].values[middle]], [0.04871393], 4e-5, 'the texture is unchanged');
});

test("the manual's Python rebuilds the camera's motion", async () => {
  const cameras = [{ position: [0, 3, -5], lookAt: [0, 0, 0], velocity: [9, 4, 6], jitter: [0.3, 0.2] }];
  const out = scratch({ 's.json': { width: 320, height: 180, frameRate: 10, cameras, objects: [{ mesh: 'Plane' }] } });
  await camtexOk(out, 'render s.json --out . --format npy');
  const [, recipe] = /```python\n(.*?)```/s.exec(fs.readFileSync(path.join(ROOT, 'docs/exports.md'), 'utf8'));
  const check = 'print(json.dumps([abs(motion - np.load("motionVectors.npy")).max(), abs(motion).max()]))';
  const [error, fastest] = JSON.parse(await succeed(PYTHON, ['-c', recipe + check], { cwd: out }));
  assert.ok(fastest > 0.03 && error < fastest / 1000, `off by ${error}, of ${fastest}`);
});

const CAMERAS = {
  perspective: {},
  'shifted, jittered and reversed': { focalLength: 30, lensShift: [0.1, -0.15], jitter: [0.4, -0.3], reversedZ: true },
  orthographic: { orthographic: true, orthographicSize: 3 },
};

for (const [title, { reversedZ, ...lens }] of Object.entries(CAMERAS)) {
  test(`the camera's motion can be rebuilt from depth and frame.json alone: ${title}`, async () => {
    const camera = {
      position: [0, 3, -5],
      rotation: [30, 0, 5],
      velocity: [2, 1, 3],
      angularVelocity: [5, 20, 9],
      farClipPlane: 30,
    };
    const objects = [{ mesh: 'Plane' }, { mesh: 'Cube', position: [1, 0.5, -1] }];
    const scene = { width: 64, height: 40, frameRate: 10, reversedZ, cameras: [{ ...camera, ...lens }], objects };
    const { frame, files } = await exported(scene, '--time 0.2 --format npy --textures depth,motionVectors,objectId');

    const { width, height, nearClipPlane: n, farClipPlane: f, intrinsics: k, jitter } = frame;
    const [view, projection, previous] = [frame.view, frame.projection, frame.previousViewProjection].map((m) =>
      new Matrix4().fromArray(m),
    );
    const toWorld = view.clone().invert();
    let fastest = 0;
    files['depth.npy'].values.forEach((stored, i) => {
      const [x, y] = [(i % width) + 0.5, Math.floor(i / width) + 0.5];
      const d = frame.reversedZ ? 1 - stored : stored;
      const now = new Vector3((2 * (x - jitter[0])) / width - 1, 1 - (2 * (y + jitter[1])) / height, 2 * d - 1);
      const e = (n * f) / (f - d * (f - n));
      const inView = k
        ? new Vector3(((x - k.cx) / k.fx) * e, (-(y - k.cy) / k.fy) * e, -e)
        : now.clone().applyMatrix4(projection.clone().invert());
      const world = inView.applyMatrix4(toWorld);
      // Vertices snap to 1/16 pixel, which lifts the floor by at most that.
      const pixelSize = k ? e / k.fy : 6 / height;
      if (files['objectId.npy'].values[i] === 1) assertClose([world.y], [0], pixelSize / 8, `the floor at ${x}, ${y}`);
      const before = world.applyMatrix4(previous);
      const motion = [(now.x - before.x) / 2, (now.y - before.y) / 2];
      assertClose(files['motionVectors.npy'].values.slice(2 * i, 2 * i + 2), motion, 1.5e-4, `motion at ${x}, ${y}`);
      fastest = Math.max(fastest, Math.hypot(...motion));
    });
    assert.ok(fastest > 0.03);
  });
}
