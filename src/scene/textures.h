// The `textures` of a material, an effect or a step: what each of its GLSL's own samplers reads.
#ifndef CAMTEX_SCENE_TEXTURES_H
#define CAMTEX_SCENE_TEXTURES_H

#include "model/image.h"

enum { MAX_TEXTURES = 16, MAX_IDENTIFIER_LENGTH = 63 };

// A name that can stand in GLSL as it is, or one of camtex's that start with $.
typedef struct Identifier {
  char text[MAX_IDENTIFIER_LENGTH + 1];
} Identifier;

// Unity's FilterMode. Only the last uses mipmaps.
typedef enum Filter { FILTER_POINT, FILTER_BILINEAR, FILTER_TRILINEAR } Filter;

typedef struct NamedTexture {
  Identifier sampler;
  int image;         // of the scene, or NONE for a target
  Identifier target; // of the effect, if there is no image
  ImageWrap wrap;    // these two are only for an image
  Filter filter;
} NamedTexture;

typedef struct Textures {
  const NamedTexture *items;
  int count;
} Textures;

// What the sampler of this name is given, or NULL.
const NamedTexture *camtex_textures_find(Textures textures, const char *sampler);

#endif
