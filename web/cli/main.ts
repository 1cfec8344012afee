#!/usr/bin/env node
/** The `camtex` command. It picks a subcommand, and turns its result or its error into an exit status. */
import { version } from '../../package.json';
import { CamtexError } from '../core/error.js';
import { readArguments } from './arguments.js';
import { type Command, EXIT_CANNOT_RUN, EXIT_SUCCESS, helpFor, UsageError } from './command.js';
import { diff } from './diff.js';
import { printError } from './print.js';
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
  return EXIT_SUCCESS;
}

/** Each command reports a bad scene itself, so what arrives here is about the call, the machine, or a fault of ours. */
function reportFailure(commandName: string, error: unknown): void {
  if (error instanceof UsageError) {
    printError(`camtex ${commandName}: ${error.message}\nRun "camtex ${commandName} --help" for its usage.`);
  } else if (error instanceof CamtexError) {
    printError(`camtex ${commandName}: ${error.message}`);
  } else {
    console.error(error); // with its stack
  }
}

/** Resolves to the exit status. */
async function main([name, ...args]: string[]): Promise<number> {
  if (name === '--version' || name === '-v') return show(version);
  if (name === 'help' && COMMANDS.has(args[0])) return main([args[0], '--help']);
  if (['help', '--help', '-h'].includes(name)) return show(HELP);

  const command = COMMANDS.get(name);
  if (!command) {
    printError(name === undefined ? HELP : `camtex: There is no command "${name}".\n\n${HELP}`);
    return EXIT_CANNOT_RUN;
  }
  if (args.includes('--help') || args.includes('-h')) return show(helpFor(command));

  try {
    const { operands, values } = readArguments(command, args);
    return await command.run(operands, values);
  } catch (error) {
    reportFailure(name, error);
    return EXIT_CANNOT_RUN;
  }
}

// A reader that stops early, as `head` does, is no failure of ours.
process.stdout.on('error', () => {});
process.exitCode = await main(process.argv.slice(2));
