// In a project that has camtex installed:
//   CAMTEX_UPDATE=1 node --test scene.test.mjs    writes the files in expected/
//   node --test scene.test.mjs                    compares with them
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createRenderer } from 'camtex/node';
import { assertTexture } from 'camtex/testing';

const renderer = await createRenderer();
after(() => renderer.dispose());
await renderer.load(new URL('../scene.json', import.meta.url));
await renderer.render({ time: 1, previousTime: 0.9 });

test('the ball moves to the right', async () => {
  const { object, motionPixels } = await renderer.pick(191, 82);
  assert.equal(object, 'ball');
  assert.ok(motionPixels[0] > 3);
});

for (const name of ['depth', 'depthNormals', 'motionVectors']) {
  test(`${name} is as it was`, async () => {
    const expected = new URL(`expected/${name}.npy`, import.meta.url);
    await assertTexture(name, await renderer.read(name), expected, { camera: await renderer.info() });
  });
}
