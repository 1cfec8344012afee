#include "scene/effect.h"

#include "base/none.h"
#include "base/text.h"

#include <assert.h>
#include <string.h>

const char *const camtex_target_format_names[FORMAT_COUNT + 1] = {
    [FORMAT_ARGB32] = "ARGB32", [FORMAT_ARGB_HALF] = "ARGBHalf", [FORMAT_ARGB_FLOAT] = "ARGBFloat",
    [FORMAT_R_HALF] = "RHalf",  [FORMAT_R_FLOAT] = "RFloat",     [FORMAT_RG_HALF] = "RGHalf",
};

PixelFormat camtex_target_pixel_format(TargetFormat format) {
  static const PixelFormat formats[FORMAT_COUNT] = {
      [FORMAT_ARGB32] = {.channels = 4, .precision = PRECISION_BYTE},
      [FORMAT_ARGB_HALF] = {.channels = 4, .precision = PRECISION_HALF},
      [FORMAT_ARGB_FLOAT] = {.channels = 4, .precision = PRECISION_FLOAT},
      [FORMAT_R_HALF] = {.channels = 1, .precision = PRECISION_HALF},
      [FORMAT_R_FLOAT] = {.channels = 1, .precision = PRECISION_FLOAT},
      [FORMAT_RG_HALF] = {.channels = 2, .precision = PRECISION_HALF},
  };
  assert(format < FORMAT_COUNT);
  return formats[format];
}

int camtex_effect_find_target(const Effect *effect, const char *name) {
  if (camtex_names_match(name, SOURCE_NAME)) return EFFECT_SOURCE;
  if (camtex_names_match(name, DESTINATION_NAME)) return EFFECT_DESTINATION;
  for (int i = 0; i < effect->target_count; i++)
    if (strcmp(effect->targets[i].name.text, name) == 0) return i;
  return NONE;
}

const char *camtex_effect_nearest_target(const Effect *effect, const char *wanted) {
  Nearest search = {.wanted = wanted};
  for (int i = 0; i < effect->target_count; i++) camtex_names_consider(&search, effect->targets[i].name.text);
  return search.best;
}

static void consider_textures(Nearest *search, Textures textures) {
  for (int i = 0; i < textures.count; i++) camtex_names_consider(search, textures.items[i].sampler.text);
}

const char *camtex_effect_nearest_sampler(const Effect *effect, Nearest *search) {
  camtex_names_consider(search, camtex_effect_nearest_target(effect, search->wanted));
  consider_textures(search, effect->inputs.textures);
  for (int i = 0; i < effect->step_count; i++) consider_textures(search, effect->steps[i].inputs.textures);
  return search->best;
}

bool camtex_effect_has_history(const Effect *effect) {
  for (int i = 0; i < effect->target_count; i++)
    if (effect->targets[i].history) return true;
  return false;
}

SamplerInput camtex_effect_sampler_input(const Effect *effect, const Step *step, const char *sampler) {
  const NamedTexture *texture = camtex_textures_find(step->inputs.textures, sampler);
  if (!texture) texture = camtex_textures_find(effect->inputs.textures, sampler);
  if (texture && texture->image != NONE) return (SamplerInput){.image = texture, .target = NONE};
  return (SamplerInput){.target = camtex_effect_find_target(effect, texture ? texture->target.text : sampler)};
}

static int find_by_index(int count, const char *key) {
  for (int i = 0; i < count; i++)
    if (strcmp(camtex_number_text(i).text, key) == 0) return i;
  return NONE;
}

int camtex_effects_find(const Effect *effects, int count, const char *key, CamtexCode code, CamtexError *error) {
  int found = find_by_index(count, key);
  if (found != NONE) return found;

  Nearest search = {.wanted = key};
  for (int i = 0; i < count; i++) {
    camtex_names_consider(&search, effects[i].name);
    // Like camtex's other words, a stock name matches in any letter case.
    bool matches = effects[i].stock ? camtex_names_match(effects[i].name, key) : strcmp(effects[i].name, key) == 0;
    if (matches && found != NONE) {
      camtex_fail(error, code, "More than one effect is named %s. Use its index.", camtex_quote(key).text);
      return NONE;
    }
    if (matches) found = i;
  }
  if (found == NONE) camtex_fail_unknown(error, code, "effect", key, search.best);
  return found;
}
