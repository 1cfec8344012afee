// Driving <camtex-playground> as a user does, on pages served under a strict Content Security Policy.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { after, before, it } from 'node:test';
import { guardPage, launchChromium, startServer } from '../support/index.mjs';

const CSP = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/** A wall that fills the view at this eye depth, so that the picture tells which text it came from. */
export const wall = (depth, camera = '') => `{
  "width": 64, "height": 36,
  "cameras": [{ "position": [0, 0, 0], "farClipPlane": 50${camera} }],
  "objects": [{ "name": "wall", "mesh": "Quad", "scale": 200, "position": [0, 0, ${depth}] }]
}
`;

export const pageWith = (body) => `<!doctype html><html lang="en"><meta charset="utf-8"><title>test</title>
  <script type="module" src="/dist/elements.js"></script><body><main><h1>Test</h1>${body}</main>`;

export const inline = (text, attributes = '') =>
  `<camtex-playground ${attributes}><script type="application/json">\n${text}</script></camtex-playground>`;

/** Retries `check` until it stops throwing. */
export async function eventually(check) {
  for (const deadline = Date.now() + 60_000; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export async function assertAccessible(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`)),
    [],
  );
}

export const showsColor = (playground, color) =>
  eventually(async () => assert.deepEqual((await playground.pick()).color, color));

/** The playground that `selector` finds. */
export function drive(page, selector = 'camtex-playground') {
  const element = page.locator(selector);
  const code = element.locator('.pane:not([hidden]) .cm-content');
  const pick = () =>
    element.evaluate(({ renderer }) => renderer.pick(renderer.info().width >> 1, renderer.info().height >> 1));
  const button = (name) => element.getByRole('button', { name, exact: true });
  return {
    element,
    code,
    button,
    pick,
    text: () => element.evaluate((playground) => playground.scene),
    /** Replaces all the text of the open tab. */
    async write(text) {
      await code.click();
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.insertText(text);
    },
    /** Waits until the middle of the picture is at this eye depth. */
    shows: (depth) =>
      eventually(async () => {
        const { eyeDepth } = await pick();
        assert.ok(Math.abs(eyeDepth - depth) < 1e-3, `eye depth ${eyeDepth}, not ${depth}`);
      }),
    says: (where, pattern) =>
      eventually(async () => assert.match((await element.locator(where).allInnerTexts()).join('\n'), pattern)),
    /** Drops files, given as names with text or bytes, on the editor. */
    async drop(files) {
      const list = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
      const dataTransfer = await page.evaluateHandle((list) => {
        const transfer = new DataTransfer();
        for (const [name, bytes] of list) transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      }, list);
      await code.dispatchEvent('drop', { dataTransfer });
    },
    /** Drags a real file or folder onto the editor. */
    async dragFromDisk(path) {
      await code.scrollIntoViewIfNeeded();
      const { x, y } = await code.boundingBox();
      const browser = await page.context().newCDPSession(page);
      const data = { items: [], files: [path], dragOperationsMask: 1 };
      const drag = (type) => browser.send('Input.dispatchDragEvent', { type, x: x + 30, y: y + 30, data });
      await drag('dragEnter');
      await drag('dragOver');
      await element.getByText('Drop to open').waitFor();
      await drag('dragOver');
      await drag('drop');
    },
    /** Presses Share or Embed, and returns what it put on the clipboard. */
    async copy(name) {
      await button(name).click();
      await element.getByText('Copied to the clipboard').waitFor();
      const text = await page.evaluate(() => navigator.clipboard.readText());
      await page.keyboard.press('Escape');
      return text;
    },
  };
}

/** Returns `test(name, body, contextOptions)`. Each test has storage of its own, and fails on any console warning. */
export function browserSuite(serverOptions = {}) {
  let browser;
  let server;
  before(async () => {
    browser = await launchChromium({ quick: true });
    server = await startServer({ headers: { 'content-security-policy': CSP }, ...serverOptions });
  });
  after(() => Promise.all([browser?.close(), server?.close()]));
  return (name, body, options = {}) =>
    it(name, { timeout: 600_000 }, async (t) => {
      const permissions = ['clipboard-read', 'clipboard-write'];
      const context = await browser.newContext({ viewport: { width: 1000, height: 700 }, permissions, ...options });
      try {
        context.setDefaultTimeout(60_000);
        const page = await context.newPage();
        const guard = guardPage(page);
        const open = async (html, fragment = '') => {
          await page.goto(server.route('/page.html', pageWith(html)) + fragment);
          return drive(page);
        };
        await body({ page, guard, server, context, open, t });
        await guard.check();
      } finally {
        await context.close();
      }
    });
}
