// examples/engines and docs/testing-your-renderer.md, against three.js and Babylon.js as npm has them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertTexture, diagnose } from 'camtex/testing';
import { renderInPage, renderWithCamtex } from '../../examples/engines/frames.mjs';
import { ROOT, scratch, start } from '../node/support.mjs';
import { findChromium, launchChromium } from '../support/index.mjs';
import { manualBlock, writeManualProject } from './manual.mjs';

const EXAMPLE = path.join(ROOT, 'examples/engines');

/** A project outside the checkout, with the packages that the example needs. */
function makeProject() {
  const project = scratch({ 'package.json': { private: true, type: 'module' } });
  fs.mkdirSync(path.join(project, 'node_modules'));
  fs.symlinkSync(ROOT, path.join(project, 'node_modules/camtex'));
  for (const name of ['@babylonjs', '@playwright', 'esbuild', 'three']) {
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), path.join(project, 'node_modules', name));
  }
  return project;
}

/** Copies a file of the example into `folder`, with `[from, to]` replacements, and returns its path. */
function copyEdited(folder, file, ...edits) {
  let text = fs.readFileSync(path.join(EXAMPLE, file), 'utf8');
  for (const [from, to] of edits) {
    assert.ok(text.includes(from), `${file} no longer has "${from}"`);
    text = text.replace(from, to);
  }
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, file), text);
  return path.join(folder, file);
}

describe('the example, under Playwright', () => {
  /** A title, the file that is broken, the edit, and what the failure must say. */
  const BROKEN = [
    [
      'velocity that points backwards',
      'three.page.mjs',
      ['normalView, velocity };', 'normalView, velocity: velocity.negate() };'],
      /motionVectors: \d+ of \d+ pixels differ.*\nCause \(negated\): .*\nDifference image/,
    ],
    [
      'normals in world space',
      'babylon.page.mjs',
      ['enableVelocityLinear = true', 'enableVelocityLinear = geometry.generateNormalsInWorldSpace = true'],
      /viewNormals: \d+ of \d+ pixels differ.*\nCause \(world-space\): .*\nDifference image/,
    ],
  ];
  /** The message of each spec file's failure, or null, by its path in the project. */
  const failures = new Map();

  before(async () => {
    const project = makeProject();
    fs.cpSync(EXAMPLE, project, { recursive: true });
    for (const [index, [, broken, edit]] of BROKEN.entries()) {
      const [engine] = broken.split('.');
      for (const file of ['frames.mjs', `${engine}.page.mjs`, `${engine}.spec.mjs`]) {
        copyEdited(path.join(project, `broken${index}`), file, ...(file === broken ? [edit] : []));
      }
    }
    const args = [path.join(ROOT, 'node_modules/@playwright/test/cli.js'), 'test', '--reporter=json', '--workers=1'];
    const { stdout } = await start(process.execPath, args, { cwd: project, env: { CAMTEX_BROWSER: findChromium() } })
      .ended;
    const { suites, errors } = JSON.parse(stdout);
    assert.deepEqual(errors, []);
    for (const { file, specs } of suites) {
      const [{ status, error }] = specs[0].tests[0].results;
      failures.set(file, status === 'passed' ? null : (error?.message ?? status));
    }
  });

  for (const engine of ['three', 'babylon']) {
    test(`${engine} passes`, () => assert.equal(failures.get(`${engine}.spec.mjs`), null));
  }

  for (const [index, [title, file, , message]] of BROKEN.entries()) {
    test(`${title} fails, and is named`, () => {
      assert.match(failures.get(`broken${index}/${file.replace('.page.', '.spec.')}`), message);
    });
  }
});

describe('in one browser', () => {
  let browser;
  before(async () => {
    browser = await launchChromium();
  });
  after(() => browser?.close());

  /** Runs an edited page of the example, which may not use the network. */
  async function render(file, ...edits) {
    const page = await browser.newPage();
    const requests = [];
    await page.route('**', (route) => {
      requests.push(route.request().url());
      return route.abort();
    });
    const buffers = await renderInPage(page, pathToFileURL(copyEdited(makeProject(), file, ...edits)));
    await page.close();
    assert.deepEqual(requests, []);
    return buffers;
  }

  test("the convention `three` fits three.js's other buffers", async () => {
    const three = await render(
      'three.page.mjs',
      ['import { mrt,', 'import { float, normalWorld, perspectiveDepthToViewZ, positionWorld, mrt,'],
      ['normal: normalView, velocity }', 'normal: normalWorld, position: positionWorld }'],
      ['HalfFloatType', 'FloatType'],
      ['= texture(depthTexture)', '= perspectiveDepthToViewZ(texture(depthTexture).r, float(0.5), float(20))'],
    );
    const actual = { eyeDepth: three.depth, worldNormals: three.normals, worldPosition: three.velocity };
    const { camera, ...truth } = await renderWithCamtex(three.camera, Object.keys(actual));
    for (const name of Object.keys(actual)) {
      await assertTexture(name, actual[name], truth[name], { convention: 'three', camera });
    }
  });

  test("the convention `babylon` fits Babylon.js's other buffers", async () => {
    const flags = ['enableVelocity', 'enableScreenspaceDepth', 'enablePosition', 'generateNormalsInWorldSpace'];
    const { camera: matrices, ...babylon } = await render(
      'babylon.page.mjs',
      ['geometry.enableVelocityLinear', flags.map((flag) => `geometry.${flag}`).join(' = ')],
      ['.DEPTH_', '.SCREENSPACE_DEPTH_'],
      ['VELOCITY_LINEAR_', 'VELOCITY_'],
      ['    normals:', 'worldPosition: await read(GeometryBufferRenderer.POSITION_TEXTURE_TYPE), worldNormals:'],
    );
    const names = ['depth', 'worldPosition', 'worldNormals'];
    const { camera, ...truth } = await renderWithCamtex(matrices, [...names, 'motionVectors', 'objectId']);
    for (const name of names) await assertTexture(name, babylon[name], truth[name], { convention: 'babylon', camera });

    const convention = { base: 'babylon', motionPacking: 'cube-root', motionSign: 'now-previous' };
    const mask = truth.objectId.data;
    await assertTexture('motionVectors', babylon.velocity, truth.motionVectors, { convention, camera, mask });
    // The sky is all that the mask hides.
    const { causes } = diagnose('motionVectors', babylon.velocity, truth.motionVectors, { convention, camera });
    assert.deepEqual(
      causes.map(({ id }) => id),
      ['no-sky-motion'],
    );
  });

  test("the manual's description fits a right-handed scene of Babylon.js", async () => {
    const babylon = await render(
      'babylon.page.mjs',
      ['new Scene(engine)', 'Object.assign(new Scene(engine), { useRightHandedSystem: true })'],
      ['Vector3(-x,', 'Vector3(x,'],
      ['? -v : v', '? v : v'],
      ["'Unity'", "'OpenGL'"],
    );
    const { camera, ...truth } = await renderWithCamtex(babylon.camera, ['eyeDepth', 'viewNormals']);
    const convention = { base: 'babylon', world: 'right-handed', viewZ: 'backward', eyeDepthSign: 'negative' };
    await assertTexture('eyeDepth', babylon.depth, truth.eyeDepth, { convention, camera });
    await assertTexture('viewNormals', babylon.normals, truth.viewNormals, { convention, camera });
  });

  test("the manual's test fails with the message that it shows, and passes once it is mended", async () => {
    const project = makeProject();
    writeManualProject(project, await render('three.page.mjs'));
    const run = () => start(process.execPath, ['velocity.test.mjs'], { cwd: project }).ended;

    const failed = await run();
    assert.equal(failed.status, 1);
    // The figures may differ in their last digits from one version of Chromium to the next.
    const withoutFigures = (text) => text.replaceAll(/-?\d[\d.]*/g, '0').replaceAll(/\s+/g, ' ');
    const printed = withoutFigures(failed.stdout);
    assert.ok(printed.includes(withoutFigures(manualBlock('text'))), failed.stdout);
    assert.ok(fs.existsSync(path.join(project, 'report.html')));

    const file = path.join(project, 'velocity.test.mjs');
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/const convention = .*\n/, manualBlock('js', 1)));
    const passed = await run();
    assert.equal(passed.status, 0, passed.stdout);
  });
});
