// cmocka, with what it needs. Include this last: its macro `fail` would hide the engine's function.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
