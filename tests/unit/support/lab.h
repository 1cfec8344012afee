// Scenes with ShaderLab files, for the C unit tests. In all their text, ' stands for ".
#ifndef CAMTEX_TESTS_LAB_H
#define CAMTEX_TESTS_LAB_H

#include "scenes.h"

// A program that draws its mesh in one colour, after `code`, which is one line.
#define PROGRAM_WITH(code, vertex, color)                                                                              \
  "CGPROGRAM\n#pragma vertex vert\n#pragma fragment frag\n" code "\n"                                                  \
  "float4 vert(float4 v : POSITION) : SV_POSITION { " vertex " return UnityObjectToClipPos(v); }\n"                    \
  "float4 frag() : SV_Target { return " color "; }\nENDCG "
#define PROGRAM PROGRAM_WITH("", "", "1")
#define PASS(commands) "Pass { " commands " " PROGRAM "} "
#define CASTER PASS("Name 'Caster' Tags { 'LightMode'='ShadowCaster' }")
#define SHADER(properties, subshader, rest)                                                                            \
  "Shader 'Tests/A' { Properties { " properties " } SubShader { " subshader " } " rest " }"

// A scene whose one object, "box", has the shader "a", from a.shader.
#define SCENE_WITH(material)                                                                                           \
  "{'shaders': {'a': {'src': 'a.shader'}}, 'objects': [{'name': 'box', 'mesh': 'Cube', 'material': {'shader': "        \
  "'a'" material "}}]}"

// Loads a scene, or a shader by itself. A file that is asked for and is not among `...`, which has a path and then a
// text for each, is left unprovided.
#define LOAD_LAB(text, ...) load_lab(text, (const char *const[]){__VA_ARGS__, NULL}, false)
#define CHECK_LAB(text, ...) load_lab(text, (const char *const[]){__VA_ARGS__, NULL}, true)
Scene *load_lab(const char *text, const char *const *files, bool checks_all_passes);

// The paths that the latest load asked for, each after a space.
extern char requested_files[1024];

const Material *first_material(const Scene *scene);
const Shader *first_shader(const Scene *scene);

// Checks that a load has failed, with an error that is written as "file:line:column: message".
#define CHECK_REFUSED(scene, code, part) check_refused(scene, code, part, __FILE__, __LINE__)
void check_refused(Scene *scene, CamtexCode code, const char *part, const char *file, int line);

#endif
