// npm test [-- PART ...]. A part is `lint`, `size`, a folder of tests/ (such as `unit`), or the start of a test's path.
// Options that start with `--` go to node:test, as in `npm test -- node --test-name-pattern=diff`.
import path from 'node:path';
import { buildC } from './lib/cmake.mjs';
import { LINTERS } from './lib/lint.mjs';
import { listFiles, main, run, runAll, ToolError } from './lib/project.mjs';
import { setUp } from './lib/setup.mjs';
import { checkSize } from './lib/size.mjs';

/** What some tests need beyond a build and Chromium. */
const SPECIAL_NEEDS = /** @type {const} */ ([
  ['firefox', 'firefox'],
  ['fuzz', 'fuzz'],
  ['node/drivers', 'firefox'],
  ['node/exports', 'readers'],
  ['package', 'git'],
]);

const args = process.argv.slice(2);
const options = args.filter((arg) => arg.startsWith('--'));
const parts = args.filter((arg) => !arg.startsWith('--')).map((arg) => arg.replace(/^(\.\/)?(tests\/)?/, ''));

/**
 * @param {string} name `lint`, `size` or a test's path
 * @param {string} part
 */
const matches = (name, part) => name === part || name.startsWith(`tests/${part}`);

/** @param {string} name */
const wanted = (name) => parts.length === 0 || parts.some((part) => matches(name, part));

/** @param {string[]} files */
function runUnits(files) {
  const names = files.map((file) => path.basename(file, '.c'));
  const folder = buildC('unit', names);
  /** @param {string} name */
  const runUnit = (name) => {
    console.log(`# ${name}`);
    run(process.execPath, [path.join(folder, `${name}.cjs`)]);
  };
  return runAll(Object.fromEntries(names.map((name) => [name, () => runUnit(name)])));
}

await main(async () => {
  const all = ['lint', 'size', ...listFiles('tests', /^tests\/unit\/[^/]+_test\.c$|\.test\.mjs$/)];
  const unknown = parts.find((part) => !all.some((name) => matches(name, part)));
  if (unknown !== undefined) throw new ToolError(`No test's path starts with tests/${unknown}.`);
  const units = all.filter((name) => wanted(name) && name.endsWith('.c'));
  const scripts = all.filter((name) => wanted(name) && name.endsWith('.mjs'));

  /** @type {Parameters<typeof setUp>} */
  const needs = ['build'];
  if (wanted('lint')) needs.push('lint');
  if (scripts.length > 0) needs.push('browser');
  for (const [part, need] of SPECIAL_NEEDS) if (scripts.some((file) => matches(file, part))) needs.push(need);
  setUp(...needs);
  if (scripts.length > 0 || wanted('size')) await (await import('./lib/dist.mjs')).buildDist();

  // One file at a time: each browser's software driver already uses every core.
  const nodeTest = ['--test', '--test-concurrency=1', '--test-reporter=spec', ...options, ...scripts];
  await runAll({
    ...(wanted('lint') && LINTERS),
    ...(units.length > 0 && { 'C units': () => runUnits(units) }),
    ...(wanted('size') && { size: checkSize }),
    ...(scripts.length > 0 && { tests: () => run(process.execPath, nodeTest) }),
  });
});
