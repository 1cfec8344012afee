// Renders with the command, and reads its files back with NumPy and OpenCV.
import assert from 'node:assert/strict';
import path from 'node:path';
import { camtexOk, PYTHON, ROOT, readJson, scratch, succeed } from './support.mjs';

export async function readBack(folder) {
  const files = JSON.parse(await succeed(PYTHON, [path.join(ROOT, 'tests/node/read-back.py'), folder]));
  for (const file of Object.values(files)) file.values = file.values.map(Number);
  return files;
}

export async function exported(scene, options) {
  const folder = scratch({ 's.json': scene });
  await camtexOk(folder, `render s.json --out out ${options}`);
  const out = path.join(folder, 'out');
  return { out, frame: readJson(out, 'frame.json'), files: await readBack(out) };
}

/** JSON has no −0. */
export const plain = (data) => Array.from(data, (value) => value + 0);

export function assertClose(actual, expected, tolerance, label) {
  assert.equal(actual.length, expected.length, label);
  const at = expected.findIndex((value, i) => !(Math.abs(actual[i] - value) <= tolerance));
  assert.equal(at, -1, `${label}: value ${at} is ${actual[at]} and should be ${expected[at]}`);
}
