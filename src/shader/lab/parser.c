// The file is first read into scopes and written passes. The passes are made from those afterwards, since a command or
// a CGINCLUDE also holds for the passes that come before it.
#include "shader/lab/parser.h"

#include "base/lazy.h"
#include "base/names.h"
#include "base/none.h"
#include "base/text.h"
#include "shader/lab/commands.h"
#include "shader/lab/passes.h"
#include "shader/lab/properties.h"
#include "shader/lab/scanner.h"

#include <string.h>

enum { MAX_SUBSHADERS = 32, MAX_LAB_PASSES = 256, MAX_CATEGORY_DEPTH = 8 }; // in one file

typedef struct WrittenSubShader {
  Location at;
  Scope scope;
  WrittenPass *passes;
  int pass_count;
} WrittenSubShader;

typedef struct LabParser {
  LabScanner scanner;
  ShaderLab *lab;
  WrittenSubShader *subshaders[MAX_SUBSHADERS];
  int pass_count;
} LabParser;

bool camtex_lab_sniff(const char *text) { return camtex_lab_word_is(camtex_lab_skip_space(text), "Shader"); }

const char *camtex_lab_refuse_other_format(const char *text) {
  text = camtex_lab_skip_space(text);
  if (*text == '{' && strstr(text, "UnityEditor.ShaderGraph"))
    return "This is a Shader Graph, which camtex cannot run. It takes ShaderLab for the built-in render pipeline.";
  if (*text != '{' && !camtex_lab_sniff(text) && strstr(text, "#pragma kernel"))
    return "This is a compute shader, which WebGL cannot run.";
  return NULL;
}

// ---- Passes

static bool accept_program(LabScanner *scanner, WrittenPass *pass) {
  Location start = scanner->location;
  bool cg = camtex_lab_word_is(scanner->at, "CGPROGRAM");
  if (cg || camtex_lab_word_is(scanner->at, "HLSLPROGRAM")) {
    if (pass->program.source.text) camtex_unit_fail(scanner->unit, &start, "A pass has only one program.");
    pass->program = (CodeBlock){.source = camtex_lab_expect_code(scanner, cg ? "ENDCG" : "ENDHLSL"), .cg = cg};
  } else if (camtex_lab_word_is(scanner->at, "GLSLPROGRAM")) {
    camtex_lab_expect_code(scanner, "ENDGLSL");
    pass->scope.refusal = (Refusal){"GLSLPROGRAM is not supported. Use CGPROGRAM or HLSLPROGRAM.", start};
  } else if (camtex_lab_accept_word(scanner, "Program")) {
    camtex_lab_expect_string(scanner, "the kind of program");
    camtex_lab_skip_block(scanner);
    pass->scope.refusal = (Refusal){"This is a compiled shader. camtex needs its source.", start};
  } else {
    return false;
  }
  return true;
}

// pass = "Pass" "{" {command | program} "}" | "GrabPass" "{" {command | string} "}" | "UsePass" string | program
static void parse_pass(LabScanner *scanner, WrittenPass *pass) {
  int kind = camtex_lab_accept_among(scanner, "Pass GrabPass UsePass "); // in the order of LabPassKind
  if (kind == NONE) {
    pass->is_surface = accept_program(scanner, pass);
    return;
  }
  pass->kind = kind;
  if (kind == LAB_USE) {
    pass->argument = camtex_lab_expect_string(scanner, "the name of a pass");
    return;
  }

  Location start = scanner->location;
  camtex_lab_expect(scanner, '{');
  while (camtex_lab_block_continues(scanner, start)) {
    if (kind == LAB_GRAB && *scanner->at == '"') pass->argument = camtex_lab_expect_string(scanner, "a name");
    else if (!accept_program(scanner, pass)) camtex_lab_parse_command(scanner, &pass->scope, "CGPROGRAM HLSLPROGRAM ");
  }
}

// ---- SubShaders

// subshader = "SubShader" "{" {command | pass} "}"
static void parse_subshader(LabParser *parser, const Scope *parent, Location at) {
  LabScanner *scanner = &parser->scanner;
  camtex_lab_check_room(scanner, parser->lab->subshader_count, MAX_SUBSHADERS, "subshaders");
  WrittenSubShader *subshader = UNIT_NEW(scanner->unit, WrittenSubShader, 1);
  parser->subshaders[parser->lab->subshader_count++] = subshader;
  subshader->at = at;
  subshader->scope.parent = parent;

  const char *pass_words = "Pass GrabPass UsePass CGPROGRAM HLSLPROGRAM ";
  WrittenPass **link = &subshader->passes;
  Location start = scanner->location;
  camtex_lab_expect(scanner, '{');
  while (camtex_lab_block_continues(scanner, start)) {
    LabScanner ahead = *scanner;
    if (camtex_lab_accept_among(&ahead, pass_words) == NONE) {
      camtex_lab_parse_command(scanner, &subshader->scope, pass_words);
      continue;
    }
    camtex_lab_check_room(scanner, parser->pass_count++, MAX_LAB_PASSES, "passes in a file");
    WrittenPass *pass = *link = UNIT_NEW(scanner->unit, WrittenPass, 1);
    pass->at = scanner->location;
    pass->scope.parent = &subshader->scope;
    parse_pass(scanner, pass);
    link = &pass->next;
    subshader->pass_count++;
  }
}

// A tag of an inner scope hides one of an outer scope.
static void gather_tags(LabScanner *scanner, const Scope *innermost, SubShader *subshader) {
  int most = 0;
  for (const Scope *scope = innermost; scope; scope = scope->parent) most += scope->tag_count;
  Tag *tags = LAB_NEW(scanner, Tag, most);
  subshader->tags = tags;
  for (const Scope *scope = innermost; scope; scope = scope->parent) {
    for (const Tag *tag = scope->tags; tag < scope->tags + scope->tag_count; tag++)
      if (!camtex_tags_find(tags, subshader->tag_count, tag->key)) tags[subshader->tag_count++] = *tag;
  }
}

static void find_misplaced_tag(const Scope *pass, SubShader *subshader) {
  for (const Tag *tag = pass->tags; tag < pass->tags + pass->tag_count; tag++) {
    bool is_of_subshader = camtex_names_match(tag->key, "Queue") || camtex_names_match(tag->key, "RenderType");
    if (is_of_subshader && !camtex_tags_find(subshader->tags, subshader->tag_count, tag->key))
      subshader->misplaced_tag = *tag;
  }
}

static void make_subshader(LabParser *parser, const WrittenSubShader *written, SubShader *subshader) {
  LabScanner *scanner = &parser->scanner;
  *subshader = (SubShader){.passes = LAB_NEW(scanner, LabPass, MAX_GENERATED_PASSES * written->pass_count),
                           .line = written->at.line,
                           .column = written->at.column};
  gather_tags(scanner, &written->scope, subshader);
  for (const WrittenPass *pass = written->passes; pass; pass = pass->next) {
    camtex_lab_add_passes(scanner, parser->lab, pass, subshader);
    find_misplaced_tag(&pass->scope, subshader);
  }
}

// ---- The file

// body = "{" {"Properties" properties | "Category" body | subshader | "Fallback" (string | "Off") | editor | command}
// "}" editor = ("CustomEditor" | "CustomEditorForRenderPipeline" | "Dependency") string [["="] string]
static void parse_body(LabParser *parser, const Scope *parent, int depth) {
  enum { PROPERTIES, CATEGORY, SUBSHADER, FALLBACK, FOR_THE_EDITOR };
  const char *words = "Properties Category SubShader Fallback CustomEditor/CustomEditorForRenderPipeline/Dependency ";
  LabScanner *scanner = &parser->scanner;
  ShaderLab *lab = parser->lab;
  Scope *scope = UNIT_NEW(scanner->unit, Scope, 1);
  scope->parent = parent;

  Location start = scanner->location;
  camtex_lab_expect(scanner, '{');
  while (camtex_lab_block_continues(scanner, start)) {
    Location at = scanner->location;
    switch (camtex_lab_accept_among(scanner, words)) {
    case PROPERTIES: camtex_lab_parse_properties(scanner, lab); break;
    case CATEGORY:
      camtex_lab_check_room(scanner, depth, MAX_CATEGORY_DEPTH, "levels of Category");
      parse_body(parser, scope, depth + 1);
      break;
    case SUBSHADER: parse_subshader(parser, scope, at); break;
    case FALLBACK:
      lab->fallback_line = at.line;
      lab->fallback = NULL;
      if (camtex_lab_accept_among(scanner, "Off/False ") != NONE) break;
      lab->fallback = camtex_lab_expect_string(scanner, "Off, or the name of a shader");
      if (camtex_lab_accept(scanner, ',')) camtex_lab_expect_number(scanner); // a level of detail, in old files
      break;
    case FOR_THE_EDITOR:
      do camtex_lab_expect_string(scanner, "a name");
      while (camtex_lab_accept(scanner, '=') || *scanner->at == '"');
      break;
    default:
      if (camtex_lab_word_is(scanner->at, "Pass") || camtex_lab_word_is(scanner->at, "CGPROGRAM"))
        camtex_unit_fail(scanner->unit, &at, "A pass or a program must stand in a SubShader.");
      camtex_lab_parse_command(scanner, scope, words);
    }
  }
}

// file = "Shader" string body
SHADERLAB_ONLY static void parse_file(Unit *unit, void *context) {
  LabParser *parser = context;
  LabScanner *scanner = &parser->scanner;
  ShaderLab *lab = parser->lab;
  scanner->unit = unit;
  scanner->includes = UNIT_NEW(unit, IncludeBlocks, 1);
  camtex_lab_advance(scanner, 0);

  Location start = scanner->location;
  camtex_lab_expect_among(scanner, "Shader ", "ShaderLab command");
  lab->name = camtex_lab_expect_string(scanner, "the shader's name");
  parse_body(parser, NULL, 0);
  if (*scanner->at) camtex_lab_fail_expected(scanner, "the end of the file after the shader's last \"}\"");
  if (lab->subshader_count == 0) camtex_unit_fail(unit, &start, "The shader has no SubShader.");

  lab->subshaders = LAB_NEW(scanner, SubShader, lab->subshader_count);
  for (int i = 0; i < lab->subshader_count; i++) make_subshader(parser, parser->subshaders[i], &lab->subshaders[i]);
}

bool camtex_lab_parse(const Source *source, ShaderLab *lab, Pool *pool, CamtexError *error) {
  lab->file = source->file;
  Location start = {.source = source, .line = source->line, .column = source->column};
  LabParser parser = {.scanner = {.pool = pool, .at = source->text, .location = start}, .lab = lab};
  return camtex_unit_run(parse_file, &parser, error);
}
