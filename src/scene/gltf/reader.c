// Errors, notices and memory, for the rest of the glTF reader.
#include "scene/gltf/reader.h"

#include "base/text.h"

#include <string.h>

bool model_fail(Model *model, const char *format, ...) {
  fail(model->error, CAMTEX_ASSET, "");
  Text text = TEXT_IN(model->error->message);
  size_t length = strlen(model->name);
  text_append(&text, model->name, length < 256 ? length : 256); // a long URL must leave room for the cause
  text_add(&text, ": ");
  va_list arguments;
  va_start(arguments, format);
  text_add_list(&text, format, arguments);
  va_end(arguments);
  model->failed = true;
  return false;
}

bool model_limit(Model *model, const char *what, int most) {
  model_fail(model, "over the limit of %d %s", most, what);
  model->error->code = CAMTEX_LIMIT;
  return false;
}

bool model_out_of_memory(Model *model) {
  model->failed = true;
  return fail_memory(model->error);
}

bool refuse_extension(Model *model, const char *name) {
  const char *command = strcmp(name, "KHR_texture_basisu") == 0 ? "ktxdecompress"
                        : strcmp(name, DRACO) == 0 || strcmp(name, "EXT_meshopt_compression") == 0 ||
                                strcmp(name, "KHR_meshopt_compression") == 0
                            ? "copy"
                            : NULL;
  return model_fail(model,
                    command ? "it needs %s, which camtex lacks. Convert it: npx @gltf-transform/cli %s in.glb out.glb"
                            : "it needs %s, which camtex lacks. Export it without that extension",
                    name, command);
}

bool model_notice(Model *model, const char *notice) {
  if (!scene_notice(model->scene, model->error, "%s: %s", model->name, notice)) model->failed = true;
  return !model->failed;
}

void *model_alloc(Model *model, Pool *pool, size_t count, size_t size) {
  // A few bytes can ask for gigabytes, through a sparse, bufferless or much shared accessor.
  size_t mebibytes = 128 + (model->bytes >> 14);
  if (mebibytes > 1024) mebibytes = 1024;
  uint64_t spent = model->spent + (uint64_t)count * size + 32; // with the block's own header
  if (spent > mebibytes << 20) {
    model_limit(model, "MiB that a model of its size may unpack to", (int)mebibytes);
    return NULL;
  }
  model->spent = spent;
  void *block = pool_alloc(pool, count, size);
  if (!block) model_out_of_memory(model);
  return block;
}

int extension_index(const cgltf_extension *extensions, size_t count, const char *name, const char *key) {
  for (size_t i = 0; i < count; i++) {
    if (strcmp(extensions[i].name, name) != 0) continue;
    for (const char *at = extensions[i].data; *at; at++) {
      if (strncmp(at, key, strlen(key)) != 0) continue;
      at += strlen(key);
      while (*at == ':' || (*at > 0 && *at <= ' ')) at++;
      return parse_index(at);
    }
  }
  return NONE;
}
