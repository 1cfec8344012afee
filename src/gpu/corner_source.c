// For a clipped triangle, one run of the vertex shader calls the user's code three times, once at each original corner,
// and blends the results. The code's global variables need help with that. A plain global has to start each call with
// its initial value, and a varying has to end up as the weighted sum of its three values. So each global gets an array,
// camtex_keptN, to hold that initial value or that sum.
#include "gpu/corner_source.h"

#include "base/memory.h"

#include <string.h>

// Each function runs its statement for every element of every global of one sort. There, CAMTEX_OWN is the element, and
// CAMTEX_KEPT is its place in the array.
typedef struct CornerFunction {
  const char *signature;
  bool for_varyings;
  const char *statement;
} CornerFunction;

static const CornerFunction corner_functions[] = {
    {
        .signature = "void camtex_resetGlobals(int camtex_corner)",
        .for_varyings = false,
        .statement = "if (camtex_corner == 0) CAMTEX_KEPT = CAMTEX_OWN; else CAMTEX_OWN = CAMTEX_KEPT;",
    },
    {
        .signature = "void camtex_addVaryings(int camtex_corner, float camtex_weight)",
        .for_varyings = true,
        .statement =
            "CAMTEX_KEPT = camtex_corner == 0 ? CAMTEX_OWN * camtex_weight : CAMTEX_KEPT + CAMTEX_OWN * camtex_weight;",
    },
    {
        .signature = "void camtex_setVaryings()",
        .for_varyings = true,
        .statement = "CAMTEX_OWN = CAMTEX_KEPT;",
    },
};

// A global may be declared inside an #if, and only the driver knows whether that holds. So the line that declares
// global N is followed by a definition of camtex_declaredN, and all that is generated for it depends on that macro.
static void write_code_with_markers(Text *text, const Glsl *glsl) {
  const Global *global = glsl->globals;
  int index = 0;
  const char *rest = glsl->text;
  for (int line = 1; *rest; line++) {
    size_t length = strcspn(rest, "\n");
    camtex_text_append(text, rest, length);
    camtex_text_add(text, "\n");
    rest += rest[length] == '\n' ? length + 1 : length;

    for (; global && global->line == line; global = global->next) {
      camtex_text_add(text, "#define camtex_declared%d\n", index++);
    }
  }
}

static const char *element_count(const Global *global) { return global->length ? global->length : "1"; }

static void write_loop(Text *text, const Global *global, int index, const char *statement) {
  camtex_text_add(text, "#ifdef camtex_declared%d\n", index);
  camtex_text_add(text, "#define CAMTEX_KEPT camtex_kept%d[camtex_i]\n", index);
  camtex_text_add(text, "#define CAMTEX_OWN %s%s\n", global->name, global->length ? "[camtex_i]" : "");
  camtex_text_add(text, "for (int camtex_i = 0; camtex_i < (%s); camtex_i++) { %s }\n", element_count(global),
                  statement);
  camtex_text_add(text, "#undef CAMTEX_OWN\n#undef CAMTEX_KEPT\n#endif\n");
}

static void write_function(Text *text, const Glsl *glsl, const CornerFunction *function) {
  camtex_text_add(text, "%s {\n", function->signature);
  int index = 0;
  for (const Global *global = glsl->globals; global; global = global->next, index++) {
    if (global->varying == function->for_varyings) write_loop(text, global, index, function->statement);
  }
  camtex_text_add(text, "}\n");
}

void camtex_corner_source_write(Text *text, const Glsl *glsl) {
  write_code_with_markers(text, glsl);

  int index = 0;
  for (const Global *global = glsl->globals; global; global = global->next, index++) {
    camtex_text_add(text, "#ifdef camtex_declared%d\n", index);
    camtex_text_add(text, "%s camtex_kept%d[%s];\n#endif\n", global->type, index, element_count(global));
  }
  for (int i = 0; i < COUNT_OF(corner_functions); i++) write_function(text, glsl, &corner_functions[i]);
}
