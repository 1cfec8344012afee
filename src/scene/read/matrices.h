// Reads a camera's pose and its projection from matrices, as other tools give them, and refuses what is no camera's.
#ifndef CAMTEX_SCENE_READ_MATRICES_H
#define CAMTEX_SCENE_READ_MATRICES_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/scene.h"

#include <stdbool.h>

// What a matrix of a pose means.
typedef struct PoseForm {
  Axes axes;
  bool is_view; // it maps the world to the camera, and not the camera to the world
} PoseForm;

// Sets *found to the `matrix` or `viewMatrix` of a camera or of its animation, or to NULL, and says which in `form`. It
// is an error to give both, or either of them beside a position, a rotation or a lookAt.
bool camtex_matrices_find_pose(Reader *reader, Node *owner, Node **found, PoseForm *form);

// Gives a position and a unit quaternion, in camtex's world.
bool camtex_matrices_read_pose(Reader *reader, Node *node, PoseForm form, double position[3], double rotation[4]);

// Gives a matrix that is fit for a Lens.
bool camtex_matrices_read_projection(Reader *reader, Node *node, DoubleMatrix *projection);

#endif
