#include "scene/read/textures.h"

#include "base/none.h"
#include "scene/read/identifiers.h"
#include "scene/read/keys.h"
#include "scene/read/references.h"
#include "scene/read/values.h"

#include <string.h>

static const char *const wrap_modes[] = {
    [WRAP_REPEAT] = "Repeat", [WRAP_CLAMP] = "Clamp", [WRAP_MIRROR] = "Mirror", NULL};
static const char *const filter_modes[] = {
    [FILTER_POINT] = "Point", [FILTER_BILINEAR] = "Bilinear", [FILTER_TRILINEAR] = "Trilinear", NULL};

static const Key texture_keys[] = {
    {.name = "src"},
    {.name = "wrap", .type = KEY_WORD, .words = wrap_modes, KEY_FIELD(NamedTexture, wrap)},
    {.name = "filter", .type = KEY_WORD, .words = filter_modes, KEY_FIELD(NamedTexture, filter)},
};

// A bare word is more likely a misspelt target than a URL, and is better reported as one.
static bool names_target(const Effect *effect, const char *text) {
  if (!effect) return false;
  return text[0] == '$' || (effect->target_count > 0 && !strpbrk(text, "./:"));
}

static bool read_texture(Reader *reader, const Effect *effect, Node *member, NamedTexture *texture) {
  // An effect's images are mostly noise and tables, which mipmaps would spoil. A material's recede into the distance.
  const NamedTexture defaults = {
      .image = NONE, .wrap = WRAP_REPEAT, .filter = effect ? FILTER_BILINEAR : FILTER_TRILINEAR};
  *texture = defaults;
  if (!camtex_identifier_read_sampler(reader, member, &texture->sampler)) return false;

  Node *url = member;
  if (cJSON_IsObject(member)) {
    if (!READ_KEYS(reader, member, texture_keys, texture, &defaults)) return false;
    url = json_member(member, "src");
    if (!json_given(url)) return camtex_reader_fail(reader, member, "A texture needs a \"src\".");
    if (effect && cJSON_IsString(url) && camtex_effect_find_target(effect, url->valuestring) != NONE) {
      return camtex_reader_fail(reader, url, "%s is a target, so give only its name. Its filter is set in \"targets\".",
                                url->valuestring);
    }
  } else if (!cJSON_IsString(member)) {
    return camtex_reader_fail_expected(reader, member, "a URL, or an object with a \"src\"");
  } else if (names_target(effect, member->valuestring)) {
    return camtex_identifier_read_reference(reader, member, &texture->target);
  }
  texture->image = camtex_reference_resolve_file(reader, NAME_IMAGE, url);
  return texture->image != NONE;
}

// A patch may have changed the effect's targets, so an old texture is checked too.
static bool check_target(Reader *reader, Node *place, const Effect *effect, const NamedTexture *texture) {
  return texture->image != NONE ||
         camtex_identifier_check_target(reader, place, effect, texture->target.text, EFFECT_SOURCE);
}

bool camtex_scene_read_textures(Reader *reader, Node *map, Node *place, const Effect *effect, Textures *textures) {
  Textures old = cJSON_IsNull(map) ? (Textures){0} : *textures;
  *textures = (Textures){0};
  if (!camtex_value_check_small_map(reader, map, MAX_TEXTURES, "textures")) return false;

  int max_count = old.count + json_count(map);
  if (max_count == 0) return true;
  NamedTexture *merged = READER_NEW(reader, NamedTexture, max_count);
  if (!merged) return false;
  int count = 0;

  for (int i = 0; i < old.count; i++) {
    if (cJSON_GetObjectItemCaseSensitive(map, old.items[i].sampler.text)) continue; // it is replaced or removed
    merged[count++] = old.items[i];
    if (!check_target(reader, place, effect, &old.items[i])) return false;
  }

  EACH(member, map) {
    if (!json_given(member)) continue;
    NamedTexture *texture = &merged[count++];
    if (!read_texture(reader, effect, member, texture) || !check_target(reader, member, effect, texture)) return false;
  }

  *textures = (Textures){.items = merged, .count = count};
  return camtex_reader_check_limit(reader, place, count, MAX_TEXTURES, "textures");
}
