cmake_minimum_required(VERSION 3.21)
project(camtex LANGUAGES C)

include(emsdk.cmake)
include(tools/libraries.cmake)

set(CAMTEX_MODE release CACHE STRING "release (small and fast), dev (links quickly) or unit (sanitized, no GL)")
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(warnings -Wall -Wextra -Werror)

if(CAMTEX_MODE STREQUAL release)
  set(mode_flags -Oz -flto -DNDEBUG -fno-math-errno ${CAMTEX_SHORT_INSTRUCTIONS})
elseif(CAMTEX_MODE STREQUAL dev)
  set(mode_flags -O1 -g2)
elseif(CAMTEX_MODE STREQUAL unit)
  set(mode_flags -O1 -g2 -fsanitize=address,undefined -fno-sanitize-recover=all)
else()
  message(FATAL_ERROR "CAMTEX_MODE is release, dev or unit, not \"${CAMTEX_MODE}\".")
endif()
add_compile_options(${mode_flags} ${CAMTEX_SIMD})
add_link_options(${mode_flags})

# The GLSL files, as C strings.
find_program(CAMTEX_NODE NAMES node nodejs REQUIRED NO_CMAKE_FIND_ROOT_PATH)
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS shaders/*.glsl)
set(generated "${PROJECT_BINARY_DIR}/generated")
file(CONFIGURE OUTPUT "${generated}/shaders.list" CONTENT "${shaders}") # changes when a file goes away
add_custom_command(
  OUTPUT "${generated}/shaders.c"
  BYPRODUCTS "${generated}/shaders.h"
  COMMAND "${CAMTEX_NODE}" "${PROJECT_SOURCE_DIR}/tools/embed-shaders.mjs" "${generated}"
  DEPENDS ${shaders} "${generated}/shaders.list" tools/embed-shaders.mjs tools/lib/shaders.mjs
  COMMENT "Embedding the shaders"
  VERBATIM)

# The library.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c)
list(REMOVE_ITEM sources "${PROJECT_SOURCE_DIR}/src/api/bridge.c")
if(CAMTEX_MODE STREQUAL unit)
  list(FILTER sources EXCLUDE REGEX "/src/(gpu|api)/[^/]+$")
endif()
add_library(camtex STATIC ${sources} "${generated}/shaders.c" "${CJSON_DIR}/cJSON.c")
target_include_directories(camtex PUBLIC src "${generated}")
target_include_directories(camtex SYSTEM PUBLIC "${CGLM_DIR}" "${CJSON_DIR}" "${CGLTF_DIR}")
target_compile_definitions(camtex PRIVATE CJSON_NESTING_LIMIT=130 CJSON_HIDE_SYMBOLS)
target_compile_options(camtex PRIVATE ${warnings})
target_link_options(camtex INTERFACE ${CAMTEX_WEBGL})
# libc's strtod works in long double, which wasm has only in software.
set_source_files_properties("${CJSON_DIR}/cJSON.c" PROPERTIES COMPILE_OPTIONS -w COMPILE_DEFINITIONS strtod=decimal_parse)
set_source_files_properties(src/model/cgltf.c PROPERTIES COMPILE_OPTIONS -w)
if(CAMTEX_MODE STREQUAL release)
  # What runs for each object or vertex of a frame is built for speed; the rest, for the size of the download.
  file(GLOB hot_sources CONFIGURE_DEPENDS src/pose/*.c src/plan/*.c)
  set_source_files_properties(${hot_sources} PROPERTIES COMPILE_OPTIONS -Os)
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
add_compile_options(${warnings})

if(CAMTEX_MODE STREQUAL unit)
  file(GLOB units CONFIGURE_DEPENDS tests/unit/*_test.c)
  file(GLOB unit_support CONFIGURE_DEPENDS tests/unit/support/*.c)
  if(unit_support)
    add_library(unit_support OBJECT ${unit_support})
    target_include_directories(unit_support PUBLIC tests/unit)
    target_link_libraries(unit_support PUBLIC camtex)
  endif()
  foreach(unit IN LISTS units)
    get_filename_component(name "${unit}" NAME_WE)
    add_executable(${name} "${unit}")
    target_link_libraries(${name} PRIVATE camtex $<TARGET_NAME_IF_EXISTS:unit_support>)
    camtex_link_node_program(${name})
  endforeach()
else()
  add_executable(camtex_module src/api/bridge.c)
  set_target_properties(camtex_module PROPERTIES OUTPUT_NAME camtex)
  target_link_libraries(camtex_module PRIVATE camtex)
  camtex_link_module(camtex_module)
endif()
