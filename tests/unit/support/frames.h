// Frames for the C unit tests, with no GPU.
#ifndef CAMTEX_TESTS_FRAMES_H
#define CAMTEX_TESTS_FRAMES_H

#include "plan/frame.h"
#include "scenes.h"

// A scene as for load_scene, with a frame that owns it. Ends the program if it does not load.
Frame *open_frame(const char *json);
void close_frame(Frame *frame);

// Each poses and plans at the scene's size, and returns the main camera's plan.
const Plan *plan_at(Frame *frame, double time, double previous_time);
const Plan *plan_next(Frame *frame, double time);

// Applies a patch to the object or camera with this name, and keeps it.
void update_frame(Frame *frame, const char *name, const char *json);

int instance_id(const Instance *instance);

// The batch that draws the object with this id, or NULL.
const Batch *batch_of(const Plan *plan, int id);

// Checks a vec3s, to within 1e-5.
#define CHECK_VECTOR(actual, x, y, z) check_vector(actual, (const double[]){x, y, z}, #actual, __FILE__, __LINE__)
void check_vector(vec3s actual, const double expected[3], const char *what, const char *file, int line);

#endif
