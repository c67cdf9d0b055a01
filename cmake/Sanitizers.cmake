# -DSPRITEFX_SANITIZE=address (with leaks and undefined behaviour) or thread. In such a build an
# OpenGL error ends the program too. SPRITEFX_FUZZ adds libFuzzer's coverage.
set(SPRITEFX_SANITIZE "" CACHE STRING "address or thread")
option(SPRITEFX_FUZZ "Build the fuzzers, with Clang" OFF)

if(SPRITEFX_SANITIZE)
  set(checks -fsanitize=${SPRITEFX_SANITIZE})
  if(SPRITEFX_SANITIZE STREQUAL address)
    list(APPEND checks -fsanitize=undefined,float-cast-overflow)
  endif()
  add_compile_options(${checks} -O1 -g1 -fno-omit-frame-pointer)
  add_compile_definitions(SPRITEFX_STRICT)
  add_library(sanitizer_settings OBJECT tests/sanitizer_settings.c)
  add_link_options(${checks} -rdynamic)
  link_libraries($<TARGET_OBJECTS:sanitizer_settings>)
endif()
if(SPRITEFX_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
