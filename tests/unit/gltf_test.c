// Loads glTF files that are broken, inconsistent or too large. Most are one valid file with a single edit. Drawing
// valid files is tested in tests/gltf.
#include "base/text.h"
#include "model/model.h"
#include "plan/frame.h"
#include "scene/loader.h"
#include "scene/placement.h"
#include "support/scenes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// A skinned, morphing, textured triangle with a clip. In the JSON of this file, ' stands for ".
static const char valid_file[] =
    "{'asset':{'version':'2.0'},'scene':0,'scenes':[{'nodes':[0,1]}],\n"
    "'nodes':[{'mesh':0,'skin':0,'weights':[0.5]},{'children':[2]},{'scale':[1,2,1]}],\n"
    "'skins':[{'joints':[1,2]}],\n"
    "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'JOINTS_0':2,'WEIGHTS_0':3},\n"
    " 'indices':1,'material':0,'mode':4,'targets':[{'POSITION':4}]}]}],\n"
    "'materials':[{'alphaMode':'MASK','alphaCutoff':0.5,'pbrMetallicRoughness':{'baseColorTexture':{'index':0}}}],\n"
    "'textures':[{'source':0}],'images':[{'uri':'a\\u0020b.png'}],\n"
    "'animations':[{'name':'7','samplers':[{'input':5,'output':6}],\n"
    " 'channels':[{'sampler':0,'target':{'node':2,'path':'translation'}}]}],\n"
    "'accessors':[{'bufferView':0,'byteOffset':0,'componentType':5126,'count':3,'type':'VEC3'},\n"
    " {'bufferView':1,'byteOffset':0,'componentType':5121,'count':3,'type':'SCALAR'},\n"
    " {'bufferView':1,'byteOffset':4,'componentType':5121,'count':3,'type':'VEC4'},\n"
    " {'bufferView':1,'byteOffset':16,'componentType':5121,'normalized':true,'count':3,'type':'VEC4'},\n"
    " {'type':'VEC3','count':3,'componentType':5126,'sparse':{'count':1,\n"
    "  'indices':{'bufferView':1,'byteOffset':2,'componentType':5121},'values':{'bufferView':0,'byteOffset':24}}},\n"
    " {'bufferView':0,'byteOffset':8,'componentType':5126,'count':2,'type':'SCALAR'},\n"
    " {'bufferView':0,'componentType':5126,'count':2,'type':'VEC3'}],\n"
    "'bufferViews':[{'buffer':0,'byteLength':40},{'buffer':0,'byteOffset':40,'byteLength':28}],\n"
    "'buffers':[{'byteLength':68,'uri':'a.bin'}]}";

// Its buffer. No accessor reaches the NaN or the index 3, until an edit moves it. Joint 9 has no weight.
static const struct {
  float positions[10];
  uint8_t indices[4], joints[12], weights[12];
} binary = {
    .positions = {0, 0, 0, 1, 0, 0, 0, 1, 0, NAN},
    .indices = {0, 1, 2, 3},
    .joints = {0, 1, 9, 9, 1, 0, 0, 0, 1},
    .weights = {99, 99, 0, 0, 255, 0, 0, 0, 255},
};

// A change to the valid file, and a part of the error or notice that it must cause.
typedef struct Edit {
  const char *old, *new, *message;
} Edit;

// Provides the file from a block of exactly its size, so that the sanitizer sees a read past its end.
static bool provide_exactly(CamtexLoad *load, int id, const void *bytes, size_t size) {
  void *copy = malloc(size > 0 ? size : 1);
  bool ok = camtex_load_file(load, id, memcpy(copy, bytes, size), size, &last_error);
  free(copy);
  return ok;
}

static char notices[4096]; // of the last scene that loaded, one to a line

static void keep_notices(const Scene *scene) {
  notices[0] = '\0';
  Text text = TEXT_IN(notices);
  for (int i = 0; scene && i < scene->notice_count; i++) camtex_text_add(&text, "%s\n", scene->notices[i]);
}

// Loads a scene with `copies` uses of the model, whose buffer is the first `binary_size` bytes of `binary`.
static Scene *load_copies(const void *model, size_t size, size_t binary_size, int copies) {
  static char scene_text[1 << 16];
  Text text = TEXT_IN(scene_text);
  camtex_text_add(&text, "{\"objects\":[{\"model\":\"m\"}");
  for (int i = 1; i < copies; i++) camtex_text_add(&text, ",{\"model\":\"m\"}");
  camtex_text_add(&text, "]}");

  last_error = (CamtexError){0};
  CamtexLoad *load = camtex_load_begin(text.data, text.length, &last_error);
  bool ok = load != NULL;
  for (const CamtexAsset *asset; ok && (asset = camtex_load_next(load));) {
    if (asset->image) ok = camtex_load_image(load, asset->id, 1, 1, "rgba", &last_error);
    else if (asset->id == 0) ok = provide_exactly(load, asset->id, model, size);
    else ok = provide_exactly(load, asset->id, &binary, binary_size);
  }
  Scene *scene = ok ? camtex_loader_finish(load, &last_error) : NULL;
  camtex_load_free(load);
  return scene;
}

// Whether such a scene loads, and a frame of it can be planned.
static bool plans(const void *model, size_t size, size_t binary_size, int copies) {
  Scene *scene = load_copies(model, size, binary_size, copies);
  keep_notices(scene);

  Frame *frame = scene ? camtex_frame_create(scene, &last_error) : NULL;
  bool ok =
      frame && camtex_frame_advance(frame, &(CamtexFrame){.time = 0.5, .has_previous_time = true}, &last_error) &&
      camtex_frame_plan(frame, &(FrameSettings){64, 64, .color = true, .can_defer = true, .max_side = MAX_IMAGE_SIDE},
                        &last_error);
  camtex_frame_free(frame);
  camtex_scene_free(scene);
  return ok;
}

static bool text_plans(const char *json, int copies) {
  return plans(requote(json), strlen(json), sizeof binary, copies);
}

// `original` with its first `old` replaced. The result lasts until the next call, so `original` must not be an earlier
// result.
static const char *replaced(const char *original, const char *old, const char *new) {
  static char json[1 << 18];
  const char *at = strstr(original, old);
  if (!CHECK(at)) return original;
  Text text = TEXT_IN(json);
  camtex_text_append(&text, original, at - original);
  camtex_text_add(&text, "%s%s", new, at + strlen(old));
  return json;
}

// The valid file with the first `old` replaced.
static const char *changed(const char *old, const char *new) { return replaced(valid_file, old, new); }

static void check_refused(bool loaded, CamtexCode code, const char *message) {
  CHECK(!loaded);
  CHECK_INT(last_error.code, code);
  CHECK_CONTAINS(last_error.message, message);
  CHECK_CONTAINS(last_error.path, "/model");
}

static void names_the_cause_and_place_of_each_fault(void) {
  static const Edit faults[] = {
      {"'2.0'", "'1.0'", "not glTF 2.0"},
      {"'scene':0", "'scene':1", "/scene must be the index of one of the 1 scenes"},
      {"'mesh':0", "'mesh':-1", "/nodes/0/mesh must be the index"},
      {"'mesh':0", "'mesh':4294967296", "/nodes/0/mesh must be the index"},
      {"'mesh':0", "'mesh':0.5", "/nodes/0/mesh must be the index"},
      {"'POSITION':0", "'POSITION':7", "/meshes/0/primitives/0/attributes/POSITION must be the index"},
      {"'sampler':0", "'sampler':1", "/animations/0/channels/0/sampler must be the index"},
      {"'input':5,", "", "/animations/0/samplers/0 lacks \"input\""},
      {"'children':[2]", "'children':[2,2]", "node 2 already has a parent"},
      {"'nodes':[0,1]", "'nodes':[0,1,2]", "/nodes/1/children/0: node 2 already has a parent, or is a root"},
      {"[1,2,1]}", "[1,2,1]},{'children':[4]},{'children':[3]}", "its nodes form a loop"},
      {"[1,2,1]", "[1,2]", "/nodes/2/scale must be a list of 3 numbers"},
      {"[1,2,1]", "[1,2,1e99]", "/nodes/2 holds a number that is not finite"},
      {"[1,2,1]", "[1,-inf,1]", "/nodes/2 holds a number that is not finite"},
      {"[0.5]", "[0.5,1]", "/nodes/0 needs one finite weight for each morph target"},
      {"'joints':[1,2]", "'joints':[1]", "/nodes/0 uses joint 1, but its skin has 1"},
      {",'WEIGHTS_0':3", "", "/meshes/0/primitives/0 lacks WEIGHTS_0"},
      {"'mode':4", "'mode':9", "/meshes/0/primitives/0 has an unknown mode"},
      {"'alphaCutoff':0.5", "'alphaCutoff':1e99", "/materials/0 holds a number that is not finite"},
      {"{'uri':'a\\u0020b.png'}", "{}", "/images/0 has no uri or bufferView"},
      {"'byteOffset':0,'componentType':5121", "'byteOffset':1,'componentType':5121", "the index 3, but there are 3"},
      {"'byteOffset':0,'componentType':5121,'count':3", "'byteOffset':13,'componentType':5125,'count':3",
       "the index 1660944384, but there are 3"},
      {"'count':3,'type':'SCALAR'", "'count':2,'type':'SCALAR'", "2 corners, which is not whole triangles"},
      {"'count':3,'type':'VEC3'", "'count':4,'type':'VEC3'", "/accessors/0 runs past the end"},
      {"'count':3,'type':'VEC3'", "'count':357913942,'type':'VEC3'", "/accessors/0 runs past the end"},
      {"'byteOffset':0", "'byteOffset':4294967292", "/accessors/0 runs past the end"},
      {"'byteOffset':0", "'byteOffset':4", "/accessors/0 holds a number that is not finite"},
      {"'count':3,'type':'VEC3'", "'count':3,'type':'MAT3'", "/accessors/0 has the wrong type"},
      {"'count':3,'type':'VEC4'", "'count':2,'type':'VEC4'", "/accessors/2 has 2 elements, where 3 are needed"},
      {"'byteOffset':2,", "'byteOffset':3,", "/accessors/4 has a sparse index out of range"},
      {"'byteOffset':2,", "'byteOffset':28,", "/accessors/4 runs past the end"},
      {"'byteOffset':24", "'byteOffset':32", "/accessors/4 runs past the end"},
      {"'byteOffset':8", "'byteOffset':12", "/accessors/5 has key times that fall"},
      {"'output':6", "'output':6,'interpolation':'CUBICSPLINE'", "/accessors/6 has 2 elements, where 6 are needed"},
      {"'byteLength':40", "'byteLength':40,'byteStride':4", "/accessors/0 is wider than its byteStride"},
      {"'byteLength':28", "'byteLength':29", "/bufferViews/1 runs past the end"},
      {",'uri':'a.bin'", "", "/buffers/0 is missing"},
      {"'a.bin'", "'data:;base64,AAAA'", "/buffers/0 has 3 bytes, but its byteLength is 68"},
      {"'a.bin'", "'data:;base64,A*AA'", "/buffers/0/uri is not valid base64"},
  };
  REQUIRE(text_plans(valid_file, 2));
  for (int i = 0; i < COUNT_OF(faults); i++)
    check_refused(text_plans(changed(faults[i].old, faults[i].new), 1), CAMTEX_ASSET, faults[i].message);
}

static void refuses_a_required_extension_by_name(void) {
  static const char *const extensions[][2] = {
      {"ACME_materials_displacement", "Export it without"},
      {"ACME_unheard_of", "Export it without"},
  };
  for (int i = 0; i < COUNT_OF(extensions); i++) {
    char list[128];
    camtex_text_add(&TEXT_IN(list), "'extensionsRequired':['KHR_texture_transform','%s'],'scene':0", extensions[i][0]);
    check_refused(text_plans(changed("'scene':0", list), 1), CAMTEX_ASSET, extensions[i][0]);
    CHECK_CONTAINS(last_error.message, extensions[i][1]);
    camtex_text_add(&TEXT_IN(list), "'extensionsUsed':['%s'],'scene':0", extensions[i][0]);
    CHECK(text_plans(changed("'scene':0", list), 1));
  }
}

static void lets_appearance_fail_unless_it_cuts_holes(void) {
  static const Edit faults[] = {
      {"'source':0", "'source':1", "/textures/0/source must be the index of one of the 1 images"},
      {"'index':0", "'index':-1", "/materials/0/pbrMetallicRoughness/baseColorTexture/index must be the index"},
      {"'baseColorTexture'", "'baseColorFactor':[1,1,1,null],'baseColorTexture'", "baseColorFactor/3 must be a number"},
      {"'index':0", "'texCoord':0", "baseColorTexture lacks \"index\""},
      {"'baseColorTexture'", "'baseColorFactor':[1],'baseColorTexture'", "baseColorFactor must be a list of 4 numbers"},
      {"'alphaCutoff':0.5", "'alphaCutoff':1e99", "/materials/0 holds a number that is not finite"},
      {"{'uri':'a\\u0020b.png'}", "{}", "/images/0 has no uri or bufferView"},
      {"{'uri':'a\\u0020b.png'}", "{'bufferView':2}", "/images/0/bufferView must be the index"},
      {"'a\\u0020b.png'", "'data:;base64,A*AA'", "/images/0/uri is not valid base64"},
      {"'POSITION':0", "'POSITION':0,'TEXCOORD_0':1", "/accessors/1 has the wrong type"},
      {"'POSITION':0", "'POSITION':0,'COLOR_0':6", "/accessors/6 has 2 elements, where 3 are needed"},
  };
  char *opaque = strdup(changed("MASK", "OPAQUE"));
  for (int i = 0; i < COUNT_OF(faults); i++) {
    check_refused(text_plans(changed(faults[i].old, faults[i].new), 1), CAMTEX_ASSET, faults[i].message);
    CHECK(text_plans(replaced(opaque, faults[i].old, faults[i].new), 1));
    CHECK_CONTAINS(notices, faults[i].message);
  }
  check_refused(text_plans(changed("'source':0", "'source':null"), 1), CAMTEX_ASSET, "/textures/0 is a cut-out's");
  CHECK(text_plans(replaced(opaque, "'source':0", "'source':null"), 1));
  CHECK_CONTAINS(notices, "a texture has no image");
  free(opaque);
}

static void opens_what_exporters_write(void) {
  static const Edit quirks[] = {
      {"'scene':0", "'extensionsRequired':['KHR_materials_sheen'],'scene':0",
       "KHR_materials_sheen, which changes only"},
      {"'scene':0", "'extensionsRequired':['KHR_node_visibility','KHR_animation_pointer'],'scene':0", ""},
      {"'scene':0", "'extensions':{'KHR_lights_punctual':7},'scene':'0'", ""},
      {"'scene':0", "'extensionsRequired':['KHR_techniques_webgl'],'scene':0", "whose shaders are not run"},
      {"'scene':0", "'scene':5,'scene':0", ""},
      {"{'nodes':[0,1]}", "{'nodes':[0,1]},{'nodes':[2]}", ""},
      {"[1,2,1]}", "[1,2,1]},{'children':[1,2]}", "/nodes/3/children/1: node 2 already has a parent"},
      {"[1,2,1]}", "[1,2,1],'mesh':null,'name':7,'extensions':[]}", ""},
      {"[1,2,1]", "[1,null,1]", "/nodes/2/scale/1 must be a number; it is taken as 0"},
      {"'output':6", "'output':6,'interpolation':'a\\'\\\\'", ""},
      {"'POSITION':4", "'POSITION':4,'TANGENT':-1", ""},
      {"'uri':'a.bin'}", "'uri':'a.bin'},{'byteLength':4}", ""},
      {"[1,2,1]", "[1,2,1,],", "its JSON is irregular near line 2"},
      {"{'asset':{", "\xEF\xBB\xBF{'asset':{,", "irregular near line 1"},
      {"'type':'VEC3'", "'type':'VEC3','min':[nan,-inf,-1.#INF]", "irregular"},
      {"'name':'7'", "'name':'\\ud83d \\ud83d\\ude00'", "irregular"},
  };
  for (int i = 0; i < COUNT_OF(quirks); i++) {
    if (!text_plans(changed(quirks[i].old, quirks[i].new), 1))
      check_fail(__FILE__, __LINE__, "%s: %s", quirks[i].new, last_error.message);
    CHECK_CONTAINS(notices, quirks[i].message);
  }
  char deep[512] = "'scene':0,'extras':";
  memset(deep + strlen(deep), '[', 200);
  memset(deep + strlen(deep), ']', 200);
  CHECK(text_plans(changed("'scene':0", deep), 1));
}

static void names_other_formats(void) {
  static const char *const files[][2] = {
      {"# Blender\r\n\r\nmtllib a.mtl\nv 0 0 0", "it is an OBJ file, not glTF. Convert it"},
      {"ply\nformat ascii 1.0", "a PLY file"},
      {"Kaydara FBX Binary  ", "an FBX file"},
      {"solid cube", "an STL file"},
      {"version https://git-lfs.example/spec/v1", "git lfs pull"},
      {"\n<!DOCTYPE html>", "an HTML page, not glTF. Check the URL"},
      {"{'asset':{'version':'1.0'},'nodes':{}}", "it is glTF 1, not glTF 2.0. Convert it"},
      {"{'objects':[]}", "it is JSON, but not glTF"},
  };
  for (int i = 0; i < COUNT_OF(files); i++) check_refused(text_plans(files[i][0], 1), CAMTEX_ASSET, files[i][1]);
  char binary_stl[84 + 50] = {[80] = 1};
  check_refused(plans(binary_stl, sizeof binary_stl, 0, 1), CAMTEX_ASSET, "an STL file");
}

static void needs_a_decoder_only_without_an_uncompressed_copy(void) {
  const char *draco = "'extensions':{'KHR_draco_mesh_compression':{'bufferView':0,'attributes':{'POSITION':0}}},'mode'";
  char *json = strdup(changed("'mode'", draco));
  CHECK(text_plans(json, 1));
  check_refused(text_plans(replaced(json, "[{'bufferView':0,'byteOffset':0,", "[{"), 1), CAMTEX_ASSET,
                "a decoder for KHR_draco_mesh_compression");
  free(json);

  json = strdup(changed("'byteLength':40}",
                        "'byteLength':40,'extensions':{'EXT_meshopt_compression':"
                        "{'buffer':0,'byteLength':4,'byteStride':4,'count':10,'mode':'ATTRIBUTES'}}}"));
  CHECK(text_plans(json, 1));
  const char *fallback = ",'extensions':{'EXT_meshopt_compression':{'fallback':true}}";
  check_refused(text_plans(replaced(json, ",'uri':'a.bin'", fallback), 1), CAMTEX_ASSET,
                "a decoder for EXT_meshopt_compression");
  CHECK_CONTAINS(last_error.message, "npx @gltf-transform/cli copy");
  free(json);
}

static char *write_uint32(char *at, uint32_t value) { return (char *)memcpy(at, &value, sizeof value) + sizeof value; }

static char *write_tag(char *at, const char tag[4]) { return (char *)memcpy(at, tag, 4) + 4; }

// Writes the valid file as a .glb, and returns its size.
static uint32_t write_glb(char *glb) {
  enum { HEADER_SIZE = 12, CHUNK_HEADER_SIZE = 8 };
  const char *json = requote(changed(",'uri':'a.bin'", ""));
  uint32_t json_size = (strlen(json) + 3) / 4 * 4; // padded with spaces
  uint32_t size = HEADER_SIZE + CHUNK_HEADER_SIZE + json_size + CHUNK_HEADER_SIZE + sizeof binary;

  char *at = write_tag(glb, "glTF");
  at = write_uint32(at, 2);
  at = write_uint32(at, size);

  at = write_uint32(at, json_size);
  at = write_tag(at, "JSON");
  for (uint32_t i = 0; i < json_size; i++) *at++ = *json ? *json++ : ' ';

  at = write_uint32(at, sizeof binary);
  at = write_tag(at, "BIN");
  memcpy(at, &binary, sizeof binary);
  return size;
}

static void refuses_every_truncation(void) {
  for (size_t cut = 0; cut < sizeof valid_file - 1; cut++)
    check_refused(plans(requote(valid_file), cut, sizeof binary, 1), CAMTEX_ASSET, "cut short");
  for (size_t cut = 0; cut < sizeof binary; cut++)
    check_refused(plans(requote(valid_file), sizeof valid_file - 1, cut, 1), CAMTEX_ASSET, "its byteLength is 68");
  char glb[sizeof valid_file + 128];
  uint32_t size = write_glb(glb);
  CHECK(plans(glb, size, 0, 1));
  for (uint32_t cut = 0; cut < size; cut++) check_refused(plans(glb, cut, 0, 1), CAMTEX_ASSET, "cut short");
  for (uint32_t cut = 0; cut < size; cut++) {
    write_uint32(glb + 8, cut); // the header's length, so that it agrees with the cut
    check_refused(plans(glb, cut, 0, 1), CAMTEX_ASSET, "m: ");
  }
}

static void survives_a_failure_at_every_allocation(void) {
  size_t live = camtex_memory_stats.live_bytes, start = camtex_memory_stats.allocations;
  REQUIRE(text_plans(valid_file, 2));
  size_t count = camtex_memory_stats.allocations - start;
  CHECK(count > 60);
  for (size_t at = 1; at <= count; at++) {
    camtex_memory_stats.failing_allocation = camtex_memory_stats.allocations + at;
    if (text_plans(valid_file, 2)) check_fail(__FILE__, __LINE__, "failure %zu of %zu goes unseen", at, count);
    CHECK_INT(last_error.code, CAMTEX_LIMIT);
    CHECK_CONTAINS(last_error.message, "Out of memory");
    CHECK_INT(camtex_memory_stats.live_bytes, live);
  }
}

// `start`, then `count` times `item`, in which %d is its index, then `end`.
static const char *repeated(const char *start, const char *item, int count, const char *end) {
  static char json[1 << 18];
  Text text = TEXT_IN(json);
  camtex_text_add(&text, "%s", start);
  for (int i = 0; i < count; i++) camtex_text_add(&text, item, i, i);
  camtex_text_add(&text, "%s", end);
  return json;
}

// An accessor with no buffer view is all zeros, so a small file can be a large model.
static bool zeros_plan(int vertices, int corners, int instances, const char *primitive, int copies) {
  char json[1024];
  camtex_text_add(&TEXT_IN(json),
                  "{'asset':{'version':'2.0'},'accessors':[{'componentType':5126,'type':'VEC3','count':%d},"
                  "{'componentType':5125,'type':'SCALAR','count':%d},{'componentType':5126,'type':'VEC3','count':%d}],"
                  "'nodes':[{'mesh':0,'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{'SCALE':2}}}}],"
                  "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'NORMAL':0},%s}]}]}",
                  vertices, corners, instances, primitive);
  return text_plans(json, copies);
}

static void holds_each_limit(void) {
  const char *start = "'joints':[1";
  CHECK(text_plans(changed(start, repeated(start, ",1", 65534, "")), 1));
  check_refused(text_plans(changed(start, repeated(start, ",1", 65535, "")), 1), CAMTEX_LIMIT, "65536 joints");
  const char *set = "'JOINTS_0':2,'WEIGHTS_0':3", *sets = "'JOINTS_%d':2,'WEIGHTS_%d':3,";
  CHECK(text_plans(changed(set, repeated("", sets, 8, "'_A':0")), 1));
  check_refused(text_plans(changed(set, repeated("", sets, 9, "'_A':0")), 1), CAMTEX_LIMIT, "32 joints for a vertex");
  start = "'targets':[";
  check_refused(text_plans(changed(start, repeated(start, "{},", 4096, "")), 1), CAMTEX_LIMIT, "4096 morph targets");
  check_refused(text_plans(changed("'byteLength':68", "'byteLength':268435456"), 1), CAMTEX_LIMIT, "256 MiB");

  CHECK(zeros_plan(3, 3000, 10, "'indices':1,'targets':[{}]", 10));
  check_refused(zeros_plan(3, 30000003, 1, "'indices':1", 1), CAMTEX_LIMIT, "10000000 triangles");
  check_refused(zeros_plan(300000000, 3, 1, "'indices':1", 1), CAMTEX_LIMIT, "128 MiB that a model of its size");
  check_refused(zeros_plan(3, 3, 1000, "'indices':1", 250), CAMTEX_LIMIT, "250000 objects");
  check_refused(zeros_plan(3, 300000, 100, "'indices':1", 26), CAMTEX_LIMIT, "250000000 triangles, over all copies");
  check_refused(zeros_plan(30000, 3, 100, "'targets':[{}]", 4), CAMTEX_LIMIT, "10000000 deforming vertices");
}

static void takes_a_clip_by_name_before_index(void) {
  Scene *scene = load_scene("{'objects': [{'model': 'a.gltf', 'clip': '1'}]}");
  if (CHECK(scene)) CHECK_INT(scene->duration, 3);
  camtex_scene_free(scene);

  Model *model = camtex_model_open("m", requote(valid_file), sizeof valid_file - 1, false, &last_error);
  scene = load_scene("{'objects': [{}]}");
  REQUIRE(model && scene && camtex_model_give_buffer(model, 0, &binary, sizeof binary, &last_error));
  camtex_model_give_image(model, 0, (Image){.width = 1, .height = 1});
  CHECK_INT(camtex_model_find_clip(model, (ClipQuery){.name = "7", .index = 7}, &last_error), 0);
  Playback first_clip = {.clips = &(int){0}, .clip_count = 1};
  CHECK(camtex_placement_add_copy(&(Placement){.model = model}, scene, 0, first_clip, &last_error));
  CHECK_INT(camtex_model_find_clip(model, (ClipQuery){.name = "1", .index = 1}, &last_error), NONE);
  CHECK_CONTAINS(last_error.message, "there is no clip 1");
  camtex_model_free(model);
  camtex_scene_free(scene);
}

static void opens_a_model_with_nothing_in_it(void) {
  static const char empty[] = "{\"asset\":{\"version\":\"2.0\"}}";
  Scene *scene = load_copies(empty, strlen(empty), 0, 1);
  REQUIRE(scene);
  CHECK_INT(scene->object_count, 1);
  camtex_scene_free(scene);
}

int main(void) {
  RUN(opens_a_model_with_nothing_in_it);
  RUN(names_the_cause_and_place_of_each_fault);
  RUN(refuses_a_required_extension_by_name);
  RUN(lets_appearance_fail_unless_it_cuts_holes);
  RUN(opens_what_exporters_write);
  RUN(names_other_formats);
  RUN(needs_a_decoder_only_without_an_uncompressed_copy);
  RUN(refuses_every_truncation);
  RUN(survives_a_failure_at_every_allocation);
  RUN(holds_each_limit);
  RUN(takes_a_clip_by_name_before_index);
  return check_finish();
}
