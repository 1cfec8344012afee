// Effects and materials in the released dialect, on both versions of WebGL, against worked values.
import { assertNear, assertOnGpu, colorOf, pixel, REPORT, reported, withEffects } from '../effects/probe.mjs';
import { describeTiers } from '../support/index.mjs';
import { EFFECTS, MATERIAL, STOCK } from './fixtures/glsl/expressions.mjs';
import { fixtureJson, ONE_BROWSER } from './support.mjs';

/** A scene whose material reports the component `channel` of the case `which`. The vertex cases come first. */
function materialScene({ camera, object, material, vertex, fragment }) {
  const assignments = (cases, first, target) =>
    cases.map(([code], index) => `if (which == ${first + index}) ${target} = ${code};`);
  const shader = {
    renderType: 'Opaque',
    shadowCaster: true,
    vertex: [
      `${vertex.before} uniform int which;`,
      'void vert(Vertex v, inout Fragment o) {',
      ...assignments(vertex.cases, 0, 'o.custom0'),
      '}',
    ],
    fragment: [
      `${fragment.before} uniform int which; uniform vec4 channel; ${REPORT}`,
      'vec4 frag(Fragment i) { vec4 value = i.custom0;',
      ...assignments(fragment.cases, vertex.cases.length, 'value'),
      'return report(dot(value, channel)); }',
    ],
  };
  // The size is odd, so that a pixel's centre lies on the view's axis.
  const objects = [{ ...object, name: 'probe', material: { ...material, shader: 'Probe' } }];
  return { width: 65, height: 65, camera, shaders: { Probe: shader }, objects };
}

/** Runs in the page: the middle pixel's bytes for each channel of each case. */
async function readMaterialCases(renderer, count) {
  const reads = [];
  for (let which = 0; which < count; which++) {
    for (let component = 0; component < 4; component++) {
      const channel = [0, 0, 0, 0].with(component, 1);
      renderer.update('probe', { material: { params: { which, channel } } });
      renderer.render();
      reads.push(renderer.read('color', { rect: [32, 32, 1, 1] }));
    }
  }
  return Promise.all(reads);
}

function declare(test, webgl) {
  const it = (name, body) =>
    test(`WebGL${webgl}: ${name}`, async ({ createRenderer }) => body(await createRenderer({ webgl })));

  it('expressions in effects', async (renderer) => {
    for (const { only = webgl, scene, cases, ...options } of Object.values(EFFECTS)) {
      if (only === webgl) await assertOnGpu(renderer, scene, cases, options);
    }
  });

  it('expressions in both stages of a material', async (renderer) => {
    const cases = [...MATERIAL.vertex.cases, ...MATERIAL.fragment.cases];
    await renderer.load(materialScene(MATERIAL));
    const values = (await renderer.run(readMaterialCases, cases.length)).map((read) => reported(read).data[0]);
    // The rasteriser snaps the quad's corners to a sub-pixel grid, which moves what is interpolated a little.
    cases.forEach(([code, expected], index) => {
      assertNear(values.slice(4 * index, 4 * index + 4), expected, 5e-3, code);
    });
  });

  it('whole programs', async (renderer) => {
    const color = await colorOf(renderer, '/fixtures/glsl/programs.json');
    fixtureJson('glsl/programs.json').objects.forEach(({ name }, x) => {
      if (name) assertNear(pixel(color, x, 0), name.split(' ').map(Number), 1, `object ${x}`);
    });

    // The wall is 0.8 of the way from _Start to _End, and the effect squares the colour that this gives.
    const middleOf = async (camera) => pixel(await renderer.read('color', { camera }), 3, 0);
    assertNear(await middleOf('Unity'), [0.64 * 255, 0.16 * 255, 0, 0.4 * 255], 1, 'unity-effect.glsl');
    // Twice 10 / 50; then 4.2 times a pixel's width of 1/7, and 0.8 times its height of 1.
    assertNear(await middleOf('Chain'), [0.4 * 255, 0.6 * 255, 0.8 * 255, 255], 1, 'the chain');
  });

  it("the stock effects take their params, by name and as copies of the release's files", async (renderer) => {
    for (const [name, { params, pixels }] of Object.entries(STOCK.effects)) {
      for (const effect of [{ name }, { src: `/fixtures/glsl/stock/${name}.glsl` }]) {
        const color = await colorOf(renderer, withEffects(STOCK.scene, { ...effect, params }), STOCK.times);
        for (const [x, rgb] of pixels)
          assertNear(pixel(color, x, 24).slice(0, 3), rgb, 1, `${effect.src ?? name} at ${x}`);
      }
    }
  });
}

describeTiers(
  'GLSL of the release',
  (test) => {
    for (const webgl of [2, 1]) declare(test, webgl);
  },
  ONE_BROWSER,
);
