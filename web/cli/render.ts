/** `camtex render`: renders one frame or a sequence, and saves a camera's textures. */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { CamtexError } from '../core/error.js';
import { CAMERA_TEXTURES, TEXTURES } from '../core/textures.js';
import type { FrameInfo, SceneDescription, Texture, TextureName } from '../core/types.js';
import { encodeTexture, fileNameOf, formatsFor, png16Misfits } from '../export/formats.js';
import { describeFile, describeFrame, type FileRecord, type HistoryRecord } from '../export/frame.js';
import { describeMisfits, type Misfits } from '../export/png16.js';
import { DEFAULT_WARM_UP_FRAMES, frameDrawn, hasHistory, warmUpFrames } from '../history.js';
import { causeOf, writeWhole } from '../node/files.js';
import { createRenderer, type NodeRenderer } from '../node/renderer.js';
import { type Command, EXIT_PROBLEM_FOUND, EXIT_SUCCESS, UsageError } from './command.js';
import { ContactSheet } from './contact-sheet.js';
import { writeFrame } from './frame-folder.js';
import { counted, print, printNotice, printSceneError } from './print.js';
import { ProgressBar } from './progress.js';
import { impliedTextures, RENDER_OPTIONS, type RenderJob, readJob, savesColor } from './render-options.js';

interface Frame {
  /** Its number in the sequence, or `null` for a single frame. */
  number: number | null;
  info: FrameInfo;
  textures: Map<TextureName, Texture>;
  /** For --forward-flow: motion measured against the next frame, and that frame's time. */
  forward?: { motion: Texture; time: number };
}

/** Loads the scene, and resolves to what is wrong with it, if anything. A failure that is not the scene's is thrown. */
async function loadScene(renderer: NodeRenderer, { scene, clip, wrap }: RenderJob): Promise<CamtexError | undefined> {
  try {
    await renderer.load(pathToFileURL(scene), { clip, wrap });
    return undefined;
  } catch (error) {
    if (!(error instanceof CamtexError) || error.code === 'context-lost') throw error;
    if (error.code === 'argument') throw new UsageError(error.message); // --clip or --wrap does not fit the scene
    return error;
  }
}

/**
 * Turns on what the user has named: a camera that is disabled, and textures that its flags leave out. Resolves to the
 * camera's name.
 */
async function prepareCamera(renderer: NodeRenderer, job: RenderJob, scene: SceneDescription): Promise<string> {
  const camera = scene.cameras.find(({ name }) => name === (job.camera ?? scene.mainCamera));
  if (!camera) {
    const names = scene.cameras.map(({ name }) => name).join(', ');
    throw new UsageError(`There is no camera "${job.camera ?? 'that is enabled'}". The scene has: ${names}.`);
  }

  const flags = new Set(camera.depthTextureMode);
  for (const name of job.textures ?? impliedTextures(job.formats)) {
    const { flag } = TEXTURES[name];
    if (flag) flags.add(flag);
  }

  const needsMoreFlags = flags.size > camera.depthTextureMode.length;
  if (!camera.enabled || needsMoreFlags) {
    await renderer.update(camera.name, { enabled: true, depthTextureMode: [...flags] });
  }
  return camera.name;
}

/** So that a folder that cannot be written is found before the first frame is rendered. */
function prepareFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (error) {
    throw new UsageError(`Cannot write into ${folder}: ${causeOf(error)}.`);
  }
}

/** The textures that were asked for, or else colour, whatever the camera rendered, and what the formats imply. */
async function readTextures(renderer: NodeRenderer, job: RenderJob, info: FrameInfo): Promise<Frame['textures']> {
  const rendered = info.depthTextureMode.map((flag) => CAMERA_TEXTURES[flag]);
  const names = job.textures ?? [...new Set<TextureName>(['color', ...rendered, ...impliedTextures(job.formats)])];
  const textures = await Promise.all(names.map((name) => renderer.read(name, { camera: job.camera })));
  return new Map(names.map((name, i) => [name, textures[i]]));
}

function timeOf(job: RenderJob, frameRate: number, number: number | null): number {
  return number === null ? job.time : number / frameRate;
}

/** Both times are always given to the renderer, so that only an effect's history depends on the frames before. */
async function renderFrame(
  renderer: NodeRenderer,
  job: RenderJob,
  frameRate: number,
  number: number | null,
): Promise<Frame> {
  const { camera } = job;
  const time = timeOf(job, frameRate, number);
  await renderer.render({ time, previousTime: time - 1 / frameRate, color: savesColor(job) });
  const info = await renderer.info({ camera });
  const textures = await readTextures(renderer, job, info);
  if (!job.forwardFlow) return { number, info, textures };

  // Forward flow is the motion of the same frame, with the next frame standing in for the previous one. It is
  // rendered without colour, which would end the effects' history.
  const nextTime = time + 1 / frameRate;
  await renderer.render({ time, previousTime: nextTime, color: false });
  // This render can have notices of its own, as when a looping clip jumps between this frame and the next.
  const { notices } = await renderer.info({ camera });
  info.notices = [...new Set([...info.notices, ...notices])];
  const motion = await renderer.read(CAMERA_TEXTURES.MotionVectors, { camera });
  return { number, info, textures, forward: { motion, time: nextTime } };
}

function misfitNotice(fileName: string, misfits: Misfits, { depthScale }: RenderJob): string {
  return `${fileName}: ${describeMisfits(misfits, depthScale, '--depth-scale')} Such pixels are saved as 0, like empty ones.`;
}

/** Adds one frame's misfits to those of the run, so that a long sequence gives one notice for each file name. */
function addMisfits(totals: Map<string, Misfits>, ofFrame: Map<string, Misfits>): void {
  for (const [fileName, { count, greatest }] of ofFrame) {
    const total = totals.get(fileName) ?? { count: 0, greatest: 0 };
    totals.set(fileName, { count: total.count + count, greatest: Math.max(total.greatest, greatest) });
  }
}

/** Saves each texture in each of the job's formats that can hold it. Resolves to what did not fit, by file name. */
async function saveFrame(
  job: RenderJob,
  scene: SceneDescription,
  frame: Frame,
  history: HistoryRecord | undefined,
): Promise<Map<string, Misfits>> {
  const { info } = frame;
  const { depthScale } = job;
  const misfitsByFile = new Map<string, Misfits>();
  const contents = new Map<string, Uint8Array>();
  const records: Record<string, FileRecord> = {};
  for (const [name, texture] of frame.textures) {
    const formats = formatsFor(name).filter((format) => job.formats.includes(format));
    for (const format of formats) {
      const fileName = fileNameOf(name, format);
      const forward = format === 'flo' ? frame.forward : undefined;
      contents.set(fileName, await encodeTexture(name, forward?.motion ?? texture, format, info, depthScale));
      const misfits = format === 'png16' ? png16Misfits(name, texture, info, depthScale) : undefined;
      if (misfits?.count) misfitsByFile.set(fileName, misfits);
      records[fileName] = describeFile(name, format, info, {
        targetTime: forward?.time,
        depthScale,
        outOfRange: misfits?.count,
      });
    }
  }
  const notices = [...info.notices, ...[...misfitsByFile].map((entry) => misfitNotice(...entry, job))];
  writeFrame(job.out, describeFrame(frame.number, { ...info, notices }, scene, records, history), contents);
  return misfitsByFile;
}

/** Renders and saves every frame of a scene that has been loaded, and then the contact sheet. */
async function renderAll(renderer: NodeRenderer, job: RenderJob): Promise<void> {
  if (job.size) await renderer.resize(job.size.width, job.size.height);
  const scene = await renderer.describe();
  const camera = await prepareCamera(renderer, job, scene);
  prepareFolder(job.out);

  const { frames } = job;
  const count = frames ? frames.last - frames.first + 1 : 1;
  const sheet = new ContactSheet(path.basename(job.scene), count);
  const notices = new Set<string>();
  const misfits = new Map<string, Misfits>();
  const usesHistory = savesColor(job) && hasHistory(scene, camera);
  const wanted = job.warmUp ?? (usesHistory ? DEFAULT_WARM_UP_FRAMES : 0);
  const warmUp = savesColor(job) ? wanted : 0; // no other texture depends on it
  const progress = new ProgressBar(warmUp + count);
  try {
    const firstTime = timeOf(job, scene.frameRate, frames?.first ?? null);
    for (const times of warmUpFrames(firstTime, scene.frameRate, warmUp)) {
      await renderer.render(times);
      await frameDrawn(renderer, camera);
      progress.advance();
    }
    for (let index = 0; index < count; index++) {
      const frame = await renderFrame(renderer, job, scene.frameRate, frames ? frames.first + index : null);
      const history = usesHistory || warmUp > 0 ? { warmUp, historyFrames: warmUp + index } : undefined;
      addMisfits(misfits, await saveFrame(job, scene, frame, history));
      sheet.add(index, frame.number, frame.info, frame.textures);
      for (const notice of frame.info.notices) notices.add(notice);
      progress.advance();
    }
  } finally {
    progress.clear();
  }

  for (const entry of misfits) notices.add(misfitNotice(...entry, job));
  for (const notice of notices) printNotice(job.scene, notice);
  const sheetFile = path.join(job.out, 'contact-sheet.png');
  writeWhole(sheetFile, await sheet.toPng(job.browser));
  print(`Wrote ${counted(count, 'frame')} to ${job.out}. To look: ${sheetFile}`);
}

export const render: Command = {
  summary: "Render a scene in a headless browser, and save a camera's textures",
  usage: 'render SCENE --out DIR [options]',
  options: RENDER_OPTIONS,
  details: `SCENE is a JSON scene, a .gltf, a .glb or a .shader. One frame is written as DIR/depth.npy,
DIR/depthNormals.png and so on, with DIR/frame.json. Each frame of a sequence gets a folder like that:
DIR/000012/. Motion is measured from the time 1 / frameRate earlier. DIR/contact-sheet.png shows the result.

Examples:
  camtex render scene.json --out out --time 1.5
  camtex render scene.json --out out --frames 0:119 --size 1280x720 --format exr,flo
  camtex render scene.json --out out --format png16 --depth-scale 256
  camtex render flight.glb --out out --frames 0:59 --wrap clamp
  camtex render Water.shader --out out`,

  async run(operands, values) {
    const job = readJob(operands, values);
    const renderer = await createRenderer({ webgl: job.webgl, browser: job.browser });
    try {
      const sceneError = await loadScene(renderer, job);
      if (sceneError) {
        printSceneError(job.scene, sceneError);
        return EXIT_PROBLEM_FOUND;
      }
      await renderAll(renderer, job);
      return EXIT_SUCCESS;
    } finally {
      await renderer.dispose();
    }
  },
};
