#pragma once

// The name that scenes know a GLFW key by, or NULL. A key that types is named by what it types in
// the user's layout.
const char *key_name(int key, int scancode);
