// A signature has a letter for the result, and then one for each parameter:
//
//   b i u f   bool, int, uint, float          2 3 4   vectors of floats         j k   int2, int3
//   x y z     square matrices of 2, 3 and 4   s c S   a 2D texture, a flat one, a SamplerState
//   B I U F   those scalars, in the shape that all arguments with capital letters have in common
//   N         that shape, and the scalar that they have in common
//   M T O     the matrix that is the first argument, its transpose, and the outer product of the first two
//   V         any vector of floats            -       void
//   &         the next parameter is `out`     *       any further arguments, which are not used
//
// The GLSL is a template, as emit/templates.h describes. If there is none, it is a call of the same name. WebGL1 has
// the same unless its own is given, and REFUSED if it has nothing. A name that starts with a dot is a method.
#include "shader/front/intrinsics.h"

#include <stddef.h>

#define REFUSED ""
#define THROUGH_FLOATS(arguments) "$T($N(" arguments "))"
#define TRUNC(x) "(sign(" x ") * floor(abs(" x ")))"
// SwiftShader is half a turn off for a y of -0, which the product makes 0.
#define ATAN2 "atan(sign($0) * abs($0), $1)"

const Intrinsic camtex_intrinsics[] = {
    // ---- By component
    {"sin cos tan asin acos atan exp exp2 log log2 sqrt floor ceil radians degrees normalize", "FF", NULL, NULL, 0},
    {"step reflect", "FFF", NULL, NULL, 0},
    {"pow", "FFF", NULL, NULL, 0},
    {"abs", "FF", NULL, NULL, 0},
    {"abs", "UU", "$0", NULL, 0},
    {"abs sign", "II", NULL, THROUGH_FLOATS("$F($0)"), 0},
    {"sign", "IF", "$T(sign($0))", NULL, ONLY_HLSL},
    {"sign", "IU", "$T(sign($F($0)))", NULL, ONLY_HLSL},
    {"sign fract inversesqrt", "FF", NULL, NULL, ONLY_DIALECT},
    {"min max", "FFF", NULL, NULL, 0},
    {"min max", "III", NULL, THROUGH_FLOATS("$F($0), $F($1)"), 0},
    {"min max", "UUU", NULL, NULL, 0},
    {"clamp", "FFFF", "min(max($0, $1), $2)", NULL, 0},
    {"clamp", "IIII", "min(max($0, $1), $2)", "$T(min(max($F($0), $F($1)), $F($2)))", 0},
    {"clamp", "UUUU", "min(max($0, $1), $2)", NULL, 0},
    {"saturate", "FF", "clamp($0, 0.0, 1.0)", NULL, 0},
    {"lerp", "FFFF", "mix($0, $1, $2)", NULL, 0},
    {"mix", "FFFF", NULL, NULL, ONLY_DIALECT},
    {"mix", "FFFB", NULL, "mix($0, $1, $T($2))", ONLY_DIALECT},
    // GLSL's is undefined if the edges are the wrong way round.
    {"smoothstep", "FFFF", "$T t = clamp(($2 - $0) / ($1 - $0), 0.0, 1.0); return t * t * (3.0 - 2.0 * t);", NULL, 0},
    {"frac", "FF", "fract($0)", NULL, 0},
    {"rsqrt", "FF", "inversesqrt($0)", NULL, 0},
    {"rcp", "FF", "(1.0 / $0)", NULL, 0},
    {"log10", "FF", "(log2($0) * 0.30102999566)", NULL, 0},
    {"ldexp", "FFF", "($0 * exp2($1))", NULL, 0},
    {"mad", "FFFF", "($0 * $1 + $2)", NULL, 0},
    {"mad", "IIII", "($0 * $1 + $2)", NULL, 0},
    {"mad", "UUUU", "($0 * $1 + $2)", NULL, 0},
    {"atan2", "FFF", ATAN2, NULL, 0},
    {"atan", "FFF", ATAN2, NULL, ONLY_DIALECT},
    {"mod", "FFF", NULL, NULL, ONLY_DIALECT},
    {"fmod", "FFF", "(sign($0) * mod(abs($0), abs($1)))", NULL, 0},
    {"trunc", "FF", NULL, TRUNC("$0"), 0},
    {"modf", "FF&F", NULL, "$1 = " TRUNC("$0") "; return $0 - $1;", 0},
    // A half goes to the even side. In the last term, the first step finds a tie and the second an odd floor.
    {"round roundEven", "FF", "roundEven($0)",
     "$T low = floor($0), rest = $0 - low; return low + step(0.5, rest) * (1.0 - step(rest, $T(0.5)) * (1.0 - mod(low, "
     "2.0)));",
     0},
    {"sincos", "-F&F&F", "$1 = sin($0); $2 = cos($0);", NULL, 0},
    {"sinh", "FF", NULL, "(0.5 * (exp($0) - exp(-$0)))", 0},
    {"cosh", "FF", NULL, "(0.5 * (exp($0) + exp(-$0)))", 0},
    {"tanh", "FF", "$T e = exp(-2.0 * abs($0)); return sign($0) * (1.0 - e) / (1.0 + e);", NULL, 0},
    {"asinh acosh atanh", "FF", NULL, REFUSED, ONLY_DIALECT},
    {"isnan", "bf", NULL, "(!($0 <= 0.0 || $0 > 0.0))", 0},
    {"isnan", "BF", NULL, "equal(lessThanEqual($0, $F(0.0)), greaterThan($0, $F(0.0)))", 0},
    {"isinf", "bf", NULL, "(abs($0) > 3.402823466e38)", 0},
    {"isinf", "BF", NULL, "greaterThan(abs($0), $F(3.402823466e38))", 0},
    {"isfinite", "bf", "(abs($0) <= 3.402823466e38)", NULL, 0},
    {"isfinite", "BF", "lessThanEqual(abs($0), $F(3.402823466e38))", NULL, 0},

    // ---- Booleans and bits
    {"any all", "bb", "$0", NULL, 0},
    {"any all", "bB", NULL, NULL, 0},
    {"not", "BB", NULL, NULL, ONLY_DIALECT},
    {"lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual", "BNN", NULL, NULL, ONLY_DIALECT},
    {"asint floatBitsToInt", "IF", "floatBitsToInt($0)", REFUSED, 0},
    {"asuint floatBitsToUint", "UF", "floatBitsToUint($0)", REFUSED, 0},
    {"asfloat intBitsToFloat", "FI", "intBitsToFloat($0)", REFUSED, 0},
    {"asfloat uintBitsToFloat", "FU", "uintBitsToFloat($0)", REFUSED, 0},
    {"asfloat", "FF", "$0", NULL, 0},
    {"asint", "II", "$0", NULL, 0},
    {"asint", "IU", "$T($0)", NULL, 0},
    {"asuint", "UU", "$0", NULL, 0},
    {"asuint", "UI", "$T($0)", NULL, 0},
    {"packHalf2x16 packSnorm2x16 packUnorm2x16", "u2", NULL, REFUSED, ONLY_DIALECT},
    {"unpackHalf2x16 unpackSnorm2x16 unpackUnorm2x16", "2u", NULL, REFUSED, ONLY_DIALECT},

    // ---- Vectors and matrices
    {"length", "fF", NULL, NULL, 0},
    {"dot distance", "fFF", NULL, NULL, 0},
    {"cross", "333", NULL, NULL, 0},
    {"refract", "FFFf", NULL, NULL, 0},
    {"faceforward", "FFFF", NULL, NULL, 0},
    {"transpose", "xx", NULL, "mat2($0[0].x, $0[1].x, $0[0].y, $0[1].y)", 0},
    {"transpose", "yy", NULL, "mat3($0[0].x, $0[1].x, $0[2].x, $0[0].y, $0[1].y, $0[2].y, $0[0].z, $0[1].z, $0[2].z)",
     0},
    {"transpose", "zz", NULL,
     "mat4($0[0].x, $0[1].x, $0[2].x, $0[3].x, $0[0].y, $0[1].y, $0[2].y, $0[3].y, "
     "$0[0].z, $0[1].z, $0[2].z, $0[3].z, $0[0].w, $0[1].w, $0[2].w, $0[3].w)",
     0},
    {"transpose", "TM", NULL, REFUSED, 0},
    {"determinant", "fx", NULL, "($0[0].x * $0[1].y - $0[0].y * $0[1].x)", 0},
    {"determinant", "fy", NULL, "dot($0[0], cross($0[1], $0[2]))", 0},
    {"determinant", "fz", NULL,
     "(dot(cross($0[0].xyz, $0[1].xyz), $0[2].xyz * $0[3].w - $0[3].xyz * $0[2].w) + "
     "dot(cross($0[2].xyz, $0[3].xyz), $0[0].xyz * $0[1].w - $0[1].xyz * $0[0].w))",
     0},
    {"inverse", "MM", NULL, REFUSED, ONLY_DIALECT},
    {"matrixCompMult", "MMM", NULL, NULL, ONLY_DIALECT},
    {"outerProduct", "OVV", NULL, REFUSED, ONLY_DIALECT},

    // ---- Pixels
    {"ddx ddx_coarse ddx_fine dFdx", "FF", "dFdx($0)", NULL, DIFFERENTIATES},
    {"ddy ddy_coarse ddy_fine dFdy", "FF", "dFdy($0)", NULL, DIFFERENTIATES},
    {"fwidth", "FF", NULL, NULL, DIFFERENTIATES},
    {"clip", "-f", "if ($0 < 0.0) discard;", NULL, DISCARDS},
    {"clip", "-F", "if (any(lessThan($0, $F(0.0)))) discard;", NULL, DISCARDS},

    // ---- Textures
    {"tex2D texture texture2D", "4s2", "texture($0, $1)", "texture2D($0, $1)", 0},
    {"tex1D", "4sf", "texture($0, vec2($1, 0.5))", "texture2D($0, vec2($1, 0.5))", ONLY_HLSL},
    {"texture texture2D", "4s2f", "texture($0, $1, $2)", "texture2D($0, $1, $2)", ONLY_DIALECT},
    {"tex2Dbias", "4s4", "texture($0, $1.xy, $1.w)", "texture2D($0, $1.xy, $1.w)", ONLY_HLSL},
    {"tex2Dproj textureProj texture2DProj", "4s4", "textureProj($0, $1)", "texture2DProj($0, $1)", 0},
    {"tex2Dproj textureProj texture2DProj", "4s3", "textureProj($0, $1)", "texture2DProj($0, $1)", 0},
    {"textureProj texture2DProj", "4s4f", "textureProj($0, $1, $2)", "texture2DProj($0, $1, $2)", ONLY_DIALECT},
    {"textureProj texture2DProj", "4s3f", "textureProj($0, $1, $2)", "texture2DProj($0, $1, $2)", ONLY_DIALECT},
    {"tex2Dlod", "4s4", "textureLod($0, $1.xy, $1.w)", "$L($0, $1.xy, $1.w$B)", ONLY_HLSL | TAKES_LEVEL},
    {"tex2Dlod", "4s2", "texture($0, $1)", "texture2D($0, $1)", ONLY_DIALECT}, // which ignores the level
    {"textureLod texture2DLod texture2DLodEXT", "4s2f", "textureLod($0, $1, $2)", "$L($0, $1, $2$B)",
     ONLY_DIALECT | TAKES_LEVEL},
    {"textureProjLod texture2DProjLod", "4s4f", "textureProjLod($0, $1, $2)", "$L($0, $1.xy / $1.w, $2$B)",
     ONLY_DIALECT | TAKES_LEVEL},
    {"textureProjLod texture2DProjLod", "4s3f", "textureProjLod($0, $1, $2)", "$L($0, $1.xy / $1.z, $2$B)",
     ONLY_DIALECT | TAKES_LEVEL},
    {"tex2D tex2Dgrad textureGrad", "4s222", "textureGrad($0, $1, $2, $3)", "texture2DGradEXT($0, $1, $2, $3)",
     TAKES_GRADIENTS},
    {"textureSize", "jsi", NULL, REFUSED, ONLY_DIALECT},
    {"texelFetch", "4sji", NULL, REFUSED, ONLY_DIALECT},
    {"texelFetchOffset", "4sjij", NULL, REFUSED, ONLY_DIALECT},
    {"textureOffset", "4s2j", NULL, REFUSED, ONLY_DIALECT},
    {"textureOffset", "4s2jf", NULL, REFUSED, ONLY_DIALECT},
    {"textureLodOffset", "4s2fj", NULL, REFUSED, ONLY_DIALECT},
    {"textureGradOffset", "4s222j", NULL, REFUSED, ONLY_DIALECT},
    {"textureProjOffset", "4sVj", NULL, REFUSED, ONLY_DIALECT},
    {"textureProjLodOffset", "4sVfj", NULL, REFUSED, ONLY_DIALECT},
    {"textureProjGrad", "4sV22", NULL, REFUSED, ONLY_DIALECT},
    {"textureProjGradOffset", "4sV22j", NULL, REFUSED, ONLY_DIALECT},
    {".Sample", "4sS2", "texture($0, $2)", "texture2D($0, $2)", 0},
    {".Sample", "4sS2j", "texture($0, $2 + vec2($3) / vec2(textureSize($0, 0)))", REFUSED, 0},
    {".SampleBias", "4sS2f", "texture($0, $2, $3)", "texture2D($0, $2, $3)", 0},
    {".SampleLevel", "4sS2f", "textureLod($0, $2, $3)", "$L($0, $2, $3$B)", TAKES_LEVEL},
    {".SampleLevel", "4sS2fj", "textureLod($0, $2 + vec2($4) / vec2(textureSize($0, int($3))), $3)", REFUSED, 0},
    {".SampleGrad", "4sS222", "textureGrad($0, $2, $3, $4)", "texture2DGradEXT($0, $2, $3, $4)", TAKES_GRADIENTS},
    {".Load", "4sk", "texelFetch($0, $1.xy, $1.z)", REFUSED, 0},
    {".Load", "4skj", "texelFetch($0, $1.xy + $2, $1.z)", REFUSED, 0},
    {"texCUBE texCUBElod texCUBEbias texCUBEproj texCUBEgrad tex3D tex3Dlod tex3Dbias tex3Dproj tex3Dgrad .Sample "
     ".SampleBias .SampleLevel .SampleGrad .Load",
     "4c*", "$0", NULL, ONLY_HLSL},
    {0},
};
