// Materials with their own GLSL, and shader replacement.
import assert from 'node:assert/strict';
import { describeTiers, makeImage, pngDataUrl } from '../support/index.mjs';
import { assertNear, colorOf, everyPixel, pixel, quad, REPORT, reported, stage, VIEWS, viewXY } from './probe.mjs';

const frag = (body) => `vec4 frag(Fragment i) { ${body} }`;
const vert = (body) => `void vert(Vertex v, inout Fragment o) { ${body} }`;
const flat = (color, rest) => ({ fragment: frag(`return vec4(${color}, 1);`), ...rest });
const using = (shader, rest) => ({ material: { shader, ...rest } });
const HOLES = pngDataUrl(makeImage(4, 4, (x, y) => [255, 255, 255, (x + y) % 2 ? 255 : 0]));
const GAP = 'SampleEyeDepth(i.screenUV) - i.eyeDepth';

describeTiers('materials', (test) => {
  test('frag and vert get the values of their place', async ({ renderer }) => {
    // Seen from (0, 1, 0), the middle pixel is the middle of a 4 × 2 quad that is turned by 30°.
    const [sin, cos] = [0.5, Math.sqrt(0.75)];
    const cases = [
      ['', 'vec4(i.uv, i.screenUV)', [1.25, 2, 0.5, 0.5]],
      ['', 'i.color', [0.2, 0.4, 0.6, 0.8]],
      ['', 'vec4(i.worldPosition, i.eyeDepth)', [0, 1, 5, 5]],
      ['', 'vec4(i.worldNormal, _Cutoff)', [-sin, 0, -cos, 0.25]],
      ['', 'vec4(i.viewPosition, _Color.g)', [0, 0, -5, 0.4]],
      ['', 'vec4(i.viewNormal, 0)', [-sin, 0, cos, 0]],
      ['', '_MainTex_ST', [2, 3, 0.25, 0.5]],
      ['o.custom0 = vec4(v.normal, v.vertex.w);', 'i.custom0', [0, 0, -1, 1]],
      ['o.custom1 = vec4(v.texcoord, TRANSFORM_TEX(v.texcoord, _MainTex));', 'i.custom1', [0.5, 0.5, 1.25, 2]],
      ['o.uv += 1; o.color.r = 7; own = v.color.a;', 'vec4(i.uv, i.color.r, own)', [2.25, 3, 7, 1]],
      ['o.custom0.xyz = COMPUTE_VIEW_NORMAL; o.custom0.w = COMPUTE_DEPTH_01;', 'i.custom0', [-sin, 0, cos, 0.1]],
      ['COMPUTE_EYEDEPTH(o.custom0.w); o.custom0.xyz = UnityObjectToViewPos(v.vertex);', 'i.custom0', [0, 0, -5, 5]],
      ['o.custom0 = mul(unity_ObjectToWorld, v.vertex); UNITY_TRANSFER_DEPTH(o.custom1);', 'i.custom0', [0, 1, 5, 1]],
      ['o.custom0 = vec4(UnityObjectToWorldNormal(v.normal), 0);', 'i.custom0', [-sin, 0, -cos, 0]],
      ['o.custom0 = ComputeScreenPos(UnityObjectToClipPos(v.vertex));', 'i.custom0.xyww', [2.5, 2.5, 5, 5]],
    ];
    for (const [before, value, expected] of cases) {
      // The quad is drawn once for each component, by the param that picks it.
      const fragment = `${before.includes('own') ? 'varying float own;' : ''} uniform vec4 pick; ${REPORT}\n${frag(`return report(dot(${value}, pick));`)}`;
      const shaders = { Mine: { fragment, vertex: before ? `varying float own; ${vert(before)}` : null } };
      const keys = { color: [0.2, 0.4, 0.6, 0.8], tiling: [2, 3], offset: [0.25, 0.5], cutoff: 0.25 };
      const objects = [quad([0, 1, 5], [4, 2, 1], { name: 'it', rotation: [0, 30, 0], ...using('Mine', keys) })];
      await renderer.load(stage({ position: [0, 1, 0] }, objects, { shaders, width: 33, height: 33 }));
      const found = [];
      for (const component of [0, 1, 2, 3]) {
        await renderer.update('it', { material: { params: { pick: [0, 0, 0, 0].with(component, 1) } } });
        found.push(...pixel(reported(await colorOf(renderer, null)), 16, 16));
      }
      assertNear(found, expected, 0.01, `${before} ${value}`);
    }
  });

  test('many objects of one shader keep their own matrices, colours and params', async ({ renderer }) => {
    const vertex = vert('o.custom0 = unity_ObjectToWorld[3] + vec4(0, 0, 0, v.vertex.z);');
    const fragment = `uniform float blue = 1.0; ${frag('return vec4((i.custom0.x + 8) / 17, _Color.g * i.custom0.w, blue, 1);')}`;
    const material = (k) => ({ shader: 'Mine', color: [0, (k % 3) / 5, 0], params: k % 2 ? { blue: 0.2 } : {} });
    const objects = Array.from({ length: 96 }, (_, k) =>
      quad([(k % 16) - 7.5, Math.floor(k / 16) - 2.5, 5], 1, { material: `m${k % 6}` }),
    );
    const materials = Object.fromEntries([0, 1, 2, 3, 4, 5].map((k) => [`m${k}`, material(k)]));
    const scene = stage({ orthographic: true, orthographicSize: 3 }, objects, {
      materials,
      shaders: { Mine: { vertex, fragment } },
      height: 24,
    });
    const image = await colorOf(renderer, scene);
    for (let k = 0; k < 96; k++) {
      const expected = [((k % 16) + 0.5) * 15, (k % 3) * 51, k % 2 ? 51 : 255, 255];
      assertNear(pixel(image, (k % 16) * 4 + 2, 22 - Math.floor(k / 16) * 4), expected, 1, `object ${k}`);
    }
  });

  test('_MainTex is the texture, or white; clip discards', async ({ renderer }) => {
    const mainTexture = pngDataUrl(makeImage(2, 2, (x, y) => [x * 255, y * 255, 0, 255]));
    const shaders = {
      Mine: {
        fragment: frag(
          'if (i.uv.x > 0.4) clip(i.uv - float2(0.6, 0)); else if (i.uv.y < 0.4) return 0.2; return tex2D(_MainTex, i.uv);',
        ),
      },
    };
    const draw = (keys) =>
      colorOf(
        renderer,
        stage({ orthographic: true, orthographicSize: 0.5 }, [quad([0, 0, 5], 1, using('Mine', keys))], {
          shaders,
          width: 10,
          height: 10,
        }),
      );
    const image = await draw({ mainTexture });
    assertNear(pixel(image, 7, 2), [255, 0, 0, 255], 1, 'top right');
    assertNear(pixel(image, 7, 7), [255, 255, 0, 255], 1, 'bottom right');
    assert.deepEqual(
      [pixel(image, 5, 5), pixel(image, 1, 8)],
      [
        [0, 0, 0, 255],
        [51, 51, 51, 51],
      ],
    );
    assert.deepEqual(pixel(await draw({}), 7, 2), [255, 255, 255, 255]);
  });

  test('UNITY_OUTPUT_DEPTH returns 0, and a vertex function works alone', async ({ renderer }) => {
    const draw = async (Mine) => {
      const scene = stage({}, [quad([0, 0, 5], 9, using('Mine'))], { shaders: { Mine } });
      return pixel(await colorOf(renderer, scene), 32, 24);
    };
    assert.deepEqual(await draw({ fragment: frag('UNITY_OUTPUT_DEPTH(i.custom0);') }), [0, 0, 0, 0]);
    assert.deepEqual(
      await draw({ lit: false, vertex: vert('o.color = vec4(0.2, 0.4, 0.6, 1);') }),
      [51, 102, 153, 255],
    );
  });

  test('a shader cuts out when its RenderType does', async ({ renderer }) => {
    const shaders = { Mine: flat('1, 0, 0', { renderType: 'TransparentCutout', shadowCaster: true }) };
    const scene = stage({ depthTextureMode: ['Depth'] }, [quad([0, 0, 5], 4, using('Mine', { mainTexture: HOLES }))], {
      shaders,
    });
    const { color, depth } = await renderer.frame(scene, {}, ['color', 'depth']);
    const drawn = everyPixel(color).filter(([x, y]) => pixel(color, x, y)[0]);
    assertNear(drawn.length, (48 * 0.4 * Math.sqrt(3)) ** 2 / 2, 50, 'half of the quad');
    assert.deepEqual(
      drawn,
      everyPixel(depth).filter(([x, y]) => pixel(depth, x, y)[0] < 1),
    );
  });

  test('blend modes', async ({ renderer }) => {
    for (const [blend, expected] of Object.entries({
      Off: 0.4,
      Alpha: 0.55,
      Premultiplied: 0.85,
      Additive: 0.7,
      Multiply: 0.24,
    })) {
      const shaders = { Mine: { blend, queue: 'Transparent', fragment: frag('return vec4(0.4, 0.4, 0.4, 0.25);') } };
      const scene = stage({ backgroundColor: [0.6, 0.6, 0.6] }, [quad([0, 0, 5], 9, using('Mine'))], { shaders });
      assertNear(pixel(await colorOf(renderer, scene), 32, 24)[0], expected * 255, 1, blend);
    }
  });

  for (const view of VIEWS) {
    test(`a soft particle fades by the gap behind it: ${view.title}`, async ({ renderer }) => {
      const shaders = {
        Black: flat('0, 0, 0', { shadowCaster: true }),
        Soft: {
          queue: 'Transparent',
          blend: true,
          zWrite: false,
          fragment: frag(`return vec4(1, 1, 1, saturate((${GAP}) / 2));`),
        },
      };
      const objects = [
        quad([0, 0, 6], 40, { rotation: [0, -30, 0], ...using('Black') }),
        quad([0, 0, 5], 40, { material: 'puff' }),
      ];
      const scene = stage(view.lens, objects, {
        shaders,
        materials: { puff: { shader: 'Soft' } },
        reversedZ: view.reversedZ,
      });
      const { color, info } = await renderer.frame(scene, {}, ['color']);
      assert.deepEqual(info.requestedBy.Depth, ['material puff']);
      assert.doesNotMatch(info.notices.join(), /zWrite/);
      for (let x = 0; x < 64; x++) {
        // The wall is z = 6 + x tan 30°.
        const [at0, at1] = [0, 1].map((depth) => viewXY(view, color, x, 24, depth)[0] * Math.tan(Math.PI / 6));
        const wall = (6 + at0) / (1 - (at1 - at0));
        assertNear(pixel(color, x, 24)[0], 255 * Math.min(Math.max((wall - 5) / 2, 0), 1), 2, `column ${x}`);
      }
    });
  }

  test('a material asks for a texture only while an object shows it', async ({ renderer }) => {
    const shaders = { Mine: { fragment: frag('return tex2D(_CameraDepthNormalsTexture, i.screenUV);') } };
    const scene = stage({ cullingMask: [0] }, [quad([0, 0, 5], 1, { name: 'it', ...using('Mine') })], { shaders });
    const flags = async (given) => (await renderer.frame(given, {}, [])).info.depthTextureMode;
    assert.deepEqual(await flags(scene), ['DepthNormals']);
    for (const [patch, expected] of [
      [{ active: false }, []],
      [{ active: true }, ['DepthNormals']],
      [{ layer: 3 }, []],
    ]) {
      await renderer.update('it', patch);
      assert.deepEqual(await flags(null), expected);
    }
  });

  for (const keys of [{}, { renderingPath: 'Deferred' }, { antiAliasing: 4 }, { depthTextureMode: 7 }]) {
    test(`reading depth while writing it works, with a notice: ${JSON.stringify(keys)}`, async ({ renderer }) => {
      const fragment = frag(
        'return vec4(SampleEyeDepth(i.screenUV) / 10, tex2D(_CameraDepthNormalsTexture, i.screenUV).z, 0, 1);',
      );
      for (const [shadowCaster, depth] of [
        [true, 4],
        [false, 8],
      ]) {
        const shaders = { Mine: { fragment, shadowCaster, lit: false, renderType: shadowCaster ? 'Opaque' : null } };
        const scene = stage(keys, [quad([0, 0, 8], 50), quad([0, 0, 4], 2, using('Mine'))], { shaders });
        const { color, info } = await renderer.frame(scene, {}, ['color']);
        assertNear(pixel(color, 32, 24), [25.5 * depth, Math.floor((255 * depth) / 50), 0, 255], 1);
        assert.match(info.notices.join(), /zWrite"?: false/);
      }
    });
  }

  const SAMPLES = [
    { mesh: 'Sphere', position: [-1.5, 0.5, 4], scale: [1, 2, 1.5] },
    { mesh: 'Cube', position: [1.5, 0.5, 5], rotation: [20, 30, 0], scale: [-1, 1, 2] },
    { mesh: 'Plane', position: [0, -1, 8] },
    quad([0, 0.5, 3], 1.2, { rotation: [0, 25, 5], ...using('Standard/Cutout', { mainTexture: HOLES }) }),
    quad([0, 0, 2], 3, using('Standard/Transparent')),
  ];

  for (const view of [...VIEWS, { title: 'deferred', lens: { renderingPath: 'Deferred' } }]) {
    test(`replacement shaders rebuild DepthNormals byte for byte: ${view.title}`, async ({ renderer }) => {
      const vertex = vert('o.custom0 = float4(COMPUTE_VIEW_NORMAL, COMPUTE_DEPTH_01);');
      const encode = 'return EncodeDepthNormal(i.custom0.w, i.custom0.xyz);';
      const shaders = {
        Solid: { vertex, fragment: frag(encode) },
        Holes: { vertex, fragment: frag(`clip(tex2D(_MainTex, i.uv).a * _Color.a - _Cutoff); ${encode}`) },
      };
      const replacement = { tag: 'RenderType', shaders: { Opaque: 'Solid', TransparentCutout: 'Holes' } };
      const keys = { ...view.lens, replacement, depthTextureMode: ['DepthNormals'], backgroundColor: [0.5, 0.5, 1, 1] };
      const scene = stage(keys, SAMPLES, { shaders, reversedZ: view.reversedZ });
      const { color, depthNormals } = await renderer.frame(scene, {}, ['color', 'depthNormals']);
      assert.ok(new Set(depthNormals.data).size > 100);
      const differing = everyPixel(color).filter(
        ([x, y]) => `${pixel(color, x, y)}` !== `${pixel(depthNormals, x, y)}`,
      );
      assert.deepEqual(
        differing.map(([x, y]) => `${x}, ${y}: ${pixel(color, x, y)} for ${pixel(depthNormals, x, y)}`),
        [],
      );
    });
  }

  test('replacement goes by any tag or for all, and leaves the textures alone', async ({ renderer }) => {
    const shaders = {
      Hot: flat('1, 1, 1', { tags: { Heat: 'High' }, shadowCaster: true }),
      Mild: flat('1, 1, 1', { tags: { Heat: 'Low' }, shadowCaster: true }),
      Red: flat('1, 0, 0'),
      Own: { fragment: `uniform float blue = 0.2; ${frag('return vec4(0, _Color.g, blue, 1);')}` },
    };
    const objects = ['Hot', 'Mild', 'Standard', 'Standard/Transparent'].map((shader, k) =>
      quad([k * 2 - 3, 0, 5], 1.5, using(shader, { color: [1, k / 5, 1] })),
    );
    const draw = async (replacement) => {
      const keys = { orthographic: true, orthographicSize: 3, depthTextureMode: 7, replacement };
      const { color, depth } = await renderer.frame(stage(keys, objects, { shaders }), {}, ['color', 'depth']);
      return { depth, colors: [8, 24, 40, 56].map((x) => pixel(color, x, 24).slice(0, 3).join()) };
    };
    const { depth } = await draw(null);
    assert.deepEqual(await draw({ tag: 'Heat', shaders: { High: 'Red' } }), {
      depth,
      colors: ['255,0,0', '0,0,0', '0,0,0', '0,0,0'],
    });
    assert.deepEqual(await draw({ shader: 'Own' }), { depth, colors: ['0,0,51', '0,51,51', '0,102,51', '0,153,51'] });
  });
});
