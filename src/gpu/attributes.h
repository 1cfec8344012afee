// Vertex attributes, which have the same locations in every program.
#ifndef CAMTEX_GPU_ATTRIBUTES_H
#define CAMTEX_GPU_ATTRIBUTES_H

#include <GLES3/gl3.h>
#include <stddef.h>

typedef enum Attribute {
  ATTRIBUTE_POSITION,
  ATTRIBUTE_NORMAL,
  ATTRIBUTE_COPY, // which copy of a small mesh the vertex is in
  ATTRIBUTE_UV,
  ATTRIBUTE_COLOR,
  ATTRIBUTE_TRAVEL,  // how far deformation has moved the vertex since the previous frame
  ATTRIBUTE_WEIGHTS, // barycentric, for a vertex that clipping made
  ATTRIBUTE_TANGENT, // with the vertex's index: see shaders/user/hlsl.vert.glsl. WebGL1 promises no ninth attribute
  ATTRIBUTE_COUNT
} Attribute;

// Where an attribute's floats are. A zeroed one has no array: the attribute is then white for a colour, and else 0.
typedef struct AttributeArray {
  GLuint buffer;
  int components;
  size_t stride, offset; // in bytes
} AttributeArray;

// Must be called before the program is linked.
void camtex_attributes_bind_locations(GLuint program);

// Sets every attribute for the draw calls that follow.
void camtex_attributes_bind_arrays(const AttributeArray arrays[ATTRIBUTE_COUNT]);

// An offset into the bound buffer, as the pointer that GL takes.
const void *camtex_attributes_buffer_offset(size_t bytes);

#endif
