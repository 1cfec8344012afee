/** Puts the values under the probe into words. */
import { CAMERA_TEXTURES, type StateKind, TEXTURES } from '../../core/textures.js';
import type { FrameInfo, ObjectRef, Pick, TextureName, Vec3 } from '../../index.js';
import { AXES, emptyDepth, formatNumber, isEmptyDepthNormal } from '../../views/index.js';
import type { Frame } from './session/frame.js';
import type { Panel } from './state/panel.js';

/** What a panel says about the pixel under the probe. */
export interface Readout {
  /** What the pixel means, in the panel's mode. */
  meaning: string;
  /** A second meaning, which is shown if the panel has room. */
  more?: string;
  /** The numbers in the texture. */
  stored: string;
  /** Where to mark the legend: one value on a scale, or the components of a direction. */
  mark?: number[] | undefined;
}

/** Gives `null` if the frame did not render the texture. */
type ReadoutMaker = (pick: Pick, mode: string, info: FrameInfo) => Readout | null;

/** Enough digits to tell neighbouring values of a 24-bit depth buffer apart. */
const STORED_DIGITS = 8;
const MEANING_DIGITS = 4;
const STORED_VECTOR_DIGITS = 5;
const STORED_MOTION_DIGITS = 3;
/** Motion of fewer pixels than this is shown with one more decimal. */
const SMALL_MOTION_PIXELS = 0.1;

/** The modes of DepthNormals that show one byte, in the order of the bytes, and the modes that show depth. */
const BYTE_MODES = ['r', 'g', 'b', 'a'];
const PACKED_DEPTH_MODES = ['depth', 'b', 'a'];

/** Numbers with a sign and a fixed count of decimals, so that the text holds still as the probe moves. */
export function formatSigned(values: readonly number[], decimals: number): string {
  const formatted = values.map((value) => {
    const digits = Math.abs(value).toFixed(decimals);
    // A negative value that rounds to zero is shown as +0, so that noise does not make the sign flicker.
    const sign = value < 0 && Number(digits) > 0 ? '−' : '+';
    return sign + digits;
  });
  return formatted.join(' ');
}

function formatEyeDepth(eyeDepth: number): string {
  return `${eyeDepth.toPrecision(MEANING_DIGITS)} units`;
}

export function objectLabel({ id, name }: ObjectRef): string {
  return name ?? `object ${id}`;
}

/** The object that Depth holds under the probe. Empty if the frame has no Depth. */
export function pickedObjectLabel(pick: Pick): string {
  if (pick.objectId) return objectLabel({ id: pick.objectId, name: pick.object });
  return pick.depth === null ? '' : 'background';
}

/**
 * Names the nearest object on the probe's ray that a texture lacks, as in `glass is not in Depth`. Empty if none does.
 */
export function describeMissing(pick: Pick, info: FrameInfo): string {
  const [nearest, ...others] = pick.missing;
  if (!nearest) return '';
  const rendered = info.depthTextureMode;
  const lacking = rendered.filter((flag) => !nearest[CAMERA_TEXTURES[flag]].included);
  const isInNone = rendered.length > 1 && lacking.length === rendered.length;
  const where = isInNone ? 'in no texture' : `not in ${lacking.join(' or ')}`;
  const countOfOthers = others.length > 0 ? ` (+${others.length})` : '';
  return `${objectLabel(nearest)} is ${where}${countOfOthers}`;
}

function colorReadout({ color }: Pick): Readout | null {
  if (!color) return null;
  const [red, green, blue, alpha] = color;
  const hex = [red, green, blue].map((byte) => byte.toString(16).padStart(2, '0')).join('');
  // Only the alpha mode has a scale to mark.
  return { meaning: `#${hex}`, stored: color.join(' '), mark: [alpha] };
}

function depthReadout({ depth, eyeDepth, linear01Depth }: Pick, mode: string, info: FrameInfo): Readout | null {
  if (depth === null) return null;
  const stored = formatNumber(depth, STORED_DIGITS);
  // A pick has no eye depth where that is infinite.
  if (eyeDepth === null || linear01Depth === null) return { meaning: 'empty', stored };
  if (depth === emptyDepth(info)) return { meaning: 'empty', more: 'the far plane', stored };
  if (mode === 'linear') {
    const meaning = `${linear01Depth.toPrecision(MEANING_DIGITS)} of far`;
    return { meaning, more: formatEyeDepth(eyeDepth), stored, mark: [linear01Depth] };
  }
  return { meaning: formatEyeDepth(eyeDepth), stored, mark: [mode === 'raw' ? depth : eyeDepth] };
}

function depthNormalsReadout(pick: Pick, mode: string, info: FrameInfo): Readout | null {
  const { depthNormals: bytes, normal, packedDepth } = pick;
  if (!bytes || !normal || packedDepth === null) return null;
  const stored = bytes.join(' ');
  const byteMark = BYTE_MODES.includes(mode) ? [bytes[BYTE_MODES.indexOf(mode)]] : undefined;
  if (isEmptyDepthNormal(bytes[2], bytes[3])) return { meaning: 'empty', stored, mark: byteMark };

  const eyeDepth = packedDepth * info.farClipPlane;
  if (PACKED_DEPTH_MODES.includes(mode)) {
    return { meaning: formatEyeDepth(eyeDepth), stored, mark: byteMark ?? [eyeDepth] };
  }
  return { meaning: formatSigned(normal, 2), more: formatEyeDepth(eyeDepth), stored, mark: byteMark ?? normal };
}

function motionReadout({ motionVectors, motionPixels }: Pick, mode: string): Readout | null {
  if (!motionVectors || !motionPixels) return null;
  const stored = storedText(motionVectors, STORED_MOTION_DIGITS);
  const length = Math.hypot(...motionPixels);
  const mark = mode === 'size' ? [length] : motionPixels;
  if (length === 0) return { meaning: 'still', stored, mark };

  const decimals = length < SMALL_MOTION_PIXELS ? 3 : 2;
  const vector = `${formatSigned(motionPixels, decimals)} px`;
  if (mode === 'size') return { meaning: `${length.toFixed(decimals)} px`, more: vector, stored, mark };
  return { meaning: vector, stored, mark };
}

function objectIdReadout(pick: Pick): Readout | null {
  return pick.depth === null ? null : { meaning: pickedObjectLabel(pick), stored: String(pick.objectId) };
}

function storedText(values: readonly number[], digits: number): string {
  return values.map((value) => formatNumber(value, digits)).join(' ');
}

function distanceReadout({ depth, distance }: Pick): Readout | null {
  if (depth === null) return null;
  if (distance === null) return { meaning: 'empty', stored: 'Infinity' };
  return { meaning: formatEyeDepth(distance), stored: formatNumber(distance, STORED_DIGITS), mark: [distance] };
}

function positionReadout({ depth, worldPosition }: Pick, mode: string): Readout | null {
  if (depth === null) return null;
  if (!worldPosition) return { meaning: 'empty', stored: 'NaN NaN NaN' };
  const mark = AXES.includes(mode) ? [worldPosition[AXES.indexOf(mode)]] : undefined;
  return { meaning: formatSigned(worldPosition, 2), stored: storedText(worldPosition, STORED_VECTOR_DIGITS), mark };
}

function directionReadout(normal: Vec3 | null): Readout | null {
  if (!normal) return null;
  const stored = storedText(normal, STORED_VECTOR_DIGITS);
  if (normal.every((component) => component === 0)) return { meaning: 'empty', stored };
  return { meaning: formatSigned(normal, 2), stored, mark: normal };
}

/** A part of a model is named with its object, since each copy of the model has a part of that name. */
function partIdReadout(pick: Pick): Readout | null {
  const { partId, objectId } = pick;
  if (pick.depth === null || partId === null) return null;
  const stored = String(partId);
  if (partId === objectId) return { meaning: pickedObjectLabel(pick), stored };
  return { meaning: pick.part ?? `part ${partId}`, more: `of ${pickedObjectLabel(pick)}`, stored };
}

function occlusionReadout({ occlusion }: Pick): Readout | null {
  const { states } = TEXTURES.occlusion as StateKind;
  return occlusion === null ? null : { meaning: states[occlusion], stored: String(occlusion) };
}

/** `eyeDepth` and `normals` have no panels of their own. They read as the textures that they are decoded from. */
const READOUTS: Record<TextureName, ReadoutMaker> = {
  color: colorReadout,
  depth: depthReadout,
  depthNormals: depthNormalsReadout,
  motionVectors: motionReadout,
  eyeDepth: depthReadout,
  normals: depthNormalsReadout,
  objectId: objectIdReadout,
  distance: distanceReadout,
  worldPosition: positionReadout,
  viewNormals: (pick) => directionReadout(pick.viewNormals),
  worldNormals: (pick) => directionReadout(pick.worldNormals),
  partId: partIdReadout,
  occlusion: occlusionReadout,
};

/** The textures whose values a quick pick leaves out, or finds in another way. */
export const NOT_IN_QUICK_PICK: TextureName[] = [
  'distance',
  'worldPosition',
  'viewNormals',
  'worldNormals',
  'occlusion',
];

/** `null` if the frame did not render the panel's texture. */
export function readoutOf({ name, mode }: Panel, pick: Pick, frame: Frame): Readout | null {
  return READOUTS[name](pick, mode, frame.info);
}

/** All that the probe shows, as sentences for a screen reader. */
export function describeProbe(panels: Panel[], pick: Pick, frame: Frame): string {
  const sentences = [
    `Pixel ${pick.x}, ${pick.y}`,
    pickedObjectLabel(pick),
    ...panels.map((panel) => `${panel.row.title} ${readoutOf(panel, pick, frame)?.meaning ?? 'not rendered'}`),
    describeMissing(pick, frame.info),
  ];
  return sentences.filter(Boolean).join('. ');
}
