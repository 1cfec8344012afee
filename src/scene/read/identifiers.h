// Reads the names that a scene's JSON shares with its GLSL. They are written into shaders, so each must be a plain
// name.
#ifndef CAMTEX_SCENE_READ_IDENTIFIERS_H
#define CAMTEX_SCENE_READ_IDENTIFIERS_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/textures.h"

#include <stdbool.h>

// Reads a string, such as a keyword.
bool camtex_identifier_read(Reader *reader, Node *node, Identifier *identifier);

// Reads the key of a member of `targets` or `textures`, which cannot be that of a built-in sampler.
bool camtex_identifier_read_sampler(Reader *reader, Node *member, Identifier *identifier);

// Reads a string that refers to a target or a pass. It may have any characters, since the caller looks it up.
bool camtex_identifier_read_reference(Reader *reader, Node *node, Identifier *identifier);

// Checks that a name is that of a target, or else of `image`, which is EFFECT_SOURCE or EFFECT_DESTINATION.
bool camtex_identifier_check_target(Reader *reader, Node *place, const Effect *effect, const char *name, int image);

#endif
