// What effects and both stages of materials may use without declaring it. The compiler reads this file before theirs,
// and keeps only what they use.

// ---- GLSL's own variables

vec4 gl_FragCoord;
vec2 gl_PointCoord;
bool gl_FrontFacing;
struct gl_DepthRangeParameters { float near, far, diff; } gl_DepthRange;
int gl_MaxVertexAttribs, gl_MaxVertexUniformVectors, gl_MaxTextureImageUnits, gl_MaxDrawBuffers;
#ifdef WEBGL2
float gl_FragDepth;
int gl_VertexID, gl_InstanceID;
#endif

// ---- Textures and constants

uniform sampler2D _MainTex, _CameraDepthTexture, _CameraDepthNormalsTexture, _CameraMotionVectorsTexture, _LastCameraDepthTexture;
uniform vec4 _MainTex_TexelSize, _CameraDepthTexture_TexelSize, _CameraDepthNormalsTexture_TexelSize, _CameraMotionVectorsTexture_TexelSize, _LastCameraDepthTexture_TexelSize;
uniform vec4 _ZBufferParams, _ProjectionParams, _ScreenParams, unity_OrthoParams, _Time, unity_DeltaTime;
uniform vec4 _Color, _MainTex_ST, _WorldSpaceLightPos0, _LightColor0, unity_AmbientSky;
uniform vec3 _WorldSpaceCameraPos;
uniform float _Cutoff;
uniform mat4 UNITY_MATRIX_V, UNITY_MATRIX_I_V, UNITY_MATRIX_P, UNITY_MATRIX_I_P, UNITY_MATRIX_VP, UNITY_MATRIX_I_VP;
uniform mat4 unity_CameraProjection, unity_CameraInvProjection, unity_WorldToCamera, unity_CameraToWorld;

#define UNITY_PI 3.14159265
const vec4 _SinTime = sin(_Time.y * vec4(0.125, 0.25, 0.5, 1.0));
const vec4 _CosTime = cos(_Time.y * vec4(0.125, 0.25, 0.5, 1.0));

// ---- Depth

#define UNITY_DECLARE_DEPTH_TEXTURE(name) uniform sampler2D name
#define UNITY_PROJ_COORD(p) (p)
#define UNITY_SAMPLE_DEPTH(texel) (texel).r
#define UNITY_TRANSFER_DEPTH(o)
#define UNITY_OUTPUT_DEPTH(i) return vec4(0.0)

float SAMPLE_DEPTH_TEXTURE(sampler2D depth, vec2 uv) { return tex2D(depth, uv).r; }
float SAMPLE_DEPTH_TEXTURE_PROJ(sampler2D depth, vec4 position) { return tex2Dproj(depth, position).r; }

// What an empty pixel of the depth texture holds.
#ifdef UNITY_REVERSED_Z
#define UNITY_RAW_FAR_CLIP_VALUE 0.0
#else
#define UNITY_RAW_FAR_CLIP_VALUE 1.0
#endif

// These three assume a perspective camera.
float Linear01Depth(float depth) { return 1.0 / (_ZBufferParams.x * depth + _ZBufferParams.y); }
float LinearEyeDepth(float depth) { return 1.0 / (_ZBufferParams.z * depth + _ZBufferParams.w); }
float DECODE_EYEDEPTH(float depth) { return LinearEyeDepth(depth); }

// The rest are right for any projection. Only an oblique one needs the `uv`. A ray that meets no far plane gives
// farClipPlane where it is empty.
uniform vec4 camtex_depthDecoding; // to eye depth, or in perspective its inverse: per stored depth, at 0, per u and per v
float CameraEyeDepth(float depth, vec2 uv) {
  float linearPart = camtex_depthDecoding.x * depth + camtex_depthDecoding.y + dot(camtex_depthDecoding.zw, uv - 0.5);
  if (unity_OrthoParams.w != 0.0) return linearPart;
  return linearPart > 0.0 ? 1.0 / linearPart : _ProjectionParams.z;
}

float CameraEyeDepth(float depth) { return CameraEyeDepth(depth, vec2(0.5)); }
float SampleEyeDepth(vec2 uv) { return CameraEyeDepth(tex2D(_CameraDepthTexture, uv).r, uv); }
vec2 SampleMotionVectors(vec2 uv) { return camtex_unpackMotion(tex2D(_CameraMotionVectorsTexture, uv)); }

// Undoes the projection for a known view z. Unlike the inverse matrix, it loses no precision far away.
uniform vec4 camtex_unproject; // from uv to view x and y at eye depth 1: a scale, then an offset
uniform vec2 camtex_slant;     // of an orthographic camera's rays
vec3 CameraViewPosition(vec2 uv, float eyeDepth) {
  float spread = unity_OrthoParams.w == 0.0 ? eyeDepth : 1.0;
  return vec3((uv * camtex_unproject.xy + camtex_unproject.zw) * spread + camtex_slant * eyeDepth, -eyeDepth);
}

vec3 CameraWorldPosition(vec2 uv, float eyeDepth) {
  return (UNITY_MATRIX_I_V * vec4(CameraViewPosition(uv, eyeDepth), 1.0)).xyz;
}

float Luminance(vec3 color) { return dot(color, vec3(0.22, 0.707, 0.071)); }
