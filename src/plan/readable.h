// The textures that a user can read, each described once: what it needs, how it gets off the GPU, and how it is
// decoded. web/core/textures.ts has the matching row for JavaScript.
//
// Four bytes a pixel is the one form that every WebGL promises to read back, so each texture travels in that form. Only
// an effect's float target travels as four floats, which the extensions that allow drawing to it promise.
#ifndef CAMTEX_PLAN_READABLE_H
#define CAMTEX_PLAN_READABLE_H

#include "camtex.h"
#include "plan/pass_list.h"

#include <stdint.h>

enum { TRANSFER_BYTES_PER_PIXEL = 4, MAX_CHANNELS = 4 };

typedef enum ChannelType { CHANNEL_FLOAT, CHANNEL_UINT8, CHANNEL_UINT32 } ChannelType;

// How a texture becomes four bytes a pixel.
typedef enum ReadMethod {
  READ_AS_STORED, // `target` is in that form already
  READ_AS_FLOATS, // `target` holds floats or halves, and is not packed
  READ_PACKED,    // the `variant` of shaders/screen.frag.glsl packs `target`. With none, it is clamped and rounded
  READ_REDRAWN,  // the `variant` of the surface shaders draws Depth's surfaces again. It costs nothing until it is read
  READ_COMPARED, // as READ_REDRAWN, but it samples TARGET_PREVIOUS_DEPTH, and draws over the same variant of the sky
} ReadMethod;

// What turns the bytes of one frame into values.
typedef struct Decoding {
  View view;
  const Scene *scene; // only for which object each part belongs to, which no update changes
  int x, y;           // the first of the pixels, from the top left. The others follow it in its row
  bool reversed_z;
  bool float_depth; // depth travels as the bits of a float, and not as 32-bit fixed point
} Decoding;

typedef struct Readable {
  ChannelType type;
  int channels;
  int flag;             // the depthTextureMode flag that it needs; 0 for the colour image
  const char *pick_key; // its key in the result of a pick. NULL leaves it out, unless api/pick.c writes it
  bool slow_to_pick;    // a quick pick leaves it out

  ReadMethod method;
  Target target; // TARGET_COLOR stands for the colour image after its effects
  const char *variant;
  // Turns `count` pixels into `count * channels` values. NULL if the bytes are the values.
  void (*decode)(const Decoding *decoding, const uint8_t *pixels, int count, void *values);
} Readable;

// The number of values of CamtexTexture.
int camtex_readable_count(void);
const Readable *camtex_readable_get(CamtexTexture texture);

// For an image of an effect: its colours as bytes, or its numbers as four floats.
Readable camtex_readable_for_effect(const EffectPlan *plan, Target target, bool as_floats);

// The bytes of one pixel as it leaves the GPU, and once it is decoded.
int camtex_readable_transfer_bytes(const Readable *readable);
int camtex_readable_bytes_per_pixel(const Readable *readable);
CamtexRect camtex_readable_bounds(const Readable *readable, const Plan *plan); // the whole texture
bool camtex_readable_was_rendered(const Readable *readable, const Plan *plan);

// The eye depth in a pixel of `distance` or `worldPosition` as it leaves the GPU. NaN for an empty one.
float camtex_readable_exact_eye_depth(const uint8_t *pixel);

// Writes camtex_readable_bytes_per_pixel bytes for each of `count` pixels.
void camtex_readable_decode(const Readable *readable, const Decoding *decoding, const uint8_t *pixels, int count,
                            void *values);

// Says where a camera's rendered texture can be read from. If that is TARGET_READBACK, `pass` is set to the pass that
// has to run first.
Target camtex_readable_source(const Readable *readable, const PassList *list, int camera, const Plan *plan, Pass *pass);

// For READ_COMPARED, two more passes come before that one. The first draws the previous frame, and needs its plan.
Pass camtex_readable_previous_depth_pass(int camera, const Plan *plan);
Pass camtex_readable_sky_pass(const Pass *surfaces);

// The three camera textures, in the order of their flags.
enum { CAMERA_TEXTURE_COUNT = 3 };

typedef struct CameraTexture {
  int flag;
  const char *flag_name; // as in depthTextureMode
  const char *name;      // as in JavaScript
} CameraTexture;

extern const CameraTexture camtex_camera_textures[CAMERA_TEXTURE_COUNT];

#endif
