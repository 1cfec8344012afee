// The pass before cJSON, which knows no places, no comments and no reasons, and lets much through.
#ifndef CAMTEX_SCENE_JSON_SCAN_H
#define CAMTEX_SCENE_JSON_SCAN_H

#include "scene/json/encoding.h"

enum { MAX_JSON_DEPTH = 128, MAX_JSON_VALUES = 8000000 }; // keys count as values

// Where a key or a value starts.
typedef struct Spot {
  int line, column;
  int index; // in its list
} Spot;

// Checks the syntax, blanks comments and trailing commas, and lists every key and value in the
// order of the text. `*spots` is the caller's to free, also after a failure.
bool json_scan(char *text, Encoding encoding, Spot **spots, CamtexError *error);

#endif
