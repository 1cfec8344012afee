#include "shader/front/constructors.h"

#include "shader/front/access.h"
#include "shader/front/conversions.h"
#include "shader/front/types.h"

static Expr *construct_node(Front *front, const Type *type, Exprs parts, const Location *at) {
  return camtex_node(front, &(Expr){.kind = EXPR_CONSTRUCT, .type = type, .at = at}, parts.items, parts.count);
}

// ---- Pouring components from some values into another

typedef struct Stream {
  Exprs items;
  int next, used; // the item that is being read, and how many of its components are gone
  Expr *filler;   // what follows the last item, again and again
  Expr *before;   // as for camtex_share
  const Location *at;
} Stream;

static Expr *take_scalar(Front *front, Stream *stream) {
  if (stream->next == stream->items.count) return stream->filler;
  Expr **item = &stream->items.items[stream->next];
  if (stream->used == 0) *item = camtex_share(front, *item, &stream->before);
  Expr *scalar = camtex_component(front, *item, stream->used++);
  if (stream->used == (*item)->type->components) {
    stream->next++;
    stream->used = 0;
  }
  return scalar;
}

static Expr *take(Front *front, Stream *stream, const Type *type) {
  bool is_empty = stream->next == stream->items.count;
  Expr *item = is_empty ? stream->filler : stream->items.items[stream->next];
  if (is_empty && type_is_numeric(type)) return camtex_convert(front, item, type);
  if (!is_empty && stream->used == 0 && item->type->components == type->components &&
      camtex_conversion_cost(item->type, type) != NO_CONVERSION) {
    stream->next++;
    return camtex_convert(front, item, type);
  }
  if (type_is_scalar(type)) return camtex_convert(front, take_scalar(front, stream), type);

  int length;
  const Type *element = camtex_indexed_type(front, type, &length);
  if (!element && type->kind != KIND_STRUCT)
    camtex_unit_fail(front->unit, stream->at, "A %s cannot be made from numbers.", type->name);
  Exprs parts = {0};
  for (int i = 0; element && i < length; i++) camtex_exprs_add(front, &parts, take(front, stream, element));
  for (const Field *field = type->fields; field; field = field->next)
    camtex_exprs_add(front, &parts, take(front, stream, field->type));
  return construct_node(front, type, parts, stream->at);
}

// Components that are left over are dropped, and any that are missing are 0.
static Expr *pour(Front *front, Exprs items, const Type *type, const Location *at) {
  Stream stream = {.items = items, .filler = camtex_literal(front, SCALAR_INT, 0, at), .at = at};
  // An item that is split up is evaluated ahead of the rest. If it has effects, those before it must go first.
  int held_count = 0;
  for (int i = 0; i < items.count; i++)
    if (items.items[i]->has_effects && !type_is_scalar(items.items[i]->type)) held_count = i;
  for (int i = 0; i < held_count; i++) items.items[i] = camtex_hold(front, items.items[i], &stream.before);

  Expr *value = take(front, &stream, type);
  return camtex_sequence(front, stream.before, value);
}

static int count_components(Front *front, Exprs items) {
  int total = 0;
  for (int i = 0; i < items.count && total <= MAX_TYPE_COMPONENTS; i++) {
    const Expr *item = items.items[i];
    if (item->type->components == 0) camtex_unit_fail(front->unit, item->at, "%s holds no numbers.", item->type->name);
    total += item->type->components;
  }
  return total;
}

static _Noreturn void fail_count(Front *front, const Type *type, int given, const Location *at) {
  camtex_unit_fail(front->unit, at, "%s takes %d number%s, not %d.", type->name, type->components,
                   type->components == 1 ? "" : "s", given);
}

Expr *camtex_initialize(Front *front, const Type *type, Exprs items, bool padded, const Location *at) {
  int given = count_components(front, items);
  int width = type->kind == KIND_ARRAY ? type->element->components : 0;
  int length = width > 0 && given % width == 0 ? given / width : 0;
  if (type->count == 0 && length > 0 && length <= MAX_ARRAY_ELEMENTS)
    type = camtex_array_type(front, type->element, length, at);
  bool is_short_array = padded && length > 0 && length < type->count;
  if (given == 0 || (given != type->components && !is_short_array)) fail_count(front, type, given, at);
  return pour(front, items, type, at);
}

// ---- GLSL's matrices

typedef enum Layout { LAYOUT_DIAGONAL, LAYOUT_OVER_IDENTITY, LAYOUT_TRANSPOSED } Layout;

static Expr *matrix_element(Front *front, Expr *value, Layout layout, int column, int row) {
  const Type *from = value->type;
  if (layout == LAYOUT_TRANSPOSED) return camtex_component(front, value, row * from->size + column);
  if (layout == LAYOUT_DIAGONAL && column == row) return value;
  if (layout == LAYOUT_OVER_IDENTITY && column < from->count && row < from->size)
    return camtex_component(front, value, column * from->size + row);
  return camtex_literal(front, SCALAR_FLOAT, column == row, value->at);
}

static Expr *lay_out_matrix(Front *front, Expr *value, const Type *type, Layout layout) {
  Expr *before = NULL;
  Exprs elements = {0};
  value = camtex_share(front, value, &before);
  for (int i = 0; i < type->components; i++)
    camtex_exprs_add(front, &elements, matrix_element(front, value, layout, i / type->size, i % type->size));
  return camtex_sequence(front, before, pour(front, elements, type, value->at));
}

// ---- Casts and constructors

Expr *camtex_cast(Front *front, Expr *value, const Type *type) {
  const Type *from = value->type;
  if (camtex_conversion_cost(from, type) != NO_CONVERSION) return camtex_convert(front, value, type);
  if (from->kind == KIND_SAMPLER_STATE && type_is_scalar(type))
    return camtex_unary_node(front, EXPR_CONVERT, type, value);
  if (front->dialect && type_is_matrix(from) && type_is_matrix(type))
    return lay_out_matrix(front, value, type, LAYOUT_OVER_IDENTITY);

  if (type_is_scalar(from) && (type->kind == KIND_STRUCT || type->components > 0)) {
    Stream stream = {.at = value->at};
    stream.filler = camtex_share(front, value, &stream.before);
    return camtex_sequence(front, stream.before, take(front, &stream, type));
  }
  if (type->components == 0 || from->components < type->components || (type_is_matrix(from) && type_is_matrix(type)))
    camtex_unit_fail(front->unit, value->at, "Cannot cast %s to %s.", from->name, type->name);
  return pour(front, (Exprs){.items = &value, .count = 1}, type, value->at);
}

static Expr *construct_numeric(Front *front, const Type *type, Exprs arguments, const Location *at) {
  int given = count_components(front, arguments);
  // GLSL lets the last argument have components to spare.
  int spare = front->dialect && arguments.count > 0 ? arguments.items[arguments.count - 1]->type->components - 1 : 0;
  if (given < type->components || given > type->components + spare) fail_count(front, type, given, at);

  bool is_direct = given == type->components;
  for (int i = 0; i < arguments.count; i++)
    if (!type_is_numeric(arguments.items[i]->type) || type_is_matrix(arguments.items[i]->type)) is_direct = false;
  if (!is_direct) return pour(front, arguments, type, at);

  for (int i = 0; i < arguments.count; i++) {
    Expr **argument = &arguments.items[i];
    *argument = camtex_convert(front, *argument, type_with_scalar(front, (*argument)->type, type->scalar));
  }
  return construct_node(front, type, arguments, at);
}

Expr *camtex_construct(Front *front, const Type *type, Exprs arguments, bool by_rows, const Location *at) {
  if (!type_is_numeric(type)) {
    if (front->dialect) return camtex_initialize(front, type, arguments, false, at);
    camtex_unit_fail(front->unit, at, "%s has no constructor. Use braces, or a cast.", type->name);
  }
  if (arguments.count == 1 && !(by_rows && type_is_vector(arguments.items[0]->type))) {
    Expr *only = arguments.items[0];
    if (front->dialect && type_is_matrix(type) && type_is_scalar(only->type))
      return lay_out_matrix(front, only, type, LAYOUT_DIAGONAL);
    // As a plain bool, a comparison of the dialect keeps GLSL's meaning here, where that is valid GLSL.
    if (only->kind == EXPR_EQUALS) only = camtex_unary_node(front, EXPR_CONVERT, only->type, only);
    return camtex_cast(front, only, type);
  }
  if (!by_rows) return construct_numeric(front, type, arguments, at);
  const Type *transposed = camtex_numeric_type(front, type->scalar, type->size, type->count);
  return lay_out_matrix(front, construct_numeric(front, transposed, arguments, at), type, LAYOUT_TRANSPOSED);
}
