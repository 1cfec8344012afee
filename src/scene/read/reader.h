// Reading checked values from JSON nodes, for a scene or a patch. A function that returns false or
// NULL has set the reader's error, with its place.
#ifndef CAMTEX_SCENE_READ_READER_H
#define CAMTEX_SCENE_READ_READER_H

#include "scene/index.h"
#include "scene/json/json.h"

// A file that the scene refers to, or an object's use of a model.
typedef struct Reference {
  NameKind kind;
  Node *url;
  int index;  // of the image, the GLSL file, or the object that has the model
  Node *clip; // NULL for the first
  TimeWrap wrap;
} Reference;

typedef struct Reader {
  Scene *scene;
  Json json;
  Pool *pool; // for what is read: the scene's, or a patch's
  CamtexError *error;
  bool patching;
  bool new_glsl;         // a patch gave a new list of effects, or new GLSL for one
  Reference *references; // images and GLSL files once each; none in a patch
  int reference_count;
  Node *first_camera;
  int camera_count;
  Table checked_params; // shader and name to the count that was found right
} Reader;

void reader_free(Reader *r);

// ---- Errors

// Gives the error that is set the place of a node's value, or of its key.
bool placed(Reader *r, Node *node);
bool placed_at_key(Reader *r, Node *node);
// A `scene` error, formatted as by text_add.
bool wrong(Reader *r, Node *node, const char *format, ...);
// "KEY must be `wanted`, not VALUE."
bool expected(Reader *r, Node *node, const char *wanted);
bool unknown(Reader *r, Node *node, const char *what, const char *name, const char *nearest);
bool duplicate(Reader *r, Node *member);
// A `limit` error when `count` is above `limit`.
bool within_limit(Reader *r, Node *node, int count, int limit, const char *what);

// ---- Memory, from the reader's pool

void *reader_alloc(Reader *r, size_t count, size_t size);
const char *reader_copy(Reader *r, const char *text);
bool reader_reserve(Reader *r, void *array, size_t count, size_t size);
#define READER_NEW(r, type, count) ((type *)reader_alloc((r), (count), sizeof(type)))
#define READER_RESERVE(r, array, count) reader_reserve((r), (void *)&(array), (count), sizeof *(array))

// ---- Words: a list is written "One\0Two\0", and matches in any letter case

int word_index(const char *words, const char *word); // or NONE
const char *word_at(const char *words, int index);
// `word` is the text of `node`, or a part of it.
bool read_word(Reader *r, Node *node, const char *word, const char *words, int *index);

// ---- Values

typedef enum Range {
  ANY,
  NOT_NEGATIVE,
  POSITIVE,
  ANGLE,
  FACTOR,
  FRACTION,
  BRIGHTNESS,
  FIRST_WHOLE_RANGE,
  SIDE = FIRST_WHOLE_RANGE,
  LAYER,
  QUEUE,
  MATERIAL_QUEUE,
  FLAGS,
  MASK,
  INDEX,
} Range;

// Each passes a node that is absent or null.
bool is_list(Reader *r, Node *node);
bool is_object(Reader *r, Node *node);

bool is_text(Reader *r, Node *node);
// 0 or 1 for a boolean, also in quotes or as Off or On; else NONE. Sets no error.
int as_bool(Node *node);
// Whether it is a number, or one in quotes. Sets no error.
bool as_number(Node *node, double *value);
bool read_double(Reader *r, Node *node, Range range, double *value);
bool read_float(Reader *r, Node *node, Range range, float *value);
bool read_int(Reader *r, Node *node, Range range, int *value);

// A list, or an object with keys from `components` ("x\0y\0z\0"), of `least` to `most` numbers.
// Components that an object leaves out stay as they are. Returns the count, or 0.
int read_doubles(Reader *r, Node *node, const char *components, int least, int most, Range range, double *values);
// The same for floats. `values` holds `most` of them, which is at most 4.
int read_vector(Reader *r, Node *node, const char *components, int least, int most, Range range, float *values);
// Three numbers, or one for all three.
bool read_scale(Reader *r, Node *node, double values[3]);
// Returns 3 or 4 by whether alpha was given, or 0.
int read_color(Reader *r, Node *node, Range range, float rgba[4]);
#define XYZW "x\0y\0z\0w\0"
#define RGBA "r\0g\0b\0a\0"

// ---- Objects, by a table of keys

typedef enum KeyType {
  KEY_NODE, // left to the caller
  KEY_BOOL,
  KEY_INT,
  KEY_FLOATS,  // one, or a vector
  KEY_DOUBLES, // likewise
  KEY_SCALE,
  KEY_COLOR,
  KEY_TEXT,
  KEY_WORD,
} KeyType;

typedef struct Key {
  const char *name; // for KEY_WORD, followed by its words
  uint16_t type, range, offset, size;
} Key;

#define NODE_KEY(name)                                                                                                 \
  { name, KEY_NODE, 0, 0, 0 }
#define FIELD_KEY(name, type, range, owner, field)                                                                     \
  { name, type, range, offsetof(owner, field), sizeof((owner){0}.field) }

enum { MAX_KEYS = 32 };

// Reads each member of `object` into its field of `target`; null takes the field from `defaults`.
// `found` gets the member for each key, or NULL. An absent or null `object` is an empty one.
bool read_keys(Reader *r, Node *object, const Key *keys, int key_count, void *target, const void *defaults,
               Node *found[MAX_KEYS]);
#define READ_KEYS(r, object, keys, target, defaults, found)                                                            \
  read_keys(r, object, keys, COUNT_OF(keys), target, defaults, found)

// Checks that a map is an object of at most `limit` members, no two with the same key.
bool is_small_map(Reader *r, Node *map, int limit, const char *what);

// ---- Names

// Enters a member of one of the scene's maps, and returns the scene's copy of its name.
const char *declare_name(Reader *r, NameKind kind, Node *member, int index);
// The index of one of the scene's own, else -2 - its index in `stock` (a list of words), else NONE.
int resolve_name(Reader *r, NameKind kind, Node *node, const char *stock);
// An object or a camera, as by index_find.
bool resolve_target(Reader *r, Node *node, int kinds, int *object, int *camera);
bool add_reference(Reader *r, Reference reference);
// The index of an image or a GLSL file, or NONE. In a load, a new one is asked for.
int resolve_file(Reader *r, NameKind kind, Node *url);

#endif
