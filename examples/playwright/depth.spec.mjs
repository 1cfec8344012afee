// Holds a page's own depth buffer to camtex's. In a project that has camtex installed: npx playwright test
import { test } from '@playwright/test';
import { createRenderer } from 'camtex/node';
import { assertTexture } from 'camtex/testing';

// camtex finds its browser by itself. Playwright uses the one that it installed, unless it is given a path.
test.use({ launchOptions: { executablePath: process.env.CAMTEX_BROWSER } });

test("the page's depth buffer is right", async ({ page }, testInfo) => {
  await page.goto(new URL('app.html', import.meta.url).href);
  const actual = await page.evaluate(() => window.readDepth());

  const renderer = await createRenderer();
  await renderer.load({
    width: 320,
    height: 180,
    cameras: [{ position: [0, 0, -5], fieldOfView: 60, farClipPlane: 100 }],
    objects: [{ mesh: 'Quad', scale: 2 }],
  });
  await renderer.render();
  const expected = await renderer.read('eyeDepth');
  await renderer.dispose();

  await assertTexture('eyeDepth', actual, expected, { diffPath: testInfo.outputPath('depth.diff.png') });
});
