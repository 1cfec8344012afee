// Holds a renderer's textures against a reference frame.
import assert from 'node:assert/strict';

const DEPTH_TOLERANCE = 4e-6;
const BYTE_STEP = 1 / 255;
const PACKED_STEP = 1 / 255 ** 2;
/** Motion is a difference of two single-precision UVs, which is coarser than tiny half floats. */
const UV_ROUNDING = 1e-6;

/** The spacing of half floats around `value`. */
export const halfStep = (value) => 2 ** (Math.max(-14, Math.floor(Math.log2(Math.abs(value)))) - 10);

/** Says what is wrong, if `value` is further than `tolerance` from the range of a channel. */
function outside(label, value, samples, channel, tolerance) {
  const values = samples.map((sample) => sample[channel]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (value >= low - tolerance && value <= high + tolerance) return undefined;
  return `${label} ${value}, expected ${low} to ${high} ± ${tolerance.toPrecision(2)}`;
}

/** For each texture: which entry of a reference pixel it answers to, and what is wrong with it. */
const CHECKS = {
  depth: {
    entry: 'depth',
    fault([depth], { id, samples }, { depthStep }) {
      return outside('d', depth, samples, 0, id ? Math.max(DEPTH_TOLERANCE, depthStep) : 0);
    },
  },
  objectId: {
    entry: 'depth',
    fault: ([found], { id }) => (found === id ? undefined : `id ${found}, expected ${id}`),
  },
  depthNormals: {
    entry: 'depthNormals',
    fault([r, g, b, a], { id, samples }) {
      if (!id) {
        const empty = [r, g].every((half) => half === 127 || half === 128) && b === 255 && a === 255;
        return empty ? undefined : `bytes ${[r, g, b, a]}, expected an empty pixel`;
      }
      return (
        outside('R', r / 255, samples, 0, BYTE_STEP) ??
        outside('G', g / 255, samples, 1, BYTE_STEP) ??
        outside('e/f', b * BYTE_STEP + a * PACKED_STEP, samples, 2, PACKED_STEP)
      );
    },
  },
  motionVectors: {
    entry: 'motionVectors',
    fault([x, y], { samples, still }) {
      const tolerance = (value) => (still ? 0 : Math.max(halfStep(value), UV_ROUNDING));
      return outside('x', x, samples, 0, tolerance(x)) ?? outside('y', y, samples, 1, tolerance(y));
    },
  },
};

function compareTexture(name, { width, height, channels, data }, truth) {
  assert.deepEqual([width, height], [truth.width, truth.height], `size of ${name}`);
  assert.equal(data.length, width * height * channels, `length of ${name}`);
  assert.ok(data.every(Number.isFinite), `${name} holds a value that is not finite`);
  const result = { compared: 0, onSurfaces: 0, moving: 0, faults: [] };
  truth.pixels.forEach((pixel, i) => {
    const expected = pixel[CHECKS[name].entry];
    if (!expected) return;
    result.compared++;
    if (expected.id) result.onSurfaces++;
    if (expected.still === false) result.moving++;
    const fault = CHECKS[name].fault(data.subarray(i * channels, (i + 1) * channels), expected, truth);
    const place = `(${i % width}, ${Math.floor(i / width)}) on object ${expected.id}`;
    if (fault) result.faults.push(`${place}: ${fault}`);
  });
  return result;
}

/**
 * Compares whichever of `depth`, `depthNormals`, `motionVectors` and `objectId` are in `frame`, at
 * every pixel away from an edge. So that it cannot pass by comparing nothing, at least the fraction
 * `minCompared` of each texture must have been compared, and `minSurface` of it on objects.
 * Returns `{ compared, onSurfaces, moving }` pixel counts by texture.
 */
export function assertMatches(frame, truth, options = {}) {
  const { minCompared = 0.5, minSurface = 0.02, label = 'frame' } = options;
  const names = Object.keys(CHECKS).filter((name) => frame[name]);
  assert.ok(names.length > 0, `${label}: no texture to compare`);
  const counts = {};
  const complaints = [];
  for (const name of names) {
    const { faults, ...count } = compareTexture(name, frame[name], truth);
    counts[name] = count;
    if (faults.length > 0) {
      const some = faults.filter((_, i) => i % Math.ceil(faults.length / 4) === 0);
      complaints.push(`${name} is wrong at ${faults.length} of ${count.compared} pixels`, ...some);
    }
    const total = truth.pixels.length;
    if (count.compared < minCompared * total || count.onSurfaces < minSurface * total) {
      complaints.push(
        `${name}: too few of ${total} pixels compared: ${count.compared}, ${count.onSurfaces} on objects`,
      );
    }
  }
  assert.ok(complaints.length === 0, `${label}:\n  ${complaints.join('\n  ')}`);
  return counts;
}
