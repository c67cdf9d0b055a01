// The properties that sprites and emitters share.
#include "lua/bindings/bindings.h"

const char *const primitive_names[] = {"quad", "geometry", "point", NULL};
static const char *const facing_names[] = {"camera", "upright", NULL};

static void facing_in(const Access *access, int index, void *field) {
  Facing *facing = field;
  if (lua_istable(access->L, index)) {
    facing->mode = FACING_FIXED;
    type_direction.read(access, index, &facing->normal);
    return;
  }
  const Access *named = ARGUMENT(access->L, access->owner, "facing", .choices = facing_names);
  facing->mode = (FacingMode)read_choice(named, index);
}

static void facing_out(const Access *access, const void *field) {
  const Facing *facing = field;
  if (facing->mode == FACING_FIXED)
    type_vector.push(access, &facing->normal);
  else
    lua_pushstring(access->L, facing_names[facing->mode]);
}

const Type type_facing = {"\"camera\"|\"upright\"|vector", facing_in, facing_out};
