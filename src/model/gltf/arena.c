// A bump allocator behind cgltf's memory callbacks.
#include "model/gltf/arena.h"

enum { ALIGNMENT = sizeof(double) };

static void *allocate(void *user_data, cgltf_size size) {
  GltfArena *arena = user_data;
  size_t start = (arena->used + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  if (start > arena->size || size > arena->size - start) return NULL;
  arena->used = start + size;
  return arena->bytes + start;
}

static void free_nothing(void *user_data, void *block) {
  (void)user_data;
  (void)block;
}

cgltf_options camtex_gltf_arena_options(GltfArena *arena) {
  // By position, because the callbacks' names changed after cgltf 1.12.
  cgltf_memory_options memory = {allocate, free_nothing, arena};
  return (cgltf_options){.type = cgltf_file_type_gltf, .memory = memory};
}
