#include "gpu/program_key.h"

#include <string.h>

ProgramKey camtex_program_key_for_pass(ProgramKind kind, const Pass *pass) {
  ProgramKey key = {.kind = kind, .variant = pass->variant};
  for (int i = 0; i < MAX_COLOR_ATTACHMENTS; i++) {
    Target target = pass->targets.colors[i];
    key.outputs[i] = target_is_of_effect(target) ? TARGET_COLOR : target;  // one program can copy to any of them
    if (target == TARGET_PREVIOUS_DEPTH) key.outputs[i] = TARGET_READBACK; // the program that draws `distance`
  }
  return key;
}

static bool same_variant(const char *a, const char *b) { return a == b || (a && b && strcmp(a, b) == 0); }

bool camtex_program_keys_equal(const ProgramKey *a, const ProgramKey *b) {
  return a->kind == b->kind && a->level == b->level && a->one_object == b->one_object &&
         a->eye_depth_from_w == b->eye_depth_from_w && memcmp(a->outputs, b->outputs, sizeof a->outputs) == 0 &&
         same_variant(a->variant, b->variant);
}
