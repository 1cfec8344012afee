#include "scene/read/playback.h"

enum { MAX_LISTED_CLIPS = 4096 };

static bool check_clip(Reader *r, Node *clip) {
  int index;
  return clip->type == cJSON_String || read_int(r, clip, INDEX, &index);
}

bool read_playback(Reader *r, Node *clip, Node *wrap, Reference *use) {
  int word = TIME_LOOP;
  if (json_given(wrap) && !read_word(r, wrap, wrap->valuestring, "loop\0pingPong\0clamp\0", &word)) return false;
  use->wrap = (TimeWrap)word;
  use->clip = json_given(clip) ? clip : NULL;
  if (!use->clip) return true;
  if (clip->type != cJSON_Array) return check_clip(r, clip);
  EACH(item, clip) {
    if (!check_clip(r, item)) return false;
  }
  return within_limit(r, clip, json_count(clip), MAX_LISTED_CLIPS, "clips in a list");
}

static const Key playback_keys[] = {NODE_KEY("clip"), NODE_KEY("wrap")};

bool read_playback_options(Reader *r, Node *options, Reference *use) {
  Node *found[MAX_KEYS];
  return READ_KEYS(r, options, playback_keys, NULL, NULL, found) && read_playback(r, found[0], found[1], use);
}

// A number in quotes is a name first, and then an index.
static bool find_clip(Reader *r, Model *model, Node *node, bool may_be_all, int *index) {
  Clip clip = {.name = node->valuestring, .index = NONE, .may_be_all = may_be_all};
  double number;
  if (as_number(node, &number) && number >= 0 && number <= INT32_MAX && number == (int)number) clip.index = (int)number;
  *index = model_find_clip(model, clip, r->error);
  return *index != NONE || placed(r, node);
}

bool place_model(Reader *r, Model *model, const Reference *use) {
  int clips[MAX_LISTED_CLIPS];
  Playback playback = {.clips = clips, .wrap = use->wrap};
  if (!use->clip) {
    if (model_clip_count(model)) clips[playback.clip_count++] = 0;
  } else if (use->clip->type != cJSON_Array) {
    if (!find_clip(r, model, use->clip, true, &clips[playback.clip_count++])) return false;
  } else {
    EACH(item, use->clip) {
      if (!find_clip(r, model, item, false, &clips[playback.clip_count++])) return false;
    }
  }
  return model_place(model, r->scene, use->index, playback, r->error) || (use->url && placed(r, use->url));
}
