#include "base/vector.h"

mat4s camtex_mat4s_multiply(mat4s outer, mat4s inner) { return glms_mat4_mul(outer, inner); }
