// The generated functions are a template, shaders/include/camtex/SurfaceEnd.hlsl. This file reads the pragma and the
// user's declarations, and describes them in the macros that the template lists.
#include "shader/surface.h"

#include "base/text.h"
#include "shader/front/tree.h"

#include <string.h>

typedef struct Surface {
  Unit *unit;
  const Pragma *pragma;
  const Location *at; // of the pragma
  Buffer code;
} Surface;

static Surface start_surface(Unit *unit, const Pragma *pragma) {
  Source *file = UNIT_NEW(unit, Source, 1);
  *file = (Source){.file = pragma->file, .text = ""};
  const Location *at = camtex_unit_location(unit, file, pragma->line, pragma->column);
  if (!pragma->words || !pragma->words->next)
    camtex_unit_fail(unit, at,
                     "#pragma surface needs a surface function and a lighting model, as in \"surf Lambert\".");
  return (Surface){.unit = unit, .pragma = pragma, .at = at};
}

static const char *option(const Surface *surface, const char *name) {
  return camtex_pragma_option(surface->pragma, name);
}

static void define(Surface *surface, const char *macro, const char *body) {
  camtex_buffer_add(surface->unit, &surface->code, "#define CAMTEX_%s %s\n", macro, body);
}

static void define_if(Surface *surface, const char *macro, bool condition) {
  if (condition) define(surface, macro, "");
}

// ---- Before the user's code

const char *camtex_surface_prologue(Unit *unit, const Pragma *pragma) {
  Surface surface = start_surface(unit, pragma);
  const char *alpha = option(&surface, "alpha");
  if (alpha) {
    const char *keyword = camtex_surface_premultiplies(pragma) ? "PREMULTIPLY" : "BLEND";
    camtex_buffer_add(unit, &surface.code, "#define _ALPHA%s_ON 1\n", keyword);
  }
  define_if(&surface, "KEEP_ALPHA", alpha || option(&surface, "keepalpha") || option(&surface, "decal"));
  define_if(&surface, "NO_AMBIENT", option(&surface, "noambient"));
  define_if(&surface, "HALF_AS_VIEW", option(&surface, "halfasview"));
  camtex_buffer_add(unit, &surface.code, "#include \"camtex/SurfaceStart.hlsl\"\n");
  return buffer_text(&surface.code);
}

bool camtex_surface_premultiplies(const Pragma *pragma) {
  const char *alpha = camtex_pragma_option(pragma, "alpha");
  if (!alpha || !pragma->words->next) return false;
  bool is_automatic = !*alpha || strcmp(alpha, "auto") == 0;
  return is_automatic ? text_starts_with(pragma->words->next->name, "Standard") : strcmp(alpha, "premul") == 0;
}

// ---- Whether the surface function writes its Normal, which is then in tangent space

// The functions that the surface function reaches, in the order in which they were found.
typedef struct Reached {
  const Function *function;
  struct Reached *next;
} Reached;

static void reach(Unit *unit, Reached *reached, const Function *function) {
  for (; reached->function != function; reached = reached->next) {
    if (reached->next) continue;
    reached->next = UNIT_NEW(unit, Reached, 1);
    reached->next->function = function;
  }
}

typedef struct NormalSearch {
  Unit *unit;
  const Field *normal;
  Reached reached;
  bool found;
} NormalSearch;

static void search_target(NormalSearch *search, const Expr *target) {
  for (; target->operand_count > 0; target = target->operands[0])
    if (target->kind == EXPR_FIELD && target->field == search->normal) search->found = true;
}

static void search_expression(NormalSearch *search, const Expr *expr) {
  if (!expr) return;
  if (expr->kind == EXPR_ASSIGN || expr->kind == EXPR_POSTFIX) search_target(search, expr->operands[0]);
  if (expr->kind == EXPR_CALL) {
    if (!location_is_built_in(expr->function->at)) reach(search->unit, &search->reached, expr->function);
    Expr *const *argument = expr->operands;
    for (const Variable *parameter = expr->function->parameters; parameter; parameter = parameter->next, argument++)
      if (parameter->out) search_target(search, *argument);
  }
  for (int i = 0; i < expr->operand_count; i++) search_expression(search, expr->operands[i]);
}

static void search_statements(NormalSearch *search, const Stmt *stmt) {
  for (; stmt; stmt = stmt->next) {
    if (stmt->variable) search_expression(search, stmt->variable->initializer);
    search_expression(search, stmt->value);
    search_expression(search, stmt->step);
    search_statements(search, stmt->start);
    search_statements(search, stmt->body);
    search_statements(search, stmt->otherwise);
  }
}

static bool writes_normal(Unit *unit, const Function *surf, const Field *normal) {
  NormalSearch search = {.unit = unit, .normal = normal, .reached = {.function = surf}};
  for (const Reached *reached = &search.reached; reached; reached = reached->next)
    search_statements(&search, reached->function->body);
  return search.found;
}

// ---- The user's declarations

static const Symbol *find_symbol(const Surface *surface, const char *name) {
  return camtex_unit_name_of(surface->unit, name)->symbol;
}

static const Field *find_field(const Type *type, const char *name) {
  const Field *field = type->fields;
  while (field && strcmp(field->name->text, name) != 0) field = field->next;
  return field;
}

static int count_parameters(const Function *function) {
  int count = 0;
  for (const Variable *parameter = function->parameters; parameter; parameter = parameter->next) count++;
  return count;
}

static const Type *parameter_type(const Function *function, int index) {
  const Variable *parameter = function->parameters;
  while (index-- > 0) parameter = parameter->next;
  return parameter->type;
}

// What the pragma can name. Each takes a struct first.
typedef struct Role {
  const char *macro;
  int least_parameters, most_parameters;
  const char *usual_parameters;
} Role;

static const Role surf_role = {"SURF", 2, 2, "Input IN, inout SurfaceOutput o"};
static const Role vertex_role = {"VERT", 1, 2, "inout appdata_full v"};
static const Role lighting_role = {"LIGHTING", 2, 4, "SurfaceOutput s, half3 lightDir, half atten"};
static const Role gi_role = {"GI", 3, 3, "SurfaceOutput s, UnityGIInput data, inout UnityGI gi"};
static const Role final_color_role = {"FINAL_COLOR", 3, 3, "Input IN, SurfaceOutput o, inout fixed4 color"};

static const Function *define_function(Surface *surface, const Role *role, const char *name) {
  const Symbol *symbol = find_symbol(surface, name);
  for (const Function *function = symbol ? symbol->function : NULL; function; function = function->overload) {
    int count = count_parameters(function);
    if (count < role->least_parameters || count > role->most_parameters) continue;
    if (parameter_type(function, 0)->kind != KIND_STRUCT) continue;
    define(surface, role->macro, name);
    return function;
  }
  camtex_unit_fail(surface->unit, surface->at, "#pragma surface needs a function such as %s(%s).", name,
                   role->usual_parameters);
}

// ---- The fields of Input

// Those that camtex fills in, by their semantic in upper case or else by their name.
static const struct {
  const char *key;
  const char *value; // in the template's fragment function
  const char *needs; // the macro that gives it its varying
} given_fields[] = {
    {"worldPos", "surfaceVaryings.camtex_worldPosition", NULL},
    {"worldNormal", "unitNormal", NULL},
    {"worldRefl", "reflect(-camtex_toCamera, unitNormal)", NULL},
    {"viewDir", "mul(camtex_normalSpace, camtex_toCamera)", NULL},
    {"lightDir", "mul(camtex_normalSpace, _WorldSpaceLightPos0.xyz)", NULL},
    {"screenPos", "surfaceVaryings.camtex_screenPosition", "SCREEN_POS"},
    {"COLOR", "surfaceVaryings.camtex_color", "COLOR"},
    {"VFACE", "isFrontFace ? 1 : -1", NULL},
    {"SV_ISFRONTFACE", "isFrontFace", NULL},
    {"SV_POSITION", "surfaceVaryings.camtex_position", NULL},
};

static bool add_given_field(Surface *surface, Buffer *list, const Field *field) {
  for (int i = 0; i < COUNT_OF(given_fields); i++) {
    const char *key = given_fields[i].key, *semantic = field->semantic.name;
    bool has_semantic = semantic && field->semantic.index == 0 && strcmp(semantic, key) == 0;
    if (!has_semantic && strcmp(field->name->text, key) != 0) continue;
    if (given_fields[i].needs) define(surface, given_fields[i].needs, "");
    // Some shaders declare worldPos and its like with a fourth component.
    bool is_longer = field->type->size == 4 && !has_semantic && !given_fields[i].needs;
    camtex_buffer_add(surface->unit, list, " CAMTEX_GIVEN(%s%s, %s)", field->name->text, is_longer ? ".xyz" : "",
                      given_fields[i].value);
    return true;
  }
  return false;
}

// uv_MainTex is the mesh's first UV with the tiling and offset of _MainTex, and uv2_MainTex its second.
static bool add_uv_field(Surface *surface, Buffer *list, const Field *field) {
  static const char *const sets[] = {"firstUvs.xy", "firstUvs.zw", "laterUvs.xy", "laterUvs.zw"};
  Unit *unit = surface->unit;
  if (!text_starts_with(field->name->text, "uv")) return false;
  const char *texture = field->name->text + strlen("uv");
  int set = *texture >= '2' && *texture <= '4' ? *texture++ - '1' : 0;

  const Symbol *symbol = find_symbol(surface, texture);
  bool is_declared = symbol && symbol->variable && symbol->variable->type->kind == KIND_TEXTURE;
  if (*texture != '_' && !is_declared) return false;

  const char *tiling = camtex_unit_format(unit, "%s_ST", texture);
  if (!find_symbol(surface, tiling)) // a second field may declare it again, which built-in code may do
    camtex_buffer_add(unit, &surface->code, "float4 %s = float4(1, 1, 0, 0);\n", tiling);
  define(surface, camtex_unit_format(unit, "UV%d", set), "");
  camtex_buffer_add(unit, list, " CAMTEX_GIVEN(%s.xy, surfaceVaryings.camtex_%s * %s.xy + %s.zw)", field->name->text,
                    sets[set], tiling, tiling);
  return true;
}

// A semantic cannot end with its number, which would be taken as its index.
static void add_custom_field(Unit *unit, Buffer *list, const Field *field) {
  const Type *type = field->type;
  bool is_array = type->kind == KIND_ARRAY;
  camtex_buffer_add(unit, list, " CAMTEX_CUSTOM(%s, %s%s %s%s : CAMTEX_AT%dOF_INPUT)", field->name->text,
                    field->semantic.flat ? "nointerpolation " : "", is_array ? type->element->name : type->name,
                    field->name->text, is_array ? camtex_unit_format(unit, "[%d]", type->count) : "", field->offset);
}

static void define_fields(Surface *surface, const Type *input, bool vertex_fills_input) {
  Buffer list = {0};
  for (const Field *field = input->fields; field; field = field->next) {
    if (add_given_field(surface, &list, field) || add_uv_field(surface, &list, field)) continue;
    if (vertex_fills_input) add_custom_field(surface->unit, &list, field);
  }
  define(surface, "FIELDS", buffer_text(&list));
}

// ---- After the user's code

// It takes (surface, lightDir, atten) or (surface, UnityGI), and perhaps viewDir before the last of those.
static void define_lighting(Surface *surface) {
  const char *name = camtex_unit_format(surface->unit, "Lighting%s", surface->pragma->words->next->name);
  const Function *lighting = define_function(surface, &lighting_role, name);
  int count = count_parameters(lighting);
  bool takes_gi = parameter_type(lighting, count - 1)->kind == KIND_STRUCT;
  if (takes_gi) define_function(surface, &gi_role, camtex_unit_format(surface->unit, "%s_GI", name));
  define_if(surface, "LIGHTING_TAKES_VIEW", count == (takes_gi ? 3 : 4));
}

const char *camtex_surface_epilogue(Unit *unit, const Pragma *pragma) {
  Surface surface = start_surface(unit, pragma);
  const Function *surf = define_function(&surface, &surf_role, pragma->words->name);
  const Type *input = parameter_type(surf, 0), *output = parameter_type(surf, 1);
  const Field *normal = find_field(output, "Normal");
  if (!normal)
    camtex_unit_fail(unit, surf->at, "The second parameter of a surface function must be a struct with a Normal.");
  define(&surface, "INPUT", input->name);
  define(&surface, "OUTPUT", output->name);
  define_if(&surface, "HAS_OCCLUSION", find_field(output, "Occlusion"));
  define_if(&surface, "TANGENT_SPACE", writes_normal(unit, surf, normal));
  define_lighting(&surface);

  const char *vertex_name = option(&surface, "vertex");
  const Function *vertex = vertex_name ? define_function(&surface, &vertex_role, vertex_name) : NULL;
  bool fills_input = vertex && count_parameters(vertex) == 2;
  define(&surface, "MESH", vertex ? parameter_type(vertex, 0)->name : "appdata_full");
  define_if(&surface, "VERT_FILLS_INPUT", fills_input);
  define_fields(&surface, input, fills_input);

  const char *final_color = option(&surface, "finalcolor"), *cutoff = option(&surface, "alphatest");
  if (final_color) define_function(&surface, &final_color_role, final_color);
  if (cutoff) {
    if (!*cutoff) camtex_unit_fail(unit, surface.at, "\"alphatest\" needs a variable, as in \"alphatest:_Cutoff\".");
    if (!find_symbol(&surface, cutoff)) camtex_buffer_add(unit, &surface.code, "float %s;\n", cutoff);
    define(&surface, "ALPHA_TEST", cutoff);
  }
  camtex_buffer_add(unit, &surface.code, "#include \"camtex/SurfaceEnd.hlsl\"\n");
  return buffer_text(&surface.code);
}
