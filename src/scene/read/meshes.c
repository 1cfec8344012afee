// Reads the vertex attributes and indices of inline meshes, and fills in the normals that they leave out.
#include "scene/read/meshes.h"

#include "base/affine.h"
#include "base/text.h"
#include "scene/primitives.h"
#include "scene/read/keys.h"
#include "scene/read/references.h"
#include "scene/read/values.h"

#include <assert.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

enum { MAX_MESHES = 100000 };

static const Key mesh_keys[] = {{.name = "positions"}, {.name = "normals"}, {.name = "uvs"}, {.name = "indices"}};

// ---- Attributes. Each is a flat list of numbers or a list of vectors, with `width` numbers for each vertex.

static bool is_list_of_vectors(Node *list) {
  return cJSON_IsArray(json_first(list)) || cJSON_IsObject(json_first(list));
}

static int count_numbers(Node *list, int width) {
  return is_list_of_vectors(list) ? json_count(list) * width : json_count(list);
}

static bool read_numbers(Reader *reader, Node *list, int width, double *values) {
  if (is_list_of_vectors(list)) {
    EACH(vector, list) {
      if (camtex_value_read_doubles(reader, vector, width, width, RANGE_FINITE, values) == 0) return false;
      values += width;
    }
  } else {
    EACH(number, list) {
      if (!camtex_value_read_double(reader, number, RANGE_FINITE, values++)) return false;
    }
  }
  return true;
}

// Returns the numbers, which the caller frees with camtex_mem_free, or NULL. A list that is absent or empty gives
// zeros.
static double *read_attribute(Reader *reader, Node *list, int width, int vertex_count) {
  if (!camtex_value_check_list(reader, list)) return NULL;
  int count = count_numbers(list, width), needed = vertex_count * width;
  if (count != 0 && count != needed) {
    camtex_reader_fail(reader, list, "%s has %d numbers, but needs %d: %d for each vertex.",
                       camtex_quote(list->string).text, count, needed, width);
    return NULL;
  }

  double *values = NEW(double, needed);
  if (!values) {
    camtex_fail_memory(reader->error);
    return NULL;
  }
  if (read_numbers(reader, list, width, values)) return values;
  camtex_mem_free(values);
  return NULL;
}

// Returns a copy in the reader's pool, or NULL.
static float *copy_as_floats(Reader *reader, const double *values, int count) {
  float *floats = READER_NEW(reader, float, count);
  if (!floats) return NULL;
  for (int i = 0; i < count; i++) floats[i] = (float)values[i];
  return floats;
}

static float *read_float_attribute(Reader *reader, Node *list, int width, int vertex_count) {
  double *values = read_attribute(reader, list, width, vertex_count);
  if (!values) return NULL;
  float *floats = copy_as_floats(reader, values, vertex_count * width);
  camtex_mem_free(values);
  return floats;
}

// ---- Positions

// A float has 24 bits of precision however large it is, so a small mesh far from (0, 0, 0), as in map coordinates,
// would lose its shape. Such a mesh is stored relative to the centre of its bounds. For any other the origin stays
// (0, 0, 0), which leaves its numbers as they were written.
static Double3 choose_origin(const double *positions, int vertex_count) {
  enum { MAX_DISTANCE_IN_DIAGONALS = 16 }; // at which floats have lost four bits
  if (vertex_count == 0) return (Double3){0};

  double low[3] = {INFINITY, INFINITY, INFINITY}, high[3] = {-INFINITY, -INFINITY, -INFINITY};
  for (int vertex = 0; vertex < vertex_count; vertex++) {
    for (int axis = 0; axis < 3; axis++) {
      double coordinate = positions[3 * vertex + axis];
      if (coordinate < low[axis]) low[axis] = coordinate;
      if (coordinate > high[axis]) high[axis] = coordinate;
    }
  }

  Double3 diagonal = double3_sub(double3_from(high), double3_from(low));
  Double3 center = double3_add_scaled(double3_from(low), diagonal, 0.5);
  bool is_far = double3_length(center) > MAX_DISTANCE_IN_DIAGONALS * double3_length(diagonal);
  return is_far ? center : (Double3){0};
}

static bool all_fit_floats(const double *values, int count) {
  for (int i = 0; i < count; i++)
    if ((float)values[i] != values[i]) return false;
  return true;
}

// Makes `positions` relative to the mesh's origin, and copies them to the mesh.
static bool store_positions(Reader *reader, double *positions, Mesh *mesh) {
  mesh->origin = choose_origin(positions, mesh->vertex_count);
  for (int vertex = 0; vertex < mesh->vertex_count; vertex++) {
    double *position = positions + 3 * vertex;
    double3_store(position, double3_sub(double3_from(position), mesh->origin));
  }

  int count = 3 * mesh->vertex_count;
  mesh->positions = copy_as_floats(reader, positions, count);
  if (!mesh->positions) return false;
  if (all_fit_floats(positions, count)) return true;

  double *exact = READER_NEW(reader, double, count);
  if (!exact) return false;
  mesh->exact_positions = memcpy(exact, positions, count * sizeof *exact);
  return true;
}

// The positions decide how many vertices there are.
static bool read_positions(Reader *reader, Node *list, Mesh *mesh) {
  // This rounds up, so that the error for an incomplete last vertex asks for the numbers that it lacks.
  mesh->vertex_count = (count_numbers(list, 3) + 2) / 3;
  double *positions = read_attribute(reader, list, 3, mesh->vertex_count);
  if (!positions) return false;
  bool ok = store_positions(reader, positions, mesh);
  camtex_mem_free(positions);
  return ok;
}

// ---- Indices

static bool read_indices(Reader *reader, Node *list, Mesh *mesh) {
  if (!camtex_value_check_list(reader, list)) return false;
  int count = json_count(list);
  if (count % 3 != 0) return camtex_reader_fail(reader, list, "Triangles need a multiple of 3 indices, not %d.", count);

  uint32_t *indices = READER_NEW(reader, uint32_t, count);
  if (!indices) return false;
  mesh->indices = indices;

  EACH(item, list) {
    int index;
    if (!camtex_value_read_int(reader, item, RANGE_INDEX, &index)) return false;
    if (index >= mesh->vertex_count)
      return camtex_reader_fail(reader, item, "Index %d is out of range: the mesh has %d vertices.", index,
                                mesh->vertex_count);
    indices[mesh->index_count++] = index;
  }
  return true;
}

// For a mesh with no `indices`, in which every three vertices make a triangle.
static bool make_sequential_indices(Reader *reader, Node *positions, Mesh *mesh) {
  int count = mesh->vertex_count;
  if (count % 3 != 0)
    return camtex_reader_fail(reader, positions, "Triangles need a multiple of 3 vertices, or \"indices\", not %d.",
                              count);

  uint32_t *indices = READER_NEW(reader, uint32_t, count);
  if (!indices) return false;
  for (int i = 0; i < count; i++) indices[i] = i;
  mesh->indices = indices;
  mesh->index_count = count;
  return true;
}

// ---- Normals

// Adds each triangle's normal to the sums of its three vertices. The cross product of two edges is twice as long as the
// triangle's area, so the sums are weighted by area. In floats, the products of a huge or tiny mesh would overflow or
// underflow.
static void sum_face_normals(const Mesh *mesh, Double3 *sums) {
  assert(mesh->index_count % 3 == 0);
  for (int i = 0; i < mesh->index_count; i += 3) {
    const uint32_t *corners = mesh->indices + i;
    Double3 a = double3_from_floats(mesh->positions + 3 * corners[0]);
    Double3 b = double3_from_floats(mesh->positions + 3 * corners[1]);
    Double3 c = double3_from_floats(mesh->positions + 3 * corners[2]);
    Double3 face_normal = double3_cross(double3_sub(b, a), double3_sub(c, a));
    for (int corner = 0; corner < 3; corner++) sums[corners[corner]] = double3_add(sums[corners[corner]], face_normal);
  }
}

// Normalises the normals. One that is zero becomes the smooth normal of its triangles, or +Y if they have no area.
static bool finish_normals(Reader *reader, const Mesh *mesh, float *normals) {
  Double3 *smooth_normals = NEW(Double3, mesh->vertex_count);
  if (!smooth_normals) return camtex_fail_memory(reader->error);
  sum_face_normals(mesh, smooth_normals);

  for (int vertex = 0; vertex < mesh->vertex_count; vertex++) {
    float *normal = normals + 3 * vertex;
    Double3 direction = double3_from_floats(normal);
    if (double3_is_zero(direction)) direction = smooth_normals[vertex];
    if (double3_length(direction) == 0) direction = (Double3){.y = 1};

    double length = double3_length(direction);
    normal[0] = (float)(direction.x / length);
    normal[1] = (float)(direction.y / length);
    normal[2] = (float)(direction.z / length);
  }
  camtex_mem_free(smooth_normals);
  return true;
}

// ---- Meshes

static bool read_uvs(Reader *reader, Node *list, Mesh *mesh) {
  if (!camtex_value_check_list(reader, list)) return false;
  if (!json_first(list)) return true;
  mesh->uvs = read_float_attribute(reader, list, 2, mesh->vertex_count);
  return mesh->uvs != NULL;
}

static bool read_mesh(Reader *reader, Node *node, Mesh *mesh) {
  if (!READ_KEYS(reader, node, mesh_keys, NULL, NULL)) return false;
  Node *positions = json_member(node, "positions"), *indices = json_member(node, "indices");

  if (!read_positions(reader, positions, mesh)) return false;
  float *normals = read_float_attribute(reader, json_member(node, "normals"), 3, mesh->vertex_count);
  if (!normals) return false;
  mesh->normals = normals;
  if (!read_uvs(reader, json_member(node, "uvs"), mesh)) return false;

  bool has_triangles =
      json_given(indices) ? read_indices(reader, indices, mesh) : make_sequential_indices(reader, positions, mesh);
  return has_triangles && finish_normals(reader, mesh, normals);
}

bool camtex_scene_read_meshes(Reader *reader, Node *map) {
  Scene *scene = reader->scene;
  assert(scene->mesh_count == 0);
  int count = json_count(map);
  if (!camtex_value_check_object(reader, map) || !camtex_reader_check_limit(reader, map, count, MAX_MESHES, "meshes"))
    return false;
  if (!READER_RESERVE(reader, scene->meshes, count)) return false;

  EACH(member, map) {
    int index = scene->mesh_count++;
    if (!camtex_reference_declare(reader, NAME_MESH, member, index)) return false;
    if (!read_mesh(reader, member, &scene->meshes[index])) return false;
  }
  return true;
}

// All objects share one mesh for each primitive. It goes in the scene's pool even during a patch, since it outlives it.
static bool find_or_add_primitive(Reader *reader, Primitive primitive, int *mesh) {
  Scene *scene = reader->scene;
  int *known = &scene->lookup->primitive_meshes[primitive];
  if (*known == NONE) {
    if (!READER_RESERVE(reader, scene->meshes, scene->mesh_count + 1)) return false;
    if (!camtex_primitive_make(primitive, &scene->meshes[scene->mesh_count], &scene->pool))
      return camtex_fail_memory(reader->error);
    *known = scene->mesh_count++;
  }
  *mesh = *known;
  return true;
}

bool camtex_scene_resolve_mesh(Reader *reader, Node *name, int *mesh) {
  NameMatch match;
  if (!camtex_reference_resolve_name(reader, NAME_MESH, name, camtex_primitive_names, &match)) return false;
  if (match.built_in) return find_or_add_primitive(reader, match.index, mesh);
  *mesh = match.index;
  return true;
}
