#!/usr/bin/env node
/** The `camtex` command. */
import { version } from '../../package.json';
import { CamtexError } from '../core/error.js';
import { type Command, helpFor, printable, readArguments, UsageError } from './command.js';
import { diff } from './diff.js';
import { render } from './render.js';
import { serve } from './serve.js';
import { validate } from './validate.js';

const COMMANDS = new Map<string, Command>(Object.entries({ serve, render, validate, diff }));

const HELP = `camtex renders a camera's Depth, DepthNormals and MotionVectors textures for a JSON scene.

Usage: camtex <command> [options]

Commands:
${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`).join('\n')}

Run "camtex <command> --help" for its options, or "camtex --version".

Exit status: 0 success; 1 a bad scene or a difference; 2 a wrong call or no usable browser.`;

function show(text: string): number {
  console.log(text);
  return 0;
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === '--version' || name === '-v') return show(version);
  if (name === 'help' && COMMANDS.has(args[0])) return main([args[0], '--help']);
  if (['help', '--help', '-h'].includes(name)) return show(HELP);
  const command = COMMANDS.get(name);
  if (!command) {
    console.error(name === undefined ? HELP : printable(`camtex: There is no command "${name}".\n\n${HELP}`));
    return 2;
  }
  if (args.includes('--help') || args.includes('-h')) return show(helpFor(command));
  try {
    const { operands, values } = readArguments(command, args);
    return await command.run(operands, values);
  } catch (error) {
    // Each command reports a bad scene itself, so what arrives here is about the call or the machine.
    if (error instanceof UsageError) {
      console.error(printable(`camtex ${name}: ${error.message}\nRun "camtex ${name} --help" for its usage.`));
    } else {
      console.error(error instanceof CamtexError ? printable(`camtex ${name}: ${error.message}`) : error);
    }
    return 2;
  }
}

// A reader that stops early, as `head` does, is no failure of ours.
process.stdout.on('error', () => {});
process.exitCode = await main(process.argv.slice(2));
