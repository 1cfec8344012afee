// Turns the parts of the test suite that were asked for into jobs, and runs them.
//
// Every check has a name: `lint/` and a linter, `size`, or a test file's path below tests/. A part is the start of a name.
import path from 'node:path';
import { configure, moduleMode } from './cmake.mjs';
import { report, runJobs } from './jobs.mjs';
import { LINTERS } from './lint.mjs';
import { inRoot, listFiles, ToolError, writeIfChanged } from './project.mjs';
import { setUp } from './setup.mjs';

/** @typedef {import('./jobs.mjs').Job} Job */

/** What some checks need installed, beyond the compiler. The other JavaScript tests need only Chromium. */
const SPECIAL_NEEDS = /** @type {const} */ ([
  ['lint', 'lint'],
  ['firefox', 'firefox'],
  ['fuzz', 'fuzz'],
  ['node/drivers', 'firefox'],
  ['node/exports', 'readers'],
  ['package', 'git'],
  ['shaderlab/differential', 'glslang'],
]);

/** The JavaScript tests that use neither dist/ nor a browser. */
const STANDALONE = /^(unit|fuzz|reference)\//;

/** The checks that read the settings of the unit tests' build. */
const USES_UNIT_FOLDER = /^(lint\/clang-tidy|fuzz\/|package\/cgltf-version|unit\/.*\.c$)/;

/** The jobs that run a build in one of the checkout's own folders, as `npm start` does. Those of one folder take turns. */
const BUILDS_IN = {
  module: /^(node\/(models|serve)|package\/(installed|c-host))\./,
  unit: /^(unit\/build$|package\/cgltf-version\.)/,
};

/** @param {string} name */
const lockOf = (name) => Object.entries(BUILDS_IN).find(([, pattern]) => pattern.test(name))?.[0];

/**
 * The files of a group run in one process, where their suites share browsers and compiled programs: see
 * tests/support/suites.mjs. A file may join a group if it declares all its tests with `describeTiers`.
 */
const GROUPS = {
  'browser/frames':
    /^browser\/(cameras|color|fast-paths|inspect|large-and-far|motion|odd|outputs|projections|random|rules|values)\./,
  'effects/all': /^effects\//,
  'shaderlab/all': /^shaderlab\//,
};

/** The ray caster makes many short-lived arrays. A larger young generation spares most of the collections. */
const ROOMY_HEAP = '--max-semi-space-size=64';

/** The builds start first, because others wait for them. Then come the longest jobs, so that none is left for last. */
const START_ORDER = [
  'build',
  'unit/build',
  'lint',
  'browser/frames',
  'package',
  'firefox',
  'gltf',
  'fuzz',
  'effects',
  'shaderlab',
  'browser',
  'elements',
  'node',
];

/** @type {(name: string, part: string) => boolean} */
const isInPart = (name, part) => name.startsWith(part);

/** @param {string[]} parts none means all */
function selectChecks(parts) {
  const files = listFiles('tests', /^tests\/unit\/[^/]+_test\.c$|\.test\.mjs$/);
  const all = [
    ...Object.keys(LINTERS).map((linter) => `lint/${linter}`),
    'size',
    ...files.map((file) => file.slice('tests/'.length)),
  ];
  const unknown = parts.find((part) => !all.some((name) => isInPart(name, part)));
  if (unknown !== undefined) throw new ToolError(`No test's path starts with tests/${unknown}.`);
  return all.filter((name) => parts.length === 0 || parts.some((part) => isInPart(name, part)));
}

/** @param {string[]} checks */
function prepare(checks) {
  /** @type {Parameters<typeof setUp>} */
  const purposes = ['build'];
  if (checks.some((name) => name.endsWith('.mjs') && !STANDALONE.test(name))) purposes.push('browser');
  for (const [part, purpose] of SPECIAL_NEEDS) {
    if (checks.some((name) => isInPart(name, part))) purposes.push(purpose);
  }
  setUp(...purposes);

  // Done here once, since several jobs would otherwise race to do it.
  if (checks.some((name) => USES_UNIT_FOLDER.test(name))) configure('unit');
}

/**
 * @param {string[]} sources such as `unit/pose_test.c`
 * @returns {Job[]}
 */
function unitJobs(sources) {
  if (sources.length === 0) return [];
  const programs = sources.map((source) => path.basename(source, '.c'));
  return [
    { name: 'unit/build', args: ['tools/build-units.mjs', ...programs], lock: lockOf('unit/build') },
    ...programs.map((program) => ({
      name: `unit/${program}`,
      args: ['tools/run-unit.mjs', program],
      needs: 'unit/build',
    })),
  ];
}

/**
 * node:test gives each file a process, so a group becomes one file that imports its members.
 * @param {string} group
 * @param {string[]} members
 */
function writeGroupFile(group, members) {
  const file = `build/test-groups/${group.replace('/', '-')}.mjs`;
  writeIfChanged(inRoot(file), members.map((member) => `import '../../tests/${member}';\n`).join(''));
  return file;
}

/**
 * @param {string[]} scripts such as `node/diff.test.mjs`
 * @param {string[]} options for node:test
 * @returns {Job[]}
 */
function scriptJobs(scripts, options) {
  /** @type {(name: string, file: string) => Job} */
  const jobFor = (name, file) => ({
    name,
    args: [ROOMY_HEAP, '--test', '--test-reporter=spec', ...options, file],
    needs: STANDALONE.test(name) ? undefined : 'build',
    lock: lockOf(name),
    // `npm pack` always makes the release build, which would replace a dev build under the other tests.
    alone: moduleMode === 'dev' && isInPart(name, 'package/installed'),
  });

  const jobs = [];
  for (const [group, pattern] of Object.entries(GROUPS)) {
    const members = scripts.filter((script) => pattern.test(script));
    if (members.length > 0) jobs.push(jobFor(group, writeGroupFile(group, members)));
  }
  const ungrouped = scripts.filter((script) => !Object.values(GROUPS).some((pattern) => pattern.test(script)));
  return [...jobs, ...ungrouped.map((script) => jobFor(script, `tests/${script}`))];
}

/** @param {Job} job */
function startRank({ name }) {
  const rank = START_ORDER.findIndex((part) => isInPart(name, part));
  return rank === -1 ? START_ORDER.length : rank;
}

/**
 * Sets up, builds and checks. Throws if anything fails.
 * @param {string[]} parts none means all
 * @param {string[]} [options] for node:test
 */
export async function runSuite(parts, options = []) {
  const checks = selectChecks(parts);
  prepare(checks);

  const linters = checks.filter((name) => isInPart(name, 'lint/'));
  const units = checks.filter((name) => name.endsWith('.c'));
  const scripts = checks.filter((name) => name.endsWith('.mjs'));
  /** @type {Job[]} */
  const jobs = [
    ...linters.map((name) => ({ name, args: ['tools/lint.mjs', path.basename(name)] })),
    ...unitJobs(units),
    ...scriptJobs(scripts, options),
  ];
  if (checks.includes('size')) jobs.push({ name: 'size', args: ['tools/size.mjs'], needs: 'build' });
  if (jobs.some((job) => job.needs === 'build')) jobs.push({ name: 'build', args: ['tools/build.mjs'] });

  report(await runJobs(jobs.sort((a, b) => startRank(a) - startRank(b))));
}
