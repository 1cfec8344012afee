// Runs of seeded scenes against the reference ray caster.
import assert from 'node:assert/strict';
import { checkScene } from './helpers.mjs';

/** The `[first, last]` of "first:last". CAMTEX_SEEDS runs other seeds. */
export function seedRange(usual) {
  const [first, last = first] = (process.env.CAMTEX_SEEDS ?? usual).split(':').map(Number);
  return [first, last];
}

/**
 * Checks the `{ scene, ...options }` that `make` gives for each seed, and reports every one that fails. Over them all,
 * more than the `least` shares of the pixels must be moving, and on surfaces of the texture `least.texture`.
 */
export async function checkSeeds(context, [first, last], make, least) {
  const failures = [];
  const total = { pixels: 0, onSurfaces: 0, moving: 0 };
  for (let seed = first; seed <= last; seed++) {
    const { scene, ...options } = make(seed);
    try {
      const { counts, truth } = await checkScene(context, scene, options);
      total.pixels += truth.width * truth.height;
      total.onSurfaces += counts[least.texture].onSurfaces;
      total.moving += counts.motionVectors.moving;
    } catch (error) {
      failures.push(error.code === 'ERR_ASSERTION' ? error.message : `seed ${seed}: ${error.stack}`);
    }
  }
  assert.ok(failures.length === 0, failures.join('\n'));
  assert.ok(
    total.onSurfaces > least.onSurfaces * total.pixels && total.moving > least.moving * total.pixels,
    JSON.stringify(total),
  );
}
