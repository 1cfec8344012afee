// npm run build: writes dist/. With CAMTEX_DEV=1 it links quickly, minifies nothing and writes no types.
import { main } from './lib/project.mjs';
import { setUp } from './lib/setup.mjs';

await main(async () => {
  setUp('build');
  const { buildDist } = await import('./lib/dist.mjs'); // needs the npm packages
  await buildDist();
});
