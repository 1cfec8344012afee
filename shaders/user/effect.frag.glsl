// Runs one pass of an effect. OUT_0 to OUT_3 are defined for those of its outputs that this program draws.

#ifndef USER_HLSL
varying vec2 camtex_uv;
#endif

void main() {
  vec4 value0, value1, value2, value3;
#ifdef USER_HLSL
  camtex_fragment(vec4(gl_FragCoord.xyz, 1.0 / gl_FragCoord.w), true, value0, value1, value2, value3);
#else
  camtex_effect(camtex_uv, value0, value1, value2, value3);
#endif

#ifdef OUT_0
  OUT_0 = value0;
#endif
#ifdef OUT_1
  OUT_1 = value1;
#endif
#ifdef OUT_2
  OUT_2 = value2;
#endif
#ifdef OUT_3
  OUT_3 = value3;
#endif
}
