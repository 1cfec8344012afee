# A host project with its own cJSON and cgltf in HOST_LIBRARIES. c-host.test.mjs reads the commands that it would run.
cmake_minimum_required(VERSION 3.21)
project(camtex_host LANGUAGES C)

set(CAMTEX_CJSON_DIR "${HOST_LIBRARIES}")
set(CAMTEX_CGLTF_DIR "${HOST_LIBRARIES}")
add_subdirectory(../../.. camtex)

add_library(own STATIC "${HOST_LIBRARIES}/cJSON.c" cgltf.c)
target_include_directories(own PUBLIC "${HOST_LIBRARIES}")

add_executable(host host.c)
target_link_libraries(host PRIVATE camtex own)
camtex_link_node_program(host)
