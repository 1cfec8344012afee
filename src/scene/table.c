// Open addressing with linear probing. The table is at most half full, so a search soon meets an empty slot.
#include "scene/table.h"

#include "base/memory.h"
#include "base/none.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

enum { MIN_CAPACITY = 16 };

// FNV-1a. Only the low bits choose a slot, and they are FNV's weakest, so the high bits are folded into them.
static uint32_t hash_name(int kind, const char *name) {
  const uint32_t offset_basis = 2166136261U, prime = 16777619U;
  uint32_t hash = offset_basis + kind;
  for (const char *c = name; *c; c++) hash = (hash ^ (uint8_t)*c) * prime;
  return hash ^ hash >> 15;
}

// The name's entry, or the empty slot where it belongs.
static TableEntry *find_slot(const Table *table, int kind, const char *name) {
  assert(table->count < table->capacity);
  for (uint32_t probe = hash_name(kind, name);; probe++) {
    TableEntry *entry = &table->entries[probe & (table->capacity - 1)];
    if (!entry->name || (entry->kind == kind && strcmp(entry->name, name) == 0)) return entry;
  }
}

int camtex_table_get(const Table *table, int kind, const char *name) {
  if (table->count == 0) return NONE;
  const TableEntry *entry = find_slot(table, kind, name);
  return entry->name ? entry->value : NONE;
}

bool camtex_table_reserve(Table *table, int count) {
  if (2 * count <= table->capacity) return true;

  Table grown = {.capacity = MIN_CAPACITY, .count = table->count};
  while (grown.capacity < 2 * count) grown.capacity *= 2;
  grown.entries = NEW(TableEntry, grown.capacity);
  if (!grown.entries) return false;

  for (int i = 0; i < table->capacity; i++) {
    TableEntry entry = table->entries[i];
    if (entry.name) *find_slot(&grown, entry.kind, entry.name) = entry;
  }
  camtex_mem_free(table->entries);
  *table = grown;
  return true;
}

bool camtex_table_set(Table *table, int kind, const char *name, int value) {
  assert(name && value != NONE);
  if (!camtex_table_reserve(table, table->count + 1)) return false;
  TableEntry *entry = find_slot(table, kind, name);
  if (!entry->name) table->count++;
  *entry = (TableEntry){.name = name, .kind = kind, .value = value};
  return true;
}

void camtex_table_clear(Table *table) {
  for (int i = 0; i < table->capacity; i++) table->entries[i].name = NULL;
  table->count = 0;
}

void camtex_table_free(Table *table) {
  camtex_mem_free(table->entries);
  *table = (Table){0};
}
