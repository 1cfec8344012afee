// Takes scenes from their text to a planned frame while the file is cut short or damaged, or memory runs out.
#include "plan/frame.h"
#include "support/scenes.h"

#include <stdlib.h>
#include <string.h>

// Whether a frame of the scene, which may be NULL, can be planned. Frees the scene.
static bool plans(Scene *scene) {
  Frame *frame = scene ? camtex_frame_create(scene, &last_error) : NULL;
  bool ok =
      frame && camtex_frame_advance(frame, &(CamtexFrame){.time = 1, .has_previous_time = true}, &last_error) &&
      camtex_frame_plan(frame, &(FrameSettings){64, 64, .color = true, .can_defer = true, .max_side = MAX_IMAGE_SIDE},
                        &last_error);
  camtex_frame_free(frame);
  camtex_scene_free(scene);
  return ok;
}

// Loads from a block of exactly that size, so that the sanitizer sees a read past its end.
static Scene *load_exactly(const void *bytes, size_t size) {
  void *copy = malloc(size > 0 ? size : 1);
  Scene *scene = load_bytes(memcpy(copy, bytes, size), size);
  free(copy);
  return scene;
}

static void check_every_truncation(const void *file, size_t size) {
  for (size_t cut = 0; cut < size; cut++) {
    CHECK(!load_exactly(file, cut));
    CHECK(last_error.code == CAMTEX_SYNTAX && last_error.line >= 1 && last_error.column >= 1);
  }
  CHECK(plans(load_exactly(file, size)));
}

static void refuses_every_truncation(void) {
  static const char quirks[] = "\xEF\xBB\xBF/* a */ {'_': ['\\ud83d\\ude00\\n😀', -1.5e+3, true, false, null,], // b\n}";
  static const uint16_t utf16[] = u"\uFEFF{\"_\": \"😀\"}";

  const char *texts[] = {full_scene, quirks};
  for (int i = 0; i < COUNT_OF(texts); i++) {
    char *file = strdup(requote(texts[i]));
    check_every_truncation(file, strlen(file));
    free(file);
  }
  check_every_truncation(utf16, sizeof utf16 - sizeof *utf16);
}

// A damaged file either still loads, or gives an error that has a place.
static void reads_or_places_every_changed_byte(void) {
  static const char replacements[] = "09-\"\\,:[}/ e\xC3\xFF";
  char *file = strdup(requote(full_scene));
  size_t size = strlen(file);
  int loaded = 0;
  for (size_t at = 0; at < size; at++) {
    char old = file[at];
    file[at] = replacements[at % sizeof replacements];
    if (plans(load_exactly(file, size))) loaded++;
    else CHECK(last_error.code != CAMTEX_OK && *last_error.message && last_error.line >= 1);
    file[at] = old;
  }
  CHECK(loaded > 20);
  free(file);
}

static void survives_a_failure_at_every_allocation(void) {
  size_t live = camtex_memory_stats.live_bytes, start = camtex_memory_stats.allocations;
  REQUIRE(plans(load_scene(full_scene)));
  size_t count = camtex_memory_stats.allocations - start;
  CHECK(count > 100);
  for (size_t at = 1; at <= count; at++) {
    camtex_memory_stats.failing_allocation = camtex_memory_stats.allocations + at;
    if (plans(load_scene(full_scene))) check_fail(__FILE__, __LINE__, "failure %zu of %zu goes unseen", at, count);
    CHECK_INT(last_error.code, CAMTEX_LIMIT);
    CHECK_CONTAINS(last_error.message, "Out of memory");
    CHECK_INT(camtex_memory_stats.live_bytes, live);
  }
}

int main(void) {
  RUN(refuses_every_truncation);
  RUN(reads_or_places_every_changed_byte);
  RUN(survives_a_failure_at_every_allocation);
  return check_finish();
}
