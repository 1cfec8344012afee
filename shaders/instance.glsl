// Fetches the vertex's Instance (src/frame/plan.h). Small meshes are stored many times over, and
// each copy draws another object: a software rasteriser pays for an instance as for a draw call.

attribute float camtex_copy;

#ifndef INSTANCE_VECTORS
uniform sampler2D camtex_instances;
uniform vec3 camtex_batch; // the first instance, the copies in use, and the end

int camtex_instance() { return int(camtex_batch.x + camtex_copy) + gl_InstanceID * int(camtex_batch.y); }
bool camtex_spare(int instance) { return instance >= int(camtex_batch.z); }
vec4 camtex_fetch(int instance, int texel) {
  return texelFetch(camtex_instances, ivec2((instance & 255) * 7 + texel, instance >> 8), 0);
}
#else
// WebGL1 promises neither instancing nor textures in a vertex shader. ONE_OBJECT takes only its tint from here.
uniform vec4 camtex_instances[INSTANCE_VECTORS];

int camtex_instance() { return INSTANCE_VECTORS > 7 ? int(camtex_copy) : 0; }
bool camtex_spare(int instance) { return false; }
vec4 camtex_fetch(int instance, int texel) { return camtex_instances[instance * 7 + texel]; }
#endif
