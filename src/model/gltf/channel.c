// Reads a channel's keys, and converts them to camtex's space and units.
#include "model/gltf/channel.h"

#include "base/affine.h"
#include "base/none.h"
#include "model/gltf/accessor.h"
#include "model/gltf/budget.h"
#include "model/gltf/convert.h"
#include "model/gltf/node.h"
#include "model/gltf/report.h"

#include <math.h>
#include <stdint.h>

// Each key of a cubic spline has an in-tangent, a value and an out-tangent.
enum { VALUES_PER_SPLINE_KEY = 3 };

// A copy of the accessor in doubles, in the output pool.
static double *read_as_doubles(Model *model, const cgltf_accessor *accessor, int width, size_t count) {
  const float *floats = camtex_gltf_read_floats(model, accessor, width, count);
  if (!floats) return NULL;
  size_t number_count = count * width;
  double *doubles = GLTF_NEW_OUTPUT(model, double, number_count);
  if (!doubles) return NULL;

  for (size_t i = 0; i < number_count; i++) doubles[i] = floats[i];
  return doubles;
}

static const double *read_times(Model *model, const cgltf_accessor *accessor) {
  const double *times = read_as_doubles(model, accessor, 1, accessor->count);
  if (!times) return NULL;

  for (size_t i = 1; i < accessor->count; i++) {
    if (times[i] >= times[i - 1]) continue;
    camtex_gltf_fail(model, "/accessors/%td has key times that fall", accessor - model->data->accessors);
    return NULL;
  }
  return times;
}

// The numbers in one element of the output accessor. Morph weights are scalars, several to a key.
static int element_width(TrackKind kind) {
  switch (kind) {
  case TRACK_ROTATION: return 4;
  case TRACK_POSITION:
  case TRACK_SCALE: return 3;
  default: return 1;
  }
}

static Interpolation convert_interpolation(cgltf_interpolation_type type, TrackKind kind) {
  if (type == cgltf_interpolation_type_cubic_spline) return CUBIC_SPLINE;
  if (type == cgltf_interpolation_type_step || kind == TRACK_VISIBLE) return STEP;
  return LINEAR;
}

// `element` is a value or a tangent.
static void convert_element(double *element, TrackKind kind, Interpolation interpolation) {
  switch (kind) {
  case TRACK_POSITION: camtex_gltf_mirror_position(element); break;
  case TRACK_ROTATION:
    camtex_gltf_mirror_quaternion(element);
    // A spline's tangents are not of unit length, so it is normalised only after it is evaluated.
    if (interpolation != CUBIC_SPLINE) camtex_quaternion_normalize(element);
    break;
  case TRACK_FIELD_OF_VIEW: element[0] *= 180 / M_PI; break;
  default: break;
  }
}

static const double *read_values(Model *model, const cgltf_animation_sampler *sampler, TrackKind kind,
                                 Interpolation interpolation, size_t elements_per_value) {
  uint64_t needed = (uint64_t)sampler->input->count * elements_per_value;
  if (interpolation == CUBIC_SPLINE) needed *= VALUES_PER_SPLINE_KEY;
  // The cap keeps the count within a 32-bit size_t. Reading that many elements is sure to fail.
  size_t count = needed < INT32_MAX ? needed : INT32_MAX;

  int width = element_width(kind);
  double *values = read_as_doubles(model, sampler->output, width, count);
  if (!values) return NULL;
  for (size_t i = 0; i < count; i++) convert_element(values + i * width, kind, interpolation);
  return values;
}

static bool read_track(Model *model, const cgltf_animation_sampler *sampler, ChannelTarget target, Track *track) {
  bool has_all_weights = target.kind == TRACK_WEIGHTS && target.morph_target == NONE;
  size_t elements_per_value = has_all_weights ? camtex_gltf_morph_target_count(model, target.node) : 1;
  if (elements_per_value == 0)
    return camtex_gltf_notice(model, "a clip's weights for a node without morph targets are skipped");

  Interpolation interpolation = convert_interpolation(sampler->interpolation, target.kind);
  const double *times = read_times(model, sampler->input);
  if (!times) return false;
  const double *values = read_values(model, sampler, target.kind, interpolation, elements_per_value);
  if (!values) return false;

  *track = (Track){.count = (int)sampler->input->count,
                   .width = element_width(target.kind) * (int)elements_per_value,
                   .interpolation = interpolation,
                   .float_times = true,
                   .times = times,
                   .values = values};
  return true;
}

bool camtex_gltf_read_channel(Model *model, const cgltf_animation_channel *source, const cJSON *json,
                              Channel *channel) {
  *channel = (Channel){0};
  if (!camtex_gltf_find_target(model, source, json, &channel->target)) return false;
  return !channel->target.is_played || read_track(model, source->sampler, channel->target, &channel->track);
}
