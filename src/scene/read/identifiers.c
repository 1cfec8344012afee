#include "scene/read/identifiers.h"

#include "base/names.h"
#include "base/text.h"
#include "scene/read/values.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

static bool is_identifier(const char *name) {
  if (*name == '\0' || isdigit((unsigned char)*name)) return false;
  for (const char *c = name; *c; c++)
    if (!isalnum((unsigned char)*c) && *c != '_') return false;
  return true;
}

// GLSL, WebGL and camtex keep these for themselves.
static bool is_reserved(const char *name) {
  static const char *const prefixes[] = {"gl_", "GL_", "webgl_", "_webgl_", "camtex_"};
  for (int i = 0; i < COUNT_OF(prefixes); i++)
    if (text_starts_with(name, prefixes[i])) return true;
  return strstr(name, "__") != NULL;
}

// The caller places the error, as for the next function.
static bool copy_name(const char *name, Identifier *identifier, CamtexError *error) {
  if (strlen(name) > MAX_IDENTIFIER_LENGTH) {
    return camtex_fail(error, CAMTEX_LIMIT, "%s is too long: the limit for such a name is %d characters.",
                       camtex_names_quote(name).text, MAX_IDENTIFIER_LENGTH);
  }
  *identifier = (Identifier){0};
  memcpy(identifier->text, name, strlen(name) + 1);
  return true;
}

static bool copy_identifier(const char *name, Identifier *identifier, CamtexError *error) {
  if (!is_identifier(name)) {
    return camtex_fail(error, CAMTEX_SCENE,
                       "%s cannot be a name in GLSL. Use letters, digits and _, and do not start with a digit.",
                       camtex_names_quote(name).text);
  }
  if (is_reserved(name))
    return camtex_fail(error, CAMTEX_SCENE, "The name %s is reserved.", camtex_names_quote(name).text);
  return copy_name(name, identifier, error);
}

bool camtex_identifier_read(Reader *reader, Node *node, Identifier *identifier) {
  if (!camtex_value_check_string(reader, node)) return false;
  return copy_identifier(node->valuestring, identifier, reader->error) || camtex_reader_place_error(reader, node);
}

bool camtex_identifier_read_sampler(Reader *reader, Node *member, Identifier *identifier) {
  const char *name = member->string;
  if (camtex_text_is_among(name, "_MainTex _CameraDepthTexture _CameraDepthNormalsTexture "
                                 "_CameraMotionVectorsTexture _LastCameraDepthTexture")) {
    bool is_main = strcmp(name, "_MainTex") == 0;
    camtex_fail(reader->error, CAMTEX_SCENE, "%s is built in. %s", name,
                is_main ? "It is a step's \"from\", or a material's \"mainTexture\"." : "Choose another name.");
    return camtex_reader_place_error_at_key(reader, member);
  }
  return copy_identifier(name, identifier, reader->error) || camtex_reader_place_error_at_key(reader, member);
}

bool camtex_identifier_read_reference(Reader *reader, Node *node, Identifier *identifier) {
  if (!camtex_value_check_string(reader, node)) return false;
  return copy_name(node->valuestring, identifier, reader->error) || camtex_reader_place_error(reader, node);
}

bool camtex_identifier_check_target(Reader *reader, Node *place, const Effect *effect, const char *name, int image) {
  assert(image == EFFECT_SOURCE || image == EFFECT_DESTINATION);
  int target = camtex_effect_find_target(effect, name);
  if (target >= 0 || target == image) return true;

  if (target == EFFECT_SOURCE) return camtex_reader_fail(reader, place, "A step cannot write to " SOURCE_NAME ".");
  if (target == EFFECT_DESTINATION)
    return camtex_reader_fail(reader, place, "A step cannot read " DESTINATION_NAME ". Draw to a target first.");
  const char *image_name = image == EFFECT_SOURCE ? SOURCE_NAME : DESTINATION_NAME;
  const char *nearest = name[0] == '$' ? image_name : camtex_effect_nearest_target(effect, name);
  return camtex_reader_fail_unknown(reader, place, "target", name, nearest);
}
