// The files of the further outputs, 16-bit PNG and OpenEXR's Z, held to worked figures and read by other programs.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { compareTextures, readTexture, writeTexture } from 'camtex/testing';
import { encode } from 'fast-png';
import { FloatType } from 'three';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import { assertClose, exported, plain, readBack } from './read-back.mjs';
import { camtex, camtexOk, filesIn, PYTHON, readJson, scratch, succeed, WALL } from './support.mjs';

/** WALL's pixels: a focal length of 9 / tan 30°, and a wall 10 away that covers the middle 10 × 10 of them. */
const FOCAL = 9 * Math.sqrt(3);
const PIXELS = Array.from({ length: 32 * 18 }, (_, i) => {
  const [x, y] = [(i % 32) + 0.5 - 16, 9 - Math.floor(i / 32) - 0.5].map((pixels) => (10 * pixels) / FOCAL);
  return { x, y, isWall: Math.abs(x) < 3 && Math.abs(y) < 3 };
});
const image = (ofWall, empty) => PIXELS.flatMap((pixel) => (pixel.isWall ? ofWall(pixel) : empty));
const DISTANCES = image(({ x, y }) => Math.hypot(x, y, 10), Infinity);

/** Empty pixels must be the very same. */
function assertImage(actual, expected, tolerance, label) {
  const marks = (values) => values.map((value) => (Number.isFinite(value) ? 0 : value));
  const numbers = (values) => values.map((value) => (Number.isFinite(value) ? value : 0));
  assert.deepEqual(marks([...actual]), marks(expected), label);
  assertClose(numbers([...actual]), numbers(expected), tolerance, label);
}

test('the further outputs come back from .npy and .exr with their empty pixels, and frame.json names the parts', async () => {
  const truth = {
    distance: DISTANCES,
    worldPosition: image(({ x, y }) => [x, y, 0], [NaN, NaN, NaN]),
    viewNormals: image(() => [0, 0, 1], [0, 0, 0]),
    worldNormals: image(() => [0, 0, -1], [0, 0, 0]),
    partId: image(() => 1, 0),
    occlusion: image(() => 0, 0),
  };
  const still = { ...WALL, objects: [{ name: 'wall', mesh: 'Quad', scale: 6 }] };
  const { out, frame, files } = await exported(still, `--format png,npy,exr --textures ${Object.keys(truth)}`);
  assert.deepEqual(frame.parts, [{ id: 1, object: 1, name: 'wall' }]);
  assert.equal(Object.keys(files).length, 18);
  for (const [name, { dtype, shape, values }] of Object.entries(files)) {
    const { texture, exact, ...record } = frame.files[name];
    assert.deepEqual([dtype, shape], [record.dtype, record.shape], name);
    if (exact) {
      assertImage(values, truth[texture], 1e-3, name);
      assert.deepEqual(plain((await readTexture(texture, path.join(out, name))).data), plain(values), name);
    } else {
      const colorAt = (pixel) => values.slice(4 * pixel, 4 * pixel + 3).join();
      assert.equal(colorAt(0), '17,19,24', `${name} is dark where it is empty`);
      assert.equal(colorAt(9 * 32 + 16) === colorAt(0), texture === 'occlusion', name);
    }
  }
  assert.match(await camtexOk(out, 'diff . .'), /No difference in 6 textures/);
});

test('png16 holds millimetres, with 0 for empty pixels, and can be compared with exact values', async () => {
  const { out, frame, files } = await exported(WALL, '--format png16');
  assert.deepEqual(filesIn(out), ['contact-sheet.png', 'distance.16.png', 'eyeDepth.16.png', 'frame.json']);
  assert.deepEqual(files['eyeDepth.16.png'], { dtype: 'uint16', shape: [18, 32], values: image(() => 10000, 0) });
  const millimetres = DISTANCES.map((distance) => (distance < Infinity ? 1000 * distance : 0));
  assertClose(files['distance.16.png'].values, millimetres, 0.6, 'distance');
  const { format, dtype, depthScale, outOfRange } = frame.files['eyeDepth.16.png'];
  assert.deepEqual([format, dtype, depthScale, outOfRange, frame.notices], ['png16', 'uint16', 1000, 0, []]);
  assertImage((await readTexture('distance', path.join(out, 'distance.16.png'))).data, DISTANCES, 6e-4, 'read back');

  // Steps of 0.1 are ten times the tolerance. The far plane fits in them, and still counts as empty.
  const folder = scratch({ 's.json': WALL, 'moved.json': { ...WALL, cameras: [{ position: [0, 0, -10.3] }] } });
  await camtexOk(folder, 'render s.json --out coarse --format png16 --depth-scale 10');
  await camtexOk(folder, 'render s.json --out exact --format npy --textures eyeDepth,distance');
  await camtexOk(folder, 'render moved.json --out moved --format npy --textures eyeDepth,distance');
  for (const folders of ['coarse exact', 'exact coarse'])
    assert.match(await camtexOk(folder, `diff ${folders} --edge-allowance 0`), /No difference in 2/);
  assert.match((await camtex(folder, 'diff coarse moved')).stdout, /eye depth is 10\.3 and should be 10:/);
});

test('what does not fit in png16 becomes 0, with one notice for a run and a count for each frame', async () => {
  const folder = scratch({ 's.json': { ...WALL, objects: [{ mesh: 'Quad', scale: 6 }] } });
  const { status, stderr } = await camtex(
    folder,
    'render s.json --out o --frames 0:1 --format png16 --depth-scale 6300',
  );
  const isTooFar = (distance) => distance > 65535.5 / 6300;
  const count = DISTANCES.filter((distance) => distance < Infinity && isTooFar(distance)).length;
  assert.ok(status === 0 && count > 0 && count < 100);
  assert.equal(stderr.trim().split('\n').length, 1, stderr);
  assert.match(
    stderr,
    new RegExp(`distance.16.png: ${2 * count} pixels are outside .* to 10.402 .* --depth-scale 1000 would`),
  );

  const frame = readJson(folder, 'o/000001/frame.json');
  assert.deepEqual([frame.files['distance.16.png'].outOfRange, frame.notices.length], [count, 1]);
  const { values } = (await readBack(path.join(folder, 'o/000001')))['distance.16.png'];
  assertClose(
    values,
    DISTANCES.map((distance) => (isTooFar(distance) ? 0 : 6300 * distance)),
    1,
    'levels',
  );

  const exact = { width: 32, height: 18, channels: 1, data: Float32Array.from(DISTANCES) };
  const rounded = await readTexture('distance', path.join(folder, 'o/000001/distance.16.png'));
  assert.ok(compareTextures('distance', exact, rounded, { edgeAllowance: 0 }).pass);
});

test('options that png16 cannot use are refused', async () => {
  const folder = scratch({ 's.json': WALL });
  const refusals = {
    '--depth-scale 10': /needs png16/,
    '--format png16 --depth-scale 0': /above 0, not "0"/,
    '--format png16 --textures depth': /depth cannot be saved as png16.*or save eyeDepth/,
    '--format png16,npy --textures color': /png16 holds only eyeDepth and distance/,
  };
  for (const [options, message] of Object.entries(refusals)) {
    const { status, stderr } = await camtex(folder, `render s.json --out o ${options}`);
    assert.equal(status, 2, options);
    assert.match(stderr, message);
  }
});

test("writeTexture refuses lengths that 16 bits would lose, and readTexture needs the scale of another program's file", async () => {
  const folder = scratch({
    'sensor.png': encode({ width: 3, height: 1, channels: 1, depth: 16, data: Uint16Array.of(0, 5000, 65535) }),
  });
  const row = (...values) => ({ width: values.length, height: 1, channels: 1, data: Float32Array.from(values) });
  const file = path.join(folder, 'a.png');
  await assert.rejects(
    writeTexture('eyeDepth', row(1, 1000), file),
    /1 pixel is outside the 0.001 to 65.535.*pass the camera/,
  );
  await assert.rejects(writeTexture('distance', row(0.0004, -1, NaN, 2), file), /3 pixels are outside/);
  assert.ok(!fs.existsSync(file));

  await writeTexture('eyeDepth', row(1.25, 1000), file, {
    camera: { nearClipPlane: 1, farClipPlane: 1000 },
    depthScale: 4,
  });
  assert.deepEqual([...(await readTexture('eyeDepth', file)).data], [1.25, Infinity]);
  await assert.rejects(readTexture('eyeDepth', file, { depthScale: 1000 }), /saved with a depthScale of 4, not 1000/);

  const sensor = path.join(folder, 'sensor.png');
  await assert.rejects(readTexture('eyeDepth', sensor), /depthScale must/);
  assertImage(
    (await readTexture('eyeDepth', sensor, { depthScale: 5000 })).data,
    [Infinity, 1, 13.107],
    1e-6,
    'sensor',
  );
});

/** OpenCV reads only Y. So the channels Y and Z, each followed by its type, are renamed X and Y, which keeps their order. */
const READ_Z = `
import os, sys
os.environ["OPENCV_IO_ENABLE_OPENEXR"] = "1"
import cv2
data = open(sys.argv[1], "rb").read()
open("z.exr", "wb").write(data.replace(b"Y\\0\\2\\0\\0\\0", b"X\\0\\2\\0\\0\\0", 1).replace(b"Z\\0\\2\\0\\0\\0", b"Y\\0\\2\\0\\0\\0", 1))
print(*cv2.imread("z.exr", cv2.IMREAD_UNCHANGED).ravel())`;

const PROJECTIONS = {
  'clip planes': [{}, 1000, 1e-3],
  'an oblique projection': [
    { projectionMatrix: [FOCAL / 16, 0, 0.1, 0, 0, FOCAL / 9, -0.2, 0, 0, 0, -0.8, -1, 0, 0, -3, 0] },
    Infinity,
    0.02, // the wall slopes in this depth buffer, so snapping its corners by 1/32 pixel moves it by so much
  ],
};

for (const [title, [lens, empty, tolerance]] of Object.entries(PROJECTIONS)) {
  test(`an .exr of depth has eye depth in Z, beside its own values in Y: ${title}`, async () => {
    const scene = { ...WALL, cameras: [{ position: [0, 0, -10], ...lens }] };
    const { out, frame, files } = await exported(scene, '--format exr,npy --textures depth,eyeDepth');
    assert.equal(frame.depthNeedsProjection, empty === Infinity);
    assertClose(Object.values(frame.intrinsics), [FOCAL, FOCAL, 16, 9], 1e-5, 'intrinsics');
    for (const name of ['depth', 'eyeDepth']) {
      assert.deepEqual(files[`${name}.exr`].values, files[`${name}.npy`].values, name);
      assert.deepEqual(Object.keys(frame.files[`${name}.exr`].extraChannels), ['Z']);
      const { buffer } = new Uint8Array(fs.readFileSync(path.join(out, `${name}.exr`)));
      assert.equal(new EXRLoader().setDataType(FloatType).parse(buffer).data[0], files[`${name}.npy`].values[0]);
      const printed = await succeed(PYTHON, ['-c', READ_Z, `${name}.exr`], { cwd: out });
      const z = printed.replaceAll('inf', 'Infinity').split(' ').map(Number);
      assertImage(
        z,
        image(() => 10, empty),
        tolerance,
        `Z of ${name}`,
      );
    }
  });
}
