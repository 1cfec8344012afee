#include "scene/textures.h"

#include <string.h>

const NamedTexture *camtex_textures_find(Textures textures, const char *sampler) {
  for (int i = 0; i < textures.count; i++)
    if (strcmp(textures.items[i].sampler.text, sampler) == 0) return &textures.items[i];
  return NULL;
}
