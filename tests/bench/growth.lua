-- One kind of work, at the scale that the second argument gives. Prints the seconds that it took.
local n, cases = tonumber(arg[2]), {}

function cases.sprites()
  for i = 1, 20000 * n do fx.sprite { x = i, z = 99, color = "#fff8" } end
end

function cases.emitters()
  for _ = 1, 1000 * n do fx.emitter { z = 99, update = function(p) p.x = p.y end }:emit(10) end
  fx.step(0.1)
end

function cases.materials()
  for _ = 1, 200 * n do
    fx.sprite { z = 99, material = fx.material { texture = fx.image { width = 8,
      color = "#fff8" } } }
  end
end

function cases.frames()
  local path, entry = os.tmpname(), '"a%d":{"frame":{"x":0,"y":0,"w":%d,"h":8}},'
  local file <close> = assert(io.open(path, "w"))
  file:write '{"frames":{'
  for i = 1, 5000 * n do file:write(entry:format(i, 8 + i % 9)) end
  file:write '"b":{"frame":{"x":0,"y":0,"w":1,"h":1}}}}':flush()
  local texture = fx.texture("spritefx:glow.png", { frames = path })
  fx.sprite { material = fx.material { texture = texture } }:play "a"
  os.remove(path)
end

function cases.pixels()
  local art = fx.image { width = math.floor(512 * math.sqrt(n)), bits = 8, color = "#f80" }
  fx.sprite { material = fx.material { texture = art, normal_map = fx.maps(art).normal_map } }
end

function cases.rule()
  local steps = 600 * n
  for _ = 1, 40 do
    assert(fx.emitter { update = function(p)
      for i = 1, steps do p.x = p.x * p.y + i end
    end }.compiled)
  end
end

fx.screenshot()
local start = os.clock()
cases[arg[1]]()
fx.screenshot()
print(os.clock() - start)
