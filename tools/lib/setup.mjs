// Installs what a bare clone lacks: system packages on Debian and Ubuntu, and npm packages everywhere.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { digest, inRoot, isOnPath, run, showsProgress, ToolError, writeIfChanged } from './project.mjs';

/**
 * A program or library: its name for the user, the Debian packages that provide it, and whether it is there.
 * @typedef {{ name: string, packages: string[], present: () => boolean }} Need
 */

export const isDebian = fs.existsSync('/etc/debian_version') && isOnPath('apt-get');

/**
 * @param {string} name
 * @param {string} packages Debian's, with spaces between
 * @param {...string} commands any one of which will do
 * @returns {Need}
 */
const command = (name, packages, ...commands) => ({
  name,
  packages: packages.split(' '),
  present: () => commands.some(isOnPath),
});

/**
 * Something with no command to look for, so that only Debian's records can tell whether it is there.
 * @param {string} name
 * @param {string} debianPackage
 * @returns {Need}
 */
const library = (name, debianPackage) => ({
  name,
  packages: [debianPackage],
  present: () =>
    !isDebian || /^Status: install ok installed/m.test(spawnSync('dpkg', ['-s', debianPackage]).stdout.toString()),
});

/**
 * What each purpose needs.
 * @type {Record<string, Need[]>}
 */
const NEEDS = {
  build: [
    command('Emscripten 3.1.6 or later', 'emscripten', 'emcc'),
    command('CMake 3.21 or later', 'cmake', 'cmake'),
    command('Ninja', 'ninja-build', 'ninja'),
    library('dpkg-source, to unpack the C libraries', 'dpkg-dev'),
  ],
  lint: [command('clang-format', 'clang-format', 'clang-format'), command('clang-tidy', 'clang-tidy', 'clang-tidy')],
  browser: [
    {
      name: 'Chromium or Chrome',
      packages: ['chromium'],
      // macOS and Windows keep browsers off the PATH; there camtex/node looks for one, and says so if it finds none.
      present: () =>
        process.platform !== 'linux' ||
        Boolean(process.env.CAMTEX_BROWSER) ||
        ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'].some(isOnPath),
    },
  ],
  firefox: [
    command('Firefox', 'firefox-esr', 'firefox-esr', 'firefox'),
    command('Xvfb', 'xvfb', 'Xvfb'),
    library("Mesa's software driver", 'libgl1-mesa-dri'),
    library('libGL', 'libgl1'),
    library('libEGL', 'libegl1'),
  ],
  readers: [library('NumPy and OpenCV for Python, which read the exports back', 'python3-opencv')],
  glslang: [
    command('glslang', 'glslang-tools', 'glslangValidator'),
    command('SPIRV-Cross', 'spirv-cross', 'spirv-cross'),
  ],
  git: [command('git', 'git', 'git')],
  fuzz: [command('clang', 'clang', 'clang'), library('libFuzzer', 'libclang-rt-dev')],
};

/** @param {string[]} purposes */
function installSystemPackages(purposes) {
  const missing = [...new Set(purposes)].flatMap((purpose) => NEEDS[purpose]).filter((need) => !need.present());
  if (missing.length === 0) return;
  const names = missing.map((need) => need.name).join('; ');
  if (!isDebian) throw new ToolError(`Please install, and put on the PATH: ${names}.`);

  const packages = missing.flatMap((need) => need.packages);
  const sudo = process.getuid?.() === 0 ? [] : ['sudo'];
  if (sudo.length > 0 && !isOnPath('sudo')) {
    throw new ToolError(
      `Missing: ${names}.\nThere is no sudo here. As root, run: apt-get install ${packages.join(' ')}`,
    );
  }
  console.log(`Missing: ${names}.\nInstalling with ${[...sudo, 'apt-get'].join(' ')}: ${packages.join(' ')}`);
  const [program, ...apt] = [...sudo, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get'];
  // One unreachable repository fails the update; the install then says whether that mattered.
  spawnSync(program, [...apt, 'update']);
  const install = ['-o', 'DPkg::Lock::Timeout=300', '-o', 'Acquire::Retries=3', 'install', '-y'];
  run(program, [...apt, ...install, '--no-install-recommends', ...packages], { quiet: !showsProgress });
}

/** Does nothing if package-lock.json is as it was at the last install. */
function installNpmPackages() {
  const stamp = inRoot('node_modules', '.camtex-lock');
  const lock = digest(fs.readFileSync(inRoot('package-lock.json')));
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === lock) return;
  console.log('Installing the npm packages of package-lock.json');
  // An outer npm command, such as `npm pack --dry-run`, passes its settings on to this one. These options undo them.
  const inPlace = ['--no-save', '--no-global', '--no-dry-run', '--include=dev'];
  run('npm', ['install', ...inPlace, '--ignore-scripts', '--prefer-offline', '--no-audit'], { quiet: !showsProgress });
  writeIfChanged(stamp, lock);
}

/** @param {...('build' | 'lint' | 'browser' | 'firefox' | 'readers' | 'glslang' | 'git' | 'fuzz')} purposes */
export function setUp(...purposes) {
  installSystemPackages(purposes);
  installNpmPackages();
}
