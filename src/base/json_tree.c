// Parses JSON with cJSON, after a survey of the text that allocates nothing.
//
// cJSON may be the host program's copy, with the host's allocation hooks and compile options, so camtex can neither
// watch its allocations nor set its nesting limit. It also returns the same NULL for bad syntax and for lack of memory.
// The survey fills these gaps. It walks the grammar that cJSON accepts, which is a little looser than the standard,
// adds up the size of the tree and checks the depth. If cJSON then fails, memory has run out.
#include "base/json_tree.h"

#include "base/text.h"
#include "base/unicode.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

static_assert(CJSON_NESTING_LIMIT >= JSON_TREE_MAX_DEPTH, "cJSON must accept every depth that the survey does");

// Older versions of cJSON refuse a number with more characters than this.
enum { LONGEST_PORTABLE_NUMBER = 63 };

typedef struct Survey {
  const char *at, *end;
  size_t bytes_left; // of those that the tree may take
  bool too_large;
  bool has_long_number;
} Survey;

static bool spend(Survey *survey, size_t bytes) {
  if (bytes > survey->bytes_left) {
    survey->too_large = true;
    return false;
  }
  survey->bytes_left -= bytes;
  return true;
}

// To cJSON, every control character is white space.
static void skip_space(Survey *survey) {
  while (survey->at < survey->end && (unsigned char)*survey->at <= ' ') survey->at++;
}

// Moves past `token` if it comes next.
static bool accept(Survey *survey, const char *token) {
  size_t length = strlen(token);
  if (*survey->at != *token || strncmp(survey->at, token, length) != 0) return false;
  survey->at += length;
  return true;
}

static const char *skip_digits(const char *at) {
  while (isdigit((unsigned char)*at)) at++;
  return at;
}

// cJSON reads numbers with strtod, so it also takes such forms as 007, 1. and -.5.
static bool survey_number(Survey *survey) {
  const char *at = survey->at;
  if (*at == '-') at++;
  bool has_digit = isdigit((unsigned char)at[0]) || (at[0] == '.' && isdigit((unsigned char)at[1]));
  if (!has_digit) return false;

  at = skip_digits(at);
  if (*at == '.') at = skip_digits(at + 1);
  if (*at == 'e' || *at == 'E') {
    const char *exponent = at[1] == '+' || at[1] == '-' ? at + 2 : at + 1;
    if (isdigit((unsigned char)*exponent)) at = skip_digits(exponent);
  }

  if (at - survey->at > LONGEST_PORTABLE_NUMBER) survey->has_long_number = true;
  survey->at = at;
  return true;
}

// The length of the escape sequence at `at`, or 0 if cJSON refuses it. It refuses half of a surrogate pair, but lets
// a \u pass whose four characters are not hexadecimal.
static int escape_length(const char *at, const char *closing_quote) {
  if (at[1] != 'u') return char_is_among(at[1], "\"\\/bfnrt") ? 2 : 0;
  if (closing_quote - at < UNICODE_ESCAPE_LENGTH) return 0;

  int unit = camtex_unicode_read_escape(at);
  if (unicode_is_low_surrogate(unit)) return 0;
  if (!unicode_is_high_surrogate(unit)) return UNICODE_ESCAPE_LENGTH;

  int next_unit = camtex_unicode_read_escape(at + UNICODE_ESCAPE_LENGTH);
  return unicode_is_low_surrogate(next_unit) ? 2 * UNICODE_ESCAPE_LENGTH : 0;
}

static bool survey_string(Survey *survey) {
  if (survey->at == survey->end || *survey->at++ != '"') return false;

  const char *closing_quote = survey->at;
  while (closing_quote < survey->end && *closing_quote != '"') closing_quote += *closing_quote == '\\' ? 2 : 1;
  if (closing_quote >= survey->end || !spend(survey, closing_quote - survey->at + 1)) return false;

  while (survey->at < closing_quote) {
    int length = *survey->at == '\\' ? escape_length(survey->at, closing_quote) : 1;
    if (length == 0) return false;
    survey->at += length;
  }
  survey->at = closing_quote + 1;
  return true;
}

static bool survey_key(Survey *survey) {
  skip_space(survey);
  if (!survey_string(survey)) return false;
  skip_space(survey);
  return accept(survey, ":");
}

static bool survey_value(Survey *survey, int depth);

static bool survey_array_or_object(Survey *survey, int depth) {
  if (depth == JSON_TREE_MAX_DEPTH) return false;
  bool is_object = *survey->at++ == '{';
  const char *closer = is_object ? "}" : "]";

  skip_space(survey);
  if (accept(survey, closer)) return true;
  do {
    if (is_object && !survey_key(survey)) return false;
    if (!survey_value(survey, depth + 1)) return false;
    skip_space(survey);
  } while (accept(survey, ","));
  return accept(survey, closer);
}

static bool survey_value(Survey *survey, int depth) {
  if (!spend(survey, sizeof(cJSON))) return false;
  skip_space(survey);

  char first = *survey->at;
  if (first == '"') return survey_string(survey);
  if (first == '[' || first == '{') return survey_array_or_object(survey, depth);
  if (first == '-' || isdigit((unsigned char)first)) return survey_number(survey);
  return accept(survey, "true") || accept(survey, "false") || accept(survey, "null");
}

static void delete_tree(void *root) { cJSON_Delete(root); }

JsonTree camtex_json_tree_parse(Pool *pool, const char *text, size_t length, size_t max_bytes) {
  assert(text[length] == '\0');
  Survey survey = {.at = text, .end = text + length, .bytes_left = max_bytes};
  if (!survey_value(&survey, 0)) return (JsonTree){.stop = survey.at - text, .too_large = survey.too_large};

  const char *stop = text;
  cJSON *root = cJSON_ParseWithLengthOpts(text, length + 1, &stop, false);
  if (!root) {
    // The survey found no fault, so memory has run out, unless an older cJSON has stopped at a long number.
    bool refused_number = survey.has_long_number && strchr("0123456789.eE+-", *stop);
    return (JsonTree){.stop = stop - text, .out_of_memory = !refused_number};
  }

  if (!camtex_pool_adopt(pool, root, delete_tree)) return (JsonTree){.out_of_memory = true};
  return (JsonTree){.root = root, .stop = stop - text};
}
