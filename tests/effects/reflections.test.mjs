// The stock reflections, against the images of mirrored objects, which the ray caster finds.
import assert from 'node:assert/strict';
import { referenceFrame } from '../reference/index.mjs';
import { normalize, sub } from '../reference/math.mjs';
import { describeTiers } from '../support/index.mjs';
import { assertNear, colorOf, everyPixel, paint, pixel, quad } from './probe.mjs';
import { range, sceneWith, smoothstep, testAnywhere, viewsOn } from './screen-space.mjs';

const name = 'reflections';
const [BLACK, RED, GREEN] = [paint([0, 0, 0]), paint([1, 0, 0]), paint([0, 1, 0])];
const FLOOR = { mesh: 'Plane', scale: 4, material: BLACK };
/** At this pitch the floor's 8-bit normal is nearly as far off as it can be. */
const CAMERA = { position: [0, 2, -5], rotation: [22, 0, 0] };
const SIZE = { width: 95, height: 71 };

const mirror = (view, params, objects, keys = {}) =>
  sceneWith(view, { name, params: { reflectance: 1, ...params } }, [FLOOR, ...objects], { ...CAMERA, ...keys }, SIZE);

/** The ray caster's object ids by pixel: 0 for none, and undefined at an edge or outside the image. */
function idsOf(scene) {
  const { depth, width, height } = referenceFrame(scene);
  return (x, y) => (x >= 0 && x < width && y >= 0 && y < height ? depth.at(y * width + x)?.id : undefined);
}

const around = (x, y) => everyPixel({ width: 3, height: 3 }).map(([dx, dy]) => [x + dx - 1, y + dy - 1]);
const allAround = (ids, x, y, id) => around(x, y).every((place) => ids(...place) === id);

/** The point of the floor that a pixel shows, and the direction in which it is seen. */
function floorAt(view, x, y) {
  const [first, second] = [1, 2].map((depth) => view.worldAt(x + 0.5, y + 0.5, depth));
  return {
    point: view.worldAt(x + 0.5, y + 0.5, 1 + first[1] / (first[1] - second[1])),
    direction: normalize(sub(second, first)),
  };
}

/** Where the mirrored ray of a pixel of the floor meets the plane z = `wallZ`, and how long it is. */
function hitOnWall(view, x, y, wallZ) {
  const { point, direction } = floorAt(view, x, y);
  const length = (wallZ - point[2]) / direction[2];
  const [across, down, w] = view.toImage(view.toEye([point[0] + length * direction[0], -length * direction[1], wallZ]));
  return { place: [across / w, down / w], length };
}

describeTiers(name, (test, tier) => {
  for (const view of viewsOn(tier)) {
    test(`a reflection lands where the mirrored object's image is: ${view.title}`, async ({ renderer }) => {
      // One board stands on the floor. The other floats before it, so that rays also pass behind an object.
      const boards = (up) => [
        quad([-0.7, 0.8 * up, 1], 1.6, { material: RED, rotation: [0, 20, 0] }),
        quad([0.9, 0.9 * up, -0.6], 1.2, { material: GREEN, rotation: [0, 0, 30 * up] }),
      ];
      const scene = mirror(view, { edgeFade: 0, thickness: 0.1 }, boards(1));
      const [direct, mirrored] = [idsOf(scene), idsOf({ ...scene, objects: boards(-1) })];
      const image = await colorOf(renderer, scene);
      const counts = [0, 0, 0];
      for (const [x, y] of everyPixel(image)) {
        const [seen, id] = [direct(x, y), mirrored(x, y)];
        const color = (board) => [255 * (board === 1), 255 * (board === 2), 0, 255];
        if (seen > 1) assert.deepEqual(pixel(image, x, y), color(seen - 1), `pixel ${x}, ${y} of a board`);
        if (seen !== 1 || id === undefined || !allAround(mirrored, x, y, id)) continue;
        assertNear(pixel(image, x, y), color(id), 64, `pixel ${x}, ${y}`);
        counts[id]++;
      }
      assert.ok(Math.min(...counts) > 30, `${counts}`);
    });

    test(`rays end on the right pixel, and fade toward the screen's edge: ${view.title}`, async ({ renderer }) => {
      const scene = mirror(view, { edgeFade: 0.25 }, [quad([0, 0, 2], 60, { material: RED })]);
      await renderer.frame(scene, {}, []);
      const hits = await renderer.read('color', { effect: name, target: '_Hits' });
      const [ids, camera] = [idsOf(scene), referenceFrame(scene).view];
      const seen = { hit: 0, fading: 0, lost: 0 };
      for (const [x, y] of everyPixel(hits).filter(([x, y]) => x > 24 && x < 70 && allAround(ids, x, y, 1))) {
        const [high, middle, low, confidence] = pixel(hits, x, y).map((value) => Math.round(255 * value));
        const { place } = hitOnWall(camera, x, y, 2);
        if (place[1] < -1) {
          assert.equal(confidence, 0, `pixel ${x}, ${y} leaves the screen`);
          seen.lost++;
        }
        if (place[1] < 2) continue;
        const [u, v] = [16 * high + (low >> 4), 16 * middle + (low & 15)].map((bits) => (bits + 0.5) / 4096);
        assertNear([u * SIZE.width, (1 - v) * SIZE.height], place, 0.8, `the hit of pixel ${x}, ${y}`);
        seen.hit++;
        if (x !== 47) continue;
        assertNear(confidence / 255, smoothstep(0, 0.25, place[1] / SIZE.height), 0.03, `the fade of row ${y}`);
        if (confidence < 200) seen.fading++;
      }
      assert.ok(seen.hit > 500 && seen.fading > 2 && seen.lost > 50, JSON.stringify(seen));
    });
  }

  const [view] = viewsOn(tier);

  test("a ray that finds nothing reflects `sky`, by Schlick's Fresnel term", async ({ renderer }) => {
    const scene = mirror(view, { reflectance: 0.2, intensity: 0.8, sky: [1, 0.5, 0, 0.5] }, []);
    const image = await colorOf(renderer, scene);
    const [ids, camera] = [idsOf(scene), referenceFrame(scene).view];
    for (const [x, y] of everyPixel(image)) {
      if (ids(x, y) === undefined) continue;
      const fresnel = ids(x, y) && 0.2 + 0.8 * (1 + floorAt(camera, x, y).direction[1]) ** 5;
      assertNear(pixel(image, x, y), [102 * fresnel, 51 * fresnel, 0, 255], 4, `pixel ${x}, ${y}`);
    }
  });

  test('`facing` and `maxAngle` choose the surfaces that reflect', async ({ renderer }) => {
    // The board's normal is 60 degrees from straight up.
    const board = quad([0, 1, 0], 1.5, { material: BLACK, rotation: [30, 0, 0] });
    const shining = async (params) => {
      const image = await colorOf(renderer, mirror(view, { sky: [1, 1, 1, 1], ...params }, [board]));
      return [pixel(image, 10, 60)[0], pixel(image, 47, 21)[0]];
    };
    assert.deepEqual(await shining({}), [255, 0]);
    assert.deepEqual(await shining({ maxAngle: 53 }), [255, 0]);
    assert.deepEqual(await shining({ maxAngle: 62 }), [255, 255]);
    assert.deepEqual(await shining({ facing: [0, 0, -3], maxAngle: 35 }), [0, 255]);
  });

  test('a reflection fades over the second half of `maxDistance`', async ({ renderer }) => {
    const scene = mirror(view, { maxDistance: 3, edgeFade: 0 }, [quad([0, 0, 1], 60, { material: RED })]);
    const image = await colorOf(renderer, scene);
    const camera = referenceFrame(scene).view;
    const expected = range(35, 71).map((y) => 1 - smoothstep(1.5, 3, hitOnWall(camera, 47, y, 1).length));
    assert.deepEqual([expected[0], expected.at(-1)], [1, 0]);
    assertNear(
      range(35, 71).map((y) => pixel(image, 47, y)[0] / 255),
      expected,
      0.06,
    );
  });

  test('transparent objects are drawn over the reflections, and have none', async ({ renderer }) => {
    const glass = { shader: 'Unlit/Transparent', color: [0, 1, 0, 1] };
    const objects = [quad([0, 0, 1], 60, { material: RED }), quad([0, 0.5, 0.5], 1, { material: glass })];
    const image = await colorOf(renderer, mirror(view, { edgeFade: 0 }, objects));
    assert.deepEqual(pixel(image, 47, 32), [0, 255, 0, 255]);
    assert.deepEqual(pixel(image, 47, 38), [255, 0, 0, 255]);
  });

  testAnywhere(test, tier, { name }, 'reflections');
});
