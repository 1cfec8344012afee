// Paths, files and child processes, as every tool needs them. Uses nothing from npm: set-up runs before that exists.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Holds what checkouts can share: the C libraries and clang-tidy's verdicts. */
export const cacheFolder = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'camtex');

/** Whether a tool can redraw one line of progress. Elsewhere it would print a line for each step, so it runs quietly. */
export const showsProgress = Boolean(process.stdout.isTTY) && process.env.TERM !== 'dumb';

/** A failure whose message says it all, so that no stack is printed. */
export class ToolError extends Error {}

/** @param {...string} parts */
export const inRoot = (...parts) => path.join(root, ...parts);

/**
 * The SHA-256 of all the parts, in hexadecimal.
 * @param {...(string | Uint8Array)} parts
 */
export const digest = (...parts) => parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');

/**
 * The files below `folder` that match, sorted, as paths from the root with forward slashes.
 * @param {string} folder
 * @param {RegExp} [pattern]
 * @returns {string[]}
 */
export function listFiles(folder, pattern = /./) {
  if (!fs.existsSync(inRoot(folder))) return [];
  return fs
    .readdirSync(inRoot(folder), { withFileTypes: true })
    .filter((entry) => entry.name !== 'node_modules')
    .flatMap((entry) => {
      const file = `${folder}/${entry.name}`;
      if (entry.isDirectory()) return listFiles(file, pattern);
      return pattern.test(file) ? [file] : [];
    })
    .sort();
}

/**
 * Leaves an unchanged file alone, so that what depends on it is not built again.
 * @param {string} file
 * @param {string | Uint8Array} content
 */
export function writeIfChanged(file, content) {
  if (fs.existsSync(file) && fs.readFileSync(file).equals(Buffer.from(content))) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

/** @param {string} name */
export function isOnPath(name) {
  const endings = process.platform === 'win32' ? ['.exe', '.bat', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.some((folder) => endings.some((ending) => fs.existsSync(path.join(folder, name + ending))));
}

/**
 * Runs a command in the root and throws if it fails. With `quiet`, its output is returned, and shown only on failure.
 * @param {string} command
 * @param {string[]} args
 * @param {{ cwd?: string, quiet?: boolean }} [options]
 */
export function run(command, args, { cwd = root, quiet = false } = {}) {
  // Emscripten's commands and npm are batch files on Windows, which only a shell can start.
  const shell = process.platform === 'win32' && /^(em|npm)/.test(command);
  const result = spawnSync(command, shell ? args.map((arg) => `"${arg}"`) : args, {
    cwd,
    shell,
    stdio: quiet ? 'pipe' : 'inherit',
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (result.error) throw new ToolError(`Cannot run ${command}: ${result.error.message}`);
  if (result.status !== 0) {
    if (quiet) process.stderr.write(result.stdout + result.stderr);
    const name = path.basename(command === process.execPath ? args[0] : command);
    throw new ToolError(`${name} failed (${result.signal ?? `status ${result.status}`}).`);
  }
  return result.stdout ?? '';
}

/**
 * Runs a script of an installed npm package, such as `typescript/bin/tsc`.
 * @param {string} script
 * @param {string[]} args
 */
export const runPackage = (script, args) => run(process.execPath, [inRoot('node_modules', script), ...args]);

/**
 * Runs every step, also after one fails, so that one run shows all that is wrong.
 * @param {Record<string, () => unknown>} steps
 */
export async function runAll(steps) {
  const failed = [];
  for (const [name, step] of Object.entries(steps)) {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof ToolError)) throw error;
      console.error(error.message);
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new ToolError(`Failed: ${failed.join(', ')}.`);
}

/**
 * Runs a tool. If it throws, prints why and sets the exit status.
 * @param {() => unknown} tool
 */
export async function main(tool) {
  try {
    await tool();
  } catch (error) {
    console.error(error instanceof ToolError ? error.message : error);
    process.exitCode = 1;
  }
}
