// Scenes of flat-coloured rectangles that face the camera, laid out in pixels, and their pictures from the CPU.
//
// A card has `at` (from the image's centre, +Y up), `size`, `color`, and perhaps `turn` (degrees), `depth` (5), `speed`
// (pixels a frame) and `name`. A layout has `cards`, a `view` of VIEWS, and perhaps `width`, `height`, and `pan`: the
// camera's speed, in pixels a frame at eye depth 5. Frame n is at time n.
import { PAINT, paint, quad, stage } from './probe.mjs';

const withDefaults = (layout) => ({
  width: 64,
  height: 48,
  pan: [0, 0],
  ...layout,
  cards: layout.cards.map((card) => ({ turn: 0, depth: 5, speed: [0, 0], ...card })),
});

/** How much larger a pixel is at an eye depth than at 5. */
const spread = (view, depth) => (view.orthographic ? 1 : depth / 5);

export function sceneOfCards(layout, cameraKeys) {
  const { view, cards, width, height, pan } = withDefaults(layout);
  const inWorld = (pixels, depth) => pixels.map((v) => (v * spread(view, depth) * 10 * Math.tan(Math.PI / 6)) / height);
  const objects = cards.map(({ name, at, size, turn, depth, speed, color }) =>
    quad([...inWorld(at, depth), depth], [...inWorld(size, depth), 1], {
      name,
      rotation: [0, 0, turn],
      velocity: [...inWorld(speed, depth), 0],
      material: paint(color),
    }),
  );
  const camera = { ...view.lens, velocity: [...inWorld(pan, 5), 0], ...cameraKeys };
  return stage(camera, objects, { width, height, frameRate: 1, reversedZ: view.reversedZ, shaders: PAINT });
}

/** The cards at a frame, nearest first: `name`, `color`, and how far `outside(x, y)` a point of the image is. */
export function placeCards(layout, frame) {
  const { view, cards, width, height, pan } = withDefaults(layout);
  return cards
    .toSorted((a, b) => a.depth - b.depth)
    .map(({ name, at, size, turn, depth, speed, color }) => {
      const center = at.map((v, axis) => v + frame * (speed[axis] - pan[axis] / spread(view, depth)));
      const [cos, sin] = [Math.cos((turn * Math.PI) / 180), Math.sin((turn * Math.PI) / 180)];
      function outside(x, y) {
        const right = x - width / 2 - center[0];
        const up = height / 2 - y - center[1];
        return Math.max(Math.abs(right * cos + up * sin) - size[0] / 2, Math.abs(up * cos - right * sin) - size[1] / 2);
      }
      return { name, color: [...color, 1].slice(0, 4), outside };
    });
}

const GRID = Array.from({ length: 32 * 32 }, (_, i) => [i % 32, Math.floor(i / 32)].map((v) => (v + 0.5) / 32));

/** RGBA in 0..255, top row first: the mean of `points` in each pixel, which are measured from its top left. */
export function supersample(layout, frame, { background = [0, 0, 0, 1], points = GRID } = {}) {
  const { width, height } = withDefaults(layout);
  const cards = placeCards(layout, frame);
  const data = new Float64Array(width * height * 4);
  for (let i = 0; i < width * height; i++) {
    const [x, y] = [i % width, Math.floor(i / width)];
    const near = cards.filter((card) => card.outside(x + 0.5, y + 0.5) < 1);
    const isFlat = near.length === 0 || near[0].outside(x + 0.5, y + 0.5) < -1;
    const samples = isFlat ? [[0.5, 0.5]] : points;
    for (const [right, down] of samples) {
      const color = near.find((card) => card.outside(x + right, y + down) < 0)?.color ?? background;
      for (let channel = 0; channel < 4; channel++) data[4 * i + channel] += (255 * color[channel]) / samples.length;
    }
  }
  return { width, height, channels: 4, data };
}
