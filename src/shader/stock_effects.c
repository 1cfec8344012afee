// The rows are generated from the files of shaders/effects, by tools/lib/shaders.mjs.
#include "shader/stock_effects.h"

#include "shaders.h"

#include <stddef.h>

const StockEffect camtex_stock_effects[] = {CAMTEX_STOCK_EFFECT_ROWS{.name = NULL}};
