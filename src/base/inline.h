// How the small functions of headers are declared.
#ifndef CAMTEX_BASE_INLINE_H
#define CAMTEX_BASE_INLINE_H

// Inlined where the file is built for speed (see CMakeLists.txt), and shared where it is built for size.
#ifdef CAMTEX_HOT
#define INLINE static inline __attribute__((always_inline, unused))
#else
#define INLINE static inline __attribute__((unused))
#endif

#endif
