#include "scene/read/keywords.h"

#include "base/none.h"
#include "base/text.h"
#include "scene/read/identifiers.h"
#include "scene/read/values.h"
#include "shader/lab/properties.h"

#include <string.h>

enum { TOGGLED_KEYWORD_SIZE = 256 };
enum { MAX_KEYWORD_SETS = 4096 }; // that the materials of a scene have, or have had before an update

bool camtex_keywords_read(Reader *reader, Node *list, Keywords *keywords) {
  if (!camtex_value_check_list(reader, list)) return false;
  int count = list ? json_count(list) : keywords->count;
  if (!camtex_reader_check_limit(reader, list, count, MAX_KEYWORDS, "keywords")) return false;
  Identifier *items = READER_NEW(reader, Identifier, count);
  if (!items) return false;

  for (int i = 0; i < count; i++) {
    if (!list) items[i] = keywords->items[i];
    else if (!camtex_identifier_read(reader, cJSON_GetArrayItem(list, i), &items[i])) return false;
  }
  *keywords = (Keywords){.items = items, .count = count};
  return true;
}

// ---- Sets

void camtex_name_set_add(NameSet *set, const char *name) {
  const Names **link = &set->first;
  while (*link && strcmp((*link)->name, name) < 0) link = (const Names **)&(*link)->next;
  if (*link && strcmp((*link)->name, name) == 0) return;

  Names *added = POOL_NEW(set->pool, Names, 1);
  const char *copy = camtex_pool_string(set->pool, name);
  if (!added || !copy) {
    set->failed = true;
    return;
  }
  *added = (Names){.name = copy, .next = *link};
  *link = added;
}

void camtex_name_set_add_keywords(NameSet *set, Keywords keywords) {
  for (int i = 0; i < keywords.count; i++) camtex_name_set_add(set, keywords.items[i].text);
}

static void add_all(NameSet *set, const Names *names) {
  for (; names; names = names->next) camtex_name_set_add(set, names->name);
}

void camtex_name_set_add_toggled(NameSet *set, const ShaderLab *lab, Params params, Params overrides) {
  for (int i = 0; lab && i < lab->property_count; i++) {
    const Property *property = &lab->properties[i];
    const Param *param = camtex_params_find_overridden(params, overrides, property->name);
    float value = param && param->count > 0 ? param->values[0] : property->value[0];

    char buffer[TOGGLED_KEYWORD_SIZE] = "";
    Text keyword = TEXT_IN(buffer);
    camtex_lab_property_keyword(property, value, set->first, &keyword);
    if (keyword.length > 0) camtex_name_set_add(set, buffer);
  }
}

void camtex_names_write(const Names *names, Text *text) {
  for (; names; names = names->next) camtex_text_add(text, " %s", names->name);
}

// ---- Materials

// Finds the set that `key` spells among those that materials share, or adds a copy of `names` as that one.
static bool find_shared(Reader *reader, Node *place, const char *key, const Names *names, const Names **shared) {
  SceneIndex *index = reader->scene->lookup;
  int known = camtex_table_get(&index->names, NAME_KEYWORDS, key);
  if (known != NONE) {
    *shared = index->keyword_sets[known];
    return true;
  }

  int count = index->keyword_set_count;
  if (!camtex_reader_check_limit(reader, place, count + 1, MAX_KEYWORD_SETS, "sets of keywords among materials"))
    return false;
  NameSet copy = {.pool = &reader->scene->pool};
  add_all(&copy, names);
  key = camtex_pool_string(copy.pool, key);
  if (copy.failed || !key || !camtex_mem_reserve((void *)&index->keyword_sets, count + 1, sizeof(Names *)) ||
      !camtex_table_set(&index->names, NAME_KEYWORDS, key, count))
    return camtex_fail_memory(reader->error);
  *shared = index->keyword_sets[index->keyword_set_count++] = copy.first;
  return true;
}

// Frees the set's pool.
static bool share(Reader *reader, Node *place, NameSet set, const Names **shared) {
  Text key = {0};
  camtex_names_write(set.first, &key);
  *shared = NULL;
  bool ok = set.failed || key.failed ? camtex_fail_memory(reader->error)
                                     : !set.first || find_shared(reader, place, key.data, set.first, shared);
  camtex_text_free(&key);
  camtex_pool_free(set.pool);
  return ok;
}

bool camtex_keywords_read_listed(Reader *reader, Node *list, Material *material) {
  if (!list) return true;
  Keywords keywords = {0};
  if (!camtex_keywords_read(reader, list, &keywords)) return false;
  NameSet set = {.pool = &(Pool){0}};
  camtex_name_set_add_keywords(&set, keywords);
  if (!share(reader, list, set, &material->listed_keywords)) return false;
  material->keywords = material->listed_keywords;
  return true;
}

bool camtex_keywords_derive(Reader *reader, Node *place, Material *material) {
  NameSet set = {.pool = &(Pool){0}};
  add_all(&set, material->listed_keywords);
  camtex_name_set_add_toggled(&set, reader->scene->shaders[material->shader].code.lab, material->params, (Params){0});
  return share(reader, place, set, &material->keywords);
}
