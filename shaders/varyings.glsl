// What the two stages of a surface share. The defines say what a variant writes (OUT_...) and what
// it handles: GENERAL is for images, vertex colours, back faces and deformed meshes.

#if defined(OUT_COLOR) || defined(OUT_ALBEDO)
#define HAS_COLOR
#endif
#if defined(HAS_COLOR) || defined(OUT_NORMALS)
#define HAS_NORMAL
varying vec3 camtex_normal; // in view space
#endif
#if defined(HAS_COLOR) || defined(CUTOUT)
#define HAS_TINT
varying vec4 camtex_tint;
#ifdef USER_FRAGMENT
vec2 camtex_uv; // travels in the w of two others: WebGL1 promises 8 rows, and gl_FragCoord takes one
#elif defined(GENERAL)
varying vec2 camtex_uv;
#endif
#endif
#ifdef CUTOUT
varying float camtex_cutoutAlpha; // multiplies the texture's
#endif
#if defined(OUT_NORMALS) && !defined(EYE_DEPTH_FROM_W)
varying float camtex_depth01;
#endif
#ifdef OUT_MOTION
varying vec2 camtex_clip;       // without jitter
varying vec3 camtex_clipTravel; // half of x, y and w now, minus a frame ago
#if !defined(EYE_DEPTH_FROM_W) && !defined(SKY)
#define HAS_CLIP_W
varying float camtex_clipW;
#endif
#endif
#ifdef OUT_ID
varying vec3 camtex_id;
#endif
#ifdef USER_FRAGMENT
varying vec3 camtex_worldNormal;
varying vec4 camtex_inView, camtex_inWorld, camtex_custom0, camtex_custom1;
#endif
