#include "scene/loader.h"

#include "model/formats.h"
#include "model/model.h"
#include "scene/read/parts.h"
#include "scene/read/playback.h"

#include <assert.h>
#include <string.h>

enum { MAX_ASSETS = 4096, MAX_IMAGE_FILE_BYTES = 256 << 20, MAX_IMAGE_PIXELS = 4 * MAX_IMAGE_SIDE * MAX_IMAGE_SIDE };

typedef struct Asset {
  CamtexAsset wanted;
  NameKind kind; // NAME_MODEL also for a model's buffers and images
  int index;     // in the scene's images or GLSL files, or among its model's assets
  Node *url;     // that asks for it or its model; NULL for a model opened by itself
  Model *part_of;
  Model *model;  // once a model's own file is provided
  bool optional; // an image that its model can go without
  bool provided;
} Asset;

struct CamtexLoad {
  Reader reader;
  LoadSettings settings;
  Asset *assets; // by id
  int asset_count, handed_out;
  int pixel_count;
  Model *alone;        // a model given in place of a scene
  Reference alone_use; // its clip and wrap
  Table models;        // URL to asset
  int decoding;        // the asset of the model whose blocks are being decoded, unless that is `alone`
  Text block;          // that is being decoded, as JSON
  CamtexAsset next;
  Pointer pointer; // of `next`
};

static bool placed_at_asset(CamtexLoad *load, const Asset *asset) {
  return asset->url && placed(&load->reader, asset->url);
}

static bool add_asset(CamtexLoad *load, Asset asset) {
  Reader *r = &load->reader;
  if (load->asset_count == MAX_ASSETS) {
    fail(r->error, CAMTEX_LIMIT, "The limit is %d files and images.", MAX_ASSETS);
    return placed_at_asset(load, &asset);
  }
  if (!READER_RESERVE(r, load->assets, load->asset_count + 1)) return false;
  asset.wanted.id = load->asset_count++;
  load->assets[asset.wanted.id] = asset;
  return true;
}

// Adds what a model has come to need. `base` is the asset of its own file, or NONE.
static bool add_model_assets(CamtexLoad *load, Model *model, int base, Node *url) {
  for (ModelAsset next; model_next_asset(model, &next);) {
    CamtexAsset wanted = {.image = next.image, .url = next.url, .base = base, .bytes = next.bytes, .size = next.size};
    Asset asset = {wanted, NAME_MODEL, next.index, url, .part_of = model, .optional = next.optional};
    if (asset.optional && load->asset_count == MAX_ASSETS) {
      if (!model_skip_image(model, next.index, "it is over the limit of files and images", load->reader.error))
        return false;
    } else if (!add_asset(load, asset)) {
      return false;
    }
  }
  return !model_failed(model);
}

// Adds an asset for each file that the scene names, and one for all the uses of a model.
static bool add_scene_assets(CamtexLoad *load) {
  Reader *r = &load->reader;
  for (int i = 0; i < r->reference_count; i++) {
    Reference reference = r->references[i];
    const char *url = reference.url->valuestring;
    CamtexAsset wanted = {.image = reference.kind == NAME_IMAGE, .url = url, .base = NONE};
    wanted.size = wanted.image ? MAX_IMAGE_FILE_BYTES : reference.kind == NAME_GLSL ? MAX_GLSL_BYTES : MAX_MODEL_BYTES;
    if (reference.kind == NAME_MODEL) {
      if (table_get(&load->models, 0, url) != NONE) continue;
      if (!table_set(&load->models, 0, url, load->asset_count)) return fail_memory(r->error);
    }
    if (!add_asset(load, (Asset){wanted, reference.kind, reference.index, .url = reference.url})) return false;
  }
  return true;
}

// After a syntax error: says what the file is, if that is known. The scanner has its own words for markup.
static bool explain_format(const char *bytes, size_t size, CamtexError *error) {
  OtherFormat other = recognize_format(bytes, size);
  if (!other.name || (error->code != CAMTEX_SYNTAX && size <= MAX_JSON_BYTES) || *bytes == '<') return false;
  fail(error, CAMTEX_SYNTAX, "This is %s, not a scene or a glTF model. %s.", other.name, other.advice);
  return fail_at(error, (Place){.line = 1, .column = 1});
}

static bool begin(CamtexLoad *load, const void *bytes, size_t size) {
  Reader *r = &load->reader;
  if (!(r->scene = NEW(Scene, 1))) return fail_memory(r->error);
  r->pool = &r->scene->pool;
  if (!(r->scene->lookup = READER_NEW(r, SceneIndex, 1))) return false;
  if (!model_sniff(bytes, size)) {
    if (!json_parse(&r->json, bytes, size, r->error)) return explain_format(bytes, size, r->error);
    return read_scene(r) && add_scene_assets(load);
  }
  load->alone = model_open("The model", bytes, size, load->settings.host_decodes, r->error);
  return load->alone && read_scene(r) && add_model_assets(load, load->alone, NONE, NULL);
}

CamtexLoad *loader_begin(const void *bytes, size_t size, LoadSettings settings, CamtexError *error) {
  CamtexLoad *load = NEW(CamtexLoad, 1);
  if (!load) {
    fail_memory(error);
    return NULL;
  }
  load->reader.error = error;
  load->settings = settings;
  if (begin(load, bytes, size)) return load;
  camtex_load_free(load);
  return NULL;
}

CamtexLoad *camtex_load_begin(const void *bytes, size_t size, CamtexError *error) {
  return loader_begin(bytes, size, (LoadSettings){0}, error);
}

const CamtexAsset *camtex_load_next(CamtexLoad *load) {
  if (load->handed_out == load->asset_count) return NULL;
  const Asset *asset = &load->assets[load->handed_out++];
  Place place = {.pointer = ""};
  if (asset->url) place = json_place(&load->reader.json, asset->url, false, load->pointer);
  load->next = asset->wanted; // a copy, which stays put when providing it adds assets
  load->next.path = place.pointer;
  load->next.line = place.line;
  load->next.column = place.column;
  return &load->next;
}

// The asset that the host may now provide, or NULL.
static Asset *awaited(CamtexLoad *load, int id, bool image, CamtexError *error) {
  load->reader.error = error;
  Asset *asset = load->reader.scene && id >= 0 && id < load->asset_count ? &load->assets[id] : NULL;
  if (asset && !asset->provided && asset->wanted.image == image) return asset;
  fail(error, CAMTEX_ARGUMENT, "The load is not waiting for %s with id %d.", image ? "an image" : "a file", id);
  return NULL;
}

static bool give_glsl(Reader *r, const Asset *asset, const void *bytes, size_t size) {
  Text text = {0};
  Encoding encoding;
  bool ok = within_limit(r, asset->url, size > MAX_GLSL_BYTES ? INT32_MAX : 0, MAX_GLSL_BYTES, "bytes of GLSL") &&
            encoding_decode(bytes, size, &text, &encoding, r->error) &&
            (r->scene->lookup->glsl_files[asset->index] = reader_copy(r, text.data));
  text_free(&text);
  if (!ok && r->error->code == CAMTEX_SYNTAX)
    fail(r->error, CAMTEX_ASSET, "%s: %s", asset->wanted.url, r->error->message);
  return ok;
}

bool camtex_load_file(CamtexLoad *load, int id, const void *bytes, size_t size, CamtexError *error) {
  Asset *asset = awaited(load, id, false, error);
  if (!asset) return false;
  bool ok;
  if (asset->kind == NAME_GLSL) {
    ok = give_glsl(&load->reader, asset, bytes, size);
  } else if (asset->part_of) {
    ok = model_give_buffer(asset->part_of, asset->index, bytes, size, error) &&
         add_model_assets(load, asset->part_of, asset->wanted.base, asset->url);
  } else {
    // A data URL would crowd the cause out of every message.
    const char *name = strncmp(asset->wanted.url, "data:", 5) != 0 ? asset->wanted.url : "The model";
    if (!asset->model) asset->model = model_open(name, bytes, size, load->settings.host_decodes, error);
    ok = asset->model && add_model_assets(load, asset->model, id, asset->url);
  }
  asset = &load->assets[id]; // the list may have moved
  asset->provided = ok;
  return ok || placed_at_asset(load, asset);
}

bool camtex_load_image(CamtexLoad *load, int id, int width, int height, const void *rgba, CamtexError *error) {
  Asset *asset = awaited(load, id, true, error);
  if (!asset) return false;
  Reader *r = &load->reader;
  Image image = {.width = width, .height = height, .asset = id};
  if (width < 1 || height < 1 || width > MAX_IMAGE_SIDE || height > MAX_IMAGE_SIDE) {
    fail(error, width < 1 || height < 1 ? CAMTEX_ASSET : CAMTEX_LIMIT,
         "An image is %d x %d, and a side must be from 1 to %d pixels.", width, height, MAX_IMAGE_SIDE);
    return placed_at_asset(load, asset);
  }
  if (width * height > MAX_IMAGE_PIXELS - load->pixel_count) {
    fail(error, CAMTEX_LIMIT, "The limit is %d pixels in all images together.", MAX_IMAGE_PIXELS);
    return placed_at_asset(load, asset);
  }
  if (rgba) {
    void *copy = reader_alloc(r, width * height, 4);
    if (!copy) return false;
    image.rgba = memcpy(copy, rgba, (size_t)width * height * 4);
  }
  load->pixel_count += width * height;
  if (asset->part_of) model_give_image(asset->part_of, asset->index, image);
  else r->scene->images[asset->index] = image;
  return asset->provided = true;
}

bool loader_is_optional(const CamtexLoad *load, int id) {
  assert(id >= 0 && id < load->asset_count);
  return load->assets[id].optional;
}

bool loader_skip_image(CamtexLoad *load, int id, const char *cause, CamtexError *error) {
  assert(loader_is_optional(load, id));
  const Asset *asset = &load->assets[id];
  return model_skip_image(asset->part_of, asset->index, cause, error);
}

// NULL once every asset has been passed, and for an asset that is not a model.
static Model *decoding_model(const CamtexLoad *load) {
  if (load->alone) return load->alone;
  return load->decoding < load->asset_count ? load->assets[load->decoding].model : NULL;
}

static bool placed_at_decoding(CamtexLoad *load, CamtexError *error) {
  load->reader.error = error;
  return !load->alone && placed_at_asset(load, &load->assets[load->decoding]);
}

static bool has_block_to_decode(const CamtexLoad *load) {
  const Model *model = decoding_model(load);
  return model && model_has_compressed(model);
}

const char *loader_next_compressed(CamtexLoad *load, CamtexError *error) {
  while (load->decoding < load->asset_count && !has_block_to_decode(load)) load->decoding++;
  if (!has_block_to_decode(load)) return "null";
  text_clear(&load->block);
  if (!model_describe_compressed(decoding_model(load), &load->block, error)) placed_at_decoding(load, error);
  else if (load->block.failed) fail_memory(error);
  else return text_string(&load->block);
  return NULL;
}

void *loader_decoded_room(CamtexLoad *load, size_t count, CamtexError *error) {
  void *room = model_decoded_room(decoding_model(load), count, error);
  if (!room) placed_at_decoding(load, error);
  return room;
}

bool loader_refuse_compressed(CamtexLoad *load, const char *cause, CamtexError *error) {
  model_refuse_compressed(decoding_model(load), cause, error);
  return placed_at_decoding(load, error);
}

static bool pass_notices(CamtexLoad *load) {
  Reader *r = &load->reader;
  for (int i = 0; i < load->asset_count; i++)
    if (load->assets[i].model && !model_pass_notices(load->assets[i].model, r->scene, r->error)) return false;
  return !load->alone || model_pass_notices(load->alone, r->scene, r->error);
}

// Options are a program's arguments, and have no place in any file.
static bool blame_options(CamtexError *error) {
  if (error->code != CAMTEX_SCENE && error->code != CAMTEX_SYNTAX) return false;
  return fail(error, CAMTEX_ARGUMENT, "%s", error->message);
}

bool camtex_load_playback(CamtexLoad *load, const char *json, CamtexError *error) {
  Reader *r = &load->reader;
  r->error = error;
  if (!load->alone) {
    return fail(error, CAMTEX_ARGUMENT,
                "clip and wrap are options for a model opened by itself. In a scene, put them beside \"model\".");
  }
  json_free(&r->json);
  load->alone_use = (Reference){0};
  Reference use = {0};
  if (!json_parse(&r->json, json, strlen(json), error) || !read_playback_options(r, r->json.root, &use))
    return blame_options(error);
  load->alone_use = use;
  return true;
}

static bool place_models(CamtexLoad *load) {
  Reader *r = &load->reader;
  for (int i = 0; i < r->reference_count; i++) {
    const Reference *use = &r->references[i];
    if (use->kind != NAME_MODEL) continue;
    if (!place_model(r, load->assets[table_get(&load->models, 0, use->url->valuestring)].model, use)) return false;
  }
  if (!load->alone) return true;
  if (!place_model(r, load->alone, &load->alone_use)) return blame_options(r->error);
  model_frame(load->alone, r->scene, &r->scene->cameras[0]);
  return true;
}

static bool has_every_asset(CamtexLoad *load, CamtexError *error) {
  if (!load->reader.scene) return fail(error, CAMTEX_ARGUMENT, "The load is already finished.");
  for (int i = 0; i < load->asset_count; i++) {
    const Asset *asset = &load->assets[i];
    if (asset->provided || asset->optional) continue;
    fail(error, CAMTEX_ASSET, "The scene needs %s, which was not provided.",
         asset->wanted.url ? asset->wanted.url : "an image decoded");
    return placed_at_asset(load, asset);
  }
  return true;
}

Scene *loader_finish(CamtexLoad *load, CamtexError *error) {
  Reader *r = &load->reader;
  r->error = error;
  if (!has_every_asset(load, error)) return NULL;
  Scene *scene = r->scene;
  bool ok = pass_notices(load) && place_models(load) && finish_scene(r);
  r->scene = NULL;
  if (ok) return scene;
  scene_free(scene);
  return NULL;
}

void camtex_load_free(CamtexLoad *load) {
  if (!load) return;
  for (int i = 0; i < load->asset_count; i++) model_free(load->assets[i].model);
  model_free(load->alone);
  scene_free(load->reader.scene);
  reader_free(&load->reader);
  mem_free(load->models.entries);
  text_free(&load->block);
  mem_free(load->assets);
  mem_free(load);
}
