#include "lab.h"

#include "base/text.h"
#include "scene/loader.h"

#include <string.h>

char requested_files[1024];

static bool provide(CamtexLoad *load, const CamtexAsset *asset, const char *const *files) {
  if (asset->image) return camtex_load_image(load, asset->id, 1, 1, "1234", &last_error);
  for (; files[0]; files += 2)
    if (strcmp(files[0], asset->url) == 0)
      return camtex_load_file(load, asset->id, requote(files[1]), strlen(files[1]), &last_error);
  return true;
}

Scene *load_lab(const char *text, const char *const *files, bool checks_all_passes) {
  last_error = (CamtexError){0};
  Text requested = TEXT_IN(requested_files);
  *requested_files = '\0';
  CamtexLoad *load = camtex_load_begin(requote(text), strlen(text), &last_error);
  bool ok = load && camtex_loader_set_name(load, "lone.shader", &last_error);
  for (const CamtexAsset *asset; ok && (asset = camtex_load_next(load));) {
    camtex_text_add(&requested, " %s", asset->url);
    ok = provide(load, asset, files);
  }
  if (ok && checks_all_passes) camtex_loader_check_all_passes(load);
  Scene *scene = ok ? camtex_loader_finish(load, &last_error) : NULL;
  camtex_load_free(load);
  return scene;
}

const Material *first_material(const Scene *scene) { return &scene->materials[scene->objects[0].material]; }

const Shader *first_shader(const Scene *scene) { return &scene->shaders[first_material(scene)->shader]; }

void check_refused(Scene *scene, CamtexCode code, const char *part, const char *file, int line) {
  char actual[2048] = "";
  const CamtexError *error = &last_error;
  if (!scene)
    camtex_text_add(&TEXT_IN(actual), "%s:%d:%d: %s", error->file, error->line, error->column, error->message);
  check_text(actual, requote(part), false, "the error", file, line);
  check_near(error->code, code, 0, "its code", file, line);
  camtex_scene_free(scene);
}
