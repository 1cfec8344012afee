#include "shader/includes.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// ---- camtex's own files

// For each file, a NUL, its name, a NUL and its text. It lasts as long as the program, so it is not counted.
static char *own_files;
static size_t own_files_size;

bool camtex_includes_install(const char *text, size_t size) {
  if (own_files) return true; // scenes point into it
  own_files = calloc(size + 1, 1);
  if (!own_files) return false;
  own_files_size = size;

  bool in_name = false;
  for (size_t i = 0; i < size; i++) {
    if (text[i] == '\f') in_name = true;
    else if (text[i] == '\n' && in_name) in_name = false;
    else own_files[i] = text[i];
  }
  return true;
}

bool camtex_includes_installed(void) { return own_files != NULL; }

static const char *base_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

// No two of camtex's files have the same name, so their folders do not matter.
static bool find_own_file(const char *path, Source *found) {
  for (size_t at = 1; at < own_files_size;) {
    const char *name = own_files + at, *text = name + strlen(name) + 1;
    if (camtex_names_match(base_name(name), base_name(path))) {
      *found = (Source){.file = name, .text = text, .line = 1, .column = 1, .built_in = true};
      return true;
    }
    at = text + strlen(text) + 1 - own_files;
  }
  return false;
}

// ---- What a name means

// `prefixes` has a space after each.
static bool starts_with_any(const char *text, const char *prefixes) {
  for (const char *end; (end = strchr(prefixes, ' ')); prefixes = end + 1)
    if (strncasecmp(text, prefixes, end - prefixes) == 0) return true;
  return false;
}

#define POST_PROCESSING "Packages/com.unity.postprocessing/"

// Whether camtex's own file is taken without a look among the user's. This is asked before the files are installed.
static bool is_always_own(const char *path) {
  if (starts_with_any(path, POST_PROCESSING " "))
    return starts_with_any(base_name(path), "Colors.hlsl Fog.hlsl Sampling.hlsl StdLib.hlsl ");
  return starts_with_any(path, "camtex/ AutoLight.cginc HLSLSupport.cginc Lighting.cginc TerrainEngine.cginc "
                               "UnityBuiltin3xTreeLibrary.cginc UnityCG.cginc UnityDeferredLibrary.cginc "
                               "UnityGBuffer.cginc UnityGlobalIllumination.cginc UnityImageBasedLighting.cginc "
                               "UnityInstancing.cginc UnityLightingCommon.cginc UnityPBSLighting.cginc "
                               "UnityShaderUtilities.cginc UnityShaderVariables.cginc UnityShadowLibrary.cginc "
                               "UnitySprites.cginc UnityStandardBRDF.cginc UnityStandardConfig.cginc "
                               "UnityStandardParticles.cginc UnityStandardParticleShadow.cginc "
                               "UnityStandardParticleInstancing.cginc UnityStandardUtils.cginc UnityUI.cginc ");
}

// Whether it is one of the other files that come with Unity's editor or its post-processing package.
static bool comes_with_unity(const char *path) {
  return starts_with_any(path, POST_PROCESSING " SpeedTreeCommon. SpeedTree8Common. TerrainSplatmapCommon. "
                                               "Tessellation. UnityBuiltin UnityCustomRenderTexture. UnityMetaPass. "
                                               "UnityStandard ");
}

// "URP" or "HDRP" if the include belongs to that render pipeline, else NULL.
static const char *pipeline_of(const char *name) {
  if (strstr(name, "render-pipelines.high-definition") || text_starts_with(name, "HDRP/")) return "HDRP";
  if (strstr(name, "render-pipelines.") || starts_with_any(name, "LWRP/ CoreRP/ ")) return "URP";
  return NULL;
}

static bool has_shader_extension(const char *path) {
  static const char *const extensions[] = {".cginc", ".hlsl", ".hlsli", ".hlslinc", ".cg",     ".h",
                                           ".inc",   ".fxh",  ".fx",    ".glsl",    ".glslinc"};
  const char *extension = strrchr(path, '.');
  for (int i = 0; extension && i < COUNT_OF(extensions); i++)
    if (camtex_names_match(extension, extensions[i])) return true;
  return false;
}

// Copies the name with its backslashes as slashes, unless it is one that is refused.
static bool check_name(const char *name, char path[MAX_INCLUDE_PATH], CamtexError *error) {
  Quoted quoted = camtex_names_quote(name);
  size_t length = strlen(name);
  if (length >= MAX_INCLUDE_PATH)
    return camtex_fail(error, CAMTEX_SHADER, "The path of the include %s is too long.", quoted.text);
  for (size_t i = 0; i <= length; i++) path[i] = name[i] == '\\' ? '/' : name[i];

  const char *pipeline = pipeline_of(path);
  if (pipeline) {
    return camtex_fail(error, CAMTEX_SHADER, "%s belongs to %s. camtex runs shaders of the built-in render pipeline.",
                       quoted.text, pipeline);
  }
  // A host takes the path as a URL. There %, ? and # would hide what it names, and white space at its start is dropped.
  bool is_plain = path[0] != '/' && path[0] != ' ';
  for (const char *c = path; *c; c++) is_plain = is_plain && !iscntrl((unsigned char)*c) && !char_is_among(*c, ":%?#");
  if (!is_plain)
    return camtex_fail(error, CAMTEX_SHADER, "An include must be a plain relative path, and %s is not.", quoted.text);
  if (!has_shader_extension(path))
    return camtex_fail(error, CAMTEX_SHADER,
                       "An include must be shader code, such as a .cginc or .hlsl file, and %s is not.", quoted.text);
  return true;
}

// ---- Where the user's file may be

enum { MAX_LEVELS_TO_ROOT = 10 };

// The length of the part of a URL that a relative path is put after.
static size_t folder_length(const char *url) {
  if (starts_with_any(url, "data: blob: ")) return 0;
  size_t length = strcspn(url, "?#");
  while (length > 0 && url[length - 1] != '/') length--;
  return length;
}

// Takes the last folder off a path that ends with a slash, if it has one with a name.
static bool leave_folder(Text *path) {
  if (path->length < 2) return false;
  size_t start = path->length - 1;
  while (start > 0 && path->data[start - 1] != '/') start--;
  bool is_host = start >= 2 && path->data[start - 2] == '/';
  if (is_host || strcmp(path->data + start, "../") == 0 || strcmp(path->data + start, "./") == 0) return false;
  path->length = start;
  path->data[start] = '\0';
  return true;
}

// Adds `relative` as seen from the first `length` bytes of `folder`, so that one file always has the same path.
static void add_path(IncludePaths *paths, const char *folder, size_t length, const char *relative) {
  if (paths->count == MAX_INCLUDE_PLACES || length + strlen(relative) >= MAX_INCLUDE_PATH) return;
  Text path = TEXT_IN(paths->items[paths->count]);
  camtex_text_append(&path, folder, length);
  while (*relative) {
    size_t part = strcspn(relative, "/");
    if (relative[part]) part++;
    bool stays = *relative == '/' || text_starts_with(relative, "./");
    if (!stays && !(text_starts_with(relative, "../") && leave_folder(&path)))
      camtex_text_append(&path, relative, part);
    relative += part;
  }
  paths->count++;
}

// A path from the root of a Unity project. That root is known only if the includer's own path goes through it.
// Otherwise each folder above the includer's is tried as the root. The shader may also have been copied out of its
// project, so the file is then looked for below the includer's folder, with ever fewer of its own folders.
static void add_project_paths(IncludePaths *paths, const char *from, const char *path) {
  size_t folder = folder_length(from), root_length = strcspn(path, "/") + 1;
  for (size_t at = 0; at + root_length <= folder; at++) {
    if ((at > 0 && from[at - 1] != '/') || strncmp(from + at, path, root_length) != 0) continue;
    add_path(paths, from, at, path);
    return;
  }
  for (int levels = 1; levels <= MAX_LEVELS_TO_ROOT; levels++) {
    char above[2 * MAX_INCLUDE_PATH];
    Text text = TEXT_IN(above);
    for (int i = 0; i < levels; i++) camtex_text_add_string(&text, "../");
    camtex_text_add_string(&text, path);
    add_path(paths, from, folder, above);
  }
  for (const char *rest = path; rest != base_name(path); rest = strchr(rest, '/') + 1)
    if (paths->count < MAX_INCLUDE_PLACES - 1) add_path(paths, from, folder, rest);
  add_path(paths, from, folder, base_name(path));
}

static void list_paths(const char *from, const char *path, IncludePaths *paths) {
  paths->count = 0;
  if (is_always_own(path)) return;
  if (starts_with_any(path, "Assets/ Packages/ ")) add_project_paths(paths, from, path);
  else add_path(paths, from, folder_length(from), path);
}

void camtex_include_paths(const char *from, const char *name, IncludePaths *paths) {
  char path[MAX_INCLUDE_PATH] = "";
  CamtexError ignored;
  paths->count = 0;
  if (check_name(name, path, &ignored)) list_paths(from, path, paths);
}

static bool find_user_file(const SourceFiles *files, const IncludePaths *paths, Source *found) {
  for (int place = 0; files && place < paths->count; place++) {
    for (int i = 0; i < files->count; i++) {
      if (!files->items[i].text || strcmp(files->items[i].file, paths->items[place]) != 0) continue;
      *found = files->items[i];
      return true;
    }
  }
  return false;
}

bool camtex_include_find(const SourceFiles *files, const Source *from, const char *name, Source *found,
                         CamtexError *error) {
  char path[MAX_INCLUDE_PATH] = "";
  if (!check_name(name, path, error)) return false;
  IncludePaths paths;
  list_paths(from->file, path, &paths);
  if (!from->built_in && find_user_file(files, &paths, found)) return true;
  if (find_own_file(path, found)) return true;

  Quoted quoted = camtex_names_quote(name);
  if (!own_files)
    return camtex_fail(error, CAMTEX_SHADER,
                       "camtex's shader includes are not loaded. Load a scene that has ShaderLab first.");
  if (comes_with_unity(path))
    return camtex_fail(error, CAMTEX_SHADER, "camtex does not have Unity's %s. Put a copy of it beside the shader.",
                       camtex_names_quote(base_name(path)).text);
  if (paths.count > 1)
    return camtex_fail(error, CAMTEX_SHADER, "The include %s was not found in a Unity project, or beside the shader.",
                       quoted.text);
  return camtex_fail(error, CAMTEX_SHADER, "The include %s was not found. It is looked for at %s.", quoted.text,
                     camtex_quote(paths.count > 0 ? paths.items[0] : path).text);
}
