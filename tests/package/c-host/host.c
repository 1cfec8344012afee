// A host program that has its own `fail` and `sine`, its own cJSON with its own hooks, and its own cgltf. It uses all
// of them, has camtex check a scene and a glTF model, and prints what it finds for c-host.test.mjs.
#include <cJSON.h>
#include <camtex.h>
#include <cgltf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char SCENE[] = "{\"objects\": [{\"mesh\": \"Sphere\"}], \"camera\": {\"effects\": [\"fog\"]}}";
static const char MISSPELT_SCENE[] = "{\"objects\": [{\"mesh\": \"Spere\"}]}";

// One triangle, with corners at (0, 0, 0), (1, 0, 0) and (0, 1, 0).
static const char MODEL[] =
    "{\"asset\": {\"version\": \"2.0\"}, \"scenes\": [{\"nodes\": [0]}], \"nodes\": [{\"mesh\": 0}],"
    "\"meshes\": [{\"primitives\": [{\"attributes\": {\"POSITION\": 0}}]}],"
    "\"accessors\": [{\"bufferView\": 0, \"componentType\": 5126, \"count\": 3, \"type\": \"VEC3\"}],"
    "\"bufferViews\": [{\"buffer\": 0, \"byteLength\": 36}],"
    "\"buffers\": [{\"uri\": \"triangle.bin\", \"byteLength\": 36}]}";
static const float TRIANGLE[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};

// ---- External names of the sort that any program might have

void fail(const char *message) {
  printf("failed: %s\n", message);
  exit(1);
}

int sine(int quarter_turns) { return quarter_turns % 2; }

// ---- cJSON's hooks

static int allocations, live_blocks;

static void *counting_malloc(size_t size) {
  allocations++;
  live_blocks++;
  return malloc(size);
}

static void counting_free(void *block) {
  if (block) live_blocks--;
  free(block);
}

static const char *yes_or_no(bool condition) { return condition ? "yes" : "no"; }

// ---- camtex

// A commit with no renderer only checks the scene, so this needs no WebGL.
static void check_with_camtex(const char *label, const char *text) {
  CamtexError error;
  int allocations_before = allocations;
  CamtexLoad *load = camtex_load_begin(text, strlen(text), &error);
  bool ok = load != NULL;
  const CamtexAsset *buffer = ok ? camtex_load_next(load) : NULL;
  if (buffer) ok = camtex_load_file(load, buffer->id, TRIANGLE, sizeof TRIANGLE, &error);
  ok = ok && camtex_load_commit(load, NULL, &error);
  camtex_load_free(load);

  printf("%s: %s\n", label, ok ? "ok" : error.message);
  if (allocations == allocations_before) fail("camtex did not go through the host's hooks");
}

// ---- The host's own use of the libraries

// The test builds the host's cJSON with a nesting limit below this depth. The default limit is above it.
static bool has_own_cjson(void) {
  enum { DEPTH = 500 };
  char text[2 * DEPTH + 1] = "";
  memset(text, '[', DEPTH);
  memset(text + DEPTH, ']', DEPTH);
  cJSON *tree = cJSON_Parse(text);
  bool refused = tree == NULL;
  cJSON_Delete(tree);
  return refused;
}

static int count_meshes(void) {
  cgltf_data *data;
  if (cgltf_parse(&(cgltf_options){0}, MODEL, strlen(MODEL), &data) != cgltf_result_success) fail("cgltf_parse");
  int count = (int)data->meshes_count;
  cgltf_free(data);
  return count;
}

int main(void) {
  cJSON_InitHooks(&(cJSON_Hooks){.malloc_fn = counting_malloc, .free_fn = counting_free});

  check_with_camtex("scene", SCENE);
  check_with_camtex("model", MODEL);
  check_with_camtex("mistake", MISSPELT_SCENE);

  int allocations_before = allocations;
  printf("own cJSON: %s\n", yes_or_no(has_own_cjson()));
  printf("hooks kept: %s\n", yes_or_no(allocations > allocations_before));
  printf("live blocks: %d\n", live_blocks);
  printf("meshes: %d\n", count_meshes());
  printf("sine: %d\n", sine(1));
  return 0;
}
