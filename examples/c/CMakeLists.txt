# emcmake cmake -S examples/c -B build/example && cmake --build build/example
# Then serve build/example and open index.html.
cmake_minimum_required(VERSION 3.21)
project(camtex_example LANGUAGES C)

add_subdirectory(../.. camtex)

add_executable(example main.c)
target_link_libraries(example PRIVATE camtex)
camtex_link_program(example)
configure_file(index.html index.html COPYONLY)
