# Writes the text of FILES into the C file OUTPUT, as the table that base/embedded.h declares.
set(entries "")
foreach(path IN LISTS FILES)
  file(READ ${path} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  file(SIZE ${path} size)
  string(APPEND entries "  {\"${path}\", \"${bytes}\", ${size}},\n")
endforeach()
file(WRITE ${OUTPUT}
  "#include \"base/embedded.h\"\nconst EmbeddedFile embedded_files[] = {\n${entries}  {0, 0, 0}};\n")
