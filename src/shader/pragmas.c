#include "shader/pragmas.h"

#include "base/text.h"
#include "shader/front/lexer.h"

#include <assert.h>
#include <string.h>

typedef struct Reading {
  const Source *blocks;
  int block_count;
  const Pragma **link;
  Pool *pool;
} Reading;

static bool ends_line(const Token *token) { return token->starts_line || token->type == END_TOKEN; }

// Joins the tokens that have no space between them, or only beside a colon, and moves `*token` past them.
static const char *read_word(Unit *unit, Pool *pool, const Token **token) {
  Buffer word = {0};
  bool goes_on = true;
  while (goes_on) {
    const Token *part = *token, *next = *token = part->next;
    camtex_buffer_add(unit, &word, "%s", part->spelling->text);
    goes_on = !ends_line(next) && (!next->follows_space || token_is(next, ":") || token_is(part, ":"));
  }
  return camtex_unit_keep_string(unit, pool, word.data);
}

static void read_pragma(Unit *unit, Reading *reading, const Token *hash) {
  const Token *token = hash->next->next;
  Pragma *pragma = camtex_unit_keep(unit, reading->pool, 1, sizeof(Pragma));
  *pragma = (Pragma){.name = read_word(unit, reading->pool, &token),
                     .file = hash->at->source->file,
                     .line = hash->at->line,
                     .column = hash->at->column};
  for (const Names **link = &pragma->words; !ends_line(token);) {
    Names *word = camtex_unit_keep(unit, reading->pool, 1, sizeof(Names));
    word->name = read_word(unit, reading->pool, &token);
    *link = word;
    link = &word->next;
  }
  *reading->link = pragma;
  reading->link = &pragma->next;
}

static void read_blocks(Unit *unit, void *context) {
  Reading *reading = context;
  for (int i = 0; i < reading->block_count; i++) {
    if (!strstr(reading->blocks[i].text, "pragma")) continue;
    for (const Token *token = camtex_lex(unit, &reading->blocks[i]); token->type != END_TOKEN; token = token->next) {
      if (token->starts_line && token_is(token, "#") && token_is(token->next, "pragma") &&
          !ends_line(token->next->next))
        read_pragma(unit, reading, token);
    }
  }
}

bool camtex_pragmas_read(const Source *blocks, int block_count, const Pragma **pragmas, Pool *pool,
                         CamtexError *error) {
  *pragmas = NULL;
  Reading reading = {.blocks = blocks, .block_count = block_count, .link = pragmas, .pool = pool};
  return camtex_unit_run(read_blocks, &reading, error);
}

const Pragma *camtex_pragma_find(const Pragma *pragmas, const char *name) {
  const Pragma *found = NULL;
  for (; pragmas; pragmas = pragmas->next)
    if (strcmp(pragmas->name, name) == 0) found = pragmas;
  return found;
}

const char *camtex_pragma_option(const Pragma *pragma, const char *option) {
  size_t length = strlen(option);
  for (const Names *word = pragma->words; word; word = word->next) {
    if (!text_starts_with(word->name, option)) continue;
    if (!word->name[length]) return "";
    if (word->name[length] == ':') return word->name + length + 1;
  }
  return NULL;
}

bool camtex_pragma_lists_keywords(const Pragma *pragma) {
  const char *rest = text_starts_with(pragma->name, "multi_compile")    ? pragma->name + strlen("multi_compile")
                     : text_starts_with(pragma->name, "shader_feature") ? pragma->name + strlen("shader_feature")
                                                                        : NULL;
  if (!rest || !pragma->words) return false;
  return !*rest || camtex_text_is_among(rest, "_local _vertex _fragment _local_vertex _local_fragment");
}

const char *camtex_pragma_keyword(const Pragma *pragma, const Names *keywords) {
  assert(pragma->words);
  for (const Names *word = pragma->words; word; word = word->next)
    if (camtex_names_have(keywords, word->name)) return word->name;

  // A lone feature is short for itself and none, and a name of underscores stands for none.
  const char *first = pragma->words->name;
  bool is_lone_feature = !pragma->words->next && text_starts_with(pragma->name, "shader_feature");
  return is_lone_feature || !first[strspn(first, "_")] ? NULL : first;
}
