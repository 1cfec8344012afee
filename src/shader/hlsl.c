#include "shader/hlsl.h"

#include "base/text.h"
#include "shader/entry_points.h"
#include "shader/front/scope.h"
#include "shader/movement.h"
#include "shader/surface.h"

#include <ctype.h>
#include <string.h>

// ---- Macros

// `#pragma target 3.5` is 35. That is as far as WebGL2 goes, so code that tests for more takes its other branch.
static int shader_target(const Pragma *pragmas, bool webgl2) {
  const Pragma *target = camtex_pragma_find(pragmas, "target");
  const char *model = target && target->words ? target->words->name : "2.5";
  int most = webgl2 ? 35 : 30;
  if (!isdigit((unsigned char)model[0])) return most;
  int wanted = 10 * (model[0] - '0') + (model[1] == '.' && isdigit((unsigned char)model[2]) ? model[2] - '0' : 0);
  return wanted < most ? wanted : most;
}

// The keyword that a pragma turns on, or NULL. Of Unity's own sets, these fit one light with no shadows.
static const char *keyword_of(const Pragma *pragma, const Names *keywords) {
  if (camtex_pragma_lists_keywords(pragma)) return camtex_pragma_keyword(pragma, keywords);
  if (text_starts_with(pragma->name, "multi_compile_fwd") || strcmp(pragma->name, "surface") == 0) return "DIRECTIONAL";
  if (strcmp(pragma->name, "multi_compile_shadowcaster") == 0) return "SHADOWS_DEPTH";
  bool is_soft =
      strcmp(pragma->name, "multi_compile_particles") == 0 && camtex_names_have(keywords, "SOFTPARTICLES_ON");
  return is_soft ? "SOFTPARTICLES_ON" : NULL;
}

static void refuse_stage_macros(Unit *unit) {
  static const char reason[] = "camtex compiles both stages together. Give each stage a function of its own";
  camtex_unit_name_of(unit, "SHADER_STAGE_VERTEX")->untestable = reason;
  camtex_unit_name_of(unit, "SHADER_STAGE_FRAGMENT")->untestable = reason;
}

static void define_macros(Compilation *compilation, const HlslCode *code) {
  bool webgl2 = compilation->variant->device.webgl2;
  camtex_compilation_define_if(compilation, true, webgl2 ? "SHADER_API_GLES3" : "SHADER_API_GLES");
  camtex_compilation_define_if(compilation, true, "UNITY_COLORSPACE_GAMMA");
  camtex_compilation_define_if(compilation, code->forward_base, "UNITY_PASS_FORWARDBASE");
  camtex_compilation_define_if(compilation, code->shadow_caster, "UNITY_PASS_SHADOWCASTER");
  camtex_preprocessor_define(compilation->preprocessor, "UNITY_VERSION", "201940");
  camtex_preprocessor_define(compilation->preprocessor, "SHADER_TARGET",
                             camtex_unit_format(compilation->front.unit, "%d", shader_target(code->pragmas, webgl2)));
  for (const Pragma *pragma = code->pragmas; pragma; pragma = pragma->next) {
    const char *keyword = keyword_of(pragma, compilation->variant->keywords);
    camtex_compilation_define_if(compilation, keyword, keyword);
  }
}

// ---- The two functions

static const Location *locate_pragma(Unit *unit, const Pragma *pragma) {
  Source *source = UNIT_NEW(unit, Source, 1);
  source->file = pragma->file;
  return camtex_unit_location(unit, source, pragma->line, pragma->column);
}

static const Function *find_function(Front *front, const char *name, const Location *at) {
  const Name *spelling = camtex_unit_name_of(front->unit, name);
  if (!spelling->symbol || !spelling->symbol->function) camtex_fail_undeclared(front, spelling, "a function", at);
  return spelling->symbol->function;
}

// The function that `#pragma STAGE` names.
static const Function *find_stage_function(Front *front, const HlslCode *code, const char *stage) {
  const Pragma *pragma = camtex_pragma_find(code->pragmas, stage);
  const Source *own = &code->blocks[code->block_count - 1];
  if (!pragma || !pragma->words)
    camtex_unit_fail(front->unit, &(Location){own, own->line, own->column}, "The program needs \"#pragma %s NAME\".",
                     stage);
  return find_function(front, pragma->words->name, locate_pragma(front->unit, pragma));
}

static bool stage_reads(const Compilation *compilation, Stage stage, const char *name) {
  const Symbol *symbol = camtex_unit_name_of(compilation->front.unit, name)->symbol;
  return symbol && symbol->variable && compilation->marks[stage][symbol->variable->id];
}

static bool is_position(const Expr *expr) {
  const char *semantic = expr->kind == EXPR_FIELD      ? expr->field->semantic.name
                         : expr->kind == EXPR_VARIABLE ? expr->variable->semantic.name
                                                       : NULL;
  if (!semantic || strcmp(semantic, "POSITION") != 0) return false;
  const Expr *whole = expr->kind == EXPR_FIELD ? expr->operands[0] : expr;
  return whole->kind == EXPR_VARIABLE && whole->variable->in;
}

// Whether it has a statement such as `v.vertex.z = 0.1;`.
static bool resets_z(const Function *vertex) {
  for (const Stmt *stmt = vertex->body ? vertex->body->body : NULL; stmt; stmt = stmt->next) {
    if (stmt->kind != STMT_EXPRESSION || stmt->value->kind != EXPR_ASSIGN) continue;
    const Expr *target = stmt->value->operands[0], *value = stmt->value->operands[1];
    bool is_z = target->kind == EXPR_SWIZZLE && target->type->size == 1 && target->swizzle[0] == 2;
    if (is_z && value->constant && is_position(target->operands[0])) return true;
  }
  return false;
}

static void emit_stages(Compilation *compilation, const Function *vertex, const Function *fragment) {
  Unit *unit = compilation->front.unit;
  Compiled *result = compilation->result;
  EntryPoints entries = camtex_entry_points_write(&compilation->front, vertex, fragment);
  const Location *blame = unit->blame;
  const Function *functions[] = {
      [VERTEX_STAGE] = camtex_compilation_parse_entry(compilation, entries.vertex, "camtex_vertex"),
      [FRAGMENT_STAGE] = camtex_compilation_parse_entry(compilation, entries.fragment, "camtex_fragment"),
  };

  for (Stage stage = VERTEX_STAGE; stage <= FRAGMENT_STAGE; stage++) {
    const Location *own = (stage == VERTEX_STAGE ? vertex : fragment)->at;
    unit->blame = location_is_built_in(own) ? blame : own;
    Emitter emitter = {.stage = stage, .hlsl = true, .unpacks_motion = compilation->variant->device.motion_packed};
    camtex_compilation_emit(compilation, emitter, functions[stage]);
  }

  result->output_count = entries.output_count;
  result->writes_depth = entries.writes_depth;
  result->reads_tangent = entries.reads_tangent;
  result->resets_z = resets_z(vertex);
  result->moves_vertices = camtex_function_moves_vertices(unit, functions[VERTEX_STAGE]);
  result->projects = stage_reads(compilation, VERTEX_STAGE, "unity_MatrixVP") ||
                     stage_reads(compilation, VERTEX_STAGE, "glstate_matrix_projection");
}

void camtex_hlsl_compile(Compilation *compilation, Unit *unit, const HlslCode *code, const SourceFiles *files) {
  Front *front = &compilation->front;
  const Source *own = &code->blocks[code->block_count - 1];
  const Pragma *surface = camtex_pragma_find(code->pragmas, "surface");
  const Location *start =
      surface ? locate_pragma(unit, surface) : camtex_unit_location(unit, own, own->line, own->column);
  unit->blame = start;

  camtex_compilation_begin(compilation, unit, files, false);
  define_macros(compilation, code);
  refuse_stage_macros(unit);
  camtex_compilation_parse_built_in(compilation, "", "#include \"camtex/Intrinsics.hlsl\"");
  if (code->cg)
    camtex_compilation_parse_built_in(compilation, "",
                                      "#include \"HLSLSupport.cginc\"\n#include \"UnityShaderVariables.cginc\"");
  if (surface) camtex_compilation_parse_built_in(compilation, "", camtex_surface_prologue(unit, surface));
  camtex_compilation_parse(compilation, code->blocks, code->block_count);

  unit->blame = start;
  if (surface) camtex_compilation_parse_built_in(compilation, "", camtex_surface_epilogue(unit, surface));
  const Function *vertex =
      surface ? find_function(front, SURFACE_VERTEX, start) : find_stage_function(front, code, "vertex");
  const Function *fragment =
      surface ? find_function(front, SURFACE_FRAGMENT, start) : find_stage_function(front, code, "fragment");
  emit_stages(compilation, vertex, fragment);
}
