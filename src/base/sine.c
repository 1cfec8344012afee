#include "base/sine.h"

#include <math.h>

double sine(double turns) {
  turns -= rint(turns);
  if (fabs(turns) > 0.25) turns = copysign(0.5, turns) - turns;
  if (fabs(turns) == 0.25) return 4 * turns;
  // Taylor's series, from its last term inward.
  double x = turns / TURNS_PER_RADIAN, sum = 1;
  for (int n = 17; n > 1; n -= 2) sum = 1 - sum * x * x / (n * (n - 1));
  return x * sum;
}
