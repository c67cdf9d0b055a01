std = "lua54"
max_line_length = 100
globals = { "fx" }
exclude_files = { "build*" }
-- Examples keep what a user might tune in globals.
files["examples"] = { allow_defined_top = true }
files["examples/love"] = { std = "luajit+love" }
files["tests/bench/rivals"] = { std = "+luajit+love" }
