// Casts a pixel's ray against one object on the CPU. This finds objects that no texture holds, so that the inspector
// can say why they are missing.
#ifndef CAMTEX_PLAN_RAY_H
#define CAMTEX_PLAN_RAY_H

#include "base/affine.h"
#include "plan/layout.h"
#include "pose/view.h"
#include "pose/world.h"

// In the world. The direction is scaled so that origin + e * direction has the eye depth e.
typedef struct Ray {
  Double3 origin, direction;
} Ray;

// The ray through the centre of a pixel. Pixels are counted from the top left.
Ray camtex_ray_through_pixel(const View *view, int x, int y);

// The eye depths of the nearest front face and the nearest back face. Each is INFINITY if the ray meets none.
typedef struct RayHit {
  float front, back;
} RayHit;

// For an object that has a mesh, whether it is active or not. The holes of a cutout count as solid.
RayHit camtex_ray_cast(const Ray *ray, const World *world, const Layout *layout, int object);

#endif
