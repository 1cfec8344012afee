// camtex as a contestant.
import { createRenderer } from '/camtex.js';

export async function createOurs(scene, { webgl = 2 } = {}) {
  const renderer = await createRenderer({ webgl });
  await renderer.load(scene);
  return {
    render: (time) => renderer.render({ time, color: false }),
    wait: () => renderer.read('depthNormals', { rect: [0, 0, 1, 1] }),
    async readAll() {
      const reads = ['depth', 'depthNormals', 'motionVectors'].map((name) => renderer.read(name));
      return (await Promise.all(reads)).map(({ data }) => data);
    },
    describe() {
      const { drawCalls, triangles, gpu } = renderer.info();
      return { drawCalls, triangles, gpu, ...renderer.stats() };
    },
    dispose: () => renderer.dispose(),
  };
}
