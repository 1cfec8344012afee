// node:test suites that run once on each tier.
//
// Starting a browser takes a second, and compiling a renderer's programs takes longer than most tests do. So the suites
// of one process share a browser for each WebGL version and a page for each tier, and a page keeps its WebGL context
// from one test to the next. Each test still gets a new renderer, which compiles and links its own programs. The driver
// only finds that it has made their machine code before.
import { after, before, describe, it } from 'node:test';
import { launchChromium } from './browser.mjs';
import { createRemoteRenderer } from './remote.mjs';
import { openSessionIn } from './session.mjs';
import { TIERS } from './tiers.mjs';

const TEST_TIMEOUT_MS = 180_000;

/** Promises of this process's browsers, by WebGL version, and of its sessions, by tier. */
const browsers = new Map();
const sessions = new Map();

function sharedBrowser(webgl) {
  if (!browsers.has(webgl)) browsers.set(webgl, launchChromium({ webgl, quick: true }));
  return browsers.get(webgl);
}

/** Runs when the process's last test has ended. A failure to open has been reported by the suite that met it. */
async function closeShared() {
  for (const shared of [sessions, browsers]) {
    const opened = [...shared.values()];
    shared.clear();
    await Promise.allSettled(opened.map(async (promise) => (await promise).close()));
  }
}

/** The tier's shared session. A suite with server options gets a page and a server of its own in the shared browser. */
async function openShared({ tier, ...serverOptions }) {
  const browser = await sharedBrowser(tier.webgl);
  if (Object.keys(serverOptions).length > 0) return openSessionIn(browser, { tier, ...serverOptions });

  if (!sessions.has(tier)) sessions.set(tier, openSessionIn(browser, { tier }));
  return { ...(await sessions.get(tier)), close() {} };
}

/** Frees a test's renderers, and then checks the guard. */
async function cleanUp({ page, guard }) {
  try {
    await page.evaluate(() => {
      for (const renderer of globalThis.renderers?.splice(0) ?? []) renderer.dispose();
    });
    await guard.check();
  } finally {
    // camtex gives a disposed renderer's context to the next one. Anything more than one empty context is thrown away.
    await page.evaluate(async () => {
      if (glSpy.contexts().length > 1 || glSpy.liveObjects() > 0) await glSpy.lose();
    });
  }
}

async function runTest(session, t, body) {
  const createRenderer = (options) => createRemoteRenderer(session.page, options);
  try {
    await body({ ...session, t, createRenderer, renderer: await createRenderer() });
  } catch (error) {
    // The test's own failure comes first. What the guard saw may explain it.
    await cleanUp(session).catch((guardError) => t.diagnostic(guardError.message));
    throw error;
  }
  await cleanUp(session);
}

/**
 * Declares a suite for each tier. Call it at the top level of a file.
 *
 * `declare(test, tier)` calls `test(name, [options], body)` for each test. A body gets the session's fields, a new
 * `renderer`, `createRenderer` to make more, and node:test's `t`. A test fails if the guard saw anything.
 *
 * The options are `tiers`, those of `startServer`, and `open`, a function like `openSession`. Pass `open` when the
 * tests change their page for good, so that they do not share it.
 */
export function describeTiers(title, declare, { tiers = TIERS, open = openShared, ...serverOptions } = {}) {
  after(closeShared);

  for (const tier of tiers) {
    describe(`${title} [${tier.name}]`, () => {
      let session;
      before(async () => {
        session = await open({ tier, ...serverOptions });
      });
      after(() => session?.close());

      function test(name, ...optionsAndBody) {
        const body = optionsAndBody.pop();
        it(name, { timeout: TEST_TIMEOUT_MS, ...optionsAndBody[0] }, (t) => runTest(session, t, body));
      }
      declare(test, tier);
    });
  }
}
