// Scenes for the C unit tests. In their JSON, ' stands for " and ` for '.
#ifndef CAMTEX_TESTS_SCENES_H
#define CAMTEX_TESTS_SCENES_H

#include "check.h"
#include "scene/scene.h"

// Of the latest call below.
extern CamtexError last_error;

// With its quotes changed. Valid until the next call.
const char *requote(const char *json);

// Loads a scene. Every image is 2 x 2, "*.gltf" is a triangle with the clips "walk" (2 s) and "run"
// (3 s) and its data in "data.bin", and any other file is an effect with the uniform `gain`.
Scene *load_bytes(const void *bytes, size_t size);
Scene *load_scene(const char *json);

// Applies and keeps a patch.
bool update_scene(Scene *scene, const char *name, const char *json);

// Every value that the renderer reads from a scene, as a hash.
unsigned scene_digest(const Scene *scene);

// A scene that has every key.
extern const char full_scene[];

// `actual` points to floats or to doubles. They are compared as floats.
#define CHECK_FLOATS(actual, ...)                                                                                      \
  _Generic(*(actual), float                                                                                            \
           : check_floats, double                                                                                      \
           : check_doubles)(actual, (const float[]){__VA_ARGS__}, COUNT_OF(((const float[]){__VA_ARGS__})), #actual,   \
                            __FILE__, __LINE__)
void check_floats(const float *actual, const float *expected, int count, const char *what, const char *file, int line);
void check_doubles(const double *actual, const float *expected, int count, const char *what, const char *file,
                   int line);

#endif
