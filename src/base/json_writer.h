// Writes JSON into a Text, one value at a time. Reports are written this way, and not built as cJSON trees, so that
// they reuse one buffer and floats keep their own precision.
//
// Each function adds the comma that is due. `key` is the member's name inside an object, and NULL inside an array or at
// the top. A Text that holds only items, with no brackets around them, can later be added whole by
// camtex_json_write_items.
#ifndef CAMTEX_BASE_JSON_WRITER_H
#define CAMTEX_BASE_JSON_WRITER_H

#include "base/text.h"

#include <stdbool.h>

void camtex_json_begin_object(Text *json, const char *key);
void camtex_json_end_object(Text *json);
void camtex_json_begin_array(Text *json, const char *key);
void camtex_json_end_array(Text *json);

void camtex_json_write_null(Text *json, const char *key);
void camtex_json_write_bool(Text *json, const char *key, bool value);
void camtex_json_write_int(Text *json, const char *key, int value);

// A NULL `value` is written as null.
void camtex_json_write_string(Text *json, const char *key, const char *value);

// Numbers have enough digits to be read back exactly. JSON has no NaN or infinity, so those are written as null.
void camtex_json_write_float(Text *json, const char *key, float value);
void camtex_json_write_double(Text *json, const char *key, double value);
void camtex_json_write_floats(Text *json, const char *key, const float *values, int count);
void camtex_json_write_doubles(Text *json, const char *key, const double *values, int count);

// Adds the items that were written into another Text to the array that is open.
void camtex_json_write_items(Text *json, const Text *items);

// Whether a short string has been written, as a key or a value. It is for lists that are to have no duplicates.
enum { MAX_SOUGHT_BYTES = 400 };
bool camtex_json_has_string(const Text *json, const char *string);

#endif
