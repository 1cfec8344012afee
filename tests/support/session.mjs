// A session is a server, a browser and a page. The page has a guard, which collects whatever goes wrong in it.
import assert from 'node:assert/strict';
import { launchChromium } from './browser.mjs';
import { installGlSpy } from './gl-spy.mjs';
import { startServer } from './server.mjs';
import { TIERS } from './tiers.mjs';

/** Warnings that the browser gives of its own accord, and that show no fault in camtex. */
const BROWSER_NOISE = [
  // Any readPixels into memory causes this, and WebGL1 has no other kind.
  /GPU stall due to ReadPixels/,
  /Automatic fallback to software WebGL/,
  /CONTEXT_LOST_WEBGL: loseContext/,
];

/** Collects a page's errors, console warnings and GL errors. Call it before the page loads. */
export function guardPage(page, moreNoise = []) {
  const problems = [];
  let allowed = [];
  page.on('pageerror', (error) => problems.push(`page error: ${error.stack ?? error}`));
  page.on('console', (message) => {
    if (/^(warn|error|assert)/.test(message.type())) problems.push(`console: ${message.text()}`);
  });
  return {
    /** Lets matching messages pass until the next `check`. */
    allow: (...patterns) => allowed.push(...patterns),
    /** Fails if anything went wrong since the last `check`. */
    async check() {
      const glErrors = await page.evaluate(() => globalThis.glSpy?.takeErrors() ?? []);
      const patterns = [...BROWSER_NOISE, ...moreNoise, ...allowed];
      allowed = [];
      const found = [...problems.splice(0), ...glErrors];
      assert.deepEqual(
        found.filter((text) => !patterns.some((pattern) => pattern.test(text))),
        [],
      );
    },
  };
}

/**
 * A guarded page in a context of its own, not yet at any address. `tier` hides extensions; other
 * options (`viewport`, `deviceScaleFactor`, `colorScheme`, …) go to Playwright.
 */
export async function openPage(browser, { tier = TIERS[0], ...options } = {}) {
  const page = await browser.newPage(options);
  const guard = guardPage(page);
  await page.addInitScript(installGlSpy, tier);
  return { page, guard };
}

/** A server and a guarded blank page in `browser`. Closing the session leaves the browser running. */
export async function openSessionIn(browser, { tier, ...serverOptions }) {
  const { page, guard } = await openPage(browser, { tier });
  const server = await startServer(serverOptions);
  const close = () => Promise.all([page.close(), server.close()]);
  try {
    await page.goto(`${server.origin}/blank.html`);
    return { tier, server, browser, page, guard, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** A server, a browser of its own for `tier`, and a guarded blank page. Other options go to the server. */
export async function openSession({ tier = TIERS[0], ...serverOptions } = {}) {
  const browser = await launchChromium({ webgl: tier.webgl, quick: true });
  try {
    const session = await openSessionIn(browser, { tier, ...serverOptions });
    return { ...session, close: () => session.close().finally(() => browser.close()) };
  } catch (error) {
    await browser.close();
    throw error;
  }
}
