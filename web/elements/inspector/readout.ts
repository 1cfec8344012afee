/** Puts the values under the probe into words. */
import { CAMERA_TEXTURES } from '../../core/textures.js';
import type { FrameInfo, ObjectRef, Pick, Texture, TextureName } from '../../index.js';
import { emptyDepth, formatNumber, isEmptyDepthNormal } from '../../views/index.js';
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
  if (depth === null || eyeDepth === null || linear01Depth === null) return null;
  const stored = formatNumber(depth, STORED_DIGITS);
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
  const stored = motionVectors.map((value) => formatNumber(value, STORED_MOTION_DIGITS)).join(' ');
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

/** The textures whose values `renderer.pick` decodes. A texture that is not listed here gets the plain readout. */
const READOUTS_FROM_PICK: Partial<Record<TextureName, ReadoutMaker>> = {
  color: colorReadout,
  depth: depthReadout,
  depthNormals: depthNormalsReadout,
  motionVectors: motionReadout,
  objectId: objectIdReadout,
};

/** The numbers of one texel as they are. Floats are rounded for reading; integers may be ids, and keep every digit. */
function plainReadout({ data, width, channels }: Texture, { x, y }: Pick): Readout {
  const start = (y * width + x) * channels;
  const values = [...data.subarray(start, start + channels)];
  const format = (digits: number): string =>
    values.map((value) => (data instanceof Float32Array ? formatNumber(value, digits) : value)).join(' ');
  return { meaning: format(MEANING_DIGITS), stored: format(STORED_DIGITS), mark: values };
}

/** Whether the readout is taken from the whole texture, which must then be read even while its panel is folded. */
export function readoutNeedsTexture(name: TextureName): boolean {
  return !(name in READOUTS_FROM_PICK);
}

/** `null` if the frame did not render the panel's texture. */
export function readoutOf({ name, mode }: Panel, pick: Pick, frame: Frame): Readout | null {
  const fromPick = READOUTS_FROM_PICK[name];
  if (fromPick) return fromPick(pick, mode, frame.info);
  const texture = frame.textures[name];
  return texture ? plainReadout(texture, pick) : null;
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
