// The stock shaders, and the keys of a scene's own.
#include "scene/read/shaders.h"

#include "base/names.h"
#include "base/none.h"
#include "base/text.h"
#include "scene/read/code.h"
#include "scene/read/keys.h"
#include "scene/read/lab_passes.h"
#include "scene/read/lab_shaders.h"
#include "scene/read/references.h"
#include "scene/read/tags.h"
#include "scene/read/values.h"
#include "scene/read/variants.h"
#include "scene/read/words.h"

#include <assert.h>
#include <string.h>

enum { MAX_SHADERS = 256 }; // of the scene's own

static const Shader default_shader = {.queue = QUEUE_GEOMETRY,
                                      .fallback = NONE,
                                      .next_subshader = NONE,
                                      .lit = true,
                                      .z_write = true,
                                      .cull = CULL_BACK,
                                      .blend = BLEND_OFF};

// ---- Stock shaders

static const char *const stock_shader_names[STOCK_SHADER_COUNT + 1] = {
    [SHADER_STANDARD] = "Standard",
    [SHADER_STANDARD_CUTOUT] = "Standard/Cutout",
    [SHADER_STANDARD_TRANSPARENT] = "Standard/Transparent",
    [SHADER_UNLIT_COLOR] = "Unlit/Color",
    [SHADER_UNLIT_TEXTURE] = "Unlit/Texture",
    [SHADER_UNLIT_CUTOUT] = "Unlit/Transparent Cutout",
    [SHADER_UNLIT_TRANSPARENT] = "Unlit/Transparent",
};

static const struct StockShader {
  const char *render_type;
  int queue;
  bool lit;     // the lit ones also have a shadow caster pass, and the unlit ones do not
  bool blended; // by alpha, and without writing depth
} stock_shaders[STOCK_SHADER_COUNT] = {
    [SHADER_STANDARD] = {.render_type = "Opaque", .queue = QUEUE_GEOMETRY, .lit = true},
    [SHADER_STANDARD_CUTOUT] = {.render_type = "TransparentCutout", .queue = QUEUE_ALPHA_TEST, .lit = true},
    [SHADER_STANDARD_TRANSPARENT] = {.render_type = "Transparent",
                                     .queue = QUEUE_TRANSPARENT,
                                     .lit = true,
                                     .blended = true},
    [SHADER_UNLIT_COLOR] = {.render_type = "Opaque", .queue = QUEUE_GEOMETRY},
    [SHADER_UNLIT_TEXTURE] = {.render_type = "Opaque", .queue = QUEUE_GEOMETRY},
    [SHADER_UNLIT_CUTOUT] = {.render_type = "TransparentCutout", .queue = QUEUE_ALPHA_TEST},
    [SHADER_UNLIT_TRANSPARENT] = {.render_type = "Transparent", .queue = QUEUE_TRANSPARENT, .blended = true},
};

static Shader make_stock_shader(int index) {
  const struct StockShader *stock = &stock_shaders[index];
  Shader shader = default_shader;
  shader.name = stock_shader_names[index];
  shader.render_type = stock->render_type;
  shader.queue = stock->queue;
  shader.lit = stock->lit;
  shader.shadow_caster = stock->lit;
  shader.z_write = !stock->blended;
  shader.blend = stock->blended ? BLEND_ALPHA : BLEND_OFF;
  return shader;
}

bool camtex_scene_resolve_shader(Reader *reader, Node *name, int *shader) {
  NameMatch match;
  if (!camtex_reference_resolve_name(reader, NAME_SHADER, name, stock_shader_names, &match)) return false;
  *shader = match.index; // the stock shaders come first in the scene, so either kind of index is the scene's
  return true;
}

// ---- Blending

static bool read_blend(Reader *reader, Node *node, Blend *blend) {
  // Each mode has two spellings: its name, and ShaderLab's pair of blend factors.
  enum { BY_FACTORS = BLEND_MULTIPLY + 1 };
  static const char *const spellings[] = {
      [BLEND_OFF] = "Off",
      [BLEND_ALPHA] = "Alpha",
      [BLEND_PREMULTIPLIED] = "Premultiplied",
      [BLEND_ADDITIVE] = "Additive",
      [BLEND_MULTIPLY] = "Multiply",
      [BY_FACTORS + BLEND_OFF] = "One Zero",
      [BY_FACTORS + BLEND_ALPHA] = "SrcAlpha OneMinusSrcAlpha",
      [BY_FACTORS + BLEND_PREMULTIPLIED] = "One OneMinusSrcAlpha",
      [BY_FACTORS + BLEND_ADDITIVE] = "SrcAlpha One",
      [BY_FACTORS + BLEND_MULTIPLY] = "DstColor Zero",
      NULL,
  };

  bool enabled;
  if (camtex_value_as_bool(node, &enabled)) {
    *blend = enabled ? BLEND_ALPHA : BLEND_OFF;
    return true;
  }
  int index;
  if (!camtex_words_read(reader, node, spellings, &index)) return false;
  *blend = index < BY_FACTORS ? index : index - BY_FACTORS;
  return true;
}

// ---- A scene's own shaders

static const char *const cull_modes[] = {[CULL_BACK] = "Back", [CULL_FRONT] = "Front", [CULL_OFF] = "Off", NULL};

static const Key shader_keys[] = {
    {.name = "source"},
    {.name = "src"},
    {.name = "renderType"},
    {.name = "queue"},
    {.name = "tags"},
    {.name = "fallback"},
    {.name = "blend"},
    {.name = "vertex"},
    {.name = "fragment"},
    {.name = "shadowCaster", .type = KEY_BOOL, KEY_FIELD(Shader, shadow_caster)},
    {.name = "addShadow", .type = KEY_BOOL, KEY_FIELD(Shader, add_shadow)},
    {.name = "lit", .type = KEY_BOOL, KEY_FIELD(Shader, lit)},
    {.name = "zWrite", .type = KEY_BOOL, KEY_FIELD(Shader, z_write)},
    {.name = "cull", .type = KEY_WORD, .words = cull_modes, KEY_FIELD(Shader, cull)},
};

// The two settings that may be keys of the shader or, as in ShaderLab, stand among its tags.
typedef struct SpecialTags {
  Node *render_type, *queue;
} SpecialTags;

static bool claim_special_tag(Reader *reader, Node *member, Node **setting) {
  if (json_given(*setting)) return camtex_reader_fail_duplicate(reader, member);
  *setting = member;
  return true;
}

static bool read_tag(Reader *reader, Node *member, Tag *tag) {
  if (!camtex_value_read_string(reader, member, &tag->value)) return false;
  tag->key = camtex_reader_copy(reader, member->string);
  return tag->key != NULL;
}

// The special tags are not read here, but left in `special`.
static bool read_tags(Reader *reader, Node *map, SpecialTags *special, Shader *shader) {
  if (!camtex_value_check_small_map(reader, map, MAX_TAGS, "tags")) return false;
  Tag *tags = READER_NEW(reader, Tag, json_count(map));
  if (!tags) return false;
  shader->tags = tags;

  EACH(member, map) {
    if (!json_given(member)) continue;
    bool ok;
    if (camtex_names_match(member->string, RENDER_TYPE_TAG))
      ok = claim_special_tag(reader, member, &special->render_type);
    else if (camtex_names_match(member->string, "Queue")) ok = claim_special_tag(reader, member, &special->queue);
    else ok = read_tag(reader, member, &tags[shader->tag_count++]);
    if (!ok) return false;
  }
  return true;
}

static bool read_render_type(Reader *reader, Node *node, Shader *shader) {
  if (!camtex_value_check_string(reader, node)) return false;
  shader->render_type = camtex_reader_copy(reader, camtex_scene_canonical_render_type(node->valuestring));
  return shader->render_type != NULL;
}

static bool read_fallback(Reader *reader, Node *node, Shader *shader) {
  if (!camtex_scene_resolve_shader(reader, node, &shader->fallback)) return false;
  if (!camtex_scene_fallbacks_loop(reader->scene, shader)) return true;
  return camtex_reader_fail(reader, node, "The fallbacks of %s form a loop, which leads back to it.",
                            camtex_quote(shader->name).text);
}

static bool has_file(Node *node) {
  return json_given(json_member(node, "source")) || json_given(json_member(node, "src"));
}

static bool read_shaderlab(Reader *reader, Node *node, Shader *shader) {
  for (const Key *key = shader_keys; key < shader_keys + COUNT_OF(shader_keys); key++) {
    Node *member = json_member(node, key->name);
    if (!json_given(member) || camtex_text_is_among(key->name, "source src")) continue;
    camtex_fail(reader->error, CAMTEX_SCENE, "%s cannot stand beside ShaderLab, since the file decides that.",
                camtex_quote(member->string).text);
    return camtex_reader_place_error_at_key(reader, member);
  }
  if (!camtex_code_read(reader, node, &shader->code)) return false;
  if (!reader->has_files || shader->code.lab) return true;
  return camtex_code_fail(
      reader, &shader->code, 1, 1,
      "This is not ShaderLab, whose first word is Shader. GLSL goes in \"vertex\" and \"fragment\".");
}

// A patch cannot change a shader, so here null means the same as a key that is left out.
static bool read_shader(Reader *reader, Node *node, Shader *shader) {
  if (!READ_KEYS(reader, node, shader_keys, shader, &default_shader)) return false;
  if (has_file(node)) return read_shaderlab(reader, node, shader);

  SpecialTags special = {.render_type = json_member(node, "renderType"), .queue = json_member(node, "queue")};
  Node *fallback = json_member(node, "fallback"), *blend = json_member(node, "blend");
  Node *vertex = json_member(node, "vertex"), *fragment = json_member(node, "fragment");

  if (!read_tags(reader, json_member(node, "tags"), &special, shader)) return false;
  if (json_given(special.render_type) && !read_render_type(reader, special.render_type, shader)) return false;
  if (json_given(fallback) && !read_fallback(reader, fallback, shader)) return false;
  if (json_given(special.queue) && !camtex_scene_read_queue(reader, special.queue, RANGE_QUEUE, &shader->queue))
    return false;
  if (json_given(blend) && !read_blend(reader, blend, &shader->blend)) return false;
  if (json_given(vertex) && !camtex_code_read_dialect(reader, vertex, &shader->vertex_code)) return false;
  if (json_given(fragment) && !camtex_code_read_dialect(reader, fragment, &shader->fragment_code)) return false;
  return true;
}

bool camtex_scene_read_shaders(Reader *reader, Node *map) {
  Scene *scene = reader->scene;
  assert(scene->shader_count == 0);
  int count = json_count(map);
  if (!camtex_value_check_object(reader, map) || !camtex_reader_check_limit(reader, map, count, MAX_SHADERS, "shaders"))
    return false;
  if (!READER_RESERVE(reader, scene->shaders, STOCK_SHADER_COUNT + count)) return false;

  for (int i = 0; i < STOCK_SHADER_COUNT; i++) scene->shaders[i] = make_stock_shader(i);
  scene->shader_count = STOCK_SHADER_COUNT;

  // All names are declared first, since a fallback may name a later shader.
  EACH(member, map) {
    int index = scene->shader_count++;
    scene->shaders[index] = default_shader;
    scene->shaders[index].name = camtex_reference_declare(reader, NAME_SHADER, member, index);
    if (!scene->shaders[index].name) return false;
  }

  int index = STOCK_SHADER_COUNT;
  EACH(member, map) {
    if (!read_shader(reader, member, &scene->shaders[index++])) return false;
  }
  return true;
}

// ---- Once the files are in

bool camtex_scene_link_shaders(Reader *reader, Node *map) {
  int index = STOCK_SHADER_COUNT;
  EACH(member, map) {
    if (has_file(member) && !read_shaderlab(reader, member, &reader->scene->shaders[index])) return false;
    index++;
  }
  return !reader->has_shaderlab || camtex_lab_shaders_link(reader);
}

bool camtex_scene_compile_other_shaders(Reader *reader, Node *map) {
  for (int i = STOCK_SHADER_COUNT; i < STOCK_SHADER_COUNT + json_count(map); i++) {
    const Shader *shader = &reader->scene->shaders[i];
    const ShaderVariant *variant = NULL; // of any of its subshaders
    for (int k = i; k != NONE && !variant; k = reader->scene->shaders[k].next_subshader)
      variant = reader->scene->shaders[k].variants;
    if (!variant && !camtex_variants_compile(reader, i, NULL)) return false;
    if (!shader->code.lab || !reader->checks_all_passes) continue;
    if (!camtex_lab_check_all_passes(reader, &shader->code, variant ? variant->keywords : NULL)) return false;
  }
  return true;
}
