// Reads `clip` and `wrap`. A clip is a name or an index, and `clip` is one of them, a list of them, or "all".
#include "scene/read/playback.h"

#include "base/none.h"
#include "model/model.h"
#include "scene/json/json.h"
#include "scene/read/keys.h"
#include "scene/read/transform.h"
#include "scene/read/values.h"
#include "scene/read/words.h"

#include <assert.h>
#include <stdint.h>

enum { MAX_LISTED_CLIPS = 4096 };

// ---- While the scene is read

static bool check_clip(Reader *reader, Node *clip) {
  int index;
  return cJSON_IsString(clip) || camtex_value_read_int(reader, clip, RANGE_INDEX, &index);
}

static bool check_clip_list(Reader *reader, Node *list) {
  EACH(item, list) {
    if (!check_clip(reader, item)) return false;
  }
  return camtex_reader_check_limit(reader, list, json_count(list), MAX_LISTED_CLIPS, "clips in a list");
}

bool camtex_read_playback(Reader *reader, Node *clip, Node *wrap, Reference *use) {
  int word = TIME_LOOP;
  if (json_given(wrap) && !camtex_words_read(reader, wrap, camtex_scene_time_wraps, &word)) return false;
  use->wrap = (TimeWrap)word;

  use->clip = json_given(clip) ? clip : NULL;
  if (!use->clip) return true;
  return cJSON_IsArray(clip) ? check_clip_list(reader, clip) : check_clip(reader, clip);
}

bool camtex_read_playback_options(Reader *reader, Node *options, Reference *use) {
  static const Key playback_keys[] = {{.name = "clip"}, {.name = "wrap"}};
  return READ_KEYS(reader, options, playback_keys, NULL, NULL) &&
         camtex_read_playback(reader, json_member(options, "clip"), json_member(options, "wrap"), use);
}

// ---- Once the model is there

typedef struct ClipList {
  int items[MAX_LISTED_CLIPS];
  int count;
} ClipList;

// A number in quotes is tried as a name first, and then as an index.
static bool add_clip(Reader *reader, Model *model, Node *node, bool may_be_all, ClipList *clips) {
  ClipQuery query = {.name = node->valuestring, .index = NONE, .may_be_all = may_be_all};
  double number;
  if (camtex_json_as_number(node, &number) && number >= 0 && number <= INT32_MAX && number == (int)number)
    query.index = (int)number;

  int clip = camtex_model_find_clip(model, query, reader->error);
  if (clip == NONE) return camtex_reader_place_error(reader, node);
  assert(clips->count < MAX_LISTED_CLIPS);
  clips->items[clips->count++] = clip;
  return true;
}

// With no `clip`, a model plays its first, if it has any.
static bool find_clips(Reader *reader, Model *model, Node *clip, ClipList *clips) {
  clips->count = 0;
  if (!clip) {
    if (camtex_model_clip_count(model) > 0) clips->items[clips->count++] = 0;
    return true;
  }
  if (!cJSON_IsArray(clip)) return add_clip(reader, model, clip, true, clips);

  EACH(item, clip) {
    if (!add_clip(reader, model, item, false, clips)) return false;
  }
  return true;
}

bool camtex_playback_place_model(Reader *reader, Placement *placement, const Reference *use) {
  ClipList clips;
  if (!find_clips(reader, placement->model, use->clip, &clips)) return false;

  Playback playback = {.clips = clips.items, .clip_count = clips.count, .wrap = use->wrap};
  if (camtex_placement_add_copy(placement, reader->scene, use->index, playback, reader->error)) return true;
  if (use->url) camtex_reader_place_error(reader, use->url);
  return false;
}
