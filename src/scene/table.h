// A hash table from a kind and a name to an index. It points to the names and does not copy them.
#ifndef CAMTEX_SCENE_TABLE_H
#define CAMTEX_SCENE_TABLE_H

#include <stdbool.h>

typedef struct Entry {
  const char *name; // NULL in an empty slot
  int kind, value;
} Entry;

// A zeroed Table is empty. Free `entries` with mem_free.
typedef struct Table {
  Entry *entries;
  int capacity, count;
} Table;

// The value, or NONE.
int table_get(const Table *table, int kind, const char *name);
// Adds or replaces. Fails only when memory runs out, and not while there is reserved room.
bool table_set(Table *table, int kind, const char *name, int value);
bool table_reserve(Table *table, int count);
void table_clear(Table *table);

#endif
