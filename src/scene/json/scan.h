// The pass over a scene's text that comes before cJSON. cJSON keeps no line numbers, does not allow comments, gives no
// reason for an error and accepts some text that is not JSON, so this pass makes up for all four.
#ifndef CAMTEX_SCENE_JSON_SCAN_H
#define CAMTEX_SCENE_JSON_SCAN_H

#include "base/error.h"
#include "scene/json/encoding.h"

#include <stdbool.h>

enum { MAX_JSON_DEPTH = 128, MAX_JSON_VALUES = 8000000 }; // keys count as values

// Where a key or a value starts.
typedef struct JsonPosition {
  int line, column; // from 1
  int index;        // of a value among those of its array or object
} JsonPosition;

// One position for every key and every value, in the order of the text.
typedef struct JsonPositions {
  JsonPosition *items;
  int count;
} JsonPositions;

// Checks the syntax of `text`, and overwrites its comments and trailing commas with spaces, which leaves standard JSON.
// `positions` starts zeroed. Its items are the caller's to free with camtex_mem_free, also after a failure.
bool camtex_json_scan(char *text, Encoding encoding, JsonPositions *positions, CamtexError *error);

#endif
