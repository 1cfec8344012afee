// Takes shader code out of a scene, and lists the files that it includes.
//
// Nothing is parsed or compiled until Reader.has_files is set.
#ifndef CAMTEX_SCENE_READ_CODE_H
#define CAMTEX_SCENE_READ_CODE_H

#include "scene/code.h"
#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "shader/compiler.h"

#include <stdbool.h>

enum { MAX_GLSL_BYTES = 256 << 10 }; // in one piece of the dialect

// The dialect, as a string or a list of lines.
bool camtex_code_read_dialect(Reader *reader, Node *lines, Code *code);

// Either language, from the `source` or the `src` of an object that has one of them.
bool camtex_code_read(Reader *reader, Node *object, Code *code);

// The code of a stock effect, which `node` names.
bool camtex_code_use_stock(Reader *reader, Node *node, const char *text, Code *code);

// Gives one of the scene's files its text, which must last as long as the scene. `url` is what led to the file.
bool camtex_code_provide_file(Reader *reader, int file, Node *url, const char *text, bool is_include);

// Once camtex's includes are installed: refers to the user's includes in the ShaderLab that was met before then.
bool camtex_code_request_waiting_includes(Reader *reader);

// The variant that the reader compiles, having no device.
Variant camtex_code_variant(const Reader *reader, const Names *keywords, bool webgl2);

// Compiles the dialect. `dialect` need not have its source.
bool camtex_code_compile_dialect(Reader *reader, const Code *code, DialectCode dialect, const Names *keywords,
                                 Compiled *compiled, Pool *pool);

// A `shader` error at a place in the code's own file.
bool camtex_code_fail(Reader *reader, const Code *code, int line, int column, const char *format, ...)
    __attribute__((format(printf, 5, 6)));

#endif
