// A call is replaced by putting the macro's body in front of the input, where it is scanned again. A marker follows the
// body, and until that has been read the macro is active: its name, wherever it turns up, is marked never to expand.
#include "shader/front/macros.h"

typedef enum MacroKind { OBJECT_MACRO, FUNCTION_MACRO, LINE_MACRO, FILE_MACRO } MacroKind;

typedef struct Macro {
  MacroKind kind;
  const Token *body;
  Name **parameters;
  int parameter_count;
  bool variadic; // its last parameter takes all the remaining arguments
  bool active;
} Macro;

typedef struct TokenList {
  Token *first, *last;
} TokenList;

typedef struct Argument {
  TokenList written;
  const Token *expanded;
  bool is_expanded;
} Argument;

typedef struct Call {
  const Macro *macro;
  const Token *name;
  Argument *arguments; // one for each parameter
} Call;

static bool is(const Token *token, const char *spelling) { return token && token_is(token, spelling); }

static void append(TokenList *list, Token *token) {
  token->next = NULL;
  if (list->last) list->last->next = token;
  else list->first = token;
  list->last = token;
}

const char *camtex_tokens_text(Unit *unit, const Token *tokens) {
  Buffer text = {0};
  for (const Token *token = tokens; token; token = token->next)
    camtex_buffer_add(unit, &text, "%s%s", token != tokens && token->follows_space ? " " : "", token->spelling->text);
  return buffer_text(&text);
}

// ---- Definitions

static Macro *new_macro(Unit *unit, Name *name, MacroKind kind) {
  name->macro = UNIT_NEW(unit, Macro, 1);
  name->macro->kind = kind;
  return name->macro;
}

void camtex_macros_define_standard(Unit *unit) {
  new_macro(unit, camtex_unit_name_of(unit, "__LINE__"), LINE_MACRO);
  new_macro(unit, camtex_unit_name_of(unit, "__FILE__"), FILE_MACRO);
}

// parameters = "(" [name {"," name} ["," "..."] | "..."] ")"
//
// Returns the closing parenthesis.
static const Token *read_parameters(Unit *unit, Macro *macro, const Token *open) {
  Name *names[MAX_MACRO_PARAMETERS] = {0};
  const Token *token = open->next;
  for (bool more = !is(token, ")"); more;) {
    macro->variadic = is(token, "...");
    if (!token || (token->type != NAME_TOKEN && !macro->variadic))
      camtex_unit_fail(unit, (token ? token : open)->at, "Expected the name of a macro's parameter.");
    if (macro->parameter_count == MAX_MACRO_PARAMETERS)
      camtex_unit_fail(unit, token->at, "A macro can have at most %d parameters.", MAX_MACRO_PARAMETERS);
    names[macro->parameter_count++] = macro->variadic ? camtex_unit_name_of(unit, "__VA_ARGS__") : token->spelling;

    token = token->next;
    more = !macro->variadic && is(token, ",");
    if (more) token = token->next;
  }
  if (!is(token, ")")) camtex_unit_fail(unit, (token ? token : open)->at, "Expected \")\" after a macro's parameters.");

  macro->parameters = UNIT_NEW(unit, Name *, macro->parameter_count);
  for (int i = 0; i < macro->parameter_count; i++) macro->parameters[i] = names[i];
  return token;
}

void camtex_macros_define(Unit *unit, Token *name) {
  bool has_parameters = is(name->next, "(") && !name->next->follows_space;
  Macro *macro = new_macro(unit, name->spelling, has_parameters ? FUNCTION_MACRO : OBJECT_MACRO);
  macro->body = (has_parameters ? read_parameters(unit, macro, name->next) : name)->next;
}

// ---- Reading

// A marker is an END_TOKEN that is spelled as its macro.
static bool is_marker(const Token *token) { return token->type == END_TOKEN && token->spelling->macro; }

// The next token of code, not expanded, or NULL.
static Token *read_token(Expander *expander) {
  while (expander->input) {
    Token *token = expander->input;
    Macro *macro = token->spelling->macro;
    expander->input = token->next;
    if (is_marker(token)) {
      macro->active = false;
    } else if (!expander->intercept(expander, token)) {
      token->never_expands |= macro && macro->active;
      return token;
    }
  }
  return NULL;
}

static bool accept_open_parenthesis(Expander *expander) {
  Token *token = read_token(expander);
  if (is(token, "(")) return true;
  if (token) expander->input = token; // it is still linked to the rest
  return false;
}

// Reads from after the opening parenthesis to the closing one.
static Argument *read_arguments(Expander *expander, const Macro *macro, const Token *name) {
  Unit *unit = expander->unit;
  int wanted = macro->parameter_count, commas = 0, depth = 0;
  bool empty = true;
  Argument *arguments = UNIT_NEW(unit, Argument, wanted);
  for (;; empty = false) {
    Token *token = read_token(expander);
    if (!token) camtex_unit_fail(unit, name->at, "This call of the macro %s is never closed.", name->spelling->text);
    depth += token_is(token, "(") - token_is(token, ")");
    if (depth < 0) break;

    bool takes_the_rest = macro->variadic && commas == wanted - 1;
    if (depth == 0 && token_is(token, ",") && !takes_the_rest) commas++;
    else if (commas < wanted) append(&arguments[commas].written, token);
  }

  int given = empty && wanted != 1 ? 0 : commas + 1, fewest = wanted - macro->variadic;
  if (given > wanted || commas + 1 < fewest) {
    camtex_unit_fail(unit, name->at, "The macro %s takes %s%d argument%s, not %d.", name->spelling->text,
                     macro->variadic ? "at least " : "", fewest, fewest == 1 ? "" : "s", given);
  }
  return arguments;
}

// ---- Substitution

static void grow(Expander *expander, const Call *call, size_t amount) {
  expander->growth += amount;
  if (expander->growth > MAX_MACRO_GROWTH)
    camtex_unit_fail(expander->unit, call->name->at, "Macros expand to more than the limit of %d tokens.",
                     MAX_MACRO_GROWTH);
}

static Token *copy_token(Expander *expander, const Call *call, const Token *token) {
  grow(expander, call, 1);
  Token *copy = UNIT_NEW(expander->unit, Token, 1);
  *copy = *token;
  copy->next = NULL;
  return copy;
}

static TokenList copy_list(Expander *expander, const Call *call, const Token *tokens) {
  TokenList copy = {0};
  for (; tokens; tokens = tokens->next) append(&copy, copy_token(expander, call, tokens));
  return copy;
}

static void respell(Unit *unit, Token *token, TokenType type, const char *text) {
  token->type = type;
  token->spelling = camtex_unit_name_of(unit, text);
  token->never_expands = false;
}

static void make_string(Unit *unit, Token *token, const char *text) {
  Buffer string = {0};
  camtex_buffer_append(unit, &string, "\"", 1);
  for (const char *c = text; *c; c++) {
    if (*c == '"' || *c == '\\') camtex_buffer_append(unit, &string, "\\", 1);
    camtex_buffer_append(unit, &string, c, 1);
  }
  camtex_buffer_append(unit, &string, "\"", 1);
  respell(unit, token, STRING_TOKEN, string.data);
}

// Makes `left` the token that both spell together. Returns false if there is none, and then they stay two.
static bool paste(Expander *expander, const Call *call, Token *left, const Token *right) {
  if (token_is(left, "/") && !token_is(right, "=")) return false; // it could open a comment
  Unit *unit = expander->unit;
  Source joined = {.text = camtex_unit_format(unit, "%s%s", left->spelling->text, right->spelling->text)};
  grow(expander, call, strlen(joined.text));

  const Token *token = camtex_lex(unit, &joined);
  if (strcmp(token->spelling->text, joined.text) != 0) return false;
  respell(unit, left, token->type, joined.text);
  return true;
}

// The argument that a token of the body stands for, or NULL.
static Argument *argument_for(const Call *call, const Token *token) {
  for (int i = 0; i < call->macro->parameter_count; i++)
    if (call->macro->parameters[i] == token->spelling) return &call->arguments[i];
  return NULL;
}

static const Token *expanded_argument(Expander *expander, const Call *call, Argument *argument) {
  if (!argument->is_expanded) {
    camtex_unit_enter(expander->unit, call->name->at);
    argument->expanded = camtex_macros_expand(expander, copy_list(expander, call, argument->written.first).first);
    argument->is_expanded = true;
    unit_leave(expander->unit);
  }
  return argument->expanded;
}

// What one item of the body becomes: a parameter, # with a parameter, or any other token. Moves `body` past the item.
static TokenList substitute_item(Expander *expander, const Call *call, const Token **body, bool after_paste) {
  const Token *item = *body;
  *body = item->next;
  Argument *argument = argument_for(call, item);
  if (argument) {
    grow(expander, call, 1); // even an empty one takes time
    bool as_written = after_paste || is(item->next, "##");
    return copy_list(expander, call,
                     as_written ? argument->written.first : expanded_argument(expander, call, argument));
  }

  Token *token = copy_token(expander, call, item);
  token->at = call->name->at;
  const Argument *quoted = token_is(item, "#") && item->next ? argument_for(call, item->next) : NULL;
  if (quoted) {
    for (const Token *part = quoted->written.first; part; part = part->next)
      grow(expander, call, strlen(part->spelling->text));
    make_string(expander->unit, token, camtex_tokens_text(expander->unit, quoted->written.first));
    *body = item->next->next;
  }
  return (TokenList){token, token};
}

static TokenList substitute(Expander *expander, const Call *call) {
  TokenList result = {0};
  Token *left = NULL; // what a ## would paste to. An empty argument leaves nothing
  for (const Token *body = call->macro->body; body;) {
    bool pastes = token_is(body, "##") && body->next;
    if (pastes) body = body->next;
    else left = NULL;

    bool follows_space = (body == call->macro->body ? call->name : body)->follows_space;
    Token *token = substitute_item(expander, call, &body, pastes).first;
    if (!token) continue;
    token->follows_space = follows_space && !pastes;
    if (left && paste(expander, call, left, token)) token = token->next;
    for (Token *next; token; token = next) {
      next = token->next;
      append(&result, token);
    }
    left = result.last;
  }
  return result;
}

// ---- Expansion

// If the name starts a call, replaces that in the input and returns true. __LINE__ and __FILE__ change in place.
static bool expand_call(Expander *expander, Token *name) {
  Unit *unit = expander->unit;
  Macro *macro = name->spelling->macro;
  if (!macro || name->never_expands) return false;

  Call call = {.macro = macro, .name = name};
  switch (macro->kind) {
  case LINE_MACRO: respell(unit, name, NUMBER_TOKEN, camtex_unit_format(unit, "%d", name->at->line)); return false;
  case FILE_MACRO: make_string(unit, name, name->at->source->file); return false;
  case FUNCTION_MACRO:
    if (!accept_open_parenthesis(expander)) return false;
    call.arguments = read_arguments(expander, macro, name);
    break;
  case OBJECT_MACRO: break;
  }

  TokenList body = substitute(expander, &call);
  macro = name->spelling->macro; // a directive among the arguments may have changed it
  if (macro) {
    macro->active = true;
    name->type = END_TOKEN; // the name serves as the marker
    append(&body, name);
  }
  if (body.last) {
    body.last->next = expander->input;
    expander->input = body.first;
  }
  return true;
}

bool camtex_macros_test(Unit *unit, const Token *name) {
  if (name->spelling->untestable && !name->spelling->macro)
    camtex_unit_fail(unit, name->at, "%s cannot be tested: %s.", name->spelling->text, name->spelling->untestable);
  return name->spelling->macro != NULL;
}

// defined = "defined" (name | "(" name ")")
//
// The operator's token becomes the answer.
static void read_defined(Expander *expander, Token *defined) {
  bool parenthesized = accept_open_parenthesis(expander);
  const Token *name = read_token(expander);
  if (!name || name->type != NAME_TOKEN || (parenthesized && !is(read_token(expander), ")")))
    camtex_unit_fail(expander->unit, defined->at, "\"defined\" takes one name, as in defined(NAME).");
  respell(expander->unit, defined, NUMBER_TOKEN, camtex_macros_test(expander->unit, name) ? "1" : "0");
}

Token *camtex_macros_expand(Expander *expander, Token *tokens) {
  Token *outer_input = expander->input;
  expander->input = tokens;
  TokenList output = {0};
  for (Token *token = read_token(expander); token; token = read_token(expander)) {
    if (expander->in_condition && token_is(token, "defined")) read_defined(expander, token);
    else if (expander->in_condition) camtex_macros_test(expander->unit, token);
    if (!expand_call(expander, token)) append(&output, token);
  }
  expander->input = outer_input;
  return output.first;
}
