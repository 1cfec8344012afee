// The further outputs of models: their parts, and their skins, morph targets and hidden nodes in the previous frame.
import assert from 'node:assert/strict';
import { assertSameFrame } from '../browser/helpers.mjs';
import { assertMatches, FURTHER_OUTPUTS } from '../reference/index.mjs';
import { File, list, sheet, turn, viewOf } from './files.mjs';
import { modelFrame, TEXTURES } from './truth.mjs';

const BACKDROP = { mesh: 'Quad', position: [0, 0, -3], rotation: [0, 180, 0], scale: 30 };
const shifted = (mesh, x) => ({ ...mesh, POSITION: mesh.POSITION.map(([u, v, w]) => [u / 2 + x, v, w]) });
const hiddenCount = ({ occlusion }) => occlusion.data.filter((state) => state === 1).length;

/** A sheet whose right half a joint swings round, a sheet that swells, and a node of two primitives. */
function puppet() {
  const file = new File();
  const joints = [file.node(), file.node()];
  const skin = file.document.createSkin();
  for (const joint of joints) skin.addJoint(joint);
  const { POSITION } = sheet();
  const JOINTS_0 = list(POSITION.length, () => [0, 1, 0, 0]);
  const WEIGHTS_0 = POSITION.map(([x]) => [(1 - x) / 2, (1 + x) / 2, 0, 0]);
  file.node({ name: 'skin "é"', mesh: file.mesh({ ...sheet(), JOINTS_0, WEIGHTS_0 }), skin });

  const targets = [{ POSITION: POSITION.map(([x, y]) => [0.6 * x, -0.5 * y, 0]) }];
  const swelling = file.node({
    name: 'morph',
    mesh: file.mesh({ ...sheet(), targets }),
    translation: [-1, 0.8, 1],
    scale: [0.4, 0.4, 0.4],
  });
  file.node({
    name: 'pair',
    mesh: file.mesh(shifted(sheet(), -0.5), shifted(sheet(), 0.5)),
    translation: [0.5, -0.5, -1.5],
  });
  file.clip(
    '',
    [joints[1], 'rotation', [0, 1], [turn(0, 30, 0), turn(0, -30, 70)]],
    [swelling, 'weights', [0, 1], [0, 1]],
  );
  return file;
}

export function outputTests(test) {
  test('the further outputs of two copies of a model with a skin and a morph target', async ({ renderer, server }) => {
    const model = await puppet().serve(server);
    const copies = [{ model }, { model, position: [2, 1, -1], scale: [-0.6, 0.6, 0.6], velocity: [-0.5, 0, 0] }];
    const scene = viewOf([...copies, BACKDROP], { velocity: [0.3, 0, 0] });
    const times = { time: 0.9, previousTime: 0.1 };
    const plain = await renderer.frame(scene, times, TEXTURES);
    const frame = await renderer.frame(null, times, [...FURTHER_OUTPUTS, ...TEXTURES]);
    assertSameFrame(frame, plain);

    const { parts } = await renderer.describe();
    const ofCopies = [1, 2].flatMap((object) => ['skin "é"', 'morph', 'pair'].map((name) => [object, name]));
    assert.deepEqual(
      parts.map(({ object, name }) => [object, name]),
      [[3, null], ...ofCopies],
    );
    assert.deepEqual(new Set(frame.partId.data), new Set(parts.map(({ id }) => id)));
    assert.equal(new Set(frame.partId.data).size, 7);

    const partOf = (object, name) => parts.find((part) => part.object === object && part.name === name).id;
    assertMatches(frame, await modelFrame(scene, { ...times, further: true, partOf }, server.origin));
    assert.ok(hiddenCount(frame) > 300);

    const pixel = frame.partId.data.indexOf(partOf(2, 'pair'));
    const { objectId, part } = await renderer.pick(pixel % 96, pixel / 96);
    assert.deepEqual([objectId, part], [2, 'pair']);
  });

  test('a node that has vanished, or a skin that was switched off, hid what it hid', async ({ renderer, server }) => {
    const file = puppet();
    const sampler = file.document.createAnimationSampler().setInterpolation('STEP');
    file.document
      .getRoot()
      .listAnimations()[0]
      .addSampler(sampler.setInput(file.accessor([0, 0.5])).setOutput(file.accessor([1, 0], Uint8Array)));
    const { json, resources } = await file.toJson();
    const pointer = `/nodes/${json.nodes.findIndex(({ name }) => name === 'morph')}/extensions/KHR_node_visibility/visible`;
    json.animations[0].channels.push({
      sampler: 2,
      target: { path: 'pointer', extensions: { KHR_animation_pointer: { pointer } } },
    });
    json.extensionsUsed = ['KHR_animation_pointer', 'KHR_node_visibility'];
    for (const [name, bytes] of Object.entries(resources)) server.route(`/${name}`, bytes);
    server.route('/puppet.gltf', JSON.stringify(json));

    await renderer.load(viewOf([BACKDROP, { name: 'puppet', model: '/puppet.gltf' }]));
    const morph = (await renderer.describe()).parts.find(({ name }) => name === 'morph').id;
    const frames = [];
    for (const time of [0, 0.4, 0.6, 0.7]) {
      if (time === 0.7) await renderer.update('puppet', { active: false });
      frames.push(await renderer.frame(null, { time }, ['occlusion', 'partId']));
    }
    for (const [i, wasCovered] of [
      [2, (id) => id === morph],
      [3, (id) => id !== 1],
    ]) {
      const [before, now] = [frames[i - 1].partId.data, frames[i]];
      const uncovered = now.occlusion.data.filter(
        (_, pixel) => now.partId.data[pixel] === 1 && wasCovered(before[pixel]),
      );
      assert.ok(uncovered.length > 200, `${uncovered.length} pixels`);
      assert.deepEqual(new Set(uncovered), new Set([1]));
    }
  });

  test("a node's long name is cut between two characters", async ({ renderer, server }) => {
    const file = new File();
    file.node({ name: 'é'.repeat(200), mesh: file.mesh(sheet()) });
    await renderer.load(viewOf(await file.serve(server)));
    assert.deepEqual((await renderer.describe()).parts, [{ id: 2, object: 1, name: 'é'.repeat(127) }]);
  });
}
