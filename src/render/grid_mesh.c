#include "render/grid_mesh.h"

enum { TILE_CORNERS = TILE_CELLS + 1, ROW_INDICES = 6 * TILE_CELLS };

// From the first corner to the last.
typedef struct Area {
  Corner low, high;
} Area;

typedef struct Level {
  const GridDraw *draw;
  Program *program;
  int number;
  Area whole, hole;
  vec4 planes[6]; // of the view, about the camera
} Level;

void grid_mesh_free(GridMesh *mesh) {
  glDeleteBuffers(1, &mesh->indices);
  glDeleteVertexArrays(1, &mesh->vertex_array);
}

// Every diagonal runs from a cell's first corner to its last, as the blend in the shader assumes.
static void create(GridMesh *mesh) {
  static const int corners[] = {0, TILE_CORNERS + 1, 1, 0, TILE_CORNERS, TILE_CORNERS + 1};
  uint16_t indices[TILE_CELLS * ROW_INDICES];
  for (int i = 0; i < TILE_CELLS * ROW_INDICES; i++)
    indices[i] = (uint16_t)(i / ROW_INDICES * TILE_CORNERS + i % ROW_INDICES / 6 + corners[i % 6]);
  glGenVertexArrays(1, &mesh->vertex_array);
  glBindVertexArray(mesh->vertex_array);
  glGenBuffers(1, &mesh->indices);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh->indices);
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
}

static Area overlap(Area a, Area b) {
  return (Area){{MAX(a.low.x, b.low.x), MAX(a.low.z, b.low.z)},
                {MIN(a.high.x, b.high.x), MIN(a.high.z, b.high.z)}};
}

static bool is_empty(Area area) { return area.low.x >= area.high.x || area.low.z >= area.high.z; }

static bool is_in_view(const Level *level, Area area, Range heights) {
  const FarPoint eye = level->draw->view->eye;
  double size = grid_cell_size(level->draw->grid, level->number);
  vec3 box[2] = {{(float)((double)area.low.x * size - far_axis(eye, 0)), heights.min - eye.near.y,
                  (float)((double)area.low.z * size - far_axis(eye, 2))},
                 {(float)((double)area.high.x * size - far_axis(eye, 0)), heights.max - eye.near.y,
                  (float)((double)area.high.z * size - far_axis(eye, 2))}};
  return heights.min <= heights.max && glm_aabb_frustum(box, (vec4 *)level->planes);
}

static void draw_area(const Level *level, Area area, Range heights) {
  if (is_empty(area) || !is_in_view(level, area, heights)) return;
  int rows = (int)(area.high.z - area.low.z);
  glUniform3i(program_uniform(level->program, "tile"), (int)(area.low.x - level->whole.low.x),
              (int)(area.low.z - level->whole.low.z), (int)(area.high.x - area.low.x));
  glDrawElements(GL_TRIANGLES, rows * ROW_INDICES, GL_UNSIGNED_SHORT, NULL);
  level->draw->meter->stats.draw_calls++;
}

static void draw_tile(const Level *level, Corner tile) {
  Corner low = {tile.x * TILE_CELLS, tile.z * TILE_CELLS};
  Area own = overlap(level->whole, (Area){low, {low.x + TILE_CELLS, low.z + TILE_CELLS}});
  Area hole = overlap(own, level->hole);
  Range heights = level->draw->heights;
  if (level->draw->terrain) {
    Range bounds = tile_bounds(level->draw->terrain, level->number, tile);
    heights = (Range){MAX(heights.min, bounds.min), MIN(heights.max, bounds.max)};
  }
  if (is_empty(hole)) return draw_area(level, own, heights);
  draw_area(level, (Area){own.low, {own.high.x, hole.low.z}}, heights);
  draw_area(level, (Area){{own.low.x, hole.high.z}, own.high}, heights);
  draw_area(level, (Area){{own.low.x, hole.low.z}, {hole.low.x, hole.high.z}}, heights);
  draw_area(level, (Area){{hole.high.x, hole.low.z}, {own.high.x, hole.high.z}}, heights);
}

// Places are counted in the finest cells from the one under the camera, so that a corner which two
// levels share comes out the same in both, to the bit.
static void set_level(const Level *level) {
  const GridDraw *draw = level->draw;
  Program *program = level->program;
  Corner under = grid_under(draw->grid, 0, draw->camera), low = level->whole.low;
  int64_t scale = 1 << level->number;
  glUniform2i(program_uniform(program, "level_start"), (int)(low.x * scale - under.x),
              (int)(low.z * scale - under.z));
  set_vec2(program, "grid_offset",
           (float)((double)under.x * draw->grid->spacing - far_axis(draw->view->eye, 0)),
           (float)((double)under.z * draw->grid->spacing - far_axis(draw->view->eye, 2)));
  set_int(program, "level", level->number);
  if (!draw->terrain) return;
  int side = draw->terrain->side;
  glUniform4i(program_uniform(program, "first_texels"), ring_index(low.x, side),
              ring_index(low.z, side), ring_index(low.x / 2, side), ring_index(low.z / 2, side));
}

void grid_mesh_draw(GridMesh *mesh, Program *program, const GridDraw *draw) {
  if (!mesh->vertex_array) create(mesh);
  glBindVertexArray(mesh->vertex_array);
  int cells = grid_cells(draw->grid);
  set_int(program, "grid_cells", cells);
  set_int(program, "grid_rings", draw->grid->rings);
  set_float(program, "grid_spacing", draw->grid->spacing);
  Level level = {.draw = draw, .program = program};
  mat4s turn = draw->view->world_to_eye;
  turn.col[3] = (vec4s){{0, 0, 0, 1}};
  turn = glms_mat4_mul(draw->view->projection, turn);
  glm_frustum_planes(turn.raw, level.planes);
  for (; level.number <= draw->grid->rings; level.number++) {
    Corner low = grid_start(draw->grid, level.number, draw->camera);
    level.whole = (Area){low, {low.x + cells, low.z + cells}};
    set_level(&level);
    for (int64_t z = tile_of(low.z); z <= tile_of(low.z + cells - 1); z++)
      for (int64_t x = tile_of(low.x); x <= tile_of(low.x + cells - 1); x++)
        draw_tile(&level, (Corner){x, z});
    level.hole = (Area){{low.x / 2, low.z / 2}, {(low.x + cells) / 2, (low.z + cells) / 2}};
  }
}
