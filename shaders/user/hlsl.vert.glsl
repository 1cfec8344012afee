// Runs the vertex function of a ShaderLab pass on an object, for surface.vert.glsl.

invariant gl_Position; // so that a later pass can test for equal depth

// The w holds two numbers, since WebGL1 promises no more attributes: its sign is the tangent's w, and its size is one
// more than the vertex's index.
attribute vec4 camtex_meshTangent;

// HLSL takes its vertices in the object's space. A deformed mesh's are along the world's axes.
uniform mat4 camtex_meshToObject, camtex_normalToObject;
uniform float camtex_tangentSign; // -1 if those two mirror

// Returns SV_POSITION.
vec4 camtex_shadeVertex(vec3 position, vec3 normal, vec4 tangent, vec2 uv, vec4 color) {
  vec3 objectNormal = camtex_normalize((camtex_normalToObject * vec4(normal, 0.0)).xyz, CAMTEX_TINY);
  vec3 objectTangent = camtex_normalize((camtex_meshToObject * vec4(tangent.xyz, 0.0)).xyz, CAMTEX_TINY);
  vec4 texcoord = vec4(uv, 0.0, 1.0);
  return camtex_vertex(vec4((camtex_meshToObject * vec4(position, 1.0)).xyz, 1.0), objectNormal,
                       vec4(objectTangent, sign(tangent.w) * camtex_tangentSign), texcoord, texcoord, color,
                       int(abs(tangent.w)) - 1);
}

#ifdef AT_CORNERS
// As in vertex.glsl, the code runs at the corners of the whole triangle, and its results are blended.
attribute vec3 camtex_weights;
uniform vec4 camtex_corners[12], camtex_cornerTangents[3];

vec4 camtex_runHlsl() {
  vec4 position = vec4(0.0);
  for (int i = 0; i < 3; i++) {
    position += camtex_weights[i] * camtex_shadeVertex(camtex_corners[4 * i].xyz, camtex_corners[4 * i + 1].xyz,
                                                       camtex_cornerTangents[i], camtex_corners[4 * i + 2].xy,
                                                       camtex_corners[4 * i + 3]);
    camtex_addVaryings(i, camtex_weights[i]);
  }
  camtex_setVaryings();
  return position;
}
#else
vec4 camtex_runHlsl() {
  return camtex_shadeVertex(camtex_position, camtex_meshNormal, camtex_meshTangent, camtex_meshUv, camtex_meshColor);
}
#endif
