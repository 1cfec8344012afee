#include "gpu/active.h"

#include <emscripten.h>

// clang-format off
EM_JS(void, js_find_uniform, (Active *out, GLuint id, int index, char *name), {
  const gl = GLctx, program = GL.programs[id], info = gl.getActiveUniform(program, index);
  if (!info) return; // the context is lost
  HEAP32.set([info.type, info.size, index], out >> 2);
  HEAPU8.set(new TextEncoder().encode(info.name.split('[')[0].slice(0, 1024)), name);

  // The types run: float vectors, integer vectors, booleans, matrices, samplers.
  const type = info.type - gl.FLOAT_VEC2, place = gl.getUniformLocation(program, info.name);
  const side = +'2342341234234'[type] || 1, matrix = type > 9 && type < 13;
  const call = 'uniform' + (matrix ? 'Matrix' : "") + side, width = matrix ? side * side : side;
  const calls = [call + 'fv', call + 'iv'];
  (program.setters = program.setters || [])[index] = (integers, start, count) => {
    let heap = integers ? HEAP32 : HEAPF32;
    if (!gl.fenceSync) heap = heap.subarray(start, start + count * width); // WebGL1 ignores the last two arguments
    if (matrix) gl[calls[0]](place, false, heap, start, count * width);
    else gl[calls[integers]](place, heap, start, count * width);
  };
})
EM_JS(void, js_set_uniform, (GLuint id, int index, bool integers, const void *values, int count), {
  GL.programs[id].setters[index](integers, values >> 2, count);
})
// clang-format on

void active_find(Active *out, GLuint program, int index, char name[UNIFORM_NAME_BYTES]) {
  js_find_uniform(out, program, index, name);
}

bool active_takes_integers(const Active *active) {
  GLenum type = active->type;
  return type == GL_INT || type == GL_SAMPLER_2D || (type >= GL_INT_VEC2 && type <= GL_INT_VEC4);
}

void active_set(const Active *active, GLuint program, int count, const void *values) {
  js_set_uniform(program, active->index, active_takes_integers(active), values, count);
}
