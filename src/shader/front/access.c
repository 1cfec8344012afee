#include "shader/front/access.h"

#include "base/names.h"
#include "shader/front/conversions.h"
#include "shader/front/nodes.h"
#include "shader/front/types.h"

#include <string.h>

// ---- Elements

// Chromium's GPU process can crash on a swizzle with an index that varies, so v.zx[i] becomes v[int2(2, 0)[i]].
static Expr *index_through_swizzle(Front *front, const Expr *swizzle, Expr *index, const Location *at) {
  int size = swizzle->type->size;
  Expr *components[4];
  for (int i = 0; i < size; i++) components[i] = camtex_literal(front, SCALAR_INT, swizzle->swizzle[i], at);
  Expr node = {.kind = EXPR_CONSTRUCT, .type = vector_type(front, SCALAR_INT, size), .at = at};
  Expr *component = camtex_index(front, camtex_node(front, &node, components, size), index, at);
  return camtex_index(front, swizzle->operands[0], component, at);
}

Expr *camtex_index(Front *front, Expr *value, Expr *index, const Location *at) {
  if (type_is_scalar(value->type) && index->constant && index->constant[0] == 0) return value; // a float1
  int length;
  const Type *type = camtex_indexed_type(front, value->type, &length);
  if (!type) camtex_unit_fail(front->unit, at, "%s cannot be indexed.", value->type->name);
  if (!type_is_scalar(index->type))
    camtex_unit_fail(front->unit, index->at, "An index must be a scalar, not %s.", index->type->name);

  index = camtex_convert(front, index, scalar_type(front, SCALAR_INT));
  if (index->constant && (index->constant[0] < 0 || index->constant[0] >= length)) {
    camtex_unit_fail(front->unit, index->at, "The index %d is outside %s.", (int)index->constant[0], value->type->name);
  }
  if (value->kind == EXPR_SWIZZLE && !index->constant) return index_through_swizzle(front, value, index, at);
  return camtex_binary_node(front, EXPR_INDEX, type, value, index);
}

Expr *camtex_element(Front *front, Expr *value, int index) {
  return camtex_index(front, value, camtex_literal(front, SCALAR_INT, index, value->at), value->at);
}

static Expr *field_node(Front *front, Expr *value, Field *field) {
  field->is_named = true;
  return camtex_node(front, &(Expr){.kind = EXPR_FIELD, .type = field->type, .at = value->at, .field = field}, &value,
                     1);
}

Expr *camtex_component(Front *front, Expr *value, int index) {
  for (Field *field = value->type->fields; field; field = field->next) {
    if (index < field->offset + field->type->components)
      return camtex_component(front, field_node(front, value, field), index - field->offset);
  }
  int length;
  const Type *element = camtex_indexed_type(front, value->type, &length);
  if (!element) return value;
  return camtex_component(front, camtex_element(front, value, index / element->components),
                          index % element->components);
}

// ---- Members. Each of the next three returns NULL if the value has no such member.

static Expr *find_field(Front *front, Expr *value, const Name *name) {
  for (Field *field = value->type->fields; field; field = field->next)
    if (field->name == name) return field_node(front, value, field);
  return NULL;
}

static Expr *find_swizzle(Front *front, Expr *value, const char *letters) {
  int size = (int)strlen(letters);
  const char *set = strchr("rgba", *letters) ? "rgba" : front->dialect && strchr("stpq", *letters) ? "stpq" : "xyzw";
  if (size > 4) return NULL;

  Expr node = {.kind = EXPR_SWIZZLE, .type = vector_type(front, value->type->scalar, size), .at = value->at};
  for (int i = 0; i < size; i++) {
    const char *found = strchr(set, letters[i]);
    if (!found || found - set >= value->type->size) return NULL;
    node.swizzle[i] = found - set;
  }
  return type_is_scalar(value->type) ? camtex_convert(front, value, node.type) : camtex_node(front, &node, &value, 1);
}

// members = {"_m" row column}, counted from 0, or {"_" row column}, counted from 1
static Expr *find_matrix_elements(Front *front, Expr *value, const char *members) {
  bool from_zero = members[0] == '_' && members[1] == 'm';
  int stride = from_zero ? 4 : 3, size = (int)strlen(members) / stride;
  if (size < 1 || size > 4 || members[size * stride]) return NULL;

  Expr *before = NULL, *elements[4];
  if (size > 1 && value->has_effects) value = camtex_share(front, value, &before);
  for (int i = 0; i < size; i++) {
    const char *member = members + i * stride;
    char first_digit = from_zero ? '0' : '1';
    int row = member[stride - 2] - first_digit, column = member[stride - 1] - first_digit;
    int vector = front->dialect ? column : row, index = front->dialect ? row : column;
    bool is_inside = vector >= 0 && vector < value->type->count && index >= 0 && index < value->type->size;
    if (strncmp(member, members, stride - 2) != 0 || *member != '_' || !is_inside) return NULL;
    elements[i] = camtex_element(front, camtex_element(front, value, vector), index);
  }
  if (size == 1) return elements[0];
  Expr node = {.kind = EXPR_CONSTRUCT, .type = vector_type(front, value->type->scalar, size), .at = value->at};
  return camtex_sequence(front, before, camtex_node(front, &node, elements, size));
}

Expr *camtex_member(Front *front, Expr *value, const Name *name, const Location *at) {
  const Type *type = value->type;
  Expr *member = type_is_matrix(type)    ? find_matrix_elements(front, value, name->text)
                 : type_is_numeric(type) ? find_swizzle(front, value, name->text)
                                         : find_field(front, value, name);
  if (member) return member;

  Nearest search = {.wanted = name->text};
  for (const Field *field = type->fields; field; field = field->next) camtex_names_consider(&search, field->name->text);
  if (!search.best) camtex_unit_fail(front->unit, at, "%s has no member %s.", type->name, BRIEF(name->text));
  camtex_unit_fail(front->unit, at, "%s has no member %s. The nearest is %s.", type->name, BRIEF(name->text),
                   BRIEF(search.best));
}

// ---- Writing

static bool repeats_component(const Expr *swizzle) {
  for (int i = 1; i < swizzle->type->size; i++)
    if (memchr(swizzle->swizzle, swizzle->swizzle[i], i)) return true;
  return false;
}

void camtex_note_write(Front *front, const Expr *target) {
  for (; target->kind != EXPR_VARIABLE; target = target->operands[0]) {
    if (target->kind == EXPR_SWIZZLE && repeats_component(target))
      camtex_unit_fail(front->unit, target->at, "A swizzle that repeats a component cannot be assigned to.");
    if (target->kind != EXPR_SWIZZLE && target->kind != EXPR_FIELD && target->kind != EXPR_INDEX)
      camtex_unit_fail(front->unit, target->at, "Only a variable, or a part of one, can be assigned to.");
  }
  Variable *variable = target->variable;
  if (variable->read_only || variable->type->kind == KIND_TEXTURE)
    camtex_unit_fail(front->unit, target->at, "%s is constant, and cannot be assigned to.",
                     BRIEF(variable->name->text));
  variable->writes++;
  if (front->function && variable->storage != STORAGE_LOCAL) front->function->has_effects = true;
}
