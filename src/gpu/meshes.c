#include "gpu/meshes.h"

#include <string.h>

enum { SMALL_MESH_VERTICES = 512, COPIED_VERTICES = 8192, COPIED_INDICES = 65536 };
enum { NARROW_VERTICES = 65535 }; // WebGL2 keeps the last 16-bit index to restart strips

// A vertex is a position, a normal, its copy, and then perhaps a UV and a colour.
static int vertex_floats(const GpuMesh *mesh) { return 7 + 2 * mesh->has_uvs + 4 * mesh->has_colors; }

static int count_copies(const Geometry *geometry, const Capabilities *can) {
  const Mesh *mesh = &geometry->mesh;
  if (mesh->vertex_count > SMALL_MESH_VERTICES || geometry->cluster_count) return 1;
  int limits[] = {COPIED_VERTICES / mesh->vertex_count, COPIED_INDICES / mesh->index_count,
                  can->webgl2 ? INT32_MAX : can->instances_per_draw};
  int copies = geometry->users;
  for (int i = 0; i < COUNT_OF(limits); i++) copies = limits[i] < copies ? limits[i] : copies;
  return copies > 1 ? copies : 1;
}

static GLuint create_buffer(GLenum target, size_t size, const void *data) {
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  glBufferData(target, (GLsizeiptr)size, data, data ? GL_STATIC_DRAW : GL_DYNAMIC_DRAW);
  return buffer;
}

static float *put(float *out, const float *values, size_t vertex, size_t width) {
  if (!values) return out;
  memcpy(out, values + width * vertex, width * sizeof *out);
  return out + width;
}

static bool upload_vertices(GpuMesh *out, const Mesh *mesh) {
  int count = out->index_size ? mesh->vertex_count : mesh->index_count;
  float *data = mem_alloc(count * out->copies, vertex_floats(out) * sizeof(float)), *next = data;
  if (!data) return false;
  for (int copy = 0; copy < out->copies; copy++) {
    for (int i = 0; i < count; i++) {
      size_t vertex = out->index_size ? (size_t)i : mesh->indices[i];
      next = put(put(next, mesh->positions, vertex, 3), mesh->normals, vertex, 3);
      *next++ = (float)copy;
      next = put(put(next, mesh->uvs, vertex, 2), mesh->colors, vertex, 4);
    }
  }
  out->vertices = create_buffer(GL_ARRAY_BUFFER, (next - data) * sizeof *data, data);
  mem_free(data);
  return true;
}

static bool upload_indices(GpuMesh *out, const Mesh *mesh) {
  size_t count = (size_t)mesh->index_count * out->copies;
  uint16_t *narrow = NULL;
  if (out->index_size == sizeof *narrow) {
    uint16_t *next = narrow = NEW(uint16_t, count);
    if (!narrow) return false;
    for (int copy = 0; copy < out->copies; copy++) {
      for (int i = 0; i < mesh->index_count; i++) *next++ = mesh->indices[i] + copy * mesh->vertex_count;
    }
  }
  out->indices =
      create_buffer(GL_ELEMENT_ARRAY_BUFFER, count * out->index_size, narrow ? narrow : (const void *)mesh->indices);
  mem_free(narrow);
  return true;
}

bool mesh_upload(GpuMesh *out, const Geometry *geometry, const Capabilities *can) {
  const Mesh *mesh = &geometry->mesh;
  *out = (GpuMesh){
      .index_size = mesh->vertex_count <= NARROW_VERTICES ? 2 : 4 * can->wide_indices,
      .copies = count_copies(geometry, can),
      .has_uvs = mesh->uvs,
      .has_colors = mesh->colors,
  };
  if (upload_vertices(out, mesh) && (!out->index_size || upload_indices(out, mesh))) return true;
  mesh_release(out);
  return false;
}

static size_t deformed_size(const GpuDeformed *deformed, const Mesh *mesh) {
  return (deformed->repeated ? mesh->index_count : mesh->vertex_count) * sizeof(DeformedVertex);
}

bool deformed_reserve(GpuDeformed *out, const GpuMesh *uploaded, const Mesh *mesh) {
  if (!uploaded->index_size && !RESERVE(out->repeated, mesh->index_count)) return false;
  out->buffer = create_buffer(GL_ARRAY_BUFFER, deformed_size(out, mesh), NULL);
  out->version = NONE;
  return true;
}

void deformed_update(GpuDeformed *out, const Deformed *deformed, const Mesh *mesh) {
  if (out->version == deformed->version) return;
  out->version = deformed->version;
  for (int i = 0; out->repeated && i < mesh->index_count; i++) out->repeated[i] = deformed->vertices[mesh->indices[i]];
  glBindBuffer(GL_ARRAY_BUFFER, out->buffer);
  glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)deformed_size(out, mesh),
               out->repeated ? out->repeated : deformed->vertices, GL_DYNAMIC_DRAW);
}

// GL takes a byte offset as a pointer.
static const void *at_offset(size_t bytes) { return (const void *)bytes; } // NOLINT(performance-no-int-to-ptr)

// Sizes count floats. A `width` of 0 turns the array off.
static void point(GLuint attribute, int width, int stride, int offset) {
  if (!width) {
    glDisableVertexAttribArray(attribute);
    return;
  }
  glEnableVertexAttribArray(attribute);
  glVertexAttribPointer(attribute, width, GL_FLOAT, false, stride * (int)sizeof(float),
                        at_offset(offset * sizeof(float)));
}

void mesh_bind(const GpuMesh *mesh, const GpuDeformed *deformed) {
  int stride = vertex_floats(mesh);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh->indices);
  glBindBuffer(GL_ARRAY_BUFFER, mesh->vertices);
  point(AT_COPY, 1, stride, 6);
  point(AT_UV, 2 * mesh->has_uvs, stride, 7);
  point(AT_COLOR, 4 * mesh->has_colors, stride, stride - 4);
  if (deformed) {
    stride = sizeof(DeformedVertex) / sizeof(float);
    glBindBuffer(GL_ARRAY_BUFFER, deformed->buffer);
  }
  point(AT_POSITION, 3, stride, 0);
  point(AT_NORMAL, 3, stride, 3);
  point(AT_TRAVEL, deformed ? 3 : 0, stride, 6);
  point(AT_WEIGHTS, 0, 0, 0);
  for (int i = AT_UV; i < ATTRIBUTE_COUNT; i++) {
    float value = i == AT_COLOR;
    glVertexAttrib4f(i, value, value, value, 1);
  }
}

bool clipped_upload(GLuint *buffer, const Plan *plan, CamtexError *error) {
  enum { CHECKED_BYTES = 1 << 24 }; // smaller buffers are taken on trust, since asking waits for the driver
  size_t size = plan->clipped_count * sizeof(ClippedVertex);
  if (!*buffer) glGenBuffers(1, buffer);
  if (!size) return true;
  glBindBuffer(GL_ARRAY_BUFFER, *buffer);
  glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size, plan->clipped, GL_DYNAMIC_DRAW);
  return size < CHECKED_BYTES || device_check_memory(error);
}

void clipped_bind(GLuint buffer) {
  static const struct {
    int width;
    size_t offset;
  } fields[ATTRIBUTE_COUNT] = {
      [AT_POSITION] = {3, offsetof(ClippedVertex, position)},
      [AT_NORMAL] = {3, offsetof(ClippedVertex, normal)},
      [AT_UV] = {2, offsetof(ClippedVertex, uv)},
      [AT_COLOR] = {4, offsetof(ClippedVertex, color)},
      [AT_TRAVEL] = {3, offsetof(ClippedVertex, travel)},
      [AT_WEIGHTS] = {3, offsetof(ClippedVertex, weights)},
  };
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  for (int i = 0; i < ATTRIBUTE_COUNT; i++) {
    point(i, fields[i].width, sizeof(ClippedVertex) / sizeof(float), (int)(fields[i].offset / sizeof(float)));
  }
  glVertexAttrib4f(AT_COPY, 0, 0, 0, 1);
}

void triangle_bind(const Device *device) {
  glBindBuffer(GL_ARRAY_BUFFER, device->triangle);
  for (int i = 0; i < ATTRIBUTE_COUNT; i++) point(i, i == AT_POSITION ? 2 : 0, 2, 0);
}

void mesh_draw(const GpuMesh *mesh, Range range, int instances) {
  GLenum type = mesh->index_size == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT;
  const void *first = at_offset((size_t)range.first * mesh->index_size);
  if (!mesh->index_size) glDrawArrays(GL_TRIANGLES, range.first, range.count);
  else if (instances == 1) glDrawElements(GL_TRIANGLES, range.count, type, first);
  else glDrawElementsInstanced(GL_TRIANGLES, range.count, type, first, instances);
}

void mesh_release(GpuMesh *mesh) {
  glDeleteBuffers(1, &mesh->vertices);
  glDeleteBuffers(1, &mesh->indices);
  *mesh = (GpuMesh){0};
}

void deformed_release(GpuDeformed *deformed) {
  glDeleteBuffers(1, &deformed->buffer);
  mem_free(deformed->repeated);
  *deformed = (GpuDeformed){0};
}
