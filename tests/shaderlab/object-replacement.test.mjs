// ShaderLab as a camera's replacement shader.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { assertNear, colorOf, pixel, quad, stage } from '../effects/probe.mjs';
import { EACH_WEBGL } from '../effects/step-kit.mjs';
import { describeTiers } from '../support/index.mjs';
import { assertColumns, BLACK, BLUE, columns, GREEN, inColumn, lab, pass, RED, using } from './object-kit.mjs';

const MANUAL = new URL('../../../shared/reference/unity-manual-depth-textures.txt', import.meta.url);
const NEEDS_MANUAL = { skip: !existsSync(MANUAL) && "Unity's manual page is not in ../shared/reference" };

/** With native depth textures, UNITY_OUTPUT_DEPTH returns 0. */
async function checkDepthMacros(renderer, Depth) {
  const zero = [0, 0, 0, 0];
  const objects = ['Depth', 'Unlit/Color', 'Unlit/Transparent'].map((shader, i) =>
    inColumn(i, 5, shader, { color: RED }),
  );
  const draw = (replacement) => colorOf(renderer, columns(objects, { Depth }, { backgroundColor: BLUE, replacement }));
  assertColumns(await draw(), [zero, RED, RED, BLUE], 'material');
  assertColumns(await draw({ shader: 'Depth' }), [zero, zero, zero, BLUE], 'replacement');
  assertColumns(await draw({ shader: 'Depth', tag: 'RenderType' }), [zero, zero, BLUE, BLUE], 'by tag');
}

function replacementTests(test) {
  test('"Render Depth" of Unity\'s manual draws as a material and as a replacement', NEEDS_MANUAL, ({ renderer }) =>
    checkDepthMacros(renderer, {
      source: /```\s*(Shader "Render Depth".*?)```/s.exec(readFileSync(MANUAL, 'utf8'))[1],
    }),
  );

  test('so does another shader with its macros', ({ renderer }) =>
    checkDepthMacros(
      renderer,
      lab(pass({ varying: '1; UNITY_TRANSFER_DEPTH(o.value.xy)', fragment: 'UNITY_OUTPUT_DEPTH(i.value.xy);' })),
    ));

  test('a replacement takes the subshader of the tag, and the keywords of the material', async ({ renderer }) => {
    const before = '#pragma multi_compile _ HOT';
    const warm = pass({
      before,
      fragment: '\n#if HOT\nreturn float4(1, 0, 0, 1);\n#endif\nreturn float4(0, 1, 0, 1);',
    });
    const after = `SubShader { Tags { "RenderType"="Transparent" } ${pass({ fragment: 'return float4(0, 0, 1, 1);' })} }`;
    const shaders = { Heat: lab(warm, { after }), Mine: lab(pass({ before })) };
    const objects = [
      inColumn(0, 5, 'Mine', { keywords: ['HOT'] }),
      inColumn(1, 5, 'Standard'),
      inColumn(2, 5, 'Unlit/Transparent'),
      inColumn(3, 5, 'Standard/Cutout'),
    ];
    const scene = columns(objects, shaders, { replacement: { shader: 'Heat', tag: 'RenderType' } });
    assertColumns(await colorOf(renderer, scene), [RED, GREEN, BLUE, BLACK], 'replaced');
  });

  test("it may go by any tag, reads each material's values, and leaves Depth alone", async ({ renderer }) => {
    const shaders = {
      Glow: lab(pass({ vertex: 'v.vertex.z += 1;' }), { tags: '"Glows"="Yes"' }),
      Lamp: { source: lab(pass(), { tags: '"Glows"="Yes"' }).source.replace('(1, 1, 1, 1)', '(0, 1, 0, 1)') },
    };
    const objects = [inColumn(0, 5, 'Lamp'), inColumn(1, 5, 'Lamp', { color: RED }), inColumn(2, 5, 'Standard')];
    const camera = { replacement: { shader: 'Glow', tag: 'Glows' }, depthTextureMode: ['Depth'] };
    const { color, eyeDepth } = await renderer.frame(columns(objects, shaders, camera), {}, ['color', 'eyeDepth']);
    assertColumns(color, [GREEN, RED, BLACK], 'by tag');
    assertNear(
      [4, 20].flatMap((x) => pixel(eyeDepth, x, 24)),
      [50, 5],
      1e-4,
      'eye depth',
    );
  });

  test('an update turns it on and off, on both paths', async ({ renderer }) => {
    const shaders = {
      Eye: lab(pass({ varying: '0; COMPUTE_EYEDEPTH(o.value.x)', fragment: 'return i.value.x / 10;' })),
    };
    const objects = [
      { mesh: 'Cube', position: [0, 0, 6.5], ...using('Unlit/Color', { color: RED }) },
      quad([0, 0, 8], 30),
    ];
    await renderer.load(stage({}, objects, { shaders }));
    for (const renderingPath of ['Forward', 'Deferred']) {
      await renderer.update('Main', { renderingPath, replacement: { shader: 'Eye' } });
      const image = await colorOf(renderer, null);
      assertNear([pixel(image, 32, 24)[0], pixel(image, 2, 2)[0]], [153, 204], 1, renderingPath);
      await renderer.update('Main', { replacement: null });
      assert.deepEqual(pixel(await colorOf(renderer, null), 32, 24), [255, 0, 0, 255]);
    }
  });
}

describeTiers('a ShaderLab replacement', replacementTests, EACH_WEBGL);
