// Formats and stores a model's errors and notices.
#include "model/gltf/report.h"

#include "base/error.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// A long URL is cut to this, so that it leaves room in the message for the cause.
enum { MAX_NAME_LENGTH = 256 };
enum { NOTICE_SIZE = 512 };

// The length of the name and colon that start each error.
static size_t prefix_length(const Model *model) { return strnlen(model->name, MAX_NAME_LENGTH) + strlen(": "); }

bool camtex_gltf_fail(Model *model, const char *format, ...) {
  CamtexError *error = model->error;
  *error = (CamtexError){.code = CAMTEX_ASSET};
  snprintf(error->message, sizeof error->message, "%.*s: ", MAX_NAME_LENGTH, model->name);

  size_t start = prefix_length(model);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->message + start, sizeof error->message - start, format, arguments);
  va_end(arguments);

  model->failed = true;
  return false;
}

bool camtex_gltf_fail_limit(Model *model, int limit, const char *what) {
  camtex_gltf_fail(model, "over the limit of %d %s", limit, what);
  model->error->code = CAMTEX_LIMIT;
  return false;
}

bool camtex_gltf_fail_memory(Model *model) {
  model->failed = true;
  return camtex_fail_memory(model->error);
}

bool camtex_gltf_fail_version_1(Model *model) {
  return camtex_gltf_fail(model, "it is glTF 1, not glTF 2.0. Convert it: npx gltf-pipeline -i IN -o out.glb");
}

bool camtex_gltf_notice(Model *model, const char *format, ...) {
  if (model->notice_count == GLTF_MAX_NOTICES) return true;

  char notice[NOTICE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(notice, sizeof notice, format, arguments);
  va_end(arguments);

  for (int i = 0; i < model->notice_count; i++)
    if (strcmp(model->notices[i], notice) == 0) return true;

  const char *copy = camtex_pool_string(&model->pool, notice);
  if (!copy) return camtex_gltf_fail_memory(model);
  model->notices[model->notice_count++] = copy;
  return true;
}

bool camtex_gltf_downgrade_to_notice(Model *model, const char *outcome) {
  assert(model->failed);
  if (model->error->code != CAMTEX_ASSET) return false;

  CamtexError fault = *model->error;
  *model->error = (CamtexError){0};
  model->failed = false;
  return camtex_gltf_notice(model, "%s; %s", fault.message + prefix_length(model), outcome);
}
