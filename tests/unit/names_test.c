// Comparing names, and suggesting the nearest.
#include "base/memory.h"
#include "base/names.h"
#include "support/check.h"

static const char *suggest(const char *wanted) {
  static const char *const known[] = {"name", "position", NULL, "rotation", "farClipPlane", "fieldOfView", "mesh"};
  Nearest search = {.wanted = wanted};
  for (int i = 0; i < COUNT_OF(known); i++) camtex_names_consider(&search, known[i]);
  return search.best;
}

static void suggests_the_nearest(void) {
  CHECK_TEXT(suggest("postion"), "position");
  CHECK_TEXT(suggest("ROTAITON"), "rotation");
  CHECK_TEXT(suggest("far"), "farClipPlane");
  CHECK_TEXT(suggest("field_of_view"), "fieldOfView");
  CHECK_TEXT(suggest("meshes"), "mesh");
  CHECK_TEXT(suggest(""), "name");
  CHECK_TEXT(suggest("positionpositionpositionpositionpositionpositionposition"), "position");
}

static void ignores_only_case(void) {
  CHECK(camtex_names_match("lookAt", "LOOKAT"));
  CHECK(!camtex_names_match("look", "lookAt"));
  CHECK(!camtex_names_match("lookAt", "look"));
  CHECK(!camtex_names_match("@", "`"));
}

int main(void) {
  RUN(suggests_the_nearest);
  RUN(ignores_only_case);
  return check_finish();
}
