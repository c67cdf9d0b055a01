-- The types that the engine's tables name but do not spell out. Everything after the first empty
-- line goes into the definitions as it is. tests/app/test_new.py holds it to the bindings' keys.

---@alias vector number[]|{ x: number, y: number, z: number? }
---@alias color string|number[] # "#rrggbb[aa]" or {r, g, b[, a]}, in sRGB.
---@alias range number|number[] # A number, or {min, max}.
---@alias source string|image|(string|image)[] # A file's name, an fx.image, or a list of those.
---@alias curve (number|{ [1]: number, [2]: number, ease: string? })[]
---@alias gradient (color|{ [1]: number, [2]: color, ease: string? })[]

---@class shape
---@field type "point"|"line"|"circle"|"ring"|"disc"|"box"|"sphere"|"hemisphere"|"cone"|"image"
---@field length? number
---@field radius? number
---@field inner_radius? number
---@field height? number
---@field size? number|vector
---@field axis? vector
---@field surface? boolean
---@field image? string|image
---@field width? number
---@field colors? boolean

---@class burst
---@field time? number
---@field count? integer
---@field cycles? integer
---@field interval? number

---@class offspring
---@field emitter emitter
---@field count? integer

---@class trail
---@field length? number
---@field segments? integer
---@field width? number
---@field taper? number
---@field fade? number
---@field material? material

---@class particle_light
---@field count? integer
---@field color? color
---@field intensity? number
---@field attenuation? number[]

---@class sky
---@field zenith? color
---@field horizon? color
---@field sun? number|false

---@class layer
---@field color? color
---@field texture? texture|source
---@field height? range
---@field slope? range
---@field blend? number

---@class wave
---@field direction? number[]
---@field height? number
---@field frequency? number
---@field speed? number

---@class image.recipe
---@field width integer
---@field height? integer
---@field bits? 8|16
---@field color? color
---@field paint? fun(x: integer, y: integer): ...

---@class maps.keys
---@field bevel? number
---@field detail? number

---@class pex.keys: emitter.keys
---@field scale? number
---@field y_up? boolean

---@class screenshot.keys
---@field width? integer
---@field height? integer
---@field transparent? boolean
---@field supersample? integer
---@field pass? "color"|"albedo"|"normal"|"depth"
---@field depth_range? range

---@class param.keys
---@field min? number
---@field max? number
---@field step? number

---@class play.keys
---@field speed? number
---@field loop? boolean
---@field restart? boolean

---@class stats
---@field draw_calls integer
---@field sprites integer
---@field particles integer
---@field uploaded_bytes integer
---@field seconds table<string, number> # By stage.

---A part's name takes keys for that emitter, or false. Most other keys go to the main part.
---@class PresetKeys: emitter.keys
---@field scale? number # Of all its lengths.
---@field [string] any

---A preset's emitters as one. Each part is a property too.
---@class Effect: emitter
---@field parts table<string, emitter>
---@field [string] any

---A tween or a timeline.
---@class Task
---@field finished boolean
---@field stop fun(task: Task) # Ends it where it is.
