#include "plan/readable.h"

#include "base/memory.h"

#include <assert.h>
#include <string.h>

// ---- Decoders. Each undoes a function of shaders/encoding.glsl or shaders/screen.frag.glsl.

static void decode_depth(const Decoding *decoding, const uint8_t *pixels, int count, float *depths) {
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

static void decode_eye_depth(const Decoding *decoding, const uint8_t *pixels, int count, float *depths) {
  double near = decoding->lens.near, far = decoding->lens.far;
  decode_depth(decoding, pixels, count, depths);
  for (int i = 0; i < count; i++) {
    double nearness = decoding->reversed_z ? depths[i] : 1.0 - depths[i]; // 1 at the near plane and 0 at the far one
    if (decoding->lens.orthographic) depths[i] = (float)(far - nearness * (far - near));
    else depths[i] = (float)(near * far / (near + nearness * (far - near)));
  }
}

// The inverse of the stereographic projection, as Unity's DecodeViewNormalStereo defines it.
static void decode_normals(const Decoding *decoding, const uint8_t *pixels, int count, float *normals) {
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

static void decode_motion(const Decoding *decoding, const uint8_t *pixels, int count, float *motion) {
  (void)decoding;
  for (int i = 0; i < count; i++, pixels += TRANSFER_BYTES_PER_PIXEL, motion += 2) {
    motion[0] = half_to_float(pixels);
    motion[1] = half_to_float(pixels + 2);
  }
}

static void decode_fractions(const Decoding *decoding, const uint8_t *pixels, int count, float *fractions) {
  (void)decoding;
  for (int i = 0; i < count * TRANSFER_BYTES_PER_PIXEL; i++) fractions[i] = pixels[i] / 255.F;
}

// ---- The tables

// clang-format off
static const Readable readables[] = {
    [CAMTEX_DEPTH] = {
        .type = CHANNEL_FLOAT, .channels = 1, .flag = FLAG_DEPTH, .pick_key = "depth",
        .method = READ_PACKED, .target = TARGET_DEPTH, .variant = "PACK_DEPTH", .decode = decode_depth},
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
        .method = READ_PACKED, .target = TARGET_DEPTH, .variant = "PACK_DEPTH", .decode = decode_eye_depth},
    [CAMTEX_NORMALS] = {
        .type = CHANNEL_FLOAT, .channels = 3, .flag = FLAG_DEPTH_NORMALS, .pick_key = "normal",
        .method = READ_AS_STORED, .target = TARGET_DEPTH_NORMALS, .decode = decode_normals},
    [CAMTEX_OBJECT_ID] = {
        .type = CHANNEL_UINT32, .channels = 1, .flag = FLAG_DEPTH,
        .method = READ_REDRAWN, .variant = "OBJECT_ID"},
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
    assert(readable->type == CHANNEL_FLOAT);
    readable->decode(decoding, pixels, count, values);
  } else {
    assert(camtex_readable_bytes_per_pixel(readable) == camtex_readable_transfer_bytes(readable));
    memcpy(values, pixels, (size_t)count * camtex_readable_transfer_bytes(readable));
  }
}

Target camtex_readable_source(const Readable *readable, const PassList *list, int camera, const Plan *plan,
                              Pass *pass) {
  assert(camtex_readable_was_rendered(readable, plan));
  Target stored = readable->target == TARGET_COLOR ? list->final_color[camera] : readable->target;
  if (readable->method == READ_AS_STORED || readable->method == READ_AS_FLOATS) return stored;

  *pass = (Pass){
      .camera = camera,
      .last_depth_camera = camera,
      .targets = {.colors = {TARGET_READBACK}},
      .variant = readable->variant,
  };
  if (readable->method == READ_PACKED) {
    pass->kind = PASS_FULL_SCREEN;
    pass->inputs[SAMPLER_MAIN] = stored;
    pass->point_sampled = true;
  } else {
    pass->kind = PASS_SURFACES;
    pass->role = plan_depth_role(plan);
    pass->targets.depth = TARGET_SCRATCH_DEPTH;
    camtex_pass_clear_all(pass);
  }
  return TARGET_READBACK;
}
