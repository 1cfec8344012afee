#include "gpu/workarounds.h"

// Each is on for every driver. A page cannot rely on learning the driver's name, none of these changes what a correct
// driver draws, and so the code that is tested is the code that runs everywhere. Turn one off to see what it is for.
//
// SwiftShader is the software driver of headless Chromium, which is where most tests draw.
const Workarounds camtex_workarounds = {
    // SwiftShader snaps a triangle's corners to its sub-pixel grid before it clips the triangle. A corner far behind
    // the camera then tilts the whole triangle, and a sliver that is clipped at the viewport's edge can gain pixels at
    // any depth. So triangles that leave a guard band are clipped on the CPU (plan/frustum.h), and objects are drawn in
    // a viewport that holds the whole band (gpu/raster.h). Without this, the band is no wider than the view.
    .wide_viewport = true,

    // SwiftShader multiplies the clip w of a triangle's three corners together, which overflows or underflows a float
    // in scenes at the scale of stars or of atoms. At those scales a batch's clip positions are multiplied by a power
    // of two (gpu/raster.h).
    .rescale_clip_w = true,

    // SwiftShader pays for each instance as it does for a draw call. So a small mesh is stored many times over in one
    // buffer, and each copy draws another object (shaders/instance.glsl). It is also how WebGL1 draws several at once.
    .copy_small_meshes = true,

    // SwiftShader is slow to clear half floats. When the camera moves, the sky and the objects write all of
    // MotionVectors, so it is not cleared first (plan/pass_list.c).
    .skip_covered_clears = true,

    // On WebGL1 some browsers can draw to half floats without listing EXT_color_buffer_half_float, so a framebuffer is
    // tried whether it is listed or not (gpu/capabilities.c).
    .probe_half_float_targets = true,
};
