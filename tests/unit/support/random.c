// A linear congruential generator with a fixed seed.
#include "random.h"

uint32_t random_bits(void) {
  static uint64_t state = 1;
  state = state * 6364136223846793005U + 1442695040888963407U; // Knuth's MMIX generator
  return (uint32_t)(state >> 32);                              // its low bits have short periods
}

double random_between(double least, double most) { return least + (most - least) * random_bits() / 4294967296.0; }
