// Params that follow the camera, and Halton jitter.
import assert from 'node:assert/strict';
import { stage as movingStage } from '../browser/helpers.mjs';
import { assertMatches, referenceFrame } from '../reference/index.mjs';
import { sub } from '../reference/math.mjs';
import { poseCamera } from '../reference/pose.mjs';
import { makeView } from '../reference/view.mjs';
import { describeTiers } from '../support/index.mjs';
import { assertNear, assertOnGpu, camera, colorOf, quad, REPORT, reported, stage } from './probe.mjs';
import { draw, EACH_WEBGL } from './step-kit.mjs';

/** The first eight terms of the Halton sequences of bases 2 and 3, less a half. */
const HALTON = [
  [1 / 2, 1 / 3],
  [1 / 4, 2 / 3],
  [3 / 4, 1 / 9],
  [1 / 8, 4 / 9],
  [5 / 8, 7 / 9],
  [3 / 8, 2 / 9],
  [7 / 8, 5 / 9],
  [1 / 16, 8 / 9],
].map((place) => place.map((value) => value - 0.5));

const SIZE = { width: 48, height: 30 };
const TIMES = { time: 2, previousTime: 1.5 };
const POSE = { position: [1, 2, -3], rotation: [20, -35, 10], velocity: [0.5, -1, 2], angularVelocity: [4, 30, -6] };
const LENSES = {
  perspective: { fieldOfView: 40 },
  'perspective with jitter': { jitter: [0.25, -0.375] },
  'orthographic with jitter': { orthographic: true, orthographicSize: 3, jitter: [-0.5, 0.125] },
  'physical with a lens shift': { focalLength: 30, lensShift: [0.1, -0.2], gateFit: 'Vertical' },
  'half size, looking at a point': { resolutionScale: 0.5, lookAt: [4, 0, 9], jitter: [0.5, 0.25] },
};

// Matrices here are lists of four rows.
const AXES = [0, 1, 2, 3];
const product = (a, b) => a.map((row) => AXES.map((j) => row.reduce((sum, value, k) => sum + value * b[k][j], 0)));

/** By Gauss–Jordan elimination. */
function inverse(matrix) {
  let rows = matrix.map((row, i) => [...row, ...AXES.map((j) => Number(i === j))]);
  for (const i of AXES) {
    rows = [...rows.slice(0, i), ...rows.slice(i).sort((a, b) => Math.abs(b[i]) - Math.abs(a[i]))];
    const pivot = rows[i].map((value) => value / rows[i][i]);
    rows = rows.map((row, k) => (k === i ? pivot : row.map((value, j) => value - row[i] * pivot[j])));
  }
  return rows.map((row) => row.slice(4));
}

/** The matrix of an affine map from three numbers to four. */
function matrixOf(map) {
  const origin = map([0, 0, 0]);
  const columns = [map([1, 0, 0]), map([0, 1, 0]), map([0, 0, 1])];
  return AXES.map((i) => [...columns.map((column) => column[i] - origin[i]), origin[i]]);
}

/** A camera's view and its matrices, from the ray caster's maps. */
function matricesOf(keys, time, { width, height } = SIZE) {
  const pose = poseCamera({}, keys, [], time);
  const view = makeView(keys, pose, width, height);
  const { near, far } = view;
  const worldToCamera = matrixOf((world) => {
    const [x, y, eyeDepth] = view.toEye(world);
    return [x, y, -eyeDepth, 1];
  });
  const projection = matrixOf(([x, y, z]) => {
    const [column, row, w] = view.toImage([x, y, -z]);
    const depthTimesW = ((view.orthographic ? 1 : far) * (-z - near)) / (far - near);
    return [(2 * column) / view.width - w, w - (2 * row) / view.height, 2 * depthTimesW - w, w];
  });
  return { pose, view, worldToCamera, projection, viewProjection: product(projection, worldToCamera) };
}

/** The value of each param that fits a mat4. `previousKeys` are the camera's keys a frame ago. */
function expectedMatrices(keys, previousKeys = keys) {
  const { pose, view, worldToCamera, projection, viewProjection } = matricesOf(keys, TIMES.time);
  const previous = matricesOf({ ...previousKeys, jitter: [0, 0] }, TIMES.previousTime).viewProjection;
  const corner = (x, y) => [...sub(view.worldAt(x * view.width, y * view.height, view.far), pose.shift), 0];
  return {
    $worldToCamera: worldToCamera,
    $cameraToWorld: inverse(worldToCamera),
    $projection: projection,
    $viewProjection: viewProjection,
    $previousViewProjection: previous,
    $inverseProjection: inverse(projection),
    $inverseViewProjection: inverse(viewProjection),
    $inversePreviousViewProjection: inverse(previous),
    $frustumCorners: [corner(0, 1), corner(0, 0), corner(1, 0), corner(1, 1)],
  };
}

/** Shows `matrix` in every block of 4 × 4 pixels, as it would be written on paper. */
const SHOW_MATRIX = `uniform mat4 matrix; ${REPORT}
vec4 show(vec2 uv) {
  vec2 cell = mod(floor(vec2(uv.x, 1.0 - uv.y) * _ScreenParams.xy), 4.0);
  vec4 column = vec4(equal(cell.xxxx, vec4(0, 1, 2, 3))), row = vec4(equal(cell.yyyy, vec4(0, 1, 2, 3)));
  return report(dot(row, matrix * column));
}`;
const SHOW = { name: 'show', source: SHOW_MATRIX, pass: 'show' };

function assertShows(color, expected, label) {
  const { width, data } = reported(color);
  for (const [i, row] of expected.entries()) {
    const tolerance = 2e-6 * Math.max(1, ...row.map(Math.abs));
    assertNear([...data.subarray(i * width, i * width + 4)], row, tolerance, `${label}, row ${i}`);
  }
}

/** In the page: the colour image with each of `names` as the effect's param. */
function showEach(renderer, names, times) {
  const show = (matrix) => {
    renderer.update('Main', { effects: { show: { params: { matrix } } } });
    renderer.render(times);
    return renderer.read('color');
  };
  return Promise.all(names.map(show));
}

function paramTests(test) {
  test('each matrix is right for each lens, with and without reversed Z', async ({ renderer }) => {
    for (const reversedZ of [false, true]) {
      for (const [title, lens] of Object.entries(LENSES)) {
        const scene = stage({ ...POSE, ...lens, effects: [SHOW] }, [], { ...SIZE, reversedZ });
        const expected = expectedMatrices(scene.cameras[0]);
        await renderer.load(scene);
        const images = await renderer.run(showEach, Object.keys(expected), TIMES);
        for (const [i, [name, matrix]] of Object.entries(expected).entries()) {
          assertShows(images[i], matrix, `${name}, ${title}, reversedZ ${reversedZ}`);
        }
      }
    }
  });

  test('the previous matrix is of the camera before an update', async ({ renderer }) => {
    const effects = [{ ...SHOW, params: { matrix: '$PREVIOUSviewprojection' } }];
    const patch = { position: [0, 5, 1], fieldOfView: 25 };
    await draw(renderer, stage({ ...POSE, effects }, [], SIZE), { time: TIMES.previousTime });
    await renderer.update('Main', patch);
    const { $previousViewProjection } = expectedMatrices(camera({ ...POSE, ...patch }), camera(POSE));
    assertShows(await colorOf(renderer, null, { time: TIMES.time }), $previousViewProjection, 'previous');
  });

  test("a step's own overrides the effect's, and numbers can replace it", async ({ renderer }) => {
    const steps = [{ pass: 'show', params: { matrix: '$cameraToWorld' } }];
    const effects = [{ name: 'show', source: SHOW_MATRIX, params: { matrix: '$projection' }, steps }];
    const expected = expectedMatrices(camera(POSE));
    const afterUpdate = async (matrix) => {
      await renderer.update('Main', { effects: { show: { steps: { 0: { params: { matrix } } } } } });
      return colorOf(renderer, null, TIMES);
    };
    assertShows(await colorOf(renderer, stage({ ...POSE, effects }, [], SIZE), TIMES), expected.$cameraToWorld, 'step');
    const counting = AXES.map((row) => AXES.map((column) => 4 * column + row));
    assertShows(await afterUpdate([...Array(16).keys()]), counting, 'numbers');
    assertShows(await afterUpdate(null), expected.$projection, 'effect');
  });

  test('a material gets those of the camera that draws it', async ({ renderer }) => {
    const shaders = { Show: { fragment: `${SHOW_MATRIX} vec4 frag(Fragment i) { return show(i.screenUV); }` } };
    const wall = quad([0, 0, 10], 90, { material: { shader: 'Show', params: { matrix: '$viewProjection' } } });
    const cameras = [
      camera({ name: 'Side', position: [2, 1, 0], rotation: [5, 10, 15], velocity: [1, 0, 0] }),
      camera({ name: 'Main', fieldOfView: 30, jitter: [0.25, 0.5] }),
    ];
    await draw(renderer, { ...SIZE, cameras, shaders, objects: [wall] }, TIMES);
    for (const keys of cameras) {
      const color = await renderer.read('color', { camera: keys.name });
      assertShows(color, expectedMatrices(keys).$viewProjection, keys.name);
    }
  });

  test('vectors and arrays take the position, the jitter and the corners', async ({ renderer }) => {
    const keys = { ...POSE, jitter: [0.25, -0.375] };
    const position = [2, 0, 1];
    const corners = expectedMatrices(camera(keys)).$frustumCorners;
    const uniforms = {
      'vec3 position3': ['$cameraPosition', position],
      'vec4 position4': ['$cameraPosition', [...position, 0]],
      'vec2 jitter2': ['$jitter', keys.jitter],
      'vec4 jitter4': ['$jitter', [...keys.jitter, 0, 0]],
      'vec3 corners3[4]': ['$frustumCorners', ...corners.map((corner) => corner.slice(0, 3))],
      'vec4 corners4[4]': ['$frustumCorners', ...corners],
    };
    const [params, cases] = [{}, []];
    for (const [declaration, [param, ...values]] of Object.entries(uniforms)) {
      const [, name] = declaration.split(/[ []/);
      params[name] = param;
      cases.push(...values.map((value, i) => [values.length > 1 ? `${name}[${i}]` : name, value]));
    }
    const before = Object.keys(uniforms)
      .map((declaration) => `uniform ${declaration};`)
      .join('\n');
    await assertOnGpu(renderer, stage(keys, [], SIZE), cases, { before, params, ...TIMES });
  });
}

function haltonTests(test) {
  test("the frame's number chooses one of eight places, before time 0 too", async ({ renderer }) => {
    const frameRate = 24;
    await renderer.load(stage({ jitter: 'Halton' }, [], { ...SIZE, frameRate }));
    const frames = [...Array(20).keys()].map((i) => i - 10).concat(2.4, 2.6, -2.4, -2.6, 2 ** 32 + 3, -(2 ** 40) - 3);
    const jitterAt = (real, times) =>
      times.map((time) => {
        real.render({ time, color: false });
        return real.info().jitter;
      });
    const found = await renderer.run(
      jitterAt,
      frames.map((frame) => frame / frameRate),
    );
    for (const [i, frame] of frames.entries()) {
      assertNear(found[i], HALTON.at(Math.round(frame) % 8), 1e-6, `the jitter of frame ${frame}`);
    }
  });

  test('it moves the textures and the params alike, and does not show as motion', async ({ renderer }) => {
    const effects = [{ ...SHOW, params: { matrix: '$projection' } }];
    const names = ['depth', 'depthNormals', 'motionVectors', 'objectId'];
    await renderer.load(movingStage({ jitter: 'Halton', effects }));
    for (const frame of [2, 7]) {
      const times = { time: frame / 60, previousTime: (frame - 1) / 60 };
      const fixed = movingStage({ jitter: HALTON[frame], effects });
      assertMatches(await renderer.frame(null, times, names), referenceFrame(fixed, times), {
        label: `frame ${frame}`,
      });
      const { projection } = matricesOf(fixed.cameras[0], times.time, fixed);
      assertShows(await renderer.read('color'), projection, `frame ${frame}`);
    }
  });

  test('an update turns it on and off', async ({ renderer }) => {
    await renderer.load(stage({ jitter: [0.25, 0.25] }, [], SIZE));
    for (const [jitter, expected] of [
      ['halton', HALTON[1]],
      [
        [0.125, 0],
        [0.125, 0],
      ],
      ['Halton', HALTON[1]],
      [null, [0, 0]],
    ]) {
      await renderer.update('Main', { jitter });
      assertNear((await draw(renderer, null, { time: 1 / 60 })).jitter, expected, 1e-6, `after ${jitter}`);
    }
    assert.equal((await renderer.describe()).animated, false);
  });
}

describeTiers('params that follow the camera', paramTests, EACH_WEBGL);
describeTiers('Halton jitter', haltonTests, EACH_WEBGL);
