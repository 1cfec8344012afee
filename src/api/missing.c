#include "api/missing.h"

#include "api/explain.h"
#include "base/json_writer.h"
#include "plan/ray.h"
#include "plan/readable.h"

#include <assert.h>
#include <math.h>

enum { MAX_MISSING = 32 };

// Where the ray meets an object, or a part of a model.
typedef struct Crossing {
  int object, owner;
  RayHit hit;
  float eye_depth; // of its nearest front face, or failing that, back face
  Visibility visibility;
} Crossing;

// The nearest crossings, in order, with at most one for each owner.
typedef struct MissingList {
  Crossing items[MAX_MISSING];
  int count;
} MissingList;

// The eye depths at which one pixel's ray meets the clip planes.
typedef struct RaySpan {
  float near, far;
} RaySpan;

static RaySpan ray_span(const View *view, int x, int y) {
  vec2s place = view_pixel_center(view, x, y);
  return (RaySpan){.near = (float)camtex_depth_mapping_eye_depth(&view->depth, 1, place.x, place.y),
                   .far = (float)camtex_depth_mapping_eye_depth(&view->depth, 0, place.x, place.y)};
}

// Returns false if the ray misses the object.
static bool find_crossing(Crossing *crossing, const Frame *frame, const Ray *ray, RaySpan span, int object) {
  if (frame->scene->objects[object].mesh == NONE) return false;
  RayHit hit = camtex_ray_cast(ray, &frame->world, &frame->layout, object);
  float eye_depth = hit.front < INFINITY ? hit.front : hit.back;
  if (eye_depth == INFINITY) return false;

  Visibility visibility = VISIBILITY_IN_VIEW;
  if (frame->world.states[object] & STATE_HIDDEN) visibility = VISIBILITY_HIDDEN;
  else if (eye_depth < span.near) visibility = VISIBILITY_BEFORE_NEAR;
  else if (eye_depth > span.far) visibility = VISIBILITY_BEYOND_FAR;
  *crossing = (Crossing){
      .object = object,
      .owner = frame->scene->objects[object].owner,
      .hit = hit,
      .eye_depth = eye_depth,
      .visibility = visibility,
  };
  return true;
}

static Verdict verdict_at(VerdictQuery query, const Crossing *crossing, int flag) {
  query.object = crossing->object;
  query.visibility = crossing->visibility;
  query.hit = &crossing->hit;
  return camtex_verdict_for_texture(&query, flag);
}

static bool is_left_out(VerdictQuery query, const Crossing *crossing, int rendered_flags) {
  for (int i = 0; i < CAMERA_TEXTURE_COUNT; i++) {
    int flag = camtex_camera_textures[i].flag;
    if ((rendered_flags & flag) && !verdict_at(query, crossing, flag).included) return true;
  }
  return false;
}

// An insertion sort. The crossing replaces its owner's earlier one, or in a full list the farthest one, but only if it
// is nearer than that.
static void add_crossing(MissingList *list, const Crossing *crossing) {
  int slot = 0;
  while (slot < list->count && list->items[slot].owner != crossing->owner) slot++;
  if (slot == MAX_MISSING) slot--;

  if (slot == list->count) list->count++;
  else if (list->items[slot].eye_depth <= crossing->eye_depth) return;

  for (; slot > 0 && list->items[slot - 1].eye_depth > crossing->eye_depth; slot--) {
    list->items[slot] = list->items[slot - 1];
  }
  list->items[slot] = *crossing;
}

static void write_crossing(Text *json, VerdictQuery query, const Crossing *crossing) {
  camtex_json_begin_object(json, NULL);
  camtex_json_write_int(json, "id", crossing->owner + 1);
  camtex_json_write_string(json, "name", query.scene->objects[crossing->owner].name);
  camtex_json_write_float(json, "eyeDepth", crossing->eye_depth);
  for (int i = 0; i < CAMERA_TEXTURE_COUNT; i++) {
    Verdict verdict = verdict_at(query, crossing, camtex_camera_textures[i].flag);
    camtex_explain_write_verdict(json, camtex_camera_textures[i].name, &verdict);
  }
  camtex_json_end_object(json);
}

void camtex_missing_write(Text *json, const char *key, const LoadedScene *loaded, int camera, int x, int y) {
  const Plan *plan = camtex_loaded_scene_plan(loaded, camera);
  assert(plan);
  Ray ray = camtex_ray_through_pixel(&plan->view, x, y);
  RaySpan span = ray_span(&plan->view, x, y);
  VerdictQuery query = camtex_explain_query(loaded, camera);

  MissingList list = {0};
  for (int object = 0; object < loaded->scene->object_count; object++) {
    Crossing crossing;
    if (!find_crossing(&crossing, loaded->frame, &ray, span, object)) continue;
    if (is_left_out(query, &crossing, plan->texture_flags)) add_crossing(&list, &crossing);
  }

  camtex_json_begin_array(json, key);
  for (int i = 0; i < list.count; i++) write_crossing(json, query, &list.items[i]);
  camtex_json_end_array(json);
}
