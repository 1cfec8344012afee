// The vertex stage of every pass that draws objects. varyings.glsl lists the macros.

attribute vec3 camtex_position, camtex_meshNormal;
#ifdef GENERAL
attribute vec2 camtex_meshUv;
attribute vec4 camtex_meshColor;
attribute vec3 camtex_meshTravel;    // how far skinning and morphing have moved the vertex since the previous frame
uniform vec3 camtex_toU, camtex_toV; // the rows of the material's UV transform
uniform bool camtex_normalFacesCamera;
#endif

uniform mat4 camtex_toView; // from a relative position

// Fits clip positions to the wide viewport and to the rasteriser's range, without moving them on the screen: see
// src/gpu/raster.h. The varyings for motion are scaled as w is.
uniform vec4 camtex_clipScale;

// An instance's translation is that of its pivot, a point of the mesh. This takes the position attribute to a position
// that is measured from there.
uniform vec3 camtex_toPivot;

// 1 when the attributes are those of a ClippedVertex, and else 0. Such a vertex has its normal in world space, and
// shorter than 1, as the rasteriser would have interpolated it from the triangle's corners.
uniform float camtex_clipped;
uniform float camtex_normalSign; // -1 if the instance's matrix mirrors

// Switches, as factors of 0 or 1. The first turns on the object's own motion, beside the camera's. The second is 0 for
// ForceNoMotion, which writes no motion at all.
uniform float camtex_ownMotion, camtex_anyMotion;
uniform vec3 camtex_cameraTravel; // 0 with camtex_ownMotion, since the instance's change is relative to the camera

#ifdef ONE_OBJECT
uniform mat4 camtex_objectToClip, camtex_normalToView, camtex_objectToTravel;
#endif
#ifdef CUTOUT
uniform bool camtex_materialAlphaCuts, camtex_vertexAlphaCuts;
#endif
#if defined(USER_VERTEX) || defined(USER_FRAGMENT)
uniform vec3 camtex_cameraPosition;
#endif
#ifdef USER_VERTEX
void camtex_runUserVertex(vec4 x, vec4 y, vec4 z, vec4 materialColor);
#endif
#ifdef USER_HLSL
vec4 camtex_runHlsl();
#endif
#ifdef HLSL_PLACES
uniform mat4 camtex_fromClip; // from SV_POSITION to a homogeneous relative position
#endif

const float CAMTEX_TINY = 1e-37; // about the least normal float: it keeps a zero vector from dividing by 0

// Normalises a vector, unless it is shorter than `minLength`, which is CAMTEX_TINY or 1. Dividing by the largest
// component first keeps the squares within a float's range at any scale.
vec3 camtex_normalize(vec3 v, float minLength) {
  v *= 1.0 / max(max(abs(v.x), abs(v.y)), max(abs(v.z), minLength));
  return v * inversesqrt(max(dot(v, v), minLength));
}

// Applies an affine transform that is given as three axes, with its translation in their w.
vec3 camtex_transform(vec4 x, vec4 y, vec4 z, vec3 point) {
  return mat3(x.xyz, y.xyz, z.xyz) * point + vec3(x.w, y.w, z.w);
}

// Multiplies by the matrix of cofactors, whose columns are cross products of the axes. That is the inverse transpose
// times the determinant, so only the sign needs correcting. The normal is first divided by the axes' size, which keeps
// the products within a float's range at any unit of length.
vec3 camtex_toWorldNormal(vec3 x, vec3 y, vec3 z, vec3 normal) {
  float size = dot(abs(x) + abs(y) + abs(z), vec3(1.0));
  normal *= camtex_normalSign / max(size, CAMTEX_TINY);
  return camtex_normalize(cross(y * normal.x - x * normal.y, z) + cross(x, y * normal.z), CAMTEX_TINY);
}

#ifdef GENERAL
vec2 camtex_toUv(vec2 meshUv) { return vec2(dot(camtex_toU, vec3(meshUv, 1.0)), dot(camtex_toV, vec3(meshUv, 1.0))); }
#endif

// How far the vertex has moved since the previous frame, relative to the camera.
vec3 camtex_findTravel(int instance, vec3 fromPivot) {
  vec3 travel = camtex_transform(camtex_fetch(instance, CAMTEX_CHANGE), camtex_fetch(instance, CAMTEX_CHANGE + 1),
                                 camtex_fetch(instance, CAMTEX_CHANGE + 2), fromPivot);
#ifdef GENERAL
  travel += camtex_meshTravel;
#endif
  return travel;
}

#if defined(OUT_MOTION) && !defined(ONE_OBJECT)
// The vertex's clip position now, minus the one a frame ago.
vec4 camtex_findClipTravel(int instance, vec3 fromPivot, vec4 relative) {
  vec3 travel = camtex_findTravel(instance, fromPivot);
  vec4 clipTravel = camtex_previousToClip * vec4(travel * camtex_ownMotion - camtex_cameraTravel * relative.w, 0.0);
  clipTravel += camtex_clipChange * relative;
  return clipTravel * (camtex_anyMotion * camtex_clipScale.w);
}
#endif

void main() {
  // The position.
  int instance = camtex_instance();
  vec3 fromPivot = camtex_position + camtex_toPivot;
#if !defined(ONE_OBJECT) || defined(OCCLUSION)
  vec4 x = camtex_fetch(instance, CAMTEX_AXES);
  vec4 y = camtex_fetch(instance, CAMTEX_AXES + 1);
  vec4 z = camtex_fetch(instance, CAMTEX_AXES + 2);
  vec4 relative = vec4(camtex_transform(x, y, z, fromPivot), 1.0);
#endif
#ifdef ONE_OBJECT
  vec4 projected = camtex_objectToClip * vec4(fromPivot, 1.0);
#else
  vec4 projected = camtex_toClip * relative;
#endif
  float clipZ = camtex_clipZ(projected);
#ifdef USER_HLSL
  vec4 hlslPosition = camtex_runHlsl();
#endif
#ifdef HLSL_PLACES
  relative = camtex_fromClip * hlslPosition;
  projected = vec4(hlslPosition.xy, (camtex_toClip * relative).z, hlslPosition.w);
  clipZ = hlslPosition.z;
#ifdef REMAP_CLIP_Z
  clipZ = 2.0 * clipZ - projected.w; // with reversed Z the code's starts at 0, and without EXT_clip_control GL's at -w
#endif
#endif
  const vec4 outOfView = vec4(2.0, 2.0, 2.0, 1.0);
  vec4 position = vec4(projected.xy, clipZ, projected.w) * camtex_clipScale;
  gl_Position = camtex_isSpare(instance) ? outOfView : position;

  // DepthNormals.
#if defined(OUT_NORMALS) && !defined(EYE_DEPTH_FROM_W)
  camtex_depth01 = projected.z * camtex_inverseFar;
#endif
#ifdef HAS_NORMAL
#ifdef ONE_OBJECT
  camtex_normal = camtex_normalize(mat3(camtex_normalToView) * camtex_meshNormal, max(camtex_clipped, CAMTEX_TINY));
#else
  vec3 worldNormal = camtex_toWorldNormal(x.xyz, y.xyz, z.xyz, camtex_meshNormal);
  worldNormal = camtex_clipped > 0.0 ? camtex_meshNormal : worldNormal;
  camtex_normal = mat3(camtex_toView) * worldNormal;
#endif
#ifdef GENERAL
  if (camtex_normalFacesCamera) camtex_normal = vec3(0.0, 0.0, 1.0);
#endif
#endif

  // MotionVectors.
#if defined(OUT_MOTION) && defined(ONE_OBJECT)
  camtex_setMotion(projected * camtex_clipScale.w, camtex_objectToTravel * vec4(fromPivot, 1.0));
#elif defined(OUT_MOTION)
  camtex_setMotion(projected * camtex_clipScale.w, camtex_findClipTravel(instance, fromPivot, relative));
#endif

  // What is drawn when it is read.
#if defined(PART_ID)
  camtex_id = camtex_instanceId(instance);
#elif defined(HAS_CODES_POSITION)
  camtex_codesPosition = vec4(projected.xy, hlslPosition.z, projected.w);
#elif defined(EYE_DEPTH)
  camtex_eyeDepth = projected.z;
#endif
#if defined(OCCLUSION) && defined(HAS_CODES_POSITION)
  camtex_previous = camtex_toPrevious * vec4(-camtex_meshTravel, 0.0);
#elif defined(OCCLUSION)
  camtex_previous = camtex_toPrevious * vec4(relative.xyz - camtex_findTravel(instance, fromPivot), 1.0);
#endif

  // The material.
#ifdef HAS_TINT
  vec4 materialColor = camtex_instanceColor(instance);
  camtex_tint = materialColor;
#ifdef GENERAL
  camtex_tint *= camtex_meshColor;
  camtex_uv = camtex_toUv(camtex_meshUv);
#endif
#endif
#ifdef CUTOUT
  camtex_cutoutAlpha =
      (camtex_materialAlphaCuts ? materialColor.a : 1.0) * (camtex_vertexAlphaCuts ? camtex_meshColor.a : 1.0);
#endif

  // The scene's own GLSL.
#ifdef USER_FRAGMENT
  camtex_inView = vec4((camtex_toView * vec4(relative.xyz, 0.0)).xyz, camtex_uv.x);
  camtex_inWorld = vec4(relative.xyz + camtex_cameraPosition, camtex_uv.y);
  camtex_worldNormal = worldNormal;
  camtex_custom0 = camtex_custom1 = vec4(0.0);
#endif
#ifdef USER_VERTEX
  camtex_runUserVertex(x, y, z, materialColor);
#endif
}
