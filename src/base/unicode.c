// Reads hexadecimal numbers of a fixed length, and JSON's \uXXXX escapes.
#include "base/unicode.h"

#include <assert.h>
#include <ctype.h>

int camtex_unicode_read_hex(const char *digits, int count) {
  assert(count >= 1 && count <= 4);
  int value = 0;
  for (int i = 0; i < count; i++) {
    int digit = (unsigned char)digits[i];
    if (!isxdigit(digit)) return -1;
    value = 16 * value + (isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10);
  }
  return value;
}

int camtex_unicode_read_escape(const char *text) {
  return text[0] == '\\' && text[1] == 'u' ? camtex_unicode_read_hex(text + 2, 4) : -1;
}
