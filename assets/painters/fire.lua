-- Three flames, each in 64 frames that loop. They are light on black, to be added.
return { color = require "painters.volume"("fire.glsl", 8, 24) }
