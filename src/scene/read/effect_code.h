// Compiles an effect whose keys have all been read, and checks those keys against its code.
#ifndef CAMTEX_SCENE_READ_EFFECT_CODE_H
#define CAMTEX_SCENE_READ_EFFECT_CODE_H

#include "scene/effect.h"
#include "scene/json/json.h"
#include "scene/read/reader.h"

#include <stdbool.h>

// `node` is the effect's, and its steps lie in the reader's pool.
bool camtex_effect_code_check(Reader *reader, Node *node, Effect *effect);

#endif
