// Works out the uniforms that stay the same for all of a camera's passes.
#ifndef CAMTEX_GPU_CAMERA_UNIFORMS_H
#define CAMTEX_GPU_CAMERA_UNIFORMS_H

#include "base/lazy.h"
#include "gpu/capabilities.h"
#include "gpu/uniforms.h"
#include "pose/view.h"
#include "pose/world.h"

// What every pass needs.
void camtex_camera_uniforms_set_view(Uniforms *uniforms, const View *view, bool reversed_z, const Capabilities *caps);

// What the colour image, and so the scene's GLSL, needs on top of that: the light, and Unity's built-in variables.
void camtex_camera_uniforms_set_shading(Uniforms *uniforms, const View *view, const World *world, const Camera *camera);

// Changes those for a ShaderLab effect. With `unit_quad`, the matrices that draw are those of Graphics.Blit, and only
// unity_CameraProjection and its like stay the camera's.
SHADERLAB_ONLY void camtex_camera_uniforms_set_blit(Uniforms *uniforms, const View *view, bool unit_quad,
                                                    bool reversed_z);

// For the occlusion output: the view in which the previous frame was drawn.
void camtex_camera_uniforms_set_previous(Uniforms *uniforms, const View *view);

#endif
