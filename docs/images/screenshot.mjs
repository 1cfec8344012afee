// Takes the README's picture, docs/images/inspector.png, from the built site. Run `npm run build` first.
import fs from 'node:fs';
import { launchChromium, startServer } from '../../tests/support/index.mjs';
import { inRoot, main, ToolError } from '../../tools/lib/project.mjs';

const MAX_BYTES = 300_000;

await main(async () => {
  const [browser, server] = await Promise.all([launchChromium(), startServer()]);
  try {
    const viewport = { width: 1360, height: 900 };
    const page = await browser.newPage({ viewport, colorScheme: 'dark', reducedMotion: 'reduce' });
    page.setDefaultTimeout(120_000);
    await page.goto(`${server.origin}/site/`);
    await page.locator('.cm-content').first().waitFor();
    await page.evaluate(async () => {
      const playground = document.querySelector('camtex-playground');
      await playground.ready;
      playground.time = 0.4;
      playground.shadowRoot.querySelector('camtex-inspector').probe = '0.47 0.3';
      playground.reload();
      await playground.ready;
      // Leaves the frame's rounded corners clear.
      document.documentElement.style.cssText = 'background: none; color-scheme: light';
    });
    const picture = await page.locator('camtex-playground').screenshot({ omitBackground: true });
    if (picture.length > MAX_BYTES) throw new ToolError(`The picture has ${picture.length} bytes, over ${MAX_BYTES}.`);
    fs.mkdirSync(inRoot('docs/images'), { recursive: true });
    fs.writeFileSync(inRoot('docs/images/inspector.png'), picture);
    console.log(`Wrote docs/images/inspector.png, ${picture.length} bytes.`);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
});
