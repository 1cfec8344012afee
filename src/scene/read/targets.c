#include "scene/read/targets.h"

#include "scene/read/identifiers.h"
#include "scene/read/keys.h"
#include "scene/read/values.h"

#include <string.h>

static const char *const filter_modes[] = {[FILTER_POINT] = "Point", [FILTER_BILINEAR] = "Bilinear", NULL};

static const Key target_keys[] = {
    {.name = "scale", .type = KEY_FLOATS, .range = RANGE_RESOLUTION_SCALE, KEY_FIELD(EffectTarget, scale)},
    {.name = "format", .type = KEY_WORD, .words = camtex_target_format_names, KEY_FIELD(EffectTarget, format)},
    {.name = "filter", .type = KEY_WORD, .words = filter_modes, KEY_FIELD(EffectTarget, filter)},
    {.name = "history", .type = KEY_BOOL, KEY_FIELD(EffectTarget, history)},
};

static const EffectTarget default_target = {.scale = 1, .format = FORMAT_ARGB32, .filter = FILTER_BILINEAR};

bool camtex_scene_read_targets(Reader *reader, Node *map, Effect *effect) {
  if (!camtex_value_check_small_map(reader, map, MAX_TARGETS, "targets of an effect")) return false;
  int old_count = cJSON_IsNull(map) ? 0 : effect->target_count;
  EffectTarget *targets = READER_NEW(reader, EffectTarget, old_count + json_count(map));
  if (!targets) return false;

  int count = 0;
  for (int i = 0; i < old_count; i++) {
    bool removed = cJSON_IsNull(cJSON_GetObjectItemCaseSensitive(map, effect->targets[i].name.text));
    if (!removed) targets[count++] = effect->targets[i];
  }

  EACH(member, map) {
    if (!json_given(member)) continue;
    int index = 0;
    while (index < count && strcmp(targets[index].name.text, member->string) != 0) index++;
    if (index == count) targets[count++] = default_target;

    EffectTarget *target = &targets[index];
    if (!camtex_identifier_read_sampler(reader, member, &target->name)) return false;
    if (!READ_KEYS(reader, member, target_keys, target, &default_target)) return false;
  }

  effect->targets = targets;
  effect->target_count = count;
  return camtex_reader_check_limit(reader, map, count, MAX_TARGETS, "targets of an effect");
}
