// The shape of the source: which layer may use which, and that no modules depend on each other in a circle.
//
// Each rule is a function from a tree, which maps paths to their texts, to a list of faults. It is run on the real
// source, which must have none, and on a small tree with faults planted in it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { posix as path } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { inRoot, listFiles } from '../../tools/lib/project.mjs';

/** For each entry of src/, the others that it may include. The public header is open to all. */
const C_LAYERS = {
  'camtex.h': [],
  base: ['camtex.h'],
  shader: ['camtex.h', 'base'],
  model: ['camtex.h', 'base', 'shader'],
  scene: ['camtex.h', 'base', 'shader', 'model'],
  pose: ['camtex.h', 'base', 'shader', 'model', 'scene'],
  plan: ['camtex.h', 'base', 'shader', 'model', 'scene', 'pose'],
  gpu: ['camtex.h', 'base', 'shader', 'model', 'scene', 'pose', 'plan'],
  api: ['camtex.h', 'base', 'shader', 'model', 'scene', 'pose', 'plan', 'gpu'],
};

/** Every other layer builds with no GL and no Emscripten, for the unit tests and the fuzzers. */
const PLATFORM_LAYERS = ['gpu', 'api'];
const PLATFORM_HEADER = /^(GL|EGL\/|KHR\/|webgl\/|emscripten)/;

/** The .c files that need no header of their own name. */
const WITHOUT_HEADER = [
  /^src\/api\/(pick|read|reports)\.c$/, // these define only what camtex.h declares
  /^src\/api\/bridge\.c$/, // JavaScript calls it, and no C does
  /^src\/api\/small_\w+\.c$/, // the C library's headers declare it
  /^src\/model\/cgltf\.c$/, // instantiates the library, whose own header declares it
];

/** For each entry of web/, the others that it may import. */
const WEB_LAYERS = {
  schema: [],
  // The decoders are bundles that core loads on demand, and they implement its types. The two are one layer.
  decoders: ['core'],
  core: ['decoders'],
  'index.ts': ['core'],
  'history.ts': ['core'],
  views: ['core', 'index.ts'],
  export: ['core', 'index.ts', 'views'],
  // In a page.
  elements: ['schema', 'core', 'index.ts', 'history.ts', 'views', 'export'],
  site: ['schema', 'core', 'index.ts', 'history.ts', 'views', 'export', 'elements'],
  // In Node.
  node: ['core', 'index.ts', 'views', 'export'],
  testing: ['core', 'index.ts', 'views', 'export', 'node'],
  cli: ['schema', 'core', 'index.ts', 'history.ts', 'views', 'export', 'node', 'testing'],
  // In the page that testing writes.
  report: ['core', 'views', 'elements', 'testing'],
};

const readTree = (folder, pattern) =>
  new Map(listFiles(folder, pattern).map((file) => [file, fs.readFileSync(inRoot(file), 'utf8')]));

const layerOf = (file) => file.split('/')[1];
const includesIn = (text) => [...text.matchAll(/^\s*#\s*include\s*["<](.+?)[">]/gm)].map((match) => match[1]);

/** `[from, to]` for each include of a file of the tree. The compiler looks beside the file, and then in src/. */
function includeEdges(tree) {
  return [...tree].flatMap(([file, text]) =>
    includesIn(text).flatMap((name) => {
      const target = [path.join(path.dirname(file), name), path.join('src', name)].find((place) => tree.has(place));
      return target ? [[file, target]] : [];
    }),
  );
}

/** `[from, to]` for each import of a file of the tree, be it static, dynamic or of types only. */
function importEdges(tree) {
  return [...tree].flatMap(([file, text]) =>
    ts.preProcessFile(text).importedFiles.flatMap(({ fileName }) => {
      if (!fileName.startsWith('.')) return [];
      const named = path.join(path.dirname(file), fileName);
      const stem = named.replace(/\.js$/, '');
      const target = [named, `${stem}.ts`, `${stem}.d.ts`, `${stem}/index.ts`].find((place) => tree.has(place));
      return target ? [[file, target]] : [];
    }),
  );
}

function layerFaults(tree, edges, layers) {
  const strays = [...tree.keys()].filter((file) => !Object.hasOwn(layers, layerOf(file)));
  const isAllowed = (from, to) => layerOf(from) === layerOf(to) || layers[layerOf(from)]?.includes(layerOf(to));
  return [
    ...strays.map((file) => `${file} is in no layer`),
    ...edges.filter(([from, to]) => !isAllowed(from, to)).map(([from, to]) => `${from} may not use ${to}`),
  ];
}

/** A depth-first search has found a circle when it meets a module that is already on its own trail. */
function circles(edges) {
  const uses = new Map();
  for (const [from, to] of edges) {
    if (from !== to) uses.set(from, new Set(uses.get(from)).add(to));
  }

  const found = [];
  const finished = new Set();
  function visit(module, trail) {
    if (trail.includes(module)) {
      found.push([...trail.slice(trail.indexOf(module)), module].join(' → '));
    } else if (!finished.has(module)) {
      for (const next of uses.get(module) ?? []) visit(next, [...trail, module]);
      finished.add(module);
    }
  }
  for (const module of uses.keys()) visit(module, []);
  return found;
}

function platformFaults(tree) {
  return [...tree]
    .filter(([file]) => !PLATFORM_LAYERS.includes(layerOf(file)))
    .flatMap(([file, text]) =>
      includesIn(text)
        .filter((name) => PLATFORM_HEADER.test(name))
        .map((name) => `${file} includes ${name}`),
    );
}

function missingHeaders(tree) {
  return [...tree.keys()]
    .filter((file) => file.endsWith('.c') && !tree.has(file.replace(/\.c$/, '.h')))
    .filter((file) => !WITHOUT_HEADER.some((pattern) => pattern.test(file)));
}

/** Declares the two tests of a rule. `planted` is a tree as an object, in which the rule must find just `faults`. */
function rule(title, source, findFaults, { planted, faults }) {
  test(title, () => assert.deepEqual(findFaults(source), []));
  test(`planted faults break the rule that ${title}`, () =>
    assert.deepEqual(findFaults(new Map(Object.entries(planted))), faults));
}

const C_SOURCE = readTree('src', /\.[ch]$/);
const WEB_SOURCE = readTree('web', /\.ts$|^web\/schema\//);

test('the source and its dependencies are found', () => {
  assert.ok(includeEdges(C_SOURCE).length > 100);
  assert.ok(importEdges(WEB_SOURCE).length > 100);
});

rule('a C layer includes only those below it', C_SOURCE, (tree) => layerFaults(tree, includeEdges(tree), C_LAYERS), {
  planted: {
    'src/base/a.h': '#include "../scene/c.h"',
    'src/shader/b.h': '#include "base/a.h"\n  # include <scene/c.h>',
    'src/scene/c.h': '#include "shader/b.h"',
    'src/misc/d.h': '',
  },
  faults: [
    'src/misc/d.h is in no layer',
    'src/base/a.h may not use src/scene/c.h',
    'src/shader/b.h may not use src/scene/c.h',
  ],
});

rule('GL and Emscripten are included only from gpu up', C_SOURCE, platformFaults, {
  planted: {
    'src/base/a.c': '#include <emscripten/heap.h>',
    'src/plan/b.h': '#include <GLES3/gl3.h>',
    'src/gpu/c.h': '#include <GLES3/gl3.h>',
  },
  faults: ['src/base/a.c includes emscripten/heap.h', 'src/plan/b.h includes GLES3/gl3.h'],
});

/** A .c file and its .h are one module. */
const moduleEdges = (tree) => includeEdges(tree).map((edge) => edge.map((file) => file.replace(/\.[ch]$/, '')));

rule('C modules form no circle', C_SOURCE, (tree) => circles(moduleEdges(tree)), {
  planted: {
    'src/plan/a.h': '',
    'src/plan/a.c': '#include "a.h"\n#include "plan/b.h"',
    'src/plan/b.h': '',
    'src/plan/b.c': '#include "b.h"\n#include "c.h"',
    'src/plan/c.h': '#include "a.h"',
  },
  faults: ['src/plan/a → src/plan/b → src/plan/c → src/plan/a'],
});

rule('every .c has a .h of its name', C_SOURCE, missingHeaders, {
  planted: { 'src/pose/a.c': '', 'src/pose/a.h': '', 'src/plan/a.c': '', 'src/api/bridge.c': '' },
  faults: ['src/plan/a.c'],
});

rule(
  'a folder of web/ imports only those below it',
  WEB_SOURCE,
  (tree) => layerFaults(tree, importEdges(tree), WEB_LAYERS),
  {
    planted: {
      'web/core/a.ts': "import type { B } from '../views/b.js';",
      'web/views/b.ts': "export * from '../core/a.js';",
      'web/elements/c.ts': "await import('../node/d.js');",
      'web/node/d.ts': '',
    },
    faults: ['web/core/a.ts may not use web/views/b.ts', 'web/elements/c.ts may not use web/node/d.ts'],
  },
);

rule('TypeScript modules form no circle', WEB_SOURCE, (tree) => circles(importEdges(tree)), {
  planted: {
    'web/core/a.ts': "import type { B } from './b.js';",
    'web/core/b.ts': "export type B = import('./c.js').C;",
    'web/core/c.ts': "export { type A as C } from './a.js';",
  },
  faults: ['web/core/a.ts → web/core/b.ts → web/core/c.ts → web/core/a.ts'],
});
