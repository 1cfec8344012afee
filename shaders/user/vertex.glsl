// Runs a material's vertex code, after surface.vert.glsl has placed the vertex.

uniform vec3 camtex_meshOrigin; // what the mesh's positions are measured from, in the object's space
uniform vec3 camtex_pivot;      // in the mesh's space

// Fills in a Fragment as camtex would, and lets the code change it. x, y and z are the instance's axes.
Fragment camtex_shadeVertex(vec4 x, vec4 y, vec4 z, vec4 materialColor, Vertex v) {
  vec3 relative = camtex_transform(x, y, z, v.vertex.xyz - camtex_pivot);
  vec4 projected = camtex_toClip * vec4(relative, 1.0);
  vec3 worldNormal = camtex_toWorldNormal(x.xyz, y.xyz, z.xyz, v.normal);
  camtex_viewPosition = (camtex_toView * vec4(relative, 0.0)).xyz;
  camtex_viewNormal = camtex_normalFacesCamera ? vec3(0.0, 0.0, 1.0) : (camtex_toView * vec4(worldNormal, 0.0)).xyz;
  Fragment o = Fragment(camtex_toUv(v.texcoord), projected.xy / projected.w * 0.5 + 0.5, materialColor * v.color,
                        relative + camtex_cameraPosition, worldNormal, camtex_viewPosition, camtex_viewNormal, projected.z,
                        vec4(0.0), vec4(0.0));
  v.vertex.xyz += camtex_meshOrigin;
  camtex_vert(v, o);
  return o;
}

#ifdef AT_CORNERS
// The code need not be linear, so it is never run at a vertex that clipping made. It runs at the three corners of the
// whole triangle, and its results are blended, as a GPU's own clipping would blend them.
attribute vec3 camtex_weights;
uniform vec4 camtex_corners[12]; // for each: position, normal, UV and colour

// The compiler's camtex_addVaryings and camtex_setVaryings blend the code's own varyings in the same way.
Fragment camtex_shadeCorners(vec4 x, vec4 y, vec4 z, vec4 materialColor) {
  Fragment sum;
  sum.uv = vec2(0.0);
  sum.color = sum.custom0 = sum.custom1 = vec4(0.0);
  for (int i = 0; i < 3; i++) {
    Vertex v = Vertex(vec4(camtex_corners[4 * i].xyz, 1.0), camtex_corners[4 * i + 1].xyz, camtex_corners[4 * i + 2].xy,
                      camtex_corners[4 * i + 3]);
    Fragment o = camtex_shadeVertex(x, y, z, materialColor, v);
    sum.uv += o.uv * camtex_weights[i];
    sum.color += o.color * camtex_weights[i];
    sum.custom0 += o.custom0 * camtex_weights[i];
    sum.custom1 += o.custom1 * camtex_weights[i];
    camtex_addVaryings(i, camtex_weights[i]);
  }
  camtex_setVaryings();
  return sum;
}
#endif

// Overwrites the varyings that the code may change. It cannot move the vertex.
void camtex_runUserVertex(vec4 x, vec4 y, vec4 z, vec4 materialColor) {
  vec3 translation = camtex_transform(x, y, z, -(camtex_pivot + camtex_meshOrigin)) + camtex_cameraPosition;
  unity_ObjectToWorld = mat4(x.xyz, 0.0, y.xyz, 0.0, z.xyz, 0.0, translation, 1.0);
#ifdef AT_CORNERS
  Fragment o = camtex_shadeCorners(x, y, z, materialColor);
#else
  Vertex v = Vertex(vec4(camtex_position, 1.0), camtex_meshNormal, camtex_meshUv, camtex_meshColor);
  Fragment o = camtex_shadeVertex(x, y, z, materialColor, v);
#endif
#ifdef CUTOUT
  // What the code does to the alpha counts for the colour image's holes too.
  camtex_cutoutAlpha += o.color.a - camtex_tint.a;
#endif
  camtex_uv = o.uv;
  camtex_tint = o.color;
#ifdef USER_FRAGMENT
  camtex_inView.w = o.uv.x;
  camtex_inWorld.w = o.uv.y;
  camtex_custom0 = o.custom0;
  camtex_custom1 = o.custom1;
#endif
}
