// Draws a moving cube, and prints the depth and motion of the pixel in the middle.
#include <camtex.h>
#include <emscripten/html5.h>
#include <stdio.h>
#include <string.h>

static const char SCENE[] = "{\"objects\": [{\"mesh\": \"Cube\", \"position\": [0, 1, 0.5], \"velocity\": [1, 0, 0]}]}";

static bool print_middle(CamtexRenderer *renderer, CamtexTexture texture, const char *label, CamtexError *error) {
  CamtexRequest *request = camtex_read(renderer, texture, NULL, &(CamtexRect){320, 180, 1, 1}, error);
  if (!request) return false;
  // This waits for the GPU. In a frame loop, ask camtex_request_ready first.
  const CamtexPixels *pixels = camtex_request_pixels(request, error);
  if (pixels) printf("%s %.4f\n", label, *(const float *)pixels->data);
  camtex_request_free(request);
  return pixels != NULL;
}

int main(void) {
  EmscriptenWebGLContextAttributes attributes;
  emscripten_webgl_init_context_attributes(&attributes);
  attributes.majorVersion = 2;
  attributes.antialias = false;
  if (emscripten_webgl_make_context_current(emscripten_webgl_create_context("#canvas", &attributes))) {
    puts("WebGL2 is not available.");
    return 1;
  }

  CamtexError error;
  CamtexDevice *device = camtex_device_create(&error);
  CamtexRenderer *renderer = device ? camtex_create(device, &error) : NULL;
  CamtexFrame frame = {.time = 0, .previous_time = -1, .has_previous_time = true};
  bool ok = renderer && camtex_load(renderer, SCENE, strlen(SCENE), &error) &&
            camtex_render(renderer, &frame, &error) && print_middle(renderer, CAMTEX_EYE_DEPTH, "eye depth", &error) &&
            print_middle(renderer, CAMTEX_MOTION_VECTORS, "motion in X", &error);
  if (ok) camtex_present(renderer);
  puts(ok ? "done" : error.message);

  if (renderer) camtex_dispose(renderer);
  if (device) camtex_device_dispose(device);
  return !ok;
}
