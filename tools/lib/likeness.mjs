// Orders a module's functions so that similar ones are close enough for gzip to see what they share.

/** A phrase is this many instructions in a row. gzip looks back over about WINDOW instructions. */
const PHRASE = 3;
const WINDOW = 16_000;

/**
 * Again and again, takes the function whose phrases have been seen most lately.
 * @param {string[]} functions in Binaryen's text format, which has an instruction on each line
 */
export function orderByLikeness(functions) {
  /** @type {Map<string, { seenAt: number }>} */
  const known = new Map();
  /** @param {string} text */
  const phraseOf = (text) => {
    const phrase = known.get(text) ?? { seenAt: -WINDOW };
    known.set(text, phrase);
    return phrase;
  };
  const waiting = functions.map((text) => {
    const lines = text.replace(/\$label\S*/g, '').match(/\(.*/g) ?? [];
    const phrases = new Set(lines.map((_, i) => phraseOf(lines.slice(i, i + PHRASE).join())));
    return { text, length: lines.length, phrases: [...phrases] };
  });

  const ordered = [];
  for (let position = 0; waiting.length > 0; ) {
    const scores = waiting.map(({ phrases }) => {
      const freshness = phrases.reduce((sum, { seenAt }) => sum + Math.max(0, WINDOW - (position - seenAt)), 0);
      return freshness / (phrases.length + 10); // the 10 keeps tiny functions from always winning
    });
    const [next] = waiting.splice(scores.indexOf(Math.max(...scores)), 1);
    ordered.push(next.text);
    position += next.length;
    for (const phrase of next.phrases) phrase.seenAt = position;
  }
  return ordered;
}
