#include "scene/table.h"

#include "scene/scene.h"

#include <string.h>

// The name's entry, or the empty slot where it belongs.
static Entry *find_slot(const Table *table, int kind, const char *name) {
  uint32_t hash = 2166136261U + kind; // FNV-1a
  for (const char *c = name; *c; c++) hash = (hash ^ (uint8_t)*c) * 16777619U;
  for (hash ^= hash >> 15;; hash++) {
    Entry *entry = &table->entries[hash & (table->capacity - 1)];
    if (!entry->name || (entry->kind == kind && !strcmp(entry->name, name))) return entry;
  }
}

int table_get(const Table *table, int kind, const char *name) {
  const Entry *entry = table->count ? find_slot(table, kind, name) : NULL;
  return entry && entry->name ? entry->value : NONE;
}

bool table_reserve(Table *table, int count) {
  if (2 * count <= table->capacity) return true;
  Table grown = {.capacity = 16, .count = table->count};
  while (grown.capacity < 2 * count) grown.capacity *= 2;
  grown.entries = NEW(Entry, grown.capacity);
  if (!grown.entries) return false;
  for (int i = 0; i < table->capacity; i++) {
    Entry entry = table->entries[i];
    if (entry.name) *find_slot(&grown, entry.kind, entry.name) = entry;
  }
  mem_free(table->entries);
  *table = grown;
  return true;
}

bool table_set(Table *table, int kind, const char *name, int value) {
  if (!table_reserve(table, table->count + 1)) return false;
  Entry *entry = find_slot(table, kind, name);
  table->count += !entry->name;
  *entry = (Entry){name, kind, value};
  return true;
}

void table_clear(Table *table) {
  for (int i = 0; i < table->capacity; i++) table->entries[i].name = NULL;
  table->count = 0;
}
