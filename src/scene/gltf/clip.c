// A glTF animation as the tracks of parts.
#include "scene/gltf/channel.h"

static int node_part(const Model *model, const cgltf_node *node) {
  return model->node_parts[node - model->data->nodes];
}

static bool bind(Model *model, Animation *animations, const Channel *channel) {
  Animation *animation = &animations[channel->node ? node_part(model, channel->node) : model->part_count];
  if (channel->morph_target == NONE) {
    animation->tracks[channel->kind] = &channel->track;
    return true;
  }
  if (!animation->single_weights) {
    animation->single_weight_count = (int)channel->node->mesh->primitives->targets_count;
    animation->single_weights = SCENE_NEW(model, const Track *, animation->single_weight_count);
  }
  if (animation->single_weights) animation->single_weights[channel->morph_target] = &channel->track;
  return animation->single_weights;
}

const Animation *build_clip(Model *model, int clip) {
  if (model->clips[clip]) return model->clips[clip];
  const cgltf_animation *source = &model->data->animations[clip];
  const cJSON *list = gltf_member(model_item_json(model, GLTF_ANIMATIONS, clip), "channels");
  Animation *animations = SCENE_NEW(model, Animation, model->part_count + 1);
  Channel *channels = SCENE_NEW(model, Channel, source->channels_count), *next = channels;
  model->duration = 0;
  for (const cJSON *json = list ? list->child : NULL; json && !model->failed; json = json->next, next++) {
    if (!read_channel(model, &source->channels[next - channels], json, next) || !next->track.count) continue;
    model->duration = fmaxf(model->duration, (float)next->track.times[next->track.count - 1]);
    bind(model, animations, next);
  }
  if (model->failed) return NULL;
  for (Channel *channel = channels; channel < next; channel++) channel->track.duration = model->duration;
  // A node's weights go to the parts that hold its primitives, which come after it.
  for (int i = model->part_count - 1; i >= 0; i--) {
    const Part *part = &model->parts[i];
    Animation node = part->object.mesh == NONE ? (Animation){0} : animations[node_part(model, part->node)];
    animations[i].tracks[TRACK_WEIGHTS] = node.tracks[TRACK_WEIGHTS];
    animations[i].single_weights = node.single_weights;
    animations[i].single_weight_count = node.single_weight_count;
  }
  return model->clips[clip] = animations;
}
