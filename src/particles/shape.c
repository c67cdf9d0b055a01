#include "particles/shape.h"

static void destroy(void *object) {
  Stencil *stencil = object;
  release(stencil->image);
  free(stencil->pixels);
  free(stencil->totals);
  free(stencil);
}

Stencil *stencil_create(Image *image, Error *error) {
  size_t size = image_area(image);
  Stencil *stencil = NEW(Stencil);
  *stencil = (Stencil){shared_by_one(destroy), retain(image), calloc(size, sizeof(uint32_t)),
                       calloc(size, sizeof(double)), 0};
  double total = 0;
  for (int at = 0; stencil->pixels && stencil->totals && (size_t)at < size; at++) {
    uint16_t alpha = image_pixel(image, at % image->width, at / image->width).a;
    stencil->pixels[stencil->count] = (uint32_t)at;
    stencil->totals[stencil->count] = total += alpha;
    stencil->count += alpha > 0;
  }
  if (stencil->count) return stencil;
  fail(error,
       stencil->pixels && stencil->totals ? "the image is clear all over" : "not enough memory");
  destroy(stencil);
  return NULL;
}

Axes axes_around(vec3s direction) {
  vec3s ahead = vec3_unit(direction);
  vec3s side = vec3_unit(glms_cross(fabsf(ahead.y) < 0.9F ? VEC3(0, 1, 0) : VEC3(1, 0, 0), ahead));
  return (Axes){side, glms_cross(ahead, side), ahead};
}

Axes shape_axes(const Shape *shape, vec3s direction) {
  if (!vec3_is_zero(shape->axis)) return axes_around(shape->axis);
  return axes_around(shape->type == SHAPE_LINE ? VEC3(1, 0, 0) : direction);
}

static vec3s across_axis(const Axes *axes, Dice *dice) {
  float angle = 2 * GLM_PIf * dice_roll(dice);
  return glms_vec3_muladds(axes->side, cosf(angle), glms_vec3_scale(axes->up, sinf(angle)));
}

static vec3s combined(vec3s a, float of_a, vec3s b, float of_b) {
  return glms_vec3_muladds(a, of_a, glms_vec3_scale(b, of_b));
}

vec3s direction_on_cap(const Axes *axes, float cap_height, Dice *dice) {
  if (cap_height == 0) return axes->ahead;
  float drop = cap_height * dice_roll(dice);
  return combined(axes->ahead, 1 - drop, across_axis(axes, dice), sqrtf(drop * (2 - drop)));
}

static Spot spot_at(vec3s offset, vec3s normal) { return (Spot){offset, normal, COLOR_WHITE}; }

static Spot line_spot(const Shape *line, const Axes *axes, Dice *dice) {
  vec3s offset = glms_vec3_scale(axes->ahead, (dice_roll(dice) - 0.5F) * line->length);
  return spot_at(offset, across_axis(axes, dice));
}

static Spot ring_spot(float inner, float outer, const Axes *axes, Dice *dice) {
  float reach = sqrtf(glm_lerp(inner * inner, outer * outer, dice_roll(dice)));
  vec3s outwards = across_axis(axes, dice);
  return spot_at(glms_vec3_scale(outwards, reach), outwards);
}

// Faces are chosen by area.
static int box_face_axis(vec3s size, Dice *dice) {
  float x = size.y * size.z, y = size.x * size.z, z = size.x * size.y;
  float pick = dice_roll(dice) * (x + y + z);
  if (pick < x) return 0;
  return pick < x + y ? 1 : 2;
}

static Spot box_spot(const Shape *box, Dice *dice) {
  vec3s point, normal = VEC3(0, 0, 0);
  for (int axis = 0; axis < 3; axis++) point.raw[axis] = dice_roll(dice) - 0.5F;
  if (box->surface) {
    int axis = box_face_axis(box->size, dice);
    normal.raw[axis] = copysignf(1, point.raw[axis]);
    point.raw[axis] = normal.raw[axis] / 2;
  }
  point = glms_vec3_mul(point, box->size);
  return spot_at(point, box->surface ? normal : vec3_unit(point));
}

static Spot ball_spot(const Shape *ball, float cap_height, const Axes *axes, Dice *dice) {
  float reach = ball->surface ? 1 : cbrtf(dice_roll(dice));
  vec3s outwards = direction_on_cap(axes, cap_height, dice);
  return spot_at(glms_vec3_scale(outwards, reach * ball->radius), outwards);
}

static Spot cone_spot(const Shape *cone, const Axes *axes, Dice *dice) {
  float along = cone->surface ? sqrtf(dice_roll(dice)) : cbrtf(dice_roll(dice));
  float across = cone->surface ? along : along * sqrtf(dice_roll(dice));
  vec3s sideways = across_axis(axes, dice);
  vec3s offset = combined(axes->ahead, along * cone->height, sideways, across * cone->radius);
  vec3s normal = combined(axes->ahead, -cone->radius, sideways, cone->height);
  return spot_at(offset, vec3_unit(cone->surface ? normal : offset));
}

static Spot image_spot(const Shape *shape, Dice *dice) {
  const Stencil *stencil = shape->stencil;
  const Image *image = stencil->image;
  double pick = dice_roll(dice) * stencil->totals[stencil->count - 1];
  size_t low = 0;
  for (size_t high = stencil->count - 1; low < high;) {
    size_t middle = (low + high) / 2;
    stencil->totals[middle] > pick ? (high = middle) : (low = middle + 1);
  }
  int column = (int)stencil->pixels[low] % image->width,
      row = (int)stencil->pixels[low] / image->width;
  float x = (float)column + dice_roll(dice) - (float)image->width / 2;
  float y = (float)image->height / 2 - (float)row - dice_roll(dice);
  vec3s offset = glms_vec3_scale(VEC3(x, y, 0), shape->width / (float)image->width);
  Spot spot = spot_at(offset, vec3_unit(offset));
  if (shape->colors) spot.color = image_get(image, column, row);
  spot.color.a = 1;
  return spot;
}

Spot shape_spot(const Shape *shape, const Axes *axes, Dice *dice) {
  switch (shape->type) {
  case SHAPE_LINE: return line_spot(shape, axes, dice);
  case SHAPE_CIRCLE: return ring_spot(shape->radius, shape->radius, axes, dice);
  case SHAPE_RING: return ring_spot(shape->inner_radius, shape->radius, axes, dice);
  case SHAPE_DISC: return ring_spot(0, shape->radius, axes, dice);
  case SHAPE_BOX: return box_spot(shape, dice);
  case SHAPE_SPHERE: return ball_spot(shape, 2, axes, dice);
  case SHAPE_HEMISPHERE: return ball_spot(shape, 1, axes, dice);
  case SHAPE_CONE: return cone_spot(shape, axes, dice);
  case SHAPE_IMAGE: return image_spot(shape, dice);
  case SHAPE_POINT: break;
  }
  return spot_at(VEC3(0, 0, 0), VEC3(0, 0, 0));
}
