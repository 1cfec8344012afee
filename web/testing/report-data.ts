/** What a report's file holds. report.ts writes it in Node, and the script in web/report reads it in a browser. */
import type { TextureName } from '../core/types.js';
import type { Camera } from './measures.js';

/** The id of the element whose text is the `ReportData`, as JSON. */
export const DATA_ELEMENT_ID = 'data';

/** Doubles are for a texture that is not in its usual array, so that its values stay exact. */
export const PLANE_TYPES = { Uint8Array, Uint32Array, Float32Array, Float64Array };

/** An image's numbers, filtered by `toDifferences`, deflated, and in base 64. */
export interface PackedPlane {
  type: keyof typeof PLANE_TYPES;
  base64: string;
}

export interface PackedPixels {
  width: number;
  height: number;
  expected: PackedPlane;
  actual: PackedPlane;
  /** The comparison's difference image, in RGBA. */
  marks: PackedPlane;
  camera: Camera | undefined;
  expectedCamera: Camera | undefined;
  worst: { x: number; y: number; quantity: string } | null;
}

/** One comparison. */
export interface ReportItem {
  title: string;
  name: TextureName | undefined;
  pass: boolean;
  message: string;
  causes: { id: string; message: string }[];
  /** Absent if there were none to compare. */
  pixels?: PackedPixels | 'too large';
}

/** The comparisons that failed, or those that passed. */
export interface ReportSection {
  /** How many there were, of which `items` are the first. */
  count: number;
  items: ReportItem[];
  /** The room for their pixels. */
  maxMegabytes: number;
}

export interface ReportData {
  failed: ReportSection;
  passed: ReportSection;
}

/**
 * Gathers the first byte of every pixel, then the second, and so on, each as its difference from the pixel before.
 * Neighbouring floats share their leading bytes, so this deflates to a fraction of what the plain bytes do.
 */
export function toDifferences(bytes: Uint8Array, pixelCount: number): Uint8Array {
  const bytesPerPixel = bytes.length / pixelCount;
  const differences = new Uint8Array(bytes.length);
  for (let byte = 0; byte < bytesPerPixel; byte++) {
    let previous = 0;
    for (let pixel = 0; pixel < pixelCount; pixel++) {
      const value = bytes[pixel * bytesPerPixel + byte];
      differences[byte * pixelCount + pixel] = value - previous;
      previous = value;
    }
  }
  return differences;
}

/** The inverse of `toDifferences`. */
export function fromDifferences(differences: Uint8Array, pixelCount: number): ArrayBuffer {
  const bytesPerPixel = differences.length / pixelCount;
  const bytes = new Uint8Array(differences.length);
  for (let byte = 0; byte < bytesPerPixel; byte++) {
    let value = 0;
    for (let pixel = 0; pixel < pixelCount; pixel++) {
      value = (value + differences[byte * pixelCount + pixel]) & 0xff;
      bytes[pixel * bytesPerPixel + byte] = value;
    }
  }
  return bytes.buffer;
}
