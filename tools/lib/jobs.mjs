// Runs Node programs side by side, one for each core, and reports how long each took.
import { spawn } from 'node:child_process';
import os from 'node:os';
import { root, ToolError } from './project.mjs';

/**
 * @typedef {object} Job
 * @property {string} name its part, such as `browser`, and perhaps a slash and more
 * @property {string[]} args for `node`
 * @property {string} [needs] the name of a job that must pass first
 * @property {string} [lock] jobs with the same lock do not run together
 * @property {boolean} [alone] no other job runs beside this one
 *
 * @typedef {{ outcome: 'passed' | 'failed' | 'not run', seconds: number }} Result
 */

/** More jobs than this would mostly compete, since a browser or a compiler uses several cores by itself. */
const MAX_DEFAULT_JOBS = 4;

function jobLimit() {
  const asked = process.env.CAMTEX_JOBS;
  if (!asked) return Math.min(os.availableParallelism(), MAX_DEFAULT_JOBS);
  if (!/^[1-9]\d*$/.test(asked)) throw new ToolError(`CAMTEX_JOBS is a whole number from 1 up, not "${asked}".`);
  return Number(asked);
}

/**
 * Unless the job is `live`, its output is held back until it ends, so that it does not mix with another's.
 * @param {Job} job
 * @param {boolean} live
 * @returns {Promise<Result>}
 */
async function runJob({ name, args }, live) {
  console.log(`== ${name} started`);
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd: root, stdio: live ? 'inherit' : ['ignore', 'pipe', 'pipe'] });
  /** @type {Buffer[]} */
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => output.push(chunk));
  const ending = await new Promise((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('close', (status, signal) => resolve(signal ?? status));
  });

  const seconds = (performance.now() - start) / 1000;
  const verdict = ending === 0 ? 'passed' : `FAILED (${ending})`;
  console.log(`${Buffer.concat(output)}== ${name} ${verdict} in ${seconds.toFixed(1)} s`);
  return { outcome: ending === 0 ? 'passed' : 'failed', seconds };
}

/**
 * Starts the jobs in the order given, each as soon as it may. A failure stops only the jobs that need the failed one.
 * @param {Job[]} jobs
 * @param {number} [limit] how many run at once
 * @returns {Promise<Map<string, Result>>} by name
 */
export async function runJobs(jobs, limit = jobLimit()) {
  const waiting = new Set(jobs);
  /** @type {Map<Job, Promise<void>>} */
  const running = new Map();
  /** @type {Map<string, Result>} */
  const results = new Map(jobs.map(({ name }) => [name, { outcome: 'not run', seconds: 0 }]));

  /** @type {(job: Job) => boolean} */
  const isReady = (job) => !job.needs || results.get(job.needs)?.outcome === 'passed';
  /** @type {(a: Job, b: Job) => boolean} */
  const conflict = (a, b) => Boolean(a.alone || b.alone || (a.lock && a.lock === b.lock));

  /** @param {Job} job */
  async function start(job) {
    waiting.delete(job);
    const hasNoCompany = limit === 1 || (running.size === 0 && ![...waiting].some(isReady));
    results.set(job.name, await runJob(job, hasNoCompany));
    running.delete(job);
  }

  for (;;) {
    for (const job of waiting) {
      const fits = running.size < limit && ![...running.keys()].some((other) => conflict(job, other));
      if (fits && isReady(job)) running.set(job, start(job));
    }
    if (running.size === 0) return results;
    await Promise.race(running.values());
  }
}

/** @param {number} seconds */
function asMinutes(seconds) {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

/**
 * Prints the time of each part, and throws unless every job passed.
 * @param {Map<string, Result>} results
 */
export function report(results) {
  /** @type {Map<string, number>} */
  const secondsByPart = new Map();
  for (const [name, { seconds }] of results) {
    const [part] = name.split('/');
    secondsByPart.set(part, (secondsByPart.get(part) ?? 0) + seconds);
  }
  console.log('\nMinutes for each part. Parts run side by side, so they may add up to more than the whole.');
  for (const [part, seconds] of [...secondsByPart, /** @type {const} */ (['the whole', process.uptime()])]) {
    console.log(`  ${part.padEnd(12)}${asMinutes(seconds).padStart(6)}`);
  }

  /** @param {Result['outcome']} outcome */
  const namesWith = (outcome) => [...results.keys()].filter((name) => results.get(name)?.outcome === outcome);
  const [failed, notRun] = [namesWith('failed'), namesWith('not run')];
  if (failed.length + notRun.length > 0) {
    const skipped = notRun.length > 0 ? `\nNot run: ${notRun.join(', ')}.` : '';
    throw new ToolError(`Failed: ${failed.join(', ')}.${skipped}`);
  }
  console.log(`Everything passed (${results.size} jobs).`);
}
