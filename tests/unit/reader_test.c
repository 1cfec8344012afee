// What a good scene is read as.
#include "scene/index.h"
#include "support/scenes.h"

#include <math.h>

static void has_the_stated_defaults(void) {
  Scene *scene = load_scene("{'objects': [{'mesh': 'Cube'}]}");
  REQUIRE(scene);
  CHECK(scene->width == 640 && scene->height == 360 && !scene->has_size && !scene->reversed_z && !scene->depth_bits);
  CHECK(scene->frame_rate == 60 && scene->duration == 4 && scene->camera_count == 1 && scene->mesh_count == 1);
  const float *light = scene->light.direction;
  CHECK_NEAR(light[0] * light[0] + light[1] * light[1] + light[2] * light[2], 1, 1e-6);
  CHECK(light[0] > 0 && light[1] < 0 && light[2] > 0);

  const Camera *camera = &scene->cameras[0];
  const Lens *lens = &camera->lens;
  CHECK_TEXT(camera->name, "Main");
  CHECK_FLOATS(camera->transform.position, 0, 1, -10);
  CHECK(lens->field_of_view == 60 && lens->near == 0.3F && lens->far == 1000 && lens->orthographic_size == 5);
  CHECK(!lens->orthographic && lens->focal_length == 0 && lens->gate_fit == FIT_HORIZONTAL);
  CHECK_FLOATS(lens->sensor_size, 36, 24);
  CHECK(camera->enabled && camera->flags == 7 && !camera->deferred && camera->culling_mask == 0xFFFFFFFF);
  CHECK(camera->resolution_scale == 1 && camera->anti_aliasing == 1 && !camera->has_look_at);

  const Object *object = &scene->objects[0];
  CHECK(object->active && !object->name && !object->layer && object->motion == MOTION_OBJECT && object->parent == NONE);
  CHECK_FLOATS(object->transform.scale, 1, 1, 1);
  const Material *material = &scene->materials[object->material];
  CHECK(material->shader == SHADER_STANDARD && material->queue == 2000 && material->cutoff == 0.5F);
  CHECK_FLOATS(material->color, 0.8F, 0.8F, 0.8F, 1);
  camtex_scene_free(scene);
}

static void has_the_stock_shaders(void) {
  static const struct {
    const char *name, *type;
    int queue;
    bool caster_and_lit, blended;
  } rows[] = {
      {"Standard", "Opaque", 2000, true, false},
      {"Standard/Cutout", "TransparentCutout", 2450, true, false},
      {"Standard/Transparent", "Transparent", 3000, true, true},
      {"Unlit/Color", "Opaque", 2000, false, false},
      {"Unlit/Texture", "Opaque", 2000, false, false},
      {"Unlit/Transparent Cutout", "TransparentCutout", 2450, false, false},
      {"Unlit/Transparent", "Transparent", 3000, false, true},
  };
  Scene *scene = load_scene("{'shaders': {'own': {}}}");
  REQUIRE(scene && scene->shader_count == COUNT_OF(rows) + 1);
  for (int i = 0; i < COUNT_OF(rows); i++) {
    const Shader *shader = &scene->shaders[i];
    CHECK_TEXT(shader->name, rows[i].name);
    CHECK_TEXT(shader->render_type, rows[i].type);
    CHECK(shader->queue == rows[i].queue && shader->fallback == NONE && shader->cull == CULL_BACK);
    CHECK(shader->shadow_caster == rows[i].caster_and_lit && shader->lit == rows[i].caster_and_lit);
    CHECK(shader->z_write != rows[i].blended && shader->blend == (rows[i].blended ? BLEND_ALPHA : BLEND_OFF));
  }
  const Shader *own = &scene->shaders[STOCK_SHADER_COUNT];
  CHECK(!own->render_type && own->queue == 2000 && !own->shadow_caster && own->lit && own->z_write && !own->blend);
  camtex_scene_free(scene);
}

static void reads_settings_and_cameras(void) {
  Scene *scene = load_scene(full_scene);
  CHECK_TEXT(last_error.message, "");
  REQUIRE(scene && scene->camera_count == 2);
  CHECK(scene->width == 320 && scene->height == 200 && scene->has_size && scene->frame_rate == 30);
  CHECK(scene->duration == 7 && scene->reversed_z && scene->depth_bits == 16 && !scene->notice_count);
  CHECK_FLOATS(scene->light.direction, 0, -1, 0);
  CHECK_FLOATS(scene->light.color, 1, 0.5F, 0);
  CHECK_FLOATS(scene->light.ambient, 0.25F, 0.25F, 0.25F);

  const Camera *side = &scene->cameras[0], *top = &scene->cameras[1];
  CHECK(!side->enabled && side->depth == -1 && side->parent_object == 0 && side->parent_camera == NONE);
  CHECK(side->lens.orthographic && side->lens.orthographic_size == 3 && side->resolution_scale == 0.5F);
  CHECK(side->replacement.shader == SHADER_UNLIT_COLOR && !side->replacement.tag);
  CHECK_FLOATS(side->transform.position, 0, 0, 0);
  CHECK_TEXT(top->name, "Camera 2");
  CHECK_FLOATS(top->transform.position, 1, 2, 3);
  CHECK_FLOATS(top->transform.rotation, 0, 0, 0, 1);
  CHECK_FLOATS(top->transform.velocity, 1, 0, 0);
  CHECK_FLOATS(top->transform.angular_velocity, 0, 9, 0);
  CHECK_FLOATS(top->look_at, 0, 1, 0);
  CHECK_FLOATS(top->lens.sensor_size, 20, 10);
  CHECK_FLOATS(top->lens.lens_shift, 0.1F, 0.2F);
  CHECK_FLOATS(top->jitter, 0.5F, -0.5F);
  CHECK_FLOATS(top->background, 1, 0, 0, 1);
  CHECK(top->transform.quaternion && top->has_look_at && top->parent_camera == 0 && top->parent_object == NONE);
  CHECK(top->lens.field_of_view == 45 && top->lens.near == 1 && top->lens.far == 50 && top->lens.focal_length == 35);
  CHECK(top->lens.gate_fit == FIT_FILL && top->flags == 5 && top->deferred && top->culling_mask == 0x80000001);
  CHECK(top->anti_aliasing == 2 && top->replacement.rule_count == 1 && top->replacement.shader == NONE);
  CHECK_INT(top->replacement.rules[0].shader, STOCK_SHADER_COUNT);

  REQUIRE(top->effect_count == 3);
  const Effect *tint = &top->effects[0], *file = &top->effects[1];
  CHECK(tint->enabled && tint->render_camera == NONE && tint->inputs.params.count == 2);
  CHECK_CONTAINS(tint->code.source.text, "\nvec4 effect");
  CHECK_TEXT(tint->code.place.pointer, "/cameras/1/effects/0/source");
  CHECK(!file->enabled && file->render_camera == 0 && file->inputs.params.items[0].values[0] == 3);
  CHECK_CONTAINS(file->code.source.text, "gain");
  camtex_scene_free(scene);
}

static void reads_looks_and_objects(void) {
  Scene *scene = load_scene(full_scene);
  REQUIRE(scene && scene->own_object_count == 4 && scene->object_count > 4);
  const Shader *wave = &scene->shaders[STOCK_SHADER_COUNT];
  CHECK_TEXT(wave->render_type, "Grass");
  CHECK_TEXT(wave->tags[0].value, "Wet");
  CHECK(wave->queue == 2001 && wave->shadow_caster && wave->add_shadow && wave->fallback == STOCK_SHADER_COUNT + 1);
  CHECK(!wave->lit && wave->cull == CULL_OFF && !wave->z_write && wave->blend == BLEND_ADDITIVE);

  const Object *cafe = &scene->objects[0], *ball = cafe + 1, *box = cafe + 2;
  const Material *sea = &scene->materials[cafe->material];
  CHECK_TEXT(sea->name, "sea");
  CHECK(sea->shader == STOCK_SHADER_COUNT && sea->queue == 2222 && sea->cutoff == 0.25F && sea->image == 0);
  CHECK_FLOATS(sea->color, 0, 0, 1, 0.5F);
  CHECK_FLOATS(sea->uv_transform, 2, 0, 4, 0, 3, 5);
  CHECK_FLOATS(sea->params.items[0].values, 1, 2);
  CHECK(scene->images[0].width == 2 && scene->images[0].rgba[3] == 4);

  CHECK_TEXT(cafe->name, "café");
  CHECK_FLOATS(cafe->transform.scale, 2, 2, 2);
  CHECK_FLOATS(scene->meshes[cafe->mesh].normals, 0, 0, -1, 0, 0, -1, 0, 0, -1);
  CHECK(cafe->layer == 3 && ball->parent == 0 && ball->owner == 1 && !ball->active && ball->motion == MOTION_CAMERA);
  CHECK(box->parent == NONE && !box->transform.quaternion && scene->meshes[box->mesh].shape == SHAPE_CUBE);
  CHECK_FLOATS(box->transform.rotation, 10, 20, 30);
  CHECK_FLOATS(scene->materials[box->material].color, 1, 1, 0, 1);

  const Animation *animation = box->transform.animation;
  CHECK(animation->tracks[TRACK_POSITION]->duration == 5 && animation->tracks[TRACK_POSITION]->wrap == TIME_CLAMP &&
        animation->tracks[TRACK_SCALE]->interpolation == SMOOTH);
  CHECK(animation->tracks[TRACK_POSITION]->count == 2 && animation->tracks[TRACK_POSITION]->width == 3 &&
        animation->tracks[TRACK_ROTATION]->width == 4);
  CHECK_FLOATS(animation->tracks[TRACK_POSITION]->times, 0, 2);
  CHECK_FLOATS(animation->tracks[TRACK_POSITION]->values, 0, 0, 0, 1, 2, 3);
  CHECK_FLOATS(animation->tracks[TRACK_ROTATION]->values, 0, 0.6F, 0, 0.8F);
  CHECK_FLOATS(animation->tracks[TRACK_SCALE]->values, 2, 2, 2);
  CHECK_INT(scene->objects[4].owner, 3);
  CHECK_INT(camtex_scene_find_object(scene, "box", &last_error), 2);
  CHECK_INT(camtex_scene_find_camera(scene, "Camera 2", &last_error), 1);
  camtex_scene_free(scene);
}

static float duration_of(const char *json) {
  Scene *scene = load_scene(json);
  float duration = scene ? scene->duration : -1;
  camtex_scene_free(scene);
  return duration;
}

static void lasts_as_long_as_the_longest_animation(void) {
  CHECK_INT(duration_of("{'objects': [{'animation': {'scale': [{'time': 9}]}}, {'model': 'a.gltf'}]}"), 9);
  CHECK_INT(duration_of("{'camera': {'animation': {'position': [{'time': 3}], 'wrap': 'pingPong'}}}"), 6);
  CHECK_INT(duration_of("{'objects': [{'model': 'a.gltf'}]}"), 2);
  CHECK_INT(duration_of("{'objects': [{'model': 'a.gltf', 'clip': 1}]}"), 3);
  CHECK_INT(duration_of("{'objects': [{'animation': {'position': [{'time': 0}]}}]}"), 4);
}

static void gives_cameras_unique_names(void) {
  Scene *scene = load_scene("{'cameras': [{}, {'name': 'Main'}, {}, {'name': 'Camera 3'}]}");
  REQUIRE(scene);
  CHECK_TEXT(scene->cameras[0].name, "Camera 2");
  CHECK_TEXT(scene->cameras[2].name, "Camera 4");
  camtex_scene_free(scene);
}

static void makes_a_textured_material_white(void) {
  Scene *scene = load_scene("{'materials': {'a': {'mainTexture': 'a.png', 'shader': 'Standard/Cutout'},"
                            "'b': {'mainTexture': 'a.png', 'color': '#ff000080', 'renderQueue': -1}}}");
  REQUIRE(scene);
  CHECK_FLOATS(scene->materials[1].color, 1, 1, 1, 1);
  CHECK_FLOATS(scene->materials[2].color, 1, 0, 0, 128 / 255.0F);
  CHECK(scene->image_count == 1 && scene->materials[1].queue == 2450 && scene->materials[2].queue == 2000);
  camtex_scene_free(scene);
}

static void flattens_params(void) {
  Scene *scene = load_scene("{'materials': {'a': {'params': {'gone': null,"
                            "'_all': [1, '2', true, [[3], {'x': 4, 'z': 5}], '#ff0000', {'g': 1, 'a': 0.5}]}}}}");
  REQUIRE(scene && scene->materials[1].params.count == 1);
  const Param *param = scene->materials[1].params.items;
  CHECK_TEXT(param->name, "_all");
  REQUIRE(param->count == 14);
  CHECK_FLOATS(param->values, 1, 2, 1, 3, 4, 0, 5, 1, 0, 0, 0, 1, 0, 0.5F);
  camtex_scene_free(scene);
}

static void takes_a_param_of_any_shader(void) {
  Scene *scene = load_scene("{'shaders': {'a': {'fragment': 'vec4 frag(Fragment i) { return vec4(1.0); }'},"
                            "'b': {'fragment': 'uniform float k; vec4 frag(Fragment i) { return vec4(k); }'}},"
                            "'materials': {'m': {'shader': 'a', 'params': {'k': 1}}}}");
  CHECK(scene);
  camtex_scene_free(scene);
}

static void weights_normals_by_area(void) {
  // Vertex 0 is in a triangle of area 2 that faces -Z and one of area 1/2 that faces +Y; vertex 5 is in none.
  Scene *scene = load_scene("{'meshes': {'m': {'positions': [0,0,0, 0,2,0, 2,0,0, 0,0,1, 1,0,0, 9,9,9],"
                            "'indices': [0,1,2, 0,3,4]},"
                            "'given': {'positions': [0,0,0, 0,3e38,0, 3e38,0,0], 'normals': [3,0,4, 0,0,0, 0,2,0]}}}");
  REQUIRE(scene);
  CHECK_FLOATS(scene->meshes[0].normals, 0, 1 / sqrtf(17), -4 / sqrtf(17), 0, 0, -1);
  CHECK_FLOATS(scene->meshes[0].normals + 15, 0, 1, 0);
  CHECK_FLOATS(scene->meshes[1].normals, 0.6F, 0, 0.8F, 0, 0, -1, 0, 1, 0);
  CHECK(scene->meshes[1].index_count == 3 && scene->meshes[1].indices[2] == 2 && !scene->meshes[1].uvs);
  camtex_scene_free(scene);
}

int main(void) {
  RUN(has_the_stated_defaults);
  RUN(has_the_stock_shaders);
  RUN(reads_settings_and_cameras);
  RUN(reads_looks_and_objects);
  RUN(lasts_as_long_as_the_longest_animation);
  RUN(gives_cameras_unique_names);
  RUN(makes_a_textured_material_white);
  RUN(flattens_params);
  RUN(takes_a_param_of_any_shader);
  RUN(weights_normals_by_area);
  return check_finish();
}
