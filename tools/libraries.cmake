# Sets CGLM_DIR, CJSON_DIR and CGLTF_DIR to the folders that hold cglm/cglm.h, cJSON.c and cgltf.h.
#
# Each library comes from the folder that is named for it alone, or else from CAMTEX_LIBRARIES, or else from upstream.
# A host program that has its own cJSON or cgltf should name its folder, so that camtex is compiled against the same
# header as the code that it is linked with.

set(CAMTEX_LIBRARIES "" CACHE PATH "A folder that holds cglm, cJSON and cgltf")

# Sets `result` to the folder that holds `file`. The variable CAMTEX_<result> is the folder for this library alone.
function(camtex_find_library result name file repository commit)
  if(CAMTEX_${result})
    set(root "${CAMTEX_${result}}")
  elseif(CAMTEX_LIBRARIES)
    set(root "${CAMTEX_LIBRARIES}")
  else()
    include(FetchContent)
    # The prefix keeps the download apart from a host's own. SOURCE_SUBDIR names no folder, so that the library's own
    # CMake project is not added.
    FetchContent_Declare(camtex_${name} GIT_REPOSITORY ${repository} GIT_TAG ${commit} SOURCE_SUBDIR none)
    FetchContent_MakeAvailable(camtex_${name})
    FetchContent_GetProperties(camtex_${name} SOURCE_DIR root)
  endif()

  foreach(folder "${root}" "${root}/include" "${root}/${name}" "${root}/${name}/include")
    if(EXISTS "${folder}/${file}")
      set(${result} "${folder}" PARENT_SCOPE)
      return()
    endif()
  endforeach()
  message(FATAL_ERROR "${file} is not in ${root}, or in its folders include, ${name} or ${name}/include.")
endfunction()

camtex_find_library(CGLM_DIR cglm cglm/cglm.h
  https://github.com/recp/cglm.git 144d1e7c29b3b0c6dede7917a0476cc95248559c) # 0.9.6
camtex_find_library(CJSON_DIR cJSON cJSON.c
  https://github.com/DaveGamble/cJSON.git c859b25da02955fef659d658b8f324b5cde87be3) # 1.7.19
camtex_find_library(CGLTF_DIR cgltf cgltf.h
  https://github.com/jkuhlmann/cgltf.git 360db1a95480fe102ae9c69b27c5d101167ff5ba) # 1.15
