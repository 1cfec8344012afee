/** A scene, fit to edit, around a glTF model that was opened by itself. */
import { createRenderer, type LoadOptions, type Mat4 } from '../../index.js';
import { formatJson, memberOf, treeOf } from './json.js';

/** Only glTF has `asset.version`. */
export async function isModel(blob: Blob, name: string): Promise<boolean> {
  if (/\.gl(b|tf)$/i.test(name) || (await blob.slice(0, 4).text()) === 'glTF') return true;
  const text = await blob.text();
  return text.includes('"asset"') && memberOf(memberOf(treeOf(text), 'asset'), 'version') !== undefined;
}

const round = (value: number): number => Number(value.toPrecision(4));
const fix = (value: number, places: number): number => Number(value.toFixed(places));

/** The position and Euler degrees of a view matrix, whose rows are the camera's right, up and backward. */
function poseOf(view: Mat4): { position: number[]; rotation: number[] } {
  const position = [0, 4, 8].map((at) => -(view[at] * view[12] + view[at + 1] * view[13] + view[at + 2] * view[14]));
  const level = Math.hypot(view[2], view[10]);
  const pitch = Math.atan2(view[6], level);
  const [yaw, roll] =
    level > 1e-5 ? [Math.atan2(-view[2], -view[10]), Math.atan2(view[4], view[5])] : [Math.atan2(-view[8], view[0]), 0];
  const places = Math.min(20, Math.max(0, 3 - Math.floor(Math.log10(Math.hypot(...position) || 1))));
  return {
    position: position.map((value) => fix(value, places)),
    rotation: [pitch, yaw, roll].map((radians) => fix((radians * 180) / Math.PI, 2)),
  };
}

/** Writes down the camera that the renderer gives the model. `reference` is how the scene names the file. */
export async function sceneForModel(url: string, reference: string, options: LoadOptions): Promise<string> {
  const renderer = await createRenderer({ shared: true });
  try {
    await renderer.load(new URL(url), options);
    renderer.render({ color: false });
    const { view, nearClipPlane, farClipPlane, camera } = renderer.info();
    const lens = renderer.describe().cameras.find(({ name }) => name === camera);
    const main = {
      ...poseOf(view),
      ...(lens?.orthographic
        ? { orthographic: true, orthographicSize: round(lens.orthographicSize) }
        : { fieldOfView: round(lens?.fieldOfView ?? 60) }),
      nearClipPlane: round(nearClipPlane),
      farClipPlane: round(farClipPlane),
    };
    return `${formatJson({ cameras: [main], objects: [{ name: 'model', model: reference }] })}\n`;
  } finally {
    renderer.dispose();
  }
}
