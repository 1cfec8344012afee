// The `textures` of effects, steps and materials.
import assert from 'node:assert/strict';
import { describeTiers, encodePng, makeImage, pngDataUrl, seededRandom } from '../support/index.mjs';
import { assertNear, colorOf, pixel, quad, stage } from './probe.mjs';
import { draw, firstPixel, smallStage } from './step-kit.mjs';
import { assertBetween, LEANS, makeTexture, sample, store, textureOfImage } from './step-model.mjs';

function noise(width, height) {
  const random = seededRandom(width);
  return makeImage(width, height, () => Array.from({ length: 4 }, () => random.int(0, 255)));
}
const flat = (...bytes) => pngDataUrl(makeImage(1, 1, () => bytes));
const NOISE = noise(4, 2);
const NOISE_URL = pngDataUrl(NOISE);
const SIZE = { width: 32, height: 16 };
const GREY = [128, 128, 128, 128];

/** The left half of the image shows `_Left` and the right half `_Right`, each from −1 to 2 times `zoom`. */
const HALVES = `
uniform sampler2D _Left, _Right;
uniform float zoom = 1.0;
vec4 halves(vec2 uv) {
  vec2 place = (vec2(fract(2.0 * uv.x), uv.y) * 3.0 - 1.0) * zoom;
  return mix(tex2D(_Left, place), tex2D(_Right, place), step(0.5, uv.x));
}`;
const SHADERS = { Halves: { fragment: `${HALVES} vec4 frag(Fragment i) { return halves(i.screenUV); }` } };

/** For each owner of textures: a scene that shows them through HALVES, and a patch that changes them. */
const OWNERS = {
  'an effect': {
    sceneOf: (keys) => stage({ effects: [{ source: HALVES, pass: 'halves', ...keys }] }, [], SIZE),
    update: (keys) => ['Main', { effects: { 0: keys } }],
    defaultFilter: 'Bilinear',
  },
  'a step': {
    sceneOf: (keys) => stage({ effects: [{ source: HALVES, steps: [{ pass: 'halves', ...keys }] }] }, [], SIZE),
    update: (keys) => ['Main', { effects: { 0: { steps: { 0: keys } } } }],
    defaultFilter: 'Bilinear',
  },
  'a material': {
    sceneOf: (keys) =>
      stage({}, [quad([0, 0, 5], 20, { name: 'wall', material: { shader: 'Halves', ...keys } })], {
        ...SIZE,
        shaders: SHADERS,
      }),
    update: (keys) => ['wall', { material: keys }],
    defaultFilter: 'Trilinear',
  },
};

/** Checks an image that HALVES drew, with `image` sampled in a way of its own in each half. */
function assertHalves(color, image, samplings, label) {
  const textures = samplings.map((sampling) => textureOfImage(image, { wrap: 'Repeat', ...sampling }));
  const bounds = LEANS.map((lean) =>
    makeTexture(SIZE.width, SIZE.height, (x, y) => {
      const [u, v] = [(x + 0.5) / SIZE.width, (y + 0.5) / SIZE.height];
      const value = sample(textures[Math.floor(2 * u)], [((2 * u) % 1) * 3 - 1, v * 3 - 1], lean);
      return store({ channels: 4, type: 'byte' }, value, lean);
    }),
  );
  assertBetween(color, bounds, `${label} ${JSON.stringify(samplings)}`);
}

function ownerTests(test, tier, owner, { sceneOf, update, defaultFilter }) {
  test(`${owner} samples one image in two ways at once, with each wrap and filter`, async ({ renderer }) => {
    await renderer.load(sceneOf({ textures: { _Left: NOISE_URL, _Right: NOISE_URL } }));
    assertHalves(await colorOf(renderer, null), NOISE, [{}, {}], 'defaults');
    const samplings = ['Repeat', 'Clamp', 'Mirror'].flatMap((wrap) =>
      ['Point', 'Bilinear'].map((filter) => ({ wrap, filter })),
    );
    for (const [i, left] of samplings.entries()) {
      const right = samplings.at(i - 3);
      const textures = { _Left: { src: NOISE_URL, ...left }, _Right: { src: NOISE_URL, ...right } };
      await renderer.update(...update({ textures }));
      assertHalves(await colorOf(renderer, null), NOISE, [left, right], 'updated');
    }
  });

  test(`${owner} has mipmaps when it is Trilinear, and is ${defaultFilter} by default`, async ({ renderer }) => {
    // One texel in 16 is white. Pixels are 48 texels apart, and all fall among black ones.
    const src = pngDataUrl(makeImage(4, 4, (x, y) => (x === 1 && y === 1 ? [255, 255, 255, 255] : [0, 0, 0, 255])));
    for (const filter of ['Trilinear', 'Bilinear']) {
      const textures = { _Left: { src, filter }, _Right: src };
      const color = await colorOf(renderer, sceneOf({ textures, params: { zoom: 64 } }));
      const expected = [filter, defaultFilter].map((each) => (each === 'Trilinear' ? 16 : 0));
      assertNear([pixel(color, 6, 6)[0], pixel(color, 22, 6)[0]], expected, 1, filter);
    }
  });

  test(`${owner} reads grey from a sampler that is given nothing, with a notice`, async ({ renderer }) => {
    const textures = { _Left: flat(1, 2, 3, 4), _Right: flat(5, 6, 7, 0) };
    const ends = async () => {
      const { color, info } = await renderer.frame(null, {}, ['color']);
      return [pixel(color, 0, 0), pixel(color, SIZE.width - 1, 0), info.notices.join().match(/_Left|_Right/g)];
    };
    await renderer.load(sceneOf({ textures }));
    assert.deepEqual(await ends(), [[1, 2, 3, 4], [5, 6, 7, 0], null]);
    await renderer.update(...update({ textures: { _Right: null } }));
    assert.deepEqual(await ends(), [[1, 2, 3, 4], GREY, ['_Right']]);
    await renderer.update(...update({ textures: { _Right: textures._Left } }));
    assert.deepEqual(await ends(), [[1, 2, 3, 4], [1, 2, 3, 4], null]);
  });

  test(`${owner} repeats an image of any size, or on WebGL1 clamps it with a notice`, async ({ renderer }) => {
    const image = noise(3, 5);
    const src = pngDataUrl(image);
    const clamped = { src, wrap: 'Clamp', filter: 'Point' };
    const { color, info } = await renderer.frame(sceneOf({ textures: { _Left: src, _Right: clamped } }), {}, ['color']);
    assertHalves(
      color,
      image,
      [{ wrap: tier.webgl === 1 ? 'Clamp' : 'Repeat' }, { ...clamped, src: undefined }],
      'odd',
    );
    assert.equal(/powers? of two/.test(info.notices.join()), tier.webgl === 1, info.notices.join());
    assert.deepEqual((await draw(renderer, sceneOf({ textures: { _Left: clamped, _Right: clamped } }))).notices, []);
  });
}

describeTiers('further textures', (test, tier) => {
  for (const [owner, keys] of Object.entries(OWNERS)) ownerTests(test, tier, owner, keys);

  test("an image's bottom left is at (0, 0), it is fetched once, and it outlasts the context", async (context) => {
    const { renderer, server } = context;
    const corners = encodePng(makeImage(2, 2, (x, y) => [x * 255, y * 255, 0, 255]));
    server.route('/effects/corners.png', corners);
    const textures = { _Left: { src: 'corners.png', wrap: 'Clamp' }, _Right: { src: 'corners.png', filter: 'Point' } };
    const requestCount = server.requests.length;
    await renderer.load(OWNERS['an effect'].sceneOf({ textures }), { baseUrl: `${server.origin}/effects/` });
    const color = await colorOf(renderer, null);
    assert.deepEqual(pixel(color, 0, SIZE.height - 1), [0, 255, 0, 255]);
    assert.deepEqual(pixel(color, SIZE.width / 2 - 1, 0), [255, 0, 0, 255]);

    await renderer.run(() => glSpy.lose().then(glSpy.restore));
    assert.deepEqual(await renderer.read('color'), color);
    assert.deepEqual(server.requests.slice(requestCount), ['/effects/corners.png']);
  });

  test("_TexelSize follows what a sampler is given, and a step's textures override the effect's", async (context) => {
    const { renderer } = context;
    const source = `sampler2D _Unsampled;
      vec4 effect(vec2 uv) { return vec4(_Tex_TexelSize.zw, 1.0 / _Tex_TexelSize.xy) / 255.0; }`;
    const effect = { source, textures: { _Tex: NOISE_URL }, targets: { _Half: { scale: 0.5 } }, steps: [{}] };
    await renderer.load(smallStage([effect]));
    for (const [given, size] of [
      ['_Half', [8, 4]],
      ['$source', [16, 8]],
      [null, [NOISE.width, NOISE.height]],
    ]) {
      await renderer.update('Main', { effects: { 0: { steps: { 0: { textures: { _Tex: given } } } } } });
      assert.deepEqual((await draw(renderer, null)).notices, []);
      assert.deepEqual(await firstPixel(renderer), [...size, ...size], given);
    }
  });

  test('a sampler that is given nothing gets no notice on an inactive object', async ({ renderer }) => {
    await renderer.load(OWNERS['a material'].sceneOf({}));
    await renderer.update('wall', { active: false });
    assert.deepEqual((await draw(renderer, null)).notices, []);
  });

  test("materials keep their own textures, beside ones that sample the camera's", async ({ renderer }) => {
    const shaders = {
      Own: {
        fragment: `sampler2D _A, _B; vec4 _B_TexelSize;
          vec4 frag(Fragment i) { return vec4(tex2D(_MainTex, i.uv).r, tex2D(_A, i.uv).r, tex2D(_B, i.uv).r, _B_TexelSize.z / 255.0); }`,
      },
      Camera: {
        zWrite: false,
        fragment: `vec4 frag(Fragment i) {
            vec4 normal = tex2D(_CameraDepthNormalsTexture, i.screenUV);
            return vec4(SampleEyeDepth(i.screenUV) / 255.0, 2.0 * abs(normal.x - 0.5), SampleMotionVectors(i.screenUV));
          }`,
      },
    };
    const red = (byte, side = 1) => pngDataUrl(makeImage(side, side, () => [byte, 0, 0, 255]));
    const own = (textures, rest) => ({ shader: 'Own', textures, ...rest });
    const readsCamera = [{ shader: 'Camera' }, [20, 1, 0, 0]];
    const columns = [
      [own({ _A: red(10), _B: red(20, 2) }, { mainTexture: red(5) }), [5, 10, 20, 2]],
      readsCamera,
      [own({ _A: red(20, 2), _B: red(10) }), [255, 20, 10, 1]],
      [own({ _A: red(30), _B: red(10) }), [255, 30, 10, 1]],
      [own({ _B: red(40, 4) }), [255, 128, 40, 4]],
      readsCamera,
      [{ shader: 'Unlit/Texture', mainTexture: red(10) }, [10, 0, 0, 255]],
      [own({ _A: red(10), _B: red(20, 2) }), [255, 10, 20, 2]],
    ];
    // In one queue, like materials may be drawn together. With a queue each, the kinds take turns.
    for (const queueStep of [0, 1]) {
      const objects = columns.map(([material], i) =>
        quad([i - 3.5, 0, 5], [1, 4, 1], { material: { ...material, renderQueue: 2001 + queueStep * i } }),
      );
      const lens = { orthographic: true, orthographicSize: 2 };
      await renderer.load(stage(lens, [quad([0, 0, 20], 10), ...objects], { ...SIZE, shaders }));
      await renderer.render();
      const color = await colorOf(renderer, null);
      assert.deepEqual(
        columns.map((_, i) => pixel(color, 4 * i + 2, 8)),
        columns.map(([, expected]) => expected),
      );
    }
  });
});
