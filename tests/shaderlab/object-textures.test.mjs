// ShaderLab objects whose code runs in the camera textures, against the ray caster.
import assert from 'node:assert/strict';
import { assertSameFrame, checkScene, HOLES, MOVING, sceneOf, stage, TEXTURES } from '../browser/helpers.mjs';
import { assertNear } from '../effects/probe.mjs';
import { EACH_WEBGL } from '../effects/step-kit.mjs';
import { describeTiers } from '../support/index.mjs';
import { caster, checkTwin, lab, pass, SOLID, using } from './object-kit.mjs';

const withShader = (scene, Mine) => ({ ...scene, shaders: { Mine } });

/** `stage`, with the shader Mine on the named object. */
function stageWith(name, camera, rest, material) {
  const scene = stage(camera, rest);
  return { ...scene, objects: scene.objects.map((o) => (o.name === name ? { ...o, ...using('Mine', material) } : o)) };
}

const CLIPPING = caster({
  before: 'sampler2D _MainTex; float _Cutoff;',
  varying: 'v.texcoord',
  fragment: 'clip(tex2D(_MainTex, i.value.xy).a - _Cutoff); return 0;',
});
const CUTOUT = { tags: '"RenderType"="TransparentCutout"', properties: '_Cutoff ("Cutoff", Float) = 0.5' };
const LIFTED = {
  before: 'float _Lift;',
  vertex: 'v.vertex.xyz += mul((float3x3)unity_WorldToObject, float3(0, _Lift * _Time.y, 0));',
};
const LIFTING = lab([pass(LIFTED), caster(LIFTED)], { properties: '_Lift ("Lift", Float) = 0.7' });
const lifted = (scene) => ({
  ...scene,
  objects: scene.objects.map((o) => (o.name === 'ball' ? { ...o, position: [1.5, 0.9, 0.5] } : o)),
});

function codeTests(test, tier) {
  test('a caster that clips makes holes, on both paths', async (context) => {
    for (const renderingPath of ['Forward', 'Deferred']) {
      const scene = stageWith('box', { renderingPath }, {}, { mainTexture: HOLES });
      Object.assign(scene.objects[1], { mesh: 'Quad', scale: 3 });
      const twin = withShader(scene, { ...SOLID, renderType: 'TransparentCutout' });
      await checkTwin(context, withShader(scene, lab([pass(), CLIPPING], CUTOUT)), twin);
    }
  });

  test('a caster that moves vertices moves Depth and motion, but not DepthNormals', async (context) => {
    const views = [
      [{}, {}],
      [{}, { reversedZ: true }],
      [{ orthographic: true, orthographicSize: 3 }, {}],
    ];
    for (const [camera, rest] of views) {
      const scene = stageWith('ball', camera, rest);
      const twin = withShader(scene, SOLID);
      const names = ['depth', 'motionVectors', 'objectId'];
      await checkTwin(context, withShader(scene, LIFTING), lifted(twin), { names, color: false });
      await checkScene(context, twin, { load: false, names: ['depthNormals'], color: false });
    }
  });

  test('an object that moves shows its motion past where a caster has moved another', async (context) => {
    const scene = stageWith('ball');
    scene.objects[1].position = [1.8, 0.3, 3];
    const names = ['depth', 'motionVectors'];
    await checkTwin(context, withShader(scene, LIFTING), lifted(withShader(scene, SOLID)), { names, color: false });
  });

  test('on the deferred path a surface shader needs no caster', async (context) => {
    const source = `Shader "Lifted" { SubShader { Tags { "RenderType"="Opaque" }
      CGPROGRAM
      #pragma surface surf Lambert vertex:lift
      struct Input { float3 worldPos; };
      void lift(inout appdata_full v) { v.vertex.y += 0.7 / 2.4; }
      void surf(Input IN, inout SurfaceOutput o) { o.Albedo = frac(IN.worldPos); }
      ENDCG } }`;
    const scene = stageWith('ball', { renderingPath: 'Deferred' });
    const twin = withShader(scene, { renderType: 'Opaque' });
    await checkTwin(context, withShader(scene, { source }), tier.webgl === 2 ? lifted(twin) : twin);
  });

  test('SV_Depth gives Depth, and the motion of a point at that depth', async (context) => {
    const pushed = `Pass { Tags { "LightMode"="ShadowCaster" }
      CGPROGRAM
      #pragma vertex vert
      #pragma fragment frag
      #include "UnityCG.cginc"
      float4 vert(float4 p : POSITION) : SV_POSITION { return UnityObjectToClipPos(p); }
      float frag() : SV_Depth { return (1 / 6.0 - _ZBufferParams.w) / _ZBufferParams.z; }
      ENDCG }`;
    const wallAt = (z) => sceneOf([{ mesh: 'Quad', position: [0, 0, z], scale: 40, ...using('Mine') }], moving);
    const moving = { velocity: [1, 0.5, 0], farClipPlane: 40 };
    const checked = checkTwin(context, withShader(wallAt(3), lab([pass(), pushed])), withShader(wallAt(6), SOLID), {
      names: ['depth', 'motionVectors'],
    });
    if (tier.name === 'webgl1-bare') await assert.rejects(checked, { code: 'shader' });
    else await checked;
  });
}

function shapeTests(test, tier) {
  test('on the deferred path DepthNormals has the depth of Depth, where code changes only clip z', async ({
    renderer,
  }) => {
    const { source } = lab([pass(), caster()]);
    const Mine = { source: source.replaceAll('o.value =', 'o.pos.z = 0.8 * o.pos.w; o.value =') };
    const camera = { renderingPath: 'Deferred', nearClipPlane: 1, farClipPlane: 11 };
    const scene = sceneOf([{ mesh: 'Quad', position: [0, 0, 3], ...using('Mine') }], camera);
    await renderer.frame(withShader(scene, Mine), {}, []);
    const { eyeDepth, packedDepth } = await renderer.pick(32, 18);
    // A stored depth of 0.9 is 11 (e - 1) / 10 e. WebGL1 has no deferred path.
    assertNear([eyeDepth, 11 * packedDepth], [5.5, tier.webgl === 2 ? 5.5 : 3], 1e-3);
  });

  test('a ground that code moves may reach far behind the camera, or come from far out of view', async (context) => {
    const camera = { rotation: [12, 0, 5], velocity: [0.3, 0, 1], farClipPlane: 300 };
    for (const [ground, _Lift] of [
      [{ mesh: 'Quad', rotation: [90, 20, 0], scale: 1000 }, 0.7],
      [{ mesh: 'Plane', rotation: [0, 20, 0], scale: 30 }, 20],
    ]) {
      const groundAt = (y, keys) => sceneOf([{ ...ground, position: [3, y, 2], ...using('Mine', keys) }], camera);
      const scene = withShader(groundAt(-1.7 - _Lift, { params: { _Lift } }), LIFTING);
      await checkTwin(context, scene, withShader(groundAt(-1.7), SOLID), { names: ['depth', 'motionVectors'] });
    }
  });

  test('a ground 1000 units wide is as exact as with Standard', async (context) => {
    const shader = lab([pass(), caster({ varying: 'v.vertex', fragment: 'clip(i.value.x + 6); return 0;' })]);
    const ground = { mesh: 'Plane', position: [3, -1.7, 11], rotation: [0, 20, 0], scale: 100, ...using('Mine') };
    const scene = sceneOf([ground], { rotation: [12, 0, 5], velocity: [0.3, 0, 1], farClipPlane: 300 });
    await checkTwin(context, withShader(scene, shader), withShader(scene, SOLID));
  });

  test('Cull comes from a property, and a mirrored object keeps its front', async (context) => {
    const state = 'Cull [_Cull]';
    const shader = lab([pass({ state }), caster({ state, ...LIFTED })], { properties: '_Cull ("Cull", Float) = 2' });
    for (const [cull, params] of Object.entries({ Back: {}, Front: { _Cull: 1 } })) {
      const [scene, twin] = [stageWith('box', {}, {}, { params }), stageWith('box')];
      for (const { objects } of [scene, twin]) objects[1].scale = [-1.7, 1.7, 1.7];
      await checkTwin(context, withShader(scene, shader), withShader(twin, { ...SOLID, cull }));
    }
  });

  test('object ids are those of the frame, even after an update', async ({ renderer }) => {
    await renderer.load(withShader(stageWith('ball'), LIFTING));
    await renderer.update('ball', { material: { params: { _Lift: 0.3 } } });
    const { objectId } = await renderer.frame(null, MOVING, ['objectId']);
    for (const _Lift of [-1, 2]) await renderer.update('ball', { material: { params: { _Lift } } });
    assertSameFrame({ objectId: await renderer.read('objectId') }, { objectId });
  });

  test('an object that is moved out from behind a wall is not culled as hidden', async ({ renderer }) => {
    const crowd = Array.from({ length: 80 }, (_, i) => ({ mesh: 'Cube', position: [i / 80, 0, 9], scale: 0.1 }));
    const ball = { mesh: 'Sphere', position: [0, 0, 9], ...using('Mine', { params: { _Lift: 4.5 } }) };
    const scene = sceneOf([ball, { mesh: 'Quad', position: [0, 0, 4], scale: [6, 3, 1] }, ...crowd]);
    const { objectId } = await renderer.frame(withShader(scene, LIFTING), MOVING, ['objectId']);
    assert.equal(objectId.data[2 * 64 + 32], 1);
  });

  test('a lost context comes back with the same frame', async ({ renderer }) => {
    const names = [...TEXTURES, 'color'];
    const expected = await renderer.frame(withShader(stageWith('ball'), LIFTING), MOVING, names);
    await renderer.run(() => glSpy.lose());
    await renderer.run(() => glSpy.restore());
    for (const name of names) assertSameFrame({ [name]: await renderer.read(name) }, { [name]: expected[name] });
  });
}

describeTiers('ShaderLab code in the camera textures', codeTests);
describeTiers('the shape of a ShaderLab object', shapeTests, EACH_WEBGL);
