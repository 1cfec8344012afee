// A device that has no more than WebGL promises.
import assert from 'node:assert/strict';
import { File, sheet, viewOf } from '../gltf/files.mjs';
import { caster, checkTwin, lab, pass, RED, SOLID, using } from '../shaderlab/object-kit.mjs';
import { callInPage, describeTiers, encodePng, makeImage, openSession } from '../support/index.mjs';
import { CENTRE, checkScene, imageUrl, MOVING, sceneOf, stage, wall } from './helpers.mjs';
import { largeScene } from './large-scene.mjs';
import { lowerLimits, MINIMUMS } from './min-limits.mjs';
import { randomScene } from './random-scene.mjs';

async function open(options) {
  const session = await openSession(options);
  await callInPage(session.page, lowerLimits, options.tier.webgl, MINIMUMS[options.tier.webgl]);
  return session;
}

function suite(test, tier) {
  test('random scenes match the reference', async (context) => {
    for (let seed = 1; seed <= 8; seed++) {
      const { scene, ...times } = randomScene(seed);
      await checkScene(context, { ...scene, width: 64, height: 48 }, { ...times, label: `seed ${seed}` });
    }
    // The limits were really watched.
    const used = await context.renderer.run(() => limitsUsed);
    for (const name of ['VERTEX_ATTRIBS', 'VERTEX_UNIFORM_VECTORS', 'FRAGMENT_UNIFORM_VECTORS', 'VARYING_VECTORS']) {
      assert.ok(used[`MAX_${name}`] > 1, name);
    }
  });

  test('the further outputs match the reference, also under a caster that moves vertices', async (context) => {
    const moving = lab([pass(), caster({ before: 'float _Zero;', vertex: 'v.vertex.y += _Zero;' })]);
    const sceneWith = (Mine) => {
      const scene = stage({}, { shaders: { Mine } });
      Object.assign(scene.objects[1], using('Mine'));
      return scene;
    };
    await checkTwin(context, sceneWith(moving), sceneWith(SOLID), { further: true, color: false });
  });

  test('large triangles are right on a target that leaves the viewport little room, or none', async (context) => {
    const side = MINIMUMS[tier.webgl].MAX_TEXTURE_SIZE;
    for (let seed = 1; seed <= 6; seed++) {
      const { scene, place, ...times } = largeScene(seed);
      const size = { width: seed % 2 ? side : (3 * side) / 4, height: 24 };
      const camera = { ...scene.cameras[0], fieldOfView: side > 64 ? 1.5 : 45 };
      const options = { ...times, minSurface: 0, minCompared: 0, color: false, label: `${place} ${seed}` };
      await checkScene(context, { ...scene, ...size, cameras: [camera] }, options);
    }
  });

  test('more objects than one batch can hold', async (context) => {
    const objects = Array.from({ length: 1500 }, (_, i) => ({
      mesh: 'Cube',
      position: [(i % 50) - 24.5, Math.floor(i / 50) - 14.5, 24],
      scale: 0.9,
      velocity: [0, (i % 3) * 0.1, 0],
    }));
    await checkScene(context, sceneOf(objects), { minCompared: 0.25 });
  });

  test('every stock effect, anti-aliasing and a shader of the scene fit', async ({ renderer }) => {
    const effects = ['fog', 'edges', 'ssao', 'depthOfField', 'motionBlur', 'lightPrepass', 'taa', 'tileMotionBlur'];
    const fragment = 'vec4 frag(Fragment i) { return vec4(1.0, 0.5, 0.0, 1.0); }';
    const scene = stage({ effects, antiAliasing: 8 }, { shaders: { own: { fragment } }, width: 32, height: 18 });
    scene.objects[1].material = { shader: 'own' };
    const { color } = await renderer.frame(scene, MOVING, ['color']);
    assert.ok(new Set(color.data).size > 20);
  });

  test('an effect and a material each sample eight textures at once', async ({ renderer }) => {
    const flat = (byte) => imageUrl(1, 1, () => [byte, byte, byte, byte]);
    const sum = (names) => names.map((name) => `tex2D(${name}, uv)`).join(' + ');
    // The wall is at eye depth 3 and faces the camera, so each term is 0 if it gets its own texture.
    const cameraTerms = `vec4(floor(abs(SampleEyeDepth(uv) - 3.0) * 10.0), SampleMotionVectors(uv),
      floor(abs(tex2D(_CameraDepthNormalsTexture, uv).x - 0.5) * 50.0))`;
    const fragment = `sampler2D _A, _B, _C, _D; vec4 frag(Fragment i) {
      vec2 uv = i.screenUV;
      return ${sum(['_MainTex', '_A', '_B', '_C', '_D'])} + ${cameraTerms};
    }`;
    const textures = { _A: flat(2), _B: flat(4), _C: flat(8), _D: flat(16) };
    const effect = {
      source: `vec4 first(vec2 uv) { return tex2D(_E, uv); }
        vec4 effect(vec2 uv) { return ${sum(['_MainTex', '_E', '_F', '_G', '_Target'])} + ${cameraTerms}; }`,
      targets: { _Target: {}, _Spare: {} },
      steps: [{ pass: 'first', to: '_Target' }, {}],
      textures: { _E: flat(20), _F: flat(50), _G: flat(100) },
    };
    const shaders = { own: { renderType: 'Opaque', shadowCaster: true, fragment } };
    const material = { shader: 'own', mainTexture: flat(1), textures };
    await renderer.frame(sceneOf([wall(3, { material })], { effects: [effect] }, { shaders }));
    assert.deepEqual((await renderer.pick(...CENTRE)).color, Array(4).fill(31 + 190));
  });

  test("an effect's target past the device's limit is refused", async ({ renderer }) => {
    const side = MINIMUMS[tier.webgl].MAX_TEXTURE_SIZE;
    const source = 'vec4 effect(vec2 uv) { return vec4(1.0); }';
    const wide = { source, targets: { _Wide: { scale: 2 } }, steps: [{ to: '_Wide' }] };
    const withEffect = (effect, width) => sceneOf([], { effects: [effect] }, { width, height: 4 });
    await renderer.frame(withEffect(wide, side / 2));
    await assert.rejects(renderer.frame(withEffect(wide, side / 2 + 1)), {
      code: 'limit',
      message: new RegExp(`\\b${side}\\b`),
    });
  });

  test('a clipped cutout with vertex code fits', async (context) => {
    const vertex = 'void vert(Vertex v, inout Fragment o) { o.custom1 = UnityObjectToClipPos(v.vertex); }';
    const fragment = 'vec4 frag(Fragment i) { return vec4(1.0, 0.0, i.custom0.x + step(1e9, i.custom1.w), 1.0); }';
    const shaders = { own: { renderType: 'TransparentCutout', shadowCaster: true, vertex, fragment } };
    const floor = { mesh: 'Quad', position: [0, -1, 0], rotation: [90, 0, 0], scale: 999, material: { shader: 'own' } };
    await checkScene(context, sceneOf([floor], {}, { shaders }));
    assert.deepEqual((await context.renderer.pick(32, 30)).color, [255, 0, 0, 255]);
  });

  test('a clipped ShaderLab object whose caster moves and discards fits, with four varyings of its own', async (context) => {
    const code = {
      before: 'sampler2D _MainTex; struct More { float4 a : TEXCOORD1; float4 b : TEXCOORD2; float4 c : TEXCOORD3; };',
      vertex: 'v.vertex.z -= 1; more.a = v.tangent; more.b = v.color; more.c = v.normal.xyzz;',
      varying: 'v.texcoord',
      fragment: 'clip(9 + dot(more.a + more.b, more.c)); return tex2D(_MainTex, i.value.xy) * _Color;',
    };
    const source = lab([pass(code), caster(code)])
      .source.replaceAll('appdata_full v', 'appdata_full v, out More more')
      .replaceAll('v2f i', 'v2f i, More more');
    const floorAt = (y, own) => {
      const floor = { mesh: 'Quad', position: [0, y, 0], rotation: [90, 0, 0], scale: [999, 999, 1] };
      return sceneOf([{ ...floor, ...using('own', { color: RED }) }], { velocity: [0, 0, 1] }, { shaders: { own } });
    };
    await checkTwin(context, floorAt(-2, { source }), floorAt(-1, SOLID), { names: ['depth', 'motionVectors'] });
    assert.deepEqual((await context.renderer.pick(32, 30)).color, [255, 0, 0, 255]);
  });

  test("a model goes without an image past the device's limit, unless it cuts holes", async ({ renderer, server }) => {
    const image = encodePng(makeImage(MINIMUMS[tier.webgl].MAX_TEXTURE_SIZE + 1, 1, () => [1, 2, 3, 255]));
    const frame = async (alphaMode) => {
      const file = new File();
      const material = file.material({ alphaMode, baseColorTexture: file.texture(image) });
      file.node({ mesh: file.mesh({ ...sheet(), material }) });
      return renderer.frame({ ...viewOf(await file.serve(server)), width: 32, height: 24 }, {}, ['objectId']);
    };
    const { objectId, info } = await frame('OPAQUE');
    assert.ok(objectId.data.includes(1));
    assert.match(info.notices.join(), /image is over this device's limit/);
    await assert.rejects(frame('MASK'), { code: 'limit' });
  });

  test("an image past the device's limit is refused, and the limit is named", async ({ renderer }) => {
    const side = MINIMUMS[tier.webgl].MAX_TEXTURE_SIZE;
    const refusal = { code: 'limit', message: new RegExp(`\\b${side}\\b`) };
    const mainTexture = imageUrl(side + 1, 1, () => [1, 2, 3, 255]);
    await renderer.frame(stage());
    await assert.rejects(renderer.frame(sceneOf([wall(3, { material: { mainTexture } })])), refusal);
    await assert.rejects(renderer.frame(stage({}, { width: side + 1 })), refusal);
    await assert.rejects(renderer.frame(stage({ resolutionScale: 2 }, { width: side })), refusal);
    await renderer.frame(stage({ antiAliasing: 4 }, { width: side, height: 4 }));
    await assert.rejects(async () => renderer.resize(8, side + 1).then(() => renderer.render()), refusal);
  });
}

describeTiers('minimum limits', suite, { open });
