// Matches a channel's path or JSON pointer against the properties that camtex animates.
#include "model/gltf/target.h"

#include "base/lazy.h"
#include "base/none.h"
#include "base/text.h"
#include "model/gltf/images.h"
#include "model/gltf/node.h"
#include "model/gltf/report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct Property {
  const char *path; // the end of a JSON pointer, after the index of the node or camera. NULL ends a table
  TrackKind kind;
} Property;

static const Property NODE_PROPERTIES[] = {
    {.path = "/translation", .kind = TRACK_POSITION},
    {.path = "/rotation", .kind = TRACK_ROTATION},
    {.path = "/scale", .kind = TRACK_SCALE},
    {.path = "/weights", .kind = TRACK_WEIGHTS},
    {.path = "/extensions/KHR_node_visibility/visible", .kind = TRACK_VISIBLE},
    {0},
};

// aspectRatio and xmag are left out, because the shape of the rendered image replaces them.
static const Property PERSPECTIVE_PROPERTIES[] = {
    {.path = "/perspective/yfov", .kind = TRACK_FIELD_OF_VIEW},
    {.path = "/perspective/znear", .kind = TRACK_NEAR},
    {.path = "/perspective/zfar", .kind = TRACK_FAR},
    {0},
};

static const Property ORTHOGRAPHIC_PROPERTIES[] = {
    {.path = "/orthographic/ymag", .kind = TRACK_ORTHOGRAPHIC_SIZE},
    {.path = "/orthographic/znear", .kind = TRACK_NEAR},
    {.path = "/orthographic/zfar", .kind = TRACK_FAR},
    {0},
};

static const ChannelTarget NOT_PLAYED = {.is_played = false};

static ChannelTarget played(int node, TrackKind kind) {
  return (ChannelTarget){.is_played = true, .kind = kind, .node = node, .morph_target = NONE};
}

// ---- JSON pointers

// If the pointer is `prefix` and then an index under `count`, sets `*index` and returns what follows. Otherwise NULL.
static const char *after_index(const char *pointer, const char *prefix, size_t count, int *index) {
  if (!text_starts_with(pointer, prefix)) return NULL;
  const char *digits = pointer + strlen(prefix);
  if (!isdigit((unsigned char)*digits)) return NULL;

  char *rest;
  unsigned long number = strtoul(digits, &rest, 10);
  if (number >= count) return NULL;
  *index = (int)number;
  return rest;
}

static ChannelTarget find_property(const Property *properties, const char *path, int node) {
  for (const Property *property = properties; property->path; property++)
    if (strcmp(property->path, path) == 0) return played(node, property->kind);
  return NOT_PLAYED;
}

static ChannelTarget find_node_property(const Model *model, int node, const char *path) {
  ChannelTarget single_weight = played(node, TRACK_WEIGHTS);
  const char *rest =
      after_index(path, "/weights/", camtex_gltf_morph_target_count(model, node), &single_weight.morph_target);
  return rest && *rest == '\0' ? single_weight : find_property(NODE_PROPERTIES, path, node);
}

// The model's other cameras are never used, so their tracks are skipped with no notice.
static ChannelTarget find_camera_property(const Model *model, int camera, const char *path) {
  const ModelCamera *chosen = &model->content.camera;
  if (chosen->part == NONE) return NOT_PLAYED;
  int node = model->content.parts[chosen->part].node;
  if (model->data->nodes[node].camera != &model->data->cameras[camera]) return NOT_PLAYED;

  return find_property(chosen->orthographic ? ORTHOGRAPHIC_PROPERTIES : PERSPECTIVE_PROPERTIES, path, NONE);
}

// A track that would change a cut-out's holes gets its own notice, since it affects depth and not only colour.
static bool report_skipped_pointer(Model *model, const char *pointer) {
  int material;
  const char *path = after_index(pointer, "/materials/", model->data->materials_count, &material);
  bool changes_holes = path && camtex_gltf_is_cutout(&model->data->materials[material]) &&
                       (strstr(path, "/alphaCutoff") || strstr(path, "/baseColor") || strstr(path, "/diffuse"));

  if (changes_holes) {
    return camtex_gltf_notice(model, "a clip's track for %s is skipped, so that cut-out's holes do not change",
                              camtex_quote(pointer).text);
  }
  if (path || text_starts_with(pointer, "/extensions/"))
    return camtex_gltf_notice(model, "a clip's tracks for materials and lights are skipped");
  return camtex_gltf_notice(model, "a clip's track for %s is skipped", camtex_quote(pointer).text);
}

RARE_FILE_ONLY static bool find_pointer_target(Model *model, const char *pointer, ChannelTarget *target) {
  int index;
  const char *path = after_index(pointer, "/cameras/", model->data->cameras_count, &index);
  if (path) {
    *target = find_camera_property(model, index, path);
    return true;
  }

  path = after_index(pointer, "/nodes/", model->data->nodes_count, &index);
  *target = path ? find_node_property(model, index, path) : NOT_PLAYED;
  return target->is_played || report_skipped_pointer(model, pointer);
}

// ---- Channels

static ChannelTarget find_core_target(const Model *model, const cgltf_animation_channel *channel) {
  if (!channel->target_node) return NOT_PLAYED;
  int node = (int)(channel->target_node - model->data->nodes);
  switch (channel->target_path) {
  case cgltf_animation_path_type_translation: return played(node, TRACK_POSITION);
  case cgltf_animation_path_type_rotation: return played(node, TRACK_ROTATION);
  case cgltf_animation_path_type_scale: return played(node, TRACK_SCALE);
  case cgltf_animation_path_type_weights: return played(node, TRACK_WEIGHTS);
  default: return NOT_PLAYED;
  }
}

bool camtex_gltf_find_target(Model *model, const cgltf_animation_channel *channel, const cJSON *json,
                             ChannelTarget *target) {
  *target = find_core_target(model, channel);
  if (target->is_played) return true;

  const char *pointer =
      camtex_gltf_string(camtex_gltf_extension(camtex_gltf_member(json, "target"), "KHR_animation_pointer"), "pointer");
  if (pointer) return find_pointer_target(model, pointer, target);
  return camtex_gltf_notice(model, "a clip's tracks for anything but nodes are skipped");
}
