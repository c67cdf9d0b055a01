# With SPRITEFX_FUZZ, which needs Clang, each target is a fuzzer. Otherwise it only replays its seeds,
# which include every input that once found a fault.
file(GLOB targets CONFIGURE_DEPENDS targets/*.c)
foreach(source IN LISTS targets)
  cmake_path(GET source STEM name)
  add_executable(fuzz_${name} ${source} $<$<NOT:$<BOOL:${SPRITEFX_FUZZ}>>:replay.c>)
  target_include_directories(fuzz_${name} PRIVATE .)
  target_link_libraries(fuzz_${name} PRIVATE spritefx_app)
  target_link_options(fuzz_${name} PRIVATE $<$<BOOL:${SPRITEFX_FUZZ}>:-fsanitize=fuzzer>)
  file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/*)
  add_test(NAME fuzz/${name} COMMAND fuzz_${name} ${seeds})
endforeach()
