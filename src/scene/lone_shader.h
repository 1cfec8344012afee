// The scene that shows a ShaderLab file which is opened by itself.
#ifndef CAMTEX_SCENE_LONE_SHADER_H
#define CAMTEX_SCENE_LONE_SHADER_H

// The JSON of a scene that has the shader as an effect or as a material, whichever its words suggest. The shader may
// have errors. It is the scene's only file, and has a stand-in for a URL.
const char *camtex_lone_shader_scene(const char *shader);

#endif
