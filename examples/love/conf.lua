function love.conf(settings)
  settings.gammacorrect = true -- blends in linear light, as a scene does unless `linear = false`
  settings.modules.audio = false
end
