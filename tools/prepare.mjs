// npm runs this before it packs, and when it installs camtex from git. A package always holds the release build.
import path from 'node:path';
import { root } from './lib/project.mjs';

// npm also runs it after a plain `npm install` in a checkout, which should not install a compiler.
const { npm_command: command, INIT_CWD: startedIn = root } = process.env;
const insideCheckout = (path.resolve(startedIn) + path.sep).startsWith(root);
if (!(insideCheckout && (command === 'install' || command === 'ci'))) {
  delete process.env.CAMTEX_DEV;
  await import('./build.mjs');
}
