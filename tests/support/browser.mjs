// Finds and starts headless Chromium with software WebGL.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The address bar's pop-ups are a third of the work of opening a page. This list replaces Playwright's own. */
const UNWANTED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'AimEnabled',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  'PaintHolding',
  'HttpsUpgrades',
];

const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-quic',
  `--disable-features=${UNWANTED_FEATURES.join()}`,
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** These spare the software driver work that no test is about. A benchmark goes without: they change what it times. */
const QUICK_FLAGS = [
  // SwiftShader takes a tenth of a second to turn a program into machine code. With one pipeline cache for all
  // programs, it reuses that code when the same source is linked again on the same context.
  '--enable-angle-features=preferGlobalPipelineCache',
  // A page's text and boxes are painted and layered directly on the CPU, and not through the emulated GPU.
  '--disable-gpu-rasterization',
  '--disable-gpu-compositing',
];

/** The program that an environment variable names, else the first of `names` on PATH. */
export function findProgram(variable, names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] ?? candidates.find(existsSync);
  if (!found) throw new Error(`none of ${names.join(', ')} is on PATH; set ${variable}`);
  return found;
}

export function findChromium() {
  return findProgram('CAMTEX_BROWSER', ['chromium', 'chromium-browser', 'google-chrome', 'chrome']);
}

/** A Playwright browser. With `webgl: 1` it really has no WebGL2. Tests should pass `quick`, which adds QUICK_FLAGS. */
export function launchChromium({ webgl = 2, quick = false, args = [] } = {}) {
  return chromium.launch({
    executablePath: findChromium(),
    args: [...FLAGS, ...(quick ? QUICK_FLAGS : []), ...(webgl === 1 ? ['--disable-webgl2'] : []), ...args],
  });
}
