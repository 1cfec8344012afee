/**
 * How engines lay out their buffers: the keys of a description, and the descriptions of some known engines.
 * docs/testing-your-renderer.md names the version and the source files that each of those was taken from.
 */
import { CamtexError } from '../core/error.js';
import type { TextureName } from '../core/types.js';

/** The values of each key. The first is camtex's. */
const CHOICES = {
  /** The row that comes first. */
  origin: ['top', 'bottom'],
  /** What a Uint16Array holds. `auto` means half floats, where the values are signed and so cannot be `unorm`. */
  uint16: ['auto', 'half', 'unorm'],

  motionUnits: ['uv', 'ndc', 'pixels'],
  motionY: ['up', 'down'],
  motionSign: ['now-previous', 'previous-now'],
  /** `unsigned` stores ½ + v / 2, and `cube-root` ½ + ∛v / 2. */
  motionPacking: ['signed', 'unsigned', 'cube-root'],

  /** What `depth` holds. `camera` is `forward` or `reversed`, as the camera's `reversedZ` says. */
  depthKind: ['camera', 'forward', 'reversed', 'forward-infinite', 'reversed-infinite', 'ndc', 'linear', 'near-to-far'],
  /** `negative` is the Z of a view space that looks along −Z. */
  eyeDepthSign: ['positive', 'negative'],
  /** What `depth`, `eyeDepth` and `distance` hold where there is no surface. */
  emptyDepth: ['far', 'zero'],
  /** What `worldPosition` holds there. */
  emptyPosition: ['nan', 'zero'],

  /** The space that the buffer's normals are in. `texture` is that of the texture's name. */
  normalSpace: ['texture', 'view', 'world'],
  /** All but `signed` store ½ + N / 2. `best-fit` first scales N, and `rgb10a2` has ten bits a channel. */
  normalPacking: ['signed', 'unsigned', 'best-fit', 'rgb10a2'],
  /** Where the axes of view space point, for normals. */
  viewY: ['up', 'down'],
  viewZ: ['backward', 'forward'],
  /** A right-handed world is glTF's, which is camtex's with X negated. */
  world: ['left-handed', 'right-handed'],
} as const;

type Key = keyof typeof CHOICES;

/** A description that has every key. */
export type FullConvention = { readonly [K in Key]: (typeof CHOICES)[K][number] };

export type ConventionName = 'camtex' | 'unity' | 'three' | 'babylon' | 'bevy' | 'godot' | 'fsr' | 'middlebury';

/** How an engine lays out its buffers. A key that is left out has the value of `base`, which is `camtex` by default. */
export type ConventionDescription = { base?: ConventionName | undefined } & {
  [K in Key]?: FullConvention[K] | undefined;
};

export type Convention = ConventionName | ConventionDescription;

interface Engine {
  /** The textures that it makes, or that follow from those. Absent for all of them. */
  textures?: readonly TextureName[];
  /** Where it differs from camtex. */
  keys: Partial<FullConvention>;
}

const G_BUFFER = ['color', 'depth', 'motionVectors', 'normals', 'viewNormals', 'worldNormals'] as const;

const ENGINES: Record<ConventionName, Engine> = {
  camtex: { keys: {} },
  // The built-in pipeline on Direct3D, Metal or Vulkan, read with GetPixels.
  unity: {
    textures: ['color', 'depth', 'depthNormals', 'motionVectors', 'eyeDepth', 'normals'],
    keys: { origin: 'bottom', uint16: 'half', depthKind: 'reversed' },
  },
  // A pass's depth and view Z, and the nodes velocity, normalView, normalWorld and positionWorld, on the WebGL backend.
  three: {
    textures: [...G_BUFFER, 'eyeDepth', 'worldPosition'],
    keys: {
      origin: 'bottom',
      uint16: 'half',
      motionUnits: 'ndc',
      depthKind: 'forward',
      eyeDepthSign: 'negative',
      emptyPosition: 'zero',
      world: 'right-handed',
    },
  },
  // GeometryBufferRenderer in a left-handed scene, with its linear velocity.
  babylon: {
    textures: [...G_BUFFER, 'eyeDepth', 'worldPosition'],
    keys: {
      origin: 'bottom',
      uint16: 'half',
      motionSign: 'previous-now',
      depthKind: 'forward',
      emptyDepth: 'zero',
      emptyPosition: 'zero',
      viewZ: 'forward',
    },
  },
  // The textures of the prepass.
  bevy: {
    textures: G_BUFFER,
    keys: {
      uint16: 'half',
      motionY: 'down',
      depthKind: 'reversed-infinite',
      normalSpace: 'world',
      normalPacking: 'rgb10a2',
      world: 'right-handed',
    },
  },
  // The depth, velocity and normal-roughness buffers of Forward+.
  godot: {
    textures: G_BUFFER,
    keys: {
      uint16: 'half',
      motionY: 'down',
      motionSign: 'previous-now',
      depthKind: 'reversed',
      normalSpace: 'view',
      normalPacking: 'best-fit',
      world: 'right-handed',
    },
  },
  // The inputs of FSR 2, with a motionVectorScale of 1 and the depth flags that it recommends.
  fsr: {
    textures: ['depth', 'motionVectors'],
    keys: {
      uint16: 'half',
      motionUnits: 'pixels',
      motionY: 'down',
      motionSign: 'previous-now',
      depthKind: 'reversed-infinite',
    },
  },
  // Optical flow from this frame to the other one.
  middlebury: {
    textures: ['motionVectors'],
    keys: { motionUnits: 'pixels', motionY: 'down', motionSign: 'previous-now' },
  },
};

export const CONVENTION_NAMES = Object.keys(ENGINES) as readonly ConventionName[];

const DEFAULTS = Object.fromEntries(Object.entries(CHOICES).map(([key, [first]]) => [key, first])) as FullConvention;

/** A longer word is not looked at for a suggestion. */
const MAX_WORD_LENGTH = 40;

/** Levenshtein's distance: the fewest characters to add, remove or replace to make one word from the other. */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j])));
    }
    above = row;
  }
  return above[b.length];
}

/** The known word that is nearest to a given one, if any shares half of it. */
function nearestWord(given: unknown, known: readonly string[]): string | undefined {
  if (typeof given !== 'string' || given.length > MAX_WORD_LENGTH) return undefined;
  const [nearest] = known
    .map((word) => ({ word, distance: editDistance(given.toLowerCase(), word.toLowerCase()) }))
    .filter(({ word, distance }) => distance <= Math.max(given.length, word.length) / 2)
    .sort((a, b) => a.distance - b.distance);
  return nearest?.word;
}

/** Throws unless `given` is one of `known`. `noun` says what those are. */
export function checkWord(given: unknown, known: readonly string[], noun: string): void {
  if (known.includes(given as string)) return;
  const nearest = nearestWord(given, known);
  const suggestion = nearest ? ` Did you mean "${nearest}"?` : '';
  const shown = typeof given === 'string' ? JSON.stringify(given) : String(given);
  throw new CamtexError('argument', `There is no ${noun} ${shown}.${suggestion} There are: ${known.join(', ')}.`);
}

/** Checks a name or a description, and gives the value of every key. */
export function resolveConvention(convention: Convention = 'camtex'): FullConvention {
  if (typeof convention === 'string') return resolveConvention({ base: convention });
  if (typeof convention !== 'object' || convention === null || Array.isArray(convention)) {
    const forms = `a name (${CONVENTION_NAMES.join(', ')}) or a description, such as { origin: 'bottom' }`;
    throw new CamtexError('argument', `A convention must be ${forms}.`);
  }
  const { base = 'camtex', ...keys } = convention;
  checkWord(base, CONVENTION_NAMES, 'convention');
  const given = Object.entries(keys).filter(([, value]) => value !== undefined);
  for (const [key, value] of given) {
    checkWord(key, ['base', ...Object.keys(CHOICES)], 'convention key');
    checkWord(value, CHOICES[key as Key], key);
  }
  return { ...DEFAULTS, ...ENGINES[base].keys, ...Object.fromEntries(given) };
}

/** Throws if a named engine has no such texture. A description is the user's own, so it fits any. */
export function checkEngineHas(convention: Convention | undefined, name: TextureName): void {
  const textures = typeof convention === 'string' ? ENGINES[convention].textures : undefined;
  if (!textures || textures.includes(name)) return;
  const advice = `If you made that texture yourself, describe it, starting from { base: '${convention}' }.`;
  throw new CamtexError('argument', `${convention} has no ${name}. It has: ${textures.join(', ')}. ${advice}`);
}
