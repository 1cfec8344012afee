// Random numbers that are the same on every run.
#ifndef CAMTEX_TESTS_RANDOM_H
#define CAMTEX_TESTS_RANDOM_H

#include <stdint.h>

uint32_t random_bits(void);
double random_between(double least, double most);

#endif
