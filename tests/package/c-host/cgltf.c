// The host's own copy of cgltf.
#define CGLTF_IMPLEMENTATION
#include <cgltf.h>
