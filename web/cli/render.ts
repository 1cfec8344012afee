/** `camtex render` */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { CamtexError } from '../core/error.js';
import { CAMERA_TEXTURES, TEXTURES } from '../core/textures.js';
import type { FrameInfo, SceneDescription, Texture, TextureName } from '../core/types.js';
import { encodeTexture, formatsFor } from '../export/formats.js';
import { describeFile, describeFrame, type FileRecord } from '../export/frame.js';
import { causeOf, writeWhole } from '../node/files.js';
import { createRenderer, type NodeRenderer } from '../node/renderer.js';
import { type Command, counted, describeSceneError, printable, UsageError } from './command.js';
import { ContactSheet } from './contact-sheet.js';
import { startProgress } from './progress.js';
import { RENDER_OPTIONS, type RenderJob, readJob } from './render-options.js';

interface Frame {
  info: FrameInfo;
  textures: Map<TextureName, Texture>;
  /** Motion towards the next frame, for --forward-flow. */
  forward?: { motion: Texture; time: number };
}

/** Both times are always given, so that a frame does not depend on those before it. */
async function renderFrame(renderer: NodeRenderer, job: RenderJob, time: number, frameRate: number): Promise<Frame> {
  const { camera } = job;
  const color = job.textures?.includes('color') ?? true;
  await renderer.render({ time, previousTime: time - 1 / frameRate, color });
  const info = await renderer.info({ camera });
  const names = new Set<TextureName>(
    job.textures ?? ['color', ...info.depthTextureMode.map((flag) => CAMERA_TEXTURES[flag])],
  );
  const textures = new Map(
    await Promise.all([...names].map(async (name) => [name, await renderer.read(name, { camera })] as const)),
  );
  if (!job.forwardFlow) return { info, textures };

  const next = time + 1 / frameRate;
  await renderer.render({ time, previousTime: next, color });
  // A loop's jump may fall towards the next frame alone.
  info.notices = [...new Set([...info.notices, ...(await renderer.info({ camera })).notices])];
  return { info, textures, forward: { motion: await renderer.read('motionVectors', { camera }), time: next } };
}

/** frame.json goes first and comes back last, so a folder that has it holds the whole frame that it describes. */
async function saveFrame(job: RenderJob, scene: SceneDescription, number: number | null, frame: Frame): Promise<void> {
  const { info, forward } = frame;
  const contents = new Map<string, Uint8Array | string>();
  const files: Record<string, FileRecord> = {};
  for (const [name, texture] of frame.textures) {
    for (const format of formatsFor(name).filter((known) => job.formats.includes(known))) {
      const flow = format === 'flo' ? forward : undefined;
      contents.set(`${name}.${format}`, await encodeTexture(name, flow?.motion ?? texture, format, info));
      files[`${name}.${format}`] = describeFile(name, format, info, flow?.time);
    }
  }
  // Each list of numbers on one line. A string holds no line break, so none is touched.
  const json = JSON.stringify(describeFrame(number, info, scene, files), null, 2);
  contents.set('frame.json', `${json.replace(/\[\n[-+\de.,\s]+\]/g, (list) => `[${JSON.parse(list).join(', ')}]`)}\n`);

  const folder = number === null ? job.out : path.join(job.out, String(number).padStart(6, '0'));
  if (fs.existsSync(path.join(folder, 'frame.json'))) fs.rmSync(path.join(folder, 'frame.json'));
  for (const [name, content] of contents) writeWhole(path.join(folder, name), content);
}

/** What the user names is turned on: a camera that is disabled, and textures that its flags leave out. */
async function prepareCamera(renderer: NodeRenderer, job: RenderJob, scene: SceneDescription): Promise<void> {
  const camera = scene.cameras.find(({ name }) => name === (job.camera ?? scene.mainCamera));
  if (!camera) {
    const names = scene.cameras.map(({ name }) => name).join(', ');
    throw new UsageError(`There is no camera "${job.camera ?? 'that is enabled'}". The scene has: ${names}.`);
  }
  const flags = new Set([
    ...camera.depthTextureMode,
    ...(job.textures ?? []).flatMap((name) => TEXTURES[name].flag ?? []),
  ]);
  if (job.formats.includes('flo')) flags.add('MotionVectors');
  if (camera.enabled && flags.size === camera.depthTextureMode.length) return;
  await renderer.update(camera.name, { enabled: true, depthTextureMode: [...flags] });
}

async function renderAll(renderer: NodeRenderer, job: RenderJob): Promise<void> {
  if (job.size) await renderer.resize(...job.size);
  const scene = await renderer.describe();
  await prepareCamera(renderer, job, scene);
  try {
    fs.mkdirSync(job.out, { recursive: true });
    fs.accessSync(job.out, fs.constants.W_OK);
  } catch (error) {
    throw new UsageError(`Cannot write into ${job.out}: ${causeOf(error)}.`);
  }

  const [first, last] = job.frames ?? [0, 0];
  const count = last - first + 1;
  const sheet = new ContactSheet(path.basename(job.scene), count);
  const notices = new Set<string>();
  const progress = startProgress(count);
  try {
    for (let index = 0; index < count; index++) {
      const number = job.frames ? first + index : null;
      const frame = await renderFrame(
        renderer,
        job,
        number === null ? job.time : number / scene.frameRate,
        scene.frameRate,
      );
      await saveFrame(job, scene, number, frame);
      sheet.add(index, number, frame.info, frame.textures);
      for (const notice of frame.info.notices) notices.add(notice);
      progress.advance();
    }
  } finally {
    progress.clear();
  }
  for (const notice of notices) console.error(printable(`${job.scene}: notice: ${notice}`));
  const sheetFile = path.join(job.out, 'contact-sheet.png');
  writeWhole(sheetFile, await sheet.toPng(job.browser));
  console.log(printable(`Wrote ${counted(count, 'frame')} to ${job.out}. To look: ${sheetFile}`));
}

export const render: Command = {
  summary: "Render a scene in a headless browser, and save a camera's textures",
  usage: 'render SCENE --out DIR [options]',
  options: RENDER_OPTIONS,
  details: `SCENE is a JSON scene, a .gltf or a .glb. One frame is written as DIR/depth.npy, DIR/depthNormals.png
and so on, with DIR/frame.json. Each frame of a sequence gets a folder like that: DIR/000012/.
Motion is measured from the time 1 / frameRate earlier. DIR/contact-sheet.png shows the result.

Examples:
  camtex render scene.json --out out --time 1.5
  camtex render scene.json --out out --frames 0:119 --size 1280x720 --format exr,flo
  camtex render flight.glb --out out --frames 0:59 --wrap clamp`,

  async run(operands, values) {
    const job = readJob(operands, values);
    const renderer = await createRenderer({ webgl: job.webgl, browser: job.browser });
    try {
      const { clip, wrap } = job;
      const error = await renderer.load(pathToFileURL(job.scene), { clip, wrap }).catch((failure: unknown) => failure);
      if (error instanceof CamtexError && error.code === 'argument') throw new UsageError(error.message);
      if (error instanceof CamtexError && error.code !== 'context-lost') {
        console.error(describeSceneError(job.scene, error));
        return 1;
      }
      if (error) throw error;
      await renderAll(renderer, job);
      return 0;
    } finally {
      await renderer.dispose();
    }
  },
};
