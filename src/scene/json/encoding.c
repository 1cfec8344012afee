#include "scene/json/encoding.h"

#include "base/memory.h"

#include <stdint.h>
#include <string.h>

// Bytes 0x80 to 0x9F of Windows-1252, 0 where it has no character. The rest agree with Unicode.
static const uint16_t windows_1252[32] = {
    0x20AC, 0,      0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0,      0x017D, 0,      0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0,      0x017E, 0x0178,
};

static void add_character(Text *text, uint32_t code) {
  char bytes[4];
  int extra = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  for (int i = extra; i > 0; i--, code >>= 6) bytes[i] = (char)(0x80 | (code & 63));
  bytes[0] = (char)(extra ? 0xFF80 >> extra | code : code);
  text_append(text, bytes, extra + 1);
}

// The length of the well-formed UTF-8 sequence of several bytes at `c`, or 0.
static size_t sequence_length(const uint8_t *c, size_t left) {
  size_t length = *c >= 0xF0 ? 4 : *c >= 0xE0 ? 3 : 2;
  if (*c < 0xC2 || *c > 0xF4 || length > left) return 0;
  uint32_t code = *c & 0x7FU >> length;
  for (size_t i = 1; i < length; i++) {
    if ((c[i] & 0xC0) != 0x80) return 0;
    code = code << 6 | (c[i] & 63);
  }
  bool overlong = length > 2 && code < (length == 3 ? 0x800U : 0x10000U);
  return overlong || code > 0x10FFFF || code >> 11 == 0xD800 >> 11 ? 0 : length;
}

static Encoding decode_bytes(const uint8_t *bytes, size_t size, Text *text) {
  bool marked = size >= 3 && bytes[0] == 0xEF && bytes[1] == 0xBB && bytes[2] == 0xBF;
  bool stray = false, doubt = false;
  for (size_t i = 0; i < size; i++) {
    if (bytes[i] < 0x80) continue;
    size_t length = sequence_length(bytes + i, size - i);
    stray |= !length;
    doubt |= length || (bytes[i] < 0xA0 && !windows_1252[bytes[i] - 0x80]);
    if (length) i += length - 1;
  }
  size_t start = marked ? 3 : 0;
  text_append(text, (const char *)bytes + start, stray ? 0 : size - start);
  if (!stray) return ENCODING_UNICODE;
  for (size_t i = start; i < size; i++) {
    size_t length = sequence_length(bytes + i, size - i);
    uint32_t code = bytes[i] >> 5 == 4 ? windows_1252[bytes[i] - 0x80] : 0;
    if (!length) add_character(text, code ? code : bytes[i]);
    else text_append(text, (const char *)bytes + i, length);
    if (length) i += length - 1;
  }
  return doubt ? ENCODING_UNKNOWN : ENCODING_WINDOWS_1252;
}

// `high` is which byte of a unit is the high one.
static bool decode_utf16(const uint8_t *bytes, size_t size, int high, Text *text) {
  uint32_t lead = 0;
  text_append(text, "", 0);
  for (size_t i = 0; i + 1 < size; i += 2) {
    uint32_t unit = bytes[i + high] << 8 | bytes[i + !high];
    if ((unit >> 10 == 0xDC00 >> 10) != (lead != 0)) return false;
    if (lead) add_character(text, 0x10000 + ((lead & 0x3FF) << 10 | (unit & 0x3FF)));
    lead = unit >> 10 == 0xD800 >> 10 ? unit : 0;
    if (unit >> 11 != 0xD800 >> 11 && (i || unit != 0xFEFF)) add_character(text, unit);
  }
  return !lead && size % 2 == 0;
}

bool encoding_decode(const void *bytes, size_t size, Text *text, Encoding *encoding, CamtexError *error) {
  const uint8_t *start = size ? bytes : "";
  // With no byte-order mark, UTF-16 shows by the zero half of its first character.
  bool little = size >= 2 && (!start[1] || (start[0] == 0xFF && start[1] == 0xFE));
  bool big = size >= 2 && (!start[0] || (start[0] == 0xFE && start[1] == 0xFF));
  *encoding = ENCODING_UNICODE;
  const char *cause = NULL;
  if (!little && !big) *encoding = decode_bytes(start, size, text);
  else if (!decode_utf16(start, size, little, text)) cause = "starts as UTF-16, but is cut short or damaged";
  if (text->failed) return fail_memory(error);
  size_t good = strlen(text->data);
  if (good < text->length) cause = "has zero bytes: it is binary, UTF-32 or a mix of encodings";
  if (!cause) return true;
  Place place = {.line = 1, .column = 1};
  for (size_t i = 0; i < good; i++) place_advance(&place, text->data + i);
  fail(error, CAMTEX_SYNTAX, "The file %s. Save it as UTF-8.", cause);
  return fail_at(error, place);
}

void place_advance(Place *place, const char *byte) {
  if (*byte == '\n' || (*byte == '\r' && byte[1] != '\n')) *place = (Place){.line = place->line + 1, .column = 1};
  else place->column += (*byte & 0xC0) != 0x80;
}
