local t = require "support"
local test, near, at, fails = t.test, t.near, t.at, t.fails

local function shader(text)
  local path = os.tmpname()
  local file <close> = assert(io.open(path, "w"))
  file:write(text)
  -- The file goes when the scene does.
  fx.state[path] = setmetatable({}, { __gc = function() os.remove(path) end })
  return path
end

test("a surface function keeps the engine's lighting", function()
  t.flat_view { ambient = "#000" }
  fx.light { direction = { -1, 0, 0 } }
  local path = shader [[
    uniform vec3 paint; uniform float tilt = 0.6, glow;
    void surface(inout Surface s) {
      s.albedo = paint;
      s.normal = vec3(tilt, 0, sqrt(1.0 - tilt * tilt));
      s.emission.b = glow * step(0.0, s.position.x);
    }]]
  local white = fx.image { width = 2, color = "#fff" }
  for _, keys in ipairs { { lit = true }, { height_map = white } } do
    local material = fx.material(keys):set { shader = path, uniforms = { paint = "#ff8000" } }
    local sprite = fx.sprite { size = 40, material = material }
    near(at(fx.screenshot(), 5, 0), { t.level(0.6), t.level(0.6 * t.linear(128 / 255)), 0 }, 1)
    material.uniforms.tilt, material.uniforms.glow = 0.25, 0.5
    near(at(fx.screenshot(), 5, 0)[1], t.level(0.25), 1)
    near(at(fx.screenshot(), 5, 0)[3], t.level(0.5), 1)
    near(at(fx.screenshot(), -5, 0)[3], 0, 0)
    sprite:remove()
  end
end)

test("materials that share a shader keep their own values", function()
  t.flat_view()
  local path = shader "uniform float a = 0.2; void surface(inout Surface s) { s.albedo = vec3(a); }"
  fx.sprite { size = 20, x = -15, material = fx.material { shader = path, uniforms = { a = 1 } } }
  fx.sprite { size = 20, x = 15, material = fx.material { shader = path } }
  near(at(fx.screenshot(), -15, 0), t.WHITE, 0)
  near(at(fx.screenshot(), 15, 0)[1], t.level(0.2), 1)
end)

test("a shader may use any name that the engine uses", function()
  t.flat_view()
  fx.sprite { size = 64, material = fx.material { shader = shader [[
    precision highp float;
    #define result 0.5
    struct Light { float alpha; };
    uniform float tile, alpha; uniform sampler2D color_map; // é
    const float ambient = 1.0;
    float noise(vec3 p) { return result * ambient; }
    void surface(inout Surface s) {
      s.albedo = texture(color_map, s.uv).rgb * noise(s.position) * tile;
      s.alpha = Light(alpha).alpha;
    }]], uniforms = { tile = 2, alpha = 1, color_map = t.quarters(64) } } }
  near(at(fx.screenshot(), 16, 16), t.GREEN, 0)
end)

test("noise, time and a particle's life reach the shader", function()
  t.flat_view()
  fx.emitter { size = 64, life = 4, speed = 0, material = fx.material { shader = shader [[
    void surface(inout Surface s) {
      s.albedo = vec3(s.lived, s.time / 2.0, 0.5 + 0.5 * noise(vec3(1.3, -2.6, 0.4)));
    }]] } }:emit(1)
  fx.step(1)
  near(at(fx.screenshot(), 0, 0),
    { t.level(0.25), t.level(0.5), t.level(0.5 + 0.5 * fx.noise(1.3, -2.6, 0.4)) }, 1)
end)

test("a fault names the line and leaves the good shader", function()
  t.flat_view()
  local material = fx.material {
    shader = shader "uniform float amount; void surface(inout Surface s) { s.albedo.gb *= 0.0; }" }
  fx.sprite { size = 20, material = material }
  local bad = shader "/* one\r\ntwo */\rvoid surface(inout Surface s) {\r\ns.alpha = missing; }"
  fails(function() material.shader = bad end, bad .. ":4:", "missing")
  fails(function() material.shader = shader "\nuniform mat4 m;" end, ":2:", "must be one float")
  fails(function() material.shader = shader "void main() {}" end, "void surface")
  fails(function() material.uniforms.amuont = 1 end, "did you mean 'amount'")
  fails(function() material.uniforms.amount = "#fff" end, "expected a number")
  near(at(fx.screenshot(), 0, 0), t.RED, 0)
end)
