// Compares a renderer's textures with a reference frame.
import assert from 'node:assert/strict';

const DEPTH_TOLERANCE = 4e-6;
const BYTE_STEP = 1 / 255;
const PACKED_STEP = 1 / 255 ** 2;
/** Motion is a difference of two single-precision UVs, which is coarser than tiny half floats. */
const UV_ROUNDING = 1e-6;
/** As a share of the distance: what single precision adds to a point, from its vertices to its pixel. */
const POINT_ROUNDING = 4e-6;
/** The sine of 0.01 degrees. */
const NORMAL_TOLERANCE = 1.75e-4;
/** A failure lists this many of a texture's wrong pixels, spread over the image. */
const FAULTS_SHOWN = 4;

/** The spacing of half floats around `value`. */
export const halfStep = (value) => 2 ** (Math.max(-14, Math.floor(Math.log2(Math.abs(value)))) - 10);

/** Says what is wrong, if `value` is further than `tolerance` from the expected range of a channel. */
function outside(label, value, expected, channel, tolerance) {
  const low = expected.low[channel];
  const high = expected.high[channel];
  if (value >= low - tolerance && value <= high + tolerance) return undefined;
  return `${label} ${value}, expected ${low} to ${high} ± ${tolerance.toPrecision(2)}`;
}

export const FURTHER_OUTPUTS = ['distance', 'worldPosition', 'viewNormals', 'worldNormals', 'partId', 'occlusion'];

/** The check of an output whose channels are all `empty` where there is no surface. */
function furtherCheck(reference, empty, toleranceOf) {
  function fault(found, expected, truth, pixel) {
    if (expected.id === 0) return found.every((value) => Object.is(value, empty)) ? undefined : `${found} where empty`;
    const faults = found.map((value, i) =>
      outside(`channel ${i}`, value, expected, i, toleranceOf(value, truth, pixel)),
    );
    return faults.find(Boolean);
  }
  return { reference, empty, fault };
}

/** An orthographic view's distances may be 0, so its size counts too. The result is itself a float. */
function pointTolerance(value, { view, distance }, pixel) {
  const [corner, opposite] = [view.worldAt(0, 0, 0), view.worldAt(view.width, view.height, 0)];
  const size = Math.hypot(...corner.map((coordinate, i) => coordinate - opposite[i]));
  return POINT_ROUNDING * (Math.abs(distance.high[pixel]) + size) + 2 ** -24 * Math.abs(value);
}

/**
 * For each texture that can be compared: the `reference` texture that it answers to, and a function that says what is
 * wrong with a pixel's channels, or returns undefined.
 */
const CHECKS = {
  depth: {
    reference: 'depth',
    fault([depth], expected, { depthStep }) {
      return outside('d', depth, expected, 0, expected.exact ? 0 : Math.max(DEPTH_TOLERANCE, depthStep));
    },
  },
  objectId: {
    reference: 'depth',
    fault: ([found], { id }) => (found === id ? undefined : `id ${found}, expected ${id}`),
  },
  depthNormals: {
    reference: 'depthNormals',
    fault([r, g, b, a], expected) {
      if (expected.id === 0) {
        // The texture is cleared to (0.5, 0.5, 1, 1), and a half may round either way.
        const empty = (r === 127 || r === 128) && (g === 127 || g === 128) && b === 255 && a === 255;
        return empty ? undefined : `bytes ${[r, g, b, a]}, expected an empty pixel`;
      }
      return (
        outside('R', r / 255, expected, 0, BYTE_STEP) ??
        outside('G', g / 255, expected, 1, BYTE_STEP) ??
        outside('e/f', b * BYTE_STEP + a * PACKED_STEP, expected, 2, PACKED_STEP)
      );
    },
  },
  motionVectors: {
    reference: 'motionVectors',
    fault([x, y], expected) {
      const tolerance = (value) => (expected.exact ? 0 : Math.max(halfStep(value), UV_ROUNDING));
      return outside('x', x, expected, 0, tolerance(x)) ?? outside('y', y, expected, 1, tolerance(y));
    },
  },
  distance: furtherCheck('distance', Infinity, pointTolerance),
  worldPosition: furtherCheck('worldPosition', NaN, pointTolerance),
  viewNormals: furtherCheck('viewNormals', 0, () => NORMAL_TOLERANCE),
  worldNormals: furtherCheck('worldNormals', 0, () => NORMAL_TOLERANCE),
  partId: furtherCheck('partId', 0, () => 0),
  occlusion: {
    reference: 'occlusion',
    fault: ([found], { low: [state] }) => (found === state ? undefined : `state ${found}, expected ${state}`),
  },
};

function compareTexture(name, { width, height, channels, data }, truth) {
  assert.deepEqual([width, height], [truth.width, truth.height], `size of ${name}`);
  assert.equal(data.length, width * height * channels, `length of ${name}`);
  const check = CHECKS[name];
  const isAllowed = (value) => Number.isFinite(value) || Object.is(value, check.empty);
  assert.ok(data.every(isAllowed), `${name} holds a value that is not finite`);

  const result = { compared: 0, onSurfaces: 0, moving: 0, faults: [] };
  const found = new Array(channels);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const expected = truth[check.reference].at(pixel);
    if (!expected) continue;
    result.compared++;
    if (expected.id !== 0) result.onSurfaces++;
    if (name === 'motionVectors' && !expected.exact) result.moving++;

    for (let channel = 0; channel < channels; channel++) found[channel] = data[pixel * channels + channel];
    const fault = check.fault(found, expected, truth, pixel);
    if (fault)
      result.faults.push(`(${pixel % width}, ${Math.floor(pixel / width)}) on object ${expected.id}: ${fault}`);
  }
  return result;
}

/**
 * Compares whichever of `depth`, `depthNormals`, `motionVectors`, `objectId` and `FURTHER_OUTPUTS` are in `frame`,
 * at every pixel away from an edge. So that it cannot pass by comparing nothing, at least the fraction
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
      const examples = faults.filter((_, i) => i % Math.ceil(faults.length / FAULTS_SHOWN) === 0);
      complaints.push(`${name} is wrong at ${faults.length} of ${count.compared} pixels`, ...examples);
    }
    const total = truth.width * truth.height;
    // Occlusion has no answer at the edges of either frame.
    const share = name === 'occlusion' ? total / 4 : total;
    if (count.compared < minCompared * share || count.onSurfaces < minSurface * share) {
      complaints.push(
        `${name}: too few of ${total} pixels compared: ${count.compared}, ${count.onSurfaces} on objects`,
      );
    }
  }
  assert.ok(complaints.length === 0, `${label}:\n  ${complaints.join('\n  ')}`);
  return counts;
}
