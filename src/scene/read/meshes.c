#include "scene/read/parts.h"

#include <math.h>
#include <string.h>

enum { AT_POSITIONS, AT_NORMALS, AT_UVS, AT_INDICES };

static const Key mesh_keys[] = {NODE_KEY("positions"), NODE_KEY("normals"), NODE_KEY("uvs"), NODE_KEY("indices")};

// A flat list of numbers, or a list of vectors. `*vertices` is set if it is NONE, else checked.
// Gives zeros for a list that is absent or empty. The caller frees the result.
static double *read_attribute(Reader *r, Node *list, int width, int *vertices) {
  if (!is_list(r, list)) return NULL;
  int count = json_count(list);
  bool vectors = count && list->child->type & (cJSON_Array | cJSON_Object);
  if (vectors) count *= width;
  if (*vertices == NONE) *vertices = (count + width - 1) / width;
  if (count && count != *vertices * width) {
    wrong(r, list, "%q has %d numbers, but needs %d: %d for each vertex.", list->string, count, *vertices * width,
          width);
    return NULL;
  }
  double *values = mem_alloc(*vertices, width * sizeof(double)), *next = values;
  if (!values) {
    fail_memory(r->error);
    return NULL;
  }
  EACH(item, list) {
    if (!(vectors ? read_doubles(r, item, XYZW, width, width, ANY, next) : read_double(r, item, ANY, next))) {
      mem_free(values);
      return NULL;
    }
    next += vectors ? width : 1;
  }
  return values;
}

// A copy for the scene, or NULL.
static float *keep_as_floats(Reader *r, const double *values, int count) {
  float *floats = READER_NEW(r, float, count);
  for (int i = 0; floats && i < count; i++) floats[i] = (float)values[i];
  return floats;
}

static float *read_float_attribute(Reader *r, Node *list, int width, int *vertices) {
  double *values = read_attribute(r, list, width, vertices);
  float *floats = values ? keep_as_floats(r, values, *vertices * width) : NULL;
  mem_free(values);
  return floats;
}

// The centre of a mesh that lies many times its own size from (0, 0, 0), where floats would be too coarse for it.
// For any other mesh, (0, 0, 0).
static Double3 choose_origin(const double *positions, int vertex_count) {
  enum { FAR_SIZES = 16 };
  double low[3] = {INFINITY, INFINITY, INFINITY}, high[3] = {-INFINITY, -INFINITY, -INFINITY};
  for (int i = 0; i < 3 * vertex_count; i++) {
    if (positions[i] < low[i % 3]) low[i % 3] = positions[i];
    if (positions[i] > high[i % 3]) high[i % 3] = positions[i];
  }
  Double3 size = double3_sub(double3_from(high), double3_from(low));
  Double3 center = double3_add_scaled(double3_from(low), size, 0.5);
  return double3_length(center) > FAR_SIZES * double3_length(size) ? center : (Double3){0};
}

// `positions` is changed.
static bool keep_positions(Reader *r, double *positions, Mesh *mesh) {
  int count = 3 * mesh->vertex_count;
  mesh->origin = choose_origin(positions, mesh->vertex_count);
  const double origin[3] = {mesh->origin.x, mesh->origin.y, mesh->origin.z};
  bool rounded = false;
  for (int i = 0; i < count; i++) {
    positions[i] -= origin[i % 3];
    rounded |= (float)positions[i] != positions[i];
  }
  if (!(mesh->positions = keep_as_floats(r, positions, count))) return false;
  if (!rounded) return true;
  double *exact = READER_NEW(r, double, count);
  if (exact) mesh->exact_positions = memcpy(exact, positions, count * sizeof *exact);
  return exact;
}

static bool read_positions(Reader *r, Node *list, Mesh *mesh) {
  mesh->vertex_count = NONE;
  double *positions = read_attribute(r, list, 3, &mesh->vertex_count);
  bool ok = positions && keep_positions(r, positions, mesh);
  mem_free(positions);
  return ok;
}

static bool read_indices(Reader *r, Node *list, Node *positions, Mesh *mesh) {
  if (!is_list(r, list)) return false;
  int count = mesh->index_count = json_given(list) ? json_count(list) : mesh->vertex_count;
  if (count % 3)
    return wrong(r, json_given(list) ? list : positions, "Triangles need a multiple of 3 %s, not %d.",
                 json_given(list) ? "indices" : "vertices, or \"indices\"", count);
  uint32_t *next = READER_NEW(r, uint32_t, count);
  if (!next) return false;
  mesh->indices = next;
  for (int i = 0; i < count; i++) next[i] = i;
  EACH(item, list) {
    int index;
    if (!read_int(r, item, INDEX, &index)) return false;
    if (index >= mesh->vertex_count)
      return wrong(r, item, "Index %d is out of range: the mesh has %d vertices.", index, mesh->vertex_count);
    *next++ = index;
  }
  return true;
}

// Makes each normal a unit vector. One that is zero becomes the area-weighted normal of its
// triangles, or +Y if they have no area. Doubles keep huge and tiny meshes finite.
static bool finish_normals(Reader *r, const Mesh *mesh, float *normals) {
  double *sums = NEW(double, 3 * mesh->vertex_count);
  if (!sums) return fail_memory(r->error);
  for (const uint32_t *corners = mesh->indices; corners < mesh->indices + mesh->index_count; corners += 3) {
    double edges[2][3];
    for (int k = 0; k < 6; k++)
      edges[k / 3][k % 3] =
          (double)mesh->positions[3 * corners[1 + k / 3] + k % 3] - mesh->positions[3 * corners[0] + k % 3];
    for (int k = 0; k < 9; k++) {
      int next = (k + 1) % 3, last = (k + 2) % 3;
      sums[3 * corners[k / 3] + k % 3] += edges[0][next] * edges[1][last] - edges[0][last] * edges[1][next];
    }
  }
  for (int i = 0; i < 3 * mesh->vertex_count; i += 3) {
    double *sum = sums + i;
    float *normal = normals + i;
    if (normal[0] != 0 || normal[1] != 0 || normal[2] != 0)
      for (int k = 0; k < 3; k++) sum[k] = normal[k];
    double length = sqrt(sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2]);
    for (int k = 0; k < 3; k++) normal[k] = length > 0 ? (float)(sum[k] / length) : (float)(k == 1);
  }
  mem_free(sums);
  return true;
}

static bool read_mesh(Reader *r, Node *node, Mesh *mesh) {
  Node *found[MAX_KEYS];
  float *normals = NULL;
  if (!READ_KEYS(r, node, mesh_keys, NULL, NULL, found) || !read_positions(r, found[AT_POSITIONS], mesh) ||
      !(mesh->normals = normals = read_float_attribute(r, found[AT_NORMALS], 3, &mesh->vertex_count)) ||
      !is_list(r, found[AT_UVS]))
    return false;
  if (json_first(found[AT_UVS]) && !(mesh->uvs = read_float_attribute(r, found[AT_UVS], 2, &mesh->vertex_count)))
    return false;
  return read_indices(r, found[AT_INDICES], found[AT_POSITIONS], mesh) && finish_normals(r, mesh, normals);
}

bool read_meshes(Reader *r, Node *map) {
  Scene *scene = r->scene;
  int count = json_count(map);
  if (!is_object(r, map) || !within_limit(r, map, count, MAX_MESHES, "meshes") ||
      !READER_RESERVE(r, scene->meshes, count))
    return false;
  EACH(member, map) {
    int index = scene->mesh_count++;
    if (!declare_name(r, NAME_MESH, member, index) || !read_mesh(r, member, &scene->meshes[index])) return false;
  }
  return true;
}

int resolve_mesh(Reader *r, Node *name) {
  Scene *scene = r->scene;
  int index = resolve_name(r, NAME_MESH, name, PRIMITIVE_NAMES);
  if (index >= NONE) return index;
  Primitive primitive = -2 - index;
  int *made = &scene->lookup->primitives[primitive];
  if (!*made) {
    if (RESERVE(scene->meshes, scene->mesh_count + 1) &&
        primitive_make(primitive, &scene->meshes[scene->mesh_count], &scene->pool))
      *made = ++scene->mesh_count;
    else fail_memory(r->error);
  }
  return *made - 1;
}
