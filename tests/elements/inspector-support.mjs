// Pages with inspectors on them, and ways to look at one as a reader would.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { launchChromium, openPage, startServer, tierNamed } from '../support/index.mjs';

export const CSP = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/**
 * The worked values: n 0.3, f 1000, 60°, 16:9. At time 0 the wall is centred at e = 10 and has moved 1 along +X since
 * the frame before, so d = 0.97029109, B, A = 2, 140 and the motion is 0.04871393, or 7.79 of 160 pixels.
 * The post is at e = 5 around pixel (33, 45); the pane, which no texture holds, at e = 4 around (80, 22).
 */
export const SCENE = {
  width: 160,
  height: 90,
  duration: 2,
  cameras: [{ name: 'Main', position: [0, 0, 0], backgroundColor: [0, 0, 1] }],
  objects: [
    { name: 'wall', mesh: 'Quad', position: [0, 0, 10], scale: 8, velocity: [60, 0, 0] },
    { name: 'post', mesh: 'Quad', position: [-3, 0, 5] },
    { name: 'pane', mesh: 'Quad', position: [0, 1.2, 4], scale: 0.6, material: { shader: 'Standard/Transparent' } },
  ],
};
export const WALL = [80, 45];
export const POST = [33, 45];
export const PANE = [80, 22];
export const SKY = [150, 10];

export const withCamera = (keys, scene = SCENE) => ({ ...scene, cameras: [{ ...scene.cameras[0], ...keys }] });

export function inspectorTag(attributes = '', scene = SCENE) {
  const text = typeof scene === 'string' ? scene : JSON.stringify(scene);
  const script = scene === null ? '' : `<script type="application/json">${text}</script>`;
  return `<camtex-inspector ${attributes}>${script}</camtex-inspector>`;
}

export function pageWith(body, script = '/dist/elements.js') {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Inspector</title>
    <meta name="viewport" content="width=device-width"><script type="module" src="${script}"></script>
    <main><h1>Inspector</h1>${body}</main>`;
}

/** Retries `check` until it stops throwing: the element answers input a frame or two later. */
export async function eventually(check) {
  const deadline = Date.now() + 20_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  }
}

export const shows = (locator, pattern) =>
  eventually(async () => assert.match((await locator.innerText()).replace(/\s+/g, ' ').trim(), pattern));

export function assertNear(actual, expected, tolerance) {
  const [found, wanted] = [[actual].flat(), [expected].flat()];
  const near = found.length === wanted.length && found.every((value, i) => Math.abs(value - wanted[i]) <= tolerance);
  assert.ok(near, `${found} is not within ${tolerance} of ${wanted}`);
}

/** Waits for so many animation frames, to give something that must not happen its chance. */
export const frames = (page, count = 10) =>
  page.evaluate(async (left) => {
    while (left-- > 0) await new Promise(requestAnimationFrame);
  }, count);

/** The first inspector of a page. Pixels are those of SCENE. */
function drive(page) {
  const element = page.locator('camtex-inspector').first();
  const panel = (name) => element.locator(`[data-view=${name}]`);
  const stage = (name = 'depth') => panel(name).locator('.stage');
  async function place([x, y], name) {
    const box = await stage(name).boundingBox();
    return [box.x + ((x + 0.5) / 160) * box.width, box.y + ((y + 0.5) / 90) * box.height];
  }
  return {
    element,
    panel,
    stage,
    place,
    button: (name) => element.getByRole('button', { name, exact: typeof name === 'string' }),
    readout: (name) => panel(name).locator('.readout'),
    facts: element.locator('.facts'),
    hover: async (pixel, name) => page.mouse.move(...(await place(pixel, name))),
    click: async (pixel, name) => page.mouse.click(...(await place(pixel, name))),
    ready: () => element.evaluate((node) => customElements.whenDefined(node.localName).then(() => node.ready)),
    info: () => element.evaluate((node) => node.renderer.info()),
    range: (name) =>
      panel(name)
        .locator('input.end')
        .evaluateAll((ends) => ends.map((end) => Number(end.value))),
    /** The RGB on screen at a pixel. */
    colorAt: (name, pixel) =>
      stage(name)
        .locator('canvas')
        .evaluate((canvas, [x, y]) => {
          const at = [((x + 0.5) / 160) * canvas.width, ((y + 0.5) / 90) * canvas.height].map(Math.floor);
          return [
            ...canvas
              .getContext('2d')
              .getImageData(...at, 1, 1)
              .data.slice(0, 3),
          ];
        }, pixel),
  };
}

/**
 * Starts a browser and a server for the file, and returns `test(name, body)`. A body gets `server` and
 * `open(html, options)`, which opens a guarded page, under the strict policy unless `csp` is false, and waits for its
 * first inspector unless `wait` is false. Other options go to `openPage`.
 */
export function inspectorTests(launchOptions) {
  let browser;
  let server;
  before(async () => {
    [browser, server] = await Promise.all([launchChromium({ quick: true, ...launchOptions }), startServer()]);
  });
  after(() => Promise.all([browser?.close(), server?.close()]));

  return (name, body) =>
    it(name, { timeout: 300_000 }, async () => {
      const opened = [];
      async function open(html = inspectorTag(), { csp = true, wait = true, script, init, ...options } = {}) {
        const defaults = { tier: tierNamed('webgl2'), viewport: { width: 800, height: 1000 } };
        const { page, guard } = await openPage(browser, { ...defaults, ...options });
        opened.push({ page, guard });
        if (init) await page.addInitScript(init);
        const headers = csp ? { 'content-security-policy': CSP } : {};
        await page.goto(server.route('/page.html', { body: pageWith(html, script), headers }));
        const inspector = drive(page);
        if (wait) await inspector.ready();
        return { page, guard, ...inspector };
      }
      try {
        await body({ open, server });
        for (const { guard } of opened) await guard.check();
      } finally {
        await Promise.all(opened.map(({ page }) => page.close()));
      }
    });
}
