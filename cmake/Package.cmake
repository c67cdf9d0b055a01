# What `cmake --install` copies, and how CPack wraps it. The executable has all that it needs built
# in, so the installed tree can be moved.
include(GNUInstallDirs)

set(manual ${PROJECT_BINARY_DIR}/spritefx.1)
set(manual_writer ${PROJECT_SOURCE_DIR}/cmake/PackageManual.cmake)
set_property(TARGET spritefx APPEND PROPERTY LINK_DEPENDS ${manual_writer})
add_custom_command(TARGET spritefx POST_BUILD
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:spritefx> -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=${manual} -P ${manual_writer}
  BYPRODUCTS ${manual}
  VERBATIM)

install(TARGETS spritefx)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

# These lie as in the source tree, since examples load "../assets" and the pages link to each other.
set(shared ${CMAKE_INSTALL_DATADIR}/spritefx)
install(FILES README.md LICENSE DESTINATION ${shared})
install(DIRECTORY examples DESTINATION ${shared})
install(DIRECTORY docs DESTINATION ${shared} FILES_MATCHING REGEX "\\.(md|jpg|png|gif)$")
install(DIRECTORY assets DESTINATION ${shared} REGEX "/assets/(presets|painters|generate\\.lua)$" EXCLUDE)

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_CONTACT spritefx)
set(CPACK_PACKAGE_VENDOR spritefx)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "sprite effects engine, scripted in Lua")
set(CPACK_PACKAGE_DESCRIPTION "Plays scenes of lit sprites, relief, glass, particles and water while they are
edited, and renders them to images, sprite sheets, GIF and video.")
set(CPACK_PACKAGE_FILE_NAME spritefx-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
string(TOLOWER ${CPACK_PACKAGE_FILE_NAME} CPACK_PACKAGE_FILE_NAME)
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps sees only what is linked, and the drivers and the font are loaded at run time.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "libgl1, libgl1-mesa-dri, libegl-mesa0, libglx-mesa0, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS ffmpeg)
include(CPack)
