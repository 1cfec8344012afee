// A glTF animation as the tracks of parts.
#include "scene/gltf/reader.h"

static bool build_track(Model *model, const cgltf_animation_channel *channel, Animation *animation) {
  const cgltf_animation_sampler *sampler = channel->sampler;
  Track *track = &animation->scale;
  int width = 3, mirror = MIRROR_NONE, elements = 1; // of the output, in one value
  if (channel->target_path == cgltf_animation_path_type_translation) {
    track = &animation->position, mirror = MIRROR_VECTOR;
  } else if (channel->target_path == cgltf_animation_path_type_rotation) {
    track = &animation->rotation, mirror = MIRROR_QUATERNION, width = 4;
  } else if (channel->target_path == cgltf_animation_path_type_weights) {
    const cgltf_mesh *mesh = channel->target_node->mesh;
    track = &animation->weights, width = 1;
    elements = mesh && mesh->primitives_count ? mesh->primitives->targets_count : 0;
    if (!elements) return model_notice(model, "a clip's weights for a node without morph targets are skipped");
  }
  bool cubic = sampler->interpolation == cgltf_interpolation_type_cubic_spline;
  size_t keys = sampler->input->count;
  const float *times = read_floats(model, sampler->input, 1, MIRROR_NONE, &(Selection){keys, keys, NULL});
  if (!times) return false;
  for (size_t i = 1; i < keys; i++)
    if (times[i] < times[i - 1])
      return model_fail(model, "/accessors/%d has key times that fall", (int)(sampler->input - model->data->accessors));
  uint64_t needed = (uint64_t)keys * elements * (cubic ? 3 : 1);
  size_t count = needed < INT32_MAX ? needed : INT32_MAX;
  float *values = read_floats(model, sampler->output, width, mirror, &(Selection){count, count, NULL});
  if (!values) return false;
  for (size_t i = 0; width == 4 && !cubic && i < keys; i++) normalize_floats(values + 4 * i, 4);

  bool step = sampler->interpolation == cgltf_interpolation_type_step;
  *track = (Track){keys, width * elements, cubic ? CUBIC_SPLINE : step ? STEP : LINEAR, times, values};
  if (keys && times[keys - 1] > model->duration) model->duration = times[keys - 1];
  return true;
}

const Animation *build_clip(Model *model, int clip) {
  if (model->clips[clip]) return model->clips[clip];
  const cgltf_animation *source = &model->data->animations[clip];
  Animation *animations = SCENE_NEW(model, Animation, model->part_count);
  model->duration = 0;
  for (size_t i = 0; i < source->channels_count && !model->failed; i++) {
    const cgltf_animation_channel *channel = &source->channels[i];
    if (channel->target_node && channel->target_path)
      build_track(model, channel, &animations[model->node_parts[channel->target_node - model->data->nodes]]);
    else model_notice(model, "a clip's tracks for anything but nodes are skipped");
  }
  if (model->failed) return NULL;
  // A node's weights go to the parts that hold its primitives, which come after it.
  for (int i = model->part_count - 1; i >= 0; i--) {
    const Part *part = &model->parts[i];
    Track weights = animations[model->node_parts[part->node - model->data->nodes]].weights;
    animations[i].weights = part->object.mesh == NONE ? (Track){0} : weights;
    animations[i].duration = model->duration;
  }
  return model->clips[clip] = animations;
}
