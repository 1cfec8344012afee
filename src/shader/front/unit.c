#include "shader/front/unit.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { BLOCK_BYTES = 64 << 10, ALIGNMENT = 8, FIRST_BUCKET_COUNT = 1024 };

// ---- Failing

static bool try_work(Unit *unit, void (*work)(Unit *unit, void *context), void *context) {
  if (setjmp(unit->on_failure)) return false;
  work(unit, context);
  return true;
}

bool camtex_unit_run(void (*work)(Unit *unit, void *context), void *context, CamtexError *error) {
  Unit unit = {.error = error};
  bool ok = try_work(&unit, work, context);
  camtex_pool_free(&unit.pool);
  return ok;
}

_Noreturn void camtex_unit_rethrow(Unit *unit, const Location *at) {
  CamtexError *error = unit->error;
  if (location_is_built_in(at) && unit->blame) at = unit->blame;
  if (error->code == CAMTEX_SHADER && at) {
    snprintf(error->file, sizeof error->file, "%s", at->source->file);
    error->line = at->line;
    error->column = at->column;
  }
  longjmp(unit->on_failure, 1);
}

_Noreturn void camtex_unit_fail(Unit *unit, const Location *at, const char *format, ...) {
  char message[sizeof unit->error->message];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);

  if (at && at->source->built_in && *at->source->file)
    camtex_fail(unit->error, CAMTEX_SHADER, "%s (In camtex's %s.)", message, at->source->file);
  else camtex_fail(unit->error, CAMTEX_SHADER, "%s", message);
  camtex_unit_rethrow(unit, at);
}

_Noreturn void camtex_unit_fail_memory(Unit *unit) {
  camtex_fail_memory(unit->error);
  camtex_unit_rethrow(unit, NULL);
}

void camtex_unit_enter(Unit *unit, const Location *at) {
  if (++unit->depth > MAX_NESTING) camtex_unit_fail(unit, at, "The code is nested more than %d deep.", MAX_NESTING);
}

// ---- Memory

void *camtex_unit_alloc(Unit *unit, size_t count, size_t size) {
  const size_t MAX_BYTES = (size_t)MAX_UNIT_MEBIBYTES << 20;
  if ((uint64_t)count * size + unit->total_bytes > MAX_BYTES) {
    camtex_unit_fail(unit, NULL, "The code takes more than the limit of %d MiB to compile.", MAX_UNIT_MEBIBYTES);
  }
  size_t bytes = (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  if (bytes >= unit->free_bytes) {
    unit->free_bytes = bytes > BLOCK_BYTES ? bytes : BLOCK_BYTES;
    unit->free_space = camtex_pool_alloc(&unit->pool, unit->free_bytes, 1);
    if (!unit->free_space) camtex_unit_fail_memory(unit);
    unit->total_bytes += unit->free_bytes;
  }
  void *block = unit->free_space;
  unit->free_space += bytes;
  unit->free_bytes -= bytes;
  return block;
}

const Location *camtex_unit_location(Unit *unit, const Source *source, int line, int column) {
  Location *location = UNIT_NEW(unit, Location, 1);
  *location = (Location){.source = source, .line = line, .column = column};
  return location;
}

void *camtex_unit_keep(Unit *unit, Pool *pool, size_t count, size_t size) {
  void *block = camtex_pool_alloc(pool, count, size);
  if (!block) camtex_unit_fail_memory(unit);
  return block;
}

const char *camtex_unit_keep_string(Unit *unit, Pool *pool, const char *text) {
  size_t size = strlen(text) + 1;
  return memcpy(camtex_unit_keep(unit, pool, size, 1), text, size);
}

// ---- Strings

// Makes room for `length` more bytes and a NUL, and returns where they go.
static char *extend(Unit *unit, Buffer *buffer, size_t length) {
  if (buffer->length + length >= buffer->capacity) {
    buffer->capacity = 2 * buffer->length + length + 1;
    char *data = UNIT_NEW(unit, char, buffer->capacity);
    buffer->data = memcpy(data, buffer_text(buffer), buffer->length);
  }
  buffer->length += length;
  return buffer->data + buffer->length - length;
}

void camtex_buffer_append(Unit *unit, Buffer *buffer, const char *bytes, size_t length) {
  memcpy(extend(unit, buffer, length), bytes, length);
}

__attribute__((format(printf, 3, 0))) static void add_list(Unit *unit, Buffer *buffer, const char *format,
                                                           va_list arguments) {
  va_list for_measuring;
  va_copy(for_measuring, arguments);
  size_t length = vsnprintf(NULL, 0, format, for_measuring);
  va_end(for_measuring);
  vsnprintf(extend(unit, buffer, length), length + 1, format, arguments);
}

void camtex_buffer_add(Unit *unit, Buffer *buffer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  add_list(unit, buffer, format, arguments);
  va_end(arguments);
}

const char *camtex_unit_format(Unit *unit, const char *format, ...) {
  Buffer buffer = {0};
  va_list arguments;
  va_start(arguments, format);
  add_list(unit, &buffer, format, arguments);
  va_end(arguments);
  return buffer.data;
}

// ---- Names

// By FNV-1a.
static Name **bucket_of(const Unit *unit, const char *text, size_t length) {
  uint32_t hash = 2166136261U;
  for (size_t i = 0; i < length; i++) hash = (hash ^ (unsigned char)text[i]) * 16777619U;
  return &unit->buckets[(hash ^ (hash >> 16)) & (unit->bucket_count - 1)];
}

static void grow_buckets(Unit *unit) {
  Name **old = unit->buckets;
  int old_count = unit->bucket_count;
  unit->bucket_count = old ? 4 * old_count : FIRST_BUCKET_COUNT;
  unit->buckets = UNIT_NEW(unit, Name *, unit->bucket_count);
  for (int i = 0; old && i < old_count; i++) {
    for (Name *name = old[i], *next; name; name = next) {
      Name **bucket = bucket_of(unit, name->text, strlen(name->text));
      next = name->next_in_bucket;
      name->next_in_bucket = *bucket;
      *bucket = name;
    }
  }
}

Name *camtex_unit_name(Unit *unit, const char *text, size_t length) {
  if (unit->name_count == unit->bucket_count) grow_buckets(unit);
  Name **bucket = bucket_of(unit, text, length);
  for (Name *name = *bucket; name; name = name->next_in_bucket)
    if (strncmp(name->text, text, length) == 0 && name->text[length] == '\0') return name;

  Name *name = UNIT_NEW(unit, Name, 1);
  *name = (Name){.text = memcpy(UNIT_NEW(unit, char, length + 1), text, length), .next_in_bucket = *bucket};
  unit->name_count++;
  return *bucket = name;
}

Name *camtex_unit_name_of(Unit *unit, const char *text) { return camtex_unit_name(unit, text, strlen(text)); }
