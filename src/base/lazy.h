// Marks the ways into the code that a page fetches only for a scene with ShaderLab.
#ifndef CAMTEX_BASE_LAZY_H
#define CAMTEX_BASE_LAZY_H

// A release build moves such a function, and all that only it reaches, out of camtex.wasm: see tools/lib/split.mjs. It
// arrives with the includes, so call it only for a ShaderLab file that is parsed, or once camtex_includes_installed().
// Its name must be unique, even if it is static.
#define SHADERLAB_ONLY __attribute__((noinline))

#endif
