// What the two stages of a surface share. A software driver pays for each varying at each pixel, so a program has only
// those that it needs. src/gpu/source.c defines these macros from the program's key (src/gpu/program_key.h):
//
//   OUT_...                     one for each target that the program draws to
//   GENERAL, CUTOUT, WRAPS      its SurfaceLevel, and each level below that
//   ONE_OBJECT                  its matrices come multiplied out
//   EYE_DEPTH_FROM_W            the fragment stage takes clip w and eye depth from gl_FragCoord
//   USER_VERTEX, USER_FRAGMENT  the stages for which the scene has code in the dialect
//   USER_HLSL                   a ShaderLab pass runs in both stages. It gives the colour, and may discard
//   HLSL_PLACES, HLSL_DEPTH     its SV_POSITION places the vertices; it writes SV_Depth
//   SKY                         it draws the far plane, and no object
//   AT_CORNERS                  the scene's vertex code runs at the corners of a triangle that the CPU has clipped
//   HLSL_REVERSED_Z             its clip z is that of reversed Z
//   PART_ID, EYE_DEPTH, NORMAL  the pass's `variant`, for what is drawn when it is read: see redraw.frag.glsl
//   OCCLUSION                   another such variant: see occlusion.frag.glsl
//
// These depend on the device: WEBGL2; MOTION_PACKED, if it cannot draw to half floats; and CAMTEX_UNIFORM_INSTANCES,
// which instance.glsl explains.

#if (defined(OUT_COLOR) && !defined(USER_HLSL)) || defined(OUT_ALBEDO)
#define HAS_COLOR
#endif

#if defined(HAS_COLOR) || defined(OUT_NORMALS) || defined(NORMAL)
#define HAS_NORMAL
varying vec3 camtex_normal; // in view space
#endif

#if defined(HAS_COLOR) || defined(CUTOUT)
#define HAS_TINT
varying vec4 camtex_tint; // the material's colour times the vertex's
#ifdef USER_FRAGMENT
// WebGL1 promises 8 rows of varyings, and gl_FragCoord takes one. So the UV travels in the w of two others.
vec2 camtex_uv;
#elif defined(GENERAL)
varying vec2 camtex_uv;
#endif
#endif

#ifdef CUTOUT
varying float camtex_cutoutAlpha; // multiplies the image's alpha
#endif

#if defined(OUT_NORMALS) && !defined(EYE_DEPTH_FROM_W)
varying float camtex_depth01; // eye depth / far
#endif

// Motion is interpolated as a position and its change, and not as two positions. Subtracting two positions would lose
// the precision of a small motion, and would not give exactly 0 where nothing moves.
#ifdef OUT_MOTION
varying vec2 camtex_clip;       // x and y, without jitter
varying vec3 camtex_clipTravel; // half of the change of x, y and w since the previous frame
#if !defined(EYE_DEPTH_FROM_W) && !defined(SKY)
#define HAS_CLIP_W
varying float camtex_clipW;
#endif
#endif

#if defined(PART_ID) || defined(EYE_DEPTH) || defined(NORMAL) || defined(OCCLUSION)
#define REDRAWS
#endif

#ifdef PART_ID
varying vec3 camtex_id;
#endif

#if (defined(EYE_DEPTH) || defined(OCCLUSION)) && (defined(HLSL_PLACES) || defined(HLSL_DEPTH))
#define HAS_CODES_POSITION
varying vec4 camtex_codesPosition; // SV_POSITION
#elif defined(EYE_DEPTH)
varying float camtex_eyeDepth;
#endif

#ifdef OCCLUSION
// The point's projected position in the previous frame. With HAS_CODES_POSITION, only what deforming adds to that.
varying vec4 camtex_previous;
#endif

#ifdef USER_FRAGMENT
varying vec3 camtex_worldNormal;
varying vec4 camtex_inView, camtex_inWorld; // positions, with the UV in their w
varying vec4 camtex_custom0, camtex_custom1;
#endif
