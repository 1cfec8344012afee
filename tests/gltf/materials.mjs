// Alpha modes, sides, textures and colours.
import assert from 'node:assert/strict';
import { KHRMaterialsUnlit, KHRTextureTransform } from '@gltf-transform/extensions';
import { encodePng, makeImage } from '../support/index.mjs';
import { File, NEEDS_PUBLIC, sheet, viewOf } from './files.mjs';
import { assertModels } from './truth.mjs';

const [REPEAT, CLAMP, MIRROR, NEAREST] = [10497, 33071, 33648, 9728];

/** Holes with no symmetry, in an image whose sides are not powers of two. */
const HOLES = encodePng(makeImage(6, 5, (x, y) => [255, 255, 255, (x < 2 && y < 3) || (x === 4 && y > 2) ? 0 : 255]));

function cutout(file, properties = {}) {
  return file.material({ alphaMode: 'MASK', baseColorTexture: file.texture(HOLES), ...properties });
}

async function serveSheet(server, file, primitive) {
  file.node({ mesh: file.mesh({ ...sheet(), ...primitive }) });
  return file.serve(server);
}

const pixelAt = ({ width, data }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];

const FACING = sheet().NORMAL.map(() => [0, 0, 1]);

/** Straight at the sheet, lit by a white ambient alone: where its normals are FACING, a pixel is its base colour. */
const flatView = (model) => ({
  ...viewOf(model, { position: [0, 0, 3], orthographic: true, orthographicSize: 1, backgroundColor: [0, 0, 0, 1] }),
  width: 32,
  height: 32,
  light: { color: [0, 0, 0], ambient: [1, 1, 1] },
});

function assertColor(actual, expected) {
  assert.ok(
    expected.every((value, i) => Math.abs(actual[i] - value) <= 2),
    `${actual} is not ${expected}`,
  );
}

export function materialTests(test) {
  test('MASK has the same holes in all three textures', async (context) => {
    const file = new File();
    const model = await serveSheet(context.server, file, { material: cutout(file, { alphaCutoff: 0.3 }) });
    const behind = { mesh: 'Cube', position: [0, 0, -1.5], velocity: [0, 0.3, 0] };
    await assertModels(context, viewOf([{ model, velocity: [0.3, 0, 0] }, behind]), [[0.5, 0.4]]);
  });

  test('MASK counts the alpha of the factor and of the vertices', async (context) => {
    const file = new File();
    const COLOR_0 = file.quantized(
      sheet().TEXCOORD_0.map(([u, v]) => [1, 1, 1, 0.7 * u + 0.3 * v]),
      Uint16Array,
    );
    const material = file.material({ alphaMode: 'MASK', alphaCutoff: 0.4, baseColorFactor: [1, 1, 1, 0.8] });
    await assertModels(context, viewOf(await serveSheet(context.server, file, { material, COLOR_0 })));
  });

  test("of a scene's own cutouts, only grass counts the alpha of the vertices", async ({ renderer, server }) => {
    const model = await serveSheet(server, new File(), { COLOR_0: sheet().POSITION.map(() => [1, 1, 1, 0.25]) });
    const kept = {
      TransparentCutout: true,
      TreeLeaf: true,
      TreeTransparentCutout: true,
      Grass: false,
      GrassBillboard: false,
    };
    for (const [renderType, expected] of Object.entries(kept)) {
      const scene = {
        ...viewOf({ model, material: { shader: 'own' } }),
        shaders: { own: { renderType, addShadow: true } },
      };
      await renderer.frame(scene, { color: false }, ['depth']);
      const { depth, packedDepth } = await renderer.pick(48, 36);
      assert.deepEqual([depth < 1, packedDepth < 1], [expected, expected], renderType);
    }
  });

  test('each way of wrapping a texture', async (context) => {
    for (const [wrapS, wrapT] of [
      [REPEAT, CLAMP],
      [CLAMP, MIRROR],
      [MIRROR, REPEAT],
    ]) {
      const file = new File();
      const material = cutout(file);
      material.getBaseColorTextureInfo().setWrapS(wrapS).setWrapT(wrapT);
      const TEXCOORD_0 = sheet().TEXCOORD_0.map((uv) => uv.map((value) => 2.6 * value - 0.8));
      await assertModels(context, viewOf(await serveSheet(context.server, file, { material, TEXCOORD_0 })));
    }
  });

  test('KHR_texture_transform, and a second set of UVs', async (context) => {
    for (const chosenByTransform of [true, false]) {
      const file = new File();
      const material = cutout(file);
      const transform = file.document.createExtension(KHRTextureTransform).setRequired(true).createTransform();
      transform.setOffset([0.1, 0.3]).setRotation(0.4).setScale([1.2, 0.7]);
      const info = material.getBaseColorTextureInfo().setExtension('KHR_texture_transform', transform);
      (chosenByTransform ? transform : info).setTexCoord(1);
      const TEXCOORD_1 = file.quantized(
        sheet().TEXCOORD_0.map(([u, v]) => [v, 1 - u]),
        Uint8Array,
      );
      await assertModels(context, viewOf(await serveSheet(context.server, file, { material, TEXCOORD_1 })));
    }
  });

  test('a double-sided back is in all three textures, with its normal turned', async (context) => {
    for (const alphaMode of ['OPAQUE', 'MASK']) {
      for (const scale of [1, [-1, 1, 1]]) {
        const file = new File();
        const model = await serveSheet(context.server, file, {
          material: cutout(file, { alphaMode, doubleSided: true }),
        });
        const owner = { model, scale, rotation: [0, 160, 0], angularVelocity: [0, 20, 0] };
        await assertModels(context, viewOf(owner), [[0.5, 0.4]]);
      }
    }
  });

  test('a single-sided back and BLEND are in no texture; unlit is in all', async (context) => {
    const file = new File();
    const unlit = file.material({});
    unlit.setExtension(
      'KHR_materials_unlit',
      file.document.createExtension(KHRMaterialsUnlit).setRequired(true).createUnlit(),
    );
    const blend = file.material({ alphaMode: 'BLEND', baseColorFactor: [1, 1, 1, 0.5] });
    file.node({ mesh: file.mesh({ ...sheet(), material: blend }), translation: [0, 0, 1] });
    file.node({ mesh: file.mesh(sheet()), translation: [0, 0, 0.6], rotation: [0, 1, 0, 0] });
    await assertModels(context, viewOf(await serveSheet(context.server, file, { material: unlit })));
  });

  test('base colours show in sRGB', async ({ renderer, server }) => {
    const colorOf = async (make) => {
      const file = new File();
      const { color } = await renderer.frame(
        flatView(await serveSheet(server, file, { NORMAL: FACING, ...make(file) })),
        {},
        ['color'],
      );
      return color;
    };
    // Linear 0.5, 0.2 and 0.05 are sRGB 188, 124 and 63. OPAQUE ignores alpha.
    const factor = await colorOf((file) => ({ material: file.material({ baseColorFactor: [0.5, 0.2, 0.05, 0.3] }) }));
    assertColor(pixelAt(factor, 16, 16), [188, 124, 63, 255]);
    const vertices = await colorOf(() => ({ COLOR_0: sheet().POSITION.map(() => [0.05, 0.5, 0.2]) }));
    assertColor(pixelAt(vertices, 16, 16), [63, 188, 124, 255]);
    const blended = await colorOf((file) => ({
      material: file.material({ alphaMode: 'BLEND', baseColorFactor: [1, 0, 0, 0.5] }),
    }));
    assertColor(pixelAt(blended, 16, 16), [128, 0, 0]);
  });

  test('a texture shows the right way up and round, unfiltered when asked', async ({ renderer, server }) => {
    const file = new File();
    const corners = [
      [200, 0, 0, 255],
      [0, 150, 0, 255],
      [0, 0, 100, 255],
      [50, 50, 50, 0],
    ];
    const material = file.material({
      baseColorTexture: file.texture(encodePng(makeImage(2, 2, (x, y) => corners[2 * y + x]))),
    });
    material.getBaseColorTextureInfo().setMagFilter(NEAREST);
    const { color } = await renderer.frame(flatView(await serveSheet(server, file, { material, NORMAL: FACING })), {}, [
      'color',
    ]);
    for (const [i, corner] of corners.entries()) {
      assertColor(pixelAt(color, i % 2 ? 17 : 14, i < 2 ? 14 : 17), [...corner.slice(0, 3), 255]);
    }
  });

  test('the public AlphaMask', NEEDS_PUBLIC, async (context) => {
    await assertModels(
      context,
      viewOf({ model: '/public/AlphaMask/01_alpha_mask.gltf', rotation: [60, 0, 0], velocity: [0.2, 0, 0] }),
      [[0.5, 0.4]],
    );
  });
}
