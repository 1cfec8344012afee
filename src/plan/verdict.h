// The rules of plan/rules.h in words: whether an object is in a camera texture, why, and what would change that.
#ifndef CAMTEX_PLAN_VERDICT_H
#define CAMTEX_PLAN_VERDICT_H

#include "plan/frustum.h"
#include "plan/ray.h"
#include "scene/scene.h"

typedef struct Verdict {
  bool included;
  char reason[512];
  char fix[256]; // what would get it included; empty if it is
} Verdict;

// An object, and how a camera sees it.
typedef struct VerdictQuery {
  const Scene *scene;
  const Camera *camera;
  int flags; // the textures that the camera renders
  bool deferred;
  int object;            // for a model, one of its parts
  Visibility visibility; // of the whole object, or of the point where a ray meets it
  const RayHit *hit;     // NULL unless the query is about one pixel
} VerdictQuery;

// `flag` is one texture's. Where several causes leave the object out, the verdict gives the most basic one.
Verdict camtex_verdict_for_texture(const VerdictQuery *query, int flag);

#endif
