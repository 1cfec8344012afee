// What is left once a program that uses camtex/node has ended. Reads /proc, so it runs on Linux only.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { filesIn, ROOT, readJson, scratch, start, startCamtex, until, WALL } from './support.mjs';

function readProc(pid, name) {
  try {
    return fs.readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return ''; // it has just ended
  }
}

/** The command lines that name `folder`. Each process of a browser names its profile, which is in TMPDIR. */
function processesUsing(folder) {
  const pids = fs.readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  return pids.map((pid) => readProc(pid, 'cmdline')).filter((line) => line.includes(folder));
}

/** The local addresses of a process's listening TCP sockets, in the kernel's hexadecimal. */
function listeningAddresses(pid) {
  const links = fs.readdirSync(`/proc/${pid}/fd`).map((fd) => fs.readlinkSync(`/proc/${pid}/fd/${fd}`));
  const rows = ['tcp', 'tcp6'].flatMap((table) => readProc(pid, `net/${table}`).split('\n'));
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter((fields) => fields[3] === '0A' && links.includes(`socket:[${fields[9]}]`))
    .map((fields) => fields[1].split(':'));
}

/** Starts a program with a renderer in `renderer`, and a temporary folder of its own. */
function startProgram(body) {
  const temporary = scratch();
  const source = `
    import { createRenderer } from 'camtex/node';
    const renderer = await createRenderer();
    await renderer.load(${JSON.stringify(WALL)});
    const idle = () => { console.log('ready'); setInterval(() => {}, 1000); };
    ${body}`;
  const program = start(process.execPath, ['--input-type=module', '-e', source], {
    cwd: ROOT,
    env: { TMPDIR: temporary },
  });
  return { program, temporary, ready: () => until('the program', () => program.stdout.includes('ready')) };
}

async function assertNothingLeft(temporary) {
  await until('the browser to end', () => processesUsing(temporary).length === 0);
  assert.deepEqual(fs.readdirSync(temporary), []);
}

describe('processes', { skip: process.platform !== 'linux' && 'needs /proc' }, () => {
  test('a program that never disposes ends by itself, and takes its browser with it', async () => {
    const { program, temporary } = startProgram(
      "await renderer.render(); console.log((await renderer.read('depth')).width);",
    );
    assert.deepEqual(await program.ended, { status: 0, signal: null, stdout: '32\n', stderr: '' });
    await assertNothingLeft(temporary);
  });

  test('renderers share one browser, at once and one after another', async () => {
    const { program, temporary, ready } = startProgram(`
      const { subscribe } = await import('node:diagnostics_channel');
      subscribe('child_process', () => console.log('another browser'));
      await renderer.dispose();
      await Promise.all([createRenderer(), createRenderer({ webgl: 1 })]);
      idle();`);
    await ready();
    assert.equal(program.stdout, 'ready\n');
    assert.equal(
      processesUsing(temporary).filter((line) => line.includes('--remote-debugging-pipe') && !line.includes('--type='))
        .length,
      1,
    );
    program.child.kill();
    await program.ended;
  });

  test('it listens on loopback only, and gives out only the product', async () => {
    const { program, ready } = startProgram('idle();');
    await ready();
    const addresses = listeningAddresses(program.child.pid);
    assert.deepEqual(
      addresses.map(([host]) => host),
      ['0100007F'],
    );
    const status = async (file) =>
      (await fetch(`http://127.0.0.1:${Number.parseInt(addresses[0][1], 16)}${file}`)).status;
    assert.equal(await status('/camtex.js'), 200);
    for (const file of ['/package.json', '/cli.js', '/..%2fpackage.json', `${ROOT}package.json`]) {
      assert.equal(await status(file), 404, file);
    }
    program.child.kill();
    await program.ended;
  });

  for (const signal of ['SIGINT', 'SIGTERM']) {
    test(`${signal} ends the program as it would have, and the browser`, async () => {
      const { program, temporary, ready } = startProgram("console.log('ready'); for (;;) await renderer.render();");
      await ready();
      assert.ok(processesUsing(temporary).length > 0);
      program.child.kill(signal);
      assert.deepEqual(await program.ended, { status: null, signal, stdout: 'ready\n', stderr: '' });
      await assertNothingLeft(temporary);
    });
  }

  test('even SIGKILL leaves no browser', async () => {
    const { program, temporary, ready } = startProgram('idle();');
    await ready();
    assert.ok(processesUsing(temporary).length > 0);
    program.child.kill('SIGKILL');
    await until('the browser to end', () => processesUsing(temporary).length === 0);
  });

  test("a program's own Ctrl-C handler stays in charge", async () => {
    const { program, temporary, ready } = startProgram(`
      process.once('SIGINT', async () => { console.log((await renderer.describe()).width); process.exit(7); });
      idle();`);
    await ready();
    program.child.kill('SIGINT');
    const { status, stdout } = await program.ended;
    assert.deepEqual([status, stdout], [7, 'ready\n32\n']);
    await until('the browser to end', () => processesUsing(temporary).length === 0);
  });

  test('Ctrl-C in a sequence leaves whole frames and nothing else', async () => {
    const [folder, temporary] = [scratch({ 's.json': WALL }), scratch()];
    const program = startCamtex(folder, 'render s.json --out out --frames 0:100000 --format npy', {
      TMPDIR: temporary,
    });
    await until('three frames', () => fs.existsSync(path.join(folder, 'out/000002/frame.json')));
    program.child.kill('SIGINT');
    const { signal, stderr } = await program.ended;
    assert.deepEqual([signal, stderr], ['SIGINT', '']);
    await assertNothingLeft(temporary);
    for (const frame of fs.readdirSync(path.join(folder, 'out'))) {
      const listed = Object.keys(readJson(folder, 'out', frame, 'frame.json').files);
      assert.deepEqual(filesIn(folder, 'out', frame), [...listed, 'frame.json'].sort());
    }
  });
});
