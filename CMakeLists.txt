cmake_minimum_required(VERSION 3.20)
project(spritefx VERSION 0.1.0 LANGUAGES C)

option(SPRITEFX_WERROR "Treat compiler warnings as errors" OFF)
include(CTest)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT SPRITEFX_SANITIZE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Sanitizers.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Simd.cmake)

# Fused multiply-adds are off so that every instruction set rounds alike.
add_library(spritefx_flags INTERFACE)
target_include_directories(spritefx_flags INTERFACE src)
target_compile_options(spritefx_flags INTERFACE
  -Wall -Wextra -Wconversion -Wshadow $<$<BOOL:${SPRITEFX_WERROR}>:-Werror>
  -fno-math-errno -fno-trapping-math -ffp-contract=off)

file(GLOB_RECURSE embedded RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS
  shaders/* scripts/*.lua assets/presets/*.png)
add_custom_command(
  OUTPUT embedded_files.c
  COMMAND ${CMAKE_COMMAND} "-DFILES=${embedded}" -DOUTPUT=${PROJECT_BINARY_DIR}/embedded_files.c
          -P cmake/Embed.cmake
  DEPENDS ${embedded} cmake/Embed.cmake
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  VERBATIM)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER core_sources EXCLUDE REGEX "/src/(app/.*|kernel/lanes)\\.c$")
add_library(spritefx_core STATIC ${core_sources} embedded_files.c)
target_link_libraries(spritefx_core PUBLIC spritefx_flags spritefx_dependencies)
add_simd_variants(spritefx_core src/kernel/lanes.c)

file(GLOB_RECURSE app_sources CONFIGURE_DEPENDS src/app/*.c)
list(FILTER app_sources EXCLUDE REGEX "/main\\.c$")
add_library(spritefx_app STATIC ${app_sources})
target_link_libraries(spritefx_app PUBLIC spritefx_core)
add_executable(spritefx src/app/main.c)
target_compile_definitions(spritefx PRIVATE SPRITEFX_VERSION="${PROJECT_VERSION}")
target_link_libraries(spritefx PRIVATE spritefx_app)

include(cmake/Package.cmake)

if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
