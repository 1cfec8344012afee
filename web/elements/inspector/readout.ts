/** The probe's values in words. */
import type { FrameInfo, ObjectRef, Pick } from '../../index.js';
import { formatNumber, isEmptyDepthNormal } from '../../views/index.js';
import { CAMERA_TEXTURES, KINDS, type Panel } from './panel.js';

export interface Readout {
  /** What the pixel means. */
  meaning: string;
  /** More of that, for a panel with room. */
  more?: string;
  /** The numbers in the texture. */
  stored: string;
  /** Where it lies on the legend: a value on a scale, or a direction. */
  mark?: number[] | undefined;
}

/** With a sign and a fixed number of decimals, so that it holds still as the probe moves. */
export function signed(values: readonly number[], decimals: number): string {
  const one = (value: number): string => {
    const digits = Math.abs(value).toFixed(decimals);
    return (value < 0 && Number(digits) > 0 ? '−' : '+') + digits;
  };
  return values.map(one).join(' ');
}

export function objectLabel({ id, name }: ObjectRef): string {
  return name ?? `object ${id}`;
}

/** The object that Depth holds under the probe. */
export function pickedLabel(pick: Pick): string {
  if (pick.objectId) return objectLabel({ id: pick.objectId, name: pick.object });
  return pick.depth === null ? '' : 'background';
}

/** The nearest object on the probe's ray that a texture lacks, such as `glass is not in Depth`. */
export function leftOut({ missing: [nearest, ...others] }: Pick, info: FrameInfo): string {
  if (!nearest) return '';
  const flags = info.depthTextureMode;
  const lacking = flags.filter((flag) =>
    CAMERA_TEXTURES.some((name) => KINDS[name].flag === flag && !nearest[name].included),
  );
  const where =
    flags.length > 1 && lacking.length === flags.length ? 'in no texture' : `not in ${lacking.join(' or ')}`;
  return `${objectLabel(nearest)} is ${where}${others.length > 0 ? ` (+${others.length})` : ''}`;
}

function colorReadout({ color }: Pick): Readout | null {
  if (!color) return null;
  const hex = color.slice(0, 3).map((byte) => byte.toString(16).padStart(2, '0'));
  return { meaning: `#${hex.join('')}`, stored: color.join(' '), mark: [color[3]] };
}

function depthReadout({ depth, eyeDepth, linear01Depth }: Pick, mode: string, info: FrameInfo): Readout | null {
  if (depth === null || eyeDepth === null || linear01Depth === null) return null;
  const stored = formatNumber(depth, 8);
  if (depth === (info.reversedZ ? 0 : 1)) return { meaning: 'empty', more: 'the far plane', stored };
  const eye = `${eyeDepth.toPrecision(4)} units`;
  const linear = `${linear01Depth.toPrecision(4)} of far`;
  if (mode === 'linear') return { meaning: linear, more: eye, stored, mark: [linear01Depth] };
  return { meaning: eye, stored, mark: [mode === 'raw' ? depth : eyeDepth] };
}

function depthNormalsReadout(
  { depthNormals, normal, packedDepth }: Pick,
  mode: string,
  info: FrameInfo,
): Readout | null {
  if (!depthNormals || !normal || packedDepth === null) return null;
  const stored = depthNormals.join(' ');
  const channel = mode.length === 1 ? [depthNormals['rgba'.indexOf(mode)]] : undefined;
  if (isEmptyDepthNormal(depthNormals[2], depthNormals[3])) return { meaning: 'empty', stored, mark: channel };
  const eyeDepth = packedDepth * info.farClipPlane;
  const [direction, depth] = [signed(normal, 2), `${eyeDepth.toPrecision(4)} units`];
  if (['depth', 'b', 'a'].includes(mode)) return { meaning: depth, stored, mark: channel ?? [eyeDepth] };
  return { meaning: direction, more: depth, stored, mark: channel ?? normal };
}

function motionReadout({ motionVectors, motionPixels }: Pick, mode: string): Readout | null {
  if (!motionVectors || !motionPixels) return null;
  const stored = motionVectors.map((value) => formatNumber(value, 3)).join(' ');
  const size = Math.hypot(...motionPixels);
  const mark = mode === 'size' ? [size] : motionPixels;
  if (size === 0) return { meaning: 'still', stored, mark };
  const decimals = size < 0.1 ? 3 : 2;
  const vector = `${signed(motionPixels, decimals)} px`;
  return mode === 'size'
    ? { meaning: `${size.toFixed(decimals)} px`, more: vector, stored, mark }
    : { meaning: vector, stored, mark };
}

export function readoutOf({ name, mode }: Panel, pick: Pick, info: FrameInfo): Readout | null {
  switch (name) {
    case 'color':
      return colorReadout(pick);
    case 'depth':
      return depthReadout(pick, mode, info);
    case 'depthNormals':
      return depthNormalsReadout(pick, mode, info);
    case 'motionVectors':
      return motionReadout(pick, mode);
    case 'objectId':
      return pick.depth === null ? null : { meaning: pickedLabel(pick), stored: String(pick.objectId) };
  }
}

/** The whole probe as a sentence, for screen readers. */
export function announce(panels: Panel[], pick: Pick, info: FrameInfo): string {
  const values = panels.map(
    (panel) => `${panel.kind.title} ${readoutOf(panel, pick, info)?.meaning ?? 'not rendered'}`,
  );
  return [`Pixel ${pick.x}, ${pick.y}`, pickedLabel(pick), ...values, leftOut(pick, info)].filter(Boolean).join('. ');
}
