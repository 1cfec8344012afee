// The tables that describe glTF's objects. A table comes before those that refer to it, so the file's root is last.
// Members are validated in the order of their table, which decides the fault that is reported first.
#include "model/gltf/schema.h"

#include "model/gltf/extensions.h"

#include <cgltf.h>

// The ways to give a field its type.
#define SIZE .type = FIELD_SIZE
#define NUMBER .type = FIELD_NUMBER
#define BOOLEAN .type = FIELD_BOOLEAN
#define STRING .type = FIELD_STRING
#define INDEX_INTO(list) .type = FIELD_INDEX, .target = (list)
#define NUMBERS(count) .type = FIELD_NUMBER, .is_array = true, .length = (count)
#define OBJECT(table) .type = FIELD_OBJECT, .members = (table)
#define OBJECTS(table, cgltf_struct) OBJECT(table), .is_array = true, .struct_size = sizeof(cgltf_struct)

// ---- Buffers and accessors

static const GltfField BUFFER[] = {
    {"byteLength", SIZE},
    {"uri", STRING, .json_only = true},
    {0},
};

static const GltfField MESHOPT[] = {
    {"buffer", INDEX_INTO(GLTF_BUFFERS), .required = true},
    {"byteOffset", SIZE},
    {"byteLength", SIZE, .required = true},
    {"byteStride", SIZE, .required = true},
    {"count", SIZE, .required = true},
    {"mode", STRING, .required = true},
    {"filter", STRING},
    {0},
};

static const GltfField BUFFER_VIEW_EXTENSIONS[] = {
    {GLTF_EXT_MESHOPT, OBJECT(MESHOPT)},
    {GLTF_KHR_MESHOPT, OBJECT(MESHOPT)},
    {0},
};

static const GltfField BUFFER_VIEW[] = {
    {"buffer", INDEX_INTO(GLTF_BUFFERS), .required = true},
    {"byteOffset", SIZE},
    {"byteLength", SIZE},
    {"byteStride", SIZE},
    {"extensions", OBJECT(BUFFER_VIEW_EXTENSIONS), .json_only = true},
    {0},
};

static const GltfField SPARSE_INDICES[] = {
    {"bufferView", INDEX_INTO(GLTF_BUFFER_VIEWS), .required = true},
    {"byteOffset", SIZE},
    {"componentType", SIZE},
    {0},
};

static const GltfField SPARSE_VALUES[] = {
    {"bufferView", INDEX_INTO(GLTF_BUFFER_VIEWS), .required = true},
    {"byteOffset", SIZE},
    {0},
};

static const GltfField SPARSE[] = {
    {"count", SIZE},
    {"indices", OBJECT(SPARSE_INDICES), .required = true},
    {"values", OBJECT(SPARSE_VALUES), .required = true},
    {0},
};

static const GltfField ACCESSOR[] = {
    {"bufferView", INDEX_INTO(GLTF_BUFFER_VIEWS)},
    {"byteOffset", SIZE},
    {"componentType", SIZE},
    {"normalized", BOOLEAN},
    {"count", SIZE},
    {"type", STRING},
    {"sparse", OBJECT(SPARSE)},
    {0},
};

// ---- Textures and materials

// Whether an image's buffer view or a texture's image is in range matters only to a cut-out, so images.c checks those.
static const GltfField IMAGE[] = {
    {"uri", STRING},
    {"bufferView", SIZE},
    {0},
};

static const GltfField TEXTURE_SOURCE[] = {
    {"source", SIZE},
    {0},
};

static const GltfField TEXTURE_EXTENSIONS[] = {
    {"EXT_texture_webp", OBJECT(TEXTURE_SOURCE), .cosmetic = true},
    {"EXT_texture_avif", OBJECT(TEXTURE_SOURCE), .cosmetic = true},
    {0},
};

static const GltfField TEXTURE[] = {
    {"sampler", INDEX_INTO(GLTF_SAMPLERS), .cosmetic = true},
    {"source", SIZE, .json_only = true},
    {"extensions", OBJECT(TEXTURE_EXTENSIONS), .json_only = true},
    {0},
};

static const GltfField SAMPLER[] = {
    {"magFilter", SIZE},
    {"wrapS", SIZE},
    {"wrapT", SIZE},
    {0},
};

static const GltfField TEXTURE_TRANSFORM[] = {
    {"offset", NUMBERS(2)}, {"rotation", NUMBER}, {"scale", NUMBERS(2)}, {"texCoord", SIZE}, {0},
};

static const GltfField TEXTURE_INFO_EXTENSIONS[] = {
    {"KHR_texture_transform", OBJECT(TEXTURE_TRANSFORM)},
    {0},
};

static const GltfField TEXTURE_INFO[] = {
    {"index", INDEX_INTO(GLTF_TEXTURES), .required = true},
    {"texCoord", SIZE},
    {"extensions", OBJECT(TEXTURE_INFO_EXTENSIONS)},
    {0},
};

static const GltfField METALLIC_ROUGHNESS[] = {
    {"baseColorFactor", NUMBERS(4), .cosmetic = true},
    {"baseColorTexture", OBJECT(TEXTURE_INFO), .cosmetic = true},
    {0},
};

static const GltfField SPECULAR_GLOSSINESS[] = {
    {"diffuseFactor", NUMBERS(4), .cosmetic = true},
    {"diffuseTexture", OBJECT(TEXTURE_INFO), .cosmetic = true},
    {0},
};

static const GltfField MATERIAL_EXTENSIONS[] = {
    {"KHR_materials_pbrSpecularGlossiness", OBJECT(SPECULAR_GLOSSINESS), .cosmetic = true},
    {0},
};

const GltfField camtex_gltf_material_fields[] = {
    {"alphaMode", STRING},
    {"alphaCutoff", NUMBER, .cosmetic = true},
    {"doubleSided", BOOLEAN},
    {"pbrMetallicRoughness", OBJECT(METALLIC_ROUGHNESS), .cosmetic = true},
    {"extensions", OBJECT(MATERIAL_EXTENSIONS)},
    {0},
};

// ---- Meshes and skins

static const GltfField DRACO[] = {
    {"bufferView", INDEX_INTO(GLTF_BUFFER_VIEWS), .required = true},
    {"attributes", .type = FIELD_DRACO_IDS, .required = true},
    {0},
};

static const GltfField PRIMITIVE_EXTENSIONS[] = {
    {GLTF_DRACO, OBJECT(DRACO)},
    {0},
};

static const GltfField PRIMITIVE[] = {
    {"attributes", .type = FIELD_ATTRIBUTES},
    {"indices", INDEX_INTO(GLTF_ACCESSORS)},
    {"material", INDEX_INTO(GLTF_MATERIALS)},
    {"mode", SIZE},
    {"targets", .type = FIELD_ATTRIBUTES, .is_array = true, .struct_size = sizeof(cgltf_morph_target)},
    {"extensions", OBJECT(PRIMITIVE_EXTENSIONS), .json_only = true},
    {0},
};

static const GltfField MESH[] = {
    {"primitives", OBJECTS(PRIMITIVE, cgltf_primitive)},
    {"weights", NUMBER, .is_array = true},
    {0},
};

static const GltfField SKIN[] = {
    {"joints", INDEX_INTO(GLTF_NODES), .is_array = true},
    {"inverseBindMatrices", INDEX_INTO(GLTF_ACCESSORS)},
    {0},
};

// ---- Cameras

static const GltfField PERSPECTIVE[] = {
    {"yfov", NUMBER},
    {"znear", NUMBER},
    {"zfar", NUMBER},
    {0},
};

static const GltfField ORTHOGRAPHIC[] = {
    {"ymag", NUMBER},
    {"znear", NUMBER},
    {"zfar", NUMBER},
    {0},
};

const GltfField camtex_gltf_camera_fields[] = {
    {"perspective", OBJECT(PERSPECTIVE)},
    {"orthographic", OBJECT(ORTHOGRAPHIC)},
    {0},
};

// ---- Nodes and scenes

static const GltfField INSTANCE_ATTRIBUTES[] = {
    {"TRANSLATION", INDEX_INTO(GLTF_ACCESSORS)},
    {"ROTATION", INDEX_INTO(GLTF_ACCESSORS)},
    {"SCALE", INDEX_INTO(GLTF_ACCESSORS)},
    {0},
};

static const GltfField INSTANCING[] = {
    {"attributes", OBJECT(INSTANCE_ATTRIBUTES)},
    {0},
};

static const GltfField NODE_EXTENSIONS[] = {
    {"EXT_mesh_gpu_instancing", OBJECT(INSTANCING)},
    {0},
};

static const GltfField NODE[] = {
    {"children", INDEX_INTO(GLTF_NODES), .is_array = true},
    {"mesh", INDEX_INTO(GLTF_MESHES)},
    {"skin", INDEX_INTO(GLTF_SKINS)},
    {"camera", INDEX_INTO(GLTF_CAMERAS)},
    {"translation", NUMBERS(3), .json_only = true},
    {"rotation", NUMBERS(4), .json_only = true},
    {"scale", NUMBERS(3), .json_only = true},
    {"matrix", NUMBERS(16), .json_only = true},
    {"weights", NUMBER, .is_array = true},
    {"extensions", OBJECT(NODE_EXTENSIONS), .json_only = true},
    {0},
};

static const GltfField SCENE[] = {
    {"nodes", INDEX_INTO(GLTF_NODES), .is_array = true},
    {0},
};

// ---- Animations

static const GltfField ANIMATION_SAMPLER[] = {
    {"input", INDEX_INTO(GLTF_ACCESSORS), .required = true},
    {"output", INDEX_INTO(GLTF_ACCESSORS), .required = true},
    {"interpolation", STRING},
    {0},
};

static const GltfField CHANNEL_TARGET[] = {
    {"node", INDEX_INTO(GLTF_NODES)},
    {"path", STRING},
    {0},
};

static const GltfField CHANNEL[] = {
    {"sampler", .type = FIELD_SAMPLER_INDEX, .required = true},
    {"target", OBJECT(CHANNEL_TARGET)},
    {0},
};

const GltfField camtex_gltf_animation_fields[] = {
    {"name", STRING, .json_only = true},
    {"samplers", OBJECTS(ANIMATION_SAMPLER, cgltf_animation_sampler)},
    {"channels", OBJECTS(CHANNEL, cgltf_animation_channel)},
    {0},
};

// ---- The file

const GltfField camtex_gltf_root_fields[] = {
    {"scene", INDEX_INTO(GLTF_SCENES)},
    {"scenes", OBJECTS(SCENE, cgltf_scene)},
    {"nodes", OBJECTS(NODE, cgltf_node)},
    {"meshes", OBJECTS(MESH, cgltf_mesh)},
    {"skins", OBJECTS(SKIN, cgltf_skin)},
    {"cameras", OBJECTS(camtex_gltf_camera_fields, cgltf_camera)},
    {"animations", OBJECTS(camtex_gltf_animation_fields, cgltf_animation)},
    {"accessors", OBJECTS(ACCESSOR, cgltf_accessor)},
    {"bufferViews", OBJECTS(BUFFER_VIEW, cgltf_buffer_view)},
    {"buffers", OBJECTS(BUFFER, cgltf_buffer)},
    {"materials", OBJECTS(camtex_gltf_material_fields, cgltf_material)},
    {"textures", OBJECTS(TEXTURE, cgltf_texture)},
    {"samplers", OBJECTS(SAMPLER, cgltf_sampler)},
    {"images", OBJECT(IMAGE), .is_array = true, .json_only = true},
    {0},
};
