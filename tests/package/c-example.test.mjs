import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { provideLibraries } from '../../tools/lib/libraries.mjs';
import { ROOT, succeed } from '../node/support.mjs';
import { launchChromium, openPage, startServer } from '../support/index.mjs';

test('the C example builds against the public header, and prints the worked values', async (t) => {
  const folder = path.join(ROOT, 'build/example');
  const settings = ['-G', 'Ninja', `-DCAMTEX_LIBRARIES=${provideLibraries()}`];
  await succeed('emcmake', ['cmake', '-S', path.join(ROOT, 'examples/c'), '-B', folder, ...settings]);
  await succeed('cmake', ['--build', folder]);

  const server = await startServer({ mounts: { '/example/': folder } });
  const browser = await launchChromium();
  t.after(() => Promise.all([browser.close(), server.close()]));
  const { page, guard } = await openPage(browser);
  await page.goto(`${server.origin}/example/`);
  await page.locator('#output:not(:empty)').waitFor();
  // The cube's face is 10 away, and has moved 1 along +X.
  const [, depth, motion] = /^eye depth (\S+)\nmotion in X (\S+)\ndone\n$/.exec(await page.textContent('#output'));
  assert.ok(Math.abs(depth - 10) < 2e-3, depth);
  assert.equal(motion, '0.0487');
  await guard.check();
});
