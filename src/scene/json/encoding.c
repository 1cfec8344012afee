// Detects and decodes UTF-8, UTF-16 and Windows-1252, which are what editors and shells on Windows save.
#include "scene/json/encoding.h"

#include "base/lazy.h"
#include "base/unicode.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

enum { FIRST_NON_ASCII = 0x80, BYTE_ORDER_MARK = 0xFEFF, FIRST_SUPPLEMENTARY = 0x10000, LAST_CODE_POINT = 0x10FFFF };

// ---- UTF-8

// A continuation byte is 10xxxxxx.
enum { CONTINUATION_TAG = 0x80, CONTINUATION_BITS = 6, CONTINUATION_MASK = 0x3F, MAX_UTF8_LENGTH = 4 };

// By the length of a sequence: the fixed bits of its first byte, the mask of the others, and its lowest code point.
static const struct {
  uint8_t tag, payload_mask;
  uint32_t first_code;
} utf8_forms[MAX_UTF8_LENGTH + 1] = {
    [1] = {.tag = 0x00, .payload_mask = 0x7F, .first_code = 0},
    [2] = {.tag = 0xC0, .payload_mask = 0x1F, .first_code = 0x80},
    [3] = {.tag = 0xE0, .payload_mask = 0x0F, .first_code = 0x800},
    [4] = {.tag = 0xF0, .payload_mask = 0x07, .first_code = 0x10000},
};

static void append_code_point(Text *text, uint32_t code) {
  assert(code <= LAST_CODE_POINT);
  int length = MAX_UTF8_LENGTH;
  while (code < utf8_forms[length].first_code) length--;

  char bytes[MAX_UTF8_LENGTH];
  for (int i = length - 1; i > 0; i--) {
    bytes[i] = (char)(CONTINUATION_TAG | (code & CONTINUATION_MASK));
    code >>= CONTINUATION_BITS;
  }
  bytes[0] = (char)(utf8_forms[length].tag | code);
  camtex_text_append(text, bytes, length);
}

// The length of the well-formed UTF-8 character at `bytes`, or 0 if there is none.
static size_t utf8_length(const uint8_t *bytes, size_t available) {
  size_t length = 1;
  while (length <= MAX_UTF8_LENGTH && (bytes[0] & ~utf8_forms[length].payload_mask) != utf8_forms[length].tag) length++;
  if (length > MAX_UTF8_LENGTH || length > available) return 0;

  uint32_t code = bytes[0] & utf8_forms[length].payload_mask;
  for (size_t i = 1; i < length; i++) {
    if (!utf8_is_continuation(bytes[i])) return 0;
    code = code << CONTINUATION_BITS | (bytes[i] & CONTINUATION_MASK);
  }

  bool overlong = code < utf8_forms[length].first_code;
  bool surrogate = code >= FIRST_HIGH_SURROGATE && code <= LAST_LOW_SURROGATE;
  return overlong || surrogate || code > LAST_CODE_POINT ? 0 : length;
}

static bool is_utf8(const uint8_t *bytes, size_t size) {
  for (size_t i = 0, length; i < size; i += length) {
    length = bytes[i] < FIRST_NON_ASCII ? 1 : utf8_length(bytes + i, size - i);
    if (length == 0) return false;
  }
  return true;
}

// The length of the byte-order mark that the bytes start with, or 0.
static size_t utf8_mark_length(const uint8_t *bytes, size_t size) {
  static const uint8_t mark[] = {0xEF, 0xBB, 0xBF};
  return size >= sizeof mark && memcmp(bytes, mark, sizeof mark) == 0 ? sizeof mark : 0;
}

// ---- Windows-1252

// The code point of a byte that is not ASCII, or 0 where the code page has no character.
static uint32_t windows_1252_code_point(uint8_t byte) {
  // Only the bytes from 0x80 to 0x9F differ from Unicode.
  static const uint16_t differing[32] = {
      0x20AC, 0,      0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
      0x2039, 0x0152, 0,      0x017D, 0,      0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0,      0x017E, 0x0178,
  };
  assert(byte >= FIRST_NON_ASCII);
  return byte <= 0x9F ? differing[byte - FIRST_NON_ASCII] : byte;
}

// A file that is not UTF-8 is taken for Windows-1252, unless something speaks against that: a byte that the code page
// does not define, or a well-formed UTF-8 character elsewhere in the file.
RARE_FILE_ONLY static Encoding guess_code_page(const uint8_t *bytes, size_t size) {
  for (size_t i = 0; i < size; i++) {
    if (bytes[i] < FIRST_NON_ASCII) continue;
    if (utf8_length(bytes + i, size - i) > 0 || windows_1252_code_point(bytes[i]) == 0) return ENCODING_UNKNOWN;
  }
  return ENCODING_WINDOWS_1252;
}

// Keeps what is well-formed UTF-8, and reads every other byte as Windows-1252.
RARE_FILE_ONLY static void append_mixed_bytes(Text *text, const uint8_t *bytes, size_t size) {
  for (size_t i = 0; i < size;) {
    size_t length = utf8_length(bytes + i, size - i);
    if (length > 0) {
      camtex_text_append(text, (const char *)bytes + i, length);
      i += length;
    } else {
      uint32_t code = windows_1252_code_point(bytes[i]);
      append_code_point(text, code != 0 ? code : bytes[i]);
      i++;
    }
  }
}

// ---- UTF-16

static int read_unit(const uint8_t *bytes, bool little_endian) {
  return little_endian ? bytes[1] << 8 | bytes[0] : bytes[0] << 8 | bytes[1];
}

// With no byte-order mark, UTF-16 shows by the zero high byte of its first character, which in JSON is ASCII.
static bool starts_as_utf16(const uint8_t *bytes, size_t size, bool little_endian) {
  if (size < 2) return false;
  int first = read_unit(bytes, little_endian);
  return first == BYTE_ORDER_MARK || first <= 0xFF;
}

// Returns false at half of a surrogate pair or half of a code unit, and leaves in `text` what came before it.
static bool decode_utf16(const uint8_t *bytes, size_t size, bool little_endian, Text *text) {
  size_t at = read_unit(bytes, little_endian) == BYTE_ORDER_MARK ? 2 : 0;
  while (at + 2 <= size) {
    int code = read_unit(bytes + at, little_endian);
    at += 2;
    if (unicode_is_low_surrogate(code)) return false;
    if (unicode_is_high_surrogate(code)) {
      int low = at + 2 <= size ? read_unit(bytes + at, little_endian) : 0;
      at += 2;
      if (!unicode_is_low_surrogate(low)) return false;
      code = FIRST_SUPPLEMENTARY + ((code - FIRST_HIGH_SURROGATE) << 10) + (low - FIRST_LOW_SURROGATE);
    }
    append_code_point(text, code);
  }
  return at == size;
}

// ---- Any file

// The error is placed at the end of `readable`, the part of the file that could be decoded.
static bool refuse_file(const char *readable, const char *cause, CamtexError *error) {
  Place place = {.line = 1, .column = 1};
  for (const char *byte = readable; *byte; byte++) camtex_encoding_advance_place(&place, byte);
  camtex_fail(error, CAMTEX_SYNTAX, "The file %s. Save it as UTF-8.", cause);
  return camtex_fail_at(error, place);
}

static bool check_decoded(const Text *text, CamtexError *error) {
  if (text->failed) return camtex_fail_memory(error);
  return strlen(text->data) == text->length ||
         refuse_file(text->data, "has zero bytes: it is binary, UTF-32 or a mix of encodings", error);
}

RARE_FILE_ONLY static bool take_utf16(const uint8_t *bytes, size_t size, Text *text, CamtexError *error) {
  bool is_whole = decode_utf16(bytes, size, starts_as_utf16(bytes, size, true), text);
  return check_decoded(text, error) &&
         (is_whole || refuse_file(text->data, "starts as UTF-16, but is cut short or damaged", error));
}

bool camtex_encoding_decode(const void *bytes, size_t size, Text *text, Encoding *encoding, CamtexError *error) {
  assert(!text->data);
  if (size == 0) bytes = "";       // the caller may give NULL for an empty file
  camtex_text_append(text, "", 0); // allocates `data`, even if nothing follows

  *encoding = ENCODING_UNICODE;
  if (starts_as_utf16(bytes, size, true) || starts_as_utf16(bytes, size, false))
    return camtex_require_rare_part(error) && take_utf16(bytes, size, text, error);

  size_t mark = utf8_mark_length(bytes, size);
  if (is_utf8(bytes, size)) {
    camtex_text_append(text, (const char *)bytes + mark, size - mark);
  } else {
    if (!camtex_require_rare_part(error)) return false;
    *encoding = guess_code_page(bytes, size);
    append_mixed_bytes(text, (const uint8_t *)bytes + mark, size - mark);
  }
  return check_decoded(text, error);
}

// In Shift JIS, GBK and Big5 the second byte of a character may be a backslash, which at the end of a comment would
// join the next line to it.
bool camtex_encoding_decode_code(const void *bytes, size_t size, Text *text, CamtexError *error) {
  Encoding encoding;
  if (!camtex_encoding_decode(bytes, size, text, &encoding, error)) return false;
  for (size_t i = 1; encoding != ENCODING_UNICODE && i < text->length; i++)
    if (text->data[i] == '\\' && (uint8_t)text->data[i - 1] >= FIRST_NON_ASCII) text->data[i] = '?';
  return true;
}

void camtex_encoding_advance_place(Place *place, const char *byte) {
  bool ends_line = byte[0] == '\n' || (byte[0] == '\r' && byte[1] != '\n');
  if (ends_line) {
    place->line++;
    place->column = 1;
  } else if (!utf8_is_continuation(*byte)) {
    place->column++;
  }
}
