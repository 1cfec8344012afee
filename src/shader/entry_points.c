#include "shader/entry_points.h"

#include "base/names.h"
#include "base/text.h"
#include "shader/front/scope.h"
#include "shader/front/types.h"

#include <string.h>

enum { MAX_PORTS = 128, MAX_COLOR_OUTPUTS = 4 };

// One scalar or vector that goes into or out of a function. A matrix or an array is a run of these.
typedef struct Port {
  const char *path; // in the entry point, such as camtex_0.uv[1]
  const Type *type;
  Semantic semantic;
  const Location *at;
  bool is_unused; // it is in a field that the code never names
} Port;

typedef struct Ports {
  Port items[MAX_PORTS];
  int count;
} Ports;

// How an entry point calls one of the user's functions.
typedef struct Call {
  Ports inputs, outputs;
  Buffer before; // declares its arguments, and then fills them in
  const char *statement;
} Call;

#define FORMAT(...) camtex_unit_format(front->unit, __VA_ARGS__)

static bool is_port(const Port *port, const char *names) { return camtex_text_is_among(port->semantic.name, names); }

static const char *semantic_text(Front *front, const Port *port) {
  bool shows_index = port->semantic.index > 0 || is_port(port, "TEXCOORD");
  return shows_index ? FORMAT("%s%d", BRIEF(port->semantic.name), port->semantic.index) : port->semantic.name;
}

// ---- Finding the ports

// `whole.semantic` holds for all that is inside it, with indices that rise. `name` is that of its field or parameter.
static void add_ports(Front *front, Ports *ports, Port whole, const char *name) {
  const Type *type = whole.type;
  int first = ports->count, length;
  const Type *element = type_is_vector(type) ? NULL : camtex_indexed_type(front, type, &length);
  for (int i = 0; element && i < length; i++) {
    Port part = {FORMAT("%s[%d]", whole.path, i), element, whole.semantic, whole.at, whole.is_unused};
    part.semantic.index += ports->count - first;
    add_ports(front, ports, part, name);
  }
  for (const Field *field = type->fields; field; field = field->next) {
    Port part = {FORMAT("%s.%s", whole.path, field->name->text), field->type, field->semantic, field->at,
                 !field->is_named};
    if (whole.semantic.name) {
      part.semantic.name = whole.semantic.name;
      part.semantic.index = whole.semantic.index + ports->count - first;
    }
    add_ports(front, ports, part, field->name->text);
  }
  if (element || type->kind == KIND_STRUCT) return;

  if (!type_is_numeric(type))
    camtex_unit_fail(front->unit, whole.at, "A stage cannot pass on %s, which is a %s.", BRIEF(name), type->name);
  if (!whole.semantic.name)
    camtex_unit_fail(front->unit, whole.at, "%s needs a semantic, such as \": TEXCOORD0\".", BRIEF(name));
  if (ports->count == MAX_PORTS)
    camtex_unit_fail(front->unit, whole.at, "The limit is %d inputs or outputs of a stage.", MAX_PORTS);
  ports->items[ports->count++] = whole;
}

// A name for a type, whatever the user's code calls it or has hidden it with.
static const char *type_alias(Front *front, const Type *type) {
  const char *alias = FORMAT("camtex_type%d", ++front->last_id);
  camtex_declare(front, camtex_unit_name_of(front->unit, alias), (Symbol){.type = type}, NULL);
  return alias;
}

static Call *describe_call(Front *front, const Function *function) {
  Call *call = UNIT_NEW(front->unit, Call, 1);
  Buffer arguments = {0};
  for (const Variable *parameter = function->parameters; parameter; parameter = parameter->next) {
    Port whole = {FORMAT("camtex_%d", parameter->id), parameter->type, parameter->semantic, parameter->at, false};
    camtex_buffer_add(front->unit, &call->before, "%s %s;\n", type_alias(front, whole.type), whole.path);
    camtex_buffer_add(front->unit, &arguments, "%s%s", arguments.length ? ", " : "", whole.path);
    if (parameter->in) add_ports(front, &call->inputs, whole, parameter->name->text);
    if (parameter->out) add_ports(front, &call->outputs, whole, parameter->name->text);
  }

  call->statement = FORMAT("%s(%s);\n", function->name->text, buffer_text(&arguments));
  if (function->result->kind == KIND_VOID) return call;
  call->statement = FORMAT("%s camtex_result = %s", type_alias(front, function->result), call->statement);
  add_ports(front, &call->outputs, (Port){"camtex_result", function->result, function->semantic, function->at, false},
            FORMAT("The result of %s", function->name->text));
  return call;
}

static const Port *find_port(Front *front, const Ports *ports, const char *names, int index) {
  const Port *found = NULL;
  for (const Port *port = ports->items; port < ports->items + ports->count; port++) {
    if (!is_port(port, names) || port->semantic.index != index) continue;
    if (found) camtex_unit_fail(front->unit, port->at, "The semantic %s is used twice.", semantic_text(front, port));
    found = port;
  }
  return found;
}

// What a port has, followed by as much of (0, 0, 0, 1) as makes four components.
static const char *as_float4(Front *front, const Port *port) {
  static const char *const rests[] = {", 0, 0, 1", ", 0, 1", ", 1", ""};
  return FORMAT("float4(%s%s)", port->path, rests[port->type->size - 1]);
}

// ---- Inputs

// Unity fills a set of UVs that a mesh lacks from the one before it.
static const char *vertex_input(Front *front, const Port *port) {
  if (is_port(port, "POSITION SV_POSITION")) return "camtex_position";
  if (is_port(port, "NORMAL")) return "float4(camtex_normal, 1)";
  if (is_port(port, "TANGENT")) return "camtex_tangent";
  if (is_port(port, "TEXCOORD")) return port->semantic.index == 0 ? "camtex_uv0" : "camtex_uv1";
  if (is_port(port, "COLOR")) return "camtex_color";
  if (is_port(port, "SV_VERTEXID")) return "camtex_id";
  if (is_port(port, "SV_INSTANCEID")) return "0";
  camtex_unit_fail(front->unit, port->at, "A mesh has no %s. It has POSITION, NORMAL, TANGENT, TEXCOORD and COLOR.",
                   semantic_text(front, port));
}

// Declares the varying for an input of the fragment function, and has the vertex stage write it. Returns its name.
static const char *add_varying(Front *front, const Port *input, const Call *vertex, Buffer *declarations,
                               Buffer *writes) {
  const Port *output = find_port(front, &vertex->outputs, input->semantic.name, input->semantic.index);
  if (!output)
    camtex_unit_fail(front->unit, input->at, "The vertex function writes no %s.", semantic_text(front, input));
  if (input->semantic.no_perspective) camtex_unit_fail(front->unit, input->at, "WebGL has no noperspective.");

  // GLSL has no varyings of bools.
  const Type *type =
      input->type->scalar == SCALAR_BOOL ? type_with_scalar(front, input->type, SCALAR_INT) : input->type;
  const char *name = FORMAT("camtex_varying%d", ++front->last_id);
  bool is_flat = input->semantic.flat || output->semantic.flat;
  camtex_buffer_add(front->unit, declarations, "varying %s%s %s;\n", is_flat ? "flat " : "", type_alias(front, type),
                    name);
  camtex_buffer_add(front->unit, writes, "%s = %s;\n", name,
                    output->type->size < type->size ? as_float4(front, output) : output->path);
  return name;
}

// NULL for what comes from the vertex stage.
static const char *rasterizer_input(const Port *port) {
  if (is_port(port, "POSITION SV_POSITION VPOS") && port->semantic.index == 0) return "camtex_position";
  if (is_port(port, "VFACE FACE")) return port->type->scalar == SCALAR_BOOL ? "camtex_front" : "camtex_front ? 1 : -1";
  return is_port(port, "SV_ISFRONTFACE") ? "camtex_front" : NULL;
}

// ---- Outputs

static const char *write_fragment_outputs(Front *front, const Ports *outputs, EntryPoints *entries) {
  Buffer text = {0};
  for (const Port *port = outputs->items; port < outputs->items + outputs->count; port++) {
    int index = port->semantic.index;
    if (is_port(port, "SV_DEPTH DEPTH SV_DEPTHGREATEREQUAL SV_DEPTHLESSEQUAL")) {
      camtex_buffer_add(front->unit, &text, "gl_FragDepth = %s;\n", port->path);
      entries->writes_depth = true;
    } else if (is_port(port, "SV_TARGET COLOR") && index < MAX_COLOR_OUTPUTS) {
      camtex_buffer_add(front->unit, &text, "camtex_out%d = %s;\n", index,
                        as_float4(front, find_port(front, outputs, "SV_TARGET COLOR", index)));
      if (index >= entries->output_count) entries->output_count = index + 1;
    } else {
      camtex_unit_fail(front->unit, port->at,
                       "A fragment function cannot write %s. It has SV_Target0 to 3, and SV_Depth.",
                       semantic_text(front, port));
    }
  }
  return buffer_text(&text);
}

EntryPoints camtex_entry_points_write(Front *front, const Function *vertex_function,
                                      const Function *fragment_function) {
  EntryPoints entries = {0};
  Call *vertex = describe_call(front, vertex_function), *fragment = describe_call(front, fragment_function);
  const Port *position = find_port(front, &vertex->outputs, "SV_POSITION POSITION", 0);
  if (!position || position->type->size != 4)
    camtex_unit_fail(front->unit, vertex_function->at, "%s must give a float4 with the semantic SV_POSITION.",
                     BRIEF(vertex_function->name->text));

  for (const Port *port = vertex->inputs.items; port < vertex->inputs.items + vertex->inputs.count; port++) {
    camtex_buffer_add(front->unit, &vertex->before, "%s = %s;\n", port->path, vertex_input(front, port));
    if (is_port(port, "TANGENT")) entries.reads_tangent = true;
  }
  Buffer varyings = {0}, writes = {0};
  for (const Port *port = fragment->inputs.items; port < fragment->inputs.items + fragment->inputs.count; port++) {
    const char *value = rasterizer_input(port);
    // The two functions may have different structs, so long as the fragment function reads only what it is given.
    if (!value && port->is_unused && !find_port(front, &vertex->outputs, port->semantic.name, port->semantic.index))
      continue;
    if (!value) value = add_varying(front, port, vertex, &varyings, &writes);
    camtex_buffer_add(front->unit, &fragment->before, "%s = %s;\n", port->path, value);
  }

  entries.vertex = FORMAT(
      "%sfloat4 camtex_vertex(float4 camtex_position, float3 camtex_normal, float4 camtex_tangent, "
      "float4 camtex_uv0, float4 camtex_uv1, float4 camtex_color, int camtex_id) {\n%s%s%sreturn %s;\n}",
      buffer_text(&varyings), buffer_text(&vertex->before), vertex->statement, buffer_text(&writes), position->path);
  entries.fragment = FORMAT(
      "float gl_FragDepth;\nvoid camtex_fragment(float4 camtex_position, bool camtex_front, "
      "out float4 camtex_out0, out float4 camtex_out1, out float4 camtex_out2, out float4 camtex_out3) {\n"
      "camtex_out0 = camtex_out1 = camtex_out2 = camtex_out3 = 0;\n%s%s%s}",
      buffer_text(&fragment->before), fragment->statement, write_fragment_outputs(front, &fragment->outputs, &entries));
  return entries;
}
