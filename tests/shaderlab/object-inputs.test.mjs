// What the code of a ShaderLab object reads: vertices, matrices and textures.
import assert from 'node:assert/strict';
import { imageUrl } from '../browser/helpers.mjs';
import { assertNear, colorOf, pixel, quad, stage, VIEWS } from '../effects/probe.mjs';
import { EACH_WEBGL } from '../effects/step-kit.mjs';
import { File, sheet, turn, viewOf } from '../gltf/files.mjs';
import { describeTiers } from '../support/index.mjs';
import {
  assertColumns,
  BLUE,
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

function inputTests(test, tier) {
  test('SV_POSITION has the pixel and clip w, whoever places the vertices', async ({ renderer }) => {
    const fragment = 'return float4(i.pos.xy / 64, i.pos.z, i.pos.w / 10);';
    const shaders = { Still: lab(pass({ fragment })), Moved: lab(pass({ fragment, vertex: 'v.vertex.z += 1;' })) };
    const objects = [quad([-3, 0, 5], [6, 9, 1], using('Still')), quad([3, 0, 4], [6, 9, 1], using('Moved'))];
    for (const { title, lens, orthographic, reversedZ } of VIEWS) {
      const image = await colorOf(renderer, stage({ ...lens, antiAliasing: 4 }, objects, { shaders, reversedZ }));
      const depth = orthographic ? 4.5 / 49.5 : (50 * 4.5) / (49.5 * 5);
      for (const x of [10, 50]) {
        const expected = [(x + 0.5) / 64, 37.5 / 64, reversedZ ? 1 - depth : depth, orthographic ? 0.1 : 0.5];
        assertNear(pixel(image, x, 10), bytes(expected), 1, title);
      }
    }
  });

  test('tangents, matrices and SV_VertexID, also in triangles that camtex clips', async ({ renderer }) => {
    const shown = (varying) => lab(pass({ varying, fragment: 'return i.value * 0.5 + 0.5;' }));
    const shaders = {
      Tangent: shown('float4(UnityObjectToWorldDir(v.tangent.xyz), v.tangent.w * unity_WorldTransformParams.w)'),
      Origin: shown('float4(unity_ObjectToWorld._m03_m13_m23, mul(unity_WorldToObject, float4(0, 1, 0, 1)).y) / 8'),
    };
    const cases = [
      ['Tangent', { rotation: [0, 0, 30] }, [Math.sqrt(0.75), 0.5, 0, -1]],
      ['Tangent', { scale: [-900, 900, 1] }, [-1, 0, 0, 1]],
      ['Origin', { position: [0.2, -0.6, 5], scale: [4, 4, 1] }, [0.025, -0.075, 0.625, 0.05]],
    ];
    await renderer.load(stage({}, [quad([0, 0, 5], 4, { name: 'it' })], { shaders }));
    for (const [shader, keys, expected] of cases) {
      await renderer.update('it', { rotation: [0, 0, 0], ...keys, ...using(shader) });
      assertNear(pixel(await colorOf(renderer, null), 32, 24), bytes(expected.map((v) => v / 2 + 0.5)), 1, shader);
    }

    if (tier.webgl === 1) return;
    const source = lab(pass({ varying: 'id / 4.0', fragment: 'return i.value;' })).source;
    const Mine = { source: source.replace('appdata_full v', 'appdata_full v, uint id : SV_VertexID') };
    for (const scale of [1, 900]) {
      const meshes = { third: { positions: [9, 9, 9, -1, -1, 0, 0, 2, 0, 1, -1, 0], indices: [1, 2, 3] } };
      const objects = [{ mesh: 'third', position: [0, 0, 5], scale, ...using('Mine') }];
      const image = await colorOf(renderer, stage({}, objects, { shaders: { Mine }, meshes, width: 33, height: 33 }));
      assertNear(pixel(image, 16, 16)[0], 127.5, 1, `the mean index, at a scale of ${scale}`);
    }
  });

  test('a morphed mesh gives its code what a rigid one of that shape gives', async ({ renderer, server }) => {
    const { POSITION, ...rest } = sheet();
    const offsets = POSITION.map(([x, y]) => [0.3 * y, 0.4 * x, 0]);
    const serve = (path, primitive, keys) => {
      const file = new File();
      file.node({ mesh: file.mesh(primitive), rotation: turn(10, 20, 30), scale: [-1.2, 1.2, 1.2], ...keys });
      return file.serve(server, { path });
    };
    const models = [
      await serve('/morphed.glb', { POSITION, ...rest, targets: [{ POSITION: offsets }] }, { weights: [1] }),
      await serve('/rigid.glb', { POSITION: POSITION.map((p, i) => p.map((v, k) => v + offsets[i][k])), ...rest }),
    ];
    const varying = 'float4(v.vertex.x / 2, v.normal.x, v.tangent.y, v.tangent.w / 2)';
    const vertex = 'v.vertex.xyz += v.normal / 9;';
    const Mine = lab(pass({ state: 'Cull Off', vertex, varying, fragment: 'return i.value * 0.5 + 0.5;' }));
    const images = [];
    for (const model of models) {
      images.push(await colorOf(renderer, { ...viewOf({ model, ...using('Mine') }), shaders: { Mine } }));
    }
    for (const x of [36, 48, 60]) assertNear(pixel(images[0], x, 36), pixel(images[1], x, 36), 2, `pixel ${x}`);
    assert.notDeepEqual(pixel(images[0], 36, 36), pixel(images[0], 60, 36));
  });

  test('a skinned mesh has its posed place and normal in the world, also when mirrored', async ({
    renderer,
    server,
  }) => {
    const file = new File();
    const joint = file.node({ translation: [0, 0, 1] });
    const skin = file.document.createSkin().addJoint(joint);
    const each = (value) => Array(4).fill(value);
    const square = {
      POSITION: [
        [-1, -1, 0],
        [1, -1, 0],
        [1, 1, 0],
        [-1, 1, 0],
      ],
      NORMAL: each([0, 0, 1]),
      JOINTS_0: each([0, 0, 0, 0]),
      WEIGHTS_0: each([1, 0, 0, 0]),
      indices: [0, 1, 2, 0, 2, 3],
    };
    file.node({ mesh: file.mesh(square), skin });
    file.clip('nod', [joint, 'rotation', [0, 1, 2], [turn(0, 0, 0), turn(-30, 0, 0), turn(0, 0, 0)]]);
    const model = await file.serve(server);

    // Pushed out by 0.5 along its normal of (0, sin 30, cos 30), it crosses the axis at z = 1 + 0.5 / cos 30.
    const z = 1 + 0.5 / Math.sqrt(0.75);
    const vertex = `float3 normal = UnityObjectToWorldNormal(v.normal);
      v.vertex = mul(unity_WorldToObject, mul(unity_ObjectToWorld, v.vertex) + float4(normal / 2, 0));`;
    const varying = 'float4(normal, mul(unity_ObjectToWorld, v.vertex).z / 2)';
    const Mine = lab([pass({ vertex, varying, fragment: 'return i.value;' }), caster({ vertex })]);
    for (const x of [1, -2]) {
      const view = viewOf({ model, scale: [x, 1, 1], ...using('Mine') }, { position: [0, 0, 5] });
      const scene = { ...view, width: 33, height: 33, shaders: { Mine } };
      const { color, eyeDepth } = await renderer.frame(scene, { time: 1 }, ['color', 'eyeDepth']);
      assertNear(pixel(color, 16, 16), bytes([0, 0.5, Math.sqrt(0.75), z / 2]), 1, `colour at a scale of ${x}`);
      assertNear(pixel(eyeDepth, 16, 16), 5 - z, 2e-3, `eye depth at a scale of ${x}`);
    }
  });

  test('VFACE tells the front from the back, also when mirrored', async ({ renderer }) => {
    const { source } = lab(pass({ state: 'Cull Off', fragment: 'return float4(face > 0, face < 0, 0, 1);' }));
    const shaders = { Mine: { source: source.replace('frag(v2f i', 'frag(v2f i, float face : VFACE') } };
    const poses = [{}, { rotation: [0, 180, 0] }, { scale: [-1, 4, 1] }, { scale: [1, 4, -1] }];
    const objects = poses.map((pose, i) => ({ ...inColumn(i, 5, 'Mine'), ...pose }));
    assertColumns(await colorOf(renderer, columns(objects, shaders)), [RED, GREEN, RED, GREEN], 'faces');
  });

  test('each material has its own textures, tiling and defaults', async ({ renderer }) => {
    const Mine = lab(
      pass({
        before: 'sampler2D _MainTex, _Extra; float4 _MainTex_ST;',
        varying: 'TRANSFORM_TEX(v.texcoord, _MainTex).xyxy',
        fragment: 'return float4(tex2D(_MainTex, i.value.xy).rgb + tex2D(_Extra, 0.5).rgb, 1);',
      }),
      { properties: '_MainTex ("", 2D) = "red" {} _Extra ("", 2D) = "black" {}' },
    );
    const halves = imageUrl(4, 4, (x) => bytes(x < 2 ? GREEN : BLUE));
    const materials = [
      { mainTexture: halves, tiling: [0, 0], offset: [0.25, 0] },
      {},
      { mainTexture: halves, tiling: [0, 0], offset: [0.75, 0] },
      { textures: { _Extra: imageUrl(2, 2, () => bytes(BLUE)) } },
      { mainTexture: halves, params: { _MainTex_ST: [0, 0, 0.25, 0] } },
    ];
    const objects = [
      ...materials.map((keys, i) => inColumn(i, 5, 'Mine', keys)),
      inColumn(5, 6, 'Unlit/Color', { color: BLUE }),
    ];
    assertColumns(
      await colorOf(renderer, columns(objects, { Mine })),
      [GREEN, RED, BLUE, [1, 0, 1, 1], GREEN, BLUE],
      'textures',
    );
  });

  test('a transparent object finds how far behind it the scene is', async ({ renderer }) => {
    const fragment = `float raw = SAMPLE_DEPTH_TEXTURE_PROJ(_CameraDepthTexture, UNITY_PROJ_COORD(i.value));
      return (LinearEyeDepth(raw) - i.value.z) / 5;`;
    const varying = 'ComputeScreenPos(o.pos); COMPUTE_EYEDEPTH(o.value.z)';
    const shaders = { Mine: lab(pass({ before: 'sampler2D_float _CameraDepthTexture;', varying, fragment }), LATE) };
    const objects = [quad([0, 0, 8], 30), quad([4, 4, 6], 8), quad([0, 0, 5], 900, using('Mine'))];
    for (const reversedZ of [false, true]) {
      const { color, info } = await renderer.frame(stage({ antiAliasing: 4 }, objects, { shaders, reversedZ }), {}, [
        'color',
      ]);
      const reds = [
        [31, 23],
        [32, 23],
        [32, 24],
      ].map((place) => pixel(color, ...place)[0]);
      assertNear(reds, [153, 51, 153], 1, `reversed Z ${reversedZ}`);
      assert.doesNotMatch(info.notices.join(), /also writes it/);
    }
  });
}

describeTiers('the inputs of a ShaderLab object', inputTests, EACH_WEBGL);
