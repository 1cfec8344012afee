// Lost contexts, memory that runs out, and leaks.
import assert from 'node:assert/strict';
import { describeTiers, encodePng } from '../support/index.mjs';
import { assertSameFrame, checkScene, HOLES, images, MOVING, sceneOf, stage, TEXTURES, wall } from './helpers.mjs';

const NAMES = [...TEXTURES, 'color', 'objectId'];

/** Has a texture, an inline mesh and an effect, so that every kind of GL object is needed. */
function richScene(mainTexture = HOLES, rest = {}) {
  const scene = stage(
    { effects: [{ name: 'fog' }] },
    { meshes: { fin: { positions: [-1, 0, 0, 0, 2, 0, 1, 0, 0] } }, ...rest },
  );
  const material = { shader: 'Standard/Cutout', mainTexture };
  scene.objects.push(
    { mesh: 'Quad', material, position: [0, 1, -2], scale: 1.5 },
    { mesh: 'fin', position: [3, 0, 1] },
  );
  return scene;
}

async function readAll(renderer) {
  const frame = {};
  for (const name of NAMES) frame[name] = await renderer.read(name);
  return frame;
}

const lose = (renderer) => renderer.run(() => glSpy.lose());
const restore = (renderer) => renderer.run(() => glSpy.restore());

function contextLossTests(test) {
  test('a restored context gives the same bytes, with no help from the caller', async ({ renderer }) => {
    await renderer.frame(richScene(HOLES, { reversedZ: true }), { time: 0.75 });
    await renderer.update('ball', { position: [1, 0.4, 0.5] });
    const expected = await renderer.frame(null, { time: 1 }, NAMES);
    await renderer.run((real) => {
      globalThis.events = [];
      for (const type of ['contextlost', 'contextrestored'])
        real.events.addEventListener(type, () => events.push(type));
    });
    for (let round = 0; round < 2; round++) {
      await lose(renderer);
      await assert.rejects(renderer.read('depth'), { code: 'context-lost' });
      await assert.rejects(renderer.pick(1, 1), { code: 'context-lost' });
      await restore(renderer);
      assertSameFrame(await readAll(renderer), expected);
    }
    assert.deepEqual(await renderer.run(() => events), [
      'contextlost',
      'contextrestored',
      'contextlost',
      'contextrestored',
    ]);
  });

  test('reads around the moment of a loss are right or refused, never blank', async ({ renderer }) => {
    const expected = await renderer.frame(richScene(), MOVING, NAMES);
    const outcomes = await renderer.run(
      async (real, names, times) => {
        const readEach = () =>
          names.map((name) =>
            real.read(name).then(
              (texture) => ({ [name]: texture }),
              (error) => error.code,
            ),
          );
        real.render(times);
        const before = readEach();
        // The context is gone at once, but the page hears of it later.
        const told = glSpy.lose();
        real.render(times);
        const after = readEach();
        await told;
        return Promise.all([...before, ...after]);
      },
      NAMES,
      MOVING,
    );
    for (const outcome of outcomes.filter((each) => each !== 'context-lost')) assertSameFrame(expected, outcome);
    assert.deepEqual(
      outcomes.slice(NAMES.length),
      NAMES.map(() => 'context-lost'),
    );
    await restore(renderer);
    assertSameFrame(await readAll(renderer), expected);
  });

  test('a scene that is loading, or loaded, while the context is lost is there afterwards', async ({
    renderer,
    server,
  }) => {
    const expected = await renderer.frame(richScene(), MOVING, NAMES);
    server.route('/holes.png', encodePng(images[HOLES]));
    for (const moment of ['during', 'unheard', 'before']) {
      await renderer.frame(sceneOf([]), {}, []);
      await renderer.run(
        async (real, scene, when, times) => {
          let told = when === 'during' ? undefined : glSpy.lose();
          if (when === 'before') await told;
          const onProgress = () => {
            told ??= glSpy.lose();
          };
          await real.load(scene, { onProgress });
          real.render(times);
          await told;
        },
        moment === 'unheard' ? { ...stage({ effects: [{ name: 'edges' }] }) } : richScene('holes.png'),
        moment,
        MOVING,
      );
      await restore(renderer);
      if (moment === 'unheard') assert.ok((await renderer.read('objectId')).data.includes(2));
      else assertSameFrame(await readAll(renderer), expected, moment);
    }
  });

  test('updates, a resize and dispose all work while the context is lost', async (context) => {
    const { renderer } = context;
    await renderer.frame(stage(), MOVING);
    await lose(renderer);
    await renderer.update('ball', { mesh: 'Capsule' });
    await renderer.resize(50, 40);
    assert.ok((await renderer.explain('ball')).depth.included);
    await restore(renderer);
    const scene = stage({}, { width: 50, height: 40 });
    scene.objects[2].mesh = 'Capsule';
    await checkScene(context, scene, { load: false });
    await lose(renderer);
    await renderer.dispose();
    await checkScene({ ...context, renderer: await context.createRenderer() }, scene);
  });
}

/** In the page: while `action` runs, the GPU refuses any one allocation of over a megabyte. */
async function withSmallGpu(real, action, ...args) {
  const [gl] = glSpy.contexts();
  const sizes = {
    texImage2D: (a) => 4 * (a.length > 6 ? a[3] * a[4] : a[5].width * a[5].height),
    texStorage2D: (a) => 4 * a[3] * a[4],
    renderbufferStorage: (a) => 4 * a[2] * a[3],
    bufferData: (a) => (typeof a[1] === 'number' ? a[1] : a[4] || a[1].byteLength),
  };
  let refused = false;
  for (const [name, size] of Object.entries(sizes)) {
    const original = gl[name];
    gl[name] = (...values) => {
      if (size(values) > 2 ** 20) refused = true;
      else original.apply(gl, values);
    };
  }
  const getError = gl.getError;
  gl.getError = () => {
    const error = refused ? gl.OUT_OF_MEMORY : getError.call(gl);
    refused = false;
    return error;
  };
  try {
    if (action === 'load') await real.load(...args);
    if (action === 'resize') real.resize(...args);
    real.render();
    await real.read('depth');
  } finally {
    for (const name of [...Object.keys(sizes), 'getError']) delete gl[name];
  }
}

/** In the page: the same, while wasm memory cannot grow. */
async function withSmallHeap(real, action, ...args) {
  const { grow } = WebAssembly.Memory.prototype;
  WebAssembly.Memory.prototype.grow = () => {
    throw new RangeError('no more memory');
  };
  try {
    if (action === 'load') await real.load(...args);
    if (action === 'resize') real.resize(...args);
    real.render();
    await real.read('normals');
  } finally {
    WebAssembly.Memory.prototype.grow = grow;
  }
}

function memoryTests(test) {
  const outOfMemory = { name: 'CamtexError', code: 'limit', message: /memory/i };

  test('running out of wasm memory is an error after which the renderer works', async ({ renderer }) => {
    const expected = await renderer.frame(richScene(), MOVING, NAMES);
    for (const count of [30000, 240000]) {
      const crowd = `{ "objects": [${'{"mesh":"Cube"},'.repeat(count)}] }`;
      await assert.rejects(renderer.run(withSmallHeap, 'load', crowd), outOfMemory);
      assertSameFrame(await renderer.frame(null, MOVING, NAMES), expected);
    }
    await assert.rejects(renderer.run(withSmallHeap, 'resize', 1000, 700), outOfMemory);
    await renderer.resize(64, 36);
    assertSameFrame(await renderer.frame(null, MOVING, NAMES), expected);
  });

  test('running out of GPU memory is an error after which the renderer works', async ({ renderer, guard, server }) => {
    // Calls that follow the refused one, before the renderer looks, find an empty object.
    guard.allow(/GL_INVALID_|INVALID_(FRAMEBUFFER_)?OPERATION|INVALID_VALUE|GL error 0x50[126]/);
    const expected = await renderer.frame(richScene(), MOVING, NAMES);
    await assert.rejects(renderer.run(withSmallGpu, 'resize', 1000, 700), outOfMemory);
    await renderer.resize(64, 36);
    assertSameFrame(await renderer.frame(null, MOVING, NAMES), expected);

    server.route('/large.png', encodePng({ width: 1024, height: 512, data: new Uint8Array(2 ** 21) }));
    const positions = Array.from({ length: 9 * 30000 }, (_, i) => (i % 3 === 2 ? 5 : (i % 7) / 100));
    for (const scene of [
      richScene('large.png'),
      sceneOf([{ mesh: 'large' }], {}, { meshes: { large: { positions } } }),
    ]) {
      await assert.rejects(renderer.run(withSmallGpu, 'load', scene), outOfMemory);
      assertSameFrame(await renderer.frame(null, MOVING, NAMES), expected, 'the earlier scene');
    }
  });

  test('1,000 cycles of load, render and dispose leave memory and GL objects where they began', async ({
    renderer,
  }) => {
    const scenes = [
      sceneOf([wall(3, { name: 'box' })], {}, { width: 8, height: 8 }),
      richScene(HOLES, { width: 16, height: 9 }),
    ];
    const [before, after, end] = await renderer.run(async (real, [plain, rich]) => {
      real.dispose();
      // It keeps the context and the wasm instance alive, so that what the others leave adds up.
      const witness = await camtex.createRenderer({ shared: true });
      async function cycles(count) {
        for (let i = 0; i < count; i++) {
          const own = await camtex.createRenderer({ shared: true });
          await own.load(i % 50 ? plain : rich);
          own.update('box', { material: { color: [i / count, 0, 0] } });
          own.render({ time: i });
          if (i % 25 === 0) await Promise.all([own.pick(1, 1), own.read('motionVectors')]);
          own.dispose();
        }
        const { liveBytes, heapBytes } = witness.stats();
        return { liveBytes, heapBytes, glObjects: glSpy.liveObjects() };
      }
      const figures = [await cycles(26), await cycles(1000)];
      witness.dispose();
      return [...figures, glSpy.liveObjects()];
    }, scenes);
    assert.deepEqual(after, before);
    assert.equal(end, 0);
  });

  test('one renderer keeps nothing of earlier scenes, sizes and updates', async ({ renderer }) => {
    const [before, after] = await renderer.run(async (real, scene) => {
      async function rounds(count) {
        for (let i = 0; i < count; i++) {
          await real.load(scene);
          real.resize(8 + (i % 5), 8);
          real.render();
        }
        for (let i = 0; i < 10 * count; i++) {
          real.update('ball', {
            material: { color: [i / 1000, 0, 0] },
            animation: { scale: [{ time: 0, value: 1 + i }] },
          });
          if (i % 10 === 0) real.render();
        }
        return [real.stats().liveBytes, glSpy.liveObjects()];
      }
      return [await rounds(5), await rounds(20)];
    }, richScene());
    assert.deepEqual(after, before);
  });

  test('many renderers in turn do not cost an older one its context', async (context) => {
    await context.renderer.run(async () => {
      for (let i = 0; i < 24; i++) (await camtex.createRenderer()).dispose();
    });
    await checkScene(context, stage());
  });
}

describeTiers('recovery', (test) => {
  contextLossTests(test);
  memoryTests(test);
});
