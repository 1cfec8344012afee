// Declares and finds names. There are few enough of them for a linear search.
#include "shader/symbols.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum { MAX_SYMBOLS = 4096 };

static const Symbol *find(const Parser *parser, Span name, bool is_field) {
  for (int i = parser->symbol_count - 1; i >= 0; i--) {
    const Symbol *symbol = &parser->symbols[i];
    if ((symbol->kind == SYMBOL_FIELD) == is_field && camtex_span_equals(symbol->name, name)) return symbol;
  }
  return NULL;
}

const Symbol *camtex_glsl_find_symbol(const Parser *parser, Span name) { return find(parser, name, false); }

const Symbol *camtex_glsl_find_field(const Parser *parser, Span name) { return find(parser, name, true); }

bool camtex_glsl_is_built_in(const Parser *parser, const Symbol *symbol) {
  return symbol && symbol - parser->symbols < parser->built_in_count;
}

// A second declaration that does not shadow the first is an overload, the field of another struct, or the other branch
// of an #if. The translator cannot tell which of the two a later use means, so it keeps only what they agree on.
static void keep_what_agrees(const Value *earlier, Value *value) {
  if (earlier->type != value->type) value->type = TYPE_UNKNOWN;
  if (memcmp(&earlier->signature, &value->signature, sizeof(Signature)) != 0) value->signature = (Signature){0};
  if (earlier->constant != value->constant) value->constant = NAN;
}

void camtex_glsl_declare(Parser *parser, Symbol symbol) {
  const Symbol *earlier = find(parser, symbol.name, symbol.kind == SYMBOL_FIELD);
  if (earlier) {
    if (!glsl_in_user_source(parser)) return; // the first declaration of a built-in name is the one that counts
    bool has_scope = symbol.kind != SYMBOL_FIELD && symbol.kind != SYMBOL_MACRO;
    bool shadows = has_scope && earlier - parser->symbols < parser->scope_start;
    if (!shadows) keep_what_agrees(&earlier->value, &symbol.value);
  }

  if (parser->symbol_count == MAX_SYMBOLS) {
    camtex_glsl_fail(parser, symbol.name.start, "%s is one name too many: the limit is %d at a time.",
                     camtex_span_text(symbol.name).text, MAX_SYMBOLS);
  } else if (!RESERVE(parser->symbols, parser->symbol_count + 1)) {
    camtex_glsl_fail_memory(parser);
  } else {
    parser->symbols[parser->symbol_count++] = symbol;
  }
}

void camtex_glsl_forget_variables(Parser *parser, int symbol_count) {
  assert(symbol_count <= parser->symbol_count);
  int kept = symbol_count;
  for (int i = symbol_count; i < parser->symbol_count; i++)
    if (parser->symbols[i].kind != SYMBOL_VARIABLE) parser->symbols[kept++] = parser->symbols[i];
  parser->symbol_count = kept;
}
