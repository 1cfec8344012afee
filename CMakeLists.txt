# Builds camtex as a static library. As the top-level project it also builds the WebAssembly module, or the C unit
# tests. A host program calls add_subdirectory on this folder and links `camtex`, as examples/c does.
cmake_minimum_required(VERSION 3.21)
project(camtex LANGUAGES C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(warnings -Wall -Wextra -Werror)

include(emsdk.cmake)
include(tools/libraries.cmake)

# ---- Modes. Each has one set of flags for every file. Only a release build turns asserts off.

set(CAMTEX_MODE release CACHE STRING "release (small and fast), dev (links quickly) or unit (sanitized, no GL)")
if(CAMTEX_MODE STREQUAL release)
  # Without errno, sqrt and its like are single instructions.
  set(mode_flags -Oz -flto -DNDEBUG -fno-math-errno ${CAMTEX_INLINING} ${CAMTEX_SHORT_INSTRUCTIONS})
elseif(CAMTEX_MODE STREQUAL dev)
  set(mode_flags -O1 -g2 -UNDEBUG)
elseif(CAMTEX_MODE STREQUAL unit)
  set(mode_flags -O1 -g2 -UNDEBUG -fsanitize=address,undefined -fno-sanitize-recover=all)
else()
  message(FATAL_ERROR "CAMTEX_MODE is release, dev or unit, not \"${CAMTEX_MODE}\".")
endif()
add_compile_options(${mode_flags} ${CAMTEX_SIMD})
add_link_options(${mode_flags})

# ---- The GLSL files, as C strings

find_program(CAMTEX_NODE NAMES node nodejs REQUIRED NO_CMAKE_FIND_ROOT_PATH)
set(generated "${PROJECT_BINARY_DIR}/generated")
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS shaders/*.glsl shaders/*.json shaders/*.cginc shaders/*.hlsl)
file(CONFIGURE OUTPUT "${generated}/shaders.list" CONTENT "${shaders}") # changes when a file goes away
add_custom_command(
  OUTPUT "${generated}/shaders.c"
  BYPRODUCTS "${generated}/shaders.h"
  COMMAND "${CAMTEX_NODE}" "${PROJECT_SOURCE_DIR}/tools/embed-shaders.mjs" "${generated}"
  DEPENDS ${shaders} "${generated}/shaders.list" tools/embed-shaders.mjs tools/lib/shaders.mjs
  COMMENT "Embedding the shaders"
  VERBATIM)

# ---- The library

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c)
file(GLOB module_sources src/api/bridge.c src/api/small_*.c) # only the module needs these
list(REMOVE_ITEM sources ${module_sources} "${PROJECT_SOURCE_DIR}/src/model/cgltf.c")
if(CAMTEX_MODE STREQUAL unit)
  list(FILTER sources EXCLUDE REGEX "/src/(gpu|api)/[^/]+$")
endif()
add_library(camtex STATIC ${sources} "${generated}/shaders.c")
target_include_directories(camtex PUBLIC src "${generated}")
target_include_directories(camtex SYSTEM PUBLIC "${CGLM_DIR}")
target_compile_options(camtex PRIVATE ${warnings})
target_link_options(camtex INTERFACE ${CAMTEX_WEBGL} ${CAMTEX_SIMD_LINKING})

# ---- cJSON and cgltf
#
# Each is a static library of one object, with its default options. A linker takes an object from a static library only
# for symbols that are still undefined, so these are left out of a host program that has its own copies.

add_library(camtex_cjson STATIC "${CJSON_DIR}/cJSON.c")
target_include_directories(camtex_cjson SYSTEM PUBLIC "${CJSON_DIR}")
target_compile_options(camtex_cjson PRIVATE -w)

add_library(camtex_cgltf STATIC src/model/cgltf.c)
target_include_directories(camtex_cgltf SYSTEM PUBLIC "${CGLTF_DIR}")
target_compile_options(camtex_cgltf PRIVATE -w)

# CMake lists a library's dependencies after all that the host names itself, so the linker meets the host's copies first.
target_link_libraries(camtex PUBLIC camtex_cjson camtex_cgltf)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

# ---- The unit tests, or the module

add_compile_options(${warnings})
if(CAMTEX_MODE STREQUAL unit)
  file(GLOB unit_support CONFIGURE_DEPENDS tests/unit/support/*.c)
  add_library(unit_support OBJECT ${unit_support})
  target_include_directories(unit_support PUBLIC tests/unit)
  target_link_libraries(unit_support PUBLIC camtex)

  file(GLOB units CONFIGURE_DEPENDS tests/unit/*_test.c)
  foreach(unit IN LISTS units)
    get_filename_component(name "${unit}" NAME_WE)
    add_executable(${name} "${unit}")
    target_link_libraries(${name} PRIVATE camtex unit_support)
    camtex_link_node_program(${name})
  endforeach()
else()
  add_executable(camtex_module ${module_sources})
  set_target_properties(camtex_module PROPERTIES OUTPUT_NAME camtex)
  target_link_libraries(camtex_module PRIVATE camtex)
  target_link_options(camtex_module PRIVATE -Wl,--wrap=vsnprintf) # for src/api/small_printf.c
  camtex_link_module(camtex_module)
  if(CAMTEX_MODE STREQUAL release)
    camtex_link_for_splitting(camtex_module)
    target_link_options(camtex_module PRIVATE ${CAMTEX_LINKING_FOR_GZIP})
    target_compile_options(camtex_cgltf PRIVATE -fno-inline-functions) # so that the splitting can tell its functions apart
  endif()
endif()
