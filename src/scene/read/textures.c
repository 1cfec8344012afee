#include "scene/read/textures.h"

#include "base/names.h"
#include "base/none.h"
#include "scene/read/identifiers.h"
#include "scene/read/keys.h"
#include "scene/read/references.h"
#include "scene/read/values.h"
#include "shader/interface.h"

#include <string.h>

// The material, effect or step whose textures are being read.
typedef struct TextureOwner {
  Node *map, *place;
  const Effect *effect; // NULL for a material
  int shader;           // of a material
} TextureOwner;

// ---- Values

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

static bool read_texture(Reader *reader, const TextureOwner *owner, Node *member, NamedTexture *texture) {
  // An effect's images are mostly noise and tables, which mipmaps would spoil. A material's recede into the distance.
  const NamedTexture defaults = {
      .image = NONE, .wrap = WRAP_REPEAT, .filter = owner->effect ? FILTER_BILINEAR : FILTER_TRILINEAR};
  *texture = defaults;
  if (!camtex_identifier_read_sampler(reader, member, &texture->sampler)) return false;

  Node *url = member;
  if (cJSON_IsObject(member)) {
    if (!READ_KEYS(reader, member, texture_keys, texture, &defaults)) return false;
    url = json_member(member, "src");
    if (!json_given(url)) return camtex_reader_fail(reader, member, "A texture needs a \"src\".");
    if (owner->effect && cJSON_IsString(url) && camtex_effect_find_target(owner->effect, url->valuestring) != NONE) {
      return camtex_reader_fail(reader, url, "%s is a target, so give only its name. Its filter is set in \"targets\".",
                                url->valuestring);
    }
  } else if (!cJSON_IsString(member)) {
    return camtex_reader_fail_expected(reader, member, "a URL, or an object with a \"src\"");
  } else if (names_target(owner->effect, member->valuestring)) {
    return camtex_identifier_read_target(reader, member, &texture->target);
  }
  texture->image = camtex_reference_resolve_file(reader, NAME_IMAGE, url);
  return texture->image != NONE;
}

// ---- Checks

static void consider_samplers(Nearest *search, const Glsl *glsl) {
  for (const NameList *item = glsl->interface.samplers; item; item = item->next)
    camtex_names_consider(search, item->name);
}

static bool declares_sampler(const Shader *shader, const char *name) {
  return camtex_name_list_has(shader->fragment.interface.samplers, name) ||
         camtex_name_list_has(shader->vertex.interface.samplers, name);
}

// Like a param, a material's texture may be meant for a replacement shader.
static bool check_material_sampler(Reader *reader, const Shader *own, const char *name) {
  if ((!own->vertex.text && !own->fragment.text) || declares_sampler(own, name)) return true;
  for (int i = 0; i < reader->scene->shader_count; i++)
    if (declares_sampler(&reader->scene->shaders[i], name)) return true;

  Nearest search = {.wanted = name};
  consider_samplers(&search, &own->fragment);
  consider_samplers(&search, &own->vertex);
  return camtex_fail_unknown(reader->error, CAMTEX_SCENE, "sampler", name, search.best);
}

// GLSL that is in a file is checked once the file has arrived.
static bool check_effect_sampler(Reader *reader, const Glsl *glsl, const char *name) {
  if (!glsl->text || camtex_glsl_mentions_sampler(glsl, name)) return true;
  Nearest search = {.wanted = name};
  consider_samplers(&search, glsl);
  for (const NameList *item = glsl->interface.undeclared; item; item = item->next)
    camtex_names_consider(&search, item->name);
  return camtex_fail_unknown(reader->error, CAMTEX_SCENE, "sampler", name, search.best);
}

// `member` is NULL for a texture that was there before.
static bool check_texture(Reader *reader, const TextureOwner *owner, Node *member, const NamedTexture *texture) {
  const Effect *effect = owner->effect;
  const char *name = texture->sampler.text;
  bool known = effect ? check_effect_sampler(reader, &effect->glsl, name)
                      : check_material_sampler(reader, &reader->scene->shaders[owner->shader], name);
  if (!known)
    return member ? camtex_reader_place_error_at_key(reader, member) : camtex_reader_place_error(reader, owner->place);

  Node *place = member ? member : owner->place;
  return texture->image != NONE ||
         camtex_identifier_check_target(reader, place, effect, texture->target.text, EFFECT_SOURCE);
}

// ---- Merging

static bool merge_textures(Reader *reader, const TextureOwner *owner, Textures *textures) {
  Node *map = owner->map;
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
    if (!check_texture(reader, owner, NULL, &old.items[i])) return false;
  }

  EACH(member, map) {
    if (!json_given(member)) continue;
    NamedTexture *texture = &merged[count++];
    if (!read_texture(reader, owner, member, texture) || !check_texture(reader, owner, member, texture)) return false;
  }

  *textures = (Textures){.items = merged, .count = count};
  return camtex_reader_check_limit(reader, owner->place, count, MAX_TEXTURES, "textures");
}

bool camtex_scene_read_material_textures(Reader *reader, Node *node, Material *material) {
  TextureOwner owner = {.map = json_member(node, "textures"), .place = node, .shader = material->shader};
  return merge_textures(reader, &owner, &material->textures);
}

bool camtex_scene_read_effect_textures(Reader *reader, Node *map, Node *place, const Effect *effect,
                                       Textures *textures) {
  return merge_textures(reader, &(TextureOwner){.map = map, .place = place, .effect = effect}, textures);
}
