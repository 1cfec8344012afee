// A run of consecutive elements of an index list, or of a list of vertices.
#ifndef CAMTEX_PLAN_RANGE_H
#define CAMTEX_PLAN_RANGE_H

typedef struct Range {
  int first, count;
} Range;

// The first element after the range.
static inline int range_end(Range range) { return range.first + range.count; }

#endif
