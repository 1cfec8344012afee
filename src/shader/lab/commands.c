#include "shader/lab/commands.h"

#include "base/none.h"
#include "base/text.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

static_assert(STATE_COUNT <= 32, "Scope.given_state has a bit for each key");

// Each list is in the order of Unity's numbers.
static const char switches[] = "Off/False On/True ";
static const char cull_modes[] = "Off/False Front Back ";
static const char comparisons[] = "Off/Disabled/False Never Less Equal LEqual/On/True Greater NotEqual GEqual Always ";
static const char blend_factors[] = "Zero One DstColor SrcColor OneMinusDstColor SrcAlpha OneMinusSrcColor DstAlpha "
                                    "OneMinusDstAlpha SrcAlphaSaturate OneMinusSrcAlpha ";
static const char blend_operations[] = "Add Sub RevSub Min Max ";
static const char stencil_operations[] = "Keep Zero Replace IncrSat DecrSat Invert IncrWrap DecrWrap ";

// ---- Values

// "[" name "]", or NULL if that is not there.
static const char *accept_property(LabScanner *scanner) {
  if (!camtex_lab_accept(scanner, '[')) return NULL;
  const char *name = camtex_lab_expect_name(scanner, "the name of a property");
  camtex_lab_expect(scanner, ']');
  return name;
}

static void set_state(Scope *scope, StateKey key, StateValue value) {
  scope->state.values[key] = value;
  scope->given_state |= 1U << key;
}

// value = "[" name "]" | number | word
//
// `words` is NULL if it must be a number.
static void parse_value(LabScanner *scanner, Scope *scope, StateKey key, const char *words, const char *what) {
  Location start = scanner->location;
  StateValue value = {.property = accept_property(scanner)};
  if (!value.property) {
    bool is_number = !words || camtex_lab_at_number(scanner);
    value.number = is_number ? camtex_lab_expect_number(scanner) : (float)camtex_lab_expect_among(scanner, words, what);
  }
  if (!camtex_lab_state_takes(key, value.number))
    camtex_unit_fail(scanner->unit, &start, "%s is not a %s.", camtex_number_text(value.number).text, what);
  set_state(scope, key, value);
}

static void refuse(Refusal *refusal, Location at, const char *message) {
  if (!refusal->message) *refusal = (Refusal){.message = message, .at = at};
}

// The index of the render target that a command is for, if it has one.
static void parse_target_index(LabScanner *scanner, Scope *scope) {
  Location start = scanner->location;
  if (camtex_lab_at_number(scanner) && camtex_lab_expect_number(scanner) != 0)
    refuse(&scope->refusal, start, "WebGL cannot give each render target its own Blend or ColorMask.");
}

// ---- Render state

// Blend [target] ("Off" | factor factor ["," factor factor])
static void parse_blend(LabScanner *scanner, Scope *scope) {
  parse_target_index(scanner, scope);
  bool off = camtex_lab_accept_word(scanner, "Off"), has_own_values = !off;
  for (StateKey key = STATE_COLOR_SOURCE; key <= STATE_ALPHA_DESTINATION; key++) {
    bool is_source = key == STATE_COLOR_SOURCE || key == STATE_ALPHA_SOURCE;
    if (key == STATE_ALPHA_SOURCE && !off) has_own_values = camtex_lab_accept(scanner, ',');
    if (off) set_state(scope, key, (StateValue){.number = is_source ? FACTOR_ONE : FACTOR_ZERO});
    else if (has_own_values) parse_value(scanner, scope, key, blend_factors, "blend factor");
    else set_state(scope, key, scope->state.values[is_source ? STATE_COLOR_SOURCE : STATE_COLOR_DESTINATION]);
  }
}

// BlendOp [target] operation ["," operation]
static void parse_blend_op(LabScanner *scanner, Scope *scope) {
  const char *what = "blend operation of WebGL";
  parse_target_index(scanner, scope);
  parse_value(scanner, scope, STATE_COLOR_OP, blend_operations, what);
  if (camtex_lab_accept(scanner, ',')) parse_value(scanner, scope, STATE_ALPHA_OP, blend_operations, what);
  else set_state(scope, STATE_ALPHA_OP, scope->state.values[STATE_COLOR_OP]);
}

// ColorMask (letters | value) [target]
static void parse_color_mask(LabScanner *scanner, Scope *scope) {
  static const char channels[] = "ABGR"; // by their bits
  if (isalpha((unsigned char)*scanner->at)) {
    size_t length = camtex_lab_word_length(scanner->at);
    int mask = 0;
    for (size_t i = 0; i < length && !camtex_lab_word_is(scanner->at, "Off"); i++) {
      const char *channel = strchr(channels, toupper((unsigned char)scanner->at[i]));
      if (!channel) camtex_lab_fail_expected(scanner, "0, or letters of RGBA");
      mask |= 1 << (channel - channels);
    }
    camtex_lab_advance(scanner, length);
    set_state(scope, STATE_COLOR_MASK, (StateValue){.number = (float)mask});
  } else {
    parse_value(scanner, scope, STATE_COLOR_MASK, NULL, "colour mask");
  }
  parse_target_index(scanner, scope);
}

// Stencil "{" {word value} "}"
static void parse_stencil(LabScanner *scanner, Scope *scope) {
  // In the order of StateKey, and then the four that set both faces.
  const char *words = "Ref ReadMask WriteMask CompFront PassFront FailFront ZFailFront CompBack PassBack FailBack "
                      "ZFailBack Comp Pass Fail ZFail ";
  Location start = scanner->location;
  camtex_lab_expect(scanner, '{');
  while (camtex_lab_block_continues(scanner, start)) {
    int key = STATE_STENCIL_REF + camtex_lab_expect_among(scanner, words, "Stencil command");
    bool both_faces = key > STATE_BACK_Z_FAIL;
    if (both_faces) key += STATE_FRONT_COMP - (STATE_BACK_Z_FAIL + 1);

    if (key < STATE_FRONT_COMP) parse_value(scanner, scope, key, NULL, "stencil value from 0 to 255");
    else if (key == STATE_FRONT_COMP || key == STATE_BACK_COMP)
      parse_value(scanner, scope, key, comparisons, "comparison");
    else parse_value(scanner, scope, key, stencil_operations, "stencil operation");
    if (both_faces) set_state(scope, key + STATE_BACK_COMP - STATE_FRONT_COMP, scope->state.values[key]);
  }
}

// ---- Other commands

// Tags "{" {string "=" string} "}"
static void parse_tags(LabScanner *scanner, Scope *scope) {
  Location start = scanner->location;
  camtex_lab_expect(scanner, '{');
  while (camtex_lab_block_continues(scanner, start)) {
    camtex_lab_check_room(scanner, scope->tag_count, MAX_LAB_TAGS, "tags");
    Tag tag = {.line = scanner->location.line};
    tag.key = camtex_lab_expect_string(scanner, "the name of a tag");
    camtex_lab_expect(scanner, '=');
    tag.value = camtex_lab_expect_string(scanner, "the tag's value");
    camtex_lab_accept(scanner, ',');

    const Tag *earlier = camtex_tags_find(scope->tags, scope->tag_count, tag.key);
    scope->tags[earlier ? earlier - scope->tags : scope->tag_count++] = tag;
  }
}

static bool accept_include(LabScanner *scanner) {
  bool cg = camtex_lab_word_is(scanner->at, "CGINCLUDE");
  if (camtex_lab_word_is(scanner->at, "GLSLINCLUDE")) {
    camtex_lab_expect_code(scanner, "ENDGLSL");
  } else if (cg || camtex_lab_word_is(scanner->at, "HLSLINCLUDE")) {
    IncludeBlocks *blocks = scanner->includes;
    camtex_lab_check_room(scanner, blocks->count, MAX_INCLUDE_BLOCKS, "CGINCLUDE blocks in a file");
    Source source = camtex_lab_expect_code(scanner, cg ? "ENDCG" : "ENDHLSL");
    blocks->items[blocks->count++] = (CodeBlock){.source = source, .cg = cg};
  } else {
    return false;
  }
  return true;
}

// Moves past an argument that makes no difference here. Returns whether it is Off.
static bool skip_argument(LabScanner *scanner) {
  if (camtex_lab_accept_among(scanner, "Off/False ") != NONE) return true;
  if (camtex_lab_at_number(scanner)) camtex_lab_expect_number(scanner);
  else if (!accept_property(scanner)) camtex_lab_expect_name(scanner, "a value");
  return false;
}

typedef enum Command {
  COMMAND_CULL,
  COMMAND_Z_WRITE,
  COMMAND_Z_TEST,
  COMMAND_ALPHA_TO_MASK,
  COMMAND_BLEND,
  COMMAND_BLEND_OP,
  COMMAND_COLOR_MASK,
  COMMAND_OFFSET,
  COMMAND_STENCIL,
  COMMAND_TAGS,
  COMMAND_NAME,
  COMMAND_COLOR,
  COMMAND_LIGHTING,
  COMMAND_ALPHA_TEST,
  COMMAND_SET_TEXTURE,
  COMMAND_IGNORED_VALUE,
  COMMAND_IGNORED_BLOCK,
} Command;

static const char commands[] = "Cull ZWrite ZTest AlphaToMask Blend BlendOp ColorMask Offset Stencil Tags Name Color "
                               "Lighting/ColorMaterial AlphaTest SetTexture LOD/ZClip/Conservative/SeparateSpecular "
                               "Fog/Material/BindChannels/PackageRequirements ";

static void parse_fixed_function(LabScanner *scanner, Scope *scope, Command command, Location start) {
  const char *message = "Fixed-function lighting is not supported. Give the pass a CGPROGRAM.";
  if (command == COMMAND_SET_TEXTURE) {
    message = "SetTexture is fixed-function, and is not supported. Give the pass a CGPROGRAM.";
    accept_property(scanner);
    camtex_lab_skip_block(scanner);
  } else if (skip_argument(scanner)) {
    return;
  } else if (command == COMMAND_ALPHA_TEST) {
    message = "AlphaTest is fixed-function, and is not supported. Give the pass a CGPROGRAM that calls clip.";
    if (*scanner->at == '[' || camtex_lab_at_number(scanner)) skip_argument(scanner);
  }
  refuse(&scope->fixed_function, start, message);
}

void camtex_lab_parse_command(LabScanner *scanner, Scope *scope, const char *other_words) {
  if (accept_include(scanner)) return;
  Location start = scanner->location;
  int command = camtex_lab_accept_among(scanner, commands);
  switch (command) {
  case COMMAND_CULL: parse_value(scanner, scope, STATE_CULL, cull_modes, "Cull mode"); break;
  case COMMAND_Z_WRITE: parse_value(scanner, scope, STATE_Z_WRITE, switches, "ZWrite mode"); break;
  case COMMAND_Z_TEST: parse_value(scanner, scope, STATE_Z_TEST, comparisons, "comparison"); break;
  case COMMAND_ALPHA_TO_MASK: parse_value(scanner, scope, STATE_ALPHA_TO_MASK, switches, "AlphaToMask mode"); break;
  case COMMAND_BLEND: parse_blend(scanner, scope); break;
  case COMMAND_BLEND_OP: parse_blend_op(scanner, scope); break;
  case COMMAND_COLOR_MASK: parse_color_mask(scanner, scope); break;
  case COMMAND_OFFSET:
    parse_value(scanner, scope, STATE_OFFSET_FACTOR, NULL, "number");
    camtex_lab_expect(scanner, ',');
    parse_value(scanner, scope, STATE_OFFSET_UNITS, NULL, "number");
    break;
  case COMMAND_STENCIL: parse_stencil(scanner, scope); break;
  case COMMAND_TAGS: parse_tags(scanner, scope); break;
  case COMMAND_NAME: scope->name = camtex_lab_expect_string(scanner, "the name of the pass"); break;
  case COMMAND_COLOR:
    scope->has_color = true;
    scope->color_property = accept_property(scanner);
    if (!scope->color_property) camtex_lab_expect_numbers(scanner, scope->color);
    break;
  case COMMAND_LIGHTING:
  case COMMAND_ALPHA_TEST:
  case COMMAND_SET_TEXTURE: parse_fixed_function(scanner, scope, command, start); break;
  case COMMAND_IGNORED_VALUE: skip_argument(scanner); break;
  case COMMAND_IGNORED_BLOCK: camtex_lab_skip_block(scanner); break;
  default:
    // The caller has tried its own words, so this fails.
    camtex_lab_expect_among(scanner,
                            camtex_unit_format(scanner->unit, "%sCGINCLUDE HLSLINCLUDE %s", other_words, commands),
                            "ShaderLab command");
  }
}
