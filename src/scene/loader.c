// The stages of a load. Its input is either a scene, or a model or a shader that is opened by itself in a default
// scene. Each call that can fail first gives the reader its error, through which the rest of the load reports.
#include "scene/loader.h"

#include "base/error.h"
#include "base/lazy.h"
#include "base/memory.h"
#include "base/text.h"
#include "model/formats.h"
#include "model/model.h"
#include "scene/assets.h"
#include "scene/json/json.h"
#include "scene/lone_shader.h"
#include "scene/placement.h"
#include "scene/read/code.h"
#include "scene/read/playback.h"
#include "scene/read/reader.h"
#include "scene/read/root.h"
#include "shader/includes.h"
#include "shader/lab/parser.h"
#include "shaders.h"

#include <assert.h>
#include <string.h>

struct CamtexLoad {
  Reader reader; // its scene is NULL once the load is finished
  AssetList assets;

  Placement lone;                // of a model that is opened by itself; its model is NULL for a scene
  Reference lone_use;            // that model's clip and wrap. Its index is 0: the default scene's one object
  const char *lone_shader_scene; // the JSON around a shader that is opened by itself, or NULL

  Text waiting_shader; // one that is opened by itself, until camtex's includes are installed

  // The asset that the host was last told of. It is a copy, which stays put when providing it adds more assets.
  int requested_count;
  CamtexAsset request;
  Pointer request_path;

  int decoding_id; // the asset of the model whose blocks are being decoded, unless that is the lone one
  Text block_json; // the block that is being decoded
};

// ---- Beginning

// Call it after the text has failed to parse. If the file is of another known format, the error says that instead. One
// that starts with < keeps the scanner's error, which already says that it looks like HTML or XML.
static void explain_other_format(const char *bytes, size_t size, CamtexError *error) {
  bool is_not_json = error->code == CAMTEX_SYNTAX || size > MAX_JSON_BYTES;
  if (!is_not_json || size == 0 || *bytes == '<') return;
  OtherFormat other;
  if (!camtex_model_recognize_other_format(bytes, size, &other, error) || !other.name) return;

  camtex_fail(error, CAMTEX_SYNTAX, "This is %s, not a scene or a glTF model. %s.", other.name, other.advice);
  camtex_fail_at(error, (Place){.line = 1, .column = 1});
}

// The shader is the first file of its scene, and the host is asked only for its includes.
SHADERLAB_ONLY static bool begin_lone_shader(CamtexLoad *load, const char *text) {
  Reader *reader = &load->reader;
  const char *json = load->lone_shader_scene = camtex_lone_shader_scene(text);
  reader->lone_shader = true;
  camtex_json_free(&reader->json);
  if (!camtex_json_parse(&reader->json, json, strlen(json), reader->error) || !camtex_scene_read(reader)) return false;

  assert(reader->reference_count == 1);
  load->assets.reference_count = 1;
  reader->scene->files.items[0].file = "";
  const char *copy = camtex_reader_copy(reader, text);
  return copy && camtex_code_provide_file(reader, 0, NULL, copy, false);
}

// Call it after the text has failed as a scene. That error stands unless the text is a shader.
static bool begin_if_shader(CamtexLoad *load, const void *bytes, size_t size) {
  CamtexError *error = load->reader.error, decoding_error;
  Text text = {0};
  if (camtex_encoding_decode_code(bytes, size, &text, &decoding_error)) {
    const char *refusal = camtex_lab_refuse_other_format(text.data);
    if (camtex_lab_sniff(text.data)) {
      load->reader.has_shaderlab = true;
      load->waiting_shader = text;
      return !camtex_includes_installed() || camtex_loader_continue_shaderlab(load, error);
    }
    if (refusal) {
      camtex_fail(error, CAMTEX_SHADER, "%s", refusal);
      camtex_fail_at(error, (Place){.line = 1, .column = 1});
    }
  } else if (decoding_error.code == CAMTEX_LIMIT) {
    *error = decoding_error;
  }
  camtex_text_free(&text);
  return false;
}

static bool begin_scene(CamtexLoad *load, const void *bytes, size_t size) {
  Reader *reader = &load->reader;
  bool is_json = camtex_json_parse(&reader->json, bytes, size, reader->error);
  if (is_json && camtex_scene_read(reader)) return camtex_assets_add_from_scene(&load->assets);
  if (reader->error->code != CAMTEX_LIMIT && begin_if_shader(load, bytes, size)) return true;
  if (!is_json && !reader->has_shaderlab) explain_other_format(bytes, size, reader->error);
  return false;
}

// With no JSON, the reader makes the default scene, whose first object is the model's owner.
static bool begin_lone_model(CamtexLoad *load, const void *bytes, size_t size) {
  load->lone.model = camtex_model_open("The model", bytes, size, load->assets.host_decodes, load->reader.error);
  return load->lone.model && camtex_scene_read(&load->reader) &&
         camtex_assets_add_from_lone_model(&load->assets, load->lone.model);
}

static bool create_empty_scene(Reader *reader) {
  reader->scene = NEW(Scene, 1);
  if (!reader->scene) return camtex_fail_memory(reader->error);
  reader->pool = &reader->scene->pool;
  return true;
}

static bool begin(CamtexLoad *load, const void *bytes, size_t size) {
  if (!create_empty_scene(&load->reader)) return false;
  return camtex_model_sniff(bytes, size) ? begin_lone_model(load, bytes, size) : begin_scene(load, bytes, size);
}

CamtexLoad *camtex_loader_begin(const void *bytes, size_t size, LoadSettings settings, CamtexError *error) {
  CamtexLoad *load = NEW(CamtexLoad, 1);
  if (!load) {
    camtex_fail_memory(error);
    return NULL;
  }
  load->reader.error = error;
  load->assets = (AssetList){.reader = &load->reader, .host_decodes = settings.host_decodes};

  if (begin(load, bytes, size)) return load;
  camtex_load_free(load);
  return NULL;
}

CamtexLoad *camtex_load_begin(const void *bytes, size_t size, CamtexError *error) {
  if (!camtex_includes_installed() &&
      !camtex_includes_install(camtex_shader_includes, strlen(camtex_shader_includes))) {
    camtex_fail_memory(error);
    return NULL;
  }
  return camtex_loader_begin(bytes, size, (LoadSettings){0}, error);
}

void camtex_load_free(CamtexLoad *load) {
  if (!load) return;
  camtex_assets_free(&load->assets);
  camtex_model_free(load->lone.model);
  camtex_scene_free(load->reader.scene);
  camtex_reader_free(&load->reader);
  camtex_text_free(&load->waiting_shader);
  camtex_text_free(&load->block_json);
  camtex_mem_free(load);
}

bool camtex_loader_set_name(CamtexLoad *load, const char *name, CamtexError *error) {
  if (!load->lone_shader_scene) return true;
  load->reader.error = error;
  const char *copy = camtex_reader_copy(&load->reader, name);
  if (copy) load->reader.scene->files.items[0].file = copy;
  return copy != NULL;
}

const char *camtex_loader_scene_text(const CamtexLoad *load) { return load->lone_shader_scene; }

void camtex_loader_check_all_passes(CamtexLoad *load) { load->reader.checks_all_passes = true; }

bool camtex_loader_has_shaderlab(const CamtexLoad *load) { return load->reader.has_shaderlab; }

bool camtex_loader_continue_shaderlab(CamtexLoad *load, CamtexError *error) {
  load->reader.error = error;
  bool began = !load->waiting_shader.data || begin_lone_shader(load, load->waiting_shader.data);
  camtex_text_free(&load->waiting_shader);
  return began && camtex_code_request_waiting_includes(&load->reader) && camtex_assets_add_from_scene(&load->assets);
}

// ---- The options of a model opened by itself

// Options are a program's arguments, so a fault in them has that code, and no place in any file. Returns false.
static bool blame_options(CamtexError *error) {
  if (error->code == CAMTEX_SCENE || error->code == CAMTEX_SYNTAX)
    camtex_fail(error, CAMTEX_ARGUMENT, "%s", error->message);
  return false;
}

bool camtex_load_playback(CamtexLoad *load, const char *json, CamtexError *error) {
  Reader *reader = &load->reader;
  reader->error = error;
  if (!load->lone.model) {
    return camtex_fail(
        error, CAMTEX_ARGUMENT,
        "clip and wrap are options for a model opened by itself. In a scene, put them beside \"model\".");
  }

  // Any earlier options point into the JSON that is replaced here.
  camtex_json_free(&reader->json);
  load->lone_use = (Reference){0};

  Reference use = {0};
  if (!camtex_json_parse(&reader->json, json, strlen(json), error) ||
      !camtex_read_playback_options(reader, reader->json.root, &use))
    return blame_options(error);
  load->lone_use = use;
  return true;
}

// ---- Assets

const CamtexAsset *camtex_load_next(CamtexLoad *load) {
  if (load->requested_count == load->assets.count) return NULL;
  const Asset *asset = &load->assets.items[load->requested_count++];

  Place place = {.pointer = ""};
  if (asset->url) place = camtex_json_place(&load->reader.json, asset->url, false, load->request_path);
  load->request = asset->request;
  load->request.path = place.pointer;
  load->request.line = place.line;
  load->request.column = place.column;
  return &load->request;
}

bool camtex_load_file(CamtexLoad *load, int id, const void *bytes, size_t size, CamtexError *error) {
  load->reader.error = error;
  return camtex_assets_provide_file(&load->assets, id, bytes, size);
}

bool camtex_load_image(CamtexLoad *load, int id, int width, int height, const void *rgba, CamtexError *error) {
  load->reader.error = error;
  return camtex_assets_provide_image(&load->assets, id, width, height, rgba);
}

bool camtex_loader_is_optional(const CamtexLoad *load, int id) {
  assert(id >= 0 && id < load->assets.count);
  return load->assets.items[id].optional;
}

bool camtex_loader_skip_image(CamtexLoad *load, int id, const char *cause, CamtexError *error) {
  assert(camtex_loader_is_optional(load, id));
  const Asset *asset = &load->assets.items[id];
  return camtex_model_skip_image(asset->owner, asset->index, cause, error);
}

// ---- Compressed geometry

// Moves on to the next model that has a block left to decode, and returns it, or NULL if there is none.
static Model *find_model_to_decode(CamtexLoad *load) {
  if (load->lone.model) return camtex_model_has_compressed(load->lone.model) ? load->lone.model : NULL;

  for (; load->decoding_id < load->assets.count; load->decoding_id++) {
    Model *model = load->assets.items[load->decoding_id].placement.model;
    if (model && camtex_model_has_compressed(model)) return model;
  }
  return NULL;
}

// The model of the block that the host was last given.
static Model *model_being_decoded(const CamtexLoad *load) {
  if (load->lone.model) return load->lone.model;
  assert(load->decoding_id < load->assets.count);
  return load->assets.items[load->decoding_id].placement.model;
}

static void locate_decoding_error(CamtexLoad *load, CamtexError *error) {
  load->reader.error = error;
  if (!load->lone.model) camtex_assets_locate_error(&load->assets, &load->assets.items[load->decoding_id]);
}

const char *camtex_loader_next_compressed(CamtexLoad *load, CamtexError *error) {
  Model *model = find_model_to_decode(load);
  if (!model) return "null";

  camtex_text_clear(&load->block_json);
  if (!camtex_model_describe_compressed(model, &load->block_json, error)) {
    locate_decoding_error(load, error);
    return NULL;
  }
  if (load->block_json.failed) {
    camtex_fail_memory(error);
    return NULL;
  }
  return camtex_text_string(&load->block_json);
}

void *camtex_loader_decoded_room(CamtexLoad *load, size_t count, CamtexError *error) {
  void *room = camtex_model_decoded_room(model_being_decoded(load), count, error);
  if (!room) locate_decoding_error(load, error);
  return room;
}

bool camtex_loader_refuse_compressed(CamtexLoad *load, const char *cause, CamtexError *error) {
  camtex_model_refuse_compressed(model_being_decoded(load), cause, error);
  locate_decoding_error(load, error);
  return false;
}

// ---- Finishing

static bool place_lone_model(CamtexLoad *load) {
  Reader *reader = &load->reader;
  if (!camtex_playback_place_model(reader, &load->lone, &load->lone_use)) return blame_options(reader->error);
  camtex_placement_frame_lone_model(&load->lone, reader->scene, &reader->scene->cameras[0]);
  return true;
}

// The notices from opening the models come first, and then those from placing each.
static bool place_scene_models(CamtexLoad *load) {
  Reader *reader = &load->reader;
  for (int i = 0; i < load->assets.count; i++) {
    Model *model = load->assets.items[i].placement.model;
    if (model && !camtex_placement_pass_notices(model, reader->scene, reader->error)) return false;
  }

  for (int i = 0; i < reader->reference_count; i++) {
    const Reference *use = &reader->references[i];
    if (use->kind != NAME_MODEL) continue;
    if (!camtex_playback_place_model(reader, camtex_assets_find_model(&load->assets, use->url->valuestring), use))
      return false;
  }
  return true;
}

Scene *camtex_loader_finish(CamtexLoad *load, CamtexError *error) {
  Reader *reader = &load->reader;
  reader->error = error;
  if (!reader->scene) {
    camtex_fail(error, CAMTEX_ARGUMENT, "The load is already finished.");
    return NULL;
  }
  if (!camtex_assets_check_complete(&load->assets)) return NULL; // the host may still provide what is missing

  bool placed_models = load->lone.model ? place_lone_model(load) : place_scene_models(load);
  bool ok = placed_models && camtex_scene_finish_reading(reader);

  Scene *scene = reader->scene;
  reader->scene = NULL;
  if (ok) return scene;
  camtex_scene_free(scene);
  return NULL;
}
