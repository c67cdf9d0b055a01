#include "base/text.h"

#include <iconv.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

void text_insert(Text *text, size_t at, const char *bytes, size_t size) {
  array_reserve(text, text->count + size + 1);
  memmove(text->items + at + size, text->items + at, text->count - at);
  memcpy(text->items + at, bytes, size);
  text->count += size;
  text->items[text->count] = '\0';
}

void text_erase(Text *text, size_t at, size_t size) {
  if (!size) return;
  memmove(text->items + at, text->items + at + size, text->count - at - size + 1);
  text->count -= size;
}

void text_add(Text *text, const char *string) { text_append(text, string, strlen(string)); }

void text_set(Text *text, const char *string) {
  text->count = 0;
  text_add(text, string);
}

void text_format(Text *text, const char *format, ...) {
  va_list arguments, again;
  va_start(arguments, format);
  va_copy(again, arguments);
  size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
  array_reserve(text, text->count + size + 1);
  vsnprintf(text->items + text->count, size + 1, format, again);
  text->count += size;
  va_end(again);
  va_end(arguments);
}

uint64_t text_hash(const Text *text) {
  uint64_t hash = 0xcbf29ce484222325; // FNV-1a
  array_each(byte, text) hash = (hash ^ (uint8_t)*byte) * 0x100000001b3;
  return hash;
}

uint32_t utf8_next(const char **at) {
  uint32_t first = (unsigned char)*(*at)++;
  if (first < 0x80) return first;
  int more = (first >= 0xc0) + (first >= 0xe0) + (first >= 0xf0);
  uint32_t character = more ? first & 0x3fU >> more : 0xfffd;
  for (; more; more--) {
    if (!utf8_continues(**at)) return 0xfffd;
    character = character << 6 | (*(*at)++ & 0x3f);
  }
  return character;
}

void utf8_encode(uint32_t character, char *bytes) {
  int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
  *bytes++ = (char)(more ? 0xff80U >> more | character >> 6 * more : character);
  while (more--) *bytes++ = (char)(0x80 | (character >> 6 * more & 0x3f));
  *bytes = '\0';
}

size_t utf8_valid_length(Bytes bytes) {
  if (!bytes.size) return 0;
  const char *start = (const char *)bytes.data, *at = start;
  for (const char *next = at; at < start + bytes.size && *at; at = next) {
    char again[5];
    uint32_t character = utf8_next(&next);
    utf8_encode(character, again);
    bool is_character = character <= 0x10ffff && (character & ~0x7ffU) != 0xd800;
    if (!is_character || strlen(again) != (size_t)(next - at) || *again != *at) break;
  }
  return (size_t)(at - start);
}

void text_add_printable(Text *text, const char *string) {
  for (const char *next = string; *string; string = next) {
    uint32_t character = utf8_next(&next);
    bool is_control = (character < ' ' && character != '\n' && character != '\t') ||
                      (character >= 0x7f && character < 0xa0);
    if (!is_control && utf8_valid_length((Bytes){(unsigned char *)string, (size_t)(next - string)}))
      text_append(text, string, (size_t)(next - string));
    else
      for (; string < next; string++) text_format(text, "\\x%02x", (unsigned char)*string);
  }
}

size_t text_line_at(Bytes text, size_t offset) {
  size_t line = 1;
  for (size_t i = 0; i < MIN(offset, text.size); i++)
    line += text.data[i] == '\n' || (text.data[i] == '\r' && text.data[i + 1] != '\n');
  return line;
}

bool text_to_number(const char *text, double *number) {
  char *rest;
  *number = strtod(text, &rest);
  return rest != text && !rest[strspn(rest, " \t\r\n")] && isfinite(*number);
}

// Text starts with ASCII, so a zero in its first two bytes gives it away even without a mark.
static const char *wide_encoding(Bytes bytes) {
  if (bytes.size < 2) return NULL;
  unsigned first = bytes.data[0], second = bytes.data[1];
  if ((first == 0xff && second == 0xfe) || (first && !second)) return "UTF-16LE";
  return (first == 0xfe && second == 0xff) || (!first && second) ? "UTF-16BE" : NULL;
}

static bool narrow(Bytes *bytes, const char *encoding, Error *error) {
  size_t size = bytes->size / 2 * 3, unread = bytes->size, room = size;
  char *narrowed = allocate(size + 1, 1), *from = (char *)bytes->data, *to = narrowed;
  iconv_t converter = iconv_open("UTF-8", encoding);
  bool opened = (intptr_t)converter != -1;
  bool done = opened && iconv(converter, &from, &unread, &to, &room) != (size_t)-1;
  if (opened) iconv_close(converter);
  free(bytes->data);
  *bytes = (Bytes){(unsigned char *)narrowed, size - room};
  if (!done) free(narrowed);
  return done || fail(error, "it starts as UTF-16 text but does not go on so; save it as UTF-8");
}

bool text_read(const char *path, Bytes *bytes, Error *error) {
  if (!file_read(path, bytes, error)) return false;
  const char *encoding = wide_encoding(*bytes);
  if (encoding && !narrow(bytes, encoding, error)) return false;
  if (bytes->size >= 3 && memcmp(bytes->data, "\xef\xbb\xbf", 3) == 0)
    memmove(bytes->data, bytes->data + 3, bytes->size -= 3);
  bytes->data[bytes->size] = '\0';
  return true;
}
