// Tangents, which camtex's meshes do not store. They are worked out from the UVs for ShaderLab code that reads them.
#ifndef CAMTEX_PLAN_TANGENTS_H
#define CAMTEX_PLAN_TANGENTS_H

#include "plan/posed_mesh.h"

// Writes a tangent in mesh space for each vertex. As in Unity, xyz is a unit vector across the normal in which u grows,
// and w is 1 or -1, so that v grows along cross(normal, xyz) * w. Where the UVs give no direction, it is any such
// vector.
void camtex_tangents_find(const PosedMesh *posed, vec4s *tangents);

#endif
