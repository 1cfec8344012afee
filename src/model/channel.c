#include "model/channel.h"

#include <stdlib.h>
#include <string.h>

// ---- Targets

typedef struct Property {
  const char *path; // in a JSON pointer, after the index of the node or camera
  TrackKind kind;
} Property;

static const Property NODE_PROPERTIES[] = {
    {"/translation", TRACK_POSITION},
    {"/rotation", TRACK_ROTATION},
    {"/scale", TRACK_SCALE},
    {"/weights", TRACK_WEIGHTS},
    {"/extensions/KHR_node_visibility/visible", TRACK_VISIBLE},
    {0},
};

static const Property PERSPECTIVE_PROPERTIES[] = {
    {"/perspective/yfov", TRACK_FIELD_OF_VIEW},
    {"/perspective/znear", TRACK_NEAR},
    {"/perspective/zfar", TRACK_FAR},
    {0},
};

static const Property ORTHOGRAPHIC_PROPERTIES[] = {
    {"/orthographic/ymag", TRACK_ORTHOGRAPHIC_SIZE},
    {"/orthographic/znear", TRACK_NEAR},
    {"/orthographic/zfar", TRACK_FAR},
    {0},
};

static bool find_property(const Property *properties, const char *path, TrackKind *kind) {
  for (; properties->path; properties++) {
    if (strcmp(properties->path, path) != 0) continue;
    *kind = properties->kind;
    return true;
  }
  return false;
}

// If the pointer is `prefix` and then an index under `count`, returns what follows; else NULL.
static const char *after_index(const char *pointer, const char *prefix, size_t count, size_t *index) {
  size_t length = strlen(prefix);
  if (strncmp(pointer, prefix, length) != 0 || pointer[length] < '0' || pointer[length] > '9') return NULL;
  char *rest;
  *index = strtoul(pointer + length, &rest, 10);
  return *index < count ? rest : NULL;
}

static size_t morph_target_count(const cgltf_node *node) {
  return node->mesh && node->mesh->primitives_count ? node->mesh->primitives->targets_count : 0;
}

static bool find_node_target(const cgltf_node *node, const char *path, Channel *channel) {
  channel->node = node;
  size_t target;
  const char *rest = after_index(path, "/weights/", morph_target_count(node), &target);
  if (!rest || *rest) return find_property(NODE_PROPERTIES, path, &channel->kind);
  channel->kind = TRACK_WEIGHTS;
  channel->morph_target = (int)target;
  return true;
}

// These return whether the channel is played. If not, they have given any notice that is due.

static bool find_pointer_target(Model *model, const char *pointer, Channel *channel) {
  const cgltf_data *data = model->data;
  size_t index;
  const char *path = after_index(pointer, "/nodes/", data->nodes_count, &index);
  if (path && find_node_target(&data->nodes[index], path, channel)) return true;

  if ((path = after_index(pointer, "/cameras/", data->cameras_count, &index))) {
    // The model's other cameras play no part, and the image's shape replaces aspectRatio and xmag.
    const cgltf_camera *camera = &data->cameras[index];
    bool orthographic = camera->type == cgltf_camera_type_orthographic;
    return model->camera_part != NONE && model->parts[model->camera_part].node->camera == camera &&
           find_property(orthographic ? ORTHOGRAPHIC_PROPERTIES : PERSPECTIVE_PROPERTIES, path, &channel->kind);
  }

  path = after_index(pointer, "/materials/", data->materials_count, &index);
  bool decides_holes = path && data->materials[index].alpha_mode == cgltf_alpha_mode_mask &&
                       (strstr(path, "/alphaCutoff") || strstr(path, "/baseColor") || strstr(path, "/diffuse"));
  if (decides_holes)
    model_notice(model, "a clip's track for %q is skipped, so that cut-out's holes do not change", pointer);
  else if (path || strncmp(pointer, "/extensions/", strlen("/extensions/")) == 0)
    model_notice(model, "a clip's tracks for materials and lights are skipped");
  else model_notice(model, "a clip's track for %q is skipped", pointer);
  return false;
}

static bool find_target(Model *model, const cgltf_animation_channel *source, const cJSON *json, Channel *channel) {
  const char *pointer = gltf_string(gltf_extension(gltf_member(json, "target"), "KHR_animation_pointer"), "pointer");
  if (!source->target_node && pointer) return find_pointer_target(model, pointer, channel);
  channel->node = source->target_node;
  switch (source->target_node ? source->target_path : cgltf_animation_path_type_invalid) {
  case cgltf_animation_path_type_translation: channel->kind = TRACK_POSITION; return true;
  case cgltf_animation_path_type_rotation: channel->kind = TRACK_ROTATION; return true;
  case cgltf_animation_path_type_scale: channel->kind = TRACK_SCALE; return true;
  case cgltf_animation_path_type_weights: channel->kind = TRACK_WEIGHTS; return true;
  default:
    if (pointer) return find_pointer_target(model, pointer, channel);
    model_notice(model, "a clip's tracks for anything but nodes are skipped");
    return false;
  }
}

// ---- Keys

// A copy in doubles, for the scene.
static double *read_keys(Model *model, const cgltf_accessor *accessor, int width, size_t count) {
  const float *from = view_floats(model, accessor, width, count);
  double *to = from ? model_alloc(model, &model->scene->pool, count, width * sizeof *to) : NULL;
  for (size_t i = 0; to && i < count * width; i++) to[i] = from[i];
  return to;
}

static const double *read_times(Model *model, const cgltf_accessor *accessor) {
  const double *times = read_keys(model, accessor, 1, accessor->count);
  for (size_t i = 1; times && i < accessor->count; i++) {
    if (times[i] >= times[i - 1]) continue;
    model_fail(model, "/accessors/%d has key times that fall", (int)(accessor - model->data->accessors));
    return NULL;
  }
  return times;
}

// One value or tangent, from glTF's space and units to camtex's.
static void convert_value(double *value, TrackKind kind, Interpolation interpolation) {
  if (kind == TRACK_POSITION) value[0] = -value[0];
  if (kind == TRACK_FIELD_OF_VIEW) value[0] *= 180 / M_PI;
  if (kind != TRACK_ROTATION) return;
  value[1] = -value[1];
  value[2] = -value[2];
  if (interpolation != CUBIC_SPLINE) normalize_quaternion(value);
}

static bool read_track(Model *model, const cgltf_animation_sampler *sampler, Channel *channel) {
  TrackKind kind = channel->kind;
  int width = kind == TRACK_ROTATION ? 4 : kind == TRACK_POSITION || kind == TRACK_SCALE ? 3 : 1; // of an element
  size_t elements = kind == TRACK_WEIGHTS && channel->morph_target == NONE ? morph_target_count(channel->node) : 1;
  if (!elements) return model_notice(model, "a clip's weights for a node without morph targets are skipped");
  Interpolation interpolation = sampler->interpolation == cgltf_interpolation_type_cubic_spline ? CUBIC_SPLINE
                                : sampler->interpolation == cgltf_interpolation_type_step || kind == TRACK_VISIBLE
                                    ? STEP
                                    : LINEAR;
  const double *times = read_times(model, sampler->input);
  if (!times) return false;
  uint64_t needed = (uint64_t)sampler->input->count * elements * (interpolation == CUBIC_SPLINE ? 3 : 1);
  size_t count = needed < INT32_MAX ? needed : INT32_MAX;
  double *values = read_keys(model, sampler->output, width, count);
  if (!values) return false;
  for (size_t i = 0; i < count; i++) convert_value(values + i * width, kind, interpolation);
  channel->track = (Track){.count = (int)sampler->input->count,
                           .width = width * (int)elements,
                           .interpolation = interpolation,
                           .float_times = true,
                           .times = times,
                           .values = values};
  return true;
}

bool read_channel(Model *model, const cgltf_animation_channel *source, const cJSON *json, Channel *channel) {
  *channel = (Channel){.morph_target = NONE};
  if (find_target(model, source, json, channel)) read_track(model, source->sampler, channel);
  return !model->failed;
}
