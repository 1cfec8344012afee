// Finds clips by name, and binds their channels to the parts that they animate.
#include "model/gltf/clip.h"

#include "base/names.h"
#include "base/none.h"
#include "base/text.h"
#include "model/gltf/budget.h"
#include "model/gltf/channel.h"
#include "model/gltf/node.h"
#include "model/gltf/report.h"

#include <assert.h>
#include <math.h>
#include <string.h>

// Copies of a model that play a list of clips do not share their animations, so the work of binding them needs a limit.
enum { MAX_BOUND_CHANNELS = 50000000 };

// What has been made of one clip. A Track holds its TimeWrap, so a clip is converted once for each wrap that it is
// played with. The entries are NULL until they are needed.
typedef struct ClipCache {
  const Channel *channels[TIME_WRAP_COUNT];
  ModelAnimations played_alone[TIME_WRAP_COUNT];
} ClipCache;

static int clip_count(const Model *model) { return (int)model->data->animations_count; }

// ---- Finding a clip

// NULL if it has none.
static const char *clip_name(const Model *model, int clip) {
  return camtex_gltf_string(camtex_gltf_item(&model->document, GLTF_ANIMATIONS, clip), "name");
}

static int find_by_name(const Model *model, const char *wanted) {
  for (int i = 0; i < clip_count(model); i++) {
    const char *name = clip_name(model, i);
    if (name && strcmp(name, wanted) == 0) return i;
  }
  return NONE;
}

static void fail_unknown_name(Model *model, const char *name) {
  Nearest nearest = {.wanted = name};
  for (int i = 0; i < clip_count(model); i++) camtex_names_consider(&nearest, clip_name(model, i));

  if (nearest.best)
    camtex_gltf_fail(model, "no clip is named %s; the nearest is %s", camtex_quote(name).text,
                     camtex_quote(nearest.best).text);
  else camtex_gltf_fail(model, "no clip is named %s", camtex_quote(name).text);
}

int camtex_gltf_find_clip(Model *model, ClipQuery query) {
  assert(query.name || query.index != NONE);
  int named = query.name ? find_by_name(model, query.name) : NONE;
  if (named != NONE) return named;
  if (query.index != NONE && query.index < clip_count(model)) return query.index;
  if (query.may_be_all && query.name && camtex_names_match(query.name, "all")) return ALL_CLIPS;

  if (query.index == NONE) fail_unknown_name(model, query.name);
  else camtex_gltf_fail(model, "there is no clip %d: it has %d, counted from 0", query.index, clip_count(model));
  model->error->code = CAMTEX_SCENE; // the fault is in the scene that asks, and not in the model
  return NONE;
}

// ---- Reading a clip

// The entry for ALL_CLIPS comes after those of the clips.
static ClipCache *cache_of(const Model *model, int clip) {
  assert(clip == ALL_CLIPS || (clip >= 0 && clip < clip_count(model)));
  return &model->clips[clip == ALL_CLIPS ? clip_count(model) : clip];
}

// A clip lasts until the last key of any of its tracks, and they all wrap together.
static void set_clip_timing(Channel *channels, size_t count, TimeWrap wrap) {
  double duration = 0;
  for (size_t i = 0; i < count; i++) {
    const Track *track = &channels[i].track;
    if (track->count > 0) duration = fmax(duration, track->times[track->count - 1]);
  }
  for (size_t i = 0; i < count; i++) {
    channels[i].track.wrap = wrap;
    channels[i].track.duration = duration;
  }
}

// Converts every channel of the clip. The results are in the output pool, since Animations point to their tracks.
static const Channel *read_clip(Model *model, int clip, TimeWrap wrap) {
  ClipCache *cache = cache_of(model, clip);
  if (cache->channels[wrap]) return cache->channels[wrap];

  const cgltf_animation *source = &model->data->animations[clip];
  Channel *channels = GLTF_NEW_OUTPUT(model, Channel, source->channels_count);
  if (!channels) return NULL;

  const cJSON *array = camtex_gltf_member(camtex_gltf_item(&model->document, GLTF_ANIMATIONS, clip), "channels");
  const cJSON *json;
  size_t count = 0;
  cJSON_ArrayForEach(json, array) {
    assert(count < source->channels_count);
    if (!camtex_gltf_read_channel(model, &source->channels[count], json, &channels[count])) return NULL;
    count++;
  }

  set_clip_timing(channels, count, wrap);
  cache->channels[wrap] = channels;
  return channels;
}

// ---- Binding channels to parts

// The animations of one copy, while they are being filled in.
typedef struct Binding {
  Model *model;
  Animation *parts, *lens;
} Binding;

// A clip that is listed twice meets its own tracks, which is no conflict.
static bool holds_other_track(const Track *slot, const Track *track) { return slot && slot != track; }

static bool report_conflict(Model *model) {
  return camtex_gltf_notice(model, "two of the tracks that play animate the same property, and the later one is used");
}

static bool bind_single_weight(Model *model, Animation *animation, const Channel *channel) {
  if (!animation->single_weights) {
    animation->single_weight_count = (int)camtex_gltf_morph_target_count(model, channel->target.node);
    animation->single_weights = GLTF_NEW_OUTPUT(model, const Track *, animation->single_weight_count);
    if (!animation->single_weights) return false;
  }

  assert(channel->target.morph_target < animation->single_weight_count);
  const Track **slot = &animation->single_weights[channel->target.morph_target];
  bool conflicts = holds_other_track(*slot, &channel->track) || animation->tracks[TRACK_WEIGHTS];
  *slot = &channel->track;
  return !conflicts || report_conflict(model);
}

static bool bind_whole_property(Model *model, Animation *animation, const Channel *channel) {
  const Track **slot = &animation->tracks[channel->target.kind];
  bool conflicts = holds_other_track(*slot, &channel->track);
  *slot = &channel->track;

  // Earlier tracks of single weights are removed, or they would override this later one.
  if (channel->target.kind == TRACK_WEIGHTS && animation->single_weight_count > 0) {
    conflicts = true;
    for (int i = 0; i < animation->single_weight_count; i++) animation->single_weights[i] = NULL;
  }
  return !conflicts || report_conflict(model);
}

static bool bind_channel(const Binding *binding, const Channel *channel) {
  Model *model = binding->model;
  int node = channel->target.node;
  Animation *animation = node == NONE ? binding->lens : &binding->parts[model->nodes[node].part];
  if (channel->target.morph_target != NONE) return bind_single_weight(model, animation, channel);
  return bind_whole_property(model, animation, channel);
}

static bool bind_clip(const Binding *binding, int clip, TimeWrap wrap) {
  Model *model = binding->model;
  const Channel *channels = read_clip(model, clip, wrap);
  if (!channels) return false;

  int count = (int)model->data->animations[clip].channels_count;
  if (count > MAX_BOUND_CHANNELS - model->bound_channel_count)
    return camtex_gltf_fail_limit(model, MAX_BOUND_CHANNELS, "tracks, over all copies with a list of clips");
  model->bound_channel_count += count;

  for (int i = 0; i < count; i++)
    if (channels[i].track.count > 0 && !bind_channel(binding, &channels[i])) return false;
  return true;
}

// Weights are bound to a node's own part, but they belong on the parts that draw its primitives. Those come after it,
// so going backwards copies a node's weights before they are cleared from a part that draws nothing.
static void move_weights_to_meshes(const Binding *binding) {
  static const Animation STILL = {0};
  const Model *model = binding->model;
  for (int i = model->content.part_count - 1; i >= 0; i--) {
    const ModelPart *part = &model->content.parts[i];
    const Animation *source = part->mesh == NONE ? &STILL : &binding->parts[model->nodes[part->node].part];
    Animation *animation = &binding->parts[i];
    animation->tracks[TRACK_WEIGHTS] = source->tracks[TRACK_WEIGHTS];
    animation->single_weights = source->single_weights;
    animation->single_weight_count = source->single_weight_count;
  }
}

static bool bind_clips(Model *model, Playback playback, ModelAnimations *animations) {
  int part_count = model->content.part_count;
  Animation *all = GLTF_NEW_OUTPUT(model, Animation, part_count + 1); // the last is for the lens
  if (!all) return false;
  Binding binding = {.model = model, .parts = all, .lens = &all[part_count]};

  bool plays_all = playback.clips[0] == ALL_CLIPS;
  assert(!plays_all || playback.clip_count == 1);
  int count = plays_all ? clip_count(model) : playback.clip_count;
  for (int i = 0; i < count; i++)
    if (!bind_clip(&binding, plays_all ? i : playback.clips[i], playback.wrap)) return false;

  move_weights_to_meshes(&binding);
  *animations = (ModelAnimations){.parts = binding.parts, .lens = binding.lens};
  return true;
}

bool camtex_gltf_play_clips(Model *model, Playback playback, ModelAnimations *animations) {
  assert(playback.clip_count > 0 && playback.wrap < TIME_WRAP_COUNT);
  if (!model->clips) model->clips = GLTF_NEW(model, ClipCache, clip_count(model) + 1);
  if (!model->clips) return false;
  if (playback.clip_count > 1) return bind_clips(model, playback, animations);

  ModelAnimations *shared = &cache_of(model, playback.clips[0])->played_alone[playback.wrap];
  if (!shared->parts && !bind_clips(model, playback, shared)) return false;
  *animations = *shared;
  return true;
}
