#include "shader/emit/emitter.h"

typedef struct Definition {
  const Name *text; // without its name
  const char *name;
  int number;
  struct Definition *next;
} Definition;

_Noreturn void camtex_refuse_on_webgl1(Emitter *emitter, const char *what) {
  camtex_unit_fail(emitter->unit, emitter->at, "WebGL1 has no %s.", what);
}

const char *camtex_define_once(Emitter *emitter, Buffer *buffer, const char *before, const char *after) {
  const Name *text = camtex_unit_name_of(emitter->unit, FORMAT(emitter, "%s %s", before, after));
  for (const Definition *known = emitter->definitions; known; known = known->next)
    if (known->text == text) return known->name;

  int number = emitter->definitions ? emitter->definitions->number + 1 : 0;
  Definition *definition = UNIT_NEW(emitter->unit, Definition, 1);
  *definition = (Definition){
      .text = text, .name = FORMAT(emitter, "h%d_", number), .number = number, .next = emitter->definitions};
  emitter->definitions = definition;
  camtex_buffer_add(emitter->unit, buffer, "%s %s%s\n", before, definition->name, after);
  return definition->name;
}

const char *camtex_define_helper(Emitter *emitter, const char *result, const char *parameters, const char *body) {
  return camtex_define_once(emitter, &emitter->helpers, result, FORMAT(emitter, "(%s) { %s }", parameters, body));
}

void camtex_add_need(Emitter *emitter, Need **list, Need need) {
  need.next = *list;
  *list = UNIT_NEW(emitter->unit, Need, 1);
  **list = need;
}
