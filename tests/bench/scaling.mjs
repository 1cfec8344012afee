// node tests/bench/scaling.mjs, after `npm run build`: whether time and memory grow in line with a scene, and whether
// one past a limit is refused quickly under a cap on memory. Exits with 1 if not.
import { cpus } from 'node:os';
import { launchChromium, startServer } from '../support/index.mjs';
import { megabytes, milliseconds, printTable, times } from './report.mjs';

const [SMALL, LARGE, ROUNDS] = [10_000, 100_000, 3];
/** For ten times the input. Work that grows with the square would take a hundred times. */
const MOST_GROWTH = 20;
const [CAP_BYTES, MOST_REFUSAL_MS] = [320 * 2 ** 20, 2000];

const list = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const map = (count, make) => Object.fromEntries(list(count, (i) => [`name ${i}`, make(i)]));
// Behind the camera, so that the driver's drawing is not what is measured.
const cube = (i, more) => ({ mesh: 'Cube', position: [i % 300, Math.floor(i / 300), -50], ...more });
const key = (i) => ({ time: i, value: [i % 7, 0, -50] });

const GROWING = {
  'moving objects': (count) => ({ objects: list(count, (i) => cube(i, { angularVelocity: [0, 9, 0] })) }),
  'names, each updated': (count) => ({ objects: list(count, (i) => cube(i, { name: `name ${i}` })) }),
  materials: (count) => ({
    materials: map(count, (i) => ({ color: [1, 0, 0], cutoff: i / 2 ** 17 })),
    objects: list(count, (i) => cube(i, { material: `name ${i}` })),
  }),
  'keyframes in a track': (count) => ({ objects: [cube(0, { animation: { position: list(count, key) } })] }),
  'animated objects': (count) => ({ objects: list(count, (i) => cube(i, { animation: { position: list(2, key) } })) }),
  triangles: (count) => ({
    meshes: { strip: { positions: list(9 * count, (i) => (i * i) % 11) } },
    objects: [cube(0, { mesh: 'strip' })],
  }),
};

const repeated = (before, item, count, after) => before + Array(count).fill(item).join() + after;

/** Each scene's text, and what its refusal must say. */
const PAST_LIMITS = {
  '33 MiB of text': () => [`{}${' '.repeat(33 << 20)}`, /32 MiB/],
  '1,000,000 levels of nesting': () => ['{"children":['.repeat(500_000), /128 levels/],
  '16,000,000 values': () => [repeated('{"_":[', '0', 16e6, ']}'), /keys and values/],
  '250,001 objects': () => [repeated('{"objects":[', '{"mesh":"Cube"}', 250_001, ']}'), /250000 objects/],
  '1,000,000 objects': () => [repeated('{"objects":[', '{"mesh":"Cube"}', 1e6, ']}'), /250000 objects/],
  '1,000,000 materials': () => [JSON.stringify({ materials: map(1e6, () => ({})) }), /250000 materials/],
  '1,000,000 cameras': () => [repeated('{"cameras":[', '{}', 1e6, ']}'), /16 cameras/],
  '2,000,000 keyframes': () => [repeated('{"camera":{"animation":{"position":[', '{}', 2e6, ']}}}'), /keyframes/],
  'legal, but too large for the cap': () => [repeated('{"_":[', '0', 7e6, ']}'), /Out of memory/],
};

/** Runs in the page: loads /scene.json into a new wasm instance, whose memory may grow to `cap` bytes. */
async function measure({ cap, updates }) {
  const { grow } = WebAssembly.Memory.prototype;
  const result = { peak: 0 };
  WebAssembly.Memory.prototype.grow = function (pages) {
    const bytes = this.buffer.byteLength + pages * 65536;
    if (bytes > cap) throw new RangeError('over the cap');
    result.peak = bytes;
    return grow.call(this, pages);
  };
  const renderer = await (await import('/dist/camtex.js')).createRenderer({ canvas: new OffscreenCanvas(1, 1) });
  const size = { width: 1, height: 1 };
  await renderer.load(size);
  renderer.render({ color: false }); // compiles the shaders
  const bytes = await (await fetch('/scene.json')).arrayBuffer();
  const start = await globalThis.threadMilliseconds();
  try {
    await renderer.load(bytes);
    for (let i = 0; i < updates; i++) renderer.update(`name ${i}`, { scale: 2 });
    renderer.render({ time: 1, previousTime: 0, color: false });
  } catch ({ code, message }) {
    result.refusal = `${code}: ${message}`;
  }
  result.time = (await globalThis.threadMilliseconds()) - start;
  if (result.refusal) {
    await renderer.load({ ...size, objects: [{ mesh: 'Cube', position: [0, 1, 0] }] });
    renderer.render({ color: false });
    result.works = (await renderer.read('eyeDepth')).data[0].toFixed(2) === '9.50';
  }
  renderer.dispose();
  WebAssembly.Memory.prototype.grow = grow;
  return result;
}

const browser = await launchChromium();
const server = await startServer();
const page = await browser.newPage();
// The page's own processor time, which other work on the machine changes little.
const devTools = await page.context().newCDPSession(page);
await devTools.send('Performance.enable');
await page.exposeFunction('threadMilliseconds', async () => {
  const { metrics } = await devTools.send('Performance.getMetrics');
  return 1000 * metrics.find(({ name }) => name === 'ThreadTime').value;
});
await page.goto(`${server.origin}/blank.html`);

async function inPage(text, settings) {
  server.route('/scene.json', text);
  const result = await page.evaluate(measure, settings);
  await page.requestGC();
  return result;
}

function verdict(met) {
  if (!met) process.exitCode = 1;
  return met ? 'met' : 'MISSED';
}

async function fastest(name, count) {
  const text = JSON.stringify({ width: 1, height: 1, ...GROWING[name](count) });
  const results = [];
  for (let round = 0; round < ROUNDS; round++) {
    results.push(await inPage(text, { cap: 2 ** 31, updates: name.startsWith('names') ? count : 0 }));
  }
  const [best] = results.sort((a, b) => a.time - b.time);
  if (best.refusal) throw new Error(`${count} ${name}: ${best.refusal}`);
  return { ...best, size: text.length };
}

try {
  const rows = [['', 'Time, 10,000', '100,000', 'Growth', 'Memory, 10,000', '100,000', 'Growth', 'Text, 100,000', '']];
  for (const name of Object.keys(GROWING)) {
    const [small, large] = [await fastest(name, SMALL), await fastest(name, LARGE)];
    const growth = (field) => large[field] / small[field];
    const cells = (field, unit) => [unit(small[field]), unit(large[field]), times(growth(field))];
    const met = verdict(Math.max(growth('time'), growth('peak')) <= MOST_GROWTH);
    rows.push([name, ...cells('time', milliseconds), ...cells('peak', megabytes), megabytes(large.size), met]);
  }
  printTable(`Load and first frame, fastest of ${ROUNDS}: ${cpus()[0].model}, Chromium ${browser.version()}`, rows);

  const refusals = [['', 'Time', 'Memory', 'Error', '']];
  for (const [name, make] of Object.entries(PAST_LIMITS)) {
    const [text, cause] = make();
    const { time, peak, refusal = 'none', works } = await inPage(text, { cap: CAP_BYTES, updates: 0 });
    const met = verdict(refusal.startsWith('limit') && cause.test(refusal) && works && time <= MOST_REFUSAL_MS);
    refusals.push([name, milliseconds(time), megabytes(peak), refusal, met]);
  }
  printTable('Refusals, with wasm memory capped at 320 MiB; the renderer must then still draw', refusals);
} finally {
  await Promise.all([browser.close(), server.close()]);
}
