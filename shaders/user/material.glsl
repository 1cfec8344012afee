// What a material's GLSL has beyond the prelude.

// What `frag` receives. `vert` may change uv, color, custom0 and custom1.
struct Fragment {
  vec2 uv; // with the material's tiling and offset
  vec2 screenUV;
  vec4 color; // the material's times the vertex's
  vec3 worldPosition;
  vec3 worldNormal;
  vec3 viewPosition;
  vec3 viewNormal; // as interpolated, which is what DepthNormals encodes
  float eyeDepth;
  vec4 custom0;
  vec4 custom1;
};

// In object space.
struct Vertex {
  vec4 vertex;
  vec3 normal;
  vec2 texcoord;
  vec4 color;
};

#define TRANSFORM_TEX(uv, name) ((uv).xy * _MainTex_ST.xy + _MainTex_ST.zw)

vec4 ComputeScreenPos(vec4 position) { return vec4((position.xy + position.w) * 0.5, position.zw); }

#ifdef VERTEX_STAGE
// vertex.glsl sets these.
mat4 unity_ObjectToWorld;
vec3 camtex_viewPosition, camtex_viewNormal;

#define UNITY_MATRIX_M unity_ObjectToWorld
#define UNITY_MATRIX_MV (UNITY_MATRIX_V * unity_ObjectToWorld)
#define UNITY_MATRIX_MVP (UNITY_MATRIX_VP * unity_ObjectToWorld)
#define COMPUTE_EYEDEPTH(o) o = -camtex_viewPosition.z
#define COMPUTE_DEPTH_01 (-camtex_viewPosition.z * _ProjectionParams.w)
#define COMPUTE_VIEW_NORMAL normalize(camtex_viewNormal)

vec3 UnityObjectToViewPos(vec3 position) { return (UNITY_MATRIX_MV * vec4(position, 1.0)).xyz; }
vec4 UnityObjectToClipPos(vec3 position) { return UNITY_MATRIX_MVP * vec4(position, 1.0); }

// The cofactors, over the determinant's sign, turn normals as the inverse transpose does.
vec3 UnityObjectToWorldNormal(vec3 normal) {
  vec3 x = unity_ObjectToWorld[0].xyz, y = unity_ObjectToWorld[1].xyz, z = unity_ObjectToWorld[2].xyz;
  return normalize(mat3(cross(y, z), cross(z, x), cross(x, y)) * normal) * sign(dot(x, cross(y, z)));
}
#endif
