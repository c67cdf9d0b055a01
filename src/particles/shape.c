#include "particles/shape.h"

Axes axes_around(vec3s direction) {
  vec3s ahead = vec3_unit(direction);
  vec3s side = vec3_unit(glms_cross(fabsf(ahead.y) < 0.9F ? VEC3(0, 1, 0) : VEC3(1, 0, 0), ahead));
  return (Axes){side, glms_cross(ahead, side), ahead};
}

static vec3s around_axis(const Axes *axes, float along, float across, Dice *dice) {
  float angle = 2 * GLM_PIf * dice_roll(dice);
  vec3s point = glms_vec3_scale(axes->ahead, along);
  point = glms_vec3_muladds(axes->side, across * cosf(angle), point);
  return glms_vec3_muladds(axes->up, across * sinf(angle), point);
}

vec3s direction_on_cap(const Axes *axes, float cap_height, Dice *dice) {
  if (cap_height == 0) return axes->ahead;
  float drop = cap_height * dice_roll(dice);
  return around_axis(axes, 1 - drop, sqrtf(drop * (2 - drop)), dice);
}

// Faces are chosen by area.
static int box_face_axis(vec3s size, Dice *dice) {
  float x = size.y * size.z, y = size.x * size.z, z = size.x * size.y;
  float pick = dice_roll(dice) * (x + y + z);
  if (pick < x) return 0;
  return pick < x + y ? 1 : 2;
}

static vec3s box_point(const Shape *box, Dice *dice) {
  vec3s point;
  for (int axis = 0; axis < 3; axis++) point.raw[axis] = dice_roll(dice) - 0.5F;
  if (box->surface) {
    float *flattened = &point.raw[box_face_axis(box->size, dice)];
    *flattened = copysignf(0.5F, *flattened);
  }
  return glms_vec3_mul(point, box->size);
}

static vec3s sphere_point(const Shape *sphere, const Axes *axes, Dice *dice) {
  float reach = sphere->surface ? 1 : cbrtf(dice_roll(dice));
  return glms_vec3_scale(direction_on_cap(axes, 2, dice), reach * sphere->radius);
}

static vec3s cone_point(const Shape *cone, const Axes *axes, Dice *dice) {
  float along = cone->surface ? sqrtf(dice_roll(dice)) : cbrtf(dice_roll(dice));
  float across = cone->surface ? along : along * sqrtf(dice_roll(dice));
  return around_axis(axes, along * cone->height, across * cone->radius, dice);
}

vec3s shape_point(const Shape *shape, const Axes *axes, Dice *dice) {
  switch (shape->type) {
  case SHAPE_BOX: return box_point(shape, dice);
  case SHAPE_SPHERE: return sphere_point(shape, axes, dice);
  case SHAPE_CONE: return cone_point(shape, axes, dice);
  case SHAPE_POINT: break;
  }
  return VEC3(0, 0, 0);
}
