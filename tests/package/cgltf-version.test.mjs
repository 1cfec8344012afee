// A program that has its own cgltf gives camtex that copy. One of another version must be refused, and never misread.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';
import { buildC, moduleMode } from '../../tools/lib/cmake.mjs';
import { inRoot, run } from '../../tools/lib/project.mjs';

const HOST = String.raw`
#define CGLTF_IMPLEMENTATION
#include "cgltf.h"
#include <camtex.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  const char *model = "{\"asset\": {\"version\": \"2.0\"}, \"nodes\": [{}, {}]}";
  CamtexError error = {0};
  CamtexLoad *load = camtex_load_begin(model, strlen(model), &error);
  puts(load ? "opened" : error.message);
  camtex_load_free(load);
}`;

// The hosts link the libraries of the main build, so that camtex is not compiled again.
const build = buildC(moduleMode);
const libraries = fs
  .readdirSync(build)
  .filter((name) => name.endsWith('.a'))
  .map((name) => path.join(build, name));
const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'camtex-cgltf-'));
after(() => fs.rmSync(folder, { recursive: true }));

/** The cgltf.h that the library was compiled with. */
function ownHeader() {
  const { command } = JSON.parse(read(build, 'compile_commands.json')).find(({ file }) => file.endsWith('/cgltf.c'));
  const includes = [...command.matchAll(/-isystem (?:"([^"]+)"|(\S+))/g)].map((match) => match[1] ?? match[2]);
  const found = includes.find((include) => fs.existsSync(path.join(include, 'cgltf.h')));
  return read(found, 'cgltf.h');
}

/** Builds and runs a program that compiles `header` as its own cgltf. */
function runHost(header) {
  fs.writeFileSync(path.join(folder, 'cgltf.h'), header);
  fs.writeFileSync(path.join(folder, 'host.c'), HOST);
  const options = { cwd: folder, quiet: true };
  const settings = ['-sSINGLE_FILE=1', '-sEXIT_RUNTIME=1', '-sTOTAL_STACK=1MB'];
  run('emcc', ['host.c', `-I${inRoot('src')}`, ...libraries, ...settings, '-o', 'host.cjs'], options);
  return run(process.execPath, ['host.cjs'], options).trim();
}

test("a program's own cgltf of the same version is used", () => {
  assert.equal(runHost(ownHeader()), 'opened');
});

const CHANGES = [
  ['a larger struct', /} cgltf_material;/, 'void* added; $&'],
  ['other enum values', /cgltf_alpha_mode_mask,/, 'cgltf_alpha_mode_added, $&'],
];

for (const [name, pattern, replacement] of CHANGES) {
  test(`a program's own cgltf with ${name} is refused`, () => {
    const header = ownHeader();
    assert.match(header, pattern);
    const output = runHost(header.replace(pattern, replacement));
    assert.match(output, /links another version of cgltf .* Build camtex against the program's cgltf\.h/);
  });
}
