// Why an object is in each of a camera's textures, or is not. These are the parts that camtex_explain shares with a
// pick.
#ifndef CAMTEX_API_EXPLAIN_H
#define CAMTEX_API_EXPLAIN_H

#include "api/loaded_scene.h"
#include "base/text.h"
#include "plan/verdict.h"

// A query about this camera, still without its object.
VerdictQuery camtex_explain_query(const LoadedScene *loaded, int camera);

void camtex_explain_write_verdict(Text *json, const char *key, const Verdict *verdict);

#endif
