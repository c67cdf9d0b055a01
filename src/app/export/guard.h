// Takes away the drafts of the files being written, if a signal or os.exit ends the program.
#pragma once

// In place of what was guarded before. Either may be NULL.
void guard_files(const char *path, const char *other);
// The process that is writing them; zero for none.
void guard_process(int id);
// For any thread that is about to end the program.
void guard_remove_drafts(void);
