// Cameras from other tools see a glTF model as those tools do, and frame.json's camera can be fed back in.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createRenderer } from 'camtex/node';
import { PerspectiveCamera, Vector3 } from 'three';
import { assertNear } from '../browser/helpers.mjs';
import { seededRandom } from '../support/index.mjs';
import { camtexOk, PYTHON, ROOT, readJson, scratch, succeed, triangleModel } from './support.mjs';

const SIZE = { width: 160, height: 120 };
const CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
];

function triangleScene(camera) {
  const bytes = Buffer.from(new Float32Array(CORNERS.flat()).buffer);
  const { gltf } = triangleModel(`data:application/octet-stream;base64,${bytes.toString('base64')}`);
  Object.assign(gltf.accessors[0], { min: [0, 0, 0], max: [1, 1, 0] });
  return { ...SIZE, camera, objects: [{ model: `data:model/gltf+json;base64,${btoa(JSON.stringify(gltf))}` }] };
}

/** The triangle with these corners, where the first pixel's centre is (0, 0), covers just the pixels that have an id. */
function assertCovers({ width, data }, corners) {
  const SNAPPING = 1 / 8;
  let covered = 0;
  data.forEach((id, pixel) => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const inside = Math.min(
      ...corners.map(([x0, y0], i) => {
        const [x1, y1] = corners[(i + 1) % 3];
        return ((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / Math.hypot(x1 - x0, y1 - y0);
      }),
    );
    if (Math.abs(inside) > SNAPPING) assert.equal(id, inside > 0 ? 1 : 0, `pixel ${[x, y]}`);
    covered += id;
  });
  assert.ok(covered > 500, `only ${covered} pixels are covered`);
}

function bilinear({ width, channels, data }, [x, y], channel = 0) {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const at = (dx, dy) => data[((top + dy) * width + left + dx) * channels + channel];
  const row = (dy) => at(0, dy) + (at(1, dy) - at(0, dy)) * (x - left);
  return row(0) + (row(1) - row(0)) * (y - top);
}

test("OpenCV's cameras give OpenCV's pixels, depths and flow", async (t) => {
  const cameras = JSON.parse(await succeed(PYTHON, [path.join(ROOT, 'tests/node/opencv-cameras.py')]));
  const renderer = await createRenderer();
  t.after(() => renderer.dispose());

  assert.equal(cameras.length, 12);
  for (const { intrinsics, now, before } of cameras) {
    const camera = { axes: 'OpenCV', viewMatrix: before.extrinsics, intrinsics: { ...intrinsics, pixelCenter: 0 } };
    await renderer.load(triangleScene(camera));
    await renderer.render();
    assertCovers(await renderer.read('objectId'), before.corners);
    await renderer.update('Main', { viewMatrix: now.extrinsics });
    await renderer.render();
    assertCovers(await renderer.read('objectId'), now.corners);

    const [eyeDepth, motion] = [await renderer.read('eyeDepth'), await renderer.read('motionVectors')];
    now.inside.forEach((place, i) => {
      assertNear(bilinear(eyeDepth, place), now.depths[i], 1e-3, 'eye depth');
      assertNear(bilinear(motion, place, 0) * SIZE.width, place[0] - before.inside[i][0], 0.02, 'flow in x');
      assertNear(bilinear(motion, place, 1) * SIZE.height, before.inside[i][1] - place[1], 0.02, 'flow in y');
    });
  }
});

test("three.js's matrices give three.js's pixels, from either matrix and from typed arrays", async (t) => {
  const renderer = await createRenderer();
  t.after(() => renderer.dispose());
  const random = seededRandom(15);
  await renderer.load(triangleScene({ axes: 'OpenGL' }));

  for (let i = 0; i < 8; i++) {
    const camera = new PerspectiveCamera(random.range(35, 50), 4 / 3, 0.1, 20);
    camera.setViewOffset(160, 120, random.range(-15, 15), random.range(-15, 15), 160, 120);
    camera.position.set(random.range(-1, 1), random.range(-1, 1), 2);
    camera.lookAt(0.3, 0.3, 0);
    camera.rotateZ(random.range(0, 7)).updateMatrixWorld();

    const projectionMatrix = Float32Array.from(camera.projectionMatrix.elements);
    const pose = i % 2 ? { matrix: camera.matrixWorld.elements } : { viewMatrix: camera.matrixWorldInverse.elements };
    await renderer.update('Main', { ...pose, projectionMatrix });
    await renderer.render();
    const corners = CORNERS.map((corner) => new Vector3(...corner).project(camera));
    const pixels = corners.map(({ x, y }) => [((1 + x) * SIZE.width - 1) / 2, ((1 - y) * SIZE.height - 1) / 2]);
    assertCovers(await renderer.read('objectId'), pixels);
  }
});

test("frame.json's camera, fed back in, gives the same files", async () => {
  const objects = [{ mesh: 'Plane' }, { mesh: 'Sphere', scale: 2, velocity: [3, 1, 0] }];
  const camera = { position: [1, 3, -5], lookAt: [0, 0, 0], focalLength: 30, lensShift: [0.1, 0], farClipPlane: 30 };
  const folder = scratch({ 'given.json': { ...SIZE, camera, objects } });
  const render = (name) => camtexOk(folder, `render ${name}.json --out ${name} --time 0.1 --format npy`);
  await render('given');

  const { view, projection, intrinsics, nearClipPlane, farClipPlane, files } = readJson(folder, 'given/frame.json');
  const lenses = { matrix: { projectionMatrix: projection }, pinhole: { intrinsics, nearClipPlane, farClipPlane } };
  for (const [name, lens] of Object.entries(lenses)) {
    const scene = { ...SIZE, camera: { viewMatrix: view, ...lens }, objects };
    fs.writeFileSync(path.join(folder, `${name}.json`), JSON.stringify(scene));
    await render(name);
    assert.equal(Object.keys(files).length, 4);
    for (const file of Object.keys(files)) {
      const [found, wanted] = [name, 'given'].map((from) => fs.readFileSync(path.join(folder, from, file)));
      assert.ok(found.equals(wanted), `${file} from the ${name}`);
    }
  }
});
