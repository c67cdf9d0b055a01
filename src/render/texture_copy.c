#include "render/texture_copy.h"

#include <math.h>
#include <string.h>

#include "image/packing.h"

typedef struct Format {
  GLenum stored, layout, type;
  size_t size; // of a texel
} Format;

typedef struct Upload {
  const Texture *texture;
  TextureRole role;
  Format format;
  const Placement *placements;
  Packing packing;
  size_t partial, full; // texels, by their alpha
  bool opaque;
} Upload;

static void destroy(void *object) {
  TextureCopy *copy = object;
  glDeleteTextures(1, &copy->array);
  texel_buffer_free(&copy->table);
  free(copy);
}

static Format format_for(const Texture *texture, TextureRole role) {
  int bits = 0;
  array_each(image, &texture->images) bits = MAX(bits, (*image)->bits);
  if (role == ROLE_LINEAR_COLOR && bits == 32) return (Format){GL_RGBA16F, GL_RGBA, GL_FLOAT, 16};
  if (role == ROLE_HEIGHTS) return (Format){GL_RG16, GL_RG, GL_UNSIGNED_SHORT, 4};
  if (role == ROLE_NORMALS && bits > 8) return (Format){GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT, 8};
  return (Format){role == ROLE_LINEAR_COLOR ? GL_SRGB8_ALPHA8 : GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE,
                  4};
}

// In the space that it will be filtered in, and stored as sRGB either way.
static uint16_t premultiplied(uint16_t channel, uint16_t alpha, TextureRole role) {
  float value = (float)channel / 65535, coverage = (float)alpha / 65535;
  if (role == ROLE_SRGB_COLOR || !alpha) return (uint16_t)lrintf(value * coverage * 65535);
  return (uint16_t)lrintf(linear_to_srgb(srgb_to_linear(value) * coverage) * 65535);
}

static Pixel converted(Pixel p, TextureRole role) {
  if (p.a == UINT16_MAX || role == ROLE_HEIGHTS) return p;
  // What is hidden under a normal map's holes would otherwise be filtered into their rims.
  if (role == ROLE_NORMALS) return p.a ? p : (Pixel){0x8000, 0x8000, 0xffff, 0};
  return (Pixel){premultiplied(p.r, p.a, role), premultiplied(p.g, p.a, role),
                 premultiplied(p.b, p.a, role), p.a};
}

static void store(uint8_t *texel, Pixel p, Format format) {
  const uint8_t narrow[] = {narrow_channel(p.r), narrow_channel(p.g), narrow_channel(p.b),
                            narrow_channel(p.a)};
  if (format.type == GL_UNSIGNED_BYTE)
    memcpy(texel, narrow, sizeof narrow);
  else
    memcpy(texel, &p, format.size);
}

static void paint_texel(Upload *upload, const TextureFrame *frame, int x, int y, uint8_t *texel) {
  Pixel p = texture_pixel(upload->texture, frame, x, y);
  upload->opaque &= p.a == UINT16_MAX;
  upload->partial += p.a > 0x0800 && p.a < 0xf000;
  upload->full += p.a >= 0xf000;
  if (upload->format.type == GL_FLOAT) {
    Color c = color_premultiplied(texture_light(upload->texture, frame, x, y));
    memcpy(texel, &c, sizeof c);
    return;
  }
  if (upload->role == ROLE_SRGB_COLOR && frame->image->bits == 32)
    p = pixel_of_color(color_to_srgb(color_of_pixel(p)));
  store(texel, converted(p, upload->role), upload->format);
}

// The frame's edge is repeated to fill its cell.
static void paint_cell(Upload *upload, size_t index, uint8_t *layer) {
  const TextureFrame *frame = &upload->texture->frames.items[index];
  const Placement *cell = &upload->placements[index];
  for (int y = 0; y < (int)cell->cell_height; y++) {
    size_t start = (size_t)((int)cell->y + y) * (size_t)upload->packing.width + (size_t)cell->x;
    for (int x = 0; x < (int)cell->cell_width; x++)
      paint_texel(upload, frame, MIN(x, frame->cut.width - 1), MIN(y, frame->cut.height - 1),
                  layer + (start + (size_t)x) * upload->format.size);
  }
}

static bool upload_layers(Upload *upload, const Gpu *gpu, Error *error) {
  Packing packing = upload->packing;
  Format format = upload->format;
  size_t size = (size_t)packing.width * (size_t)packing.height * format.size;
  glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, (GLint)format.stored, packing.width, packing.height,
               packing.layers, 0, format.layout, format.type, NULL);
  if (!gpu_check("making a texture", error)) return false;
  uint8_t *texels = calloc(size, 1);
  if (!texels) return fail(error, "not enough memory to upload a texture");
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  for (int layer = 0; layer < packing.layers; layer++) {
    for (size_t i = 0; i < upload->texture->frames.count; i++)
      if ((int)upload->placements[i].layer == layer) paint_cell(upload, i, texels);
    glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, layer, packing.width, packing.height, 1,
                    format.layout, format.type, texels);
    gpu->meter->stats.uploaded_bytes += size;
  }
  free(texels);
  if (upload->role != ROLE_HEIGHTS) glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
  return gpu_check("making mipmaps", error);
}

static bool upload_table(TextureCopy *copy, const Upload *upload, const Gpu *gpu, Error *error) {
  size_t size = upload->texture->frames.count * sizeof(Placement);
  if (!texel_buffer_reserve(&copy->table, size, gpu, error)) return false;
  texel_buffer_write(&copy->table, 0, upload->placements, size, gpu);
  return true;
}

static bool fits(Packing packing, const Gpu *gpu, Error *error) {
  if (MAX(packing.width, packing.height) <= gpu->side_max && packing.layers <= gpu->layers_max)
    return true;
  return fail(error, "a texture needs %d layers of %d x %d, and this GPU allows %d of %d a side",
              packing.layers, packing.width, packing.height, gpu->layers_max, gpu->side_max);
}

static bool refresh(TextureCopy *copy, const Texture *texture, TextureRole role, const Gpu *gpu,
                    Error *error) {
  size_t count = texture->frames.count;
  Placement *placements = allocate(count, sizeof(Placement));
  for (size_t i = 0; i < count; i++) {
    placements[i].width = (float)texture->frames.items[i].cut.width;
    placements[i].height = (float)texture->frames.items[i].cut.height;
  }
  Packing packing = pack_frames(placements, count, gpu->layers_max);
  Upload upload = {texture, role, format_for(texture, role), placements, packing, 0, 0, true};
  glBindTexture(GL_TEXTURE_2D_ARRAY, copy->array);
  bool done = fits(packing, gpu, error) && upload_layers(&upload, gpu, error) &&
              (!packing.packed || upload_table(copy, &upload, gpu, error));
  free(placements);
  copy->packed = packing.packed;
  copy->opaque = upload.opaque;
  copy->soft = upload.partial > upload.full / 2;
  return done;
}

const TextureCopy *texture_copy(Texture *texture, TextureRole role, const Gpu *gpu, Error *error) {
  TextureCopy *copy = (TextureCopy *)texture->copies[role];
  if (!copy) {
    copy = NEW(TextureCopy);
    copy->shared = shared_by_one(destroy);
    copy->table = (TexelBuffer){.format = GL_RGBA32F, .texel_size = 16};
    glGenTextures(1, &copy->array);
    texture->copies[role] = &copy->shared;
  }
  uint64_t version = texture_version(texture);
  if (copy->version != version && !refresh(copy, texture, role, gpu, error)) return NULL;
  copy->version = version;
  return copy;
}
