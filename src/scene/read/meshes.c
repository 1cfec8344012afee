#include "scene/read/parts.h"

#include <math.h>

enum { AT_POSITIONS, AT_NORMALS, AT_UVS, AT_INDICES };

static const Key mesh_keys[] = {NODE_KEY("positions"), NODE_KEY("normals"), NODE_KEY("uvs"), NODE_KEY("indices")};

// A flat list of numbers, or a list of vectors. `*vertices` is set if it is NONE, else checked.
// Gives zeros for a list that is absent or empty.
static float *read_attribute(Reader *r, Node *list, int width, int *vertices) {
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
  float *values = reader_alloc(r, *vertices, width * sizeof(float)), *next = values;
  if (!values) return NULL;
  EACH(item, list) {
    if (!(vectors ? read_vector(r, item, XYZW, width, width, ANY, next) : read_float(r, item, ANY, next))) return NULL;
    next += vectors ? width : 1;
  }
  return values;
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
  mesh->vertex_count = NONE;
  if (!READ_KEYS(r, node, mesh_keys, NULL, NULL, found) ||
      !(mesh->positions = read_attribute(r, found[AT_POSITIONS], 3, &mesh->vertex_count)) ||
      !(mesh->normals = normals = read_attribute(r, found[AT_NORMALS], 3, &mesh->vertex_count)) ||
      !is_list(r, found[AT_UVS]))
    return false;
  if (json_first(found[AT_UVS]) && !(mesh->uvs = read_attribute(r, found[AT_UVS], 2, &mesh->vertex_count)))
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
