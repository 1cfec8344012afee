#include "gpu/plan_buffers.h"

#include "gpu/attributes.h"
#include "gpu/texture.h"
#include "gpu/uniforms.h"
#include "gpu/webgl.h"

#include <assert.h>

enum { TEXELS_PER_ROW = INSTANCES_PER_ROW * INSTANCE_VECTORS };

static bool upload_clipped(PlanBuffers *buffers, const Plan *plan, CamtexError *error) {
  if (!buffers->clipped_vertices) glGenBuffers(1, &buffers->clipped_vertices);
  size_t size = plan->clipped_vertex_count * sizeof(ClippedVertex);
  if (size == 0) return true;

  glBindBuffer(GL_ARRAY_BUFFER, buffers->clipped_vertices);
  glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size, plan->clipped_vertices, GL_DYNAMIC_DRAW);
  return size < WEBGL_CHECKED_BYTES || camtex_webgl_check_memory(error);
}

static bool reserve_instance_rows(PlanBuffers *buffers, int rows, CamtexError *error) {
  if (rows <= buffers->instance_rows) return true;
  glDeleteTextures(1, &buffers->instance_texture);
  buffers->instance_texture = camtex_texture_create(GL_NEAREST);
  camtex_texture_store((TextureFormat){GL_RGBA32F, GL_RGBA, GL_FLOAT}, TEXELS_PER_ROW, rows, NULL);

  bool allocated = camtex_webgl_check_memory(error);
  buffers->instance_rows = allocated ? rows : 0;
  return allocated;
}

static bool upload_instances(PlanBuffers *buffers, const Plan *plan, int max_instances, CamtexError *error) {
  int count = plan->instance_count;
  assert(count <= max_instances);
  if (!reserve_instance_rows(buffers, max_instances / INSTANCES_PER_ROW + 1, error)) return false;
  if (count == 0) return true;

  // The plan's array is a whole number of rows long, so the last row can be uploaded in full.
  int rows = (count + INSTANCES_PER_ROW - 1) / INSTANCES_PER_ROW;
  int width = rows == 1 ? count * INSTANCE_VECTORS : TEXELS_PER_ROW;
  glBindTexture(GL_TEXTURE_2D, buffers->instance_texture);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, rows, GL_RGBA, GL_FLOAT, plan->instances);
  return true;
}

bool camtex_plan_buffers_upload(PlanBuffers *buffers, const Plan *plan, int max_instances, const Capabilities *caps,
                                CamtexError *error) {
  if (!upload_clipped(buffers, plan, error)) return false;
  return !caps->webgl2 || upload_instances(buffers, plan, max_instances, error);
}

void camtex_plan_buffers_bind_clipped(const PlanBuffers *buffers) {
  GLuint buffer = buffers->clipped_vertices;
  size_t stride = sizeof(ClippedVertex);
  const AttributeArray arrays[ATTRIBUTE_COUNT] = {
      [ATTRIBUTE_POSITION] = {buffer, 3, stride, offsetof(ClippedVertex, position)},
      [ATTRIBUTE_NORMAL] = {buffer, 3, stride, offsetof(ClippedVertex, normal)},
      [ATTRIBUTE_UV] = {buffer, 2, stride, offsetof(ClippedVertex, uv)},
      [ATTRIBUTE_COLOR] = {buffer, 4, stride, offsetof(ClippedVertex, color)},
      [ATTRIBUTE_TRAVEL] = {buffer, 3, stride, offsetof(ClippedVertex, travel)},
      [ATTRIBUTE_WEIGHTS] = {buffer, 3, stride, offsetof(ClippedVertex, weights)},
  };
  camtex_attributes_bind_arrays(arrays);
}

void camtex_plan_buffers_release(PlanBuffers *buffers) {
  glDeleteTextures(1, &buffers->instance_texture);
  glDeleteBuffers(1, &buffers->clipped_vertices);
  *buffers = (PlanBuffers){0};
}
