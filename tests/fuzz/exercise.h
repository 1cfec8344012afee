// What the fuzz targets do with a scene that loads. A broken promise ends the program.
#ifndef CAMTEX_FUZZ_EXERCISE_H
#define CAMTEX_FUZZ_EXERCISE_H

#include "scene/scene.h"

#define PROMISE(condition) ((condition) ? (void)0 : broken(#condition, __FILE__, __LINE__))
_Noreturn void broken(const char *condition, const char *file, int line);

// Checks what scene.h promises, then poses and plans frames, and frees the scene. `patches` is NULL, or lines of
// "@NAME JSON" to apply between frames; it is overwritten. With a NULL scene, checks `error`.
void exercise(Scene *scene, char *patches, const CamtexError *error);

#endif
