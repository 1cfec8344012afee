// The further outputs of surfaces that a caster's code has moved or cut.
import assert from 'node:assert/strict';
import { assertNear, at, CENTRE, sceneOf, wall } from '../browser/helpers.mjs';
import { FURTHER_OUTPUTS } from '../reference/index.mjs';
import { describeTiers } from '../support/index.mjs';
import { caster, checkTwin, lab, pass, SOLID, using } from './object-kit.mjs';

const FURTHER = { further: true, names: FURTHER_OUTPUTS, color: false };
const MOVING_CAMERA = { velocity: [1, 0.5, 0], farClipPlane: 40 };
const own = using('Mine');

/** Puts each fragment of a mesh at twice its eye depth. */
const TWICE_AS_FAR = `Pass { Tags { "LightMode"="ShadowCaster" }
  CGPROGRAM
  #pragma vertex vert
  #pragma fragment frag
  #include "UnityCG.cginc"
  float4 vert(float4 p : POSITION) : SV_POSITION { return UnityObjectToClipPos(p); }
  float frag(float4 p : SV_POSITION) : SV_Depth { return (0.5 / LinearEyeDepth(p.z) - _ZBufferParams.w) / _ZBufferParams.z; }
  ENDCG }`;

describeTiers('further outputs under ShaderLab', (test, tier) => {
  test('a caster that moves vertices, on an object that turns', async (context) => {
    const turning = { position: [0, 0, 6], rotation: [0, 10, 0], angularVelocity: [0, 40, 90], scale: 3 };
    const Mine = lab([pass(), caster({ vertex: 'v.vertex.xyz += float3(0.3, 0, -0.5);' })]);
    const moved = { ...turning, children: [{ mesh: 'Cube', position: [0.3, 0, -0.5], ...own }] };
    const unmoved = { ...turning, children: [{ mesh: 'Cube', ...own }] };
    for (const [camera, rest] of [
      [{}],
      [{ renderingPath: 'Deferred' }, { reversedZ: true }],
      [{ orthographic: true }],
    ]) {
      const sceneWith = (object, shader) =>
        sceneOf([wall(20), object], { ...MOVING_CAMERA, ...camera }, { ...rest, shaders: { Mine: shader } });
      await checkTwin(context, sceneWith(unmoved, Mine), sceneWith(moved, SOLID), FURTHER);
    }
  });

  test('a caster that writes SV_Depth', { skip: tier.name === 'webgl1-bare' }, async (context) => {
    for (const reversedZ of [false, true]) {
      const sceneWith = (z, Mine) =>
        sceneOf(
          [wall(z, own), { mesh: 'Cube', position: [-4, 0, 4], velocity: [4, 0, 0] }],
          { ...MOVING_CAMERA, nearClipPlane: 1 },
          { reversedZ, shaders: { Mine } },
        );
      await checkTwin(context, sceneWith(3, lab([pass(), TWICE_AS_FAR])), sceneWith(6, SOLID), FURTHER);
    }
  });

  test('a caster that changes only clip z moves the point along its ray', async ({ renderer }) => {
    const Mine = {
      source: lab([pass(), caster()]).source.replaceAll('o.value =', 'o.pos.z = 0.8 * o.pos.w; o.value ='),
    };
    const scene = sceneOf([wall(3, own)], { nearClipPlane: 1, farClipPlane: 11 }, { shaders: { Mine } });
    const { worldPosition } = await renderer.frame(scene, {}, ['worldPosition']);
    assertNear(at(worldPosition, ...CENTRE)[2], 5.5, 5e-5); // a stored depth of 0.9 is 11 (e - 1) / 10 e
  });

  test('the previous frame is drawn with its own _Time and params', async ({ renderer }) => {
    // The Quad is 16 pixels wide, and the code cuts away as many of its columns as _Time.y + _Cut.
    const fragment = 'clip(i.value.x * 16 - _Time.y - _Cut); return 0;';
    const Mine = lab([pass(), caster({ before: 'float _Cut;', varying: 'v.texcoord', fragment })]);
    const objects = [
      wall(50),
      { name: 'blind', mesh: 'Quad', position: [0, 0, 5], scale: 16, ...using('Mine', { params: { _Cut: 1 } }) },
    ];
    const hiddenColumns = ({ occlusion }) => [...Array(64).keys()].filter((x) => at(occlusion, x, 18)[0] === 1);
    const scene = sceneOf(objects, { orthographic: true, orthographicSize: 18 }, { shaders: { Mine } });
    assert.deepEqual(hiddenColumns(await renderer.frame(scene, { time: 3, previousTime: 1 }, ['occlusion'])), [26, 27]);
    await renderer.update('blind', { material: { params: { _Cut: 4 } } });
    assert.deepEqual(hiddenColumns(await renderer.frame(null, { time: 3 }, ['occlusion'])), [28, 29, 30]);
  });
});
