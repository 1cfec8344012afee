#include "shader/front/cursor.h"

#include "base/names.h"
#include "base/text.h"

Token *camtex_advance(Front *front) {
  Token *token = front->token;
  if (token->type == END_TOKEN) return token;
  front->token = token->next;
  front->previous = token;
  return token;
}

bool camtex_at(const Front *front, const char *words) {
  return camtex_text_is_among(front->token->spelling->text, words);
}

bool camtex_accept(Front *front, const char *words) {
  if (!camtex_at(front, words)) return false;
  camtex_advance(front);
  return true;
}

static _Noreturn void fail_expected_at(Front *front, const char *wanted, const Location *at) {
  const Token *token = front->token;
  if (token->type == END_TOKEN) camtex_unit_fail(front->unit, at, "Expected %s, but the code ends.", wanted);
  Quoted found = camtex_names_quote(token->spelling->text);
  if (token->type == STRAY_TOKEN)
    camtex_unit_fail(front->unit, token->at, "Code can have the character %s only in comments.", found.text);
  camtex_unit_fail(front->unit, at, "Expected %s before %s.", wanted, found.text);
}

_Noreturn void camtex_fail_expected(Front *front, const char *wanted) {
  fail_expected_at(front, wanted, front->token->at);
}

void camtex_expect(Front *front, const char *punctuation) {
  if (camtex_accept(front, punctuation)) return;
  // What is missing at the end of a line is looked for there, and not on the next line.
  const Location *at = front->token->at, *before = front->previous ? front->previous->at : at;
  bool ends_line = before->source != at->source || before->line != at->line;
  fail_expected_at(front, camtex_quote(punctuation).text, ends_line ? before : at);
}

Token *camtex_expect_name(Front *front) {
  static const char keywords[] =
      "if else for while do switch case default break continue discard return struct true false";
  if (front->token->type != NAME_TOKEN || camtex_at(front, keywords)) camtex_fail_expected(front, "a name");
  return camtex_advance(front);
}

bool camtex_skip_brackets(Front *front, const char *open, const char *close) {
  if (!camtex_accept(front, open)) return false;
  for (int depth = 1; depth > 0; camtex_advance(front)) {
    if (front->token->type == END_TOKEN) camtex_expect(front, close);
    depth += camtex_at(front, open) - camtex_at(front, close);
  }
  return true;
}
