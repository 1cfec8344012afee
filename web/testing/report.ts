/**
 * Writes comparisons as one HTML file that needs nothing else. The file holds the textures' exact values, and a script
 * (web/report) that draws them.
 */
import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { bytesOf } from '../core/bytes.js';
import type { Texture, TextureName } from '../core/types.js';
import { readDistFile, toPath, writeWhole } from '../node/files.js';
import type { Comparison } from './compare.js';
import type { Camera } from './measures.js';
import {
  DATA_ELEMENT_ID,
  type PackedPixels,
  type PackedPlane,
  PLANE_TYPES,
  type ReportData,
  type ReportItem,
  type ReportSection,
  toDifferences,
} from './report-data.js';

/** Two textures and what `compareTextures` said of them. */
export interface ComparedEntry {
  /** What it belongs to, such as a frame or a test. */
  title?: string | undefined;
  name: TextureName;
  /** In camtex's convention. */
  actual: Texture;
  expected: Texture;
  /** As they were given to the comparison. */
  camera?: Camera | undefined;
  expectedCamera?: Camera | undefined;
  comparison: Comparison;
  causes?: readonly { id: string; message: string }[] | undefined;
}

/** A verdict with nothing to show, as when a file is missing. */
export interface MessageEntry {
  title?: string | undefined;
  name?: TextureName | undefined;
  pass: boolean;
  message: string;
}

export type ReportEntry = ComparedEntry | MessageEntry;

/** The room for pixels. Passes have their own, so that however many come first, they take none from the failures. */
const MAX_MEGABYTES = { failed: 40, passed: 8 };
/** Of each of the two. Any more are only counted. */
const MAX_LISTED = 1000;
/** Of zlib's 1 to 9. Higher levels take several times as long, for a few percent. */
const DEFLATE_LEVEL = 4;

function packPlane({ width, height, data }: Texture): PackedPlane {
  // By name, since an array from another realm, such as a test runner's, has other constructors.
  const ownType = data.constructor.name;
  const type = Object.hasOwn(PLANE_TYPES, ownType) ? (ownType as PackedPlane['type']) : 'Float64Array';
  const bytes = bytesOf(type === ownType ? data : Float64Array.from(data));
  const deflated = deflateSync(toDifferences(bytes, width * height), { level: DEFLATE_LEVEL });
  return { type, base64: deflated.toString('base64') };
}

/** Only what decoding needs. The camera may be a whole frame.json. */
function packCamera(camera: Camera | undefined): Camera | undefined {
  if (!camera) return undefined;
  const { nearClipPlane, farClipPlane, orthographic, reversedZ, depthNeedsProjection, jitter, width, height } = camera;
  const projection = camera.projection && Array.from(camera.projection);
  return {
    nearClipPlane,
    farClipPlane,
    orthographic,
    reversedZ,
    depthNeedsProjection,
    projection,
    jitter,
    width,
    height,
  };
}

function packPixels(entry: ComparedEntry, marks: Texture): PackedPixels {
  const { worst } = entry.comparison;
  return {
    width: marks.width,
    height: marks.height,
    expected: packPlane(entry.expected),
    actual: packPlane(entry.actual),
    marks: packPlane(marks),
    camera: packCamera(entry.camera ?? entry.expectedCamera),
    expectedCamera: packCamera(entry.expectedCamera ?? entry.camera),
    worst: worst && { x: worst.x, y: worst.y, quantity: worst.quantity },
  };
}

class Section {
  readonly data: ReportSection;
  private bytesLeft: number;
  /** The fewest values of any texture that did not fit. Those with as many are not compressed only to be left out. */
  private tooManyValues = Infinity;

  constructor(maxMegabytes: number) {
    this.data = { count: 0, items: [], maxMegabytes };
    this.bytesLeft = maxMegabytes * 1e6;
  }

  add(entry: ReportEntry): void {
    this.data.count++;
    if (this.data.items.length === MAX_LISTED) return;
    const { title = '', name } = entry;
    if (!('comparison' in entry)) {
      this.data.items.push({ title, name, pass: entry.pass, message: entry.message, causes: [] });
      return;
    }
    const { pass, message, image } = entry.comparison;
    const causes = (entry.causes ?? []).map((cause) => ({ id: cause.id, message: cause.message }));
    this.data.items.push({ title, name, pass, message, causes, pixels: image ? this.pack(entry, image) : undefined });
  }

  private pack(entry: ComparedEntry, marks: Texture): ReportItem['pixels'] {
    const valueCount = entry.expected.data.length;
    if (valueCount >= this.tooManyValues) return 'too large';

    const pixels = packPixels(entry, marks);
    const size = pixels.expected.base64.length + pixels.actual.base64.length + pixels.marks.base64.length;
    if (size > this.bytesLeft) {
      this.tooManyValues = valueCount;
      return 'too large';
    }
    this.bytesLeft -= size;
    return pixels;
  }
}

/** The page may run its own script and nothing else, and may fetch nothing. */
function pageHtml(data: ReportData, script: string): string {
  const policy = `default-src 'none'; img-src data:; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  // Without a "<", no name or message can end the element that holds it.
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>camtex report</title>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="${DATA_ELEMENT_ID}">${json}</script>
<script type="module">${script}</script>
`;
}

/** Collects comparisons. It keeps no texture, and no more than its limits, however many it is given. */
export class Report {
  private readonly failed = new Section(MAX_MEGABYTES.failed);
  private readonly passed = new Section(MAX_MEGABYTES.passed);

  add(entry: ReportEntry): void {
    const { pass } = 'comparison' in entry ? entry.comparison : entry;
    (pass ? this.passed : this.failed).add(entry);
  }

  async write(file: string | URL): Promise<void> {
    const script = new TextDecoder().decode(await readDistFile('report-page.js'));
    writeWhole(toPath(file), pageHtml({ failed: this.failed.data, passed: this.passed.data }, script));
  }
}

/** Writes a page that shows each entry's expected and actual textures beside their error. */
export async function writeReport(
  file: string | URL,
  entries: Iterable<ReportEntry> | AsyncIterable<ReportEntry>,
): Promise<void> {
  const report = new Report();
  for await (const entry of entries) report.add(entry);
  await report.write(file);
}
