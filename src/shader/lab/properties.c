#include "shader/lab/properties.h"

#include "base/names.h"

#include <ctype.h>
#include <string.h>

enum { MAX_PROPERTIES = 1024 };

// ---- Attributes

static const char *copy_trimmed(LabScanner *scanner, const char *text, size_t length) {
  for (; length > 0 && isspace((unsigned char)*text); length--) text++;
  while (length > 0 && isspace((unsigned char)text[length - 1])) length--;
  return camtex_lab_copy(scanner, text, length);
}

// attribute = "[" name ["(" text {"," text} ")"] "]"
//
// An argument is free text, as in [Header(Foam and spray)].
static PropertyAttribute *parse_attribute(LabScanner *scanner) {
  const char *at = scanner->at + 1, *end = at + strcspn(at, "]");
  if (!*end) camtex_unit_fail(scanner->unit, &scanner->location, "This \"[\" is never closed.");

  PropertyAttribute *attribute = LAB_NEW(scanner, PropertyAttribute, 1);
  size_t length = strcspn(at, "(]");
  attribute->name = copy_trimmed(scanner, at, length);
  for (const Names **link = &attribute->arguments; char_is_among(at[length], "(,");) {
    at += length + 1;
    length = strcspn(at, ",)]");
    Names *argument = LAB_NEW(scanner, Names, 1);
    argument->name = copy_trimmed(scanner, at, length);
    *link = argument;
    link = &argument->next;
  }
  camtex_lab_advance(scanner, end + 1 - scanner->at);
  return attribute;
}

// ---- Properties

// As in Unity, a name that is not known means grey.
static void parse_default_texture(LabScanner *scanner, Property *property) {
  static const struct {
    const char *name;
    float color[4];
  } textures[] = {
      [DEFAULT_GRAY] = {"gray", {0.5F, 0.5F, 0.5F, 0.5F}},
      [DEFAULT_WHITE] = {"white", {1, 1, 1, 1}},
      [DEFAULT_BLACK] = {"black", {0, 0, 0, 0}},
      [DEFAULT_BUMP] = {"bump", {0.5F, 0.5F, 1, 0.5F}},
      [DEFAULT_RED] = {"red", {1, 0, 0, 0}},
  };
  const char *name = camtex_lab_expect_string(scanner, "the name of a default texture");
  for (int i = 0; i < COUNT_OF(textures); i++)
    if (camtex_names_match(name, textures[i].name)) property->texture = i;
  memcpy(property->value, textures[property->texture].color, sizeof property->value);
  if (*scanner->at == '{') camtex_lab_skip_block(scanner);
}

// property = {attribute} name "(" string "," type ")" "=" (numbers | string [block])
static void parse_property(LabScanner *scanner, Property *property) {
  for (const PropertyAttribute **link = &property->attributes; *scanner->at == '[';) {
    PropertyAttribute *attribute = parse_attribute(scanner);
    *link = attribute;
    link = &attribute->next;
  }
  property->name = camtex_lab_expect_name(scanner, "the name of a property");
  camtex_lab_expect(scanner, '(');
  camtex_lab_expect_string(scanner, "the property's label");
  camtex_lab_expect(scanner, ',');

  // In the order of PropertyType.
  const char *types = "Float/Int/Integer Range Color Vector 2D/3D/Cube/2DArray/CubeArray/Rect/Any ";
  property->type = camtex_lab_expect_among(scanner, types, "type of property");
  if (property->type == PROPERTY_RANGE) {
    float range[4] = {0};
    camtex_lab_expect_numbers(scanner, range);
    memcpy(property->range, range, sizeof property->range);
  }
  camtex_lab_expect(scanner, ')');
  camtex_lab_expect(scanner, '=');
  if (property->type == PROPERTY_TEXTURE) parse_default_texture(scanner, property);
  else camtex_lab_expect_numbers(scanner, property->value);
}

void camtex_lab_parse_properties(LabScanner *scanner, ShaderLab *lab) {
  Location start = scanner->location;
  if (lab->properties) camtex_unit_fail(scanner->unit, &start, "A shader has only one Properties block.");
  camtex_lab_expect(scanner, '{');

  Property *properties = UNIT_NEW(scanner->unit, Property, MAX_PROPERTIES);
  int count = 0;
  while (camtex_lab_block_continues(scanner, start)) {
    camtex_lab_check_room(scanner, count, MAX_PROPERTIES, "properties");
    parse_property(scanner, &properties[count++]);
  }
  lab->properties = memcpy(LAB_NEW(scanner, Property, count), properties, count * sizeof *properties);
  lab->property_count = count;
}

// ---- Keywords

// "_Mode" and "Soft light" make _MODE_SOFT_LIGHT.
static void write_keyword(Text *keyword, const char *property, const char *suffix) {
  camtex_text_clear(keyword);
  camtex_text_add(keyword, "%s_%s", property, suffix);
  for (size_t i = 0; i < keyword->length; i++)
    keyword->data[i] = (char)(keyword->data[i] == ' ' ? '_' : toupper((unsigned char)keyword->data[i]));
}

static void write_enum_keyword(const Property *property, const Names *options, float value, const Names *listed,
                               Text *keyword) {
  const char *chosen = NULL;
  for (int index = 0; options; options = options->next, index++) {
    write_keyword(keyword, property->name, options->name);
    if (camtex_names_have(listed, camtex_text_string(keyword))) return;
    if (value >= (float)index && value < (float)(index + 1)) chosen = options->name;
  }
  camtex_text_clear(keyword);
  if (chosen) write_keyword(keyword, property->name, chosen);
}

void camtex_lab_property_keyword(const Property *property, float value, const Names *listed, Text *keyword) {
  for (const PropertyAttribute *attribute = property->attributes; attribute; attribute = attribute->next) {
    const char *name = attribute->name;
    if (text_starts_with(name, "Material")) name += strlen("Material"); // the long form, as in [MaterialToggle]
    const Names *arguments = attribute->arguments;
    if (strcmp(name, "KeywordEnum") == 0) write_enum_keyword(property, arguments, value, listed, keyword);

    if (strcmp(name, value != 0 ? "Toggle" : "ToggleOff") != 0) continue;
    write_keyword(keyword, property->name, value != 0 ? "ON" : "OFF");
    if (!arguments || !*arguments->name) continue;
    camtex_text_clear(keyword);
    camtex_text_add_string(keyword, arguments->name);
  }
}
