// The scripts that the benchmark serves, bundled and minified as a site would ship them.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['/camtex.js'],
    write: false,
  });
  return outputFiles[0].text;
}

/** A page that resolves `firstFrame` with the time from its navigation to the end of the small workload's first frame. */
async function coldPage(module, create) {
  const script = await bundle(`
    import { ${create} } from './${module}.mjs';
    import { WORKLOADS } from './workloads.mjs';
    globalThis.firstFrame = (async () => {
      const contestant = await ${create}(WORKLOADS.small(), { instanced: false });
      contestant.render(0);
      await contestant.wait();
      return performance.now();
    })();`);
  return {
    [`/${module}.js`]: script,
    [`/${module}.html`]: `<!doctype html><title>cold</title><script type="module" src="${module}.js"></script>`,
  };
}

export async function makeRoutes() {
  return {
    '/race.js': await bundle(`export { race } from './race.mjs';`),
    ...(await coldPage('ours', 'createOurs')),
    ...(await coldPage('peer', 'createPeer')),
  };
}

/** Gzipped bytes of the peer with what camtex also has: glTF and its animation. */
export async function peerDownload() {
  const script = await bundle(`
    export { createPeer } from './peer.mjs';
    export { AnimationMixer } from 'three';
    export { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';`);
  return gzipSync(script, { level: 9 }).length;
}
