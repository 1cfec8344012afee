// The example scenes of effects, materials and cameras: each shows the idea that it claims to.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describeTiers } from '../support/index.mjs';
import { colorOf } from './probe.mjs';

const noEffects = (scene) => Object.assign(scene.camera ?? scene.cameras[0], { effects: [] });

/** For each scene, a change that takes its idea away. */
const UNDO = {
  fog: noEffects,
  edges: noEffects,
  ssao: noEffects,
  'depth-of-field': noEffects,
  'motion-blur': noEffects,
  'light-prepass': noEffects,
  'half-resolution-depth': noEffects,
  'ambient-occlusion': noEffects,
  reflections: noEffects,
  'tile-motion-blur': noEffects,
  'soft-particles': (scene) => Object.assign(scene.materials, { soft: scene.materials.hard }),
  water: (scene) => Object.assign(scene.materials.sand, { shader: 'Unlit/Color' }),
  replacement: (scene) => Object.assign(scene.camera, { replacement: null }),
  'z-fighting': (scene) => Object.assign(scene, { depthBits: 24 }),
  'physical-camera': (scene) => Object.assign(scene.camera, { lensShift: [0, 0] }),
};

function example(name) {
  const text = readFileSync(new URL(`../../web/site/scenes/${name}.json`, import.meta.url), 'utf8');
  return { ...JSON.parse(text), width: 128, height: 72 };
}

describeTiers('examples', (test, tier) => {
  for (const [name, undo] of Object.entries(UNDO)) {
    test(name, async ({ renderer }) => {
      const times = { time: 0, previousTime: -1 / 60 };
      const scene = example(name);
      const { color, info } = await renderer.frame(scene, times, ['color']);
      assert.deepEqual(info.notices, []);
      undo(scene);
      const { data } = await colorOf(renderer, scene, times);
      const changed = data.filter((value, i) => Math.abs(value - color.data[i]) > 8).length;
      assert.ok(changed > 60, `${changed} bytes changed`);
    });
  }

  test('z-fighting comes and goes', async ({ renderer }) => {
    // The share of the discs' pixels that is lost to the boards, against a near plane that cures it.
    const lost = async (depthBits, time) => {
      const count = async (scene) => {
        const { objectId } = await renderer.frame(scene, { time }, ['objectId']);
        return objectId.data.filter((id) => id > 3).length;
      };
      const scene = { ...example('z-fighting'), depthBits };
      return 1 - (await count(scene)) / (await count({ ...scene, camera: { ...scene.camera, nearClipPlane: 8 } }));
    };
    assert.ok((await lost(16, 6)) < 0.03);
    assert.ok((await lost(16, 0)) > 0.3);
    assert.ok((await lost(24, 0)) < 0.03);
  });

  test("the manual's scenes render, with no notice but that of the deferred path", async ({ renderer }) => {
    for (const page of ['shaders', 'cameras']) {
      const text = readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), 'utf8');
      const blocks = [...text.matchAll(/```(json|glsl)\n(.*?)```/gs)];
      assert.ok(blocks.length > 0, page);
      for (const [, language, code] of blocks) {
        const scene = language === 'json' ? JSON.parse(code) : { camera: { effects: [{ source: code }] } };
        const { info } = await renderer.frame({ ...scene, width: 16, height: 9 }, {}, ['color']);
        assert.deepEqual(
          info.notices.filter((notice) => !/deferred/.test(notice)),
          [],
          code,
        );
      }
    }
  });

  test('deferred', async ({ renderer }) => {
    await renderer.frame(example('deferred'), {}, []);
    const { depth, depthNormals } = await renderer.explain('planet');
    assert.deepEqual([depth.included, depthNormals.included], [tier.webgl === 2, tier.webgl === 2]);
  });
});
