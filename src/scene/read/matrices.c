#include "scene/read/matrices.h"

#include "base/text.h"
#include "scene/read/values.h"

#include <float.h>
#include <math.h>
#include <string.h>

// An entry that should be 0 or 1 may be this far off, as it is in a product or an inverse of floats.
static const double ROUNDING = 1e-5;

// ---- Numbers

static bool read_numbers(Reader *reader, Node *list, int count, double *values, int stride) {
  if (!cJSON_IsArray(list) || json_count(list) != count)
    return camtex_reader_fail_expected(reader, list, "16 numbers column by column, or four rows of four");
  EACH(item, list) {
    if (!camtex_value_read_double(reader, item, RANGE_FINITE, values)) return false;
    values += stride;
  }
  return true;
}

// Three rows are OpenCV's [R | t], which leaves out the last.
static bool read_matrix(Reader *reader, Node *node, DoubleMatrix *matrix) {
  *matrix = (DoubleMatrix){.m33 = 1};
  double *numbers = (double *)matrix->raw;
  bool has_rows = cJSON_IsArray(node) && cJSON_IsArray(node->child) && (json_count(node) == 3 || json_count(node) == 4);
  if (!has_rows) return read_numbers(reader, node, 16, numbers, 1);
  EACH(row, node) {
    if (!read_numbers(reader, row, 4, numbers++, 4)) return false;
  }
  return true;
}

static bool fail_matrix(Reader *reader, Node *node, const char *fault) {
  return camtex_reader_fail(reader, node, "This matrix is not a camera's: %s.", fault);
}

static const char TRANSPOSED[] = "it is transposed. Give 16 numbers column by column, or four lists that are its rows";
static const char SINGULAR[] = "it is singular";

// Whether the last row, or else the last column, is (0, 0, z, w).
static bool ends_with(const DoubleMatrix *matrix, bool in_row, double z, double w) {
  const double wanted[4] = {0, 0, z, w};
  for (int i = 0; i < 4; i++) {
    if (fabs((in_row ? matrix->raw[i][3] : matrix->raw[3][i]) - wanted[i]) > ROUNDING) return false;
  }
  return true;
}

// ---- Poses

bool camtex_matrices_find_pose(Reader *reader, Node *owner, Node **found, PoseForm *form) {
  static const char *const rivals[] = {"viewMatrix", "position", "rotation", "lookAt"};
  Node *matrix = json_member(owner, "matrix");
  form->is_view = !json_given(matrix);
  *found = json_or(matrix, json_or(json_member(owner, "viewMatrix"), NULL));
  for (int i = 0; *found && i < COUNT_OF(rivals); i++) {
    Node *rival = json_member(owner, rivals[i]);
    if (json_given(rival) && rival != *found)
      return camtex_reader_fail(reader, rival, "Give \"%s\" or \"%s\", not both.", (*found)->string, rivals[i]);
  }
  return true;
}

// Refuses axes that are not of unit length and at right angles.
static bool check_rigid(Reader *reader, Node *node, const Affine *pose) {
  const double TOLERANCE = 3e-3; // lets a rotation through that was written with three decimals
  Affine unit = {0};
  for (int i = 0; i < 3; i++) unit.axis[i] = double3_normalize(pose->axis[i]);
  if (fabs(affine_determinant(&unit)) < TOLERANCE) return fail_matrix(reader, node, SINGULAR);

  for (int i = 0; i < 3; i++) {
    if (fabs(double3_dot(unit.axis[i], unit.axis[(i + 1) % 3])) > TOLERANCE)
      return fail_matrix(reader, node, "it is sheared, since its axes are not at right angles");
  }
  for (int i = 0; i < 3; i++) {
    double length = double3_length(pose->axis[i]);
    if (fabs(length - 1) <= TOLERANCE) continue;
    char fault[80];
    camtex_text_add(&TEXT_IN(fault), "its %c axis is scaled by %s", "XYZ"[i], camtex_number_text(length).text);
    return fail_matrix(reader, node, fault);
  }
  return true;
}

// Turns a camera-to-world transform into camtex's, whose axes are right, up and forward in a left-handed world.
static bool convert_axes(Reader *reader, Node *node, Axes axes, Affine *pose) {
  bool mirrors = affine_determinant(pose) < 0;
  if (axes == AXES_UNITY) {
    // A Unity Transform looks along +Z. Its Camera's matrices, like frame.json's `view`, look along -Z, and so mirror.
    if (mirrors) pose->axis[2] = double3_negate(pose->axis[2]);
    return true;
  }
  if (mirrors) return fail_matrix(reader, node, "it mirrors, and these axes are right-handed");

  int reversed = axes == AXES_OPENGL ? 2 : 1; // OpenGL's Z points back, and OpenCV's Y points down
  pose->axis[reversed] = double3_negate(pose->axis[reversed]);
  // A right-handed world comes in with X negated, as a glTF model does.
  for (int i = 0; i < 3; i++) pose->axis[i].x = -pose->axis[i].x;
  pose->origin.x = -pose->origin.x;
  return true;
}

// Row i of this table is the quaternion times four times its own component i. The row whose component is largest is
// the one that has kept its precision (Shepperd's method).
static void quaternion_from_axes(const Double3 axis[3], double quaternion[4]) {
  Double3 x = axis[0], y = axis[1], z = axis[2];
  const double rows[4][4] = {
      {1 + x.x - y.y - z.z, x.y + y.x, z.x + x.z, y.z - z.y},
      {x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y, z.x - x.z},
      {z.x + x.z, y.z + z.y, 1 - x.x - y.y + z.z, x.y - y.x},
      {y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z},
  };
  int best = 0;
  for (int i = 1; i < 4; i++)
    if (rows[i][i] > rows[best][best]) best = i;
  memcpy(quaternion, rows[best], sizeof rows[best]);
  camtex_quaternion_normalize(quaternion);
}

static Affine affine_part(const DoubleMatrix *matrix) {
  Affine affine = {.origin = double3_from(matrix->raw[3])};
  for (int i = 0; i < 3; i++) affine.axis[i] = double3_from(matrix->raw[i]);
  return affine;
}

bool camtex_matrices_read_pose(Reader *reader, Node *node, PoseForm form, double position[3], double rotation[4]) {
  DoubleMatrix matrix;
  if (!read_matrix(reader, node, &matrix)) return false;
  if (!ends_with(&matrix, true, 0, 1)) {
    if (ends_with(&matrix, false, 0, 1)) return fail_matrix(reader, node, TRANSPOSED);
    if (ends_with(&matrix, true, 0, 0)) return fail_matrix(reader, node, SINGULAR);
    return fail_matrix(reader, node, "its last row is not 0, 0, 0, 1. A projection belongs in projectionMatrix");
  }
  Affine pose = affine_part(&matrix);
  if (!check_rigid(reader, node, &pose)) return false;

  if (form.is_view) {
    matrix.m03 = matrix.m13 = matrix.m23 = 0;
    matrix.m33 = 1;
    matrix = camtex_double_matrix_invert(matrix);
    pose = affine_part(&matrix);
  }
  if (!convert_axes(reader, node, form.axes, &pose)) return false;
  double3_store(position, pose.origin);
  quaternion_from_axes(pose.axis, rotation);
  return true;
}

// ---- Projections

// Returns NULL for a projection that camtex can draw with, and then has made its zeros and its last row exact.
static const char *find_projection_fault(DoubleMatrix *p) {
  bool perspective = ends_with(p, true, -1, 0);
  if (!perspective && !ends_with(p, true, 0, 1)) {
    if (ends_with(p, false, -1, 0) || ends_with(p, false, 0, 1)) return TRANSPOSED;
    if (ends_with(p, true, 0, 0)) return SINGULAR;
    if (ends_with(p, true, 1, 0))
      return "it looks along +Z, and OpenGL's along -Z. Negate its third column, and give depths from -1 to 1";
    return "its last row is neither 0, 0, -1, 0 nor 0, 0, 0, 1";
  }
  if (fabs(p->m10) > ROUNDING * fabs(p->m00) || fabs(p->m01) > ROUNDING * fabs(p->m11))
    return "it is sheared or rotated in the image's plane";
  if (fabs(p->m00) < FLT_MIN || fabs(p->m11) < FLT_MIN) return SINGULAR;
  if (p->m00 < 0 || p->m11 < 0) return "it mirrors the image, and OpenGL's has +X right and +Y up";
  if (perspective && (fabs(p->m30) > ROUNDING || fabs(p->m31) > ROUNDING))
    return "it moves the eye, which belongs in the camera's position";

  p->m10 = p->m01 = p->m03 = p->m13 = 0;
  p->m23 = perspective ? -1 : 0;
  p->m33 = perspective ? 0 : 1;
  if (perspective) p->m30 = p->m31 = 0;

  DepthMapping depth = camtex_depth_mapping_of_matrix(p);
  if (fabs(depth.gain) < FLT_MIN) return SINGULAR;
  if ((depth.gain > 0) != perspective)
    return "its depth runs from far to near. Give OpenGL's, and set reversedZ in the scene if you want that";
  return NULL;
}

bool camtex_matrices_read_projection(Reader *reader, Node *node, DoubleMatrix *projection) {
  if (!read_matrix(reader, node, projection)) return false;
  const char *fault = find_projection_fault(projection);
  return !fault || fail_matrix(reader, node, fault);
}
