// The sine, without the kilobytes that libm's spends on reducing huge angles.
#ifndef CAMTEX_BASE_SINE_H
#define CAMTEX_BASE_SINE_H

#define TURNS_PER_RADIAN 0.15915494309189535

// Of an angle in whole turns. Exact at the quarters, and otherwise good to 1e-13.
double sine(double turns);

#endif
