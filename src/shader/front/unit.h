// What all stages of one compilation share: its memory, its names and its way of failing.
//
// A stage that meets an error does not return. It jumps back to camtex_unit_run, which frees everything at once. So no
// stage checks a result, and none may hold memory that is not the unit's.
#ifndef CAMTEX_SHADER_FRONT_UNIT_H
#define CAMTEX_SHADER_FRONT_UNIT_H

#include "base/error.h"
#include "base/memory.h"
#include "shader/source.h"

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

enum { MAX_NESTING = 200 };        // of macro calls, brackets, statements and operators
enum { MAX_UNIT_MEBIBYTES = 128 }; // of working memory

// A spelling. Each is stored once, so two are equal only if they are the same pointer.
typedef struct Name {
  const char *text;
  struct Macro *macro;    // private to the preprocessor
  const char *untestable; // why an #if must not take it for a macro that is not defined, or NULL
  struct Symbol *symbol;  // what it means in the innermost scope, or NULL
  bool skipped;           // it is in Unit.skipped_names
  struct Name *next_in_bucket;
} Name;

// Where something stands. What a macro's body gives stands where the user's code called the macro. Tokens
// and nodes point to one, and that pointer is NULL in code that the compiler has generated.
typedef struct Location {
  const Source *source;
  int line, column; // from 1. A column counts characters
} Location;

static inline bool location_is_built_in(const Location *at) { return !at || at->source->built_in; }

typedef struct Unit {
  Pool pool;
  char *free_space; // the rest of the pool's newest block
  size_t free_bytes, total_bytes;

  Name **buckets;
  int bucket_count, name_count;
  const Names *skipped_names; // as in Compiled

  int depth;
  const Location *blame; // stands in for a built-in location: the user's #include, call or pragma that led there
  CamtexError *error;
  jmp_buf on_failure;
} Unit;

// Calls `work` with a new unit, and frees the unit. Returns false if the work failed.
bool camtex_unit_run(void (*work)(Unit *unit, void *context), void *context, CamtexError *error);

// Ends the work with a `shader` error.
__attribute__((format(printf, 3, 4))) _Noreturn void camtex_unit_fail(Unit *unit, const Location *at,
                                                                      const char *format, ...);
// The same with the code and message that unit->error has already. Only a `shader` error gets the location.
_Noreturn void camtex_unit_rethrow(Unit *unit, const Location *at);
_Noreturn void camtex_unit_fail_memory(Unit *unit);

// Zeroed memory that lasts as long as the unit.
__attribute__((returns_nonnull)) void *camtex_unit_alloc(Unit *unit, size_t count, size_t size);
#define UNIT_NEW(unit, type, count) ((type *)camtex_unit_alloc((unit), (count), sizeof(type)))
const Location *camtex_unit_location(Unit *unit, const Source *source, int line, int column);

// Memory from another pool, for a result that outlasts the unit.
__attribute__((returns_nonnull)) void *camtex_unit_keep(Unit *unit, Pool *pool, size_t count, size_t size);
const char *camtex_unit_keep_string(Unit *unit, Pool *pool, const char *text);

// As printf, into the unit's memory.
__attribute__((format(printf, 2, 3))) const char *camtex_unit_format(Unit *unit, const char *format, ...);

Name *camtex_unit_name(Unit *unit, const char *text, size_t length);
Name *camtex_unit_name_of(Unit *unit, const char *text);

// Every recursive step goes between these two, which keeps deeply nested code from overflowing the stack.
void camtex_unit_enter(Unit *unit, const Location *at);
static inline void unit_leave(Unit *unit) { unit->depth--; }

// A string that grows in the unit's memory. A zeroed Buffer is empty.
typedef struct Buffer {
  char *data;
  size_t length, capacity;
} Buffer;

void camtex_buffer_append(Unit *unit, Buffer *buffer, const char *bytes, size_t length);
__attribute__((format(printf, 3, 4))) void camtex_buffer_add(Unit *unit, Buffer *buffer, const char *format, ...);
static inline const char *buffer_text(const Buffer *buffer) { return buffer->data ? buffer->data : ""; }

#endif
