// A short run of each fuzzer, from a fixed seed.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { before, test } from 'node:test';
import { inRoot } from '../../tools/lib/project.mjs';
import { build, command, TARGETS } from './fuzzer.mjs';

/** A shader takes much longer, since each pass is compiled with its includes. */
const RUNS = { scene: 10000, gltf: 10000, shader: 500 };

before(build);

for (const target of TARGETS) {
  test(`${RUNS[target]} changed ${target} files are used or refused`, () => {
    const corpus = inRoot('build/fuzz', `${target}.short`);
    fs.rmSync(corpus, { recursive: true, force: true });
    const { program, args, env } = command(target, corpus, [
      '-seed=1',
      `-runs=${RUNS[target]}`,
      '-reload=0',
      '-print_coverage=1',
    ]);
    const { status, stderr } = spawnSync(program, args, { env, encoding: 'utf8', maxBuffer: 1 << 28 });
    assert.equal(status, 0, stderr.replace(/^(#\d+\t|(UN)?COVERED| {2}UNCOVERED).*\n/gm, ''));
    // The seeds must still load, or the run tries nothing but refusals.
    const deepest = {
      scene: ['camtex_patch_keep', 'camtex_occlusion_add'],
      gltf: ['camtex_deformed_advance', 'camtex_fit_camera', 'camtex_model_decoded_room'],
      shader: ['camtex_compile_hlsl', 'camtex_compile_dialect'],
    }[target];
    for (const name of deepest)
      assert.ok(new RegExp(`^COVERED_FUNC.* ${name} `, 'm').test(stderr), `${name} is not reached`);
  });
}
