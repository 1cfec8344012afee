// The ray caster's random scenes, with every object drawn by a caster whose code has to run.
import { largeScene } from '../browser/large-scene.mjs';
import { randomScene } from '../browser/random-scene.mjs';
import { checkSeeds, seedRange } from '../browser/seeded.mjs';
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

describeTiers('random scenes under ShaderLab', (test) => {
  for (const [kind, makeScene] of Object.entries({ random: randomScene, large: largeScene })) {
    for (const [does, code] of Object.entries(CASTERS)) {
      test(`${kind} scenes match the reference when the caster ${does}`, { timeout: Infinity }, (context) =>
        checkSeeds(context, seedRange('1:2'), (seed) => twins(makeScene, seed, code), {
          texture: 'depth',
          onSurfaces: 0.15,
          moving: 0.1,
        }),
      );
    }
  }
});
