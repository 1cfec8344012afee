#include "model/formats.h"

#include "base/memory.h"

#include <stdint.h>
#include <string.h>
#include <strings.h>

static const char CONVERT[] = "Convert it to .glb: import and export it in Blender, or run assimp export IN out.glb";
static const char EXPORT[] = "Export it as .glb from Blender";
static const char UNPACK[] = "Unpack it, and open the .glb or .gltf inside";
static const char CHECK_URL[] = "Check the URL: a server may send a page in place of a file that it does not have";
static const char PULL[] = "Fetch the file that it stands for, with git lfs pull";

// Letter case is ignored.
static const struct {
  const char *start;
  OtherFormat format;
} SIGNATURES[] = {
    {"Kaydara FBX Binary", {"an FBX file", CONVERT}},
    {"; FBX", {"an FBX file", CONVERT}},
    {"ply\n", {"a PLY file", CONVERT}},
    {"ply\r", {"a PLY file", CONVERT}},
    {"solid", {"an STL file", CONVERT}},
    {"BLENDER", {"a Blender file", EXPORT}},
    {"PXR-USDC", {"a USD file", EXPORT}},
    {"#usda", {"a USD file", EXPORT}},
    {"PK\x03\x04", {"a ZIP archive", UNPACK}},
    {"\x1F\x8B", {"a gzip archive", UNPACK}},
    {"version https://git-lfs", {"a Git LFS pointer", PULL}},
    {"<!doctype html", {"an HTML page", CHECK_URL}},
    {"<html", {"an HTML page", CHECK_URL}},
};

// It has no signature: 80 bytes of anything, a count of triangles, and 50 bytes for each.
static bool is_binary_stl(const char *bytes, size_t size) {
  uint32_t triangles;
  if (size < 84) return false;
  memcpy(&triangles, bytes + 80, sizeof triangles);
  return size == 84 + 50 * (uint64_t)triangles;
}

// Nor has OBJ: after any comments, its first line starts with one of a few keywords.
static bool is_obj(const char *text) {
  static const char *const KEYWORDS[] = {"v ", "v\t", "vn ", "vt ", "o ", "g ", "mtllib ", "usemtl "};
  while (*text == '#') {
    text += strcspn(text, "\r\n");
    text += strspn(text, " \t\r\n");
  }
  for (int i = 0; i < COUNT_OF(KEYWORDS); i++)
    if (strncmp(text, KEYWORDS[i], strlen(KEYWORDS[i])) == 0) return true;
  return false;
}

OtherFormat recognize_format(const void *bytes, size_t size) {
  char head[4096] = "";
  if (size) memcpy(head, bytes, size < sizeof head ? size : sizeof head - 1);
  const char *text = strncmp(head, "\xEF\xBB\xBF", 3) == 0 ? head + 3 : head;
  text += strspn(text, " \t\r\n");
  if (*text == '{' || strncmp(head, "glTF", 4) == 0) return (OtherFormat){0};
  for (int i = 0; i < COUNT_OF(SIGNATURES); i++)
    if (strncasecmp(text, SIGNATURES[i].start, strlen(SIGNATURES[i].start)) == 0) return SIGNATURES[i].format;
  if (*text == '<' && strstr(text, "<COLLADA")) return (OtherFormat){"a COLLADA file", CONVERT};
  if (is_binary_stl(bytes, size)) return (OtherFormat){"an STL file", CONVERT};
  return is_obj(text) ? (OtherFormat){"an OBJ file", CONVERT} : (OtherFormat){0};
}
