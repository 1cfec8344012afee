#include "shader/source.h"

#include <string.h>

bool camtex_names_have(const Names *list, const char *name) {
  for (; list; list = list->next)
    if (strcmp(list->name, name) == 0) return true;
  return false;
}
