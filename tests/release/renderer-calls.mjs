// The calls that `camtex` and `camtex/node` share, each with its released options and results.
import assert from 'node:assert/strict';
import { assertNear } from '../effects/probe.mjs';
import { assertHas, assertIncludes, assertWallPixel, TEXTURES, WALL_PIXEL } from './support.mjs';

const { x, y } = WALL_PIXEL;

async function checkRead(renderer) {
  for (const [name, { type, channels }] of Object.entries(TEXTURES)) {
    const whole = await renderer.read(name);
    assertIncludes(whole, { width: 32, height: 18, channels });
    assert.ok(whole.data instanceof type, name);
    assertWallPixel(name, [...(await renderer.read(name, { rect: [x, y, 1, 1] })).data]);
  }
  const close = await renderer.read('eyeDepth', { camera: 'Close', rect: [x, y, 1, 1] });
  assertNear(close.data[0], 5, 1e-3);
}

async function checkPick(renderer) {
  const pick = await renderer.pick(x, y);
  for (const name of ['depth', 'depthNormals', 'motionVectors', 'color', 'eyeDepth']) assertWallPixel(name, pick[name]);
  assertWallPixel('normals', pick.normal);
  assertNear([pick.linear01Depth, pick.packedDepth], [0.01, 0.01], 2e-5);
  assertNear(pick.motionPixels, [0.04871393 * 32, 0], 2e-3);

  // The pixel's centre is half a pixel right of the view's axis, and half a pixel below it.
  const halfPixel = (10 * Math.tan(Math.PI / 6)) / 18;
  assertNear(pick.worldPosition, [halfPixel, -halfPixel, 10], 1e-3);

  const left = { included: false };
  const pane = { id: 2, name: 'pane', depth: left, depthNormals: left, motionVectors: left };
  assertIncludes(pick, { x, y, objectId: 1, object: 'wall', missing: [pane] });
  assertNear(pick.missing[0].eyeDepth, 4, 1e-3);
  assertNear((await renderer.pick(x, y, { camera: 'Close' })).eyeDepth, 5, 1e-3);
}

async function checkExplain(renderer) {
  const kept = { included: true, fix: null };
  assertIncludes(await renderer.explain(1), { depth: kept, depthNormals: kept, motionVectors: kept });
  const { depth } = await renderer.explain('pane');
  assertIncludes([depth.included, typeof depth.reason, typeof depth.fix], [false, 'string', 'string']);

  await renderer.update('Close', { cullingMask: [] });
  await renderer.render({ time: 0, previousTime: -1 });
  assert.equal((await renderer.explain('wall', { camera: 'Close' })).depth.included, false);
}

async function checkReports(renderer) {
  const flags = ['Depth', 'DepthNormals', 'MotionVectors'];
  const info = await renderer.info();
  assertIncludes(info, {
    camera: 'Main',
    width: 32,
    height: 18,
    time: 0,
    previousTime: -1,
    farClipPlane: 1000,
    orthographic: false,
    reversedZ: false,
    jitter: [0, 0],
    renderingPath: 'Forward',
    depthTextureMode: flags,
    requestedBy: { Depth: ['camera', 'MotionVectors'], DepthNormals: ['camera'], MotionVectors: ['camera'] },
    notices: [],
  });
  assertHas(info, 'webgl gpu motionFormat depthBits clipControl nearClipPlane passes drawCalls triangles');
  assertHas(info.objects, 'drawn culled occluded');
  assertNear(info.view, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1], 1e-6);
  assertNear([info.projection[5], info.previousViewProjection[5]], [Math.sqrt(3), Math.sqrt(3)], 1e-6);
  assert.equal((await renderer.info({ camera: 'Close' })).camera, 'Close');

  const scene = await renderer.describe();
  assertIncludes(scene, { width: 32, height: 18, hasSize: true, frameRate: 1, duration: 2, animated: true });
  assertIncludes(scene, { mainCamera: 'Main', cameras: [{ name: 'Close' }, { name: 'Main', enabled: true }] });
  assertIncludes(scene.objects[2], { id: 3, name: 'box', parent: 0, drawable: true });
  assertIncludes(scene.cameras[1], { depthTextureMode: flags, focalLength: null, lookAt: null, effects: [] });
  assertHas(scene.cameras[1], 'renderingPath nearClipPlane farClipPlane fieldOfView orthographic orthographicSize');
  assertHas(await renderer.stats(), 'liveBytes heapBytes allocations');
}

async function checkChanges(renderer) {
  const pickAfter = async (name, patch) => {
    await renderer.update(name, patch);
    await renderer.render();
    return renderer.pick(x, y);
  };
  // With no `previousTime`, an update shows as motion.
  assertWallPixel('motionVectors', (await pickAfter('wall', { position: { x: 1 } })).motionVectors);
  assert.deepEqual((await pickAfter('wall', { material: { color: '#0f0' } })).color, [0, 255, 0, 255]);

  const source = 'uniform float a = 0.2, b = 0.4; vec4 effect(vec2 uv) { return vec4(a, b, 0, 1); }';
  const colorWith = async (effects) => (await pickAfter('Main', { effects })).color;
  assert.deepEqual(await colorWith([{ name: 'flat', source, params: { b: 1 } }]), [51, 255, 0, 255]);
  assert.deepEqual(await colorWith({ flat: { params: { a: 1, b: null } } }), [255, 102, 0, 255]);
  assert.deepEqual(await colorWith({ 0: { enabled: false } }), [0, 255, 0, 255]);
  assert.equal((await pickAfter('wall', { active: false })).object, null);
  assert.equal((await pickAfter('wall', { active: null })).object, 'wall');

  await renderer.resize(8, 6);
  await renderer.render({ color: false });
  assertIncludes(await renderer.read('depth'), { width: 8, height: 6 });
}

async function checkErrors(renderer) {
  const name = 'CamtexError';
  await assert.rejects(renderer.read('color'), { name, code: 'not-rendered' });
  await assert.rejects(renderer.read('nothing'), { name, code: 'argument' });
  await assert.rejects(renderer.load('{\n  "width" 5 }'), { name, code: 'syntax', line: 2, column: 11 });
  await assert.rejects(renderer.load({ width: 'wide' }), { name, code: 'scene', path: '/width' });
  await assert.rejects(renderer.load({ camera: { effects: Array(5000).fill('fog') } }), { name, code: 'limit' });
  await assert.rejects(renderer.load({ objects: [{ model: 'data:,broken' }] }), { name, code: 'asset' });
  const effects = [{ source: 'vec4 effect(vec2 uv) {\n  return missing;\n}' }];
  await assert.rejects(renderer.load({ camera: { effects } }), { name, code: 'shader', line: 2 });
  await renderer.dispose();
  await assert.rejects(renderer.read('depth'), { name, code: 'disposed' });
}

/** Takes a renderer whose every call returns a promise, with wall.json loaded. It ends up disposed. */
export async function checkRendererCalls(renderer) {
  await renderer.render({ time: 0, previousTime: -1, color: true });
  for (const check of [checkRead, checkPick, checkExplain, checkReports, checkChanges, checkErrors]) {
    await check(renderer);
  }
}
