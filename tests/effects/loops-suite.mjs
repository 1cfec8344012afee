// Loops and indices that GLSL ES 1.00 does not have, which the compiler rewrites for WebGL1. Drivers must agree.
import { assertNear, assertOnGpu, colorOf, pixel, quad, stage } from './probe.mjs';

const LOOPS = `uniform int count = 5, many = 3000; uniform float weights[4] = { 1, 10, 100, 1000 };
  float sumBelow(int end) { float sum = 0.0; for (int i = 0; i < end; i++) sum += float(i); return sum; }
  float collatz(int n) { float steps = 0.0; while (n != 1) { n = n % 2 == 0 ? n / 2 : 3 * n + 1; steps++; } return steps; }
  float atLeastOnce() { float n = 0.0; do { n++; if (n < 3.0) continue; n += 10.0; } while (n < 2.0); return n; }
  float odds() { float sum = 0.0; for (int i = 0; i <= count; i++) { if (i % 2 == 0) continue; sum += float(i); } return sum; }
  float nested() { float n = 0.0; for (int i = 0; i < count; i++) for (int k = i; ; k++) { if (k == count) break; n++; } return n; }
  float firstAbove(float least) { for (int i = count - 5; i < count; i++) if (weights[i] > least) return weights[i]; return 0.0; }
  float reversed() { vec4 v; int i = 4; while (i-- > 0) v[3 - i] = weights[i]; return v.x - v.z; }`;

export function loopsSuite(test) {
  test('loops may have any bounds, and indices any value', async ({ renderer }) => {
    const cases = [
      ['sumBelow(count)', 10],
      ['sumBelow(count - 5)', 0],
      ['sumBelow(many)', (2999 * 3000) / 2],
      ['collatz(count + 22)', 111],
      ['atLeastOnce()', 2],
      ['odds()', 9],
      ['nested()', 15],
      ['firstAbove(50.0)', 100],
      ['reversed()', 990],
      // Each pixel has a bound of its own. This one is the tenth.
      ['sumBelow(int(gl_FragCoord.x))', 36],
    ];
    await assertOnGpu(renderer, stage(), cases, { before: LOOPS });
  });

  test('vertex code may have such loops too', async ({ renderer }) => {
    const vertex = `${LOOPS}
      void vert(Vertex v, inout Fragment o) { o.custom0 = vec4(collatz(27), nested(), firstAbove(50.0), 255) / 255.0; }`;
    const shaders = { Loops: { vertex, fragment: 'vec4 frag(Fragment i) { return i.custom0; }' } };
    const scene = stage({}, [quad([0, 0, 5], 2, { material: { shader: 'Loops' } })], { shaders });
    assertNear(pixel(await colorOf(renderer, scene), 32, 24), [111, 15, 100, 255], 0.5);
  });
}
