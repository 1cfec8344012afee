// The part of glTF that camtex reads, as tables.
//
// cgltf refuses a file without saying where, lets negative and huge integers wrap into range, and refuses a whole file
// for a fault in a part that camtex never reads. Which parts it knows also depends on its version. So it never sees the
// file's own text: validate.c checks the JSON against these tables, and structs.c gives cgltf only what they list.
#ifndef CAMTEX_MODEL_GLTF_SCHEMA_H
#define CAMTEX_MODEL_GLTF_SCHEMA_H

#include "model/gltf/document.h"

#include <stdbool.h>
#include <stddef.h>

typedef enum FieldType {
  FIELD_OBJECT,
  FIELD_ATTRIBUTES,    // an object that maps attribute names to accessors
  FIELD_DRACO_IDS,     // an object that maps attribute names to ids in a Draco block
  FIELD_INDEX,         // into a top-level array
  FIELD_SAMPLER_INDEX, // into the samplers of the animation that it is in
  FIELD_SIZE,          // a count, an offset or a GL constant. One that is negative, fractional or huge becomes INT_MAX
  FIELD_NUMBER,
  FIELD_BOOLEAN, // anything but true is false
  FIELD_STRING,  // anything but a string counts as absent
} FieldType;

// One member of a JSON object. A table of them describes the object.
typedef struct GltfField {
  const char *key; // NULL ends a table
  FieldType type;
  const struct GltfField *members; // the table of a FIELD_OBJECT
  GltfList target;                 // what a FIELD_INDEX refers to

  int length;         // that an array must have; 0 for any
  size_t struct_size; // of cgltf's struct for one item of an array, if it has one
  bool is_array;      // the value is an array whose items have `type`

  bool required;
  bool cosmetic;  // a fault in it only gives a notice and drops it, unless it is in a cut-out material
  bool json_only; // camtex reads it from the JSON, so cgltf does not get it
} GltfField;

// The table of the whole file.
extern const GltfField camtex_gltf_root_fields[];

// The objects that validation must recognise, because their members depend on each other.
extern const GltfField camtex_gltf_animation_fields[], camtex_gltf_camera_fields[], camtex_gltf_material_fields[];

#endif
