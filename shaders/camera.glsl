// From a relative position to the screen. A relative position is measured from the camera, along the world's axes.

uniform mat4 camtex_toClip;      // gives a "projected" position: clip x, clip y, eye depth and clip w
uniform float camtex_inverseFar; // 1 / the far clip plane's depth

// Clip z is measured from one of the clip planes, the anchor. A surface on a clip plane then stays inside it, and
// reversed Z keeps its precision. src/gpu/camera_uniforms.c derives these four.
uniform float camtex_anchorNdcZ, camtex_anchorDepth, camtex_depthSlope, camtex_depthUnit;
uniform vec2 camtex_depthTilt; // 0 unless the clip planes are oblique

float camtex_clipZ(vec4 projected) {
  return camtex_anchorNdcZ * projected.w + camtex_depthSlope * (camtex_anchorDepth - projected.z * camtex_depthUnit) +
         dot(camtex_depthTilt, projected.xy);
}

uniform vec2 camtex_jitter;     // in NDC. Motion is measured without it
uniform mat4 camtex_toPrevious; // for occlusion: the previous frame's camtex_toClip, but with this frame's jitter

#ifdef OUT_MOTION
// View in src/pose/view.h says how these two give the change of a clip position.
uniform mat4 camtex_clipChange, camtex_previousToClip;

// Sets the varyings for motion. `clipTravel` is the clip position now, minus the one a frame ago.
void camtex_setMotion(vec4 projected, vec4 clipTravel) {
  camtex_clip = projected.xy - camtex_jitter * projected.w;
#ifdef HAS_CLIP_W
  camtex_clipW = projected.w;
#endif
  camtex_clipTravel = 0.5 * clipTravel.xyw; // UVs span half as much as NDC
}
#endif
