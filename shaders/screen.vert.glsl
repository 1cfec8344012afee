// A triangle over the whole target.

attribute vec2 camtex_position;
varying vec2 camtex_uv;

void main() {
  camtex_uv = camtex_position * 0.5 + 0.5;
  gl_Position = vec4(camtex_position, 0.0, 1.0);
}
