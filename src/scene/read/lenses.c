#include "scene/read/lenses.h"

#include "base/text.h"
#include "scene/read/keys.h"
#include "scene/read/matrices.h"

#include <float.h>

static const Key intrinsics_keys[] = {
    {.name = "fx", .type = KEY_DOUBLES, .range = RANGE_POSITIVE, KEY_FIELD(Intrinsics, fx)},
    {.name = "fy", .type = KEY_DOUBLES, .range = RANGE_POSITIVE, KEY_FIELD(Intrinsics, fy)},
    {.name = "cx", .type = KEY_DOUBLES, KEY_FIELD(Intrinsics, cx)},
    {.name = "cy", .type = KEY_DOUBLES, KEY_FIELD(Intrinsics, cy)},
    {.name = "pixelCenter", .type = KEY_DOUBLES, .range = RANGE_FRACTION, KEY_FIELD(Intrinsics, pixel_center)},
};

static const Intrinsics default_intrinsics = {.pixel_center = 0.5};

// A patch replaces all of them, so that they are always for one size.
static bool read_intrinsics(Reader *reader, Node *node, Intrinsics *intrinsics) {
  enum { REQUIRED_KEYS = 4 };
  *intrinsics = default_intrinsics;
  if (!READ_KEYS(reader, node, intrinsics_keys, intrinsics, &default_intrinsics)) return false;
  for (int i = 0; json_given(node) && i < REQUIRED_KEYS; i++) {
    const char *name = intrinsics_keys[i].name;
    if (!json_given(json_member(node, name))) return camtex_reader_fail(reader, node, "intrinsics needs %s.", name);
  }
  if (reader->scene->has_size) {
    intrinsics->width = reader->scene->width;
    intrinsics->height = reader->scene->height;
  }
  return true;
}

// The planes are checked together and after all keys, since a patch may move both or switch the projection.
static bool check_clip_planes(Reader *reader, Node *node, const Lens *lens) {
  Node *place = json_member(node, "nearClipPlane");
  if (!place) place = json_member(node, "farClipPlane");
  if (!place) place = node;

  if (lens->near >= lens->far)
    return camtex_reader_fail(reader, place, "nearClipPlane (%s) must be less than farClipPlane (%s).",
                              camtex_number_text(lens->near).text, camtex_number_text(lens->far).text);
  // A GPU may flush a float below FLT_MIN to zero.
  if (!lens->orthographic && lens->near < FLT_MIN)
    return camtex_reader_fail(reader, place, "A perspective camera's nearClipPlane must be above 0, not %s.",
                              camtex_number_text(lens->near).text);
  return true;
}

bool camtex_scene_read_lens(Reader *reader, Node *node, Lens *lens) {
  Node *intrinsics = json_member(node, "intrinsics"), *matrix = json_member(node, "projectionMatrix");
  if (json_given(intrinsics) && json_given(matrix))
    return camtex_reader_fail(reader, matrix, "Give \"intrinsics\" or \"projectionMatrix\", not both.");

  // In a patch, either takes the place of the other.
  if (matrix || json_given(intrinsics)) lens->has_matrix = json_given(matrix);
  if ((intrinsics || json_given(matrix)) && !read_intrinsics(reader, intrinsics, &lens->intrinsics)) return false;
  if (json_given(matrix) && !camtex_matrices_read_projection(reader, matrix, &lens->matrix)) return false;

  Node *far = json_member(node, "farClipPlane");
  if (far) lens->has_far = json_given(far);
  return lens->has_matrix || check_clip_planes(reader, node, lens);
}
