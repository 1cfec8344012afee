// Who appears in which texture: each expectation is written out, and also cast by the reference.
import assert from 'node:assert/strict';
import { assertNear, at, checkScene, HALF_CLEAR, HOLES, imageUrl, sceneOf, TEXTURES } from './helpers.mjs';

const SHAPES = { 1111: 'both', 1100: 'front', '0011': 'back', '0101': 'both cut', '0100': 'front cut', '0000': 'none' };

/**
 * Renders a column for each case: a Quad that faces the camera above one that faces away, both
 * moving, with a texture whose left half is clear. Returns what each texture shows of each column.
 */
async function survey(context, cases, camera = {}) {
  const shaders = Object.assign({}, ...cases.map((entry) => entry.shaders));
  const objects = cases.flatMap((entry, i) => {
    if (typeof entry.shader === 'object') shaders[`case${i}`] = entry.shader;
    const shader = typeof entry.shader === 'object' ? `case${i}` : entry.shader;
    const material = { shader, mainTexture: HALF_CLEAR, ...entry.material };
    const common = { mesh: 'Quad', material, velocity: [0, 0.1, 0], ...entry.object };
    const x = i - (cases.length - 1) / 2;
    return [
      { ...common, name: `front${i}`, position: [x, 0.5, 20], scale: 0.9 },
      { ...common, name: `back${i}`, position: [x, -0.5, 20], rotation: [140, 0, 0], scale: [0.9, 1.1, 1] },
    ];
  });
  const lens = { fieldOfView: (2 * Math.atan(1 / 20) * 180) / Math.PI, nearClipPlane: 5, farClipPlane: 50, ...camera };
  const scene = sceneOf(objects, lens, { shaders, width: 16 * cases.length, height: 32 });
  const frame = await checkScene(context, scene, { time: 0, previousTime: -1, minSurface: 0 });
  const filled = { depth: ([d]) => d < 1, depthNormals: ([, , b]) => b < 255, motionVectors: ([, y]) => y !== 0 };
  const shown = (name, i) => {
    const key = [8, 24]
      .flatMap((y) => [4, 11].map((x) => Number(filled[name](at(frame[name], 16 * i + x, y)))))
      .join('');
    return SHAPES[key] ?? key;
  };
  return { frame, shown: cases.map((_, i) => TEXTURES.map((name) => shown(name, i))) };
}

/** Each row is a case, then what Depth, DepthNormals and MotionVectors show of it. */
async function assertRows(context, rows, camera) {
  const { shown, frame } = await survey(
    context,
    rows.map(([entry]) => entry),
    camera,
  );
  for (const [i, [entry, ...expected]] of rows.entries()) {
    const label = JSON.stringify(entry).slice(0, 200);
    assert.deepEqual(shown[i], expected, `${label} shows ${shown[i]}, expected ${expected}`);
    if (entry.hidden) continue;
    const verdicts = await context.renderer.explain(`front${i}`);
    TEXTURES.forEach((name, k) => {
      const { included, reason, fix } = verdicts[name];
      assert.equal(included, expected[k] !== 'none', `explain ${name} of ${label}`);
      assert.ok(reason.length > 0 && (included ? fix === null : fix.length > 0));
    });
  }
  return frame;
}

const NONE = ['none', 'none', 'none'];
const FRONT = ['front', 'front', 'front'];
const CUT = ['front cut', 'front cut', 'front cut'];
const STOCK_ROWS = [
  [{}, ...FRONT],
  [{ shader: 'Standard' }, ...FRONT],
  [{ shader: 'Standard/Cutout' }, ...CUT],
  [{ shader: 'Standard/Transparent' }, ...NONE],
  [{ shader: 'Unlit/Color' }, 'none', 'front', 'front'],
  [{ shader: 'Unlit/Texture' }, 'none', 'front', 'front'],
  [{ shader: 'Unlit/Transparent Cutout' }, 'none', 'front cut', 'front cut'],
  [{ shader: 'Unlit/Transparent' }, ...NONE],
];

export function rulesSuite(test, tier) {
  test('the stock shaders', (context) => assertRows(context, STOCK_ROWS));

  test('each stock shader, alone in its scene', async (context) => {
    for (const row of STOCK_ROWS) await assertRows(context, [row]);
  });

  test('the RenderType table decides DepthNormals', async (context) => {
    const row = (renderType, own, inNormals) => [{ shader: { renderType, shadowCaster: true } }, own, inNormals, own];
    const { depthNormals } = await assertRows(context, [
      row('TreeTransparentCutout', 'front cut', 'both cut'),
      row('Grass', 'front cut', 'both cut'),
      row('GrassBillboard', 'front cut', 'both cut'),
      row('TreeBillboard', 'front cut', 'both cut'),
      ...['Opaque', 'TreeBark', 'TreeOpaque'].map((type) => row(type, 'front', 'front')),
      ...['TransparentCutout', 'TreeLeaf'].map((type) => row(type, 'front cut', 'front cut')),
      ...['Transparent', 'Background', 'Overlay', 'Mine', undefined].map((type) => row(type, 'front', 'none')),
      [{ shader: { renderType: 'Opaque', shadowCaster: true, cull: 'Off' } }, 'both', 'front', 'both'],
      [{ shader: { renderType: 'Opaque', shadowCaster: true, cull: 'Front' } }, 'back', 'front', 'back'],
    ]);
    // The backs' normal is (0, sin 140°, cos 140°): turned, left alone twice, and replaced.
    const green = (y, z) => Math.min(255, 255 * (0.5 + y / (2 * 1.7777 * (1 + z))));
    const [y, z] = [Math.sin((140 * Math.PI) / 180), Math.cos((140 * Math.PI) / 180)];
    const greens = [0, 1, 2, 3].map((i) => at(depthNormals, 16 * i + 11, 24)[1]);
    assertNear(greens, [green(-y, -z), green(y, z), green(y, z), 127.5], 1);
  });

  test('the shader that supplies the ShadowCaster pass decides Depth', (context) => {
    const shaders = { link: { fallback: 'twoSided' }, twoSided: { shadowCaster: true, cull: 'Off' } };
    const cutout = { renderType: 'TransparentCutout' };
    return assertRows(context, [
      [{ shader: { renderType: 'Opaque' } }, 'none', 'front', 'front'],
      [{ shader: { addShadow: true } }, 'front', 'none', 'front'],
      [{ shader: { fallback: 'Standard' } }, 'front', 'none', 'front'],
      [{ shader: { fallback: 'Unlit/Color' } }, 'none', 'none', 'front'],
      [{ shader: { fallback: 'link' }, shaders }, 'both', 'none', 'front'],
      [{ shader: { ...cutout, fallback: 'Standard' } }, 'front', 'front cut', 'front cut'],
      [{ shader: { ...cutout, fallback: 'Standard', addShadow: true } }, ...CUT],
      [{ shader: { renderType: 'Opaque', fallback: 'Standard/Cutout' } }, 'front cut', 'front', 'front'],
      [{ shader: { renderType: 'Opaque', shadowCaster: true, zWrite: false } }, ...FRONT],
    ]);
  });

  test('opaque means a render queue of at most 2500', (context) => {
    const queued = (queue) => ({ shader: { renderType: 'Opaque', shadowCaster: true, queue } });
    return assertRows(context, [
      ...['Background', 'Geometry', 'AlphaTest', 'AlphaTest+50', 'Transparent-500', 2500].map((queue) => [
        queued(queue),
        ...FRONT,
      ]),
      ...['Transparent', 'Overlay', 'AlphaTest+51', 2501].map((queue) => [queued(queue), ...NONE]),
      [{ material: { renderQueue: 2501 } }, ...NONE],
      [{ shader: 'Standard/Transparent', material: { renderQueue: 2500 } }, 'front', 'none', 'front'],
    ]);
  });

  test('an object must be active and in the culling mask', async (context) => {
    const rows = [
      [{ object: { active: false } }, ...NONE],
      [{ object: { layer: 0 } }, ...NONE],
      [{ object: { layer: 3 } }, ...FRONT],
      [{ object: { layer: 30 } }, ...NONE],
      [{ object: { layer: 31 } }, ...FRONT],
    ];
    for (const cullingMask of [[3, 31], 2 ** 31 + 8]) await assertRows(context, rows, { cullingMask });
  });

  test('a cutout keeps texture alpha × colour alpha ≥ cutoff', (context) => {
    const cutout = (alpha, cutoff, rest) => ({
      shader: 'Standard/Cutout',
      material: { color: [1, 1, 1, alpha], cutoff },
      ...rest,
    });
    const billboard = { shader: { renderType: 'TreeBillboard', shadowCaster: true } };
    return assertRows(context, [
      [cutout(0.5, 0.5), ...CUT],
      [cutout(0.49, 0.5, { hidden: true }), ...NONE],
      [cutout(0.3, 0.25), ...CUT],
      [cutout(1, 1), ...CUT],
      [cutout(1, 0), ...FRONT],
      [cutout(0.01, 0.5, billboard), 'front cut', 'both cut', 'front cut'],
    ]);
  });

  test("the tree and grass types ignore the colour's alpha", (context) => {
    const row = (renderType, inNormals) => [
      { shader: { renderType, shadowCaster: true }, material: { color: [1, 1, 1, 0] } },
      'front cut',
      inNormals,
      'front cut',
    ];
    const twoSided = ['TreeTransparentCutout', 'TreeBillboard', 'Grass', 'GrassBillboard'];
    return assertRows(context, [row('TreeLeaf', 'front cut'), ...twoSided.map((type) => row(type, 'both cut'))]);
  });

  test('a cutout has the same holes in all three textures', async (context) => {
    const odd = imageUrl(5, 3, (x, y) => [9, 9, 9, (x + 2 * y) % 3 ? 255 : 0]);
    for (const mainTexture of [HOLES, odd]) {
      for (const renderingPath of ['Forward', 'Deferred']) {
        const material = { shader: 'Standard/Cutout', mainTexture, tiling: [2.5, -1.5], offset: [-0.3, 0.2] };
        const leaf = {
          mesh: 'Quad',
          material,
          position: [0, 0, 4],
          rotation: [20, 40, 10],
          scale: 5,
          velocity: [0.2, 0, 0],
        };
        const frame = await checkScene(context, sceneOf([leaf], { renderingPath }));
        const inDepth = Array.from(frame.depth.data, (d) => d < 1);
        assert.deepEqual(
          inDepth.map((_, i) => frame.depthNormals.data[4 * i + 2] < 255),
          inDepth,
        );
        assert.deepEqual(
          inDepth.map((_, i) => frame.motionVectors.data[2 * i] !== 0),
          inDepth,
        );
      }
    }
  });

  test('a shrunken cutout is tested at full size, with no mip level', async (context) => {
    const mainTexture = imageUrl(256, 256, (x) => [9, 9, 9, x % 8 < 3 ? 255 : 0]);
    const material = { shader: 'Standard/Cutout', mainTexture };
    await checkScene(context, sceneOf([{ mesh: 'Quad', material, position: [0, 0, 4], scale: 4.3 }]));
  });

  if (tier.webgl === 1) return;
  test('Deferred takes lit objects and casters, whatever their RenderType', (context) =>
    assertRows(
      context,
      [
        ...STOCK_ROWS.slice(0, 4),
        [{ shader: 'Unlit/Color' }, 'none', 'none', 'front'],
        [{ shader: {} }, ...FRONT],
        [{ shader: { renderType: 'Opaque', cull: 'Off' } }, 'both', 'both', 'both'],
        [{ shader: { renderType: 'Grass', fallback: 'Standard' } }, ...CUT],
        [{ shader: { lit: false, shadowCaster: true } }, ...FRONT],
        [
          { shader: { lit: false, renderType: 'TransparentCutout', fallback: 'Standard' } },
          'front',
          'front',
          'front cut',
        ],
        [{ shader: { queue: 2501 } }, ...NONE],
      ],
      { renderingPath: 'Deferred' },
    ));
}
