#include "base/json_writer.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void add_comma_if_due(Text *json) {
  if (json->length == 0) return;
  char last = json->data[json->length - 1];
  if (last != '[' && last != '{') text_add_string(json, ",");
}

static void begin_value(Text *json, const char *key) {
  add_comma_if_due(json);
  if (!key) return;
  text_add_quoted(json, key);
  text_add_string(json, ":");
}

static void write_literal(Text *json, const char *key, const char *literal) {
  begin_value(json, key);
  text_add_string(json, literal);
}

void json_begin_object(Text *json, const char *key) { write_literal(json, key, "{"); }
void json_end_object(Text *json) { text_add_string(json, "}"); }
void json_begin_array(Text *json, const char *key) { write_literal(json, key, "["); }
void json_end_array(Text *json) { text_add_string(json, "]"); }

void json_write_null(Text *json, const char *key) { write_literal(json, key, "null"); }
void json_write_bool(Text *json, const char *key, bool value) { write_literal(json, key, value ? "true" : "false"); }

void json_write_int(Text *json, const char *key, int value) {
  begin_value(json, key);
  text_add(json, "%d", value);
}

void json_write_string(Text *json, const char *key, const char *value) {
  if (!value) {
    json_write_null(json, key);
    return;
  }
  begin_value(json, key);
  text_add_quoted(json, value);
}

// Writes the fewest digits from `min_digits` to `max_digits` that read back as the same double, or else the most.
static void write_number(Text *json, const char *key, double value, int min_digits, int max_digits) {
  if (!isfinite(value)) {
    json_write_null(json, key);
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

void json_write_float(Text *json, const char *key, float value) {
  write_number(json, key, value, FLT_DECIMAL_DIG, FLT_DECIMAL_DIG);
}

void json_write_double(Text *json, const char *key, double value) {
  write_number(json, key, value, DBL_DIG, DBL_DECIMAL_DIG);
}

void json_write_floats(Text *json, const char *key, const float *values, int count) {
  json_begin_array(json, key);
  for (int i = 0; i < count; i++) json_write_float(json, NULL, values[i]);
  json_end_array(json);
}

void json_write_doubles(Text *json, const char *key, const double *values, int count) {
  json_begin_array(json, key);
  for (int i = 0; i < count; i++) json_write_double(json, NULL, values[i]);
  json_end_array(json);
}

void json_write_items(Text *json, const Text *items) {
  assert(json != items);
  if (items->length == 0) return;
  add_comma_if_due(json);
  text_append(json, items->data, items->length);
}
