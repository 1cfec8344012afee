#include "shader/lab/passes.h"

#include "base/names.h"
#include "base/text.h"
#include "shader/pragmas.h"
#include "shader/surface.h"

#include <string.h>

// ---- What is inherited

static void refuse(LabPass *pass, Refusal refusal) {
  if (pass->refusal || !refusal.message) return;
  pass->refusal = refusal.message;
  pass->line = refusal.at.line;
  pass->column = refusal.at.column;
}

static LightMode light_mode_named(const char *name) {
  static const char *const names[] = {[LIGHT_MODE_ALWAYS] = "Always",     [LIGHT_MODE_FORWARD_BASE] = "ForwardBase",
                                      [LIGHT_MODE_VERTEX] = "Vertex",     [LIGHT_MODE_SHADOW_CASTER] = "ShadowCaster",
                                      [LIGHT_MODE_DEFERRED] = "Deferred", [LIGHT_MODE_FORWARD_ADD] = "ForwardAdd"};
  for (int i = 0; i < COUNT_OF(names); i++)
    if (camtex_names_match(name, names[i])) return i;
  return LIGHT_MODE_OTHER;
}

// The outermost scope comes first, so that an inner one overrides it.
static void inherit(const ShaderLab *lab, const Scope *scope, LabPass *pass) {
  if (scope->parent) inherit(lab, scope->parent, pass);
  for (int key = 0; key < STATE_COUNT; key++) {
    if (!(scope->given_state & 1U << key)) continue;
    StateValue *value = &pass->state.values[key];
    *value = scope->state.values[key];
    const Property *property = value->property ? camtex_lab_find_property(lab, value->property) : NULL;
    if (value->property) value->number = property ? property->value[0] : camtex_lab_default_state().values[key].number;
    if (key >= STATE_STENCIL_REF) pass->has_stencil = true;
  }

  const Tag *light_mode = camtex_tags_find(scope->tags, scope->tag_count, "LightMode");
  if (light_mode) pass->light_mode = light_mode_named(light_mode->value);
  refuse(pass, scope->refusal);
}

// ---- Programs

static void refuse_other_stages(LabPass *pass) {
  static const struct {
    const char *pragma, *message;
  } stages[] = {
      {"geometry", "Geometry shaders are not supported, since WebGL has none."},
      {"hull", "Tessellation is not supported, since WebGL has none."},
      {"domain", "Tessellation is not supported, since WebGL has none."},
      {"kernel", "Compute shaders are not supported, since WebGL has none."},
  };
  for (const Pragma *pragma = pass->code.pragmas; pragma; pragma = pragma->next) {
    bool tessellates = strcmp(pragma->name, "surface") == 0 && camtex_pragma_option(pragma, "tessellate");
    for (int i = 0; i < COUNT_OF(stages); i++) {
      if (strcmp(tessellates ? "hull" : pragma->name, stages[i].pragma) != 0) continue;
      refuse(pass, (Refusal){stages[i].message, {.line = pragma->line, .column = pragma->column}});
    }
  }
}

// `includes` is NULL for a program that takes no CGINCLUDE.
static void set_program(LabScanner *scanner, const IncludeBlocks *includes, CodeBlock program, LabPass *pass) {
  int most = includes ? includes->count : 0, count = 0;
  Source *blocks = LAB_NEW(scanner, Source, most + 1);
  for (int i = 0; i < most; i++)
    if (includes->items[i].cg == program.cg) blocks[count++] = includes->items[i].source;
  blocks[count] = program.source;

  pass->code = (HlslCode){.blocks = blocks,
                          .block_count = count + 1,
                          .cg = program.cg,
                          .shadow_caster = pass->light_mode == LIGHT_MODE_SHADOW_CASTER,
                          .forward_base = pass->light_mode == LIGHT_MODE_FORWARD_BASE};
  if (!camtex_pragmas_read(blocks, count + 1, &pass->code.pragmas, scanner->pool, scanner->unit->error))
    camtex_unit_rethrow(scanner->unit, NULL);
  refuse_other_stages(pass);
}

// A pass with no program draws its Color, or white.
static void generate_program(LabScanner *scanner, const WrittenPass *written, LabPass *pass) {
  const Scope *colored = NULL;
  for (const Scope *scope = &written->scope; scope; scope = scope->parent) {
    refuse(pass, scope->fixed_function);
    if (!colored && scope->has_color) colored = scope;
  }

  Unit *unit = scanner->unit;
  const char *color = "1", *declaration = "";
  if (colored && colored->color_property) {
    color = colored->color_property;
    declaration = camtex_unit_format(unit, "float4 %s;", color);
  } else if (colored) {
    const float *rgba = colored->color;
    color = camtex_unit_format(unit, "float4(%.9g, %.9g, %.9g, %.9g)", rgba[0], rgba[1], rgba[2], rgba[3]);
  }
  const char *text = camtex_unit_format(unit,
                                        "%s float4 vert(float4 v : POSITION) : SV_POSITION { "
                                        "return mul(UNITY_MATRIX_VP, mul(unity_ObjectToWorld, v)); } "
                                        "float4 frag() : SV_Target { return %s; }\n"
                                        "#pragma vertex vert\n#pragma fragment frag\n",
                                        declaration, color);
  Source source = {.file = pass->file, .line = written->at.line, .column = written->at.column};
  source.text = camtex_lab_copy(scanner, text, strlen(text));
  set_program(scanner, NULL, (CodeBlock){.source = source, .cg = true}, pass);
}

// ---- Surface shaders

static void set_number(LabPass *pass, StateKey key, int number) {
  pass->state.values[key] = (StateValue){.number = (float)number};
}

static void set_transparent(LabPass *pass, BlendFactor source, BlendFactor destination) {
  set_number(pass, STATE_COLOR_SOURCE, source);
  set_number(pass, STATE_ALPHA_SOURCE, source);
  set_number(pass, STATE_COLOR_DESTINATION, destination);
  set_number(pass, STATE_ALPHA_DESTINATION, destination);
  set_number(pass, STATE_Z_WRITE, false);
}

// Sets the state that the options of `#pragma surface` stand for. Returns whether Unity would make a Deferred pass.
static bool apply_surface_options(const Pragma *surface, LabPass *pass) {
  const char *lighting = surface->words && surface->words->next ? surface->words->next->name : "";
  bool physical = strcmp(lighting, "Standard") == 0 || strcmp(lighting, "StandardSpecular") == 0;
  const char *alpha = camtex_pragma_option(surface, "alpha"), *decal = camtex_pragma_option(surface, "decal");

  if (alpha) {
    bool premultiplied = camtex_surface_premultiplies(surface);
    set_transparent(pass, premultiplied ? FACTOR_ONE : FACTOR_SRC_ALPHA, FACTOR_ONE_MINUS_SRC_ALPHA);
  } else if (decal) {
    bool adds = strcmp(decal, "add") == 0;
    set_transparent(pass, adds ? FACTOR_ONE : FACTOR_SRC_ALPHA, adds ? FACTOR_ONE : FACTOR_ONE_MINUS_SRC_ALPHA);
  }
  if (alpha || camtex_pragma_option(surface, "alphatest"))
    set_number(pass, STATE_COLOR_MASK, COLOR_MASK_ALL - COLOR_MASK_A);

  bool built_in_lighting = physical || strcmp(lighting, "Lambert") == 0 || strcmp(lighting, "BlinnPhong") == 0;
  return built_in_lighting && !alpha && !decal && !camtex_names_have(surface->words, "exclude_path:deferred");
}

static void add_surface_passes(const Pragma *surface, LabPass *forward, SubShader *subshader) {
  if (camtex_pragma_option(surface, "addshadow")) {
    LabPass *caster = &subshader->passes[subshader->pass_count++];
    *caster = *forward;
    caster->name = "ShadowCaster";
    caster->light_mode = LIGHT_MODE_SHADOW_CASTER;
    caster->code.shadow_caster = true;
    caster->code.forward_base = false;
    set_number(caster, STATE_Z_WRITE, true);
    set_number(caster, STATE_Z_TEST, COMPARE_LESS_EQUAL);
  }
  forward->name = "FORWARD";
  if (apply_surface_options(surface, forward)) subshader->has_deferred_pass = true;
}

// ---- Any pass

static void add_program(LabScanner *scanner, const WrittenPass *written, LabPass *pass, SubShader *subshader) {
  if (written->is_surface) pass->light_mode = LIGHT_MODE_FORWARD_BASE;
  if (pass->light_mode == LIGHT_MODE_DEFERRED) subshader->has_deferred_pass = true;
  if (written->program.source.text) set_program(scanner, scanner->includes, written->program, pass);
  else generate_program(scanner, written, pass);

  const Pragma *surface = camtex_pragma_find(pass->code.pragmas, "surface");
  if (surface && written->is_surface) add_surface_passes(surface, pass, subshader);
  else if (surface)
    camtex_unit_fail(scanner->unit, &written->at, "A surface shader stands in the SubShader, with no Pass around it.");
  else if (written->is_surface)
    camtex_unit_fail(scanner->unit, &written->at, "A program with no #pragma surface must stand in a Pass.");
}

void camtex_lab_add_passes(LabScanner *scanner, const ShaderLab *lab, const WrittenPass *written,
                           SubShader *subshader) {
  LabPass *pass = &subshader->passes[subshader->pass_count++];
  *pass = (LabPass){.kind = written->kind,
                    .name = written->scope.name,
                    .file = lab->file,
                    .line = written->at.line,
                    .column = written->at.column,
                    .state = camtex_lab_default_state()};
  if (written->kind == LAB_USE) {
    const char *slash = strrchr(written->argument, '/');
    if (!slash) camtex_unit_fail(scanner->unit, &written->at, "UsePass takes \"Shader/Name/PASS\".");
    pass->used = written->argument;
    pass->name = slash + 1;
    return;
  }

  inherit(lab, &written->scope, pass);
  if (written->kind == LAB_PROGRAM) add_program(scanner, written, pass, subshader);
  else if (written->argument && *written->argument) pass->grab_texture = written->argument;
}
