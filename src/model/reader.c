// Errors, notices and memory, for the rest of the glTF reader.
#include "model/reader.h"

#include <assert.h>
#include <string.h>

// How much of the model's name starts a message. A long URL must leave room for the cause.
static size_t name_length(const Model *model) {
  size_t length = strlen(model->name);
  return length < 256 ? length : 256;
}

bool model_fail(Model *model, const char *format, ...) {
  fail(model->error, CAMTEX_ASSET, "");
  Text text = TEXT_IN(model->error->message);
  text_append(&text, model->name, name_length(model));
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

bool refuse_gltf_1(Model *model) {
  return model_fail(model, "it is glTF 1, not glTF 2.0. Convert it: npx gltf-pipeline -i IN -o out.glb");
}

static bool keep_notice(Model *model, const char *notice) {
  if (model->early_notice_count == MAX_EARLY_NOTICES) return true;
  for (int i = 0; i < model->early_notice_count; i++)
    if (strcmp(model->early_notices[i], notice) == 0) return true;
  const char *copy = pool_string(&model->pool, notice);
  if (!copy) return model_out_of_memory(model);
  model->early_notices[model->early_notice_count++] = copy;
  return true;
}

bool model_notice(Model *model, const char *format, ...) {
  char notice[512] = "";
  va_list arguments;
  va_start(arguments, format);
  text_add_list(&TEXT_IN(notice), format, arguments);
  va_end(arguments);
  if (!model->scene) return keep_notice(model, notice);
  if (!scene_notice(model->scene, model->error, "%s: %s", model->name, notice)) model->failed = true;
  return !model->failed;
}

bool model_forgive(Model *model, const char *outcome) {
  assert(model->failed);
  if (model->error->code != CAMTEX_ASSET) return false;
  CamtexError fault = *model->error;
  *model->error = (CamtexError){0};
  model->failed = false;
  return model_notice(model, "%s; %s", fault.message + name_length(model) + strlen(": "), outcome);
}

bool model_pass_notices(Model *model, Scene *scene, CamtexError *error) {
  for (int i = 0; i < model->early_notice_count; i++)
    if (!scene_notice(scene, error, "%s: %s", model->name, model->early_notices[i])) return false;
  model->early_notice_count = 0;
  return true;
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
