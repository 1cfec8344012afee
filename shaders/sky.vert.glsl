// The far plane, for the motion of empty pixels.

attribute vec2 camtex_position;
uniform mat4 camtex_farPlane; // from a point of the screen to its position relative to the camera, and its clip z

void main() {
  vec3 relative = (camtex_farPlane * vec4(camtex_position, 0.0, 1.0)).xyz;
  vec4 projected = camtex_toClip * vec4(relative, 1.0);
  camtex_setMotion(projected, camtex_clipChange * vec4(relative, 1.0));
  // Its w is the same everywhere, so the fragments need not divide by it.
  camtex_clipTravel /= projected.w;
  camtex_clip /= projected.w;
  gl_Position = vec4(camtex_position, camtex_farPlane[3].w, 1.0);
}
