#include "base/xml.h"

#include <expat.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

typedef struct Walk {
  XML_Parser parser;
  XmlVisitor *visitor;
  void *context;
  Error *error;
  int depth;
  size_t failed_line; // zero until the visitor or a limit has failed
} Walk;

static void stop(Walk *walk) {
  walk->failed_line = XML_GetCurrentLineNumber(walk->parser);
  XML_StopParser(walk->parser, XML_FALSE);
}

static void on_start(void *context, const char *name, const char **attributes) {
  Walk *walk = context;
  XmlElement element = {name, attributes, walk->depth++};
  bool done = walk->depth <= XML_DEPTH_MAX
                  ? walk->visitor(walk->context, &element, walk->error)
                  : fail(walk->error, "elements can be nested at most %d deep", XML_DEPTH_MAX);
  if (!done) stop(walk);
}

static void on_end(void *walk, const char *name) { (void)name, ((Walk *)walk)->depth--; }

static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_declarations) {
  (void)name, (void)system, (void)public;
  if (!has_declarations) return;
  fail(((Walk *)context)->error, "entities and other declarations are not read");
  stop(context);
}

static const char *cause_of(enum XML_Error code, bool is_utf8) {
  bool is_encoding = code == XML_ERROR_UNKNOWN_ENCODING || code == XML_ERROR_INVALID_TOKEN;
  return is_encoding && !is_utf8 ? "this is not UTF-8 text; save it as UTF-8"
                                 : XML_ErrorString(code);
}

// Text that is valid UTF-8 is taken as such: editors change the encoding and not the declaration.
bool xml_walk(Bytes text, XmlVisitor *visitor, void *context, Error *error) {
  bool is_utf8 = utf8_valid_length(text) == text.size;
  Walk walk = {XML_ParserCreate(is_utf8 ? "UTF-8" : NULL), visitor, context, error, 0, 0};
  if (!walk.parser) return fail(error, "not enough memory");
  XML_SetUserData(walk.parser, &walk);
  XML_SetElementHandler(walk.parser, on_start, on_end);
  XML_SetStartDoctypeDeclHandler(walk.parser, on_doctype);
  size_t blank = strspn((const char *)text.data, " \t\r\n"); // XML allows none before its heading
  bool done = XML_Parse(walk.parser, (const char *)text.data + blank, (int)(text.size - blank),
                        true) == XML_STATUS_OK;
  size_t line = walk.failed_line ? walk.failed_line : XML_GetCurrentLineNumber(walk.parser);
  if (!done && !walk.failed_line)
    fail(error, "broken XML: %s", cause_of(XML_GetErrorCode(walk.parser), is_utf8));
  XML_ParserFree(walk.parser);
  return done || fail_within(error, "line %zu", line + text_line_at(text, blank) - 1);
}

bool xml_is(const XmlElement *element, const char *name) {
  return strcasecmp(element->name, name) == 0;
}

const char *xml_attribute(const XmlElement *element, const char *name) {
  for (const char **pair = element->attributes; *pair; pair += 2)
    if (strcasecmp(pair[0], name) == 0) return pair[1];
  return NULL;
}

bool xml_number(const XmlElement *element, const char *name, bool needed, double *number,
                Error *error) {
  const char *text = xml_attribute(element, name);
  if (!text) return !needed || fail(error, "<%.40s> has no '%s'", element->name, name);
  return text_to_number(text, number) ||
         fail(error, "'%s' of <%.40s> must be a number such as 1.5, not '%.40s'", name,
              element->name, text);
}
