// The ray caster's random scenes, with every object drawn by a caster whose code has to run.
import { PROJECTIONS } from '../browser/camera-matrices.mjs';
import { checkScene, MOVING, stage } from '../browser/helpers.mjs';
import { largeScene } from '../browser/large-scene.mjs';
import { randomScene } from '../browser/random-scene.mjs';
import { checkSeeds, seedRange } from '../browser/seeded.mjs';
import { EACH_WEBGL } from '../effects/step-kit.mjs';
import { describeTiers } from '../support/index.mjs';
import { caster, lab, pass, SOLID, using } from './object-kit.mjs';

// With a _Zero of 0, neither changes the mesh.
const CASTERS = {
  moves: caster({ before: 'float _Zero;', vertex: 'v.vertex.y += _Zero;' }),
  discards: caster({ before: 'float _Zero;', fragment: 'clip(_Zero); return 0;' }),
};

const repaint = (objects) =>
  objects?.map((object) => ({ ...object, ...using('own'), children: repaint(object.children) }));

function twins(makeScene, seed, code) {
  const { scene, time, previousTime } = makeScene(seed);
  const cameras = scene.cameras.map((camera) => ({ ...camera, replacement: undefined }));
  const withShader = (own) => ({ ...scene, cameras, objects: repaint(scene.objects), shaders: { own } });
  const options = { time, previousTime, color: false, minSurface: 0, minCompared: 0, label: `seed ${seed}` };
  return { scene: withShader(SOLID), drawn: withShader(lab([pass(), code])), ...options };
}

function suite(test) {
  for (const [does, code] of Object.entries(CASTERS)) {
    test(`random scenes match the reference when the caster ${does}`, { timeout: Infinity }, (context) =>
      checkSeeds(context, seedRange('1:3'), (seed) => twins(randomScene, seed, code), {
        texture: 'depth',
        onSurfaces: 0.15,
        moving: 0.3,
      }),
    );
  }

  test("a caster that moves vertices is drawn with a camera's own projection matrix", async (context) => {
    for (const [label, projectionMatrix] of Object.entries(PROJECTIONS)) {
      for (const reversedZ of [false, true]) {
        const makeScene = () => ({ scene: stage({ projectionMatrix }, { reversedZ }), ...MOVING });
        const { scene, ...options } = twins(makeScene, 0, CASTERS.moves);
        await checkScene(context, scene, { ...options, minSurface: 0.1, label });
      }
    }
  });

  // Code works in floats, so one that moves vertices is held only to scenes that floats can describe. The last has a dense ground.
  for (const [does, seeds] of Object.entries({ discards: [20, 29], moves: [27, 12] })) {
    test(`large scenes match the reference when the caster ${does}`, async (context) => {
      for (const seed of seeds) {
        const { scene, ...options } = twins(largeScene, seed, CASTERS[does]);
        await checkScene(context, scene, options);
      }
    });
  }
}

describeTiers('random scenes under ShaderLab', suite, EACH_WEBGL);
