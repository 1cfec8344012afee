// UnityObjectToClipPos, which camtex keeps beside the matrices.
#include "UnityShaderVariables.cginc"
