// Where a pixel's ray meets an object, whether or not any texture holds it.
#ifndef CAMTEX_PLAN_RAY_H
#define CAMTEX_PLAN_RAY_H

#include "plan/layout.h"

// The point at eye depth e is origin + e * direction.
typedef struct Ray {
  Double3 origin, direction;
} Ray;

// Through the centre of a pixel, counted from the top left.
Ray pixel_ray(const View *view, int x, int y);

// The eye depths of an object's nearest front face and nearest back face; INFINITY for none.
typedef struct Hit {
  float front, back;
} Hit;

// For an object with a mesh. Cutouts count as whole.
Hit ray_hit(const Ray *ray, const World *world, const Layout *layout, int object);

#endif
