// The vertex and fragment functions of a surface shader. src/shader/surface.c describes the shader in these macros:
//
//   CAMTEX_MESH, CAMTEX_INPUT, CAMTEX_OUTPUT    the structs of the vertex, and of the surface function's two parameters
//   CAMTEX_SURF, CAMTEX_LIGHTING                the user's functions. If there are any: CAMTEX_VERT, CAMTEX_GI and
//                                               CAMTEX_FINAL_COLOR
//   CAMTEX_FIELDS                               a list of the fields of Input, each as one of the macros below
//   CAMTEX_ALPHA_TEST                           the name of the cutoff, if there is one
//   CAMTEX_VERT_FILLS_INPUT, CAMTEX_LIGHTING_TAKES_VIEW, CAMTEX_HALF_AS_VIEW, CAMTEX_TANGENT_SPACE,
//   CAMTEX_HAS_OCCLUSION, CAMTEX_KEEP_ALPHA, CAMTEX_NO_AMBIENT, CAMTEX_UV0 to CAMTEX_UV3, CAMTEX_COLOR, CAMTEX_SCREEN_POS
//                                               defined where they apply
//
// Local names are long so that they do not hide a function of the user's.

// CAMTEX_FIELDS is expanded three times, for the varyings and for each stage, with other meanings of these two:
//   CAMTEX_GIVEN(target, value)                 camtex works it out for each pixel
//   CAMTEX_CUSTOM(name, declaration)            the user's vertex function gives it

#define CAMTEX_GIVEN(target, value)
#define CAMTEX_CUSTOM(name, declaration) declaration;
struct camtex_SurfaceVaryings {
  float4 camtex_position : SV_POSITION;
  float3 camtex_worldPosition : CAMTEX_WORLD_POSITION, camtex_normal : CAMTEX_NORMAL;
#ifdef CAMTEX_TANGENT_SPACE
  float4 camtex_tangent : CAMTEX_TANGENT;
#endif
#if defined(CAMTEX_UV0) || defined(CAMTEX_UV1)
  float4 camtex_firstUvs : CAMTEX_FIRST_UVS;
#endif
#if defined(CAMTEX_UV2) || defined(CAMTEX_UV3)
  float4 camtex_laterUvs : CAMTEX_LATER_UVS;
#endif
#ifdef CAMTEX_COLOR
  float4 camtex_color : CAMTEX_VERTEX_COLOR;
#endif
#ifdef CAMTEX_SCREEN_POS
  float4 camtex_screenPosition : CAMTEX_SCREEN_POSITION;
#endif
  CAMTEX_FIELDS
};

#undef CAMTEX_CUSTOM
#define CAMTEX_CUSTOM(name, declaration) surfaceVaryings.name = surfaceInput.name;
camtex_SurfaceVaryings camtex_surfaceVertex(CAMTEX_MESH meshVertex) {
  camtex_SurfaceVaryings surfaceVaryings = (camtex_SurfaceVaryings)0;
#if defined(CAMTEX_VERT_FILLS_INPUT)
  CAMTEX_INPUT surfaceInput = (CAMTEX_INPUT)0;
  CAMTEX_VERT(meshVertex, surfaceInput);
  CAMTEX_FIELDS
#elif defined(CAMTEX_VERT)
  CAMTEX_VERT(meshVertex);
#endif

  surfaceVaryings.camtex_position = UnityObjectToClipPos(meshVertex.vertex.xyz);
  surfaceVaryings.camtex_worldPosition = mul(unity_ObjectToWorld, float4(meshVertex.vertex.xyz, 1)).xyz;
  surfaceVaryings.camtex_normal = UnityObjectToWorldNormal(meshVertex.normal);
#ifdef CAMTEX_TANGENT_SPACE
  surfaceVaryings.camtex_tangent =
      float4(UnityObjectToWorldDir(meshVertex.tangent.xyz), meshVertex.tangent.w * unity_WorldTransformParams.w);
#endif
#ifdef CAMTEX_UV0
  surfaceVaryings.camtex_firstUvs.xy = meshVertex.texcoord.xy;
#endif
#ifdef CAMTEX_UV1
  surfaceVaryings.camtex_firstUvs.zw = meshVertex.texcoord1.xy;
#endif
#ifdef CAMTEX_UV2
  surfaceVaryings.camtex_laterUvs.xy = meshVertex.texcoord2.xy;
#endif
#ifdef CAMTEX_UV3
  surfaceVaryings.camtex_laterUvs.zw = meshVertex.texcoord3.xy;
#endif
#ifdef CAMTEX_COLOR
  surfaceVaryings.camtex_color = meshVertex.color;
#endif
#ifdef CAMTEX_SCREEN_POS
  surfaceVaryings.camtex_screenPosition = ComputeScreenPos(surfaceVaryings.camtex_position);
#endif
  return surfaceVaryings;
}

float4 camtex_lightSurface(CAMTEX_OUTPUT surfaceOutput, float3 worldPosition) {
  float3 towardLight = _WorldSpaceLightPos0.xyz;
#if defined(CAMTEX_HALF_AS_VIEW) && defined(CAMTEX_LIGHTING_TAKES_VIEW)
#define CAMTEX_VIEW_ARGUMENT normalize(camtex_toCamera + towardLight),
#elif defined(CAMTEX_LIGHTING_TAKES_VIEW)
#define CAMTEX_VIEW_ARGUMENT camtex_toCamera,
#else
#define CAMTEX_VIEW_ARGUMENT
#endif

#ifdef CAMTEX_GI
  UnityGI illumination =
      {_LightColor0.rgb, towardLight, saturate(dot(surfaceOutput.Normal, towardLight)), (UnityIndirect)0};
  UnityGIInput surroundings = (UnityGIInput)0;
  surroundings.light = illumination.light;
  surroundings.worldPos = worldPosition;
  surroundings.worldViewDir = camtex_toCamera;
  surroundings.atten = 1;
  CAMTEX_GI(surfaceOutput, surroundings, illumination);
  return CAMTEX_LIGHTING(surfaceOutput, CAMTEX_VIEW_ARGUMENT illumination);
#else
  float4 litColor = CAMTEX_LIGHTING(surfaceOutput, towardLight, CAMTEX_VIEW_ARGUMENT 1.0);
#ifndef CAMTEX_NO_AMBIENT
  litColor.rgb += surfaceOutput.Albedo * unity_AmbientSky.rgb;
#endif
  return litColor;
#endif
}

#undef CAMTEX_GIVEN
#undef CAMTEX_CUSTOM
#define CAMTEX_GIVEN(target, value) surfaceInput.target = value;
#define CAMTEX_CUSTOM(name, declaration) surfaceInput.name = surfaceVaryings.name;
float4 camtex_surfaceFragment(camtex_SurfaceVaryings surfaceVaryings, bool isFrontFace : SV_IsFrontFace) : SV_Target {
  float3 unitNormal = normalize(surfaceVaryings.camtex_normal);
  camtex_toCamera = normalize(_WorldSpaceCameraPos - surfaceVaryings.camtex_worldPosition);

  CAMTEX_OUTPUT surfaceOutput = (CAMTEX_OUTPUT)0;
#ifdef CAMTEX_HAS_OCCLUSION
  surfaceOutput.Occlusion = 1;
#endif
#ifdef CAMTEX_TANGENT_SPACE
  float3 unitTangent = normalize(surfaceVaryings.camtex_tangent.xyz);
  camtex_normalSpace =
      float3x3(unitTangent, cross(unitNormal, unitTangent) * surfaceVaryings.camtex_tangent.w, unitNormal);
  surfaceOutput.Normal = float3(0, 0, 1);
#else
  camtex_normalSpace = float3x3(1, 0, 0, 0, 1, 0, 0, 0, 1);
  surfaceOutput.Normal = unitNormal;
#endif

  CAMTEX_INPUT surfaceInput = (CAMTEX_INPUT)0;
  CAMTEX_FIELDS
  CAMTEX_SURF(surfaceInput, surfaceOutput);
#ifdef CAMTEX_ALPHA_TEST
  clip(surfaceOutput.Alpha - CAMTEX_ALPHA_TEST);
#endif

#ifdef UNITY_PASS_SHADOWCASTER
  return 0;
#else
#ifdef CAMTEX_TANGENT_SPACE
  surfaceOutput.Normal = normalize(WorldNormalVector(surfaceInput, surfaceOutput.Normal));
#endif
  float4 litColor = camtex_lightSurface(surfaceOutput, surfaceVaryings.camtex_worldPosition);
  litColor.rgb += surfaceOutput.Emission;
#ifdef CAMTEX_FINAL_COLOR
  CAMTEX_FINAL_COLOR(surfaceInput, surfaceOutput, litColor);
#endif
#ifndef CAMTEX_KEEP_ALPHA
  litColor.a = 1;
#endif
  return litColor;
#endif
}
