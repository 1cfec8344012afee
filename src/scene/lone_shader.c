#include "scene/lone_shader.h"

#include "shader/lab/scanner.h"

#include <stdbool.h>
#include <stddef.h>

#define CAMERA "\"position\":[0,2.4,-5.5],\"lookAt\":[0,0.5,0],\"farClipPlane\":20"
#define FLOOR "{\"name\":\"floor\",\"mesh\":\"Plane\"}"
#define PILLAR "{\"name\":\"pillar\",\"mesh\":\"Capsule\",\"position\":[1.4,1,0.2],\"material\":{\"color\":\"#d84\"}}"
#define SPHERE "\"name\":\"sphere\",\"mesh\":\"Sphere\",\"position\":[-1.7,0.8,0],\"scale\":2"
#define SLAB                                                                                                           \
  "\"name\":\"slab\",\"mesh\":\"Cube\",\"position\":[1.4,0.25,0],\"scale\":[2.4,0.5,2.4],\"angularVelocity\":[0,45,0]"

// The two objects with the shader reach into others, so that what it makes of Depth shows. The playground
// reports on the one that turns.
static const char material_scene[] =
    "{\"camera\":{" CAMERA "},\"shaders\":{\"Shader\":{\"src\":\"x.shader\"}},"
    "\"materials\":{\"material\":{\"shader\":\"Shader\"}},\"objects\":["
    "{" SPHERE ",\"material\":\"material\"},{" SLAB ",\"material\":\"material\"}," PILLAR "," FLOOR "]}";

static const char effect_scene[] = "{\"camera\":{" CAMERA ",\"effects\":[{\"src\":\"x.shader\"}]},\"objects\":["
                                   "{" SPHERE ",\"material\":{\"color\":\"#48d\"}},{" SLAB
                                   ",\"material\":{\"color\":\"#5a6\"}}," PILLAR "," FLOOR "]}";

// Whether the text, outside its comments, has this word, and then `next` unless that is NULL.
static bool has_words(const char *text, const char *word, const char *next) {
  while (*(text = camtex_lab_skip_space(text))) {
    size_t length = camtex_lab_word_length(text);
    bool is_word = camtex_lab_word_is(text, word);
    text += length > 0 ? length : 1;
    if (is_word && (!next || camtex_lab_word_is(camtex_lab_skip_space(text), next))) return true;
  }
  return false;
}

static bool has_word(const char *text, const char *word) { return has_words(text, word, NULL); }

// Nothing in ShaderLab says that a shader is an effect, so this goes by how effects are usually written.
static bool looks_like_effect(const char *text) {
  if (has_word(text, "Queue") || has_word(text, "LightMode") || has_word(text, "GrabPass") ||
      has_words(text, "pragma", "surface"))
    return false;
  if (has_words(text, "ZTest", "Always") || has_word(text, "VertDefault")) return true;

  bool reads_camera = has_word(text, "_CameraDepthTexture") || has_word(text, "_CameraDepthNormalsTexture") ||
                      has_word(text, "_CameraMotionVectorsTexture");
  if (reads_camera && has_word(text, "_MainTex") && !has_word(text, "NORMAL")) return true;
  return !has_word(text, "RenderType") && (has_word(text, "Hidden") || has_word(text, "vert_img"));
}

const char *camtex_lone_shader_scene(const char *shader) {
  return looks_like_effect(shader) ? effect_scene : material_scene;
}
