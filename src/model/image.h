// A decoded image, with the way in which it is sampled.
#ifndef CAMTEX_MODEL_IMAGE_H
#define CAMTEX_MODEL_IMAGE_H

#include <stdbool.h>
#include <stdint.h>

typedef enum ImageWrap { WRAP_REPEAT, WRAP_CLAMP, WRAP_MIRROR } ImageWrap;

typedef struct Image {
  int width, height;
  const uint8_t *rgba; // top row first; NULL when the host holds the pixels
  int asset;           // the id by which the host knows it
  ImageWrap wrap[2];   // along U and V
  bool nearest;        // nearest-neighbour filtering, rather than linear
  bool optional;       // it is a model's, and no cut-out uses it, so the scene can do without it
} Image;

#endif
