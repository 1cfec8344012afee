import { test } from '@playwright/test';
import { assertTexture } from 'camtex/testing';
import { renderInPage, renderWithCamtex } from './frames.mjs';

test('Babylon.js has the right depth, normals and velocity', async ({ page }, testInfo) => {
  const babylon = await renderInPage(page, 'babylon.page.mjs');
  const truth = await renderWithCamtex(babylon.camera, ['eyeDepth', 'viewNormals', 'motionVectors', 'objectId']);
  const options = { convention: 'babylon', camera: truth.camera, report: testInfo.outputPath('report.html') };

  await assertTexture('eyeDepth', babylon.depth, truth.eyeDepth, options);
  await assertTexture('viewNormals', babylon.normals, truth.viewNormals, options);

  // Babylon.js writes velocity only where it draws a mesh, while camtex also gives the sky the camera's motion.
  const mask = truth.objectId.data;
  await assertTexture('motionVectors', babylon.velocity, truth.motionVectors, { ...options, mask });
});
