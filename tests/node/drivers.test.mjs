// The default tolerances between two real drivers: Chromium on SwiftShader, and Firefox on llvmpipe.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createRenderer } from 'camtex/node';
import { compareTextures } from 'camtex/testing';
import { openFirefox } from '../firefox/session.mjs';
import { createRemoteRenderer } from '../support/remote.mjs';
import { tierNamed } from '../support/tiers.mjs';
import { ROOT, readJson } from './support.mjs';

const NAMES = [
  ...['color', 'depth', 'depthNormals', 'motionVectors', 'eyeDepth', 'normals', 'objectId'],
  ...['distance', 'worldPosition', 'viewNormals', 'worldNormals', 'partId', 'occlusion'],
];
const TIMES = { time: 1, previousTime: 0.9 };

const example = readJson(ROOT, 'examples/scene.json');
const [camera] = example.cameras;
const crowd = Array.from({ length: 60 }, (_, i) => ({
  mesh: ['Cube', 'Capsule', 'Sphere'][i % 3],
  position: [(i % 10) - 4.5, 0.4, Math.floor(i / 10) - 2],
  scale: 0.4,
  angularVelocity: [7 * i, 40, 0],
}));
const fromGallery = (name) => ({ ...readJson(ROOT, `web/site/scenes/${name}.json`), width: 320, height: 180 });
const SCENES = {
  'a still camera': example,
  'a moving camera, with the default far plane': {
    ...example,
    cameras: [{ position: [0, 1, -7], velocity: [2, 0.3, 1], angularVelocity: [3, -12, 4] }],
  },
  'an orthographic camera': { ...example, cameras: [{ ...camera, orthographic: true, orthographicSize: 2 }] },
  'many small objects': { ...example, objects: [{ mesh: 'Plane' }, ...crowd] },
  'a dense crowd, anti-aliased': fromGallery('crowd'),
};

const chromium = await createRenderer();
const session = await openFirefox({ tier: tierNamed('webgl2') });
after(() => Promise.all([chromium.dispose(), session.close()]));
const firefox = await createRemoteRenderer(session.page);

/** The messages of the textures that differ between `expected` in Chromium and `actual` in Firefox. */
async function differences(expected, actual) {
  await chromium.load(expected);
  await chromium.render(TIMES);
  const frame = await firefox.frame(actual, TIMES, NAMES);
  const messages = [];
  for (const name of NAMES) {
    const { pass, message } = compareTextures(name, frame[name], await chromium.read(name), { camera: frame.info });
    if (!pass) messages.push(message);
  }
  return messages;
}

for (const [title, scene] of Object.entries(SCENES)) {
  test(`two drivers agree: ${title}`, async () => assert.deepEqual(await differences(scene, scene), []));
}

test('across two drivers, a move of one pixel still shows in every texture', async () => {
  const moved = structuredClone(example);
  moved.objects[2].position[0] += 0.034; // the ball is 5.2 away, and the focal length is 156 pixels
  const names = (await differences(example, moved)).map((message) => message.split(':')[0]);
  assert.deepEqual(names, NAMES);
});
