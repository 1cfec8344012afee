// Draws a moving cube, and prints the depth and motion of the pixel in the middle.
#include <camtex.h>
#include <emscripten/html5.h>
#include <stdio.h>
#include <string.h>

static const char SCENE[] = "{\"objects\": [{\"mesh\": \"Cube\", \"position\": [0, 1, 0.5], \"velocity\": [1, 0, 0]}]}";

static bool print_middle(CamtexRenderer *renderer, CamtexTexture texture, const char *label, CamtexError *error) {
  const CamtexRect middle = {.x = 320, .y = 180, .width = 1, .height = 1}; // a scene is 640 x 360 by default
  CamtexRequest *request = camtex_read(renderer, texture, NULL, &middle, error);
  if (!request) return false;
  // This waits for the GPU. In a frame loop, ask camtex_request_ready first.
  const CamtexPixels *pixels = camtex_request_pixels(request, error);
  if (pixels) printf("%s %.4f\n", label, *(const float *)pixels->data);
  camtex_request_free(request);
  return pixels != NULL;
}

static bool make_context_current(void) {
  EmscriptenWebGLContextAttributes attributes;
  emscripten_webgl_init_context_attributes(&attributes);
  attributes.majorVersion = 2;
  attributes.antialias = false;
  EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context = emscripten_webgl_create_context("#canvas", &attributes);
  return context > 0 && emscripten_webgl_make_context_current(context) == EMSCRIPTEN_RESULT_SUCCESS;
}

static bool draw_and_print(CamtexRenderer *renderer, CamtexError *error) {
  if (!camtex_load(renderer, SCENE, strlen(SCENE), error)) return false;

  // Motion vectors compare two times. Here they are a second apart, so the cube has moved by 1.
  CamtexFrame frame = {.time = 0, .previous_time = -1, .has_previous_time = true};
  if (!camtex_render(renderer, &frame, error)) return false;

  if (!print_middle(renderer, CAMTEX_EYE_DEPTH, "eye depth", error)) return false;
  if (!print_middle(renderer, CAMTEX_MOTION_VECTORS, "motion in X", error)) return false;
  camtex_present(renderer);
  return true;
}

int main(void) {
  if (!make_context_current()) {
    puts("WebGL2 is not available.");
    return 1;
  }

  CamtexError error;
  CamtexDevice *device = camtex_device_create(&error);
  CamtexRenderer *renderer = device ? camtex_create(device, &error) : NULL;
  bool ok = renderer && draw_and_print(renderer, &error);
  puts(ok ? "done" : error.message);

  if (renderer) camtex_dispose(renderer);
  if (device) camtex_device_dispose(device);
  return ok ? 0 : 1;
}
