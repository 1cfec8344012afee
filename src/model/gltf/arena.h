// A block of memory that cgltf allocates from.
//
// When an allocation fails halfway through a primitive, cgltf's clean-up reads through a null pointer. So all that it
// may need is set aside before it starts. What it returns is freed with that block, and never by cgltf_free.
#ifndef CAMTEX_MODEL_GLTF_ARENA_H
#define CAMTEX_MODEL_GLTF_ARENA_H

#include <cgltf.h>
#include <stddef.h>

typedef struct GltfArena {
  char *bytes; // aligned for a double
  size_t size, used;
} GltfArena;

// Options for a call that is given JSON text or base64, and is to allocate from `arena`.
cgltf_options camtex_gltf_arena_options(GltfArena *arena);

#endif
