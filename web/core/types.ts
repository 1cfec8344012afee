/** The public types of `camtex`. */
import type { CameraTextureName, DepthTextureFlag, TextureData, TextureName } from './textures.js';

export type { CameraTextureName, DepthTextureFlag, TextureData, TextureName };

export type Vec2 = [number, number];
export type Vec3 = [number, number, number];
export type Vec4 = [number, number, number, number];
/** Sixteen numbers, column by column, for column vectors. */
export type Mat4 = number[];

/**
 * What kind of failure a `CamtexError` is.
 * - `syntax`: the text is not JSON. `scene`: the JSON is not a scene.
 * - `limit`: a limit was passed, or memory ran out.
 * - `asset`: a file is missing or broken. `shader`: the scene's GLSL or ShaderLab does not compile.
 * - `unsupported`: the browser or the device lacks something.
 * - `not-rendered`: there is no such frame or texture to read.
 * - `context-lost`, `disposed`: the renderer cannot be used, for a while or for good.
 * - `argument`: the call itself is wrong.
 */
export type ErrorCode =
  | 'syntax'
  | 'scene'
  | 'limit'
  | 'asset'
  | 'shader'
  | 'unsupported'
  | 'not-rendered'
  | 'context-lost'
  | 'disposed'
  | 'argument';

export interface RendererOptions {
  /** Shows the main camera's colour image. Without one, frames are only read. */
  canvas?: HTMLCanvasElement | OffscreenCanvas;
  /** By default, the highest version that there is. */
  webgl?: 'auto' | 2 | 1;
  /** Where camtex.wasm is, when it is not beside camtex.js. */
  wasmUrl?: string | URL;
  /** Use one hidden WebGL context for all renderers made this way. Excludes `canvas`. */
  shared?: boolean;
}

/** A scene as an object, JSON text, bytes or a URL; or a glTF model or a ShaderLab file in any of those forms. */
export type SceneSource = object | string | URL | ArrayBuffer | ArrayBufferView | Blob;

export interface LoadProgress {
  /** Files done, and files known so far. */
  loaded: number;
  total: number;
  /** Bytes received, over all files. */
  bytes: number;
  /** The file that made progress. */
  url: string;
}

export interface LoadOptions {
  /** What the scene's relative URLs start from. By default its own URL, or the page's. */
  baseUrl?: string | URL;
  /** Cancels the load, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: LoadProgress) => void;
  /** Fetches the scene's files in place of the global `fetch`. URLs are absolute. */
  fetch?: (url: string, init: { signal: AbortSignal }) => Promise<Response>;
  /** For a model opened by itself: the clip to play, by name or index; a list of those; or `'all'`. */
  clip?: string | number | readonly (string | number)[];
  /** For a model opened by itself: what its clips do after their last key. By default they loop. */
  wrap?: 'loop' | 'pingPong' | 'clamp';
  /** @internal For Node: fetches an #include in place of `fetch`. `givenUrls` are the scene's and its shaders'. */
  fetchInclude?: (url: string, init: { signal: AbortSignal }, givenUrls: string[]) => Promise<Response>;
  /** @internal For the playground: is given the JSON of the scene around a shader that is opened by itself. */
  onSceneAroundShader?: (text: string) => void;
}

export interface RenderOptions {
  /** In seconds. By default 0. */
  time?: number;
  /** The time that motion is measured from. Without it, the previous frame is the last one rendered, updates included. */
  previousTime?: number;
  /** `false` draws only the camera textures. */
  color?: boolean;
}

export interface CameraOption {
  /** A camera's name. By default, the main camera. */
  camera?: string;
}

export interface ReadOptions extends CameraOption {
  /** x, y, width and height, from the top left. */
  rect?: readonly [number, number, number, number];
}

export interface PickOptions extends CameraOption {
  /**
   * For a pointer that keeps moving. It leaves out `distance`, `viewNormals`, `worldNormals` and `occlusion`, for which
   * the scene is drawn again, and finds `worldPosition` from Depth.
   */
  quick?: boolean;
}

/** For `read('color')`: the image as one of the camera's effects left it. */
export interface ReadEffectOptions extends ReadOptions {
  /** Its name, or its index from 0. */
  effect: string | number;
  target?: undefined;
}

/** For `read('color')`: one of an effect's targets. `rect` is in that target's pixels. */
export interface ReadTargetOptions extends ReadOptions {
  effect: string | number;
  /** Its name, or `'$destination'` for the effect's result. */
  target: string;
}

/** A target of an effect, as four floats a pixel whatever its format. */
export interface TargetTexture {
  width: number;
  height: number;
  channels: number;
  /** Top row first. */
  data: Float32Array;
}

/** What `read` gives: `channels` numbers for each pixel. */
export interface Texture<Name extends TextureName = TextureName> {
  width: number;
  height: number;
  channels: number;
  /** Top row first. */
  data: TextureData[Name];
}

/** Whether an object is in one of a camera's textures, and why. */
export interface Verdict {
  included: boolean;
  reason: string;
  /** What to change so that it is included; `null` when it is. */
  fix: string | null;
}

export type Explanation = Record<CameraTextureName, Verdict>;

export interface ObjectRef {
  /** As in the `objectId` texture: 1 + its place in the file, depth first. */
  id: number;
  name: string | null;
}

/** An object on a pixel's ray that at least one rendered texture left out. */
export interface MissingObject extends ObjectRef, Explanation {
  /** Where the ray meets it, along the view axis. */
  eyeDepth: number;
}

/** One pixel. A value is `null` when the frame did not render its texture. */
export interface Pick {
  x: number;
  y: number;
  /** These four are as they are stored. */
  depth: number | null;
  depthNormals: Vec4 | null;
  motionVectors: Vec2 | null;
  color: Vec4 | null;
  /** Decoded from Depth: world units along the view axis, and that over the far plane. */
  eyeDepth: number | null;
  linear01Depth: number | null;
  /** Decoded from DepthNormals: the view-space normal, and eye depth over the far plane. */
  normal: Vec3 | null;
  packedDepth: number | null;
  /** Motion in pixels, +X right, +Y up. */
  motionPixels: Vec2 | null;
  /** The position of the point that Depth holds; `null` for an empty pixel. */
  worldPosition: Vec3 | null;
  /** As `read` gives them, except that the distance of an empty pixel is `null`. */
  distance: number | null;
  viewNormals: Vec3 | null;
  worldNormals: Vec3 | null;
  partId: number | null;
  occlusion: number | null;
  /** The object that Depth holds: its id or 0, and its name, if it has one. */
  objectId: number;
  object: string | null;
  /** The name that `describe().parts` has for `partId`. */
  part: string | null;
  /** Nearest first. */
  missing: MissingObject[];
}

/** How the last frame was rendered: first the device, then one camera. */
export interface FrameInfo {
  webgl: 1 | 2;
  gpu: string;
  /** How motion is stored, which with `webgl` names the tier. */
  motionFormat: 'RG16F' | 'RGBA16F' | 'RGBA8';
  depthBits: number;
  reversedZ: boolean;
  /** Whether reversed Z has `EXT_clip_control`, without which it gains no precision. */
  clipControl: boolean;

  camera: string;
  /** The size of the camera's textures, in pixels. */
  width: number;
  height: number;
  time: number;
  previousTime: number;
  nearClipPlane: number;
  farClipPlane: number;
  /** Whether Depth's clip planes are not those two, but `projection`'s own: oblique, or with another far plane or none. */
  depthNeedsProjection: boolean;
  orthographic: boolean;
  /** In pixels. `projection` does not include it. */
  jitter: Vec2;
  /** The path that was used. It is Forward if the camera or the device rules Deferred out. */
  renderingPath: 'Forward' | 'Deferred';
  /** The textures that were rendered, whatever requested them. Empty until the first frame. */
  depthTextureMode: DepthTextureFlag[];
  /** Who asked for each: `camera`, `MotionVectors`, `effect NAME`, `material NAME` or `shader NAME`. */
  requestedBy: Record<DepthTextureFlag, string[]>;
  /** In order. Textures that share a pass are joined by `+`. */
  passes: string[];
  drawCalls: number;
  triangles: number;
  /** Objects with a mesh: sent to the GPU, out of view, and hidden behind others. */
  objects: { drawn: number; culled: number; occluded: number };
  /** World to view (the camera looks along −Z), and OpenGL's projection. */
  view: Mat4;
  projection: Mat4;
  previousViewProjection: Mat4;
  notices: string[];
}

export interface EffectDescription {
  name: string;
  enabled: boolean;
  /** Whether any of its targets carries over from frame to frame. */
  history: boolean;
  /** Their names. */
  targets: string[];
}

/** A camera's settings, by the names that they have in a scene. */
export interface CameraDescription {
  name: string;
  enabled: boolean;
  /** The camera's own flags. */
  depthTextureMode: DepthTextureFlag[];
  /** The path asked for. */
  renderingPath: 'Forward' | 'Deferred';
  nearClipPlane: number;
  farClipPlane: number;
  /** The key that gives the shape of the view, at rest. */
  lens: 'fieldOfView' | 'focalLength' | 'intrinsics' | 'orthographicSize' | 'projectionMatrix';
  fieldOfView: number;
  orthographic: boolean;
  orthographicSize: number;
  focalLength: number | null;
  lookAt: Vec3 | null;
  effects: EffectDescription[];
}

export interface ObjectDescription extends ObjectRef {
  /** The parent's id, or 0. */
  parent: number;
  /** Whether it has a mesh or a model. */
  drawable: boolean;
}

/** What a value of the `partId` texture stands for: a mesh node of one copy of a model, or an object with a mesh. */
export interface PartDescription {
  id: number;
  /** The id of the scene's object that it is, or whose model it belongs to. */
  object: number;
  /** That of the node, or of the object. */
  name: string | null;
}

/** The scene with all updates applied. */
export interface SceneDescription {
  width: number;
  height: number;
  /** Whether the file gives its size. */
  hasSize: boolean;
  frameRate: number;
  duration: number;
  /** Whether anything changes with time, GLSL that reads `_Time`, history and Halton jitter included. */
  animated: boolean;
  mainCamera: string;
  cameras: CameraDescription[];
  objects: ObjectDescription[];
  parts: PartDescription[];
}

/** For finding leaks. The figures cover every renderer on the same context. */
export interface MemoryStats {
  /** Bytes of wasm memory in use, and its size. */
  liveBytes: number;
  heapBytes: number;
  /** Allocations ever made. */
  allocations: number;
}

/** Holds one scene and its last frame. A call that fails throws, or rejects with, a `CamtexError`. */
export interface Renderer {
  /**
   * Replaces the scene. It is all or nothing: after a failure the earlier scene still renders. A load that is
   * cancelled, or overtaken by a later one, rejects with an `AbortError`.
   */
  load(source: SceneSource, options?: LoadOptions): Promise<void>;
  /** Renders a frame. While the context is lost, the frame is kept and drawn once it is restored. */
  render(options?: RenderOptions): void;
  /** Reads a target of an effect, as the last frame left it. */
  read(name: 'color', options: ReadTargetOptions): Promise<TargetTexture>;
  /** Reads the last frame's colour image as it was after one effect. */
  read(name: 'color', options: ReadEffectOptions): Promise<Texture<'color'>>;
  /** Reads a texture of the last frame that was rendered before the call. */
  read<Name extends TextureName>(name: Name, options?: ReadOptions): Promise<Texture<Name>>;
  /** All that is known of one pixel. `x` and `y` are pixels of the camera's textures, from the top left. */
  pick(x: number, y: number, options?: PickOptions): Promise<Pick>;
  /** Says why an object, given by its name or id, is or is not in each camera texture. */
  explain(object: string | number, options?: CameraOption): Explanation;
  /**
   * Changes keys of an object or camera; `null` restores a default. `effects` takes a new list,
   * or a map from an effect's name or index to the keys to change in it.
   */
  update(name: string, patch: object): void;
  /** Sets the size in pixels. It holds for later scenes too, unless they give their own size. */
  resize(width: number, height: number): void;
  /** Describes the last frame. */
  info(options?: CameraOption): FrameInfo;
  describe(): SceneDescription;
  stats(): MemoryStats;
  /** Fires `contextlost`, and `contextrestored` once the last frame can be read again. */
  readonly events: EventTarget;
  /** Frees all that it holds. Unfinished loads and reads reject, and every later call but `dispose` fails. */
  dispose(): void;
}
