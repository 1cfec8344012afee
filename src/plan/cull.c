// Culling takes two passes. The first goes through the items, roughly from near to far. It drops those outside the
// frustum, and draws the large ones into the occlusion buffer as it meets them, so that near chunks can hide whole far
// ones before any of their items is looked at. The second tests each item that is left against the finished buffer.
#include "plan/cull.h"

#include "plan/frustum.h"

#include <assert.h>

enum {
  MIN_ITEMS_FOR_OCCLUSION = 64, // with fewer, drawing them all costs less than finding out which are hidden
  MAX_OCCLUDERS = 192,          // bounds the time that is spent on drawing them
};

// An item's apparent radius is its box's half diagonal, divided in perspective by its eye depth.
typedef struct Culler {
  CullQuery query;
  Frustum frustum, guard_band;
  bool uses_occlusion;
  float tiny_radius;     // an item with a smaller apparent radius is tiny
  float occluder_radius; // and one with a larger one is worth drawing as an occluder
  VisibleItem *visible;
  CullCounts counts;
} Culler;

static void set_radii(Culler *culler, const View *view) {
  const float TINY_PIXELS = 10;       // below this radius, an item's vertices cost more than its pixels
  const float MAX_TINY_RADIUS = 0.2F; // even with a wide lens and a small image, what is tiny must not reach the camera
  const float OCCLUDER_SHARE = 0.05F; // of the view's half height

  float half_height = 1 / view->projection.m11; // at an eye depth of 1
  culler->tiny_radius = glm_min(half_height * 2 * TINY_PIXELS / (float)view->height, MAX_TINY_RADIUS);
  culler->occluder_radius = OCCLUDER_SHARE * half_height;
}

// ---- Items

// Whether the camera would draw the item if it were in view.
static bool is_wanted(const CullQuery *query, const Item *item) {
  if (!(item->layer_bit & query->layer_mask)) return false;
  if (query->world->states[item->object] & STATE_HIDDEN) return false;
  return query->with_transparent || query->layout->groups[item->group].rules.opaque;
}

// Whether an item may need clipping, or is so large beside its distance that it needs a pivot near the camera.
static bool needs_solo(const Culler *culler, const Box *box) {
  const float MAX_RADIUS_OVER_DEPTH = 16; // beyond this, the rounding of its vertices would show in Depth
  if (!camtex_frustum_contains(&culler->guard_band, box)) return true;
  if (culler->query.view->lens.orthographic) return false;

  vec3s forward = culler->guard_band.forward;
  float nearest_depth = glms_vec3_dot(box->center, forward) - box_radius_along(box->extent, forward);
  return glms_vec3_norm(box->extent) > MAX_RADIUS_OVER_DEPTH * nearest_depth;
}

static void add_occluder(const CullQuery *query, const Item *item, const Geometry *geometry, const Box *box) {
  if (query->occlusion->occluder_count >= MAX_OCCLUDERS || camtex_occlusion_hides(query->occlusion, box)) return;
  camtex_occlusion_add(query->occlusion, &query->world->now[item->object], &geometry->box, geometry->mesh.shape);
}

static void cull_item(Culler *culler, int index) {
  const CullQuery *query = &culler->query;
  const Item *item = &query->layout->items[index];
  if (!is_wanted(query, item)) return;

  Box box = layout_item_box(query->layout, query->world, item, query->view->eye);
  float far_depth;
  if (camtex_frustum_test(&culler->frustum, &box, &far_depth) != VISIBILITY_IN_VIEW) {
    culler->counts.culled++;
    return;
  }

  const Group *group = &query->layout->groups[item->group];
  const Geometry *geometry = &query->layout->geometries[group->geometry];
  float radius = glms_vec3_norm(box.extent);
  float foreshortening = query->view->lens.orthographic ? 1 : far_depth;
  bool tiny = radius < culler->tiny_radius * foreshortening;
  culler->visible[culler->counts.visible++] = (VisibleItem){
      .item = index,
      .group = item->group,
      .far_depth = far_depth,
      .tiny = tiny,
      .solo = geometry->cluster_count > 0 || (!tiny && needs_solo(culler, &box)),
  };

  bool large = !tiny && radius > culler->occluder_radius * foreshortening;
  if (culler->uses_occlusion && large && group->can_occlude) add_occluder(query, item, geometry, &box);
}

static void cull_items(Culler *culler, int first, int count) {
  assert(first + count <= culler->query.layout->item_count);
  for (int i = first; i < first + count; i++) cull_item(culler, i);
}

// ---- Chunks

static Box chunk_box(const CullQuery *query, const Chunk *chunk) {
  return camtex_box_rebase(&chunk->box, chunk->origin, query->view->eye);
}

// From the camera to the nearest point of a camera-relative box.
static float distance_to_box(const Box *box) {
  vec3s gap = glms_vec3_sub(glms_vec3_abs(box->center), box->extent);
  return glms_vec3_norm(glms_vec3_maxv(glms_vec3_zero(), gap));
}

// Lists the chunks that are in the frustum in `chunk_order`, from near to far, and returns how many there are.
static int list_chunks_in_frustum(Culler *culler) {
  // The upper half of a float gives a distance to 1%, which is enough, and sorts in half the time.
  enum { KEY_BYTES = 2, DROPPED_BITS = 16 };
  const CullQuery *query = &culler->query;
  int count = 0;
  for (int i = 0; i < query->layout->chunk_count; i++) {
    const Chunk *chunk = &query->layout->chunks[i];
    Box box = chunk_box(query, chunk);
    float far_depth;
    if (camtex_frustum_test(&culler->frustum, &box, &far_depth) == VISIBILITY_IN_VIEW) {
      uint32_t key = camtex_sort_key_from_float(distance_to_box(&box)) >> DROPPED_BITS;
      query->chunk_order[count++] = (SortEntry){.key = key, .value = i};
    } else {
      culler->counts.culled += chunk->count;
    }
  }
  camtex_sort_by_key(query->chunk_order, count, KEY_BYTES);
  return count;
}

static void cull_chunks(Culler *culler) {
  const CullQuery *query = &culler->query;
  int count = list_chunks_in_frustum(culler);
  for (int i = 0; i < count; i++) {
    const Chunk *chunk = &query->layout->chunks[query->chunk_order[i].value];
    Box box = chunk_box(query, chunk);
    if (culler->uses_occlusion && camtex_occlusion_hides(query->occlusion, &box)) {
      culler->counts.occluded += chunk->count;
    } else {
      cull_items(culler, chunk->first, chunk->count);
    }
  }
}

// ---- The two passes

static void remove_occluded_items(Culler *culler) {
  const CullQuery *query = &culler->query;
  int kept = 0;
  for (int i = 0; i < culler->counts.visible; i++) {
    const Item *item = &query->layout->items[culler->visible[i].item];
    Box box = layout_item_box(query->layout, query->world, item, query->view->eye);
    if (!camtex_occlusion_hides(query->occlusion, &box)) culler->visible[kept++] = culler->visible[i];
  }
  culler->counts.occluded += culler->counts.visible - kept;
  culler->counts.visible = kept;
}

CullCounts camtex_cull_layout(const CullQuery *query, VisibleItem *visible) {
  const View *view = query->view;
  const Layout *layout = query->layout;
  Culler culler = {
      .query = *query,
      .frustum = camtex_frustum_create(view, camtex_frustum_view_volume(view, 0)),
      .guard_band = camtex_frustum_create(view, camtex_frustum_guard_band(view)),
      // ShaderLab may move an object out from behind another, or draw through one, or erase one's depth. An
      // oblique plane may cut an occluder away.
      .uses_occlusion = layout->item_count >= MIN_ITEMS_FOR_OCCLUSION && !view->lens.orthographic &&
                        !layout->has_shaderlab && !lens_is_oblique(&view->lens),
      .visible = visible,
  };
  set_radii(&culler, view);
  if (culler.uses_occlusion) camtex_occlusion_begin(query->occlusion, view);

  cull_chunks(&culler);
  cull_items(&culler, layout->still_count, layout->item_count - layout->still_count);
  if (culler.uses_occlusion && query->occlusion->occluder_count > 0) remove_occluded_items(&culler);

  assert(culler.counts.visible + culler.counts.culled + culler.counts.occluded <= layout->item_count);
  return culler.counts;
}
