// Takes docs/images/report.png, of the failure in docs/testing-your-renderer.md. Run `npm run build` first.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { renderInPage } from '../../examples/engines/frames.mjs';
import { writeManualProject } from '../../tests/package/manual.mjs';
import { launchChromium } from '../../tests/support/index.mjs';
import { inRoot, main, ToolError } from '../../tools/lib/project.mjs';

const MAX_BYTES = 150_000;

await main(async () => {
  // Inside the checkout, the manual's imports of camtex find dist/.
  const project = fs.mkdtempSync(inRoot('build/manual-'));
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1100, height: 640 }, colorScheme: 'dark' });
    writeManualProject(project, await renderInPage(page, 'three.page.mjs'));
    spawnSync(process.execPath, ['velocity.test.mjs'], { cwd: project, stdio: 'inherit' });

    await page.goto(pathToFileURL(`${project}/report.html`).href);
    await page.locator('canvas').first().hover();
    const picture = await page.screenshot({ fullPage: true });
    if (picture.length > MAX_BYTES) throw new ToolError(`The picture has ${picture.length} bytes, over ${MAX_BYTES}.`);
    fs.writeFileSync(inRoot('docs/images/report.png'), picture);
    console.log(`Wrote docs/images/report.png, ${picture.length} bytes.`);
  } finally {
    await browser.close();
    fs.rmSync(project, { recursive: true });
  }
});
