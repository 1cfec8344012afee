// `diagnose`, on mistakes that are planted in the renderer's frames of seeded scenes.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createRenderer } from 'camtex/node';
import { compareTextures, diagnose } from 'camtex/testing';
import { framesFrom, NAMES, seededScene, shifted } from './mistaken-scenes.mjs';
import { makeMistakes, mistakesOf, pairsOf, unknownFaults } from './mistakes.mjs';

const renderer = await createRenderer();
after(() => renderer.dispose());
const frameOf = framesFrom(renderer);

// The first four have reversed Z, an orthographic camera and jitter among them.
const [firstSeed, lastSeed] = (process.env.CAMTEX_SEEDS ?? '0:3').split(':').map(Number);
const SEEDS = Array.from({ length: lastSeed - firstSeed + 1 }, (_, i) => firstSeed + i);
/** Each scene takes one in so many of the pairs and of the unknown faults, and the next scene takes others. */
const SHARE = 4;

const titleOf = (mistakes) => mistakes.map(({ id, form }) => (form ? `${id} (${form})` : id)).join(', then ');
const idsOf = (list) => list.map(({ id }) => id).sort();

/** Calls `check(mistakes, diagnosis)` for each list that `choose` gives, and fails with all that `check` returns. */
async function sweep(name, choose, check) {
  const problems = [];
  for (const seed of SEEDS) {
    const scene = seededScene(seed);
    const right = await frameOf(scene);
    // Another rasteriser snaps vertices to another grid, which slides the surfaces a little.
    const drawn = seed % 2 ? shifted(scene, 1 / 32, -1 / 40) : scene;
    for (const mistakes of choose(scene, seed)) {
      const actual = await makeMistakes(frameOf, scene, name, mistakes, drawn);
      const options = { camera: right.camera, depth: seed % 3 === 2 ? right.depth : undefined };
      const diagnosis = diagnose(name, actual, right[name], options);
      assert.equal(diagnosis.pass, compareTextures(name, actual, right[name], options).pass);
      if (!check(mistakes, diagnosis)) problems.push(`seed ${seed}, ${titleOf(mistakes)}: ${idsOf(diagnosis.causes)}`);
    }
  }
  assert.deepEqual(problems, []);
}

/** Whether each mistake is named, or is said to be one that the scene cannot tell from what is named. */
function namesAll(mistakes, { causes }) {
  const isNamed = ({ id }) =>
    causes.some((cause) => cause.id === id || new RegExp(`cannot tell it from .*${id}`).test(cause.message));
  return causes.length === mistakes.length && mistakes.every(isNamed);
}

/** Pairs that are no mistake, or one, which `diagnose` must then prefer. */
function combine(name, mistakes) {
  const ids = idsOf(mistakes);
  const within = (...group) => ids.every((id) => group.includes(id));
  if (name === 'motionVectors') return within('negated', 'negated-x', 'negated-y') || within('ndc-units', 'scaled');
  // Each of these is a straight line in depth or in its reciprocal, and so are any two.
  return within('reversed-z', 'ndc-depth', 'linear-depth', 'wrong-clip-planes', 'scaled');
}

for (const name of NAMES) {
  test(`${name}: right textures pass, and each mistake is named`, () =>
    sweep(
      name,
      (scene, seed) => [[], ...mistakesOf(name, scene, seed).map((mistake) => [mistake])],
      (mistakes, diagnosis) => diagnosis.pass === (mistakes.length === 0) && namesAll(mistakes, diagnosis),
    ));

  test(`${name}: pairs of mistakes are named`, () =>
    sweep(
      name,
      (scene, seed) => pairsOf(mistakesOf(name, scene, seed)).filter((_, i) => (i + seed) % SHARE === 0),
      (mistakes, diagnosis) =>
        namesAll(mistakes, diagnosis) || (combine(name, mistakes) && (diagnosis.pass || diagnosis.causes.length === 1)),
    ));

  test(`${name}: unknown faults get no cause`, () =>
    sweep(
      name,
      (scene, seed) => unknownFaults(name, scene, seed).flatMap((fault, i) => ((i + seed) % SHARE ? [] : [[fault]])),
      (_, { causes }) => causes.length === 0,
    ));
}
