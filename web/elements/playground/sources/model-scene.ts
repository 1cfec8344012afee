/** Writes a scene around a glTF model that was opened by itself, so that the user has something to edit. */
import { createRenderer, type LoadOptions, type Mat4, type Vec3 } from '../../../index.js';
import { poseFromView } from '../../shared/camera-pose.js';
import { clamp } from '../../shared/math.js';
import { formatJson } from '../format-json.js';
import { memberOf, treeOf } from '../json.js';

/** Numbers are rounded so that a person can read and edit them. */
const SIGNIFICANT_DIGITS = 4;
const ANGLE_DECIMALS = 2;
const MAX_DECIMALS = 20;
/** About a hundred times the rounding error of a float32 view matrix. */
const VERTICAL_TOLERANCE = 1e-5;
const DEFAULT_FIELD_OF_VIEW = 60;

/** Tells glTF from a scene by the name, by the magic of a .glb, or by `asset.version`, which no scene has. */
export async function isModel(blob: Blob, name: string): Promise<boolean> {
  if (/\.gl(b|tf)$/i.test(name) || (await blob.slice(0, 4).text()) === 'glTF') return true;
  const text = await blob.text();
  return text.includes('"asset"') && memberOf(memberOf(treeOf(text), 'asset'), 'version') !== undefined;
}

function roundToDigits(value: number): number {
  return Number(value.toPrecision(SIGNIFICANT_DIGITS));
}

function roundToDecimals(vector: Vec3, decimals: number): number[] {
  return vector.map((value) => Number(value.toFixed(decimals)));
}

/** The position is rounded relative to its whole length, so that a coordinate which is only noise becomes 0. */
function roundedPose(view: Mat4): { position: number[]; rotation: number[] } {
  const { position, rotation } = poseFromView(view, VERTICAL_TOLERANCE);
  const digitsBeforePoint = 1 + Math.floor(Math.log10(Math.hypot(...position) || 1));
  const decimals = clamp(SIGNIFICANT_DIGITS - digitsBeforePoint, 0, MAX_DECIMALS);
  return { position: roundToDecimals(position, decimals), rotation: roundToDecimals(rotation, ANGLE_DECIMALS) };
}

/**
 * The text of a scene that shows the model at `url`, and calls it `reference`. The renderer knows how to frame a model,
 * so the model is loaded once and the camera that it gets is written down.
 */
export async function sceneForModel(url: string, reference: string, options: LoadOptions): Promise<string> {
  const renderer = await createRenderer({ shared: true });
  try {
    await renderer.load(new URL(url), options);
    renderer.render({ color: false });
    const info = renderer.info();
    const described = renderer.describe().cameras.find(({ name }) => name === info.camera);
    const lens = described?.orthographic
      ? { orthographic: true, orthographicSize: roundToDigits(described.orthographicSize) }
      : { fieldOfView: roundToDigits(described?.fieldOfView ?? DEFAULT_FIELD_OF_VIEW) };
    const camera = {
      ...roundedPose(info.view),
      ...lens,
      nearClipPlane: roundToDigits(info.nearClipPlane),
      farClipPlane: roundToDigits(info.farClipPlane),
    };
    return `${formatJson({ cameras: [camera], objects: [{ name: 'model', model: reference }] })}\n`;
  } finally {
    renderer.dispose();
  }
}
