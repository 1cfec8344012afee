import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { ROOT, start } from './support.mjs';

test("the README's example runs, and gives what its comment says", async () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(`${ROOT}README.md`, 'utf8'));
  const program = `${example.replace("from 'camtex';", "from 'camtex/node';")}
    console.log(JSON.stringify([eyeDepth, ...motionPixels, object, data.length / width / height]));
    await renderer.dispose();`;
  const args = ['--input-type=module', '--eval', program];
  const { status, stdout, stderr } = await start(process.execPath, args, { cwd: ROOT }).ended;
  assert.equal(status, 0, stderr);
  const [reason, values] = stdout.trim().split('\n');
  assert.match(reason, /ShadowCaster/);
  // The box's front is 9.5 away and has moved 0.1: that is 0.1 / (9.5 tan 30°) of half the height, 180 pixels.
  const [eyeDepth, across, up, ...rest] = JSON.parse(values);
  assert.deepEqual([eyeDepth.toFixed(2), across.toFixed(2), up, ...rest], ['9.50', '3.28', 0, 'box', 2]);
  assert.match(example, /\/\/ 9\.5, \[3\.28, 0\], 'box'/);
});
