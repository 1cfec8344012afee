// Hexadecimal digits, UTF-16 surrogates and JSON's \uXXXX escapes.
#ifndef CAMTEX_BASE_UNICODE_H
#define CAMTEX_BASE_UNICODE_H

#include <stdbool.h>

enum { UNICODE_ESCAPE_LENGTH = 6 }; // \uXXXX

// UTF-16 writes a code point above U+FFFF as a high surrogate and then a low one, each of which carries ten bits.
enum { FIRST_HIGH_SURROGATE = 0xD800, FIRST_LOW_SURROGATE = 0xDC00, LAST_LOW_SURROGATE = 0xDFFF };

static inline bool unicode_is_high_surrogate(int unit) {
  return unit >= FIRST_HIGH_SURROGATE && unit < FIRST_LOW_SURROGATE;
}

static inline bool unicode_is_low_surrogate(int unit) {
  return unit >= FIRST_LOW_SURROGATE && unit <= LAST_LOW_SURROGATE;
}

// Whether the byte is the second, third or fourth of a UTF-8 character.
static inline bool utf8_is_continuation(unsigned char byte) { return (byte & 0xC0) == 0x80; }

// The value of the first `count` characters, from 1 to 4, as hexadecimal digits. It is -1 if one of them is not a
// digit, and nothing after that one is read.
int camtex_unicode_read_hex(const char *digits, int count);

// The UTF-16 code unit of the \uXXXX at `text`, or -1 if there is no such escape.
int camtex_unicode_read_escape(const char *text);

#endif
