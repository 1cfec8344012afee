// From a position relative to the camera, along the world's axes, to the screen.

uniform mat4 camtex_toClip;      // gives clip x and y, eye depth, and clip w
uniform vec3 camtex_depth;       // clip z is x * w + y * (z - scaled eye depth)
uniform vec2 camtex_depthScales; // for eye depth: the scale in that formula, and 1 / far

// In this form a surface on a clip plane stays inside it, and reversed Z keeps its precision.
float camtex_clipZ(vec4 projected) {
  return camtex_depth.x * projected.w + camtex_depth.y * (camtex_depth.z - projected.z * camtex_depthScales.x);
}

#ifdef OUT_MOTION
uniform mat4 camtex_clipChange, camtex_previousToClip;
uniform vec2 camtex_jitter;

// `travel` is the clip position now, minus a frame ago.
void camtex_setMotion(vec4 projected, vec4 travel) {
  camtex_clip = projected.xy - camtex_jitter * projected.w;
#ifdef HAS_CLIP_W
  camtex_clipW = projected.w;
#endif
  camtex_clipTravel = 0.5 * travel.xyw;
}
#endif
