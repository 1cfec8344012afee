#include "scene/read/code.h"

#include "base/lazy.h"
#include "base/text.h"
#include "scene/read/references.h"
#include "scene/read/values.h"
#include "shader/includes.h"
#include "shader/lab/parser.h"
#include "shader/lab/scanner.h"

#include <stdarg.h>
#include <string.h>

// ---- Errors

bool camtex_code_fail(Reader *reader, const Code *code, int line, int column, const char *format, ...) {
  CamtexError *error = reader->error;
  *error = (CamtexError){.code = CAMTEX_SHADER, .line = line, .column = column};
  va_list arguments;
  va_start(arguments, format);
  camtex_text_add_list(&TEXT_IN(error->message), format, arguments);
  va_end(arguments);
  camtex_text_add_string(&TEXT_IN(error->file), code->source.file);
  return code_place_error(code, reader->error);
}

// ---- Includes

// If `at` is the text after the # of an #include, copies the name in it.
static bool read_include_name(const char *at, char name[MAX_INCLUDE_PATH]) {
  at = camtex_lab_skip_space(at);
  if (!text_starts_with(at, "include")) return false;
  at = camtex_lab_skip_space(at + camtex_lab_word_length(at)); // there is also #include_with_pragmas
  if (!char_is_among(*at, "\"<")) return false;
  size_t length = strcspn(at + 1, "\">\r\n");
  if (length >= MAX_INCLUDE_PATH) return false;
  memcpy(name, at + 1, length);
  name[length] = '\0';
  return true;
}

// The host fetches files before anything is compiled, so this asks for all that an #include may mean, whatever #if
// stands around it.
SHADERLAB_ONLY static bool request_includes(Reader *reader, Source source, Node *url) {
  for (const char *at = source.text; *(at = camtex_lab_skip_space(at)); at++) {
    char name[MAX_INCLUDE_PATH];
    if (*at != '#' || !read_include_name(at + 1, name)) continue;
    IncludePaths paths;
    camtex_include_paths(source.file, name, &paths);
    for (int i = 0; i < paths.count; i++)
      if (!camtex_reference_add_include(reader, url, paths.items[i])) return false;
  }
  return true;
}

static bool note_if_shaderlab(Reader *reader, Source source, Node *node) {
  if (!camtex_lab_sniff(source.text)) return true;
  reader->has_shaderlab = true;
  if (camtex_includes_installed()) return request_includes(reader, source, node);

  WaitingSource *waiting = READER_NEW(reader, WaitingSource, 1);
  if (!waiting) return false;
  *waiting = (WaitingSource){.source = source, .node = node, .next = reader->waiting_sources};
  reader->waiting_sources = waiting;
  return true;
}

bool camtex_code_request_waiting_includes(Reader *reader) {
  for (; reader->waiting_sources; reader->waiting_sources = reader->waiting_sources->next)
    if (!request_includes(reader, reader->waiting_sources->source, reader->waiting_sources->node)) return false;
  return true;
}

bool camtex_code_provide_file(Reader *reader, int file, Node *url, const char *text, bool is_include) {
  Source *source = &reader->scene->files.items[file];
  source->text = text;
  return is_include ? request_includes(reader, *source, url) : note_if_shaderlab(reader, *source, url);
}

// ---- Reading

// The GPU layer compiles the code after the JSON is gone, so the place for its errors is copied.
static bool begin_code(Reader *reader, Node *node, Source source, Code *code) {
  Pointer pointer = "";
  Place place = reader->lone_shader ? (Place){0} : camtex_json_place(&reader->json, node, false, pointer);
  place.pointer = camtex_reader_copy(reader, pointer);
  *code = (Code){.source = source, .place = place};
  return place.pointer != NULL;
}

static Source source_in_scene(const char *text) { return (Source){.file = "", .text = text, .line = 1, .column = 1}; }

bool camtex_code_use_stock(Reader *reader, Node *node, const char *text, Code *code) {
  return begin_code(reader, node, source_in_scene(text), code);
}

static bool join_lines(Reader *reader, Node *lines, Text *text) {
  if (!cJSON_IsArray(lines)) return camtex_reader_fail_expected(reader, lines, "a string or a list of lines");
  EACH(line, lines) {
    if (!camtex_value_check_string(reader, line)) return false;
    camtex_text_add(text, "%s%s", line->valuestring, line->next ? "\n" : "");
  }
  return !text->failed || camtex_fail_memory(reader->error);
}

static bool read_lines(Reader *reader, Node *lines, Code *code) {
  Text joined = {0};
  const char *text = NULL;
  if (cJSON_IsString(lines)) text = camtex_reader_copy(reader, lines->valuestring);
  else if (join_lines(reader, lines, &joined)) text = camtex_reader_copy(reader, camtex_text_string(&joined));
  camtex_text_free(&joined);
  return text && begin_code(reader, lines, source_in_scene(text), code);
}

static bool check_dialect_size(Reader *reader, Node *node, const Code *code) {
  return camtex_reader_check_limit(reader, node, (int)strlen(code->source.text), MAX_GLSL_BYTES, "bytes of GLSL");
}

bool camtex_code_read_dialect(Reader *reader, Node *lines, Code *code) {
  if (!read_lines(reader, lines, code)) return false;
  if (camtex_lab_sniff(code->source.text))
    return camtex_reader_fail(reader, lines, "This is ShaderLab, which goes in the shader's \"source\".");
  return check_dialect_size(reader, lines, code);
}

static bool read_file(Reader *reader, Node *url, Code *code) {
  int file = camtex_reference_resolve_file(reader, NAME_CODE, url);
  if (file == NONE) return false;
  Source source = reader->scene->files.items[file];
  if (reader->has_files && !source.text) return camtex_reference_fail_not_loaded(reader, url);
  return begin_code(reader, url, source, code);
}

static bool parse_shaderlab(Reader *reader, Node *node, Code *code) {
  if (!camtex_reader_check_limit(reader, node, (int)strlen(code->source.text), MAX_SOURCE_BYTES, "bytes of ShaderLab"))
    return false;
  if (!camtex_includes_installed()) {
    return camtex_reader_fail(reader, node,
                              "An update can bring ShaderLab only once a scene with ShaderLab has been loaded, since "
                              "that fetches the part of camtex that reads it.");
  }
  ShaderLab *lab = READER_NEW(reader, ShaderLab, 1);
  if (!lab) return false;
  code->lab = lab;
  return camtex_lab_parse(&code->source, lab, reader->pool, reader->error) || code_place_error(code, reader->error);
}

bool camtex_code_read(Reader *reader, Node *object, Code *code) {
  Node *source = json_member(object, "source"), *src = json_member(object, "src");
  bool is_inline = json_given(source);
  if (is_inline && json_given(src)) return camtex_reader_fail(reader, src, "Give \"source\" or \"src\", not both.");
  Node *node = is_inline ? source : src;
  if (!(is_inline ? read_lines(reader, node, code) : read_file(reader, node, code))) return false;
  if (!reader->has_files) return !is_inline || note_if_shaderlab(reader, code->source, node);

  const char *refusal = camtex_lab_refuse_other_format(code->source.text);
  if (refusal) return camtex_code_fail(reader, code, 1, 1, "%s", refusal);
  return camtex_lab_sniff(code->source.text) ? parse_shaderlab(reader, node, code)
                                             : check_dialect_size(reader, node, code);
}

// ---- Compiling

Variant camtex_code_variant(const Reader *reader, const Names *keywords, bool webgl2) {
  return (Variant){
      .device = shader_device_assumed(webgl2), .reversed_z = reader->scene->reversed_z, .keywords = keywords};
}

bool camtex_code_compile_dialect(Reader *reader, const Code *code, DialectCode dialect, const Names *keywords,
                                 Compiled *compiled, Pool *pool) {
  Variant variant = camtex_code_variant(reader, keywords, true);
  dialect.source = code->source;
  return camtex_compile_dialect(&dialect, &variant, compiled, pool, reader->error) ||
         code_place_error(code, reader->error);
}
