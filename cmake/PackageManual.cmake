# Writes the man page OUTPUT from what `PROGRAM --help` prints, so that the two cannot differ.
execute_process(COMMAND ${PROGRAM} --help OUTPUT_VARIABLE page COMMAND_ERROR_IS_FATAL ANY)

string(REPLACE "\\" "\\e" page "${page}")
string(REPLACE "-" "\\-" page "${page}")
string(REGEX REPLACE "^spritefx: ([^\n]*)\n" ".SH NAME\nspritefx \\\\- \\1\n.SH SYNOPSIS" page "${page}")
# An entry is indented, and two spaces or more part it from its meaning.
string(REGEX REPLACE "\n  (([^ \n]+ )*[^ \n]+)  +" "\n.TP\n\\\\fB\\1\\\\fR\n\\\\&" page "${page}")
string(REGEX MATCHALL "\n\n[^\n]*:" headings "${page}")
foreach(heading IN LISTS headings)
  string(REGEX REPLACE "\n\n(.*):" "\n.SH \\1" section "${heading}")
  string(TOUPPER "${section}" section)
  string(REPLACE "${heading}" "${section}" page "${page}")
endforeach()

file(WRITE ${OUTPUT} ".TH SPRITEFX 1 \"\" \"spritefx ${VERSION}\"\n${page}" [[
.SH EXIT STATUS
0 on success, 1 for a fault in the scene or a file, and 2 for a wrong call.
.SH FILES
These are under the prefix that spritefx was installed in, such as /usr.
.TP
.I share/spritefx/docs
The manual. Start with tutorial.md.
.TP
.I share/spritefx/examples
Scenes to play, one idea each.
]])
