// The directives. They are taken out of the input as the macro expander reads it, so they also work among the arguments
// of a call. An included file's tokens go in front of the input, and its END_TOKEN tells when it is over.
#include "shader/front/preprocessor.h"

#include "shader/front/conditions.h"
#include "shader/front/macros.h"

enum { MAX_INCLUDE_DEPTH = 32 };
enum { MAX_INCLUDED_MEBIBYTES = 4 }; // a file counts each time that it is included

// An #if whose #endif is still to come.
typedef struct Conditional {
  const Location *at;
  int include_depth;
  bool outer_skips; // it stands in a group that is skipped
  bool chosen;      // one of its groups has been taken
  bool has_else;
  struct Conditional *outer;
} Conditional;

// A file that has #pragma once.
typedef struct OnceOnly {
  const char *text;
  const struct OnceOnly *next;
} OnceOnly;

struct Preprocessor {
  Expander expander; // first, so that its callback can find the rest
  Unit *unit;
  const SourceFiles *files;
  bool dialect;

  Conditional *conditional; // the innermost, or NULL
  bool skipping;

  int include_depth;
  const Location *outer_blame[MAX_INCLUDE_DEPTH];
  size_t included_bytes;
  const OnceOnly *once_only;
};

typedef struct Directive {
  const Location *at; // of the #
  const Token *word;
  Token *operands; // to the end of the line. The list ends with NULL
} Directive;

static Token *macro_name(const Preprocessor *preprocessor, const Directive *directive) {
  Token *name = directive->operands;
  if (!name || name->type != NAME_TOKEN) {
    camtex_unit_fail(preprocessor->unit, name ? name->at : directive->at, "Expected the name of a macro after #%s.",
                     directive->word->spelling->text);
  }
  return name;
}

// ---- Conditionals

static bool is_defined(Preprocessor *preprocessor, const Directive *directive) {
  return camtex_macros_test(preprocessor->unit, macro_name(preprocessor, directive));
}

static bool group_is_wanted(Preprocessor *preprocessor, const Directive *directive) {
  if (token_is(directive->word, "else")) return true;
  if (token_is(directive->word, "ifdef")) return is_defined(preprocessor, directive);
  if (token_is(directive->word, "ifndef")) return !is_defined(preprocessor, directive);

  preprocessor->expander.in_condition = true;
  const Token *tokens = camtex_macros_expand(&preprocessor->expander, directive->operands);
  preprocessor->expander.in_condition = false;
  return camtex_condition_holds(preprocessor->unit, tokens, directive->at);
}

static void start_group(Preprocessor *preprocessor, const Directive *directive) {
  Conditional *conditional = preprocessor->conditional;
  preprocessor->skipping = false; // while the condition is read
  bool taken = !conditional->outer_skips && !conditional->chosen && group_is_wanted(preprocessor, directive);
  conditional->chosen |= taken;
  preprocessor->skipping = !taken;
}

static void open_conditional(Preprocessor *preprocessor, const Directive *directive) {
  Conditional *conditional = UNIT_NEW(preprocessor->unit, Conditional, 1);
  *conditional = (Conditional){.at = directive->at,
                               .include_depth = preprocessor->include_depth,
                               .outer_skips = preprocessor->skipping,
                               .outer = preprocessor->conditional};
  preprocessor->conditional = conditional;
  start_group(preprocessor, directive);
}

// The innermost conditional, if the file that is being read has opened it.
static Conditional *open_in_this_file(const Preprocessor *preprocessor) {
  Conditional *conditional = preprocessor->conditional;
  return conditional && conditional->include_depth == preprocessor->include_depth ? conditional : NULL;
}

// For #elif, #else and #endif.
static void continue_conditional(Preprocessor *preprocessor, const Directive *directive) {
  const char *word = directive->word->spelling->text;
  Conditional *conditional = open_in_this_file(preprocessor);
  if (!conditional) camtex_unit_fail(preprocessor->unit, directive->at, "This #%s has no #if.", word);

  if (token_is(directive->word, "endif")) {
    preprocessor->skipping = conditional->outer_skips;
    preprocessor->conditional = conditional->outer;
    return;
  }
  if (conditional->has_else) camtex_unit_fail(preprocessor->unit, directive->at, "This #%s follows an #else.", word);
  conditional->has_else = token_is(directive->word, "else");
  start_group(preprocessor, directive);
}

static void check_conditionals_are_closed(const Preprocessor *preprocessor) {
  const Conditional *open = open_in_this_file(preprocessor);
  if (open) camtex_unit_fail(preprocessor->unit, open->at, "This #if has no #endif.");
}

static void note_skipped(Unit *unit, const Token *token) {
  if (token->type != NAME_TOKEN || token->spelling->skipped || location_is_built_in(token->at)) return;
  Names *entry = UNIT_NEW(unit, Names, 1);
  *entry = (Names){.name = token->spelling->text, .next = unit->skipped_names};
  unit->skipped_names = entry;
  token->spelling->skipped = true;
}

// ---- Includes

// Puts a source in front of `rest`, and returns its END_TOKEN, which stays between them.
static Token *prepend_source(const Preprocessor *preprocessor, const Source *source, Token **rest) {
  Token *first = (preprocessor->dialect ? camtex_lex_dialect : camtex_lex)(preprocessor->unit, source), *end = first;
  while (end->next) end = end->next;
  end->next = *rest;
  *rest = first;
  return end;
}

// "name", <name>, or macros that give one of those. A backslash in it is no escape.
static const char *included_name(Preprocessor *preprocessor, const Directive *directive) {
  Token *tokens = directive->operands;
  if (tokens && tokens->type == NAME_TOKEN) tokens = camtex_macros_expand(&preprocessor->expander, tokens);
  const char *text = camtex_tokens_text(preprocessor->unit, tokens);
  const char *end = *text == '"' || *text == '<' ? strchr(text + 1, *text == '<' ? '>' : '"') : NULL;
  if (!end) camtex_unit_fail(preprocessor->unit, directive->at, "Expected a file's name in quotes after #include.");
  return camtex_unit_format(preprocessor->unit, "%.*s", (int)(end - text - 1), text + 1);
}

static void include(Preprocessor *preprocessor, const Directive *directive) {
  Unit *unit = preprocessor->unit;
  if (preprocessor->dialect) {
    if (strstr(camtex_tokens_text(unit, directive->operands), "UnityCG.cginc")) return;
    camtex_unit_fail(unit, directive->at, "Only UnityCG.cginc can be included. Paste the code in.");
  }

  Source file;
  const char *name = included_name(preprocessor, directive);
  if (!camtex_include_find(preprocessor->files, directive->at->source, name, &file, unit->error))
    camtex_unit_rethrow(unit, directive->at);
  for (const OnceOnly *once = preprocessor->once_only; once; once = once->next)
    if (once->text == file.text) return;

  if (preprocessor->include_depth == MAX_INCLUDE_DEPTH) {
    camtex_unit_fail(unit, directive->at, "Includes are nested more than %d deep. Does \"%s\" include itself?",
                     MAX_INCLUDE_DEPTH, name);
  }
  preprocessor->included_bytes += strlen(file.text);
  if (preprocessor->included_bytes > (size_t)MAX_INCLUDED_MEBIBYTES << 20)
    camtex_unit_fail(unit, directive->at, "The includes come to more than the limit of %d MiB.",
                     MAX_INCLUDED_MEBIBYTES);

  preprocessor->outer_blame[preprocessor->include_depth++] = unit->blame;
  if (!location_is_built_in(directive->at)) unit->blame = directive->at;
  prepend_source(preprocessor, &file, &preprocessor->expander.input);
}

static void end_include(Preprocessor *preprocessor) {
  check_conditionals_are_closed(preprocessor);
  preprocessor->unit->blame = preprocessor->outer_blame[--preprocessor->include_depth];
}

// The other pragmas are the business of shader/pragmas.h.
static void read_pragma(Preprocessor *preprocessor, const Directive *directive) {
  const char *text = directive->at->source->text;
  if (!directive->operands || !token_is(directive->operands, "once")) return;
  if (preprocessor->once_only && preprocessor->once_only->text == text) return;
  OnceOnly *once = UNIT_NEW(preprocessor->unit, OnceOnly, 1);
  *once = (OnceOnly){.text = text, .next = preprocessor->once_only};
  preprocessor->once_only = once;
}

// ---- Directives

static void run_directive(Preprocessor *preprocessor, const Directive *directive) {
  Unit *unit = preprocessor->unit;
  const Token *word = directive->word;
  if (token_is(word, "if") || token_is(word, "ifdef") || token_is(word, "ifndef")) {
    open_conditional(preprocessor, directive);
  } else if (token_is(word, "elif") || token_is(word, "else") || token_is(word, "endif")) {
    continue_conditional(preprocessor, directive);
  } else if (preprocessor->skipping) {
    for (const Token *token = directive->operands; token; token = token->next) note_skipped(unit, token);
  } else if (token_is(word, "define")) {
    camtex_macros_define(unit, macro_name(preprocessor, directive));
  } else if (token_is(word, "undef")) {
    macro_name(preprocessor, directive)->spelling->macro = NULL;
  } else if (token_is(word, "include")) {
    include(preprocessor, directive);
  } else if (token_is(word, "pragma")) {
    read_pragma(preprocessor, directive);
  } else if (token_is(word, "error")) {
    camtex_unit_fail(unit, directive->at, "#error %s", camtex_tokens_text(unit, directive->operands));
  } else if (preprocessor->dialect && token_is(word, "version")) {
    camtex_unit_fail(unit, directive->at, "Remove the #version line: camtex writes it, to suit WebGL2 or WebGL1.");
  } else {
    bool is_ignored = token_is(word, "warning") || token_is(word, "line") || word->type == NUMBER_TOKEN ||
                      (preprocessor->dialect && token_is(word, "extension"));
    if (!is_ignored) camtex_unit_fail(unit, directive->at, "There is no directive #%s.", word->spelling->text);
  }
}

// Takes the rest of the line out of the input. Returns NULL if there is none.
static Token *take_line(Token **input) {
  Token *line = *input, **link = &line;
  while (*link && !(*link)->starts_line && (*link)->type != END_TOKEN) link = &(*link)->next;
  *input = *link;
  *link = NULL;
  return line;
}

static bool intercept(Expander *expander, Token *token) {
  Preprocessor *preprocessor = (Preprocessor *)expander;
  if (token->type == END_TOKEN) {
    if (preprocessor->include_depth > 0) end_include(preprocessor);
    return true;
  }
  if (token->starts_line && token_is(token, "#")) {
    const Token *word = take_line(&expander->input);
    if (word) run_directive(preprocessor, &(Directive){.at = token->at, .word = word, .operands = word->next});
    return true;
  }
  if (preprocessor->skipping) note_skipped(preprocessor->unit, token);
  return preprocessor->skipping;
}

Preprocessor *camtex_preprocessor_create(Unit *unit, const SourceFiles *files, bool dialect) {
  Preprocessor *preprocessor = UNIT_NEW(unit, Preprocessor, 1);
  preprocessor->expander = (Expander){.unit = unit, .intercept = intercept};
  preprocessor->unit = unit;
  preprocessor->files = files;
  preprocessor->dialect = dialect;
  camtex_macros_define_standard(unit);
  return preprocessor;
}

void camtex_preprocessor_define(Preprocessor *preprocessor, const char *name, const char *body) {
  const char *text = camtex_unit_format(preprocessor->unit, "#define %s %s", name, body);
  camtex_preprocess(preprocessor, &(Source){.file = "macros", .text = text, .built_in = true}, 1);
}

Token *camtex_preprocess(Preprocessor *preprocessor, const Source *sources, int count) {
  Token *tokens = NULL, *end = prepend_source(preprocessor, &sources[count - 1], &tokens);
  for (int i = count - 2; i >= 0; i--) prepend_source(preprocessor, &sources[i], &tokens);

  tokens = camtex_macros_expand(&preprocessor->expander, tokens);
  check_conditionals_are_closed(preprocessor);

  Token **link = &tokens;
  while (*link) link = &(*link)->next;
  *link = end;
  return tokens;
}
