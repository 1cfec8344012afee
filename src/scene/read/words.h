// Values that are one of a fixed list of words, such as "Back", "Front" or "Off".
#ifndef CAMTEX_SCENE_READ_WORDS_H
#define CAMTEX_SCENE_READ_WORDS_H

#include "scene/json/json.h"
#include "scene/read/reader.h"

#include <stdbool.h>

// A list of words that ends with NULL. Words match in any letter case. Where a list stands for an enum, write it with
// designated initialisers, so that each word's index is its value.
typedef const char *const *Words;

// The index of `word` in the list, or NONE.
int camtex_words_find(Words words, const char *word);

// Reads a string that must be one of the words, and gives its index. The error lists them all, and the nearest.
bool camtex_words_read(Reader *reader, Node *node, Words words, int *index);

// The same for `word`, which the caller has cut out of the node's string.
bool camtex_words_read_part(Reader *reader, Node *node, const char *word, Words words, int *index);

#endif
