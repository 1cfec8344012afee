// The rules of rules.h in words: whether an object is in a texture, why, and what would change that.
#ifndef CAMTEX_PLAN_VERDICT_H
#define CAMTEX_PLAN_VERDICT_H

#include "plan/frame.h"
#include "plan/frustum.h"
#include "plan/ray.h"

typedef struct Verdict {
  char reason[400], fix[200]; // no fix when it is included
} Verdict;

typedef struct Question {
  const Scene *scene;
  const Camera *camera;
  int flags; // the textures that the camera renders
  bool deferred;
  int object;       // for a model, one of its parts
  Visibility place; // of the whole object, or of where a ray meets it
  const Hit *hit;   // NULL unless the question is about one pixel
} Question;

// `flag` is one texture's. Returns whether the object is included.
bool judge(const Question *question, int flag, Verdict *verdict);

#endif
