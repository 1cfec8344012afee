import { test } from '@playwright/test';
import { assertTexture } from 'camtex/testing';
import { renderInPage, renderWithCamtex } from './frames.mjs';

test('three.js has the right depth, normals and velocity', async ({ page }, testInfo) => {
  const three = await renderInPage(page, 'three.page.mjs');
  const truth = await renderWithCamtex(three.camera, ['depth', 'viewNormals', 'motionVectors', 'objectId']);
  const options = { convention: 'three', camera: truth.camera, report: testInfo.outputPath('report.html') };

  await assertTexture('depth', three.depth, truth.depth, options);
  await assertTexture('viewNormals', three.normals, truth.viewNormals, options);

  // three.js writes velocity only where it draws a mesh, while camtex also gives the sky the camera's motion.
  const mask = truth.objectId.data;
  await assertTexture('motionVectors', three.velocity, truth.motionVectors, { ...options, mask });
});
