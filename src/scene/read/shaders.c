#include "base/decimal.h"
#include "scene/read/parts.h"

#define STOCK_SHADER_NAMES                                                                                             \
  "Standard\0Standard/Cutout\0Standard/Transparent\0Unlit/Color\0Unlit/Texture\0Unlit/Transparent Cutout\0"            \
  "Unlit/Transparent\0"

static const char render_types[] = "Opaque\0TransparentCutout\0Transparent\0TreeBark\0TreeOpaque\0TreeLeaf\0"
                                   "TreeTransparentCutout\0Grass\0GrassBillboard\0TreeBillboard\0Background\0Overlay\0";

// The first three go with the first three render types.
static const char queue_names[] = "Geometry\0AlphaTest\0Transparent\0Background\0Overlay\0";
static const int16_t queues[] = {2000, 2450, 3000, 1000, 4000};

static const Shader default_shader = {.queue = 2000, .fallback = NONE, .lit = true, .z_write = true};

static void make_stock_shader(int index, Shader *shader) {
  enum { OPAQUE, CUTOUT, TRANSPARENT };
  static const uint8_t kinds[STOCK_SHADER_COUNT] = {OPAQUE, CUTOUT, TRANSPARENT, OPAQUE, OPAQUE, CUTOUT, TRANSPARENT};
  int kind = kinds[index];
  *shader = default_shader;
  shader->name = word_at(STOCK_SHADER_NAMES, index);
  shader->render_type = word_at(render_types, kind);
  shader->queue = queues[kind];
  shader->lit = shader->shadow_caster = index < SHADER_UNLIT_COLOR;
  shader->z_write = kind != TRANSPARENT;
  shader->blend = kind == TRANSPARENT ? BLEND_ALPHA : BLEND_OFF;
}

const char *usual_render_type(const char *name) {
  int index = word_index(render_types, name);
  return index == NONE ? name : word_at(render_types, index);
}

bool resolve_shader(Reader *r, Node *name, int *shader) {
  int index = resolve_name(r, NAME_SHADER, name, STOCK_SHADER_NAMES);
  *shader = index < NONE ? -2 - index : index;
  return index != NONE;
}

bool read_queue(Reader *r, Node *node, Range range, int *queue) {
  double offset;
  if (node->type != cJSON_String || as_number(node, &offset)) return read_int(r, node, range, queue);
  // Without its spaces, as a name and an offset.
  char name[40] = "", *end;
  Text text = TEXT_IN(name);
  for (const char *c = node->valuestring; *c; c++) text_append(&text, c, *c != ' ');
  char *sign = name;
  while (*sign && *sign != '+' && *sign != '-') sign++;
  offset = decimal_parse(sign, &end);
  bool whole = !*end && offset >= -5000 && offset <= 5000 && offset == (int)offset;
  *sign = 0;
  int index;
  if (!read_word(r, node, name, queue_names, &index)) return false;
  *queue = whole ? queues[index] + (int)offset : NONE;
  return (*queue >= 0 && *queue <= 5000) || expected(r, node, "a queue from 0 to 5000, such as \"Geometry+1\"");
}

static bool read_blend(Reader *r, Node *node, Blend *blend) {
  static const char words[] = "Off\0Alpha\0Premultiplied\0Additive\0Multiply\0One Zero\0SrcAlpha OneMinusSrcAlpha\0"
                              "One OneMinusSrcAlpha\0SrcAlpha One\0DstColor Zero\0";
  int index = as_bool(node);
  if (index == NONE && !read_word(r, node, node->valuestring, words, &index)) return false;
  *blend = index % (BLEND_MULTIPLY + 1);
  return true;
}

enum { AT_RENDER_TYPE, AT_QUEUE, AT_TAGS, AT_FALLBACK, AT_BLEND, AT_VERTEX, AT_FRAGMENT };

static const Key shader_keys[] = {
    [AT_RENDER_TYPE] = NODE_KEY("renderType"),
    [AT_QUEUE] = NODE_KEY("queue"),
    [AT_TAGS] = NODE_KEY("tags"),
    [AT_FALLBACK] = NODE_KEY("fallback"),
    [AT_BLEND] = NODE_KEY("blend"),
    [AT_VERTEX] = NODE_KEY("vertex"),
    [AT_FRAGMENT] = NODE_KEY("fragment"),
    FIELD_KEY("shadowCaster", KEY_BOOL, 0, Shader, shadow_caster),
    FIELD_KEY("addShadow", KEY_BOOL, 0, Shader, add_shadow),
    FIELD_KEY("lit", KEY_BOOL, 0, Shader, lit),
    FIELD_KEY("zWrite", KEY_BOOL, 0, Shader, z_write),
    FIELD_KEY("cull\0Back\0Front\0Off\0", KEY_WORD, 0, Shader, cull),
};

// RenderType and Queue may stand among the tags, as in ShaderLab; those go to `found`.
static bool read_tags(Reader *r, Node **found, Shader *shader) {
  Node *map = found[AT_TAGS];
  Tag *tags = is_small_map(r, map, MAX_TAGS, "tags") ? READER_NEW(r, Tag, json_count(map)) : NULL;
  if (!(shader->tags = tags)) return false;
  EACH(member, map) {
    if (!json_given(member)) continue;
    int at = word_index(RENDER_TYPE "\0Queue\0", member->string);
    if (at != NONE) {
      if (json_given(found[at])) return duplicate(r, member);
      found[at] = member;
      continue;
    }
    Tag *tag = &tags[shader->tag_count++];
    if (!is_text(r, member) || !(tag->key = reader_copy(r, member->string)) ||
        !(tag->value = reader_copy(r, member->valuestring)))
      return false;
  }
  return true;
}

static bool read_shader(Reader *r, Node *node, Shader *shader) {
  Node *found[MAX_KEYS];
  if (!READ_KEYS(r, node, shader_keys, shader, &default_shader, found) || !read_tags(r, found, shader)) return false;
  for (int at = 0; at <= AT_FRAGMENT; at++)
    if (!json_given(found[at])) found[at] = NULL;
  Node *type = found[AT_RENDER_TYPE], *fallback = found[AT_FALLBACK];
  if (type && !(is_text(r, type) && (shader->render_type = reader_copy(r, usual_render_type(type->valuestring)))))
    return false;
  if (fallback && !resolve_shader(r, fallback, &shader->fallback)) return false;
  // Earlier shaders have no loop among them, so any loop comes back to this one.
  for (int next = shader->fallback; next != NONE; next = r->scene->shaders[next].fallback)
    if (&r->scene->shaders[next] == shader)
      return wrong(r, fallback, "The fallbacks of %q form a loop, which leads back to it.", shader->name);
  return (!found[AT_QUEUE] || read_queue(r, found[AT_QUEUE], QUEUE, &shader->queue)) &&
         (!found[AT_BLEND] || read_blend(r, found[AT_BLEND], &shader->blend)) &&
         (!found[AT_VERTEX] || read_glsl(r, found[AT_VERTEX], GLSL_VERTEX, &shader->vertex)) &&
         (!found[AT_FRAGMENT] || read_glsl(r, found[AT_FRAGMENT], GLSL_FRAGMENT, &shader->fragment));
}

bool read_shaders(Reader *r, Node *map) {
  Scene *scene = r->scene;
  int count = json_count(map);
  if (!is_object(r, map) || !within_limit(r, map, count, MAX_SHADERS, "shaders") ||
      !READER_RESERVE(r, scene->shaders, STOCK_SHADER_COUNT + count))
    return false;
  for (; scene->shader_count < STOCK_SHADER_COUNT; scene->shader_count++)
    make_stock_shader(scene->shader_count, &scene->shaders[scene->shader_count]);
  // Names first, since a fallback may name a later shader.
  EACH(member, map) {
    Shader *shader = &scene->shaders[scene->shader_count];
    *shader = default_shader;
    if (!(shader->name = declare_name(r, NAME_SHADER, member, scene->shader_count++))) return false;
  }
  Shader *shader = &scene->shaders[STOCK_SHADER_COUNT];
  EACH(member, map) {
    if (!read_shader(r, member, shader++)) return false;
  }
  return true;
}
