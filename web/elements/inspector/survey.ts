/** Asks the renderer which objects each texture leaves out, no more often than the answer is needed. */
import type { CameraTextureName, Explanation, ObjectRef, Renderer, SceneDescription } from '../../index.js';
import type { Model } from './model.js';
import { CAMERA_TEXTURES, KINDS } from './panel.js';
import { objectLabel } from './readout.js';
import type { Frame } from './session.js';

/** How many objects are asked about, and how many are listed. The filter reaches the rest. */
export const MAX_CHECKED = 2000;
const MAX_LISTED = 50;
/** Surveys of a changing picture are this far apart: a large one takes longer than a frame. */
const INTERVAL_MS = 250;

export type Row = ObjectRef & Explanation;

export interface Survey {
  /** The textures that the frame has. The others leave out everything, which says nothing of an object. */
  rendered: CameraTextureName[];
  /** Those that some texture leaves out come first. */
  rows: Row[];
  missing: number;
  matching: number;
}

interface Cached {
  survey: Survey;
  key: string;
  frame: WeakRef<Frame>;
  expires: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** A new description is made whenever the scene changes. */
const cache = new WeakMap<SceneDescription, Cached>();

/** The rarest reasons first, so that a crowd out of view does not bury the one object with the wrong shader. */
function byRarity(rows: Row[], rendered: CameraTextureName[]): Row[] {
  const reasonOf = (row: Row): string => rendered.map((name) => row[name].fix).join();
  const counts = new Map<string, number>();
  for (const row of rows) counts.set(reasonOf(row), (counts.get(reasonOf(row)) ?? 0) + 1);
  const count = (row: Row): number => counts.get(reasonOf(row)) ?? 0;
  return rows.sort((a, b) => count(a) - count(b));
}

function take(renderer: Renderer, { objects }: SceneDescription, { info }: Frame, filter: string): Survey {
  const rendered = CAMERA_TEXTURES.filter((name) => info.depthTextureMode.some((flag) => flag === KINDS[name].flag));
  const matching = objects.filter((object) => object.drawable && objectLabel(object).toLowerCase().includes(filter));
  const checked = matching
    .slice(0, MAX_CHECKED)
    .map((object) => ({ ...object, ...renderer.explain(object.id, { camera: info.camera }) }));
  const isWhole = (row: Row): boolean => rendered.every((name) => row[name].included);
  const missing = checked.filter((row) => !isWhole(row));
  const rows = [...byRarity(missing, rendered), ...checked.filter(isWhole)].slice(0, MAX_LISTED);
  return { rendered, rows, missing: missing.length, matching: matching.length };
}

export function survey(model: Model): Survey | null {
  const { renderer, description, frame } = model.session ?? {};
  if (!renderer || !description || !frame) return null;
  const open = model.drawer === 'missing';
  const filter = open ? model.filter.trim().toLowerCase() : '';
  const { camera, depthTextureMode, renderingPath } = frame.info;
  const key = JSON.stringify([camera, depthTextureMode, renderingPath, filter]);
  const known = cache.get(description);
  if (known?.key === key) {
    // Objects come into view and leave it. The count on the button holds still while the scene plays.
    if (known.frame.deref() === frame || (model.playing && !open)) return known.survey;
    const wait = known.expires - performance.now();
    if (wait > 0) {
      clearTimeout(known.timer);
      known.timer = setTimeout(model.changed, wait + 1);
      return known.survey;
    }
  }
  try {
    const taken = take(renderer, description, frame, filter);
    cache.set(description, { survey: taken, key, frame: new WeakRef(frame), expires: performance.now() + INTERVAL_MS });
    return taken;
  } catch {
    // Between a load and its first frame, the frame on screen may be of a camera or objects that are gone.
    return null;
  }
}
