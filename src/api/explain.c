#include "api/explain.h"

#include "plan/demand.h"
#include "plan/verdict.h"

enum { MOST_MISSING = 32 };

static Question question_for(const Show *show, int camera) {
  const Camera *self = &show->scene->cameras[camera];
  const Plan *plan = show_plan(show, camera);
  bool current = plan && !show->frame->world.stale;
  return (Question){
      .scene = show->scene,
      .camera = self,
      .flags = current ? plan->flags : demand_textures(show->frame, camera, false, NULL),
      .deferred = rules_deferred(self, show->stage.device->can.webgl2),
  };
}

static void add_verdict(Text *text, int texture, const Verdict *verdict) {
  text_item(text, "%q:{\"included\":%b,\"reason\":%q,\"fix\":%q}", texture_names[texture], !*verdict->fix,
            verdict->reason, *verdict->fix ? verdict->fix : NULL);
}

// Known only for a frame that no update has outdated.
static Visibility find_place(const Show *show, int camera, int object) {
  const Frame *frame = show->frame;
  const Plan *plan = show_plan(show, camera);
  int mesh = show->scene->objects[object].mesh;
  if (frame->world.states[object] & STATE_HIDDEN) return HIDDEN;
  if (!plan || frame->world.stale || mesh == NONE || !(frame->world.states[object] & STATE_ACTIVE)) return IN_VIEW;
  Box box = posed_box(&frame->layout.geometries[FIRST_MESH + mesh], world_deformed(&frame->world, object),
                      &frame->world.now[object], plan->view.eye);
  Frustum frustum = frustum_create(&plan->view, view_volume(&plan->view, 0));
  float far_side;
  return frustum_test(&frustum, &box, &far_side);
}

// A model is in a texture if any of its parts is.
static void explain_texture(Text *text, const Show *show, int camera, Question question, int texture) {
  const Scene *scene = show->scene;
  int object = question.object;
  Verdict verdicts[2], verdict; // the first against, and the first for
  int counts[2] = {0};
  judge(&question, 1 << texture, &verdicts[0]);
  for (int i = object; i < scene->object_count; i = i == object ? scene->own_object_count : i + 1) {
    if (scene->objects[i].owner != object || scene->objects[i].mesh == NONE) continue;
    question.object = i;
    question.place = find_place(show, camera, i);
    bool included = judge(&question, 1 << texture, &verdict);
    if (!counts[included]++) verdicts[included] = verdict;
  }
  verdict = verdicts[counts[1] > 0];
  if (counts[0] && counts[1]) {
    text_add(&TEXT_IN(verdict.reason), "%d of its %d parts are in. Of one that is not: %s", counts[1],
             counts[0] + counts[1], verdicts[0].reason);
  }
  add_verdict(text, texture, &verdict);
}

const char *camtex_explain(CamtexRenderer *renderer, const char *object, int id, const char *camera,
                           CamtexError *error) {
  const Show *show = renderer->show;
  int count = show->scene->own_object_count;
  if (!object && (id < 1 || id > count)) {
    fail(error, CAMTEX_ARGUMENT, "No object has the id %d. The scene has %d, counted from 1.", id, count);
    return NULL;
  }
  int index = object ? scene_find_object(show->scene, object, error) : id - 1;
  int viewer = index == NONE ? NONE : show_camera(show, camera, error);
  if (viewer == NONE) return NULL;
  Text *text = &renderer->report;
  text_clear(text);
  text_add(text, "{");
  Question question = question_for(show, viewer);
  question.object = index;
  for (int i = 0; i < 3; i++) explain_texture(text, show, viewer, question, i);
  text_add(text, "}");
  return finished_text(text, error);
}

typedef struct Missing {
  int object;
  Hit hit;
  float depth;
  bool hidden;
} Missing;

static void ask_about(Question *question, const Missing *entry, const Lens *lens) {
  question->object = entry->object;
  question->hit = &entry->hit;
  question->place = entry->hidden               ? HIDDEN
                    : entry->depth < lens->near ? BEFORE_NEAR
                    : entry->depth > lens->far  ? BEYOND_FAR
                                                : IN_VIEW;
}

// Keeps the list nearest first, with one entry for each owner. Returns its new length.
static int add_missing(Missing *list, int count, Missing entry, const Object *objects) {
  int at = 0;
  while (at < count && objects[list[at].object].owner != objects[entry.object].owner) at++;
  if (at == MOST_MISSING) at--;
  if (at < count && list[at].depth <= entry.depth) return count;
  count += at == count;
  for (; at > 0 && list[at - 1].depth > entry.depth; at--) list[at] = list[at - 1];
  list[at] = entry;
  return count;
}

void explain_missing(Text *text, const Show *show, int camera, int x, int y) {
  const Scene *scene = show->scene;
  const Frame *frame = show->frame;
  const Plan *plan = &frame->plans[camera];
  Ray ray = pixel_ray(&plan->view, x, y);
  Question question = question_for(show, camera);
  Missing list[MOST_MISSING], entry;
  Verdict verdict;
  int count = 0;
  for (entry.object = 0; entry.object < scene->object_count; entry.object++) {
    if (scene->objects[entry.object].mesh == NONE) continue;
    entry.hit = ray_hit(&ray, &frame->world, &frame->layout, entry.object);
    entry.depth = entry.hit.front < INFINITY ? entry.hit.front : entry.hit.back;
    if (entry.depth == INFINITY) continue;
    entry.hidden = frame->world.states[entry.object] & STATE_HIDDEN;
    ask_about(&question, &entry, &plan->view.lens);
    bool left_out = false;
    for (int flag = 1; flag < FLAG_ALL; flag *= 2) left_out |= plan->flags & flag && !judge(&question, flag, &verdict);
    if (left_out) count = add_missing(list, count, entry, scene->objects);
  }
  text_add(text, "[");
  for (int i = 0; i < count; i++) {
    int owner = scene->objects[list[i].object].owner;
    text_item(text, "{\"id\":%d,\"name\":%q,\"eyeDepth\":%f", owner + 1, scene->objects[owner].name, list[i].depth);
    ask_about(&question, &list[i], &plan->view.lens);
    for (int texture = 0; texture < 3; texture++) {
      judge(&question, 1 << texture, &verdict);
      add_verdict(text, texture, &verdict);
    }
    text_add(text, "}");
  }
  text_add(text, "]");
}
