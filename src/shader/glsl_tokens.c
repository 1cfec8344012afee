// The translator's tokens, edits and table of names.
#include "base/text.h"
#include "shader/glsl_parser.h"

#include <math.h>
#include <string.h>

enum { MAX_SYMBOLS = 4096 };

static bool is_digit(int c) { return c >= '0' && c <= '9'; }
static bool is_letter(int c) { return c == '_' || ((c | 32) >= 'a' && (c | 32) <= 'z'); }

Span glsl_span(const char *text) { return (Span){text, text + strlen(text)}; }

static bool same(Span a, Span b) {
  return a.end - a.start == b.end - b.start && !memcmp(a.start, b.start, a.end - a.start);
}

bool glsl_among(Span span, const char *words) {
  for (const char *end = words; *end; words = end + 1) {
    for (end = words; *end > ' ';) end++;
    if (same(span, (Span){words, end})) return true;
  }
  return false;
}

void glsl_fail(Parser *p, Span about, const char *format, const char *detail) {
  p->kind = TOKEN_END;
  p->token.start = p->token.end;
  if (p->failed) return;
  p->failed = true;
  char name[64];
  text_append(&TEXT_IN(name), about.start, about.end - about.start);
  fail(p->error, CAMTEX_SHADER, format, name, detail);
  p->error->line = p->error->column = 1;
  for (const char *c = p->text; c && c < about.start; c++) {
    p->error->line += *c == '\n';
    p->error->column = *c == '\n' ? 1 : p->error->column + 1;
  }
}

static void run_out(Parser *p) {
  glsl_fail(p, glsl_span(""), "", NULL);
  fail_memory(p->error);
}

void *glsl_alloc(Parser *p, Pool *pool, int count, int size) {
  void *block = pool_alloc(pool, count, size);
  if (!block) run_out(p);
  return block;
}

void glsl_clean(Parser *p, const char *source) {
  char *out = p->text;
  int comment = 0; // '/' or '*' inside one
  int joined = 0;  // line ends that were taken out, to be put back after the whole line
  Span opened = {out, out};
  for (const char *c = source; *c; c++) {
    if (*c == '\r' && c[1] == '\n') continue;
    if (*c == '\n' || *c == '\r') {
      if (comment == '/') comment = 0;
      if (out > p->text && out[-1] == '\\') {
        out--;
        joined++;
        continue;
      }
      for (; joined; joined--) *out++ = '\n';
      *out++ = '\n';
    } else if (comment ? comment == '*' && *c == '*' && c[1] == '/' : *c == '/' && (c[1] == '/' || c[1] == '*')) {
      opened = (Span){out, out};
      c++;
      comment = comment ? 0 : *c;
      *out++ = ' ';
      *out++ = ' ';
    } else {
      *out++ = comment ? ' ' : *c;
    }
  }
  if (comment == '*') glsl_fail(p, opened, "This comment is never closed.", NULL);
}

void glsl_next(Parser *p) {
  const char *last_end = p->token.end;
  for (;;) {
    const char *c = p->token.end;
    while (*c == ' ' || (*c >= '\t' && *c <= '\f' && !(*c == '\n' && p->in_directive))) c++;
    p->token = (Span){c, c};
    p->kind = p->failed || *c == '\n' ? TOKEN_END : (unsigned char)*c;
    if (p->kind != '#' || p->in_directive) break;
    p->token.end++;
    glsl_directive(p);
  }
  p->last_end = last_end;
  if (!p->kind) return;

  const char *c = p->token.start;
  if (is_digit(c[*c == '.'])) {
    p->kind = TOKEN_NUMBER;
    while (is_digit(*c) || is_letter(*c) || *c == '.' || ((*c == '-' || *c == '+') && (c[-1] | 32) == 'e')) c++;
  } else if (is_letter(*c)) {
    p->kind = TOKEN_NAME;
    while (is_digit(*c) || is_letter(*c)) c++;
  } else if (strchr("+-<>&|^*/%=!", *c++)) {
    if (*c == p->kind && strchr("+-<>&|^", *c)) c++;
    if (*c == '=') c++;
  } else if (!strchr("()[]{}.,;:?~#", p->kind)) {
    while ((*c & 0xc0) == 0x80) c++; // the rest of a UTF-8 character
    glsl_fail(p, (Span){p->token.start, c}, "GLSL allows the character %q only in comments.", NULL);
    return;
  }
  p->token.end = c;
  if (p->text && glsl_among(p->token, p->entry)) p->has_entry = true;
}

bool glsl_accept(Parser *p, const char *words) {
  bool found = glsl_among(p->token, words);
  if (found) glsl_next(p);
  return found;
}

int glsl_peek(const Parser *p) {
  const char *c = p->token.end;
  while (*c && *c <= ' ' && !(*c == '\n' && p->in_directive)) c++;
  return is_letter(*c) ? TOKEN_NAME : *c;
}

void glsl_blank(Parser *p, const char *start, const char *end) {
  for (; p->text && start < end; start++) {
    if (*start != '\n') p->text[start - p->text] = ' ';
    p->insertions[start - p->text].openings = NULL;
    p->insertions[start - p->text + 1].closings = 0;
  }
}

void glsl_insert(Parser *p, const char *before, Span text, char last) {
  struct Opening *opening = p->text ? glsl_alloc(p, &p->scratch, 1, sizeof *opening) : NULL;
  if (!opening) return;
  Insertion *insertion = &p->insertions[before - p->text];
  *opening = (struct Opening){text, last, insertion->openings};
  insertion->openings = opening;
}

void glsl_wrap(Parser *p, Span what, Span function) {
  if (!p->text || what.start >= what.end) return;
  glsl_insert(p, what.start, function, '(');
  p->insertions[what.end - p->text].closings++;
}

Symbol *glsl_find(Parser *p, Span name, bool field) {
  for (int i = p->symbol_count; i--;) {
    Symbol *symbol = &p->symbols[i];
    if ((symbol->kind == FIELD) == field && same(symbol->value.span, name)) return symbol;
  }
  return NULL;
}

void glsl_declare(Parser *p, Symbol symbol) {
  Symbol *old = glsl_find(p, symbol.value.span, symbol.kind == FIELD);
  if (old && !p->text) return; // the first word on a built-in name stands
  if (old && (old - p->symbols >= p->scope_start || symbol.kind == FIELD || symbol.kind == MACRO)) {
    // An overload, another struct's field or the other side of an #if: keep what they agree on.
    if (old->value.type != symbol.value.type) symbol.value.type = TYPE_UNKNOWN;
    if (old->value.parameters != symbol.value.parameters) symbol.value.parameters = 0;
    if (old->value.number != symbol.value.number) symbol.value.number = NAN;
  }
  if (p->symbol_count == MAX_SYMBOLS) {
    glsl_fail(p, symbol.value.span, "%s is one name too many: the limit is 4096 at a time.", NULL);
  } else if (RESERVE(p->symbols, p->symbol_count + 1)) {
    p->symbols[p->symbol_count++] = symbol;
  } else {
    run_out(p);
  }
}
