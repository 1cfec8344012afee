// Recognises a glTF file and splits it into chunks. cgltf can read a .glb too, but its sums of the chunks' lengths can
// overflow where size_t has 32 bits, as in WebAssembly.
#include "model/gltf/container.h"

#include "model/gltf/report.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

// A .glb starts with three 32-bit words: a magic number, the version and the file's length.
enum { GLB_VERSION_OFFSET = 4, GLB_LENGTH_OFFSET = 8, GLB_HEADER_SIZE = 12 };
// Each chunk starts with two: the length of its content, and its type.
enum { CHUNK_TYPE_OFFSET = 4, CHUNK_HEADER_SIZE = 8 };
enum { TAG_SIZE = 4 };

static bool is_glb(const char *bytes, size_t size) { return size >= TAG_SIZE && memcmp(bytes, "glTF", TAG_SIZE) == 0; }

// A .gltf has a top-level "asset", which no scene has. If its keys are sorted and it is cut short, "accessors" may be
// all that is left of it.
static bool is_gltf_key(const char *text, size_t size) {
  static const char ASSET[] = "\"asset\"", ACCESSORS[] = "\"accessors\"";
  if (size <= strlen(ACCESSORS)) return false;
  return memcmp(text, ASSET, strlen(ASSET)) == 0 || memcmp(text, ACCESSORS, strlen(ACCESSORS)) == 0;
}

// The offset of the quote that closes the string at `start`, or one at or past `size` if there is none.
static size_t find_closing_quote(const char *text, size_t size, size_t start) {
  size_t at = start + 1;
  while (at < size && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
  return at;
}

static bool has_gltf_key(const char *text, size_t size) {
  int depth = 0;
  for (size_t at = 0; at < size; at++) {
    switch (text[at]) {
    case '/': return false; // only a scene has comments
    case '{':
    case '[': depth++; break;
    case '}':
    case ']': depth--; break;
    case '"':
      if (depth == 1 && is_gltf_key(text + at, size - at)) return true;
      at = find_closing_quote(text, size, at);
      break;
    default: break;
    }
  }
  return false;
}

bool camtex_gltf_sniff(const char *bytes, size_t size) { return is_glb(bytes, size) || has_gltf_key(bytes, size); }

// The file is little-endian, as is WebAssembly, but its bytes may be unaligned.
static uint32_t read_uint32(const char *bytes) {
  uint32_t word;
  memcpy(&word, bytes, sizeof word);
  return word;
}

// `tag` has four bytes; those of "BIN" include its terminator.
static bool is_chunk_of_type(const char *chunk, size_t bytes_left, const char *tag) {
  return bytes_left >= CHUNK_HEADER_SIZE && memcmp(chunk + CHUNK_TYPE_OFFSET, tag, TAG_SIZE) == 0;
}

// Returns whether the chunk fits in the bytes that are left.
static bool read_chunk(const char *chunk, size_t bytes_left, const char **content, size_t *content_size) {
  assert(bytes_left >= CHUNK_HEADER_SIZE);
  *content = chunk + CHUNK_HEADER_SIZE;
  *content_size = read_uint32(chunk);
  return *content_size <= bytes_left - CHUNK_HEADER_SIZE;
}

static bool read_chunks(const char *chunk, size_t bytes_left, GltfChunks *chunks) {
  if (!is_chunk_of_type(chunk, bytes_left, "JSON")) return false;
  if (!read_chunk(chunk, bytes_left, &chunks->json, &chunks->json_size)) return false;

  chunk += CHUNK_HEADER_SIZE + chunks->json_size;
  bytes_left -= CHUNK_HEADER_SIZE + chunks->json_size;
  if (!is_chunk_of_type(chunk, bytes_left, "BIN")) return true;
  return read_chunk(chunk, bytes_left, &chunks->binary, &chunks->binary_size);
}

bool camtex_gltf_split_chunks(Model *model, const char *bytes, size_t size, GltfChunks *chunks) {
  *chunks = (GltfChunks){.json = bytes, .json_size = size};
  if (!is_glb(bytes, size)) return true;

  if (size >= GLB_VERSION_OFFSET + sizeof(uint32_t)) {
    uint32_t version = read_uint32(bytes + GLB_VERSION_OFFSET);
    if (version == 1) return camtex_gltf_fail_version_1(model);
    if (version != 2) return camtex_gltf_fail(model, "it is not glTF 2.0");
  }
  if (size < GLB_HEADER_SIZE + CHUNK_HEADER_SIZE || read_uint32(bytes + GLB_LENGTH_OFFSET) > size)
    return camtex_gltf_fail(model, "the file is cut short at %zu bytes", size);

  if (!read_chunks(bytes + GLB_HEADER_SIZE, size - GLB_HEADER_SIZE, chunks))
    return camtex_gltf_fail(model, "its chunks do not fit the file");
  return true;
}
