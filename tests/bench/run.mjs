// npm run bench: camtex beside three.js, in headless Chromium with software WebGL.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { REVISION } from 'three';
import { measureDownload } from '../../tools/lib/size.mjs';
import { guardPage, launchChromium, startServer } from '../support/index.mjs';
import { measureDiagnosis } from './diagnosis.mjs';
import { makeRoutes, peerDownload } from './pages.mjs';
import { kilobytes, median, milliseconds, printRace, printTable, times } from './report.mjs';
import { longShader, timeLoads } from './translation.mjs';
import { HEIGHT, WIDTH, WORKLOADS } from './workloads.mjs';

const USAGE = `Usage: npm run bench -- [PART…] [--frames N] [--alone] [--webgl 1|2]

  PART        small, crowd, dense, city; scale (ten times crowd); cold (page to first frame);
              shader (translating ShaderLab); diagnose; size. All by default
  --frames N  timed frames for each contestant (21); a third as many cold starts
  --alone     camtex only, for tuning: no three.js, no pixel check and no full read
  --webgl V   only this WebGL version for camtex (both; with --alone, 2)`;

const PEERS = ['three.js, Mesh', 'three.js, instanced'];

/** Isolation gives the page a clock that counts microseconds. */
const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

/** Ratios within one run carry over between machines better than times do. */
const ratios = [];
const addRatio = (name, value) => ratios.push([name, times(value)]);

/** Each use gets a new browser, so that no compiled shader or grown heap carries over. */
async function inNewBrowser(url, work) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const guard = guardPage(page);
    await page.goto(url);
    const result = await work(page);
    await guard.check();
    return result;
  } finally {
    await browser.close();
  }
}

const race = (server, settings) =>
  inNewBrowser(`${server.origin}/blank.html`, (page) =>
    page.evaluate(async (given) => (await import('/race.js')).race(given), settings),
  );

async function measureWorkload(workload, { server, frames, alone, webgl }) {
  const ours = { 1: ['camtex, WebGL1'], 2: ['camtex'] }[webgl] ?? ['camtex', ...(alone ? [] : ['camtex, WebGL1'])];
  const names = alone ? ours : [...ours, ...PEERS];
  const results = await race(server, { workload, names, frames, check: !alone, fullRead: !alone });
  printRace(`${workload}, on ${results[0].gpu}`, results);
  if (alone) return;
  const peers = results.slice(ours.length);
  const best = Math.min(...peers.map(({ frame }) => median(frame)));
  addRatio(`${workload}: speed over the faster three.js`, best / median(results[0].frame));
  if (workload !== 'crowd') return;
  addRatio('crowd: time in render() over instanced three.js', median(results[0].inRender) / median(peers[1].inRender));
}

async function measureScale({ server, frames }) {
  const results = await race(server, { workload: 'crowd', names: ['camtex', 'camtex, 10 × crowd'], frames });
  printRace('scale', results);
  addRatio('ten times crowd: time over crowd', median(results[1].frame) / median(results[0].frame));
}

async function measureColdStart({ server, frames, alone }) {
  const pages = [{ name: 'camtex', file: 'ours', samples: [] }];
  if (!alone) pages.push({ name: 'three.js', file: 'peer', samples: [] });
  for (let i = 0; i < frames / 3; i++) {
    for (const { file, samples } of i % 2 ? pages.toReversed() : pages) {
      samples.push(await inNewBrowser(`${server.origin}/${file}.html`, (page) => page.evaluate('firstFrame')));
    }
  }
  const medians = pages.map(({ samples }) => median(samples));
  printTable('cold', [
    ['', 'Page to first frame of small'],
    ...pages.map(({ name }, i) => [name, milliseconds(medians[i])]),
  ]);
  if (!alone) addRatio('cold page to first frame: time over three.js', medians[0] / medians[1]);
}

async function measureTranslation({ server, frames }) {
  const rows = [['CPU time', 'First load', 'Median']];
  const medians = [];
  for (const lines of [1000, 10_000]) {
    const samples = await inNewBrowser(`${server.origin}/blank.html`, (page) =>
      timeLoads(page, longShader(lines), frames),
    );
    medians.push(median(samples));
    rows.push([`${lines.toLocaleString('en')} lines`, milliseconds(samples[0]), milliseconds(median(samples))]);
  }
  printTable('shader', rows);
  addRatio('ten times the shader: time over 1,000 lines', medians[1] / medians[0]);
}

async function measureSize() {
  const { renderer, inspector } = measureDownload();
  printTable('size', [
    ['', 'Gzipped'],
    ['camtex.js and camtex.wasm', kilobytes(renderer)],
    ['the inspector, on top of that', kilobytes(inspector)],
    ['three.js, with its glTF loader and animation', kilobytes(await peerDownload())],
  ]);
}

const PARTS = {
  ...Object.fromEntries(Object.keys(WORKLOADS).map((name) => [name, (options) => measureWorkload(name, options)])),
  scale: measureScale,
  cold: measureColdStart,
  shader: measureTranslation,
  diagnose: measureDiagnosis,
  size: measureSize,
};

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        frames: { type: 'string', default: '21' },
        alone: { type: 'boolean' },
        webgl: { type: 'string' },
        help: { type: 'boolean' },
      },
    });
    const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
    if (unknown) throw new Error(`There is no part named "${unknown}".`);
    if (!/^[1-9]\d*$/.test(values.frames)) throw new Error('--frames takes a whole number above 0.');
    if (!/^[12]?$/.test(values.webgl ?? '')) throw new Error('--webgl takes 1 or 2.');
    return {
      ...values,
      frames: Number(values.frames),
      parts: positionals.length > 0 ? positionals : Object.keys(PARTS),
    };
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`);
    process.exit(2);
  }
}

const options = readArguments();
if (options.help) {
  console.log(USAGE);
} else {
  const server = await startServer({ routes: await makeRoutes(), headers: ISOLATED });
  try {
    console.log(`Medians of ${options.frames} frames at ${WIDTH} × ${HEIGHT}, each render() and a one-pixel read.`);
    console.log(`three.js r${REVISION}; ${cpus().length} cores of ${cpus()[0]?.model}.`);
    for (const part of options.parts) await PARTS[part]({ ...options, server });
    if (ratios.length > 0) printTable('ratios', [['', 'Ratio'], ...ratios]);
  } finally {
    await server.close();
  }
}
