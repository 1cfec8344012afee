// Firefox on Mesa's llvmpipe: a second browser and a second driver. Headless Firefox has no WebGL,
// so it runs on a virtual display of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import puppeteer from 'puppeteer-core';
import { findProgram } from '../support/browser.mjs';
import { installGlSpy } from '../support/gl-spy.mjs';
import { guardPage, startServer } from '../support/index.mjs';

/** Starts Xvfb on a free display. Other systems use their own screen. */
async function startDisplay() {
  if (process.platform !== 'linux') return { env: {}, stop() {} };
  const args = ['-displayfd', '1', '-screen', '0', '1280x900x24', '-nolisten', 'tcp'];
  const xvfb = spawn(findProgram('CAMTEX_XVFB', ['Xvfb']), args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [number] = await Promise.race([once(xvfb.stdout, 'data'), once(xvfb, 'exit').then(() => [])]);
  if (!number) throw new Error('Xvfb did not start');
  return { env: { DISPLAY: `:${String(number).trim()}`, LIBGL_ALWAYS_SOFTWARE: '1' }, stop: () => xvfb.kill() };
}

/** As `openSession`, with a Puppeteer page in Firefox. */
export async function openFirefox({ tier, ...serverOptions }) {
  const display = await startDisplay();
  const server = await startServer(serverOptions);
  let browser;
  async function close() {
    await Promise.all([browser?.close(), server.close()]);
    display.stop();
  }
  try {
    browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: findProgram('CAMTEX_FIREFOX', ['firefox-esr', 'firefox']),
      headless: false,
      env: { ...process.env, ...display.env },
      extraPrefsFirefox: { 'webgl.force-enabled': true, 'webgl.enable-webgl2': tier.webgl === 2 },
    });
    const [page] = await browser.pages();
    const guard = guardPage(page, [/WebGL context was lost/]);
    await page.evaluateOnNewDocument(installGlSpy, tier);
    await page.goto(`${server.origin}/blank.html`);
    return { tier, server, browser, page, guard, close };
  } catch (error) {
    await close();
    throw error;
  }
}
