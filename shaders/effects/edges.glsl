// Outlines: silhouettes from Depth, and creases from the normals of DepthNormals.

uniform vec4 color = vec4(0.05, 0.05, 0.1, 1.0);
uniform vec4 background = vec4(1.0, 1.0, 1.0, 0.0); // its alpha says how much it covers the scene
uniform float thickness = 1.0;        // pixels
uniform float depthThreshold = 0.02;  // a step in depth, as a fraction of the depth
uniform float normalThreshold = 35.0; // degrees

vec3 normalAt(vec2 uv) { return DecodeViewNormalStereo(texture2D(_CameraDepthNormalsTexture, uv)); }

// Raw depth is linear across the screen on any plane, so its second difference is 0 on a slope
// however steep. It is only taken for the nearer side of a step, which keeps the line on the object.
float edgeAlong(vec2 uv, vec2 offset) {
  float here = SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, uv);
  float before = SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, uv - offset);
  float after = SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, uv + offset);
  float eyeDepth = CameraEyeDepth(here, uv);
  float gap = CameraEyeDepth(saturate(before + after - here), uv) - eyeDepth;
  if (here == UNITY_RAW_FAR_CLIP_VALUE) return 0.0;
  if (gap > depthThreshold * eyeDepth) return 1.0;

  // A crease, unless the next pixel is a clearly nearer object, which draws its own outline.
  if (gap < -3.0 * depthThreshold * eyeDepth || after == UNITY_RAW_FAR_CLIP_VALUE) return 0.0;
  return step(dot(normalAt(uv), normalAt(uv + offset)), cos(radians(normalThreshold)));
}

vec4 effect(vec2 uv) {
  vec2 reach = _CameraDepthTexture_TexelSize.xy * max(round(thickness), 1.0);
  // Past the border the texture repeats its last pixel, which would look like a bend.
  reach *= step(reach, min(uv, 1.0 - uv));
  float edge = max(edgeAlong(uv, vec2(reach.x, 0.0)), edgeAlong(uv, vec2(0.0, reach.y)));
  vec4 scene = texture2D(_MainTex, uv);
  return vec4(mix(mix(scene.rgb, background.rgb, background.a), color.rgb, edge * color.a), scene.a);
}
