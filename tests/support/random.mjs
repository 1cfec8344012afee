// Random numbers for property tests.

/**
 * A generator that gives the same values for the same seed. Its state is a counter that steps by 2³² over the golden
 * ratio, and each value is that counter mixed by an integer hash.
 */
export function seededRandom(seed) {
  let state = Math.imul(seed, 0x2c1b3c6d);
  /** In [0, 1). */
  function next() {
    state = (state + 0x9e3779b9) | 0;
    let x = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
    return ((x ^ (x >>> 15)) >>> 0) / 2 ** 32;
  }
  const range = (low, high) => low + (high - low) * next();
  return {
    next,
    range,
    /** From `low` to `high`, both included. */
    int: (low, high) => Math.floor(range(low, high + 1)),
    chance: (probability) => next() < probability,
    pick: (items) => items[Math.floor(next() * items.length)],
    vector: (low, high, length = 3) => Array.from({ length }, () => range(low, high)),
  };
}
