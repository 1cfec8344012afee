#include "gpu/blit.h"

#include "gpu/attributes.h"

typedef struct BlitCorner {
  float x, y, index, u, v;
} BlitCorner;

enum { QUAD_CORNERS = 4, TRIANGLE_CORNERS = 3 };

GLuint camtex_blit_corners_create(void) {
  static const BlitCorner corners[QUAD_CORNERS + TRIANGLE_CORNERS] = {
      {0, 0, 0, 0, 0},   {0, 1, 1, 0, 1},  {1, 1, 2, 1, 1},  {1, 0, 3, 1, 0}, // the quad
      {-1, -1, 0, 0, 0}, {-1, 3, 1, 0, 2}, {3, -1, 2, 2, 0},                  // the triangle
  };
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
  return buffer;
}

void camtex_blit_draw(GLuint corners, bool unit_quad) {
  const AttributeArray arrays[ATTRIBUTE_COUNT] = {
      [ATTRIBUTE_POSITION] = {corners, 3, sizeof(BlitCorner), offsetof(BlitCorner, x)},
      [ATTRIBUTE_UV] = {corners, 2, sizeof(BlitCorner), offsetof(BlitCorner, u)},
  };
  camtex_attributes_bind_arrays(arrays);
  if (unit_quad) glDrawArrays(GL_TRIANGLE_FAN, 0, QUAD_CORNERS);
  else glDrawArrays(GL_TRIANGLES, QUAD_CORNERS, TRIANGLE_CORNERS);
}
