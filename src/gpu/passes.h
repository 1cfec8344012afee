// A planned frame as passes.
#ifndef CAMTEX_GPU_PASSES_H
#define CAMTEX_GPU_PASSES_H

#include "gpu/painter.h"

// Draws every camera of the frame's schedule. The stage is prepared and follows the layout.
bool draw_frame(Stage *stage, CamtexError *error);

// Shows a camera's colour image on the canvas.
void draw_to_canvas(Stage *stage, int camera);

// The samples that the camera's colour image really gets.
int color_samples(const Camera *camera, const View *view, bool deferred, const Capabilities *can);

// The two halves of a camera's frame. On the deferred path the first also lights the G-buffer.
void draw_camera_textures(Painter *painter);
// `last_depth` is the camera whose Depth was drawn last, or NONE. Effects may change it.
void draw_color(Painter *painter, int *last_depth);

// Whether its colour starts from a G-buffer.
static inline bool lights_g_buffer(const Painter *painter) {
  return painter->plan->deferred && painter->plan->color && !camera_replaces(painter->camera);
}

#endif
