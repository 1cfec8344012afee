// Finds and starts headless Chromium with software WebGL.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-quic',
  // The address bar's pop-ups are a third of the work of opening a page. This list replaces Playwright's own.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,AimEnabled,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch,PaintHolding,HttpsUpgrades',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The program that an environment variable names, else the first of `names` on PATH. */
export function findProgram(variable, names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found =
    process.env[variable] ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`none of ${names.join(', ')} is on PATH; set ${variable}`);
  return found;
}

export function findChromium() {
  return findProgram('CAMTEX_BROWSER', ['chromium', 'chromium-browser', 'google-chrome', 'chrome']);
}

/** A Playwright browser. With `webgl: 1` it really has no WebGL2. */
export function launchChromium({ webgl = 2, args = [] } = {}) {
  return chromium.launch({
    executablePath: findChromium(),
    args: [...FLAGS, ...(webgl === 1 ? ['--disable-webgl2'] : []), ...args],
  });
}
