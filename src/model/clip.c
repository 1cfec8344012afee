#include "model/clip.h"

#include "base/names.h"
#include "model/channel.h"

#include <assert.h>
#include <string.h>

// That may be bound to parts, over all of a model's copies that do not share their animations.
enum { MAX_BOUND_CHANNELS = 50000000 };

// One clip with one wrap. Each part is made when it is first needed.
typedef struct ClipCache {
  Channel *channels;
  const Animation *animations; // of the clip when it plays alone
} ClipCache;

int model_clip_count(const Model *model) { return (int)model->data->animations_count; }

int model_find_clip(Model *model, Clip clip, CamtexError *error) {
  int count = model_clip_count(model);
  Nearest nearest = {.wanted = clip.name};
  for (int i = 0; clip.name && i < count; i++) {
    const char *name = gltf_string(model_item_json(model, GLTF_ANIMATIONS, i), "name");
    if (name && strcmp(name, clip.name) == 0) return i;
    nearest_name(&nearest, name);
  }
  if (clip.index != NONE && clip.index < count) return clip.index;
  if (clip.may_be_all && clip.name && same_name(clip.name, "all")) return ALL_CLIPS;
  model->error = error;
  if (clip.index != NONE) model_fail(model, "there is no clip %d: it has %d, counted from 0", clip.index, count);
  else if (nearest.best) model_fail(model, "no clip is named %q; the nearest is %q", clip.name, nearest.best);
  else model_fail(model, "no clip is named %q", clip.name);
  error->code = CAMTEX_SCENE;
  return NONE;
}

static ClipCache *cache_of(const Model *model, int clip, TimeWrap wrap) {
  assert(clip == ALL_CLIPS || (clip >= 0 && clip < model_clip_count(model)));
  return &model->clips[(clip == ALL_CLIPS ? model_clip_count(model) : clip) * TIME_WRAP_COUNT + wrap];
}

// As many as the glTF animation has. Those that are not played have no keys.
static const Channel *read_clip(Model *model, int clip, TimeWrap wrap) {
  ClipCache *cache = cache_of(model, clip, wrap);
  if (cache->channels) return cache->channels;
  const cgltf_animation *source = &model->data->animations[clip];
  const cJSON *list = gltf_member(model_item_json(model, GLTF_ANIMATIONS, clip), "channels");
  const cJSON *json = list ? list->child : NULL;
  Channel *channels = SCENE_NEW(model, Channel, source->channels_count);
  if (!channels) return NULL;
  double duration = 0;
  for (size_t i = 0; i < source->channels_count; i++, json = json->next) {
    assert(json);
    if (!read_channel(model, &source->channels[i], json, &channels[i])) return NULL;
    const Track *track = &channels[i].track;
    if (track->count) duration = fmax(duration, track->times[track->count - 1]);
  }
  for (size_t i = 0; i < source->channels_count; i++) {
    channels[i].track.wrap = wrap;
    channels[i].track.duration = duration;
  }
  return cache->channels = channels;
}

static int node_part(const Model *model, const cgltf_node *node) {
  return model->node_parts[node - model->data->nodes];
}

static bool bind_channel(Model *model, Animation *animations, const Channel *channel) {
  Animation *animation = &animations[channel->node ? node_part(model, channel->node) : model->part_count];
  const Track **slot = &animation->tracks[channel->kind];
  bool taken = *slot && *slot != &channel->track;
  if (channel->morph_target != NONE) {
    assert(channel->node);
    animation->single_weight_count = (int)channel->node->mesh->primitives->targets_count;
    if (!animation->single_weights)
      animation->single_weights = SCENE_NEW(model, const Track *, animation->single_weight_count);
    if (!animation->single_weights) return false;
    slot = &animation->single_weights[channel->morph_target];
    taken |= *slot && *slot != &channel->track;
  } else if (channel->kind == TRACK_WEIGHTS) {
    // It replaces the tracks of single weights, which would be played over it.
    taken |= animation->single_weight_count > 0;
    for (int i = 0; i < animation->single_weight_count; i++) animation->single_weights[i] = NULL;
  }
  *slot = &channel->track;
  return !taken ||
         model_notice(model, "two of the tracks that play animate the same property, and the later one is used");
}

static bool bind_clip(Model *model, Animation *animations, int clip, TimeWrap wrap) {
  const Channel *channels = read_clip(model, clip, wrap);
  if (!channels) return false;
  int count = (int)model->data->animations[clip].channels_count;
  if (count > MAX_BOUND_CHANNELS - model->bound_channels)
    return model_limit(model, "tracks, over all copies with a list of clips", MAX_BOUND_CHANNELS);
  model->bound_channels += count;
  for (int i = 0; i < count; i++)
    if (channels[i].track.count && !bind_channel(model, animations, &channels[i])) return false;
  return true;
}

// A node's weights go to the parts that hold its primitives, which come after it.
static void hand_down_weights(const Model *model, Animation *animations) {
  for (int i = model->part_count - 1; i >= 0; i--) {
    const Part *part = &model->parts[i];
    Animation node = part->object.mesh == NONE ? (Animation){0} : animations[node_part(model, part->node)];
    animations[i].tracks[TRACK_WEIGHTS] = node.tracks[TRACK_WEIGHTS];
    animations[i].single_weights = node.single_weights;
    animations[i].single_weight_count = node.single_weight_count;
  }
}

const Animation *play_clips(Model *model, Playback playback) {
  if (!model->clips) model->clips = MODEL_NEW(model, ClipCache, (model->data->animations_count + 1) * TIME_WRAP_COUNT);
  if (!model->clips) return NULL;
  ClipCache *cache = playback.clip_count == 1 ? cache_of(model, playback.clips[0], playback.wrap) : NULL;
  if (cache && cache->animations) return cache->animations;

  bool all = cache && playback.clips[0] == ALL_CLIPS;
  Animation *animations = SCENE_NEW(model, Animation, model->part_count + 1);
  if (!animations) return NULL;
  for (int i = 0; i < (all ? model_clip_count(model) : playback.clip_count); i++)
    if (!bind_clip(model, animations, all ? i : playback.clips[i], playback.wrap)) return NULL;
  hand_down_weights(model, animations);
  if (cache) cache->animations = animations;
  return animations;
}
