// How long `diagnose` takes at 720p: for a pass, for one mistake, for two, and for a fault that it does not know.
import { createRenderer } from 'camtex/node';
import { compareTextures, diagnose } from 'camtex/testing';
import { framesFrom, seededScene } from '../node/mistaken-scenes.mjs';
import { makeMistakes, mistakesOf, unknownFaults } from '../node/mistakes.mjs';
import { median, milliseconds, printTable } from './report.mjs';
import { HEIGHT, WIDTH } from './workloads.mjs';

const SEED = 1;
const RUNS = 3;
/** For each texture, a mistake of its own. The pair adds a half-pixel shift, which takes the longest to confirm. */
const MISTAKES = {
  depth: 'wrong-clip-planes',
  motionVectors: 'no-object-motion',
  normals: 'world-space',
  depthNormals: 'negated-y',
};

/** Of this process, with its helper threads, so that other work on the machine does not count. */
function cpuTime(work) {
  const samples = Array.from({ length: RUNS }, () => {
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return milliseconds(median(samples));
}

export async function diagnosisRows(frameOf) {
  const scene = seededScene(SEED, { width: WIDTH, height: HEIGHT });
  const right = await frameOf(scene);
  const options = { camera: right.camera };
  const rows = [['CPU time', 'compareTextures', 'Passes', 'One mistake', 'Two', 'Unknown fault', 'Two and unknown']];
  for (const [name, ownId] of Object.entries(MISTAKES)) {
    const known = [...mistakesOf(name, scene, SEED), ...unknownFaults(name, scene, SEED)];
    const ids = [ownId, 'half-pixel-shift', 'a still object moved'];
    const [own, shift, unknown] = ids.map((id) => known.find((mistake) => mistake.id === id));

    const row = [name, cpuTime(() => compareTextures(name, right[name], right[name], options))];
    for (const mistakes of [[], [own], [own, shift], [unknown], [own, shift, unknown]]) {
      const actual = await makeMistakes(frameOf, scene, name, mistakes);
      const wanted = mistakes.includes(unknown) ? 0 : mistakes.length;
      row.push(
        cpuTime(() => {
          const { causes } = diagnose(name, actual, right[name], options);
          if (causes.length !== wanted)
            throw new Error(`${name}: ${JSON.stringify(causes)}, and ${wanted} were planted.`);
        }),
      );
    }
    rows.push(row);
  }
  return rows;
}

export async function measureDiagnosis() {
  const renderer = await createRenderer();
  try {
    printTable('diagnose', await diagnosisRows(framesFrom(renderer, [...Object.keys(MISTAKES), 'objectId'])));
  } finally {
    await renderer.dispose();
  }
}
