// A server, a browser and a guarded page, and node:test suites that run on each tier.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from './browser.mjs';
import { installGlSpy } from './gl-spy.mjs';
import { createRemoteRenderer } from './remote.mjs';
import { startServer } from './server.mjs';
import { TIERS } from './tiers.mjs';

/** What the browser says of its own accord. */
const NOT_OURS = [
  // Any readPixels into memory draws this, and WebGL1 has no other kind.
  /GPU stall due to ReadPixels/,
  /Automatic fallback to software WebGL/,
  /CONTEXT_LOST_WEBGL: loseContext/,
];

/** Collects a page's errors, console warnings and GL errors. Call it before the page loads. */
export function guardPage(page, notOurs = []) {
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
      const patterns = [...NOT_OURS, ...notOurs, ...allowed];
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

/** A server, a browser for `tier`, and a guarded blank page. Other options go to the server. */
export async function openSession({ tier = TIERS[0], ...serverOptions } = {}) {
  const browser = await launchChromium(tier);
  const server = await startServer(serverOptions);
  const close = () => Promise.all([browser.close(), server.close()]);
  try {
    const { page, guard } = await openPage(browser, { tier });
    await page.goto(`${server.origin}/blank.html`);
    return { tier, server, browser, page, guard, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Checks the guard, then frees every renderer and context that a test made. */
async function cleanUp({ page, guard }) {
  try {
    await page.evaluate(() => {
      for (const renderer of globalThis.renderers?.splice(0) ?? []) renderer.dispose();
    });
    await guard.check();
  } finally {
    await page.evaluate(() => globalThis.glSpy.lose());
  }
}

/**
 * Declares a suite for each tier. `declare(test, tier)` calls `test(name, [options], body)`; each
 * body gets the session's fields, a new `renderer`, `createRenderer` for more, and node:test's `t`.
 * A test fails if the guard saw anything. Options: `tiers`, `open`, and those of the server.
 */
export function describeTiers(title, declare, { tiers = TIERS, open = openSession, ...rest } = {}) {
  for (const tier of tiers) {
    describe(`${title} [${tier.name}]`, () => {
      let session;
      before(async () => {
        session = await open({ tier, ...rest });
      });
      after(() => session?.close());
      declare((name, ...args) => {
        const body = args.pop();
        it(name, { timeout: 180_000, ...args[0] }, async (t) => {
          const createRenderer = (options) => createRemoteRenderer(session.page, options);
          try {
            await body({ ...session, t, createRenderer, renderer: await createRenderer() });
          } catch (error) {
            await cleanUp(session).catch((also) => t.diagnostic(also.message));
            throw error;
          }
          await cleanUp(session);
        });
      }, tier);
    });
  }
}
