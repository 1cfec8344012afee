// A hash table from a kind and a name to an index. The kind is any number, and lets one table hold several namespaces.
// The table points to the names and does not copy them.
#ifndef CAMTEX_SCENE_TABLE_H
#define CAMTEX_SCENE_TABLE_H

#include <stdbool.h>

typedef struct TableEntry {
  const char *name; // NULL in an empty slot
  int kind, value;
} TableEntry;

// A zeroed Table is empty.
typedef struct Table {
  TableEntry *entries;
  int capacity; // 0 or a power of two
  int count;
} Table;

// The value for this kind and name, or NONE.
int camtex_table_get(const Table *table, int kind, const char *name);
// Adds an entry or replaces its value. It fails only when memory runs out, and never while there is reserved room.
bool camtex_table_set(Table *table, int kind, const char *name, int value);
// Makes room for `count` entries in all.
bool camtex_table_reserve(Table *table, int count);
// Removes every entry, and keeps the room.
void camtex_table_clear(Table *table);
void camtex_table_free(Table *table);

#endif
