// Decimal text to double, which keeps strtod and its long double maths out of the download.
#ifndef CAMTEX_BASE_DECIMAL_H
#define CAMTEX_BASE_DECIMAL_H

// Like strtod for numbers such as -1.5e3, with no leading space. Correctly rounded for up to 15
// digits and powers of ten to 22; otherwise still far finer than a float. `end` may be NULL.
double decimal_parse(const char *text, char **end);

// 0 to 15, or -1 if it is not a hexadecimal digit.
int hex_digit(char c);

#endif
