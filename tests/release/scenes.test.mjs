// Scenes of version 1, with every key and every form of value that the release documents.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import { decode } from 'fast-png';
import { assertNear, pixel } from '../effects/probe.mjs';
import { assertMatches, referenceFrame } from '../reference/index.mjs';
import { DIST, describeTiers } from '../support/index.mjs';
import { assertIncludes, fixture, fixtureJson, fixtureText, ONE_BROWSER } from './support.mjs';

const TIMES = { time: 0.5, previousTime: 0.42 };
const COMPARED = ['depth', 'depthNormals', 'motionVectors', 'objectId'];
const images = { 'holes.png': decode(readFileSync(fixture('scenes/holes.png'))) };

/** The bytes of a text in each encoding that a scene may have. */
function encodings(text) {
  const marked = `\ufeff${text}`;
  return {
    'UTF-8': Buffer.from(text),
    'UTF-8 with a byte-order mark and CR LF': Buffer.from(marked.replaceAll('\n', '\r\n')),
    'UTF-16LE with CR': Buffer.from(text.replaceAll('\n', '\r'), 'utf16le'),
    'UTF-16BE with a byte-order mark': Buffer.from(marked, 'utf16le').swap16(),
    'Windows-1252': Buffer.from(text.replace('€', '\x80'), 'latin1'),
  };
}

describeTiers(
  'scenes of the release',
  (test) => {
    test("every key that shapes the textures gives the ray caster's values", async ({ renderer }) => {
      const scene = fixtureJson('scenes/keys.json');
      await renderer.load('/fixtures/scenes/keys.json');
      await renderer.render({ ...TIMES, color: false });
      assertIncludes(await renderer.describe(), { frameRate: 25, duration: 3, mainCamera: 'Front' });
      assertIncludes(await renderer.info(), { reversedZ: true, depthBits: 24 });

      for (const { name: camera } of scene.cameras.filter(({ enabled }) => enabled !== false)) {
        const frame = {};
        for (const name of COMPARED) frame[name] = await renderer.read(name, { camera });
        assertMatches(frame, referenceFrame(scene, { ...TIMES, camera, images }), { label: camera });
      }
    });

    test('every other form of a value, in every encoding, means the same as the tidy one', async ({ renderer }) => {
      const truth = referenceFrame(fixtureJson('scenes/forms-tidy.json'), { ...TIMES, images });
      for (const [label, bytes] of Object.entries(encodings(fixtureText('scenes/forms.jsonc')))) {
        await renderer.load(new Uint8Array(bytes), { baseUrl: '/fixtures/scenes/' });
        assertMatches(await renderer.frame(null, { ...TIMES, color: false }, COMPARED), truth, { label });
        assert.equal((await renderer.describe()).objects[0].name, 'café €');
      }
    });

    test('colours, blending, the light and replacement give their worked colours', async ({ renderer }) => {
      const { color, info } = await renderer.frame('/fixtures/scenes/colors.json', {}, ['color']);
      fixtureJson('scenes/colors.json').objects.forEach(({ name }, x) => {
        assertNear(pixel(color, x, 0).slice(0, 3), name.split(' ').map(Number), 1, `object ${x}`);
      });
      assert.deepEqual(info.depthTextureMode, []);

      const firstTwo = async (camera) => [...(await renderer.read('color', { camera, rect: [0, 0, 2, 1] })).data];
      assert.deepEqual(await firstTwo('All'), [0, 255, 0, 255, 0, 255, 0, 255]);
      assert.deepEqual(await firstTwo('Tagged'), [0, 255, 0, 255, 0, 0, 0, 255]);
      assert.deepEqual((await renderer.info({ camera: 'Tagged' })).depthTextureMode, ['Depth', 'DepthNormals']);
    });

    test('a model plays its first clip, or the one named or numbered, and loops', async ({ renderer }) => {
      const { eyeDepth } = await renderer.frame('/fixtures/scenes/models.json', { time: 2.5, color: false }, [
        'eyeDepth',
      ]);
      assertNear([...eyeDepth.data], [10.5, 9, 10, 20], 1e-4);
    });

    test('the schema accepts the tidy scenes', () => {
      const schema = JSON.parse(readFileSync(path.join(DIST, 'scene.schema.json'), 'utf8'));
      const validate = new Ajv({ strict: false }).compile(schema);
      for (const name of ['keys', 'forms-tidy', 'models']) {
        assert.ok(validate(fixtureJson(`scenes/${name}.json`)), `${name}: ${JSON.stringify(validate.errors)}`);
      }
    });
  },
  ONE_BROWSER,
);
