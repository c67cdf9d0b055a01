// libedit, on a thread of its own. See terminal.h for what each function does.
#pragma once

#include "platform/terminal.h"

typedef struct LineEditor LineEditor;

LineEditor *line_editor_open(void);
void line_editor_close(LineEditor *editor);
void line_editor_restore(LineEditor *editor);

void line_editor_remember(LineEditor *editor, const char *line);
Request line_editor_next(LineEditor *editor, Text *text);
void line_editor_prompt(LineEditor *editor, const char *prompt, bool cancel);
void line_editor_complete(LineEditor *editor, const char *addition, const char *choices);

// Between these two the line is off the screen and the editor stands still.
void line_editor_hide(LineEditor *editor);
void line_editor_show(LineEditor *editor);
