// Starling's atlas. Its sizes are those on the page, so a turned frame has them swapped.
#include <string.h>
#include <strings.h>

#include "base/xml.h"
#include "image/atlas.h"

static bool read_pixels(const XmlElement *element, const char *name, bool needed, int *pixels,
                        Error *error) {
  double value = *pixels;
  if (!xml_number(element, name, needed, &value, error)) return false;
  if (!is_pixel_count(value)) return fail(error, "'%s' must be a whole number of pixels", name);
  *pixels = (int)value;
  return true;
}

static bool read_turn(const XmlElement *element, bool *turned, Error *error) {
  const char *text = xml_attribute(element, "rotated");
  *turned = text && strcasecmp(text, "true") == 0;
  return !text || *turned || strcasecmp(text, "false") == 0 ||
         fail(error, "'rotated' must be true or false, not '%.40s'", text);
}

static bool read_frame(Atlas *atlas, const XmlElement *element, Error *error) {
  Cut cut = {0};
  const struct {
    const char *name;
    int *pixels;
  } keys[] = {{"x", &cut.stored.x},         {"y", &cut.stored.y},
              {"width", &cut.stored.width}, {"height", &cut.stored.height},
              {"frameX", &cut.left},        {"frameY", &cut.top},
              {"frameWidth", &cut.width},   {"frameHeight", &cut.height}};
  for (size_t i = 0; i < COUNT_OF(keys); i++)
    if (!read_pixels(element, keys[i].name, i < 4, keys[i].pixels, error)) return false;
  if (!read_turn(element, &cut.turned, error)) return false;
  cut.left = -cut.left, cut.top = -cut.top;
  if (!cut.width) cut.width = cut.turned ? cut.stored.height : cut.stored.width;
  if (!cut.height) cut.height = cut.turned ? cut.stored.width : cut.stored.height;
  return atlas_add_frame(atlas, xml_attribute(element, "name"), cut, 0, error);
}

static bool read_root(Atlas *atlas, const XmlElement *root, Error *error) {
  if (xml_is(root, "svg")) return fail(error, "it is an SVG drawing; export it as PNG");
  if (xml_is(root, "plist")) return fail(error, "it is a property list; export it as JSON");
  if (xml_is(root, "particleEmitterConfig"))
    return fail(error, "it is a Particle Designer emitter, which fx.pex loads");
  if (!xml_is(root, "TextureAtlas"))
    return fail(error, "an XML atlas starts with <TextureAtlas>, not <%.40s>", root->name);
  const char *image = xml_attribute(root, "imagePath");
  atlas->image = image ? duplicate_text(image) : NULL;
  return read_pixels(root, "width", false, &atlas->width, error) &&
         read_pixels(root, "height", false, &atlas->height, error);
}

static bool visit(void *atlas, const XmlElement *element, Error *error) {
  if (!element->depth) return read_root(atlas, element, error);
  if (xml_is(element, "sprite"))
    return fail(error, "this is TexturePacker's generic XML; export it as Starling or JSON");
  return !xml_is(element, "SubTexture") || read_frame(atlas, element, error);
}

bool atlas_parse_xml(Atlas *atlas, Bytes text, Error *error) {
  return xml_walk(text, visit, atlas, error);
}
