// Runs in the page: contestants take turns at the same frames.
import { agreement, LEAST_AGREEMENT } from './agreement.mjs';
import { createOurs } from './ours.mjs';
import { createPeer } from './peer.mjs';
import { tenCrowds, WORKLOADS } from './workloads.mjs';

const WARM_UP_FRAMES = 4;
const FULL_READS = 5;

const CONTESTANTS = {
  camtex: (scene) => createOurs(scene),
  'camtex, WebGL1': (scene) => createOurs(scene, { webgl: 1 }),
  'camtex, 10 × crowd': () => createOurs(tenCrowds()),
  'three.js, Mesh': (scene) => createPeer(scene, { instanced: false }),
  'three.js, instanced': (scene) => createPeer(scene, { instanced: true }),
};

/** Times wrap after five seconds, so that a long run keeps its objects in view. */
const timeOf = (frame) => (frame % 300) / 60;

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function drawFrame(contestant, frame) {
  const start = performance.now();
  contestant.render(timeOf(frame));
  const inRender = performance.now() - start;
  await contestant.wait();
  return { frame: performance.now() - start, inRender };
}

async function checkAgreement([first, ...others]) {
  const expected = others.length > 0 && (await first.contestant.readAll());
  for (const other of others) {
    const { texture, region, share } = agreement(expected, await other.contestant.readAll());
    other.agreement = share;
    if (share >= LEAST_AGREEMENT) continue;
    throw new Error(`${other.name} and ${first.name} agree on ${(100 * share).toFixed(2)}% of ${texture} (${region})`);
  }
}

/** For each name, its samples in milliseconds and what it says of its last frame. */
export async function race({ workload, names, frames, check, fullRead }) {
  const scene = WORKLOADS[workload]();
  const entries = [];
  try {
    for (const name of names) {
      entries.push({ name, contestant: await CONTESTANTS[name](scene), frame: [], inRender: [], fullRead: [] });
    }
    // The order turns each frame, so that nobody always follows the same neighbour.
    const inTurn = (frame) => entries.map((_, i) => entries[(i + frame) % entries.length]);
    let frame = 0;
    for (; frame < WARM_UP_FRAMES; frame++) for (const { contestant } of entries) await drawFrame(contestant, frame);
    if (check) await checkAgreement(entries);
    for (; frame < WARM_UP_FRAMES + frames; frame++) {
      for (const entry of inTurn(frame)) {
        const sample = await drawFrame(entry.contestant, frame);
        entry.frame.push(sample.frame);
        entry.inRender.push(sample.inRender);
      }
    }
    for (let i = 0; fullRead && i < FULL_READS; i++, frame++) {
      for (const entry of inTurn(frame)) {
        await drawFrame(entry.contestant, frame);
        entry.fullRead.push(await timed(entry.contestant.readAll));
      }
    }
    return entries.map(({ contestant, ...entry }) => ({ ...entry, ...contestant.describe() }));
  } finally {
    for (const { contestant } of entries) contestant.dispose();
  }
}
