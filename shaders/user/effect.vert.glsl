// Sends the corners of a ShaderLab effect's quad or triangle through its own vertex function.

attribute vec3 camtex_position; // with the corner's index in z
attribute vec2 camtex_meshUv;

// From the camera to the far plane's bottom left corner, and that plane's two sides, in the world.
uniform vec3 camtex_farCorner, camtex_farRight, camtex_farUp;

void main() {
  vec3 ray = camtex_farCorner + camtex_meshUv.x * camtex_farRight + camtex_meshUv.y * camtex_farUp;
#ifdef NUMBERED_CORNERS
  // The scripts of such shaders draw the quad themselves, with its corners numbered clockwise from the top left in z.
  float z = mix(3.0 - camtex_meshUv.x, camtex_meshUv.x, camtex_meshUv.y);
#else
  float z = 0.0;
#endif
  gl_Position = camtex_vertex(vec4(camtex_position.xy, z, 1.0), vec3(0.0, 0.0, -1.0), vec4(1.0, 0.0, 0.0, -1.0),
                              vec4(camtex_meshUv, 0.0, 1.0), vec4(ray, 1.0), vec4(1.0), int(camtex_position.z));
#ifdef REMAP_CLIP_Z
  // With reversed Z the code's clip z starts at 0, and without EXT_clip_control GL's starts at -w.
  gl_Position.z = 2.0 * gl_Position.z - gl_Position.w;
#endif
}
