// The scheduler of `npm test`. If it lost a failure, every other test would pass with it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';

const SCHEDULER = new URL('../../tools/lib/jobs.mjs', import.meta.url).href;

const job = (name, source = '', rest = {}) => ({ name, args: ['-e', source], ...rest });

/** Runs jobs two at a time in a process of their own. `events` are its lines that say when each started and ended. */
function schedule(jobs) {
  const source = `
    import { report, runJobs } from ${JSON.stringify(SCHEDULER)};
    report(await runJobs(${JSON.stringify(jobs)}, 2));`;
  const result = spawnSync(process.execPath, ['--input-type=module', '-e', source], { encoding: 'utf8' });
  return { ...result, events: result.stdout.match(/(?<=^== )\S+ \w+/gm) };
}

test('a failure, by status or by signal, fails the run and stops only the jobs that need it', () => {
  const { status, stdout, stderr, events } = schedule([
    job('bad', 'console.error("the reason"); process.exit(3)'),
    job('killed', 'process.kill(process.pid, "SIGKILL")'),
    job('dependent', '', { needs: 'bad' }),
    job('good'),
  ]);
  assert.equal(status, 1);
  assert.match(stdout, /the reason\n== bad FAILED \(3\)/);
  assert.match(stderr, /Failed: bad, killed\.\nNot run: dependent\./);
  assert.ok(events.includes('good passed') && !events.includes('dependent started'));
});

test('no more jobs run at once than the limit', () => {
  const { status, events } = schedule([job('a'), job('b'), job('c')]);
  assert.equal(status, 0);
  assert.deepEqual(events.slice(0, 2), ['a started', 'b started']);
  assert.match(events[2], /passed/);
});

const WAYS_TO_WAIT = {
  'it needs': [{}, { needs: 'a' }],
  'has its lock': [{ lock: 'folder' }, { lock: 'folder' }],
  'runs alone': [{ alone: true }, {}],
};

for (const [why, [first, second]] of Object.entries(WAYS_TO_WAIT)) {
  test(`a job waits for one that ${why}`, () => {
    const { events } = schedule([job('a', '', first), job('b', '', second)]);
    assert.deepEqual(events, ['a started', 'a passed', 'b started', 'b passed']);
  });
}
