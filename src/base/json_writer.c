// Writes the commas, keys and values of JSON, and numbers that read back exactly.
#include "base/json_writer.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void add_comma_if_due(Text *json) {
  if (json->length == 0) return;
  char last = json->data[json->length - 1];
  if (last != '[' && last != '{') camtex_text_add_string(json, ",");
}

static void begin_value(Text *json, const char *key) {
  add_comma_if_due(json);
  if (!key) return;
  camtex_text_add_quoted(json, key);
  camtex_text_add_string(json, ":");
}

static void write_literal(Text *json, const char *key, const char *literal) {
  begin_value(json, key);
  camtex_text_add_string(json, literal);
}

void camtex_json_begin_object(Text *json, const char *key) { write_literal(json, key, "{"); }
void camtex_json_end_object(Text *json) { camtex_text_add_string(json, "}"); }
void camtex_json_begin_array(Text *json, const char *key) { write_literal(json, key, "["); }
void camtex_json_end_array(Text *json) { camtex_text_add_string(json, "]"); }

void camtex_json_write_null(Text *json, const char *key) { write_literal(json, key, "null"); }
void camtex_json_write_bool(Text *json, const char *key, bool value) {
  write_literal(json, key, value ? "true" : "false");
}

void camtex_json_write_int(Text *json, const char *key, int value) {
  begin_value(json, key);
  camtex_text_add(json, "%d", value);
}

void camtex_json_write_string(Text *json, const char *key, const char *value) {
  if (!value) {
    camtex_json_write_null(json, key);
    return;
  }
  begin_value(json, key);
  camtex_text_add_quoted(json, value);
}

// Writes the fewest digits from `min_digits` to `max_digits` that read back as the same double, or else the most.
static void write_number(Text *json, const char *key, double value, int min_digits, int max_digits) {
  if (!isfinite(value)) {
    camtex_json_write_null(json, key);
    return;
  }
  if (value == 0) value = 0; // -0 would surprise a reader, and fail a deep comparison with 0

  char digits[32];
  for (int precision = min_digits; precision <= max_digits; precision++) {
    snprintf(digits, sizeof digits, "%.*g", precision, value);
    if (precision < max_digits && strtod(digits, NULL) == value) break;
  }
  write_literal(json, key, digits);
}

void camtex_json_write_float(Text *json, const char *key, float value) {
  write_number(json, key, value, FLT_DECIMAL_DIG, FLT_DECIMAL_DIG);
}

void camtex_json_write_double(Text *json, const char *key, double value) {
  write_number(json, key, value, DBL_DIG, DBL_DECIMAL_DIG);
}

void camtex_json_write_floats(Text *json, const char *key, const float *values, int count) {
  camtex_json_begin_array(json, key);
  for (int i = 0; i < count; i++) camtex_json_write_float(json, NULL, values[i]);
  camtex_json_end_array(json);
}

void camtex_json_write_doubles(Text *json, const char *key, const double *values, int count) {
  camtex_json_begin_array(json, key);
  for (int i = 0; i < count; i++) camtex_json_write_double(json, NULL, values[i]);
  camtex_json_end_array(json);
}

void camtex_json_write_items(Text *json, const Text *items) {
  assert(json != items);
  if (items->length == 0) return;
  add_comma_if_due(json);
  camtex_text_append(json, items->data, items->length);
}

bool camtex_json_has_string(const Text *json, const char *string) {
  enum { MAX_ESCAPE_BYTES = 6 }; // \u001f
  char quoted[MAX_ESCAPE_BYTES * MAX_SOUGHT_BYTES + sizeof "\"\""] = "";
  camtex_text_add_quoted(&TEXT_IN(quoted), string);
  return strstr(camtex_text_string(json), quoted) != NULL;
}
