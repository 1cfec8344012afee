// What a diagnosis says: its figures, its advice and its doubts, and where it is printed.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { createRenderer } from 'camtex/node';
import { assertTexture, compareTextures, convertTexture, diagnose } from 'camtex/testing';
import { framesFrom, seededScene, shifted, withCamera, withObjects } from './mistaken-scenes.mjs';
import { flippedRows, mapPixels } from './mistakes.mjs';
import { scratch } from './support.mjs';

const renderer = await createRenderer();
after(() => renderer.dispose());
const frameOf = framesFrom(renderer);

const scene = withCamera(seededScene(0), { nearClipPlane: 0.3, farClipPlane: 100, jitter: [0.25, -0.125] });
const right = await frameOf(scene);
const still = { velocity: undefined, angularVelocity: undefined };
const withoutObjectMotion = (base) => withObjects(base, () => ({ motionVectors: 'Camera' }));

const times = (texture, ...factors) =>
  mapPixels(texture, (value) => value.map((each, i) => each * (factors[i] ?? factors[0])));
const withoutSky = ({ motionVectors, objectId }) =>
  mapPixels(motionVectors, (value, _x, _y, at) => (objectId.data[at] ? value : [0, 0]));

/** The causes, as lines of `id: message`. */
function causesOf(name, actual, frame = right, options = {}) {
  const { causes } = diagnose(name, actual, frame[name], { camera: frame.camera, ...options });
  return causes.map(({ id, message }) => `${id}: ${message}`).join('\n');
}

test('messages give the fitted figures', async () => {
  assert.match(causesOf('motionVectors', times(right.motionVectors, 60)), /^scaled: .* 60 times .* by 0\.0167/);
  assert.match(causesOf('eyeDepth', times(right.eyeDepth, 0.25)), /^scaled: .* 0\.25 times .* by 4,/);
  assert.match(causesOf('motionVectors', times(right.motionVectors, 128, 72)), /^pixel-units: .*X by 128 and Y by 72/);

  const jittered = mapPixels(right.motionVectors, ([u, v]) => [u + 0.5 / 128, v - 0.25 / 72]);
  assert.match(
    causesOf('motionVectors', jittered),
    /^jitter-included: .*\(0\.5, -0\.25\) pixels.*from \(-0\.25, 0\.125\)/,
  );

  const { depth } = await frameOf(withCamera(scene, { nearClipPlane: 0.5, farClipPlane: 20 }));
  assert.match(
    causesOf('depth', depth),
    /^wrong-clip-planes: .*near plane of 0\.5 in place of 0\.3 and a far plane of 20 in/,
  );
  assert.match(causesOf('depth', (await frameOf(shifted(scene, 0.5, -0.5))).depth), /half a pixel right and down\./);
});

test('clip planes that cut the scene are named, and so is a near plane that is nearly NDC depth', async () => {
  for (const [planes, message] of [
    [{ farClipPlane: 9 }, /^wrong-clip-planes: .*far plane of (8\.99|9|9\.01) /],
    [{ nearClipPlane: 4.5 }, /^wrong-clip-planes: .*near plane of 4\.5 /],
  ]) {
    assert.match(causesOf('depth', (await frameOf(withCamera(scene, planes))).depth), message);
  }
  assert.match(
    causesOf('eyeDepth', (await frameOf(withCamera(scene, { farClipPlane: 50 }))).eyeDepth),
    /far plane of 50 /,
  );

  const cutOpen = await frameOf(withCamera(scene, { nearClipPlane: 4.5 }));
  assert.match(causesOf('depth', right.depth, cutOpen), /^wrong-clip-planes: .*near plane of 0\.3 in place of 4\.5/);

  const deep = await frameOf(withCamera(scene, { farClipPlane: 1000 }));
  const { depth } = await frameOf(withCamera(scene, { nearClipPlane: 0.6, farClipPlane: 1000 }));
  assert.match(causesOf('depth', depth, deep), /^wrong-clip-planes: .*cannot tell it from ndc-depth/);
  assert.match(
    causesOf(
      'depth',
      mapPixels(deep.depth, ([d]) => [2 * d - 1]),
      deep,
    ),
    /^ndc-depth: /,
  );
});

test('the conventions that the messages give make the comparison pass', () => {
  const buffers = [
    ['motionVectors', { origin: 'bottom', motionUnits: 'ndc' }],
    ['motionVectors', { origin: 'bottom', motionUnits: 'pixels', motionY: 'down', motionSign: 'previous-now' }],
    ['motionVectors', { motionY: 'down' }],
    ['depth', { depthKind: 'reversed', origin: 'bottom' }],
    ['depth', { depthKind: 'near-to-far' }],
    ['depth', { depthKind: 'reversed-infinite' }],
    ['eyeDepth', { eyeDepthSign: 'negative' }],
    ['viewNormals', { normalSpace: 'world', world: 'right-handed', normalPacking: 'unsigned' }],
    ['viewNormals', { viewY: 'down', viewZ: 'forward' }],
    ['worldNormals', { normalSpace: 'view' }],
  ];
  for (const [name, to] of buffers) {
    const { camera } = right;
    const actual = convertTexture(name, right[name], { to, camera });
    const causes = causesOf(name, actual);
    const convention = Object.assign({}, ...[...causes.matchAll(/\{.*\}/g)].map(([json]) => JSON.parse(json)));
    assert.ok(
      compareTextures(name, actual, right[name], { camera, convention }).pass,
      `${JSON.stringify(to)}: ${causes}`,
    );
  }
});

test('under a convention, a mistake is one against that convention', () => {
  const { camera } = right;
  const asThree = convertTexture('motionVectors', right.motionVectors, { to: 'three', camera });
  const causes = causesOf('motionVectors', times(asThree, -1), right, { convention: 'three' });
  assert.match(causes, /^negated: .*put it in the convention: \{ "motionSign": "previous-now" \}\.$/);
  const doubled = causesOf('motionVectors', times(asThree, 2), right, { convention: 'three' });
  assert.match(doubled, /^ndc-units: .*check the convention's motionUnits\.$/);

  for (const [base, normalSpace] of [
    ['three', 'world'],
    ['babylon', 'world'],
    ['godot', 'world'],
  ]) {
    const actual = convertTexture('viewNormals', right.viewNormals, { to: { base, normalSpace }, camera });
    assert.match(
      causesOf('viewNormals', actual, right, { convention: base }),
      /^world-space: The normals are in world.*$/,
    );
  }
  const unpacked = { base: 'bevy', normalPacking: 'signed' };
  const inView = convertTexture('viewNormals', right.viewNormals, { to: { ...unpacked, normalSpace: 'view' }, camera });
  assert.match(
    causesOf('viewNormals', inView, right, { convention: unpacked }),
    /^world-space: The normals are in view.*$/,
  );
});

test('where a scene cannot tell two mistakes apart, the message says so', async () => {
  const aligned = withObjects(
    withCamera(scene, { rotation: [0, 0, 0], position: [0, 2, -7], ...still, velocity: [1, 0, 0] }),
    () => still,
  );
  const sideways = await frameOf(aligned);
  assert.match(
    causesOf('motionVectors', times(sideways.motionVectors, -1, 1), sideways),
    /^negated: .*cannot tell it from negated-x/,
  );
  assert.match(
    causesOf('viewNormals', sideways.worldNormals, sideways),
    /^negated-z: .*cannot tell it from world-space/,
  );
  const square = await frameOf({ ...scene, width: 72 });
  assert.match(
    causesOf('motionVectors', times(square.motionVectors, 72), square),
    /^pixel-units: .*cannot tell it from scaled/,
  );

  for (const factors of [[-1, 1], [-1], [2], [128, 72]]) {
    assert.doesNotMatch(causesOf('motionVectors', times(right.motionVectors, ...factors)), /cannot tell|^$/);
  }
});

test('missing motion is named for a camera that is still, only turns, or moves as the objects do', async () => {
  const fixed = withCamera(scene, still);
  const zeros = (await frameOf(withoutObjectMotion(fixed))).motionVectors;
  assert.match(causesOf('motionVectors', zeros, await frameOf(fixed)), /^no-object-motion: .*only cleared\.$/);

  const turning = await frameOf(withCamera(scene, { velocity: undefined }));
  assert.match(causesOf('motionVectors', withoutSky(turning), turning), /^no-sky-motion: .*cannot tell the sky/);
  assert.match(
    causesOf('motionVectors', withoutSky(turning), turning, { depth: turning.depth }),
    /^no-sky-motion: .*mask\.$/,
  );
  assert.equal(causesOf('motionVectors', zeros, turning), '');

  const alongX = ({ velocity }) => velocity && { velocity: [-2, 0, 0], angularVelocity: undefined };
  const parallel = withObjects(withCamera(scene, { ...still, velocity: [1, 0, 0] }), alongX);
  const { motionVectors } = await frameOf(withoutObjectMotion(parallel));
  assert.match(
    causesOf('motionVectors', motionVectors, await frameOf(parallel)),
    /^no-object-motion: .*another depth or speed/,
  );
  assert.equal(causesOf('motionVectors', zeros, await frameOf(parallel)), '');
});

test('one object without its motion is named only if the camera shows that it is there', async () => {
  const withOneStill = (base) => withObjects(base, (_, index) => index === 2 && { motionVectors: 'Camera' });
  assert.match(causesOf('motionVectors', (await frameOf(withOneStill(scene))).motionVectors), /^no-object-motion: .*$/);
  const fixed = withCamera(scene, still);
  assert.equal(causesOf('motionVectors', (await frameOf(withOneStill(fixed))).motionVectors, await frameOf(fixed)), '');
});

test('mistakes are named under off-centre, oblique and infinite projections', async () => {
  const lens = [
    [0.9, 0, 0.2, 0],
    [0, 1.6, -0.1, 0],
  ];
  const depthRows = [
    [0, 0, -1.02, -0.606],
    [0, 0, -1, -0.6],
    [0.004, 0.006, -1.02, -0.606],
  ];
  for (const depthRow of depthRows) {
    const camera = { fieldOfView: undefined, nearClipPlane: undefined, farClipPlane: undefined };
    const frame = await frameOf(withCamera(scene, { ...camera, projectionMatrix: [...lens, depthRow, [0, 0, -1, 0]] }));
    assert.match(causesOf('motionVectors', withoutSky(frame), frame), /^no-sky-motion: .*$/);
    assert.match(causesOf('eyeDepth', frame.distance, frame), /^ray-distance: .*$/);
    assert.match(causesOf('depth', frame.eyeDepth, frame), /^linear-depth: .*$/);
    assert.match(
      causesOf('depth', flippedRows.plant(times(frame.depth, 0.5)), frame),
      /^flipped-rows: .*\nscaled: .*$/,
    );
  }
});

test('a mask and maxPixels apply, and without matrices only what needs none is named', () => {
  const spoiled = mapPixels(times(right.motionVectors, -1), (value, x, y) =>
    x < 10 && y > 61 ? [Number.NaN, 0] : value,
  );
  assert.equal(causesOf('motionVectors', spoiled), '');
  const mask = Array.from(right.objectId.data, (_, pixel) => Number(!Number.isNaN(spoiled.data[2 * pixel])));
  assert.match(causesOf('motionVectors', spoiled, right, { mask }), /^negated: .*$/);
  assert.match(causesOf('motionVectors', spoiled, right, { maxPixels: 100 }), /^negated: .*$/);

  assert.match(causesOf('motionVectors', times(right.motionVectors, 2), right, { camera: undefined }), /^ndc-units/);
  assert.match(causesOf('eyeDepth', times(right.eyeDepth, 100), right, { camera: undefined }), /^scaled/);
  assert.equal(causesOf('motionVectors', withoutSky(right), right, { camera: undefined }), '');
});

test('other sizes and tiny images get no cause, and a wrong call is an error', () => {
  const dot = (value) => ({ width: 1, height: 1, data: [value] });
  assert.deepEqual(diagnose('eyeDepth', dot(1), right.eyeDepth), { pass: false, causes: [] });
  assert.deepEqual(diagnose('eyeDepth', dot(1), dot(2), { camera: right.camera }), { pass: false, causes: [] });
  assert.throws(() => diagnose('depth', right.depth, right.depth), /camera/);
  const depth = dot(1);
  assert.throws(() => diagnose('motionVectors', right.motionVectors, right.motionVectors, { depth }), /1x1.*128x72/);
});

test('a failed assertTexture has the causes in its message, on the error and in its report', async () => {
  const report = path.join(scratch(), 'report.html');
  const options = { camera: right.camera, report, diffPath: path.join(scratch(), 'diff.png') };
  await assert.rejects(assertTexture('depth', flippedRows.plant(right.depth), right.depth, options), (error) => {
    assert.deepEqual(
      error.causes.map(({ id }) => id),
      ['flipped-rows'],
    );
    assert.match(
      error.message,
      /pixels differ.*\nCause \(flipped-rows\): .*\nDifference image: .*\nReport: .*report\.html$/,
    );
    return true;
  });
  assert.match(fs.readFileSync(report, 'utf8'), /"id":"flipped-rows"/);

  await assertTexture('depth', right.depth, right.depth, options);
  assert.doesNotMatch(fs.readFileSync(report, 'utf8'), /"id":"flipped-rows"/, 'a pass replaces the old report');
});
