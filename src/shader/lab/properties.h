// The Properties of a ShaderLab file, and the keywords that they turn on.
#ifndef CAMTEX_SHADER_LAB_PROPERTIES_H
#define CAMTEX_SHADER_LAB_PROPERTIES_H

#include "base/lazy.h"
#include "base/text.h"
#include "shader/lab/lab.h"
#include "shader/lab/scanner.h"

// Reads the block after the word Properties.
void camtex_lab_parse_properties(LabScanner *scanner, ShaderLab *lab);

// Writes the keyword that Unity's material inspector turns on when the property has this value, through [Toggle],
// [ToggleOff] or [KeywordEnum]. It writes nothing if there is none, or if `listed` chooses another of that enum.
SHADERLAB_ONLY void camtex_lab_property_keyword(const Property *property, float value, const Names *listed,
                                                Text *keyword);

#endif
