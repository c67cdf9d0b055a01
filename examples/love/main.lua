-- Plays a sheet from `spritefx render --sheet` in LÖVE. Copy sheet.png and sheet.json here.
local image, frames, length, time = nil, {}, 0, 0

-- A game would use its JSON library; these are the only fields that a player needs.
local function read_frames(json)
  local entry = '"frame":%s*(%b{}).-"spriteSourceSize":%s*(%b{}).-"sourceSize":%s*(%b{})'
  for place, offset, size, duration in json:gmatch(entry .. '.-"duration":%s*(%d+)') do
    local x, y, w, h = place:match "(%d+)%D+(%d+)%D+(%d+)%D+(%d+)"
    local left, top = offset:match "(%d+)%D+(%d+)"
    local width, height = size:match "(%d+)%D+(%d+)"
    frames[#frames + 1] = { quad = love.graphics.newQuad(x, y, w, h, image), start = length,
      x = left - width / 2, y = top - height / 2 }
    length = length + duration / 1000
  end
end

function love.load()
  image = love.graphics.newImage "sheet.png"
  read_frames(love.filesystem.read "sheet.json")
end

function love.update(dt) time = (time + dt) % length end

function love.draw()
  local now = #frames
  while frames[now].start > time do now = now - 1 end
  local width, height = love.graphics.getDimensions()
  love.graphics.draw(image, frames[now].quad, width / 2 + frames[now].x, height / 2 + frames[now].y)
end
