#include "gpu/meshes.h"

#include "base/memory.h"
#include "gpu/attributes.h"
#include "gpu/workarounds.h"
#include "plan/tangents.h"

#include <assert.h>
#include <string.h>

enum {
  MAX_SHORT_VERTICES = 65535, // WebGL2 keeps the last 16-bit index for restarting strips

  // A mesh of up to this many vertices is stored several times over, until the copies reach one of the other limits.
  MAX_SMALL_MESH_VERTICES = 512,
  MAX_COPIED_VERTICES = 8192,
  MAX_COPIED_INDICES = 65536,
};

// A vertex in the buffer has these, then its UV if the mesh has UVs, then its colour if it has colours.
typedef struct VertexHead {
  float position[3], normal[3], copy;
} VertexHead;

enum { UV_BYTES = 2 * sizeof(float), COLOR_BYTES = 4 * sizeof(float) };

static size_t color_offset(const GpuMesh *gpu_mesh) { return sizeof(VertexHead) + (gpu_mesh->has_uvs ? UV_BYTES : 0); }

static size_t vertex_stride(const GpuMesh *gpu_mesh) {
  return color_offset(gpu_mesh) + (gpu_mesh->has_colors ? COLOR_BYTES : 0);
}

static bool is_indexed(const GpuMesh *gpu_mesh) { return gpu_mesh->index_size > 0; }

static GLuint create_buffer(GLenum target, size_t size, const void *data, GLenum usage) {
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  glBufferData(target, (GLsizeiptr)size, data, usage);
  return buffer;
}

// ---- Uploading

static int count_copies(const Geometry *geometry, const Capabilities *caps) {
  const Mesh *mesh = &geometry->mesh;
  assert(mesh->vertex_count > 0 && mesh->index_count > 0);
  if (!camtex_workarounds.copy_small_meshes || mesh->vertex_count > MAX_SMALL_MESH_VERTICES ||
      geometry->cluster_count) {
    return 1;
  }

  const int limits[] = {
      MAX_COPIED_VERTICES / mesh->vertex_count,
      MAX_COPIED_INDICES / mesh->index_count,
      caps->webgl2 ? INT32_MAX : caps->instances_per_draw,
  };
  int copies = geometry->user_count;
  for (int i = 0; i < COUNT_OF(limits); i++) {
    if (limits[i] < copies) copies = limits[i];
  }
  return copies > 1 ? copies : 1;
}

static int choose_index_size(const Mesh *mesh, const Capabilities *caps) {
  if (mesh->vertex_count <= MAX_SHORT_VERTICES) return sizeof(uint16_t);
  return caps->uint_indices ? sizeof(uint32_t) : 0;
}

static void write_vertex(uint8_t *out, const GpuMesh *gpu_mesh, const Mesh *mesh, size_t vertex, int copy) {
  VertexHead head = {.copy = (float)copy};
  memcpy(head.position, mesh->positions + 3 * vertex, sizeof head.position);
  memcpy(head.normal, mesh->normals + 3 * vertex, sizeof head.normal);
  memcpy(out, &head, sizeof head);
  if (mesh->uvs) memcpy(out + sizeof head, mesh->uvs + 2 * vertex, UV_BYTES);
  if (mesh->colors) memcpy(out + color_offset(gpu_mesh), mesh->colors + 4 * vertex, COLOR_BYTES);
}

static bool upload_vertices(GpuMesh *gpu_mesh, const Mesh *mesh) {
  size_t per_copy = is_indexed(gpu_mesh) ? mesh->vertex_count : mesh->index_count;
  size_t count = per_copy * gpu_mesh->copies, stride = vertex_stride(gpu_mesh);
  uint8_t *bytes = camtex_mem_alloc(count, stride);
  if (!bytes) return false;

  uint8_t *next = bytes;
  for (int copy = 0; copy < gpu_mesh->copies; copy++) {
    for (size_t i = 0; i < per_copy; i++, next += stride) {
      write_vertex(next, gpu_mesh, mesh, is_indexed(gpu_mesh) ? i : mesh->indices[i], copy);
    }
  }
  gpu_mesh->vertices = create_buffer(GL_ARRAY_BUFFER, count * stride, bytes, GL_STATIC_DRAW);
  camtex_mem_free(bytes);
  return true;
}

static bool upload_indices(GpuMesh *gpu_mesh, const Mesh *mesh) {
  if (!is_indexed(gpu_mesh)) return true;
  size_t count = (size_t)mesh->index_count * gpu_mesh->copies, size = count * gpu_mesh->index_size;
  if (gpu_mesh->index_size == sizeof(uint32_t)) {
    assert(gpu_mesh->copies == 1);
    gpu_mesh->indices = create_buffer(GL_ELEMENT_ARRAY_BUFFER, size, mesh->indices, GL_STATIC_DRAW);
    return true;
  }

  assert(gpu_mesh->copies * mesh->vertex_count <= MAX_SHORT_VERTICES);
  uint16_t *indices = NEW(uint16_t, count);
  if (!indices) return false;
  uint16_t *next = indices;
  for (int copy = 0; copy < gpu_mesh->copies; copy++) {
    for (int i = 0; i < mesh->index_count; i++) *next++ = (uint16_t)(mesh->indices[i] + copy * mesh->vertex_count);
  }
  gpu_mesh->indices = create_buffer(GL_ELEMENT_ARRAY_BUFFER, size, indices, GL_STATIC_DRAW);
  camtex_mem_free(indices);
  return true;
}

bool camtex_gpu_mesh_upload(GpuMesh *gpu_mesh, const Geometry *geometry, const Capabilities *caps) {
  const Mesh *mesh = &geometry->mesh;
  *gpu_mesh = (GpuMesh){
      .index_size = choose_index_size(mesh, caps),
      .copies = count_copies(geometry, caps),
      .has_uvs = mesh->uvs != NULL,
      .has_colors = mesh->colors != NULL,
  };
  if (upload_vertices(gpu_mesh, mesh) && upload_indices(gpu_mesh, mesh)) return true;
  camtex_gpu_mesh_release(gpu_mesh);
  return false;
}

static size_t deformed_size(const GpuDeformed *gpu_deformed, const Mesh *mesh) {
  return (gpu_deformed->unindexed ? mesh->index_count : mesh->vertex_count) * sizeof(DeformedVertex);
}

bool camtex_gpu_deformed_create(GpuDeformed *gpu_deformed, const GpuMesh *gpu_mesh, const Mesh *mesh) {
  if (!is_indexed(gpu_mesh) && !RESERVE(gpu_deformed->unindexed, mesh->index_count)) return false;
  gpu_deformed->buffer = create_buffer(GL_ARRAY_BUFFER, deformed_size(gpu_deformed, mesh), NULL, GL_DYNAMIC_DRAW);
  gpu_deformed->version = NONE;
  return true;
}

void camtex_gpu_deformed_update(GpuDeformed *gpu_deformed, const Deformed *deformed, const Mesh *mesh) {
  if (gpu_deformed->version == deformed->version) return;
  gpu_deformed->version = deformed->version;

  const DeformedVertex *vertices = deformed->vertices;
  if (gpu_deformed->unindexed) {
    for (int i = 0; i < mesh->index_count; i++) gpu_deformed->unindexed[i] = vertices[mesh->indices[i]];
    vertices = gpu_deformed->unindexed;
  }
  glBindBuffer(GL_ARRAY_BUFFER, gpu_deformed->buffer);
  glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)deformed_size(gpu_deformed, mesh), vertices, GL_DYNAMIC_DRAW);
}

bool camtex_gpu_tangents_update(GpuTangents *tangents, const GpuMesh *gpu_mesh, const PosedMesh *posed, bool refresh) {
  const Mesh *mesh = posed->mesh;
  int version = posed->deformed ? posed->deformed->version : 0;
  if (tangents->buffer && (!refresh || tangents->version == version)) return true;

  // Without indices, each corner of each triangle needs its own. Those follow the vertices' in the array.
  size_t corner_count = is_indexed(gpu_mesh) ? 0 : mesh->index_count;
  if (!RESERVE(tangents->values, mesh->vertex_count + corner_count)) return false;
  vec4s *values = tangents->values, *corners = values + mesh->vertex_count;
  camtex_tangents_find(posed, values);
  for (int i = 0; i < mesh->vertex_count; i++) values[i].w *= (float)(i + 1);
  for (size_t i = 0; i < corner_count; i++) corners[i] = values[mesh->indices[i]];

  if (!tangents->buffer) glGenBuffers(1, &tangents->buffer);
  glBindBuffer(GL_ARRAY_BUFFER, tangents->buffer);
  size_t size = (corner_count ? corner_count : (size_t)mesh->vertex_count) * sizeof *values;
  glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size, corner_count ? corners : values,
               posed->deformed ? GL_DYNAMIC_DRAW : GL_STATIC_DRAW);
  tangents->version = version;
  return true;
}

// ---- Drawing

void camtex_gpu_mesh_bind(const GpuMesh *gpu_mesh, const GpuDeformed *gpu_deformed, const GpuTangents *tangents) {
  GLuint buffer = gpu_mesh->vertices;
  size_t stride = vertex_stride(gpu_mesh);
  AttributeArray arrays[ATTRIBUTE_COUNT] = {
      [ATTRIBUTE_POSITION] = {buffer, 3, stride, offsetof(VertexHead, position)},
      [ATTRIBUTE_NORMAL] = {buffer, 3, stride, offsetof(VertexHead, normal)},
      [ATTRIBUTE_COPY] = {buffer, 1, stride, offsetof(VertexHead, copy)},
  };
  if (gpu_mesh->has_uvs) arrays[ATTRIBUTE_UV] = (AttributeArray){buffer, 2, stride, sizeof(VertexHead)};
  if (gpu_mesh->has_colors) arrays[ATTRIBUTE_COLOR] = (AttributeArray){buffer, 4, stride, color_offset(gpu_mesh)};
  if (tangents) arrays[ATTRIBUTE_TANGENT] = (AttributeArray){tangents->buffer, 4, sizeof(vec4s), 0};

  if (gpu_deformed) {
    buffer = gpu_deformed->buffer;
    stride = sizeof(DeformedVertex);
    arrays[ATTRIBUTE_POSITION] = (AttributeArray){buffer, 3, stride, offsetof(DeformedVertex, position)};
    arrays[ATTRIBUTE_NORMAL] = (AttributeArray){buffer, 3, stride, offsetof(DeformedVertex, normal)};
    arrays[ATTRIBUTE_TRAVEL] = (AttributeArray){buffer, 3, stride, offsetof(DeformedVertex, travel)};
  }
  camtex_attributes_bind_arrays(arrays);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, gpu_mesh->indices);
}

void camtex_gpu_mesh_draw(const GpuMesh *gpu_mesh, Range range, int instances) {
  assert(instances >= 1 && range.count % 3 == 0);
  if (!is_indexed(gpu_mesh)) {
    assert(instances == 1); // WebGL2 can index any mesh
    glDrawArrays(GL_TRIANGLES, range.first, range.count);
    return;
  }
  GLenum type = gpu_mesh->index_size == sizeof(uint16_t) ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT;
  const void *first = camtex_attributes_buffer_offset((size_t)range.first * gpu_mesh->index_size);
  if (instances == 1) glDrawElements(GL_TRIANGLES, range.count, type, first);
  else glDrawElementsInstanced(GL_TRIANGLES, range.count, type, first, instances);
}

static void release_tangents(GpuTangents *tangents) {
  glDeleteBuffers(1, &tangents->buffer);
  camtex_mem_free(tangents->values);
}

void camtex_gpu_mesh_release(GpuMesh *gpu_mesh) {
  release_tangents(&gpu_mesh->tangents);
  glDeleteBuffers(1, &gpu_mesh->vertices);
  glDeleteBuffers(1, &gpu_mesh->indices);
  *gpu_mesh = (GpuMesh){0};
}

void camtex_gpu_deformed_release(GpuDeformed *gpu_deformed) {
  glDeleteBuffers(1, &gpu_deformed->buffer);
  camtex_mem_free(gpu_deformed->unindexed);
  release_tangents(&gpu_deformed->tangents);
  *gpu_deformed = (GpuDeformed){0};
}

// ---- The screen triangle

GLuint camtex_screen_triangle_create(void) {
  static const float corners[3][2] = {{-1, -1}, {-1, 3}, {3, -1}};
  return create_buffer(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
}

void camtex_screen_triangle_draw(GLuint buffer) {
  const AttributeArray arrays[ATTRIBUTE_COUNT] = {[ATTRIBUTE_POSITION] = {buffer, 2, 2 * sizeof(float), 0}};
  camtex_attributes_bind_arrays(arrays);
  glDrawArrays(GL_TRIANGLES, 0, 3);
}
