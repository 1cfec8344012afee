// `camtex diff` on another engine's files, which NumPy and OpenCV write here.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { seededScene } from './mistaken-scenes.mjs';
import { camtex, camtexOk, PYTHON, scratch, succeed } from './support.mjs';

const WRITE_FILES = `
import os
os.environ["OPENCV_IO_ENABLE_OPENEXR"] = "1"
import cv2, numpy as np

def into(folder, name):
    os.makedirs(folder, exist_ok=True)
    return os.path.join(folder, name)

def exr(file, image, compression, kind=cv2.IMWRITE_EXR_TYPE_FLOAT):
    blue_first = image if image.ndim == 2 else image[..., [2, 1, 0, 3]]
    assert cv2.imwrite(file, blue_first, [cv2.IMWRITE_EXR_TYPE, kind, cv2.IMWRITE_EXR_COMPRESSION, compression])

depth, eye, motion = (np.load(f"expected/{name}.npy") for name in ("depth", "eyeDepth", "motionVectors"))
height, width = depth.shape
rgba = np.dstack([motion, np.zeros_like(depth), np.ones_like(depth)])

np.save(into("numpy", "depth.npy"), depth.astype(np.float64))
np.save(into("numpy", "motionVectors.npy"), rgba.astype(np.float16))
exr(into("zip", "motionVectors.exr"), rgba, cv2.IMWRITE_EXR_COMPRESSION_ZIP, cv2.IMWRITE_EXR_TYPE_HALF)
exr(into("zip", "depth.exr"), depth, cv2.IMWRITE_EXR_COMPRESSION_ZIPS)
exr(into("zip", "eyeDepth.exr"), np.dstack([eye] * 4), cv2.IMWRITE_EXR_COMPRESSION_NO)
exr(into("piz", "depth.exr"), depth, cv2.IMWRITE_EXR_COMPRESSION_PIZ)
cv2.writeOpticalFlow(into("flow", "motionVectors.flo"), (motion * [-width, height]).astype(np.float32))
cv2.imwrite(into("png16", "eyeDepth.16.png"), np.where(eye < eye.max(), np.round(500 * eye), 0).astype(np.uint16))

np.save(into("gl", "depth.npy"), depth[::-1])
np.save(into("gl", "motionVectors.npy"), 2 * rgba[::-1])
np.save(into("thin", "motionVectors.npy"), depth)
`;

const folder = scratch({ 's.json': seededScene(0) });
await camtexOk(folder, 'render s.json --out expected --textures color,depth,eyeDepth,motionVectors');
await succeed(PYTHON, ['-c', WRITE_FILES], { cwd: folder });

test('a folder with no frame.json is compared in the textures that it has', async () => {
  const counts = { numpy: 2, zip: 3, flow: 1, 'png16 --depth-scale 500': 1 };
  for (const [actual, count] of Object.entries(counts)) {
    const stdout = await camtexOk(folder, `diff expected ${actual}`);
    assert.match(
      stdout,
      new RegExp(`Not compared, since .* has no file for them: color.*\nNo difference in ${count} text`),
    );
  }
  const { status, stdout } = await camtex(folder, 'diff expected flow --textures depth,motionVectors');
  assert.equal(status, 1);
  assert.match(stdout, /depth: missing from flow/);
});

test('the causes are printed and reported, and the convention that they give passes', async () => {
  const { status, stdout } = await camtex(folder, 'diff expected gl --report out/report.html');
  assert.equal(status, 1);
  assert.match(stdout, /^depth: .*\n {2}Cause \(flipped-rows\): .*\n {2}Difference image/m);
  assert.match(stdout, /^motionVectors: .*\n {2}Cause \(flipped-rows\): .*\n {2}Cause \(ndc-units\)/m);
  assert.match(stdout, /^Report: out\/report\.html$/m);
  assert.match(fs.readFileSync(path.join(folder, 'out/report.html'), 'utf8'), /"id":"ndc-units"/);

  await camtexOk(folder, 'diff expected gl --convention three');
  await camtexOk(folder, 'diff expected gl --convention {"origin":"bottom","motionUnits":"ndc"}');
  assert.match(await camtexOk(folder, 'diff expected flow --convention middlebury'), /--convention was not applied/);
});

test('a sequence must have each of its textures in every frame', async () => {
  for (const frame of ['000000', '000001', '000002']) {
    fs.cpSync(path.join(folder, 'expected'), path.join(folder, 'frames', frame), { recursive: true });
  }
  fs.cpSync(path.join(folder, 'numpy'), path.join(folder, 'loose/000000'), { recursive: true });
  fs.cpSync(path.join(folder, 'flow'), path.join(folder, 'loose/000001'), { recursive: true });
  const { stdout } = await camtex(folder, 'diff frames loose');
  assert.match(stdout, /^000001\/depth: missing from .*\n000002\/the textures: missing from loose.*2 differences/s);
});

test('what cannot be read or understood says why', async () => {
  const calls = [
    [1, 'piz', /depth\.exr: its compression is PIZ\. Save it with ZIP/],
    [1, 'png16', /eyeDepth\.16\.png: .*--depth-scale/],
    [2, 'thin', /thin.motionVectors\.npy: .*needs 2 to 4 a pixel/],
    [2, 'gl --convention tree', /--convention: .*Did you mean "three"/],
    [2, 'gl --convention {origin}', /--convention must be a name, or JSON/],
    [2, 'gl --convention {"origin":"left"}', /--convention: There is no origin "left"/],
  ];
  for (const [wanted, args, message] of calls) {
    const { status, stdout, stderr } = await camtex(folder, `diff expected ${args}`);
    assert.match(stdout + stderr, message);
    assert.equal(status, wanted, args);
  }
});
