# unit/ tests C modules, scenes/ tests the Lua API from inside, and app/ tests the program from
# outside. Tests whose tools are missing are left out, unless SPRITEFX_ALL_TESTS asks for them.
option(SPRITEFX_ALL_TESTS "Fail if a test's tools are missing" OFF)
if(SPRITEFX_ALL_TESTS)
  set(needed REQUIRED)
endif()

pkg_check_modules(CMOCKA ${needed} IMPORTED_TARGET cmocka)
file(GLOB unit_tests CONFIGURE_DEPENDS unit/*.c)
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  list(FILTER unit_tests EXCLUDE REGEX steady) # it needs the linker's --wrap
endif()
foreach(source IN LISTS unit_tests)
  if(CMOCKA_FOUND)
    cmake_path(GET source STEM name)
    add_executable(test_${name} ${source})
    target_link_libraries(test_${name} PRIVATE spritefx_core PkgConfig::CMOCKA)
    add_test(NAME unit/${name} COMMAND test_${name})
  endif()
endforeach()

if(TARGET test_steady)
  target_link_options(test_steady PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc)
endif()

# Pixels are tested on the oldest OpenGL that is promised. A sanitized build draws as it would on a
# GPU, so that between them both ways are tested.
set(environment MESA_GL_VERSION_OVERRIDE=4.1 MESA_GLSL_VERSION_OVERRIDE=410)
if(SPRITEFX_SANITIZE)
  list(APPEND environment SPRITEFX_AS_GPU=1)
endif()

function(add_scene_test name scene)
  string(MAKE_C_IDENTIFIER "${name}" picture)
  add_test(NAME "${name}" COMMAND spritefx render ${scene} -o pictures/${picture}.png ${ARGN})
  set_tests_properties("${name}" PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 400)
endfunction()

# Each `test("name", ...)` runs in a process of its own, and so starts with an empty scene.
file(GLOB scene_tests CONFIGURE_DEPENDS scenes/*.lua)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scene_tests})
foreach(scene IN LISTS scene_tests)
  cmake_path(GET scene STEM group)
  file(STRINGS ${scene} cases REGEX "^test\\(\"")
  list(TRANSFORM cases REPLACE "^test\\(\"([^\"]*)\".*" "\\1")
  foreach(case IN LISTS cases)
    add_scene_test("${group}/${case}" ${scene} --size 64x64 -- "${case}")
    set_tests_properties("${group}/${case}" PROPERTIES PASS_REGULAR_EXPRESSION "passed\n$"
      FAIL_REGULAR_EXPRESSION "Sanitizer|runtime error")
  endforeach()
endforeach()

# Every instruction set must agree with the interpreter. One that this processor lacks is skipped.
foreach(simd baseline avx2 avx512)
  add_scene_test(random_rules/${simd} ${CMAKE_CURRENT_SOURCE_DIR}/random_rules/main.lua --size 8x8)
  set_tests_properties(random_rules/${simd} PROPERTIES
    ENVIRONMENT SPRITEFX_SIMD=${simd} SKIP_REGULAR_EXPRESSION "has no instruction set")
endforeach()

add_scene_test(random_rules/paths ${CMAKE_CURRENT_SOURCE_DIR}/random_rules/paths.lua --size 8x8)

add_scene_test(misuse ${CMAKE_CURRENT_SOURCE_DIR}/misuse/main.lua --size 8x8 -- 40)
add_scene_test(threads ${CMAKE_CURRENT_SOURCE_DIR}/threads.lua --size 8x8 --threads 4)

file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.lua)
foreach(scene IN LISTS examples)
  cmake_path(GET scene STEM name)
  add_scene_test(examples/${name} ${scene} --size 320x180 --time 1)
  set_tests_properties(examples/${name} PROPERTIES FAIL_REGULAR_EXPRESSION "interpreter")
endforeach()

add_scene_test(docs/reference ${PROJECT_SOURCE_DIR}/docs/reference.lua --size 1x1)

# The system's Python, which is the one that has the distribution's packages.
find_program(SYSTEM_PYTHON python3 HINTS /usr/bin ${needed})
execute_process(COMMAND ${SYSTEM_PYTHON} -c "import numpy, PIL" RESULT_VARIABLE lacks ERROR_QUIET)
file(GLOB app_tests CONFIGURE_DEPENDS app/test_*.py)
foreach(script IN LISTS app_tests)
  if(SPRITEFX_ALL_TESTS OR NOT lacks)
    cmake_path(GET script STEM name)
    add_test(NAME app/${name} COMMAND ${SYSTEM_PYTHON} -B ${script})
    set_tests_properties(app/${name} PROPERTIES
      ENVIRONMENT "SPRITEFX=$<TARGET_FILE:spritefx>;SPRITEFX_SANITIZE=${SPRITEFX_SANITIZE}"
      TIMEOUT 400)
  endif()
endforeach()

if(SPRITEFX_ALL_TESTS OR NOT lacks)
  add_test(NAME docs/gallery COMMAND ${SYSTEM_PYTHON} ${PROJECT_SOURCE_DIR}/docs/gallery.py --check)
endif()

add_subdirectory(fuzz)

add_executable(rule_by_hand EXCLUDE_FROM_ALL bench/rivals/by_hand.c)
target_link_libraries(rule_by_hand PRIVATE spritefx_core)
set_source_files_properties(bench/rivals/by_hand.c PROPERTIES
  COMPILE_OPTIONS "-O3;-march=native;-ffast-math;-ffp-contract=fast")
