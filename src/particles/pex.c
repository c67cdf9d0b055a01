#include "particles/pex.h"

#include <math.h>
#include <string.h>

#include "base/unpack.h"
#include "base/xml.h"

const PexTag pex_tags[PEX_TAG_COUNT] = {
    {"emitterType", NULL, 1, false},
    {"maxParticles", NULL, 1, true},
    {"duration", NULL, 1, false},
    {"particleLifeSpan", "particleLifeSpanVariance", 1, true},
    {"sourcePosition", "sourcePositionVariance", 2, false},
    {"angle", "angleVariance", 1, false},
    {"speed", "speedVariance", 1, false},
    {"gravity", NULL, 2, false},
    {"radialAcceleration", "radialAccelVariance", 1, false},
    {"tangentialAcceleration", "tangentialAccelVariance", 1, false},
    {"maxRadius", "maxRadiusVariance", 1, false},
    {"minRadius", "minRadiusVariance", 1, false},
    {"rotatePerSecond", "rotatePerSecondVariance", 1, false},
    {"startColor", "startColorVariance", 4, true},
    {"finishColor", "finishColorVariance", 4, true},
    {"startParticleSize", "startParticleSizeVariance", 1, true},
    {"finishParticleSize", "finishParticleSizeVariance", 1, false},
    {"rotationStart", "rotationStartVariance", 1, false},
    {"rotationEnd", "rotationEndVariance", 1, false},
    {"blendFuncSource", "blendFuncDestination", 1, false}, // a pair, though not a variance
};

static bool read_values(const XmlElement *element, int size, double *values, bool *given,
                        Error *error) {
  static const char *const names[][4] = {
      [1] = {"value"}, [2] = {"x", "y"}, [4] = {"red", "green", "blue", "alpha"}};
  for (int i = 0; i < size; i++) {
    double before = values[i];
    const char *text = xml_attribute(element, names[size][i]);
    if (text && strcmp(text, "NaN") == 0) continue; // as some editors write an unset value
    if (!xml_number(element, names[size][i], true, &values[i], error)) return false;
    if (fabs(values[i]) > 1e7) return fail(error, "<%s> is over 10,000,000", element->name);
    if (*given && values[i] != before)
      return fail(error, "<%s> is given twice, with different values", element->name);
  }
  return *given = true;
}

static bool read_texture(Pex *pex, const XmlElement *element, Error *error) {
  const char *name = xml_attribute(element, "name"), *data = xml_attribute(element, "data");
  pex_free(pex);
  pex->texture = name && *name ? duplicate_text(name) : NULL;
  return !data || !*data || unpack_base64(data, &pex->texture_file, error) ||
         fail_within(error, "the embedded texture");
}

static bool visit(void *context, const XmlElement *element, Error *error) {
  Pex *pex = context;
  if (!element->depth)
    return xml_is(element, "particleEmitterConfig") ||
           fail(error, "an emitter starts with <particleEmitterConfig>, not <%.40s>",
                element->name);
  if (xml_is(element, "texture")) return read_texture(pex, element, error);
  for (int i = 0; i < PEX_TAG_COUNT; i++) {
    const PexTag *tag = &pex_tags[i];
    PexSetting *setting = &pex->settings[i];
    if (xml_is(element, tag->name))
      return read_values(element, tag->size, setting->value, &setting->given, error);
    if (tag->variance && xml_is(element, tag->variance))
      return read_values(element, tag->size, setting->variance, &setting->variance_given, error);
  }
  return true;
}

bool pex_parse(Pex *pex, Bytes text, Error *error) {
  if (!xml_walk(text, visit, pex, error)) return false;
  for (int i = 0; i < PEX_TAG_COUNT; i++)
    if (pex_tags[i].needed && !pex->settings[i].given)
      return fail(error, "it has no <%s>", pex_tags[i].name);
  return true;
}

void pex_free(Pex *pex) {
  free(pex->texture);
  free(pex->texture_file.data);
  pex->texture = NULL;
  pex->texture_file = (Bytes){0};
}
