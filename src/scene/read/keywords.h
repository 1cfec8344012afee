// The `keywords` of materials, effects and steps, and those that a ShaderLab file's Properties turn on.
#ifndef CAMTEX_SCENE_READ_KEYWORDS_H
#define CAMTEX_SCENE_READ_KEYWORDS_H

#include "scene/effect.h"
#include "scene/json/json.h"
#include "scene/read/reader.h"

#include <stdbool.h>

// With a NULL `list`, this copies the old ones into the reader's pool.
bool camtex_keywords_read(Reader *reader, Node *list, Keywords *keywords);

// A list of names in alphabetical order. Set `pool`, and zero the rest. As with a Text, adding never fails on the spot.
typedef struct NameSet {
  Pool *pool;
  const Names *first;
  bool failed; // memory ran out
} NameSet;

void camtex_name_set_add(NameSet *set, const char *name);
void camtex_name_set_add_keywords(NameSet *set, Keywords keywords);
// Those of [Toggle] and its like. A property's value is looked for in `overrides`, and then in `params`.
void camtex_name_set_add_toggled(NameSet *set, const ShaderLab *lab, Params params, Params overrides);

// Adds the names to `text`, each after a space.
void camtex_names_write(const Names *names, Text *text);

// Reads a material's `keywords`, if `list` is not NULL, into its `listed_keywords`.
bool camtex_keywords_read_listed(Reader *reader, Node *list, Material *material);
// Sets a material's `keywords`. `place` is for errors.
bool camtex_keywords_derive(Reader *reader, Node *place, Material *material);

#endif
