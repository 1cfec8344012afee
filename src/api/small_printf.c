// The module's own vsnprintf, which makes the download 3 kB smaller. A C program that links camtex keeps the library's.
//
// It has the conversions that camtex uses, and stops the program at any other: %s, %c, %d, %u, %x, %g and %f, with a
// precision, a width after the flag 0, and z or t.
#include <emscripten.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(size_t) == sizeof(int) && sizeof(ptrdiff_t) == sizeof(int), "z and t change nothing");

enum { DIGITS_SIZE = 400, NO_PRECISION = -1, DEFAULT_PRECISION = 6 };

// `value` has no sign. A tie is rounded up, where the C library rounds it to even.
// clang-format off
EM_JS(void, camtex_js_write_number, (char *digits, int size, double value, int precision, bool is_fixed), {
  const trim = (text) => text.includes('.') ? text.replace(/[.]?0*$/, "") : text;
  const [mantissa, power] = value.toExponential(Math.max(precision - 1, 0)).split('e');
  let text = value > 0 ? 'inf' : 'nan';
  if (power && is_fixed) text = value.toFixed(precision);
  else if (power >= -4 && power < precision) text = trim(value.toFixed(precision - 1 - power));
  else if (power) text = trim(mantissa) + 'e' + power[0] + power.slice(1).padStart(2, '0');
  stringToUTF8(text, digits, size);
})
// clang-format on

typedef struct Output {
  char *data;
  size_t size, length; // `length` also counts what does not fit
} Output;

static void put(Output *output, char byte) {
  if (output->length + 1 < output->size) output->data[output->length] = byte;
  output->length++;
}

static void put_string(Output *output, const char *text, size_t most) {
  for (size_t i = 0; i < most && text[i]; i++) put(output, text[i]);
}

static void put_digits(Output *output, unsigned value, unsigned base, int fewest) {
  if (value == 0 && fewest <= 0) return;
  put_digits(output, value / base, base, fewest - 1);
  put(output, "0123456789abcdef"[value % base]);
}

static int read_count(const char **format) {
  int count = 0;
  for (; **format >= '0' && **format <= '9'; ++*format) count = 10 * count + **format - '0';
  return count;
}

// `format` is what follows a %. Returns its last character.
static const char *convert(Output *output, const char *format, va_list *arguments) {
  int width = *format == '0' ? read_count(&format) : 1, precision = NO_PRECISION;
  if (*format == '.') precision = *++format == '*' ? va_arg(*arguments, int) : read_count(&format);
  format += strspn(format, "*zt");

  if (*format == '%') {
    put(output, '%');
  } else if (*format == 'c') {
    put(output, (char)va_arg(*arguments, int));
  } else if (*format == 's') {
    put_string(output, va_arg(*arguments, const char *), precision);
  } else if (*format == 'd' || *format == 'u' || *format == 'x') {
    unsigned value = va_arg(*arguments, unsigned);
    bool is_negative = *format == 'd' && (int)value < 0;
    if (is_negative) put(output, '-');
    put_digits(output, is_negative ? -value : value, *format == 'x' ? 16 : 10,
               precision < 0 ? width - is_negative : precision);
  } else if (*format == 'g' || *format == 'f') {
    double value = va_arg(*arguments, double);
    char digits[DIGITS_SIZE];
    camtex_js_write_number(digits, sizeof digits, fabs(value), precision < 0 ? DEFAULT_PRECISION : precision,
                           *format == 'f');
    if (signbit(value)) put(output, '-');
    put_string(output, digits, sizeof digits);
  } else {
    abort();
  }
  return format;
}

// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's --wrap sets the name
int __wrap_vsnprintf(char *restrict data, size_t size, const char *restrict format, va_list arguments) {
  Output output = {.data = data, .size = size};
  for (; *format; format++) {
    if (*format == '%') format = convert(&output, format + 1, &arguments);
    else put(&output, *format);
  }
  if (size > 0) data[output.length < size ? output.length : size - 1] = '\0';
  return (int)output.length;
}
