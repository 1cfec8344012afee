// Triangles that leave the guard band: the polygons that are kept, and the pieces of a solo batch.
#include "base/text.h"
#include "plan/polygon.h"
#include "plan/solo.h"
#include "support/frames.h"
#include "support/random.h"

static const ViewVolume volume = {.side = 4, .near = 1, .far = 100};

static Double3 random_point(void) {
  return (Double3){random_between(-500, 500), random_between(-500, 500), random_between(-200, 200)};
}

static Polygon part(Double3 a, Double3 b, Double3 c, int outcode) {
  const Double3 corners[3] = {a, b, c};
  Polygon polygon = {.count = 3};
  for (int i = 0; i < 3; i++) {
    polygon.vertices[i] = (PolygonVertex){
        .projected = corners[i], .position = corners[i], .weights = camtex_affine_identity.axis[i], .corner = i};
  }
  camtex_polygon_clip(&polygon, &volume, outcode);
  return polygon;
}

static Polygon clipped(Double3 a, Double3 b, Double3 c) { return part(a, b, c, 0); }

// Whether the point with these weights is in the polygon, which is convex and winds as the weights do.
static bool covers(const Polygon *polygon, Double3 weights) {
  for (int i = 0; i < polygon->count; i++) {
    Double3 from = polygon->vertices[i].weights, to = polygon->vertices[(i + 1) % polygon->count].weights;
    if (double3_dot(double3_cross(from, to), weights) < 0) return false;
  }
  return polygon->count >= 3;
}

static void keeps_just_the_points_inside_the_volume(void) {
  int inside = 0;
  for (int round = 0; round < 300; round++) {
    Affine corners = {.axis = {random_point(), random_point(), random_point()}};
    Polygon polygon = clipped(corners.axis[0], corners.axis[1], corners.axis[2]);
    for (const PolygonVertex *vertex = polygon.vertices; vertex < polygon.vertices + polygon.count; vertex++)
      CHECK_NEAR(double3_length(double3_sub(affine_transform_vector(&corners, vertex->weights), vertex->position)), 0,
                 1e-10);
    for (int sample = 0; sample < 30; sample++) {
      double u = random_between(0, 1), v = random_between(0, 1 - u);
      Double3 weights = {u, v, 1 - u - v}, p = affine_transform_vector(&corners, weights);
      bool expected = p.z >= 1 && p.z <= 100 && fabs(p.x) <= 4 * p.z && fabs(p.y) <= 4 * p.z;
      CHECK(covers(&polygon, weights) == expected);
      inside += expected;
    }
  }
  CHECK(inside > 500);
}

static void cuts_a_triangle_into_parts_that_cover_it_once(void) {
  for (int round = 0; round < 100; round++) {
    Affine corners = {.axis = {random_point(), random_point(), random_point()}};
    double u = random_between(0, 1), v = random_between(0, 1 - u);
    Double3 weights = {u, v, 1 - u - v};
    int expected = camtex_polygon_outcode(&volume, affine_transform_vector(&corners, weights));
    for (int outcode = 0; outcode < 1 << PLANE_COUNT; outcode++) {
      Polygon polygon = part(corners.axis[0], corners.axis[1], corners.axis[2], outcode);
      CHECK(covers(&polygon, weights) == (outcode == expected));
    }
  }
}

static bool has_position(const Polygon *polygon, Double3 position) {
  for (int i = 0; i < polygon->count; i++)
    if (double3_is_zero(double3_sub(polygon->vertices[i].position, position))) return true;
  return false;
}

static void gives_neighbours_the_same_vertices_on_their_edge(void) {
  int shared = 0;
  for (int round = 0; round < 500; round++) {
    Double3 a = random_point(), b = random_point();
    Polygon one = clipped(a, b, random_point()), other = clipped(b, a, random_point());
    for (const PolygonVertex *vertex = one.vertices; vertex < one.vertices + one.count; vertex++)
      if (vertex->weights.z == 0) shared += CHECK(has_position(&other, vertex->position));
  }
  CHECK(shared > 200);
}

static void clips_only_what_reaches_past_the_camera(void) {
  Frame *frame = open_frame("{'camera': {'position': [0, 1, 0]}, 'objects': [{'mesh': 'Plane', 'scale': 100},"
                            "{'mesh': 'Plane', 'position': [0, 0, 12]}, {'mesh': 'Cube', 'position': [0, 1, 2]},"
                            "{'mesh': 'Quad', 'position': [0, 0, 50], 'scale': 1000}]}");
  const Plan *plan = plan_next(frame, 0);
  for (int id = 1; id <= 4; id++) {
    const Batch *batch = batch_of(plan, id);
    REQUIRE(batch);
    CHECK(batch->solo == (id == 1 || id == 4));
    CHECK(!batch->solo || (batch->piece_count == 1 && plan->pieces[batch->first_piece].clipped));
  }
  close_frame(frame);
}

// Else the driver would clip at the viewport what the CPU has left to it.
static void keeps_the_guard_band_within_the_viewport(void) {
  static const int sizes[][2] = {{1, 1}, {1280, 720}, {1920, 1080}, {2160, 3840}, {8191, 3}, {8192, 8192}};
  for (int i = 0; i < COUNT_OF(sizes); i++) {
    double band =
        camtex_frustum_guard_band(&(View){.width = sizes[i][0], .height = sizes[i][1], .max_viewport_side = 8192}).side;
    bool device_has_room = i < 2;
    CHECK(device_has_room ? band == 4 : band >= 1);
    for (int axis = 0; axis < 2; axis++) {
      int side = sizes[i][axis], viewport = side + 2 * camtex_frustum_viewport_margin(side, 8192);
      CHECK(band * side <= viewport && viewport <= 8192);
    }
  }
}

// `copies` objects, each of 1,000 slivers that run from behind the camera into its view.
static Frame *open_slivers(int copies) {
  Text json = {0};
  camtex_text_add(&json, "{'meshes': {'m': {'positions': [0,-1,-9, -1,-1,9, 1,-1,9], 'indices': [");
  for (int i = 0; i < 1000; i++) camtex_text_add(&json, "0,1,2,");
  camtex_text_add(&json, "]}}, 'camera': {}, 'objects': [");
  for (int i = 0; i < copies; i++) camtex_text_add(&json, "{'mesh': 'm'},");
  camtex_text_add(&json, "]}");
  Frame *frame = open_frame(json.data);
  camtex_text_free(&json);
  return frame;
}

static bool plans(Frame *frame) {
  FrameSettings settings = {.width = 64, .height = 36, .max_side = MAX_IMAGE_SIDE};
  return camtex_frame_advance(frame, &(CamtexFrame){0}, &last_error) &&
         camtex_frame_plan(frame, &settings, &last_error);
}

static void refuses_more_clipped_triangles_than_the_limit(void) {
  Frame *frame = open_slivers(MAX_CLIPPED_TRIANGLES / 1000 + 1);
  CHECK(!plans(frame) && last_error.code == CAMTEX_LIMIT);
  CHECK_CONTAINS(last_error.message, "The limit is 1000000 triangles");
  close_frame(frame);
}

static void survives_running_out_of_memory_while_clipping(void) {
  Frame *frame = open_slivers(100);
  int failures = 0;
  for (;; failures++) { // each try gets one allocation further, since the plan keeps its arrays
    camtex_memory_stats.failing_allocation = camtex_memory_stats.allocations + 2;
    if (plans(frame)) break;
    CHECK_CONTAINS(last_error.message, "Out of memory");
  }
  camtex_memory_stats.failing_allocation = 0;
  CHECK(failures > 5 && frame->plans[0].clipped_vertex_count >= 3 * 100 * 1000);
  close_frame(frame);
}

int main(void) {
  RUN(keeps_just_the_points_inside_the_volume);
  RUN(cuts_a_triangle_into_parts_that_cover_it_once);
  RUN(gives_neighbours_the_same_vertices_on_their_edge);
  RUN(clips_only_what_reaches_past_the_camera);
  RUN(keeps_the_guard_band_within_the_viewport);
  RUN(refuses_more_clipped_triangles_than_the_limit);
  RUN(survives_running_out_of_memory_while_clipping);
  return check_finish();
}
