// The C library inside a program that has its own `fail`, `sine`, cJSON and cgltf. The hosts link against the static
// libraries of the main build, so that camtex is not compiled again.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { buildC, moduleMode } from '../../tools/lib/cmake.mjs';
import { inRoot, run } from '../../tools/lib/project.mjs';

const HOST = inRoot('tests/package/c-host');
const work = fs.mkdtempSync(path.join(os.tmpdir(), 'camtex-host-'));
const ownLibraries = path.join(work, 'libraries');

/** Runs a program in the work folder, and gives its output. */
const tool = (program, ...args) => run(program, args, { cwd: work, quiet: true });

let build;
const built = (name) => path.join(build, `lib${name}.a`);

/** The folder in which the main build found a library's header. */
function libraryFolder(header) {
  const commands = JSON.parse(fs.readFileSync(path.join(build, 'compile_commands.json'), 'utf8'));
  const { command } = commands.find(({ command }) => command.includes('camtex.dir'));
  const folders = [...command.matchAll(/-isystem (?:"([^"]+)"|(\S+))/g)].map(([, quoted, bare]) => quoted ?? bare);
  return folders.find((folder) => fs.existsSync(path.join(folder, header)));
}

/** Compiles the host and its libraries into the folder `kind`, and puts the libraries in an archive too. */
function compileHost(kind, ...flags) {
  fs.mkdirSync(path.join(work, kind));
  const options = ['-c', ...flags, `-I${inRoot('src')}`, `-I${ownLibraries}`, '-DCJSON_NESTING_LIMIT=200'];
  for (const source of [`${HOST}/host.c`, `${HOST}/cgltf.c`, `${ownLibraries}/cJSON.c`]) {
    tool('emcc', ...options, source, '-o', `${kind}/${path.basename(source, '.c')}.o`);
  }
  tool('emar', 'rcs', `${kind}/libown.a`, `${kind}/cJSON.o`, `${kind}/cgltf.o`);
}

before(() => {
  build = buildC(moduleMode, ['camtex', 'camtex_cjson', 'camtex_cgltf']);
  fs.mkdirSync(ownLibraries);
  for (const file of ['cJSON.c', 'cJSON.h', 'cgltf.h']) {
    fs.copyFileSync(path.join(libraryFolder(file), file), path.join(ownLibraries, file));
  }
  compileHost('plain');
  compileHost('lto', '-flto');
});

after(() => fs.rmSync(work, { recursive: true, force: true }));

/** The inputs of the link, in order. With its libraries last of all, the host gets camtex's copies, which also works. */
const ARRANGEMENTS = [
  { title: 'in its program', inputs: (own, camtex, copies) => [...own.objects, camtex, ...copies], usesOwn: true },
  { title: 'before camtex', inputs: (own, camtex, copies) => [own.archive, camtex, ...copies], usesOwn: true },
  { title: 'after camtex', inputs: (own, camtex, copies) => [camtex, own.archive, ...copies], usesOwn: true },
  { title: "after camtex's copies", inputs: (own, camtex, copies) => [camtex, ...copies, own.archive], usesOwn: false },
];

for (const kind of ['plain', 'lto']) {
  for (const { title, inputs, usesOwn } of ARRANGEMENTS) {
    test(`a host with its cJSON and cgltf ${title} links and loads, ${kind === 'lto' ? 'with' : 'without'} LTO`, () => {
      const own = { objects: [`${kind}/cJSON.o`, `${kind}/cgltf.o`], archive: `${kind}/libown.a` };
      const files = inputs(own, built('camtex'), [built('camtex_cjson'), built('camtex_cgltf')]);
      const settings = ['-sMAX_WEBGL_VERSION=2', '-sSINGLE_FILE=1', '-sEXIT_RUNTIME=1', '-sTOTAL_STACK=1MB'];
      tool('emcc', `${kind}/host.o`, ...files, ...settings, '-o', 'host.cjs');

      assert.deepEqual(tool(process.execPath, 'host.cjs').trim().split('\n'), [
        'scene: ok',
        'model: ok',
        'mistake: Unknown mesh "Spere". Did you mean "Sphere"?',
        `own cJSON: ${usesOwn ? 'yes' : 'no'}`,
        'hooks kept: yes',
        'live blocks: 0',
        'meshes: 1',
        'sine: 1',
      ]);
    });
  }
}

test("CMake takes a host's own cJSON and cgltf, and links camtex's copies last", () => {
  const folders = [`-DCAMTEX_CGLM_DIR=${libraryFolder('cglm/cglm.h')}`, `-DHOST_LIBRARIES=${ownLibraries}`];
  tool('emcmake', 'cmake', '-S', HOST, '-B', 'cmake', '-G', 'Ninja', ...folders);
  const commands = tool('ninja', '-C', 'cmake', '-t', 'commands', 'host').trim().split('\n');

  const ours = commands.filter((command) => /camtex(_cjson|_cgltf)?\.dir.* -c /.test(command));
  assert.ok(ours.length > 2);
  for (const command of ours) {
    assert.ok(command.includes(ownLibraries), command);
    assert.doesNotMatch(command, /-D(CJSON|CGLTF|strtod)/);
  }
  const archives = commands.at(-1).match(/lib\w+\.a/g);
  assert.deepEqual(archives, ['libcamtex.a', 'libown.a', 'libcamtex_cjson.a', 'libcamtex_cgltf.a']);
});

/** The names that llvm-nm lists for camtex's own objects. */
function symbols(...options) {
  const lines = tool('emnm', ...options, built('camtex')).split('\n');
  return lines.map((line) => /\s[A-Za-z] (\S+)$/.exec(line)?.[1]).filter(Boolean);
}

test('every external symbol of the library starts with camtex_', () => {
  const defined = symbols('--extern-only', '--defined-only');
  assert.ok(defined.includes('camtex_load_begin'));
  // Emscripten keeps the JavaScript of an EM_JS function under its name with a prefix.
  const bare = defined.filter((name) => !name.replace(/^__em_js_(ref)?_/, '').startsWith('camtex_'));
  assert.deepEqual(bare, []);
});

test("the library leaves cJSON's hooks alone", () => {
  const used = symbols('--undefined-only');
  assert.ok(used.includes('cJSON_Delete'));
  assert.ok(!used.includes('cJSON_InitHooks'));
});
