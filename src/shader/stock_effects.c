// Names the files of shaders/effects.
#include "shader/stock_effects.h"

#include "shaders.h"

#include <stddef.h>

const StockEffect stock_effects[] = {
    {.name = "fog", .source = shader_effects_fog},
    {.name = "edges", .source = shader_effects_edges},
    {.name = "ssao", .source = shader_effects_ssao},
    {.name = "depthOfField", .source = shader_effects_depthOfField},
    {.name = "motionBlur", .source = shader_effects_motionBlur},
    {.name = "lightPrepass", .source = shader_effects_lightPrepass},
    {.name = NULL},
};
