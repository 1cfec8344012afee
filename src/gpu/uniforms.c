#include "gpu/uniforms.h"

#include "base/memory.h"
#include "plan/demand.h"

#include <stddef.h>
#include <string.h>

#define FIELD(member) .offset = offsetof(Uniforms, member), .size = sizeof(((Uniforms *)NULL)->member)

static const UniformField fields[] = {
    {"camtex_toClip", FIELD(to_clip)},
    {"camtex_toView", FIELD(to_view)},
    {"camtex_clipChange", FIELD(clip_change)},
    {"camtex_previousToClip", FIELD(previous_to_clip)},
    {"camtex_skyChange", FIELD(sky_clip_change)},
    {"camtex_anchorNdcZ", FIELD(anchor_ndc_z)},
    {"camtex_anchorDepth", FIELD(anchor_depth)},
    {"camtex_depthSlope", FIELD(depth_slope)},
    {"camtex_depthUnit", FIELD(depth_unit)},
    {"camtex_depthTilt", FIELD(depth_tilt)},
    {"camtex_inverseFar", FIELD(inverse_far)},
    {"camtex_skyNdcZ", FIELD(sky_ndc_z)},
    {"camtex_jitter", FIELD(jitter)},
    {"camtex_cameraPosition", FIELD(camera_position)},

    {"camtex_toLight", FIELD(to_light)},
    {"camtex_up", FIELD(up)},
    {"camtex_lightColor", FIELD(linear_light)},
    {"camtex_ambient", FIELD(linear_ambient)},
    {"camtex_background", FIELD(background)},
    {"camtex_unproject", FIELD(unproject)},
    {"camtex_slant", FIELD(slant)},
    {"camtex_depthDecoding", FIELD(depth_decoding)},
    {"camtex_pixelSize", FIELD(pixel_size)},

    {"camtex_farCorner", FIELD(far_corner)},
    {"camtex_farRight", FIELD(far_right)},
    {"camtex_farUp", FIELD(far_up)},

    {"unity_ObjectToWorld", FIELD(object_to_world)},
    {"unity_WorldToObject", FIELD(world_to_object)},
    {"unity_WorldTransformParams", FIELD(world_transform_params)},
    {"unity_MatrixV", FIELD(view)},
    {"unity_MatrixInvV", FIELD(inverse_view)},
    {"unity_MatrixVP", FIELD(view_projection)},
    {"glstate_matrix_projection", FIELD(projection)},
    {"UNITY_MATRIX_V", FIELD(view)},
    {"UNITY_MATRIX_I_V", FIELD(inverse_view)},
    {"UNITY_MATRIX_P", FIELD(projection)},
    {"UNITY_MATRIX_I_P", FIELD(inverse_projection)},
    {"UNITY_MATRIX_VP", FIELD(view_projection)},
    {"UNITY_MATRIX_I_VP", FIELD(inverse_view_projection)},
    {"unity_CameraProjection", FIELD(camera_projection)},
    {"unity_CameraInvProjection", FIELD(camera_inverse_projection)},
    {"unity_WorldToCamera", FIELD(world_to_camera)},
    {"unity_CameraToWorld", FIELD(camera_to_world)},
    {"_WorldSpaceCameraPos", FIELD(camera_position)},
    {"_ZBufferParams", FIELD(z_buffer_params)},
    {"_ProjectionParams", FIELD(projection_params)},
    {"_ScreenParams", FIELD(screen_params)},
    {"unity_OrthoParams", FIELD(ortho_params)},
    {"_Time", FIELD(time), .uses = USES_TIME},
    {"_SinTime", FIELD(sin_time), .uses = USES_TIME},
    {"_CosTime", FIELD(cos_time), .uses = USES_TIME},
    {"unity_DeltaTime", FIELD(delta_time)},
    {"_WorldSpaceLightPos0", FIELD(light_position)},
    {"_LightColor0", FIELD(light_color)},
    {"unity_AmbientSky", FIELD(ambient)},
    {"unity_AmbientEquator", FIELD(ambient)},
    {"unity_AmbientGround", FIELD(ambient)},
    {"glstate_lightmodel_ambient", FIELD(half_ambient)},
    {"_CameraDepthTexture_TexelSize", FIELD(camera_texel_size)},
    {"_CameraDepthNormalsTexture_TexelSize", FIELD(camera_texel_size)},
    {"_CameraMotionVectorsTexture_TexelSize", FIELD(camera_texel_size)},
    {"_CameraGBufferTexture0_TexelSize", FIELD(camera_texel_size)},
    {"_CameraGBufferTexture1_TexelSize", FIELD(camera_texel_size)},
    {"_CameraGBufferTexture2_TexelSize", FIELD(camera_texel_size)},
    {"_LastCameraDepthTexture_TexelSize", FIELD(last_depth_texel_size)},
    {"_MainTex_TexelSize", FIELD(main_texel_size)},
    {"_MainTex_ST", FIELD(main_st), .of_material = true},
    {"_Color", FIELD(color), .of_material = true},
    {"_Cutoff", FIELD(cutoff), .of_material = true},

    {"camtex_firstInstance", FIELD(first_instance)},
    {"camtex_endInstance", FIELD(end_instance)},
    {"camtex_copies", FIELD(copies)},
    {"camtex_clipScale", FIELD(clip_scale)},
    {"camtex_pivot", FIELD(pivot)},
    {"camtex_toPivot", FIELD(to_pivot)},
    {"camtex_meshOrigin", FIELD(mesh_origin)},
    {"camtex_cameraTravel", FIELD(camera_travel)},
    {"camtex_clipped", FIELD(clipped)},
    {"camtex_ownMotion", FIELD(own_motion)},
    {"camtex_anyMotion", FIELD(any_motion)},
    {"camtex_normalSign", FIELD(normal_sign)},
    {"camtex_normalFacesCamera", FIELD(normal_faces_camera)},
    {"camtex_objectToClip", FIELD(object_to_clip)},
    {"camtex_normalToView", FIELD(normal_to_view)},
    {"camtex_objectToTravel", FIELD(object_to_travel)},
    {"camtex_corners", FIELD(corners)},

    {"camtex_meshToObject", FIELD(mesh_to_object)},
    {"camtex_normalToObject", FIELD(normal_to_object)},
    {"camtex_fromClip", FIELD(from_clip)},
    {"camtex_clipToView", FIELD(inverse_projection)},
    {"camtex_cornerTangents", FIELD(corner_tangents)},
    {"camtex_travelPerDepth", FIELD(travel_per_depth)},
    {"camtex_toInverseDepth01", FIELD(z_buffer_params)},
    {"camtex_toHlslPosition", FIELD(to_hlsl_position)},
    {"camtex_tangentSign", FIELD(tangent_sign)},

    {"camtex_toPrevious", FIELD(to_previous)},
    {"camtex_viewToPrevious", FIELD(view_to_previous)},
    {"camtex_previousImage", FIELD(previous_image)},
    {"camtex_previousNearness", FIELD(previous_nearness)},

    {"camtex_toU", FIELD(to_u)},
    {"camtex_toV", FIELD(to_v)},
    {"camtex_imageWrap", FIELD(image_wrap)},
    {"camtex_nearestTexel", FIELD(nearest_texel)},
    {"camtex_wToDepth01", FIELD(w_to_depth01)},
    {"camtex_lit", FIELD(lit)},
    {"camtex_minAlpha", FIELD(min_alpha)},
    {"camtex_backFaceSign", FIELD(back_face_sign)},
    {"camtex_alphaCutoff", FIELD(alpha_cutoff)},
    {"camtex_materialAlphaCuts", FIELD(material_alpha_cuts)},
    {"camtex_vertexAlphaCuts", FIELD(vertex_alpha_cuts)},
};

static const SamplerField samplers[] = {
    {"_MainTex", .unit = SAMPLER_MAIN},
    {"_CameraDepthTexture", .unit = SAMPLER_DEPTH, .uses = FLAG_DEPTH},
    {"_CameraDepthNormalsTexture", .unit = SAMPLER_DEPTH_NORMALS, .uses = FLAG_DEPTH_NORMALS},
    {"_CameraMotionVectorsTexture", .unit = SAMPLER_MOTION_VECTORS, .uses = FLAG_MOTION_VECTORS},
    {"_LastCameraDepthTexture", .unit = SAMPLER_LAST_DEPTH, .uses = USES_LAST_DEPTH},
    {"_CameraGBufferTexture0", .layer = TARGET_G_BUFFER_0, .uses = USES_G_BUFFER},
    {"_CameraGBufferTexture1", .layer = TARGET_G_BUFFER_1, .uses = USES_G_BUFFER},
    {"_CameraGBufferTexture2", .layer = TARGET_G_BUFFER_2, .uses = USES_G_BUFFER},
    {"camtex_shadingNormals", .unit = SAMPLER_SHADING_NORMAL},
    {"camtex_previousDepth", .unit = SAMPLER_PREVIOUS_DEPTH},
    {"camtex_instanceTexture", .unit = INSTANCE_TEXTURE_UNIT},
};

const UniformField *camtex_uniforms_find_field(const char *name) {
  for (int i = 0; i < COUNT_OF(fields); i++) {
    if (strcmp(name, fields[i].name) == 0) return &fields[i];
  }
  return NULL;
}

const SamplerField *camtex_uniforms_find_sampler(const char *name) {
  for (int i = 0; i < COUNT_OF(samplers); i++) {
    if (strcmp(name, samplers[i].name) == 0) return &samplers[i];
  }
  return NULL;
}

void camtex_uniforms_nearest_sampler(Nearest *search) {
  for (int i = 0; i < COUNT_OF(samplers); i++) {
    if (!text_starts_with(samplers[i].name, "camtex_")) camtex_names_consider(search, samplers[i].name);
  }
}
