// A triangle over the whole target, on the far plane. It gives empty pixels the motion of that plane, or its
// occlusion.

attribute vec2 camtex_position;
uniform mat4 camtex_skyChange; // from a point of the screen to the change of its clip position, for a w of 1
uniform float camtex_skyNdcZ;  // of the far plane

void main() {
  gl_Position = vec4(camtex_position, camtex_skyNdcZ, 1.0);
  vec4 change = camtex_skyChange * vec4(camtex_position, 0.0, 1.0);
#ifdef OCCLUSION
  camtex_previous = gl_Position - change - vec4(camtex_jitter * change.w, 0.0, 0.0);
#else
  camtex_setMotion(gl_Position, change);
#endif
}
