// Many point lights, from the position and normal that DepthNormals gives each pixel. The image
// serves as the surface colour.

// A light takes two uniform vectors and the rest take ten. WebGL1 promises only 16.
const int MAX_LIGHTS = gl_MaxFragmentUniformVectors < 74 ? gl_MaxFragmentUniformVectors / 2 - 5 : 32;

uniform vec4 lights[MAX_LIGHTS]; // world position and range. With none, a lamp is at the camera
uniform vec3 colors[MAX_LIGHTS]; // a light without one gets a hue of its own
uniform vec3 ambient = vec3(0.15);
uniform float intensity = 2.0;
uniform float orbit = 0.0; // degrees a second that the lights turn about the world's Y axis

vec3 shine(vec3 toLight, float range, vec3 normal) {
  float fade = saturate(1.0 - dot(toLight, toLight) / (range * range));
  return vec3(intensity * fade * fade * max(dot(normal, normalize(toLight)), 0.0));
}

vec4 effect(vec2 uv) {
  vec4 scene = texture2D(_MainTex, uv);
  float depth01;
  vec3 normal;
  DecodeDepthNormal(texture2D(_CameraDepthNormalsTexture, uv), depth01, normal);
  if (depth01 > 1.0) return scene;
  vec3 position = CameraViewPosition(uv, depth01 * _ProjectionParams.z);

  float c = cos(radians(orbit * _Time.y)), s = sin(radians(orbit * _Time.y));
  mat4 toView = UNITY_MATRIX_V * mat4(c, 0, -s, 0, 0, 1, 0, 0, s, 0, c, 0, 0, 0, 0, 1);
  vec3 light = ambient;
  if (lights[0].w == 0.0) light += 0.5 * shine(-position, _ProjectionParams.z, normal);
  for (int i = 0; i < MAX_LIGHTS; i++) {
    if (lights[i].w == 0.0) break;
    vec3 color = colors[i];
    if (color == vec3(0.0)) color = 0.55 + 0.45 * cos(float(i) * 2.39996 + vec3(0.0, 2.1, 4.2));
    light += color * shine((toView * vec4(lights[i].xyz, 1.0)).xyz - position, lights[i].w, normal);
  }
  return vec4(scene.rgb * light, scene.a);
}
