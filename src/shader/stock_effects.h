// The effects that come with camtex.
#ifndef CAMTEX_SHADER_STOCK_EFFECTS_H
#define CAMTEX_SHADER_STOCK_EFFECTS_H

typedef struct StockEffect {
  const char *name;
  const char *source; // in the same dialect as a scene's own GLSL
  const char *keys;   // NULL, or a JSON object with its `targets`, `steps` and `beforeTransparent`
} StockEffect;

// Ends with a NULL name.
extern const StockEffect camtex_stock_effects[];

#endif
