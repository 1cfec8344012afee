// Fetches the Instance (src/plan/instance.h) of the object that a vertex belongs to.
//
// A small mesh is stored many times over in its buffer, and each copy draws another object. One GL instance is one round
// of all the copies. src/gpu/workarounds.c says why.

// Where each member of an Instance starts, counted in vectors. `axes` and `change` have three each.
const int CAMTEX_AXES = 0, CAMTEX_CHANGE = 3, CAMTEX_TINT = 6;

attribute float camtex_copy;

#ifdef CAMTEX_UNIFORM_INSTANCES
// WebGL1 promises neither instancing nor textures in a vertex shader, so each draw call gets its instances as uniforms.
// A ONE_OBJECT program also takes its one instance this way.
uniform vec4 camtex_instances[CAMTEX_UNIFORM_INSTANCES * CAMTEX_INSTANCE_VECTORS];

int camtex_instance() { return CAMTEX_UNIFORM_INSTANCES > 1 ? int(camtex_copy) : 0; }
bool camtex_isSpare(int instance) { return false; }
vec4 camtex_fetch(int instance, int vector) { return camtex_instances[instance * CAMTEX_INSTANCE_VECTORS + vector]; }
#else
uniform sampler2D camtex_instanceTexture;
uniform int camtex_firstInstance, camtex_endInstance; // the batch's range in it
uniform int camtex_copies;                            // how many of the mesh's copies are drawn in each round

int camtex_instance() { return camtex_firstInstance + gl_InstanceID * camtex_copies + int(camtex_copy); }

// The last round may have more copies than there are objects left.
bool camtex_isSpare(int instance) { return instance >= camtex_endInstance; }

// A row holds 256 instances. A software driver divides integers slowly, hence the mask and the shift.
#if CAMTEX_INSTANCES_PER_ROW != 256
#error
#endif
vec4 camtex_fetch(int instance, int vector) {
  return texelFetch(camtex_instanceTexture, ivec2((instance & 255) * CAMTEX_INSTANCE_VECTORS + vector, instance >> 8), 0);
}
#endif

// The material's colour. Red and green share the tint's x, with 12 bits each, in which 4080 (16 * 255) stands for 1.
vec4 camtex_instanceColor(int instance) {
  vec4 tint = camtex_fetch(instance, CAMTEX_TINT);
  float red = floor(tint.x / 4096.0);
  return vec4(vec2(red, tint.x - 4096.0 * red) / 4080.0, tint.yz);
}

// The object's partId as three bytes, low byte first, each from 0 to 1.
vec3 camtex_instanceId(int instance) {
  vec3 shifted = floor(camtex_fetch(instance, CAMTEX_TINT).w / vec3(1.0, 256.0, 65536.0));
  return (shifted - 256.0 * vec3(shifted.yz, 0.0)) / 255.0;
}
