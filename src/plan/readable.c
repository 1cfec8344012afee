#include "plan/readable.h"

#include "base/memory.h"
#include "plan/ray.h"

#include <assert.h>
#include <math.h>
#include <string.h>

// ---- Decoders. Each undoes a function of shaders/encoding.glsl or shaders/screen.frag.glsl.

static void decode_depth(const Decoding *decoding, const uint8_t *pixels, int count, void *values) {
  float *depths = values;
  if (decoding->float_depth) {
    memcpy(depths, pixels, count * sizeof *depths);
    return;
  }
  for (int i = 0; i < count; i++, pixels += TRANSFER_BYTES_PER_PIXEL) {
    uint32_t fixed_point;
    memcpy(&fixed_point, pixels, sizeof fixed_point);
    depths[i] = (float)fixed_point * 0x1p-32F;
  }
}

static void decode_eye_depth(const Decoding *decoding, const uint8_t *pixels, int count, void *values) {
  float *depths = values;
  decode_depth(decoding, pixels, count, depths);
  for (int i = 0; i < count; i++) {
    double nearness = decoding->reversed_z ? depths[i] : 1.0 - depths[i];
    depths[i] = (float)camtex_view_eye_depth(&decoding->view, nearness, decoding->x + i, decoding->y);
  }
}

// The inverse of the stereographic projection, as Unity's DecodeViewNormalStereo defines it.
static void decode_normals(const Decoding *decoding, const uint8_t *pixels, int count, void *values) {
  float *normals = values;
  const float STEREO_SCALE = 1.7777F; // camtex_stereoScale in shaders/encoding.glsl
  (void)decoding;
  for (int i = 0; i < count; i++, pixels += TRANSFER_BYTES_PER_PIXEL, normals += 3) {
    float x = STEREO_SCALE * (pixels[0] / 127.5F - 1);
    float y = STEREO_SCALE * (pixels[1] / 127.5F - 1);
    float scale = 2 / (1 + x * x + y * y);
    normals[0] = scale * x;
    normals[1] = scale * y;
    normals[2] = scale - 1;
  }
}

// Decodes a finite half float, low byte first. Shifting its exponent and mantissa into a float's places gives a value
// that is too small by 2^112, the difference between the exponents' biases. That holds for subnormal halves too.
static float half_to_float(const uint8_t bytes[2]) {
  const uint32_t SIGN_BIT = 0x8000;
  uint32_t half = bytes[0] | (uint32_t)bytes[1] << 8;
  uint32_t float_bits = (half & ~SIGN_BIT) << 13;
  float magnitude;
  memcpy(&magnitude, &float_bits, sizeof magnitude);
  magnitude *= 0x1p112F;
  return (half & SIGN_BIT) && magnitude > 0 ? -magnitude : magnitude; // no motion is 0, and never -0
}

static void decode_motion(const Decoding *decoding, const uint8_t *pixels, int count, void *values) {
  float *motion = values;
  (void)decoding;
  for (int i = 0; i < count; i++, pixels += TRANSFER_BYTES_PER_PIXEL, motion += 2) {
    motion[0] = half_to_float(pixels);
    motion[1] = half_to_float(pixels + 2);
  }
}

static void decode_fractions(const Decoding *decoding, const uint8_t *pixels, int count, void *values) {
  float *fractions = values;
  (void)decoding;
  for (int i = 0; i < count * TRANSFER_BYTES_PER_PIXEL; i++) fractions[i] = pixels[i] / 255.F;
}

// ---- Decoders for the functions of shaders/redraw.frag.glsl. An empty pixel has four bytes of 0.

static void decode_object_ids(const Decoding *decoding, const uint8_t *pixels, int count, void *values) {
  const Scene *scene = decoding->scene;
  uint32_t *ids = memcpy(values, pixels, count * sizeof *ids);
  for (int i = 0; i < count; i++) {
    // The part's id comes from the GPU, so it is checked before it is used as an index.
    bool is_part = ids[i] >= 1 && ids[i] <= (uint32_t)scene->object_count;
    ids[i] = is_part ? scene->objects[ids[i] - 1].owner + 1 : 0;
  }
}

float camtex_readable_exact_eye_depth(const uint8_t *pixel) {
  float eye_depth;
  memcpy(&eye_depth, pixel, sizeof eye_depth);
  if (eye_depth == 0) return NAN;
  return eye_depth == FLT_MIN ? 0 : eye_depth;
}

static void decode_distance(const Decoding *decoding, const uint8_t *pixels, int count, void *values) {
  float *distances = values;
  for (int i = 0; i < count; i++, pixels += TRANSFER_BYTES_PER_PIXEL) {
    float eye_depth = camtex_readable_exact_eye_depth(pixels);
    Ray ray = camtex_ray_through_pixel(&decoding->view, decoding->x + i, decoding->y);
    distances[i] = isnan(eye_depth) ? INFINITY : (float)(eye_depth * double3_length(ray.direction));
  }
}

static void decode_world_position(const Decoding *decoding, const uint8_t *pixels, int count, void *values) {
  float *positions = values;
  for (int i = 0; i < count; i++, pixels += TRANSFER_BYTES_PER_PIXEL, positions += 3) {
    Ray ray = camtex_ray_through_pixel(&decoding->view, decoding->x + i, decoding->y);
    Double3 position = double3_add_scaled(ray.origin, ray.direction, camtex_readable_exact_eye_depth(pixels));
    vec3s_store(positions, vec3s_from_double3(position));
  }
}

// Unfolds the octahedron. An empty pixel gives the zero vector.
static Double3 view_normal(const uint8_t *pixel) {
  const double ZERO_CODE = 32768, CODES_PER_UNIT = 32767;
  uint16_t codes[2];
  memcpy(codes, pixel, sizeof codes);
  if (codes[0] == 0) return (Double3){0};

  double x = (codes[0] - ZERO_CODE) / CODES_PER_UNIT, y = (codes[1] - ZERO_CODE) / CODES_PER_UNIT;
  double z = 1 - fabs(x) - fabs(y), fold = z < 0 ? -z : 0;
  return double3_normalize((Double3){x - copysign(fold, x), y - copysign(fold, y), z});
}

static void decode_view_normals(const Decoding *decoding, const uint8_t *pixels, int count, void *values) {
  float *normals = values;
  (void)decoding;
  for (int i = 0; i < count; i++, pixels += TRANSFER_BYTES_PER_PIXEL, normals += 3) {
    vec3s_store(normals, vec3s_from_double3(view_normal(pixels)));
  }
}

static void decode_world_normals(const Decoding *decoding, const uint8_t *pixels, int count, void *values) {
  float *normals = values;
  decode_view_normals(decoding, pixels, count, normals);
  for (int i = 0; i < count; i++, normals += 3) {
    vec3s in_camera = {{normals[0], normals[1], -normals[2]}}; // the camera's own space looks along +Z
    vec3s in_world = glms_mat4_mulv3(decoding->view.camera_to_world, in_camera, 0);
    vec3s_store(normals, glms_vec3_adds(in_world, 0)); // which turns -0 into 0
  }
}

static void decode_first_bytes(const Decoding *decoding, const uint8_t *pixels, int count, void *values) {
  uint8_t *bytes = values;
  (void)decoding;
  for (int i = 0; i < count; i++, pixels += TRANSFER_BYTES_PER_PIXEL) bytes[i] = pixels[0];
}

// ---- The tables

// Outputs that are decoded from the same bytes name the same constant, and a pick then draws those bytes once.
static const char PACK_DEPTH[] = "PACK_DEPTH", PART_ID[] = "PART_ID", EYE_DEPTH[] = "EYE_DEPTH", NORMAL[] = "NORMAL";

// clang-format off
static const Readable readables[] = {
    [CAMTEX_DEPTH] = {
        .type = CHANNEL_FLOAT, .channels = 1, .flag = FLAG_DEPTH, .pick_key = "depth",
        .method = READ_PACKED, .target = TARGET_DEPTH, .variant = PACK_DEPTH, .decode = decode_depth},
    [CAMTEX_DEPTH_NORMALS] = {
        .type = CHANNEL_UINT8, .channels = 4, .flag = FLAG_DEPTH_NORMALS, .pick_key = "depthNormals",
        .method = READ_AS_STORED, .target = TARGET_DEPTH_NORMALS},
    [CAMTEX_MOTION_VECTORS] = {
        .type = CHANNEL_FLOAT, .channels = 2, .flag = FLAG_MOTION_VECTORS, .pick_key = "motionVectors",
        .method = READ_PACKED, .target = TARGET_MOTION_VECTORS, .variant = "PACK_MOTION", .decode = decode_motion},
    [CAMTEX_COLOR] = {
        .type = CHANNEL_UINT8, .channels = 4, .pick_key = "color",
        .method = READ_AS_STORED, .target = TARGET_COLOR},
    [CAMTEX_EYE_DEPTH] = {
        .type = CHANNEL_FLOAT, .channels = 1, .flag = FLAG_DEPTH, .pick_key = "eyeDepth",
        .method = READ_PACKED, .target = TARGET_DEPTH, .variant = PACK_DEPTH, .decode = decode_eye_depth},
    [CAMTEX_NORMALS] = {
        .type = CHANNEL_FLOAT, .channels = 3, .flag = FLAG_DEPTH_NORMALS, .pick_key = "normal",
        .method = READ_AS_STORED, .target = TARGET_DEPTH_NORMALS, .decode = decode_normals},
    [CAMTEX_OBJECT_ID] = {
        .type = CHANNEL_UINT32, .channels = 1, .flag = FLAG_DEPTH,
        .method = READ_REDRAWN, .variant = PART_ID, .decode = decode_object_ids},
    [CAMTEX_DISTANCE] = {
        .type = CHANNEL_FLOAT, .channels = 1, .flag = FLAG_DEPTH, .pick_key = "distance", .slow_to_pick = true,
        .method = READ_REDRAWN, .variant = EYE_DEPTH, .decode = decode_distance},
    [CAMTEX_WORLD_POSITION] = {
        .type = CHANNEL_FLOAT, .channels = 3, .flag = FLAG_DEPTH, .slow_to_pick = true,
        .method = READ_REDRAWN, .variant = EYE_DEPTH, .decode = decode_world_position},
    [CAMTEX_VIEW_NORMALS] = {
        .type = CHANNEL_FLOAT, .channels = 3, .flag = FLAG_DEPTH, .pick_key = "viewNormals", .slow_to_pick = true,
        .method = READ_REDRAWN, .variant = NORMAL, .decode = decode_view_normals},
    [CAMTEX_WORLD_NORMALS] = {
        .type = CHANNEL_FLOAT, .channels = 3, .flag = FLAG_DEPTH, .pick_key = "worldNormals", .slow_to_pick = true,
        .method = READ_REDRAWN, .variant = NORMAL, .decode = decode_world_normals},
    [CAMTEX_PART_ID] = {
        .type = CHANNEL_UINT32, .channels = 1, .flag = FLAG_DEPTH, .pick_key = "partId",
        .method = READ_REDRAWN, .variant = PART_ID},
    [CAMTEX_OCCLUSION] = {
        .type = CHANNEL_UINT8, .channels = 1, .flag = FLAG_DEPTH, .pick_key = "occlusion", .slow_to_pick = true,
        .method = READ_COMPARED, .variant = "OCCLUSION", .decode = decode_first_bytes},
};
// clang-format on

const CameraTexture camtex_camera_textures[CAMERA_TEXTURE_COUNT] = {
    {.flag = FLAG_DEPTH, .flag_name = "Depth", .name = "depth"},
    {.flag = FLAG_DEPTH_NORMALS, .flag_name = "DepthNormals", .name = "depthNormals"},
    {.flag = FLAG_MOTION_VECTORS, .flag_name = "MotionVectors", .name = "motionVectors"},
};

int camtex_readable_count(void) { return COUNT_OF(readables); }

const Readable *camtex_readable_get(CamtexTexture texture) {
  assert((unsigned)texture < (unsigned)camtex_readable_count());
  return &readables[texture];
}

Readable camtex_readable_for_effect(const EffectPlan *plan, Target target, bool as_floats) {
  bool holds_bytes = camtex_effect_plan_shape(plan, target)->format.precision == PRECISION_BYTE;
  Readable readable = {
      .type = as_floats ? CHANNEL_FLOAT : CHANNEL_UINT8, .channels = 4, .method = READ_AS_STORED, .target = target};
  if (!holds_bytes) readable.method = as_floats ? READ_AS_FLOATS : READ_PACKED;
  else if (as_floats) readable.decode = decode_fractions;
  return readable;
}

int camtex_readable_transfer_bytes(const Readable *readable) {
  return readable->method == READ_AS_FLOATS ? MAX_CHANNELS * sizeof(float) : TRANSFER_BYTES_PER_PIXEL;
}

int camtex_readable_bytes_per_pixel(const Readable *readable) {
  int channel_bytes = readable->type == CHANNEL_UINT8 ? 1 : 4;
  return readable->channels * channel_bytes;
}

CamtexRect camtex_readable_bounds(const Readable *readable, const Plan *plan) {
  if (!target_is_of_effect(readable->target))
    return (CamtexRect){.width = plan->view.width, .height = plan->view.height};
  const TargetShape *shape = camtex_effect_plan_shape(&plan->effects, readable->target);
  return (CamtexRect){.width = shape->width, .height = shape->height};
}

bool camtex_readable_was_rendered(const Readable *readable, const Plan *plan) {
  return readable->flag ? (plan->texture_flags & readable->flag) != 0 : plan->draws_color;
}

void camtex_readable_decode(const Readable *readable, const Decoding *decoding, const uint8_t *pixels, int count,
                            void *values) {
  if (readable->decode) {
    readable->decode(decoding, pixels, count, values);
  } else {
    assert(camtex_readable_bytes_per_pixel(readable) == camtex_readable_transfer_bytes(readable));
    memcpy(values, pixels, (size_t)count * camtex_readable_transfer_bytes(readable));
  }
}

// A pass that draws Depth's surfaces into a target that it clears.
static Pass redraw_pass(int camera, const Plan *plan, const char *variant, Target target) {
  Pass pass = {
      .kind = PASS_SURFACES,
      .camera = camera,
      .last_depth_camera = camera,
      .targets = {.colors = {target}, .depth = TARGET_SCRATCH_DEPTH},
      .variant = variant,
      .role = plan_depth_role(plan),
  };
  camtex_pass_clear_all(&pass);
  return pass;
}

Target camtex_readable_source(const Readable *readable, const PassList *list, int camera, const Plan *plan,
                              Pass *pass) {
  assert(camtex_readable_was_rendered(readable, plan));
  Target stored = readable->target == TARGET_COLOR ? list->final_color[camera] : readable->target;
  if (readable->method == READ_AS_STORED || readable->method == READ_AS_FLOATS) return stored;

  if (readable->method == READ_PACKED) {
    *pass = (Pass){
        .kind = PASS_FULL_SCREEN,
        .camera = camera,
        .last_depth_camera = camera,
        .targets = {.colors = {TARGET_READBACK}},
        .inputs = {[SAMPLER_MAIN] = stored},
        .point_sampled = true,
        .variant = readable->variant,
    };
  } else {
    *pass = redraw_pass(camera, plan, readable->variant, TARGET_READBACK);
  }
  if (readable->method == READ_COMPARED) {
    pass->inputs[SAMPLER_PREVIOUS_DEPTH] = TARGET_PREVIOUS_DEPTH;
    pass->clears[TARGET_READBACK] = false;
  }
  return TARGET_READBACK;
}

Pass camtex_readable_previous_depth_pass(int camera, const Plan *plan) {
  return redraw_pass(camera, plan, EYE_DEPTH, TARGET_PREVIOUS_DEPTH);
}

Pass camtex_readable_sky_pass(const Pass *surfaces) {
  Pass sky = *surfaces;
  sky.kind = PASS_SKY;
  sky.targets.depth = TARGET_NONE;
  return sky;
}
