// What tests use to drive camtex in a browser. docs/testing.md describes it.
export { findChromium, launchChromium } from './browser.mjs';
export { encodePng, makeImage, pngDataUrl } from './png.mjs';
export { seededRandom } from './random.mjs';
export { callInPage, createRemoteRenderer } from './remote.mjs';
export { DIST, startServer } from './server.mjs';
export { guardPage, openPage, openSession } from './session.mjs';
export { describeTiers } from './suites.mjs';
export { ALL_TIERS, TIERS, tierNamed } from './tiers.mjs';
