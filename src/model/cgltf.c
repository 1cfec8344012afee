// cgltf is a single header, which one file must compile.
#define CGLTF_IMPLEMENTATION
#include <cgltf.h>
