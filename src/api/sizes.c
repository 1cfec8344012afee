#include "api/sizes.h"

#include "base/text.h"
#include "pose/view.h"

#include <math.h>

// For the declared targets of all effects. Disabled ones count, so that turning one on cannot fail. Each counts by the
// format that it asks for, so that the verdict is the same on every device.
enum { MAX_TARGET_MEBIBYTES = 1024 };

typedef struct Budget {
  int max_side;
  double target_bytes;
  CamtexError *error;
} Budget;

static const char *whose_limit(const Budget *budget) {
  return budget->max_side < MAX_IMAGE_SIDE ? " on this device" : "";
}

static bool check_targets(Budget *budget, const Effect *effect, int camera_width, int camera_height) {
  for (int i = 0; i < effect->target_count; i++) {
    const EffectTarget *target = &effect->targets[i];
    int width = camtex_view_scaled_side(camera_width, target->scale);
    int height = camtex_view_scaled_side(camera_height, target->scale);
    PixelFormat format = camtex_target_pixel_format(target->format);
    budget->target_bytes += (double)width * height * format.channels * format.precision;
    double mebibytes = ceil(budget->target_bytes / (1 << 20));

    if (width > budget->max_side || height > budget->max_side) {
      return camtex_fail(budget->error, CAMTEX_LIMIT,
                         "The target %s of the effect %s would be %d by %d pixels, and the limit for a side%s is %d.",
                         target->name.text, camtex_quote(effect->name).text, width, height, whose_limit(budget),
                         budget->max_side);
    }
    if (mebibytes > MAX_TARGET_MEBIBYTES) {
      return camtex_fail(budget->error, CAMTEX_LIMIT,
                         "The target %s of the effect %s would be %d by %d pixels, and bring all targets together to "
                         "%d MiB. The limit is %d MiB.",
                         target->name.text, camtex_quote(effect->name).text, width, height, (int)mebibytes,
                         MAX_TARGET_MEBIBYTES);
    }
  }
  return true;
}

static bool check_camera(Budget *budget, const Camera *camera, int scene_width, int scene_height) {
  int width = camtex_view_scaled_side(scene_width, camera->resolution_scale);
  int height = camtex_view_scaled_side(scene_height, camera->resolution_scale);
  if (width > budget->max_side || height > budget->max_side) {
    return camtex_fail(budget->error, CAMTEX_LIMIT,
                       "The camera %s would be %d by %d pixels, and the limit for a side%s is %d.",
                       camtex_quote(camera->name).text, width, height, whose_limit(budget), budget->max_side);
  }
  for (int i = 0; i < camera->effect_count; i++)
    if (!check_targets(budget, &camera->effects[i], width, height)) return false;
  return true;
}

bool camtex_check_camera_sizes(const Scene *scene, int width, int height, const Device *device, CamtexError *error) {
  Budget budget = {.max_side = device ? device->caps.max_side : MAX_IMAGE_SIDE, .error = error};
  for (int i = 0; i < scene->camera_count; i++)
    if (!check_camera(&budget, &scene->cameras[i], width, height)) return false;
  return true;
}
