// ShaderLab objects in the colour image, against worked figures.
import assert from 'node:assert/strict';
import { assertNear, colorOf, effect, pixel, quad, stage } from '../effects/probe.mjs';
import { EACH_WEBGL } from '../effects/step-kit.mjs';
import { describeTiers } from '../support/index.mjs';
import {
  assertColumns,
  BLACK,
  BLUE,
  backdrop,
  bytes,
  caster,
  columns,
  GREEN,
  inColumn,
  LATE,
  lab,
  pass,
  RED,
  using,
} from './object-kit.mjs';

function stateTests(test, tier) {
  test('ZTest, ZWrite, Offset and Cull, also with reversed Z', async ({ renderer }) => {
    const state = 'ZTest [_Test] ZWrite [_Write] Offset 0, [_Units] Cull [_Cull]';
    const properties = '_Test ("", Int) = 4 _Write ("", Int) = 1 _Units ("", Float) = 0 _Cull ("", Int) = 2';
    const shaders = { Mine: lab(pass({ state }), { properties, ...LATE }) };
    const [less, greater, always] = [2, 5, 8];
    const cases = [
      [6, {}, BLUE],
      [6, { _Test: greater }, RED],
      [4, { _Test: greater }, BLUE],
      [5, { _Test: less, _Units: -64 }, RED],
      [5, { _Units: 64 }, BLUE],
      [4, { _Cull: 1 }, BLUE],
      [3, { _Test: always }, RED],
      [3, { _Write: 0 }, GREEN],
    ];
    const objects = [
      backdrop(5, BLUE),
      ...cases.map(([z, params], i) => inColumn(i, z, 'Mine', { color: RED, params })),
      quad([3, 0, 4], [2, 4, 1], using('Unlit/Color', { color: GREEN, renderQueue: 4000 })),
    ];
    for (const reversedZ of [false, true]) {
      const image = await colorOf(renderer, columns(objects, shaders, {}, { reversedZ }));
      assertColumns(image, [...cases.map(([, , color]) => color)], `reversed Z ${reversedZ}`);
    }
  });

  test('a pass that pushes the depth back shows what a wall hid, however many objects there are', async ({
    renderer,
  }) => {
    const state = 'ZTest Always ColorMask 0';
    const shaders = { Hole: lab(pass({ state }), { tags: '"Queue"="Geometry+1"' }) };
    const hidden = (x) => quad([x, 0, 9], 1, using('Unlit/Color', { color: RED, renderQueue: 2002 }));
    const crowd = Array.from({ length: 80 }, (_, i) => hidden(i / 800));
    const objects = [quad([0, 0, 4], 20), quad([0, 0, 20], 9, using('Hole')), ...crowd];
    assertNear(pixel(await colorOf(renderer, stage({}, objects, { shaders })), 32, 24), bytes(RED), 0);
  });

  test('Blend, BlendOp and ColorMask, and passes in their order', async ({ renderer }) => {
    const [source, under] = [[0.8, 0.2, 0.4, 0.25], backdrop(9, [0.4, 0.6, 0.2, 1])];
    const cases = [
      [['Blend SrcAlpha OneMinusSrcAlpha'], [0.5, 0.5, 0.25, 0.8125]],
      [['Blend DstColor Zero, One Zero'], [0.32, 0.12, 0.08, 0.25]],
      [['BlendOp RevSub Blend One One'], [0, 0.4, 0, 0.75]],
      [['ColorMask RB'], [0.8, 0.6, 0.4, 1]],
      [
        ['', 'ZTest Equal Blend DstColor Zero'],
        [0.64, 0.04, 0.16, 0.0625],
      ],
    ];
    const draw = (list) => {
      const shaders = list.map(([states], i) => [
        `S${i}`,
        lab(
          states.map((state) => pass({ state })),
          LATE,
        ),
      ]);
      const objects = list.map((_, i) => inColumn(i, 5, `S${i}`, { color: source }));
      const plain = inColumn(list.length, 5, 'Unlit/Color', { color: RED, renderQueue: 4000 });
      return colorOf(renderer, columns([under, ...objects, plain], Object.fromEntries(shaders)));
    };
    assertColumns(await draw(cases), [...cases.map(([, color]) => color), RED], 'blended');

    const least = draw([[['BlendOp Min Blend One One']]]);
    if (tier.name === 'webgl1-bare') await assert.rejects(least, { message: /EXT_blend_minmax/ });
    else assertColumns(await least, [[0.4, 0.2, 0.2, 0.25], RED], 'Min');
  });
}

function targetTests(test, tier) {
  test('Stencil masks later objects, and starts each frame at 0', async ({ renderer }) => {
    const mask = 'ColorMask 0 ZWrite Off Stencil { Comp Always Pass IncrSat }';
    const shaders = {
      Mask: lab(pass({ state: mask }), { tags: '"Queue"="Geometry-1"' }),
      Inside: lab(pass({ state: 'Stencil { Ref 1 Comp Equal }' })),
    };
    const objects = [
      ...[0.5, -0.5, -0.5].map((x) => quad([x * 4, 0, 4], [2, 4, 1], using('Mask'))),
      quad([0, 0, 5], [20, 20, 1], using('Inside', { color: RED })),
      quad([0, 0, 6], [20, 20, 1], using('Unlit/Color', { color: BLUE, renderQueue: 2100 })),
    ];
    const cameras = [{}, { antiAliasing: 4 }, { renderingPath: 'Deferred' }];
    for (const camera of cameras) {
      await renderer.frame(stage(camera, objects, { shaders }), { time: 0 }, ['color']);
      const image = await colorOf(renderer, null, { time: 1 });
      const found = [11, 32, 53].flatMap((x) => pixel(image, x, 24));
      assertNear(found, bytes([BLUE, BLUE, RED].flat()), 0, JSON.stringify(camera));
    }
    const shallow = colorOf(renderer, stage(cameras[2], objects, { shaders, depthBits: 16 }));
    if (tier.webgl === 2) await assert.rejects(shallow, { code: 'unsupported', message: /depthBits/ });
    else assertNear(pixel(await shallow, 53, 24), bytes(RED), 0, '16 bits');
  });

  test('a stencil leaves Depth as it is on the deferred path, at each size of depth', async ({ renderer }) => {
    const shaders = { Mine: lab([pass({ state: 'Stencil { Ref 255 Pass Replace }' }), caster()]) };
    const objects = [quad([0, 0, 5], 2, using('Mine', { color: RED })), quad([0, 0, 8], 30)];
    for (const keys of [{ depthBits: 24 }, { depthBits: 32, reversedZ: true }]) {
      const scene = stage({ renderingPath: 'Deferred', depthTextureMode: ['Depth'] }, objects, { shaders, ...keys });
      const { color, eyeDepth } = await renderer.frame(scene, {}, ['color', 'eyeDepth']);
      assertNear(
        [2, 32].flatMap((x) => pixel(eyeDepth, x, 24)),
        [8, 5],
        1e-4,
        JSON.stringify(keys),
      );
      assertNear(pixel(color, 32, 24), bytes(RED), 0);
    }
  });

  test('AlphaToMask turns alpha into coverage where there is multisampling', async ({ renderer }) => {
    const shaders = { Mine: lab(pass({ state: 'AlphaToMask On' })) };
    const objects = [0, 0.5, 1].map((alpha, i) => inColumn(i, 5, 'Mine', { color: [1, 0, 0, alpha] }));
    const image = await colorOf(renderer, columns(objects, shaders, { antiAliasing: 4 }));
    const reds = [4, 12, 20].map((x) => pixel(image, x, 24)[0]);
    assertNear(reds, tier.webgl === 2 ? [0, 128, 255] : [255, 255, 255], 1, 'red');
  });

  test('GrabPass copies the image for each object, or once if it has a name', async ({ renderer }) => {
    // It reads the column to its left, and adds to the red.
    const shifting = (grab, name) =>
      lab(
        [
          grab,
          pass({
            before: `sampler2D ${name}; float4 ${name}_TexelSize;`,
            fragment: `return tex2D(${name}, (i.pos.xy - float2(8, 0)) * ${name}_TexelSize.xy) + float4(0.2, 0, 0, 0);`,
          }),
        ],
        LATE,
      );
    const shaders = { Each: shifting('GrabPass {}', '_GrabTexture'), Once: shifting('GrabPass { "_Back" }', '_Back') };
    const objects = [
      inColumn(0, 5, 'Unlit/Color', { color: GREEN }),
      inColumn(4, 5, 'Unlit/Color', { color: BLUE }),
      ...Object.entries({ 1: 'Each', 2: 'Each', 5: 'Once', 6: 'Once' }).map(([i, name]) => inColumn(+i, 9 - i, name)),
    ];
    const expected = [GREEN, [0.2, 1, 0, 1], [0.4, 1, 0, 1], BLACK, BLUE, [0.2, 0, 1, 1], [0.2, 0, 0, 1]];
    for (const camera of [{}, { antiAliasing: 4 }, { allowHDR: true, antiAliasing: 2 }]) {
      assertColumns(await colorOf(renderer, columns(objects, shaders, camera)), expected, JSON.stringify(camera));
    }
  });

  test('a ninth GrabPass texture is past the limit', async ({ renderer }) => {
    const grabs = (count) => Array.from({ length: count }, (_, i) => `GrabPass { "_Grab${i}" }`);
    const sceneWith = (count) => columns([inColumn(0, 5, 'Mine')], { Mine: lab([...grabs(count), pass()]) });
    assertColumns(await colorOf(renderer, sceneWith(8)), [[1, 1, 1, 1], BLACK], 'eight');
    await assert.rejects(renderer.load(sceneWith(9)), { code: 'limit', line: 11 });
  });

  test('an HDR image keeps values above 1 for GrabPass and for blending', async ({ renderer }) => {
    const before = 'sampler2D _GrabTexture;';
    const shaders = {
      Bright: lab(pass({ fragment: 'return float4(4, 2, 1, 1);' })),
      Grab: lab(
        ['GrabPass {}', pass({ before, fragment: 'return tex2D(_GrabTexture, 0.5) / float4(5, 5, 5, 1);' })],
        LATE,
      ),
      Blend: lab(pass({ state: 'Blend DstColor Zero', fragment: 'return float4(0.2, 0.2, 0.2, 1);' }), LATE),
    };
    const objects = [quad([0, 0, 9], 20, using('Bright')), inColumn(0, 5, 'Grab'), inColumn(1, 5, 'Blend')];
    for (const camera of [{ antiAliasing: 4 }, { orthographic: false, fieldOfView: 62, renderingPath: 'Deferred' }]) {
      const image = await colorOf(renderer, columns(objects, shaders, { allowHDR: true, ...camera }));
      const dimmed = tier.motion === 'RGBA8' ? [0.2, 0.2, 0.2, 1] : [0.8, 0.4, 0.2, 1];
      assertColumns(image, [dimmed, dimmed, [1, 1, 1, 1]], JSON.stringify(camera));
    }
  });

  test('the stencil lasts across an effect that runs before transparent objects', async ({ renderer }) => {
    const shaders = {
      Mask: lab(pass({ state: 'Stencil { Ref 3 Pass Replace }' })),
      Outside: lab(pass({ state: 'Stencil { Ref 3 Comp NotEqual }' }), LATE),
    };
    const objects = [inColumn(0, 5, 'Mask', { color: RED }), quad([0, 0, 4], 20, using('Outside', { color: BLUE }))];
    const effects = [effect('swap', 'return texture2D(_MainTex, uv).grba;', { beforeTransparent: true })];
    assertColumns(
      await colorOf(renderer, columns(objects, shaders, { effects, antiAliasing: 4 })),
      [GREEN, BLUE],
      'after',
    );
  });
}

function updateTests(test) {
  test('render state follows an update of its property', async ({ renderer }) => {
    const state = 'ColorMask [_Mask] Stencil { Ref [_Ref] Comp [_Comp] }';
    const properties = '_Mask ("", Int) = 15 _Ref ("", Int) = 0 _Comp ("", Int) = 8';
    const it = { ...inColumn(0, 5, 'Mine'), name: 'it' };
    await renderer.load(columns([it], { Mine: lab(pass({ state }), { properties }) }));
    const [equal, greater] = [3, 5];
    for (const [params, expected] of [
      [{ _Mask: 8 }, RED],
      [{ _Ref: 1, _Comp: equal }, BLACK],
      [{ _Mask: 2, _Comp: greater }, BLUE],
    ]) {
      await renderer.update('it', { material: { params } });
      assertColumns(await colorOf(renderer, null), [expected], JSON.stringify(params));
    }
  });

  test('keywords by update change the program and the textures on demand', async ({ renderer }) => {
    const before = '#pragma shader_feature SOFT\n#pragma multi_compile _ TIMED\nsampler2D _CameraDepthTexture;';
    const fragment = `
      #if SOFT
        return LinearEyeDepth(tex2D(_CameraDepthTexture, 0.5).r) / 10;
      #elif TIMED
        return _Time.y;
      #endif
      return 1;`;
    const objects = [quad([0, 0, 8], 20), quad([0, 0, 5], 20, { name: 'it', ...using('Mine') })];
    await renderer.load(stage({}, objects, { shaders: { Mine: lab([pass({ before, fragment }), caster()], LATE) } }));
    const cycle = async () => {
      for (const [keywords, red, textures] of [
        [['SOFT'], 204, ['Depth']],
        [['TIMED'], 102, []],
        [[], 255, []],
      ]) {
        await renderer.update('it', { material: { keywords } });
        assert.equal((await renderer.describe()).animated, keywords.includes('TIMED'));
        const { color, info } = await renderer.frame(null, { time: 0.4 }, ['color']);
        assertNear(pixel(color, 32, 24)[0], red, 1, `red with [${keywords}]`);
        assert.deepEqual(info.depthTextureMode, textures);
      }
      return renderer.run((real) => [glSpy.links(), glSpy.liveObjects(), real.stats().liveBytes]);
    };
    await cycle();
    assert.deepEqual(await cycle(), await cycle());
  });

  test('an update that the device cannot compile is undone', async ({ renderer }) => {
    const before = '#pragma multi_compile _ HUGE\n#if HUGE\nfloat4 _Many[9000]; int _At;\n#endif';
    const fragment =
      '\n#if HUGE\nfloat4 sum = 0; for (int k = 0; k < 9000; k++) sum += _Many[k]; return sum;\n#endif\nreturn _Color;';
    const objects = [quad([0, 0, 5], 20, { name: 'it', ...using('Mine', { color: RED }) })];
    await renderer.load(stage({}, objects, { shaders: { Mine: lab(pass({ before, fragment })) } }));
    await assert.rejects(renderer.update('it', { material: { color: BLUE, keywords: ['HUGE'] } }), { code: 'shader' });
    assertNear(pixel(await colorOf(renderer, null), 32, 24), bytes(RED), 0);
  });
}

describeTiers('the render state of ShaderLab objects', stateTests, EACH_WEBGL);
describeTiers('stencil, multisampling and GrabPass', targetTests);
describeTiers('updates of ShaderLab objects', updateTests, EACH_WEBGL);
