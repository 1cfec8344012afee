/**
 * Asks the renderer which objects each texture leaves out. The answer changes with every frame, as objects come into
 * view and leave it, but the survey of a large scene takes longer than a frame. So surveys are cached, and a changing
 * picture is surveyed only a few times a second.
 */
import type { CameraTextureName, Explanation, ObjectRef, Renderer, SceneDescription } from '../../../index.js';
import { objectLabel } from '../readout.js';
import type { Frame } from '../session/frame.js';
import type { InspectorState } from '../state/state.js';
import { renderedCameraTextures } from '../textures.js';

/** How many objects are asked about, and how many are listed. The user reaches the rest by name. */
export const MAX_CHECKED = 2000;
const MAX_LISTED = 50;
const MIN_INTERVAL_MS = 250;

export type ExplainedObject = ObjectRef & Explanation;

export interface Survey {
  /** Those that the frame rendered. The others leave out everything, which says nothing about an object. */
  textures: CameraTextureName[];
  /** Objects that some texture leaves out come first. */
  listed: ExplainedObject[];
  /** How many of the objects that were checked are left out of some texture. */
  missingCount: number;
  /** How many objects match the user's filter. */
  matchCount: number;
}

interface CachedSurvey {
  survey: Survey;
  /** The camera's settings and the filter. A change of any of them is surveyed at once. */
  key: string;
  /** Weak, so that the cache does not keep the textures of an old frame in memory. */
  frame: WeakRef<Frame>;
  /** By `performance.now()`. */
  takenAt: number;
  /** Updates the element when a newer frame may be surveyed. */
  timer?: ReturnType<typeof setTimeout>;
}

/** The session makes a new description whenever the scene changes, which drops the old survey. */
const cache = new WeakMap<SceneDescription, CachedSurvey>();

/**
 * Puts the rarest faults first, so that a crowd that is out of view does not bury the one object with a wrong shader.
 */
function sortByRarity(objects: ExplainedObject[], textures: CameraTextureName[]): ExplainedObject[] {
  const faultOf = (object: ExplainedObject): string => textures.map((texture) => object[texture].fix).join();
  const counts = new Map<string, number>();
  for (const fault of objects.map(faultOf)) counts.set(fault, (counts.get(fault) ?? 0) + 1);
  const frequencyOf = (object: ExplainedObject): number => counts.get(faultOf(object)) ?? 0;
  return objects.sort((a, b) => frequencyOf(a) - frequencyOf(b));
}

function takeSurvey(renderer: Renderer, { objects }: SceneDescription, { info }: Frame, filter: string): Survey {
  const textures = renderedCameraTextures(info);
  const matches = objects.filter((object) => object.drawable && objectLabel(object).toLowerCase().includes(filter));
  const checked = matches
    .slice(0, MAX_CHECKED)
    .map((object) => ({ ...object, ...renderer.explain(object.id, { camera: info.camera }) }));

  const isInAll = (object: ExplainedObject): boolean => textures.every((texture) => object[texture].included);
  const missing = checked.filter((object) => !isInAll(object));
  const listed = [...sortByRarity(missing, textures), ...checked.filter(isInAll)].slice(0, MAX_LISTED);
  return { textures, listed, missingCount: missing.length, matchCount: matches.length };
}

/** Whether a cached survey may be shown with this frame. If it is only too soon for another, one is scheduled. */
function isFreshEnough(state: InspectorState, cached: CachedSurvey, frame: Frame): boolean {
  if (cached.frame.deref() === frame) return true;
  // With the drawer closed, only the count on its button shows. That holds still while the scene plays.
  if (state.playing && state.drawer !== 'missing') return true;

  const waitMs = cached.takenAt + MIN_INTERVAL_MS - performance.now();
  if (waitMs <= 0) return false;
  clearTimeout(cached.timer);
  // A timer's delay is rounded down to whole milliseconds, and this one must not fire early.
  cached.timer = setTimeout(state.requestUpdate, waitMs + 1);
  return true;
}

/** The survey of the frame on screen, or of a recent one. `null` if there is no frame to survey. */
export function currentSurvey(state: InspectorState): Survey | null {
  const { renderer, description, frame } = state.session ?? {};
  if (!renderer || !description || !frame) return null;
  const filter = state.drawer === 'missing' ? state.objectFilter.trim().toLowerCase() : '';
  const { camera, depthTextureMode, renderingPath } = frame.info;
  const key = JSON.stringify([camera, depthTextureMode, renderingPath, filter]);

  const cached = cache.get(description);
  if (cached?.key === key && isFreshEnough(state, cached, frame)) return cached.survey;
  // The survey is taken again with the frame that ends the warm-up.
  if (state.session?.isWarmingUp) return cached?.survey ?? null;
  try {
    const survey = takeSurvey(renderer, description, frame, filter);
    cache.set(description, { survey, key, frame: new WeakRef(frame), takenAt: performance.now() });
    return survey;
  } catch {
    // Between a load and its first frame, the frame on screen may be of a camera or of objects that are gone.
    return null;
  }
}
