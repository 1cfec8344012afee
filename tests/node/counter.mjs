// An effect whose colour tells which frames its history has had.

/** Added to a frame's number, so that a byte can hold a negative one. */
const OFFSET = 100;

export const counter = (frameRate) => ({
  name: 'counter',
  targets: { _Count: { history: true, filter: 'Point' } },
  steps: [{ pass: 'count', to: '_Count' }, { pass: 'show' }],
  source: [
    'vec4 count(vec2 uv) {',
    '  vec4 last = texture2D(_Count, uv);',
    `  float frame = (floor(_Time.y * float(${frameRate}) + 0.5) + float(${OFFSET})) / 255.0;`,
    '  return vec4(last.r + 1.0 / 255.0, last.r > 0.0 ? last.g : frame, frame, 1.0);',
    '}',
    'vec4 show(vec2 uv) { return texture2D(_Count, uv); }',
  ],
});

/** From one of its pixels: how many frames, and the numbers of the first and the last. */
export const counted = ([frames, first, last]) => ({ frames, first: first - OFFSET, last: last - OFFSET });
