# Everything that depends on Emscripten and its version. Debian's 3.1.6 is the oldest that is supported.

if(NOT EMSCRIPTEN)
  message(FATAL_ERROR "camtex is built with Emscripten: run `npm run build`, or configure with `emcmake cmake`.")
endif()
if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.6)
  message(FATAL_ERROR "camtex needs Emscripten 3.1.6 or later, and this is ${EMSCRIPTEN_VERSION}.")
endif()

# Debian's Emscripten looks for acorn among Debian's Node modules, where a Node from elsewhere does not search.
set(CAMTEX_LINKER_LAUNCHER "" CACHE INTERNAL "")
if(EXISTS /usr/share/nodejs/acorn AND NOT EXISTS "${EMSCRIPTEN_ROOT_PATH}/node_modules/acorn")
  set(CAMTEX_LINKER_LAUNCHER "${CMAKE_COMMAND}" -E env NODE_PATH=/usr/share/nodejs CACHE INTERNAL "")
endif()

# The compiler must not vectorise code by itself, whether it is compiling or linking. Where a number feeds both a vector
# and a scalar, Clang 14 can load it again after it has been overwritten, which gives wrong results for `v = matrix * v`.
set(CAMTEX_SIMD -msimd128 -fno-slp-vectorize -fno-vectorize)
set(CAMTEX_SIMD_LINKING -Wl,-mllvm,-slp-threshold=1000000)
# WebAssembly features that replace library calls with single instructions. Every engine with SIMD has them, and a
# current emsdk turns them on by itself.
set(CAMTEX_SHORT_INSTRUCTIONS -mbulk-memory -mnontrapping-fptoint -msign-ext)
# Emscripten's -Oz turns inlining off, though the compiler inlines only where that is smaller. Inlining can also turn a
# malloc and a memset into a calloc too late for the linker to find one.
set(CAMTEX_INLINING -finline-functions -fno-builtin-calloc)
# gzip does better on many short functions, which resemble each other, than on a few long ones. So the linker inlines a
# function only into its one caller, and only if it is short: that earns a bonus of 15,000 against this threshold.
set(CAMTEX_LINKING_FOR_GZIP -Wl,-mllvm,-inline-threshold=-14500)

# What every program that draws with the library needs.
set(CAMTEX_WEBGL -sMIN_WEBGL_VERSION=1 -sMAX_WEBGL_VERSION=2)

# Links `target` with memory that grows to 2 GB, past which malloc returns NULL.
function(camtex_link_program target)
  set_target_properties(${target} PROPERTIES C_LINKER_LAUNCHER "${CAMTEX_LINKER_LAUNCHER}")
  target_link_options(${target} PRIVATE
    -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=2GB -sABORTING_MALLOC=0 -sTOTAL_STACK=1MB)
endfunction()

# Links `target` as the ES module that web/core/ imports. That code fetches the binary and makes the context itself.
function(camtex_link_module target)
  camtex_link_program(${target})
  set_target_properties(${target} PROPERTIES SUFFIX .mjs)
  set(runtime_methods GL)
  if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 4.0.0)
    set(runtime_methods GL,HEAPU8) # earlier versions export every heap view unasked
  endif()
  target_link_options(${target} PRIVATE
    # A library with no main(), whose factory function is handed the binary.
    --no-entry -sMODULARIZE=1 -sEXPORT_ES6=1 -sENVIRONMENT=web,worker -sINCOMING_MODULE_JS_API=instantiateWasm
    -sEXPORTED_RUNTIME_METHODS=${runtime_methods}
    -sMALLOC=emmalloc -sINITIAL_MEMORY=4MB
    # No eval(), so that a page with a strict Content Security Policy can load it.
    -sDYNAMIC_EXECUTION=0
    # Parts of the runtime that camtex does not use.
    -sFILESYSTEM=0 -sTEXTDECODER=2 -sPOLYFILL=0 -sGL_POOL_TEMP_BUFFERS=0
    # camtex enables the extensions that it wants, and expects WebGL's own strings and errors.
    -sGL_SUPPORT_AUTOMATIC_ENABLE_EXTENSIONS=0 -sGL_TRACK_ERRORS=0 -sGL_WORKAROUND_SAFARI_GETCONTEXT_BUG=0
    -sGL_EMULATE_GLES_VERSION_STRING_FORMAT=0 -sGL_EXTENSIONS_IN_PREFIXED_FORMAT=0)
endfunction()

# Leaves what tools/lib/split.mjs needs: the linker's map, the functions' names, each function apart from its caller,
# and a table that has room for each part.
function(camtex_link_for_splitting target)
  # 3.1.6 mistakes -Map for -M and drops it, but does not look into a response file that follows another flag.
  file(CONFIGURE OUTPUT map.rsp CONTENT "-Map=camtex.map")
  target_link_options(${target} PRIVATE
    -Wl,--gc-sections,@map.rsp --profiling-funcs -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=0
    -sALLOW_TABLE_GROWTH=1)
endfunction()

# Links `target` as one file that Node runs. 3.1.6 cannot load a separate binary on Node 18 and later.
function(camtex_link_node_program target)
  camtex_link_program(${target})
  set_target_properties(${target} PROPERTIES SUFFIX .cjs)
  target_link_options(${target} PRIVATE -sSINGLE_FILE=1 -sEXIT_RUNTIME=1 -sNODERAWFS=1 -sINITIAL_MEMORY=64MB)
endfunction()
