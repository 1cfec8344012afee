// Compiles cgltf, which comes as a single header.
//
// Nothing of camtex may be added here. As an object file of its own in the static library, this one is left out of a
// host program that already has cgltf, and camtex then calls the host's copy. gltf/layout.c checks that copy.
#define CGLTF_IMPLEMENTATION
#include <cgltf.h>
