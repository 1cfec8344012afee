// Runs the command and Node programs as a user would, in scratch folders.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = path.join(ROOT, 'dist/cli.js');
/** Debian's packages serve Debian's Python, which may not be the first on the PATH. */
export const PYTHON =
  process.env.CAMTEX_PYTHON ?? (fs.existsSync('/etc/debian_version') ? '/usr/bin/python3' : 'python3');

const scratchRoot = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'camtex-test-')));
const running = new Set();
after(() => {
  for (const child of running) child.kill();
  fs.rmSync(scratchRoot, { recursive: true, force: true, maxRetries: 5 });
});

/** A new folder that holds `files`: a map from a path to text, bytes, or an object to write as JSON. */
export function scratch(files = {}) {
  const folder = fs.mkdtempSync(path.join(scratchRoot, 'x'));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    fs.writeFileSync(path.join(folder, name), isRaw ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

/** Starts a program. `stdout` and `stderr` grow as it prints, and `ended` resolves to them with its status. */
export function start(command, args, { cwd, env } = {}) {
  // What the test runner and npm set for their own children would change what a nested one does.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(NODE_TEST_|npm_|INIT_CWD|FORCE_COLOR)/.test(name),
  );
  const child = spawn(command, args, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const program = { child, stdout: '', stderr: '' };
  running.add(child);
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      program[stream] += text;
    });
  }
  program.ended = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      running.delete(child);
      resolve({ status, signal, stdout: program.stdout, stderr: program.stderr });
    });
  });
  return program;
}

/** Runs a program that must succeed, and returns what it printed. */
export async function succeed(command, args, options) {
  const { status, stdout, stderr } = await start(command, args, options).ended;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** `camtex …` in a folder. The arguments are a list, or one string with spaces between. */
export function startCamtex(cwd, args, env) {
  return start(process.execPath, [CLI, ...(Array.isArray(args) ? args : args.split(' '))], { cwd, env });
}

export const camtex = (cwd, args, env) => startCamtex(cwd, args, env).ended;

export const camtexOk = (cwd, args) => succeed(process.execPath, [CLI, ...args.split(' ')], { cwd });

/** Waits for `check` to give something truthy, and returns that. */
export async function until(what, check) {
  for (const deadline = Date.now() + 300_000; Date.now() < deadline; await delay(50)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`gave up waiting for ${what}`);
}

/** The first http: address that a program prints. */
export function addressOf(program) {
  return until('an address', () => {
    if (program.child.exitCode !== null) throw new Error(`it ended early:\n${program.stdout}${program.stderr}`);
    return /http:\S+/.exec(program.stdout)?.[0];
  });
}

export const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));

/** The files below a folder, sorted, with forward slashes. */
export function filesIn(...parts) {
  const folder = path.join(...parts);
  const names = fs.readdirSync(folder, { recursive: true }).map((name) => name.replaceAll(path.sep, '/'));
  return names.filter((name) => fs.statSync(path.join(folder, name)).isFile()).sort();
}

/** A wall 10 units away that moves 1 along +X in a second: 0.04871393 of a 16:9 image. */
export const WALL = {
  width: 32,
  height: 18,
  frameRate: 1,
  cameras: [{ position: [0, 0, -10] }],
  objects: [{ name: 'wall', mesh: 'Quad', scale: 6, velocity: [1, 0, 0] }],
};

/** A .gltf of one triangle that covers the middle of WALL's view, and the buffer that it names. */
export function triangleModel(bufferUri) {
  const buffer = new Uint8Array(Float32Array.of(-3, -3, 0, 3, -3, 0, 0, 3, 0).buffer);
  const gltf = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    materials: [{ doubleSided: true }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [-3, -3, 0], max: [3, 3, 0] }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ uri: bufferUri, byteLength: 36 }],
  };
  return { gltf, buffer };
}
