// Finds a word in a list, or says what the choices are.
#include "scene/read/words.h"

#include "base/names.h"
#include "base/none.h"
#include "base/text.h"

#include <assert.h>

// The words for a message: "one of Back, Front, Off".
typedef struct Choices {
  char text[320];
} Choices;

static Choices list_choices(Words words) {
  assert(words[0]);
  Choices choices;
  Text text = TEXT_IN(choices.text);
  camtex_text_add(&text, "one of %s", words[0]);
  for (int i = 1; words[i]; i++) camtex_text_add(&text, ", %s", words[i]);
  return choices;
}

int camtex_words_find(Words words, const char *word) {
  for (int i = 0; words[i]; i++)
    if (camtex_names_match(words[i], word)) return i;
  return NONE;
}

bool camtex_words_read_part(Reader *reader, Node *node, const char *word, Words words, int *index) {
  *index = camtex_words_find(words, word);
  if (*index != NONE) return true;

  Nearest search = {.wanted = word};
  for (int i = 0; words[i]; i++) camtex_names_consider(&search, words[i]);
  return camtex_reader_fail(reader, node, "Unknown value %s. Did you mean %s? It is %s.", camtex_names_quote(word).text,
                            camtex_quote(search.best).text, list_choices(words).text);
}

bool camtex_words_read(Reader *reader, Node *node, Words words, int *index) {
  if (cJSON_IsString(node)) return camtex_words_read_part(reader, node, node->valuestring, words, index);
  *index = NONE;
  return camtex_reader_fail_expected(reader, node, list_choices(words).text);
}
