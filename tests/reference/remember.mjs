// Every tier asks for the same frames, so a frame is kept under a hash of all that it was made from.
import { createHash } from 'node:crypto';

/** A pixel takes about 110 bytes. Past this many, the frames so far are forgotten. */
const MAX_PIXELS = 4_000_000;

/**
 * A hash of plain data: objects, arrays, typed arrays and primitives. JSON would be several times slower for large
 * meshes and images, and would not tell infinities and NaN apart.
 */
function fingerprint(data) {
  const hash = createHash('sha256');
  const structure = [];
  const numbers = [];

  function visit(value) {
    if (typeof value === 'number') {
      structure.push('#');
      numbers.push(value);
    } else if (Array.isArray(value)) {
      structure.push('[');
      for (const item of value) visit(item);
      structure.push(']');
    } else if (ArrayBuffer.isView(value)) {
      structure.push(`${value.constructor.name}(${value.length})`);
      hash.update(value);
    } else if (value !== null && typeof value === 'object') {
      structure.push('{');
      for (const entry of Object.entries(value)) visit(entry);
      structure.push('}');
    } else {
      structure.push(`${JSON.stringify(value)},`);
    }
  }

  visit(data);
  return hash.update(structure.join('')).update(Float64Array.from(numbers)).digest('hex');
}

/** Wraps a function from plain data to a frame, so that it runs once for equal data. It must depend on nothing else. */
export function rememberFrames(makeFrame) {
  const frames = new Map();
  let pixels = 0;

  return (inputs) => {
    const key = fingerprint(inputs);
    if (frames.has(key)) return frames.get(key);

    if (pixels > MAX_PIXELS) {
      frames.clear();
      pixels = 0;
    }
    const frame = makeFrame(inputs);
    frames.set(key, frame);
    pixels += frame.width * frame.height;
    return frame;
  };
}
