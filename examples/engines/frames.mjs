// Draws the same two frames of a walking figure with an engine, in a page, and with camtex.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { createRenderer } from 'camtex/node';
import { build } from 'esbuild';

/** A skinned, animated glTF that comes with camtex. */
export const MODEL = createRequire(import.meta.url)
  .resolve('camtex/package.json')
  .replace('package.json', 'dist/site/scenes/walker.glb');

const SIZE = { width: 320, height: 240 };

/** Motion is measured from the first to the second. The camera's places are in glTF's world. */
const FRAMES = [
  { time: 0.4, eye: [1.2, 1.3, 2.1], lookAt: [0, 0.8, 0] },
  { time: 0.45, eye: [1.3, 1.35, 2], lookAt: [0.02, 0.8, 0] },
];

/** Bundles a file of this folder and runs its `render` in the page. Nothing comes from a server. */
export async function renderInPage(page, file) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(file, import.meta.url))],
    bundle: true,
    write: false,
    globalName: 'app',
    ignoreAnnotations: true, // or esbuild leaves some of Babylon.js's modules uninitialised
  });
  await page.addScriptTag({ content: outputFiles[0].text });
  const model = new Uint8Array(readFileSync(MODEL));
  return page.evaluate((options) => app.render(options), { model, ...SIZE, frames: FRAMES });
}

/** The named textures and the `camera` of the last frame, as seen through the engine's own matrices. */
export async function renderWithCamtex({ axes, projectionMatrix, poses }, names) {
  const renderer = await createRenderer();
  try {
    const cameras = [{ name: 'main', axes, projectionMatrix, matrix: poses[0].matrix }];
    await renderer.load({ ...SIZE, cameras, objects: [{ model: MODEL }] });
    for (const { time, matrix } of poses) {
      await renderer.update('main', { matrix });
      await renderer.render({ time });
    }
    const frame = { camera: await renderer.info() };
    for (const name of names) frame[name] = await renderer.read(name);
    return frame;
  } finally {
    await renderer.dispose();
  }
}
