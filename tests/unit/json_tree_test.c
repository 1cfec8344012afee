// The survey before cJSON: it agrees with cJSON on what is valid, keeps the limits, and names the cause of a failure.
#include "base/json_tree.h"
#include "scene/json/json.h"
#include "support/check.h"
#include "support/random.h"

#include <stdint.h>
#include <string.h>

static const char sample[] = "{\"a\": [1, -2.5e+3, 007, 1., true, false, null, {}, []],"
                             " \"b\\n\": {\"c\": \"\\u00e9\\ud83d\\ude00\\\\ \\\"x\"}}";

// The outcome of a parse, whose tree has been freed.
static JsonTree parse(const char *text, size_t max_bytes) {
  Pool pool = {0};
  JsonTree tree = camtex_json_tree_parse(&pool, text, strlen(text), max_bytes);
  camtex_pool_free(&pool);
  return tree;
}

static void accepts_just_what_cjson_does(void) {
  static const char others[] = "09-+.eE\"\\,:[]{}udD8cn \t\x01";
  int accepted = 0, refused = 0;
  for (int round = 0; round < 5000; round++) {
    char text[sizeof sample];
    memcpy(text, sample, sizeof sample);
    for (int changes = 1 + round % 2; changes > 0; changes--)
      text[random_bits() % (sizeof sample - 1)] = others[random_bits() % sizeof others];

    cJSON *expected = cJSON_Parse(text);
    JsonTree tree = parse(text, SIZE_MAX);
    if ((tree.root != NULL) != (expected != NULL) || tree.out_of_memory) check_fail(__FILE__, __LINE__, "%s", text);
    if (expected) accepted++;
    else refused++;
    cJSON_Delete(expected);
  }
  CHECK(accepted > 300 && refused > 300);
}

static void stops_at_the_fault(void) { CHECK_INT(parse("[1, 2 3]", SIZE_MAX).stop, 6); }

static void limits_the_size_before_it_allocates(void) {
  const char *text = "{\"key\": [1, \"ab\"]}";
  size_t size = 4 * sizeof(cJSON) + sizeof "key" + sizeof "ab";
  CHECK(parse(text, size).root);

  size_t allocations = camtex_memory_stats.allocations;
  JsonTree tree = parse(text, size - 1);
  CHECK(!tree.root && tree.too_large && !tree.out_of_memory);
  CHECK_INT(camtex_memory_stats.allocations, allocations);
}

static JsonTree parse_nested(int depth) {
  char text[2 * (JSON_TREE_MAX_DEPTH + 1) + 1] = "";
  memset(text, '[', depth);
  memset(text + depth, ']', depth);
  return parse(text, SIZE_MAX);
}

static void limits_the_depth(void) {
  CHECK(parse_nested(JSON_TREE_MAX_DEPTH).root);
  JsonTree tree = parse_nested(JSON_TREE_MAX_DEPTH + 1);
  CHECK(!tree.root && !tree.too_large && !tree.out_of_memory);
}

static void reports_every_failed_allocation(void) {
  size_t start = camtex_memory_stats.allocations;
  REQUIRE(parse(sample, SIZE_MAX).root);
  size_t count = camtex_memory_stats.allocations - start;
  CHECK(count > 15); // so cJSON's own are among them

  for (size_t at = 1; at <= count; at++) {
    camtex_memory_stats.failing_allocation = camtex_memory_stats.allocations + at;
    JsonTree tree = parse(sample, SIZE_MAX);
    CHECK(!tree.root && tree.out_of_memory);
  }
}

static void places_nodes_and_leaves_their_fields_alone(void) {
  static const char text[] = "{\"a\": 5,\n \"b/c\": [7, /* x */ 9,]}";
  Json json = {0};
  CamtexError error;
  REQUIRE(camtex_json_parse(&json, text, strlen(text), &error));
  Node *list = json_member(json.root, "B/C"), *nine = cJSON_GetArrayItem(list, 1);
  CHECK(nine->valueint == 9 && nine->prev == list->child);
  CHECK(camtex_json_parent(&json, nine) == list && !camtex_json_parent(&json, json.root));

  Pointer pointer;
  Place place = camtex_json_place(&json, nine, false, pointer);
  CHECK_TEXT(place.pointer, "/b~1c/1");
  CHECK(place.line == 2 && place.column == 21);
  CHECK_INT(camtex_json_place(&json, list, true, pointer).column, 2);
  camtex_json_free(&json);
}

static void reads_only_decimal_numbers_from_strings(void) {
  static const char *const refused[] = {"", " ", "-", "1e", "0x10", "inf", "nan", "\t1", "1 2", "1.2.3"};
  double value;
  for (int i = 0; i < COUNT_OF(refused); i++) CHECK(!camtex_json_parse_decimal(refused[i], &value));
  CHECK(camtex_json_parse_decimal(" +.5e1 ", &value) && value == 5);
  CHECK(camtex_json_parse_decimal("4503599.6273704967", &value) && value == 4503599.6273704967);
}

int main(void) {
  RUN(accepts_just_what_cjson_does);
  RUN(stops_at_the_fault);
  RUN(limits_the_size_before_it_allocates);
  RUN(limits_the_depth);
  RUN(reports_every_failed_allocation);
  RUN(places_nodes_and_leaves_their_fields_alone);
  RUN(reads_only_decimal_numbers_from_strings);
  return check_finish();
}
