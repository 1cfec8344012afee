// npm start [-- scene.json]: builds, then runs `camtex serve`.
import { pathToFileURL } from 'node:url';
import './build.mjs';
import { inRoot } from './lib/project.mjs';

if (!process.exitCode) {
  process.chdir(process.env.INIT_CWD ?? '.'); // npm moved to the root, but the user's path starts where they are
  process.argv.splice(2, 0, 'serve');
  await import(pathToFileURL(inRoot('dist/cli.js')).href);
}
