// Whether two contestants drew the same frame. Each is `[depth, depthNormals, motionVectors]`, top row first.
import { WIDTH } from './workloads.mjs';

/** Two programs round their vertices differently, so a few pixels at edges may differ. */
export const LEAST_AGREEMENT = 0.995;

/** The rasteriser may move a surface by this many pixels, and by another amount if it is cut into other triangles. */
const REACH = 1 / 8;

/** How much a value changes in a pixel. The lesser side counts, so that an edge does not. */
function slope(value, i) {
  const change = (step) => Math.min(...[step, -step].map((each) => Math.abs(value(i + each) - value(i)) || 0));
  return change(1) + change(WIDTH);
}

/** Each value of a pixel, with one step of its storage; for motion, also a hundredth of a pixel. */
const VALUES = {
  depth: [[([depth], i) => depth[i], () => 4e-6]],
  depthNormals: [
    [([, bytes], i) => bytes[4 * i], () => 1],
    [([, bytes], i) => bytes[4 * i + 1], () => 1],
    [([, bytes], i) => 255 * bytes[4 * i + 2] + bytes[4 * i + 3], () => 1],
  ],
  motionVectors: [0, 1].map((axis) => [([, , motion], i) => motion[2 * i + axis], (size) => size / 1024 + 1e-5]),
};

const agrees = (values, first, second, i) =>
  values.every(([value, step]) => {
    const excess = Math.abs(value(first, i) - value(second, i)) - step(Math.abs(value(second, i)));
    return excess <= 0 || excess <= REACH * slope((at) => value(second, at), i);
  });

/**
 * The lowest share of pixels that agree, over the textures, counting surfaces and sky apart so that neither can hide
 * the other. A frame with no surfaces or no sky has a share of 0.
 */
export function agreement(first, second) {
  const shares = Object.entries(VALUES).flatMap(([texture, values]) => {
    const [pixels, same] = [new Uint32Array(2), new Uint32Array(2)];
    for (let i = 0; i < first[0].length; i++) {
      const region = first[0][i] < 1 || second[0][i] < 1 ? 0 : 1;
      pixels[region]++;
      if (agrees(values, first, second, i)) same[region]++;
    }
    return ['surfaces', 'sky'].map((region, i) => ({ texture, region, share: same[i] / (pixels[i] || 1) }));
  });
  return shares.reduce((worst, each) => (each.share < worst.share ? each : worst));
}
