#include "base/text.h"

#include "base/memory.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void text_append(Text *text, const char *bytes, size_t length) {
  if (text->fixed_size) {
    size_t room = text->fixed_size - 1 - text->length;
    if (length > room) length = room;
  } else if (text->failed || !RESERVE(text->data, text->length + length + 1)) {
    text->failed = true;
    return;
  }
  memcpy(text->data + text->length, bytes, length);
  text->length += length;
  text->data[text->length] = 0;
}

static void add_char(Text *text, int character) { text_append(text, &(char){(char)character}, 1); }

static void add_string(Text *text, const char *string) { text_append(text, string, strlen(string)); }

// Writes value / 10^decimals, without trailing zeros.
static void add_decimal(Text *text, uint32_t value, int decimals) {
  char digits[24];
  char *start = digits + sizeof digits;
  for (; decimals > 0 && value % 10 == 0; decimals--) value /= 10;
  do {
    *--start = (char)('0' + value % 10);
    value /= 10;
    if (--decimals == 0) *--start = '.';
  } while (value || decimals >= 0);
  text_append(text, start, (size_t)(digits + sizeof digits - start));
}

static void add_number(Text *text, double value, int digits) {
  if (!isfinite(value)) {
    add_string(text, "null");
    return;
  }
  if (value < 0) add_char(text, '-');
  value = fabs(value);
  int exponent = 0;
  for (; value >= 10; exponent++) value /= 10;
  for (; value > 0 && value < 1; exponent--) value *= 10;
  bool plain = exponent > -5 && exponent < 9;
  if (plain && digits <= exponent) digits = exponent + 1;
  for (int i = 1; i < digits; i++) value *= 10;
  add_decimal(text, (uint32_t)(value + 0.5), digits - 1 - (plain ? exponent : 0));
  if (plain) return;
  add_string(text, exponent < 0 ? "e-" : "e");
  add_decimal(text, (uint32_t)(exponent < 0 ? -exponent : exponent), 0);
}

static void add_exact_number(Text *text, double value) {
  char digits[32] = "null";
  for (int precision = 15; isfinite(value) && precision <= 17; precision++) {
    snprintf(digits, sizeof digits, "%.*g", precision, value + 0.0); // -0 + 0 is 0
    if (strtod(digits, NULL) == value) break;
  }
  add_string(text, digits);
}

static void add_quoted(Text *text, const char *string) {
  if (!string) {
    add_string(text, "null");
    return;
  }
  add_char(text, '"');
  for (const unsigned char *c = (const unsigned char *)string; *c; c++) {
    if (*c < ' ') {
      add_string(text, *c < 16 ? "\\u000" : "\\u001");
      add_char(text, "0123456789abcdef"[*c & 15]);
      continue;
    }
    if (*c == '"' || *c == '\\') add_char(text, '\\');
    add_char(text, *c);
  }
  add_char(text, '"');
}

void text_add_list(Text *text, const char *format, va_list arguments) {
  for (; *format; format++) {
    if (*format != '%') {
      add_char(text, *format);
      continue;
    }
    char kind = *++format;
    if (kind == 's') {
      add_string(text, va_arg(arguments, const char *));
    } else if (kind == 'q') {
      add_quoted(text, va_arg(arguments, const char *));
    } else if (kind == 'd') {
      int value = va_arg(arguments, int);
      if (value < 0) add_char(text, '-');
      add_decimal(text, value < 0 ? 0U - (uint32_t)value : (uint32_t)value, 0);
    } else if (kind == 'b') {
      add_string(text, va_arg(arguments, int) ? "true" : "false");
    } else if (kind == 'g' || kind == 'f') {
      add_number(text, va_arg(arguments, double), kind == 'g' ? 6 : 9);
    } else if (kind == 'r') {
      add_exact_number(text, va_arg(arguments, double));
    } else if (kind == 'v' || kind == 'V') {
      int count = va_arg(arguments, int);
      const void *values = va_arg(arguments, const void *);
      add_char(text, '[');
      for (int i = 0; i < count; i++) {
        if (i) add_char(text, ',');
        if (kind == 'v') add_number(text, ((const float *)values)[i], 9);
        else add_exact_number(text, ((const double *)values)[i]);
      }
      add_char(text, ']');
    } else {
      add_char(text, kind == 'c' ? va_arg(arguments, int) : '%');
    }
  }
}

void text_add(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_add_list(text, format, arguments);
  va_end(arguments);
}

void text_item(Text *text, const char *format, ...) {
  if (text->length && !strchr("[{:", text->data[text->length - 1])) add_char(text, ',');
  va_list arguments;
  va_start(arguments, format);
  text_add_list(text, format, arguments);
  va_end(arguments);
}

void text_add_quoted(Text *text, const char *string) { add_quoted(text, string); }

Quoted quote(const char *name) {
  static const char ending[] = "...\"";
  Quoted quoted;
  Text text = TEXT_IN(quoted.text);
  add_quoted(&text, name);
  if (text.length == sizeof quoted.text - 1) {
    size_t end = sizeof quoted.text - sizeof ending;
    while (((unsigned char)quoted.text[end] & 0xC0) == 0x80) end--; // not inside a UTF-8 character
    memcpy(quoted.text + end, ending, sizeof ending);
  }
  return quoted;
}

void text_clear(Text *text) {
  text->length = 0;
  text->failed = false;
}

const char *text_string(const Text *text) { return text->length ? text->data : ""; }

const char *find_text(const char *text, const char *wanted) {
  size_t length = strlen(wanted);
  while (strncmp(text, wanted, length) != 0) {
    if (!*text++) return NULL;
  }
  return text;
}

void text_free(Text *text) {
  if (!text->fixed_size) mem_free(text->data);
  *text = (Text){0};
}
