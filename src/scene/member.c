#include "scene/member.h"

#include "scene/scene.h"

void take_name(const char **name, const char *old) {
  if (*name == old) return;
  if (*name) *name = duplicate_text(*name);
  free((char *)old);
}

void swap_material(Scene *scene, Material *old, Material *next) {
  if (old) old->users--;
  if (!next) return;
  next->users++;
  if (next->listed) return;
  next->listed = true;
  next->first_use = ++scene->materials_used;
  array_push(&scene->materials, retain(next));
}
