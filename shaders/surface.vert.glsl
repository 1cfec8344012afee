// Every pass that draws objects.

attribute vec3 camtex_position, camtex_meshNormal;
#ifdef GENERAL
attribute vec2 camtex_meshUv;
attribute vec4 camtex_meshColor;
attribute vec3 camtex_meshTravel;
uniform vec3 camtex_toU, camtex_toV;
#endif

uniform mat4 camtex_toView;
// Fits clip positions to the wide viewport and to the rasteriser's range, without moving them on the screen: see
// src/gpu/raster.h. Motion is measured in units that are scaled as w is.
uniform vec4 camtex_clipScale;
// The weights of its own motion and of all motion; -1 if mirrored; 1 if its normal faces the camera.
uniform vec4 camtex_object;
// From the position attribute to a position that is measured from the pivot: the point of the mesh that the instance's
// translation is of. w is 1 when the attributes are those of a ClippedVertex (src/frame/plan.h). Its position needs
// nothing added, and its normal is in the world, with the length that blending gave it.
uniform vec4 camtex_toPivot;
uniform vec3 camtex_sharedTravel; // without its own motion: how the camera's travel changed its relative position

#ifdef ONE_OBJECT
uniform mat4 camtex_objectToClip, camtex_normalToView, camtex_objectToTravel;
#endif
#ifdef CUTOUT
uniform vec2 camtex_cutoutAlphas; // 1 if the material's alpha counts, and 1 if the vertex's does
#endif

#ifdef USER_FRAGMENT
uniform vec3 camtex_origin;
#endif
#ifdef USER_VERTEX
void camtex_runUserVertex(vec4 x, vec4 y, vec4 z, vec4 materialColor);
#endif

// Dividing by the largest part first keeps the squares in range at any scale. With a `least` of 1, a vector that is no
// longer than that stays as it is.
vec3 camtex_unit(vec3 v, float least) {
  v *= 1.0 / max(max(abs(v.x), abs(v.y)), max(abs(v.z), least));
  return v * inversesqrt(max(dot(v, v), least));
}

// An instance's translation is in the w of its axes.
vec3 camtex_place(vec4 x, vec4 y, vec4 z, vec3 fromPivot) {
  return mat3(x.xyz, y.xyz, z.xyz) * fromPivot + vec3(x.w, y.w, z.w);
}

// The cofactors are the inverse transpose, but for a factor with the determinant's sign. One side of each product is
// scaled to about 1, which keeps it in range at any unit of length.
vec3 camtex_toWorldNormal(vec3 x, vec3 y, vec3 z, vec3 normal) {
  normal *= camtex_object.z / max(dot(abs(x) + abs(y) + abs(z), vec3(1.0)), 1e-37);
  return camtex_unit(cross(y * normal.x - x * normal.y, z) + cross(x, y * normal.z), 1e-37);
}

#ifdef GENERAL
vec2 camtex_toUv(vec2 meshUv) { return vec2(dot(camtex_toU, vec3(meshUv, 1.0)), dot(camtex_toV, vec3(meshUv, 1.0))); }
#endif

void main() {
  int instance = camtex_instance();
  float clipped = camtex_toPivot.w;
  vec3 fromPivot = camtex_position + camtex_toPivot.xyz;
#ifdef ONE_OBJECT
  vec4 projected = camtex_objectToClip * vec4(fromPivot, 1.0);
#else
  vec4 x = camtex_fetch(instance, 0), y = camtex_fetch(instance, 1), z = camtex_fetch(instance, 2);
  vec3 relative = camtex_place(x, y, z, fromPivot);
  vec4 projected = camtex_toClip * vec4(relative, 1.0);
#endif
  vec4 position = vec4(projected.xy, camtex_clipZ(projected), projected.w) * camtex_clipScale;
  gl_Position = camtex_spare(instance) ? vec4(2.0, 2.0, 2.0, 1.0) : position;

#if defined(OUT_NORMALS) && !defined(EYE_DEPTH_FROM_W)
  camtex_depth01 = projected.z * camtex_depthScales.y;
#endif

#ifdef HAS_NORMAL
#ifdef ONE_OBJECT
  camtex_normal = camtex_unit(mat3(camtex_normalToView) * camtex_meshNormal, max(clipped, 1e-37));
#else
  vec3 worldNormal = camtex_toWorldNormal(x.xyz, y.xyz, z.xyz, camtex_meshNormal);
  worldNormal = clipped > 0.0 ? camtex_meshNormal : worldNormal;
  camtex_normal = mat3(camtex_toView) * worldNormal;
#endif
#ifdef GENERAL
  if (camtex_object.w > 0.0) camtex_normal = vec3(0.0, 0.0, 1.0);
#endif
#endif

#if defined(OUT_MOTION) && defined(ONE_OBJECT)
  camtex_setMotion(projected * camtex_clipScale.w, camtex_objectToTravel * vec4(fromPivot, 1.0));
#elif defined(OUT_MOTION)
  vec3 travel = camtex_place(camtex_fetch(instance, 3), camtex_fetch(instance, 4), camtex_fetch(instance, 5), fromPivot);
#ifdef GENERAL
  travel += camtex_meshTravel;
#endif
  vec4 clipTravel = camtex_previousToClip * vec4(travel * camtex_object.x + camtex_sharedTravel, 0.0);
  clipTravel += camtex_clipChange * vec4(relative, 1.0);
  camtex_setMotion(projected * camtex_clipScale.w, clipTravel * (camtex_object.y * camtex_clipScale.w));
#endif

#ifdef OUT_ID
  vec3 shifted = floor(camtex_fetch(instance, 6).w / vec3(1.0, 256.0, 65536.0));
  camtex_id = (shifted - 256.0 * vec3(shifted.yz, 0.0)) / 255.0;
#endif

#ifdef HAS_TINT
  vec4 tint = camtex_fetch(instance, 6);
  float red = floor(tint.x / 4096.0);
  vec4 materialColor = vec4(vec2(red, tint.x - 4096.0 * red) / 4080.0, tint.yz);
  camtex_tint = materialColor;
#ifdef GENERAL
  camtex_tint *= camtex_meshColor;
  camtex_uv = camtex_toUv(camtex_meshUv);
#endif
#endif
#ifdef CUTOUT
  vec2 alphas = mix(vec2(1.0), vec2(materialColor.a, camtex_meshColor.a), camtex_cutoutAlphas);
  camtex_cutoutAlpha = alphas.x * alphas.y;
#endif

#ifdef USER_FRAGMENT
  camtex_inView = vec4((camtex_toView * vec4(relative, 0.0)).xyz, camtex_uv.x);
  camtex_inWorld = vec4(relative + camtex_origin, camtex_uv.y);
  camtex_worldNormal = worldNormal;
  camtex_custom0 = camtex_custom1 = vec4(0.0);
#endif
#ifdef USER_VERTEX
  camtex_runUserVertex(x, y, z, materialColor);
#endif
}
