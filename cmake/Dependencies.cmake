# Finds the system's libraries and gathers them in the target spritefx_dependencies.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_search_module(LUA REQUIRED IMPORTED_TARGET lua5.4 lua-5.4 lua54 lua>=5.4)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET glfw3>=3.3 cgif cglm expat fontconfig libcjson
  libedit libpng sleef zlib)
find_package(GIF 5 REQUIRED)
pkg_check_modules(EGL IMPORTED_TARGET egl)

find_program(GLAD glad REQUIRED)
set(glad_folder ${PROJECT_BINARY_DIR}/glad)
if(NOT EXISTS ${glad_folder}/src/gl.c)
  execute_process(
    COMMAND ${GLAD} --quiet --reproducible --api gl:core=4.1 --extensions= --out-path ${glad_folder} c
    COMMAND_ERROR_IS_FATAL ANY)
endif()
add_library(glad STATIC ${glad_folder}/src/gl.c)
target_include_directories(glad SYSTEM PUBLIC ${glad_folder}/include)

# Debian has stb as a library; most others have only its headers.
pkg_check_modules(STB IMPORTED_TARGET stb)
if(STB_FOUND)
  add_library(stb INTERFACE)
  target_link_libraries(stb INTERFACE PkgConfig::STB)
else()
  find_path(STB_FOLDER stb_image.h PATH_SUFFIXES stb REQUIRED)
  file(CONFIGURE OUTPUT stb.c CONTENT
    "#include <stb_rect_pack.h>\n#include <stb_image.h>\n#include <stb_truetype.h>\n")
  add_library(stb STATIC ${PROJECT_BINARY_DIR}/stb.c)
  target_compile_definitions(stb PRIVATE
    STB_RECT_PACK_IMPLEMENTATION STB_IMAGE_IMPLEMENTATION STB_TRUETYPE_IMPLEMENTATION)
  target_include_directories(stb SYSTEM PUBLIC ${STB_FOLDER})
endif()

add_library(spritefx_dependencies INTERFACE)
target_link_libraries(spritefx_dependencies INTERFACE
  glad stb PkgConfig::LUA PkgConfig::LIBRARIES GIF::GIF Threads::Threads m)
if(EGL_FOUND)
  target_link_libraries(spritefx_dependencies INTERFACE PkgConfig::EGL)
  target_compile_definitions(spritefx_dependencies INTERFACE SPRITEFX_HAS_EGL)
endif()
