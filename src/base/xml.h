// Goes through the elements of an XML file, by way of expat. Names match in any letter case.
#pragma once

#include "base/file.h"

enum { XML_DEPTH_MAX = 64 };

typedef struct XmlElement {
  const char *name;
  const char **attributes; // names and values by turns, and then NULL
  int depth;               // zero for the root
} XmlElement;

typedef bool XmlVisitor(void *context, const XmlElement *element, Error *error);

// The text is as text_read gives it. A file that declares entities is refused. Errors name the
// line.
bool xml_walk(Bytes text, XmlVisitor *visitor, void *context, Error *error);

bool xml_is(const XmlElement *element, const char *name);
const char *xml_attribute(const XmlElement *element, const char *name); // NULL if it has none
// Leaves `number` as it is if the attribute is absent and not `needed`.
bool xml_number(const XmlElement *element, const char *name, bool needed, double *number,
                Error *error);
