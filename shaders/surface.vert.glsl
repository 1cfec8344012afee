// Every pass that draws objects.

attribute vec3 camtex_position, camtex_meshNormal;
#ifdef GENERAL
attribute vec2 camtex_meshUv;
attribute vec4 camtex_meshColor;
attribute vec3 camtex_meshTravel;
uniform vec3 camtex_toU, camtex_toV;
#endif

uniform mat4 camtex_toView;
// The weights of its own motion and of all motion; -1 if mirrored; 1 if its normal faces the camera.
uniform vec4 camtex_object;

#ifdef ONE_OBJECT
uniform mat4 camtex_objectToClip, camtex_normalToView, camtex_objectToTravel;
#endif

#ifdef USER_FRAGMENT
uniform vec3 camtex_origin;
#endif
#ifdef USER_VERTEX
void vert(Vertex v, inout Fragment o);
#endif

// Dividing by the largest part first keeps the squares in range at any scale.
vec3 camtex_unit(vec3 v) {
  v *= 1.0 / max(max(abs(v.x), abs(v.y)), max(abs(v.z), 1e-37));
  return v * inversesqrt(max(dot(v, v), 1e-37));
}

// The position is in the w of the axes.
vec3 camtex_place(vec4 x, vec4 y, vec4 z) {
  return mat3(x.xyz, y.xyz, z.xyz) * camtex_position + vec3(x.w, y.w, z.w);
}

// SwiftShader sets a triangle up from its corners' places on the screen, even those that it clips. Two steps keep that
// right for objects that pass the camera. For the rest this is 0, and they do nothing.
uniform vec2 camtex_passing;

// A corner in the camera's own plane has no such place, so it is moved just far enough to have one.
vec4 camtex_offEyePlane(vec4 projected) {
  float lacking = camtex_passing.x * max(abs(projected.x), abs(projected.y)) - abs(projected.w);
  projected.zw += max(lacking, 0.0) * (2.0 * step(0.0, projected.w) - 1.0);
  return projected;
}

// Values are measured from the corner with the greatest w. If two tie, they are measured from the third, which may be
// too far off the screen to leave any digits. This factor parts the corners of a primitive's edges, and of most others.
float camtex_tieBreak() {
  return 1.0 + camtex_passing.y * (fract(dot(camtex_position, vec3(8.532, 0.621, 2.154))) - 0.5);
}

void main() {
  int instance = camtex_instance();
#ifdef ONE_OBJECT
  vec4 projected = camtex_objectToClip * vec4(camtex_position, 1.0);
#else
  vec4 x = camtex_fetch(instance, 0), y = camtex_fetch(instance, 1), z = camtex_fetch(instance, 2);
  vec3 relative = camtex_place(x, y, z);
  vec4 projected = camtex_toClip * vec4(relative, 1.0);
#endif
  projected = camtex_offEyePlane(projected);
  // In this form a surface on a clip plane stays inside it, and reversed Z keeps its digits.
  float clipZ = camtex_depth.x * projected.w + camtex_depth.y * (camtex_depth.z - projected.z);
  gl_Position = camtex_spare(instance) ? vec4(2.0, 2.0, 2.0, 1.0) : vec4(projected.xy, clipZ, projected.w) * camtex_tieBreak();

#if defined(OUT_NORMALS) && !defined(EYE_DEPTH_FROM_W)
  camtex_depth01 = projected.z * camtex_depth.w;
#endif

#ifdef HAS_NORMAL
#ifdef ONE_OBJECT
  camtex_normal = camtex_unit((camtex_normalToView * vec4(camtex_meshNormal, 0.0)).xyz);
#else
  // The cofactors are the inverse transpose, but for a factor with the determinant's sign.
  mat3 cofactors = mat3(cross(y.xyz, z.xyz), cross(z.xyz, x.xyz), cross(x.xyz, y.xyz));
  vec3 worldNormal = camtex_unit(cofactors * camtex_meshNormal) * camtex_object.z;
  camtex_normal = (camtex_toView * vec4(worldNormal, 0.0)).xyz;
#endif
#ifdef GENERAL
  if (camtex_object.w > 0.0) camtex_normal = vec3(0.0, 0.0, 1.0);
#endif
#endif

#if defined(OUT_MOTION) && defined(ONE_OBJECT)
  camtex_setMotion(projected, camtex_objectToTravel * vec4(camtex_position, 1.0));
#elif defined(OUT_MOTION)
  vec3 travel = camtex_place(camtex_fetch(instance, 3), camtex_fetch(instance, 4), camtex_fetch(instance, 5));
#ifdef GENERAL
  travel += camtex_meshTravel;
#endif
  vec4 ownTravel = camtex_previousToClip * vec4(travel * camtex_object.x, 0.0);
  camtex_setMotion(projected, (camtex_clipChange * vec4(relative, 1.0) + ownTravel) * camtex_object.y);
#endif

#ifdef OUT_ID
  vec3 shifted = floor(camtex_fetch(instance, 6).w / vec3(1.0, 256.0, 65536.0));
  camtex_id = (shifted - 256.0 * vec3(shifted.yz, 0.0)) / 255.0;
#endif

#ifdef HAS_TINT
  vec4 tint = camtex_fetch(instance, 6);
  float red = floor(tint.x / 4096.0);
  camtex_tint = vec4(vec2(red, tint.x - 4096.0 * red) / 4080.0, tint.yz);
#ifdef GENERAL
  camtex_tint *= camtex_meshColor;
  camtex_uv = vec2(dot(camtex_toU, vec3(camtex_meshUv, 1.0)), dot(camtex_toV, vec3(camtex_meshUv, 1.0)));
#endif
#endif

#ifdef USER_FRAGMENT
  camtex_inView = vec4((camtex_toView * vec4(relative, 0.0)).xyz, camtex_uv.x);
  camtex_inWorld = vec4(relative + camtex_origin, camtex_uv.y);
  camtex_worldNormal = worldNormal;
  camtex_custom0 = camtex_custom1 = vec4(0.0);
#endif

#ifdef USER_VERTEX
  unity_ObjectToWorld = mat4(x.xyz, 0.0, y.xyz, 0.0, z.xyz, 0.0, vec3(x.w, y.w, z.w) + _WorldSpaceCameraPos, 1.0);
  camtex_viewPosition = (camtex_toView * vec4(relative, 0.0)).xyz;
  camtex_viewNormal = camtex_normal;
  Fragment o = Fragment(camtex_uv, projected.xy / projected.w * 0.5 + 0.5, camtex_tint, relative + _WorldSpaceCameraPos,
                        worldNormal, camtex_viewPosition, camtex_normal, projected.z, vec4(0.0), vec4(0.0));
  vert(Vertex(vec4(camtex_position, 1.0), camtex_meshNormal, camtex_meshUv, camtex_meshColor), o);
  camtex_uv = o.uv;
  camtex_tint = o.color;
#ifdef USER_FRAGMENT
  camtex_inView.w = o.uv.x;
  camtex_inWorld.w = o.uv.y;
  camtex_custom0 = o.custom0;
  camtex_custom1 = o.custom1;
#endif
#endif
}
