// Tells other file formats by their first bytes.
#include "model/formats.h"

#include "base/lazy.h"
#include "base/memory.h"
#include "base/text.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

static const char CONVERT[] = "Convert it to .glb: import and export it in Blender, or run assimp export IN out.glb";
static const char EXPORT[] = "Export it as .glb from Blender";
static const char UNPACK[] = "Unpack it, and open the .glb or .gltf inside";
static const char CHECK_URL[] = "Check the URL: a server may send a page in place of a file that it does not have";
static const char PULL[] = "Fetch the file that it stands for, with git lfs pull";

static const char WHITESPACE[] = " \t\r\n";
static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";

// How much of a file is searched for keywords. An OBJ file's opening comments fit easily.
enum { HEAD_SIZE = 4096 };

// Letter case is ignored.
static const struct {
  const char *start, *name, *advice;
} SIGNATURES[] = {
    {.start = "Kaydara FBX Binary", .name = "an FBX file", .advice = CONVERT},
    {.start = "; FBX", .name = "an FBX file", .advice = CONVERT},
    {.start = "ply\n", .name = "a PLY file", .advice = CONVERT},
    {.start = "ply\r", .name = "a PLY file", .advice = CONVERT},
    {.start = "solid", .name = "an STL file", .advice = CONVERT},
    {.start = "BLENDER", .name = "a Blender file", .advice = EXPORT},
    {.start = "PXR-USDC", .name = "a USD file", .advice = EXPORT},
    {.start = "#usda", .name = "a USD file", .advice = EXPORT},
    {.start = "PK\x03\x04", .name = "a ZIP archive", .advice = UNPACK},
    {.start = "\x1F\x8B", .name = "a gzip archive", .advice = UNPACK},
    {.start = "version https://git-lfs", .name = "a Git LFS pointer", .advice = PULL},
    {.start = "<!doctype html", .name = "an HTML page", .advice = CHECK_URL},
    {.start = "<html", .name = "an HTML page", .advice = CHECK_URL},
};

// Binary STL has no signature, but its size follows from the count of triangles that comes after its header.
static bool is_binary_stl(const char *bytes, size_t size) {
  enum { HEADER_SIZE = 80, TRIANGLE_SIZE = 50 };
  uint32_t triangles;
  if (size < HEADER_SIZE + sizeof triangles) return false;
  memcpy(&triangles, bytes + HEADER_SIZE, sizeof triangles);
  return size == HEADER_SIZE + sizeof triangles + (uint64_t)triangles * TRIANGLE_SIZE;
}

// OBJ has no signature either. After any comments, its first line starts with one of a few keywords.
static bool is_obj(const char *text) {
  static const char *const KEYWORDS[] = {"v ", "v\t", "vn ", "vt ", "o ", "g ", "mtllib ", "usemtl "};
  while (*text == '#') {
    text += strcspn(text, "\r\n");
    text += strspn(text, WHITESPACE);
  }
  for (int i = 0; i < COUNT_OF(KEYWORDS); i++)
    if (text_starts_with(text, KEYWORDS[i])) return true;
  return false;
}

// `text` is the start of `bytes`, after any white space.
RARE_FILE_ONLY static OtherFormat match_format(const char *text, const void *bytes, size_t size) {
  for (int i = 0; i < COUNT_OF(SIGNATURES); i++) {
    if (strncasecmp(text, SIGNATURES[i].start, strlen(SIGNATURES[i].start)) == 0)
      return (OtherFormat){.name = SIGNATURES[i].name, .advice = SIGNATURES[i].advice};
  }

  if (*text == '<' && strstr(text, "<COLLADA")) return (OtherFormat){.name = "a COLLADA file", .advice = CONVERT};
  if (is_binary_stl(bytes, size)) return (OtherFormat){.name = "an STL file", .advice = CONVERT};
  if (is_obj(text)) return (OtherFormat){.name = "an OBJ file", .advice = CONVERT};
  return (OtherFormat){0};
}

bool camtex_model_recognize_other_format(const void *bytes, size_t size, OtherFormat *format, CamtexError *error) {
  char head[HEAD_SIZE] = "";
  if (size > 0) memcpy(head, bytes, size < sizeof head ? size : sizeof head - 1);
  const char *text = text_starts_with(head, BYTE_ORDER_MARK) ? head + strlen(BYTE_ORDER_MARK) : head;
  text += strspn(text, WHITESPACE);

  *format = (OtherFormat){0};
  if (*text == '{' || text_starts_with(head, "glTF")) return true;
  if (!camtex_require_rare_part(error)) return false;
  *format = match_format(text, bytes, size);
  return true;
}
