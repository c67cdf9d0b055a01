// The global `fx`.
#pragma once

#include "base/input.h"
#include "lua/class.h"

// The callback for an event has the number of its EventType.
enum { CALLBACK_UPDATE = EVENT_TYPE_COUNT, CALLBACK_COUNT };

// Everything in it. Each list ends with NULL, or with a NULL name.
extern const Binding callbacks[], scripted_functions[];
extern const Class *const classes[];
extern const Binding *const function_lists[];

void module_open(lua_State *L);
// Pushes the real table behind `fx`, and returns its stack index.
int push_module_contents(lua_State *L);
// Pushes the function that advances tweens and timelines by dt.
void push_timelines(lua_State *L);
// Pushes nil if the scene has not set it.
void push_callback(lua_State *L, int callback);
