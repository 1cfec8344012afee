// Names the files of shaders/effects.
#include "shader/stock_effects.h"

#include "shaders.h"

#include <stddef.h>

const StockEffect camtex_stock_effects[] = {
    {.name = "fog", .source = camtex_shader_effects_fog},
    {.name = "edges", .source = camtex_shader_effects_edges},
    {.name = "ssao", .source = camtex_shader_effects_ssao},
    {.name = "depthOfField", .source = camtex_shader_effects_depthOfField},
    {.name = "motionBlur", .source = camtex_shader_effects_motionBlur},
    {.name = "lightPrepass", .source = camtex_shader_effects_lightPrepass},
    {.name = NULL},
};
