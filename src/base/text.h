// Text as UTF-8: building it, walking it, and reading it from files however they were saved.
#pragma once

#include "base/file.h"

// Zeroed, it is empty. Once it has storage it ends with a zero byte, which `count` leaves out.
typedef Array(char) Text;

void text_insert(Text *text, size_t at, const char *bytes, size_t size);
void text_erase(Text *text, size_t at, size_t size);
void text_add(Text *text, const char *string);
PRINTF_LIKE(2, 3) void text_format(Text *text, const char *format, ...); // appends
void text_set(Text *text, const char *string);

// With \xNN for each byte that is not UTF-8, or that a terminal would take for a command.
void text_add_printable(Text *text, const char *string);

uint64_t text_hash(const Text *text);

static inline void text_append(Text *text, const char *bytes, size_t size) {
  text_insert(text, text->count, bytes, size);
}

static inline const char *text_string(const Text *text) { return text->items ? text->items : ""; }

// Reads the character at `*at` and moves past it. A broken sequence gives U+FFFD.
uint32_t utf8_next(const char **at);
// Writes at most four bytes and a zero.
void utf8_encode(uint32_t character, char *bytes);
static inline bool utf8_continues(char byte) { return (byte & 0xc0) == 0x80; }

// How many bytes at the start are UTF-8 with no zero in it.
size_t utf8_valid_length(Bytes bytes);

// From 1.
size_t text_line_at(Bytes text, size_t offset);
// A finite number, with nothing but white space around it.
bool text_to_number(const char *text, double *number);

// As file_read, but without a byte-order mark, with UTF-16 turned into UTF-8, and with a zero byte
// after the end.
bool text_read(const char *path, Bytes *bytes, Error *error);
