// The shaders of the three.js peer: one pass writes depth, DepthNormals and motion.

const OUTPUTS = `
precision highp float;
layout(location = 0) out vec4 depthNormals;
layout(location = 1) out vec2 motion;
in vec3 now, before; // clip x, y and w`;

/** With INSTANCED the matrices are attributes; without MOVING the previous one is the present one. */
export const SURFACE_VERTEX = `
uniform mat4 viewMatrix, viewProjection, previousViewProjection;
uniform float inverseFar;
in vec3 position, normal;
#ifdef INSTANCED
  in mat4 instanceMatrix;
  #define model instanceMatrix
#else
  uniform mat4 modelMatrix;
  #define model modelMatrix
#endif
#if defined(MOVING) && defined(INSTANCED)
  in mat4 previousMatrix;
#elif defined(MOVING)
  uniform mat4 previousMatrix;
#endif
out vec3 now, before;
out vec4 normalDepth;

void main() {
  vec4 world = model * vec4(position, 1.0);
  gl_Position = viewProjection * world;
#ifdef MOVING
  world = previousMatrix * vec4(position, 1.0);
#endif
  now = gl_Position.xyw;
  before = (previousViewProjection * world).xyw;
  // Without shear, the inverse transpose is the matrix over its squared scales.
  mat3 axes = mat3(model);
  vec3 squares = vec3(dot(axes[0], axes[0]), dot(axes[1], axes[1]), dot(axes[2], axes[2]));
  normalDepth = vec4(normalize(mat3(viewMatrix) * (axes * (normal / squares))), gl_Position.w * inverseFar);
}`;

export const SURFACE_FRAGMENT = `${OUTPUTS}
in vec4 normalDepth;

void main() {
  vec2 parts = fract(vec2(1.0, 255.0) * normalDepth.w);
  depthNormals = vec4(0.5 + normalDepth.xy / (3.5554 * (1.0 + normalDepth.z)), parts.x - parts.y / 255.0, parts.y);
  motion = 0.5 * (now.xy / now.z - before.xy / before.z);
}`;

/** One triangle on the far plane, drawn last, so that only empty pixels are shaded. */
export const SKY_VERTEX = `
uniform mat4 reprojection;
in vec3 position;
out vec3 now, before;

void main() {
  gl_Position = vec4(position.xy, 1.0, 1.0);
  now = gl_Position.xyw;
  before = (reprojection * gl_Position).xyw;
}`;

export const SKY_FRAGMENT = `${OUTPUTS}

void main() {
  depthNormals = vec4(0.5, 0.5, 1.0, 1.0);
  motion = 0.5 * (now.xy - before.xy / before.z);
}`;

/** For a full read: depth cannot be read directly, and the arrays start at the top row. */
export const COPY_VERTEX = `
in vec3 position;
void main() { gl_Position = vec4(position.xy, 0.0, 1.0); }`;

export const COPY_FRAGMENT = `
precision highp float;
uniform highp sampler2D depthSource, normalsSource, motionSource;
layout(location = 0) out float depth;
layout(location = 1) out vec4 depthNormals;
layout(location = 2) out vec2 motion;

void main() {
  ivec2 at = ivec2(gl_FragCoord.x, float(textureSize(depthSource, 0).y) - gl_FragCoord.y);
  depth = texelFetch(depthSource, at, 0).r;
  depthNormals = texelFetch(normalsSource, at, 0);
  motion = texelFetch(motionSource, at, 0).rg;
}`;
