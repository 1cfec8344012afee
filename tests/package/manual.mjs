// Takes the code out of docs/testing-your-renderer.md, for its test and for its picture.
import fs from 'node:fs';
import path from 'node:path';
import { MODEL } from '../../examples/engines/frames.mjs';

const MANUAL = fs.readFileSync(new URL('../../docs/testing-your-renderer.md', import.meta.url), 'utf8');

/** The text of one of the manual's code blocks in a language. */
export function manualBlock(language, index = 0) {
  return [...MANUAL.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))][index][1];
}

/** Writes the files that the manual's reader has by its third step, from what the three.js example drew. */
export function writeManualProject(folder, { camera, velocity: { width, height, data } }) {
  const { projectionMatrix, poses } = camera;
  fs.copyFileSync(MODEL, path.join(folder, 'walker.glb'));
  fs.writeFileSync(path.join(folder, 'camera.json'), JSON.stringify({ width, height, projectionMatrix, poses }));
  fs.writeFileSync(path.join(folder, 'velocity.bin'), data);
  fs.writeFileSync(path.join(folder, 'velocity.test.mjs'), manualBlock('js'));
}
