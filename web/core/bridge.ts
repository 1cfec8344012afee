/**
 * The types of the functions that src/api/bridge.c exports. src/camtex.h and src/scene/loader.h say what they do.
 * tests/unit/bridge.test.mjs checks the names, and the number of parameters of each, against the C.
 */

/** An address in wasm memory. `Target` exists only for the type checker, which uses it to keep pointer types apart. */
export type Pointer<Target extends string> = number & { readonly target: Target };

/** C's NULL. */
export const NULL = 0;
export type Nullable<Value> = Value | typeof NULL;

/** A C `bool`, as wasm returns it. */
export type Bool = 0 | 1;

export type DevicePointer = Pointer<'CamtexDevice'>;
export type RendererPointer = Pointer<'CamtexRenderer'>;
export type LoadPointer = Pointer<'CamtexLoad'>;
export type RequestPointer = Pointer<'CamtexRequest'>;
export type JsonPointer = Pointer<'char'>;

/** A camera's name, or `undefined` for the main camera. */
type Camera = string | undefined;

/**
 * Each method is the C function `camtex_bridge_` + its name. Strings and byte arrays are copied into wasm memory for
 * the length of the call, and `undefined` is passed as NULL. Unless a comment says otherwise, a result of 0 is a
 * failure, which `Wasm.check` turns into an exception.
 */
export interface Bridge {
  last_error(): Pointer<'CamtexError'>;
  alloc(size: number): Nullable<Pointer<'void'>>;
  free(block: Pointer<'void'>): void;
  /** Neither count can fail. */
  live_bytes(): number;
  allocation_count(): number;

  device_create(): Nullable<DevicePointer>;
  device_lost(device: DevicePointer): void;
  device_restore(device: DevicePointer): Bool;
  device_dispose(device: DevicePointer): void;
  create(device: DevicePointer): Nullable<RendererPointer>;
  dispose(renderer: RendererPointer): void;

  load_begin(bytes: Uint8Array, size: number): Nullable<LoadPointer>;
  load_name(load: LoadPointer, name: string): Bool;
  /** NULL unless a shader is being opened by itself. */
  load_scene_text(load: LoadPointer): Nullable<JsonPointer>;
  /** Cannot fail. */
  load_has_shaderlab(load: LoadPointer): Bool;
  load_continue_shaderlab(load: LoadPointer): Bool;
  set_includes(bytes: Uint8Array, size: number): Bool;
  set_rare_part_missing(isMissing: boolean): void;
  /** Cannot fail. */
  failed_for_rare_part(): Bool;
  load_playback(load: LoadPointer, json: string): Bool;
  /** NULL when no asset is waiting. */
  load_next(load: LoadPointer): Nullable<Pointer<'CamtexAsset'>>;
  load_file(load: LoadPointer, id: number, bytes: Uint8Array, size: number): Bool;
  load_image(load: LoadPointer, id: number, width: number, height: number): Bool;
  /** Cannot fail. */
  load_is_optional(load: LoadPointer, id: number): Bool;
  load_skip_image(load: LoadPointer, id: number, cause: string): Bool;
  /** Describes the next Draco or meshopt block. The JSON is `null` when none is left. */
  load_next_compressed(load: LoadPointer): Nullable<JsonPointer>;
  /** Allocates that block's next decoded stream, of `count` elements. */
  load_decoded_room(load: LoadPointer, count: number): Nullable<Pointer<'void'>>;
  /** Always fails, with an error that names the model and the place. */
  load_refuse_compressed(load: LoadPointer, cause: string): Bool;
  load_commit(load: LoadPointer, renderer: RendererPointer): Bool;
  /** Finishes a load without a renderer. The JSON is the list of its notices. */
  load_check(load: LoadPointer): Nullable<JsonPointer>;
  load_free(load: LoadPointer): void;

  render(
    renderer: RendererPointer,
    time: number,
    previousTime: number,
    hasPreviousTime: boolean,
    skipColor: boolean,
  ): Bool;
  /** NULL when the last frame has no colour image. */
  canvas_size(renderer: RendererPointer): Nullable<Pointer<'CanvasSize'>>;
  present(renderer: RendererPointer): void;
  update(renderer: RendererPointer, name: string, json: string): Bool;
  resize(renderer: RendererPointer, width: number, height: number): Bool;

  read(
    renderer: RendererPointer,
    texture: number,
    camera: Camera,
    hasRect: boolean,
    x: number,
    y: number,
    width: number,
    height: number,
  ): Nullable<RequestPointer>;
  read_effect(
    renderer: RendererPointer,
    effect: string,
    target: string | undefined,
    camera: Camera,
    hasRect: boolean,
    x: number,
    y: number,
    width: number,
    height: number,
  ): Nullable<RequestPointer>;
  pick(renderer: RendererPointer, x: number, y: number, camera: Camera, quick: boolean): Nullable<RequestPointer>;
  /** Cannot fail. */
  request_ready(request: RequestPointer): Bool;
  request_pixels(request: RequestPointer): Nullable<Pointer<'CamtexPixels'>>;
  request_json(request: RequestPointer): Nullable<JsonPointer>;
  request_free(request: RequestPointer): void;

  /** `id` is used when there is no `name`. */
  explain(renderer: RendererPointer, name: string | undefined, id: number, camera: Camera): Nullable<JsonPointer>;
  info(renderer: RendererPointer, camera: Camera): Nullable<JsonPointer>;
  describe(renderer: RendererPointer): Nullable<JsonPointer>;
}
