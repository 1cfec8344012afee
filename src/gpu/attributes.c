#include "gpu/attributes.h"

#include <assert.h>
#include <stdbool.h>

void camtex_attributes_bind_locations(GLuint program) {
  static const char *const names[ATTRIBUTE_COUNT] = {
      [ATTRIBUTE_POSITION] = "camtex_position", [ATTRIBUTE_NORMAL] = "camtex_meshNormal",
      [ATTRIBUTE_COPY] = "camtex_copy",         [ATTRIBUTE_UV] = "camtex_meshUv",
      [ATTRIBUTE_COLOR] = "camtex_meshColor",   [ATTRIBUTE_TRAVEL] = "camtex_meshTravel",
      [ATTRIBUTE_WEIGHTS] = "camtex_weights",   [ATTRIBUTE_TANGENT] = "camtex_meshTangent",
  };
  for (Attribute attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) {
    glBindAttribLocation(program, attribute, names[attribute]);
  }
}

void camtex_attributes_bind_arrays(const AttributeArray arrays[ATTRIBUTE_COUNT]) {
  // Where WebGL runs on desktop OpenGL, it has to emulate an attribute 0 that has no array, which is slow.
  assert(arrays[ATTRIBUTE_POSITION].components > 0);

  GLuint bound = 0;
  for (Attribute attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) {
    const AttributeArray *array = &arrays[attribute];
    if (array->components == 0) {
      float value = attribute == ATTRIBUTE_COLOR ? 1 : 0;
      glDisableVertexAttribArray(attribute);
      glVertexAttrib4f(attribute, value, value, value, 1);
      continue;
    }
    if (array->buffer != bound) glBindBuffer(GL_ARRAY_BUFFER, array->buffer);
    bound = array->buffer;
    glEnableVertexAttribArray(attribute);
    glVertexAttribPointer(attribute, array->components, GL_FLOAT, false, (GLsizei)array->stride,
                          camtex_attributes_buffer_offset(array->offset));
  }
}

const void *camtex_attributes_buffer_offset(size_t bytes) {
  return (const void *)bytes; // NOLINT(performance-no-int-to-ptr)
}
