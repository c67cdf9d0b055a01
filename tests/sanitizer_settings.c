// Linked into every sanitized program, so that it behaves alike however it is started.

// NOLINTBEGIN(bugprone-reserved-identifier)
// LeakSanitizer misreads where a loaded library keeps its thread-local data, and then may crash.
const char *__asan_default_options(void) {
  return "allocator_may_return_null=1:exitcode=99:intercept_tls_get_addr=0";
}
const char *__ubsan_default_options(void) {
  return "halt_on_error=1:print_stacktrace=1:exitcode=99";
}
const char *__lsan_default_options(void) { return "print_suppressions=0"; }
const char *__tsan_default_options(void) { return "halt_on_error=1:exitcode=99"; }

// What the drivers and these libraries keep for themselves is not the engine's to free.
const char *__lsan_default_suppressions(void) {
  return "leak:_dri.so\nleak:libgallium\nleak:libLLVM\nleak:_mesa.so\nleak:libfontconfig\n"
         "leak:libX11\nleak:libedit\nleak:libtinfo\nleak:wcsdup\n"; // libedit calls the last
}

const char *__tsan_default_suppressions(void) {
  return "race:_dri.so\nmutex:_dri.so\nrace:libgallium\nmutex:libgallium\nrace:libLLVM\n";
}
// NOLINTEND(bugprone-reserved-identifier)

// A driver that has been unloaded has no name in a report, and so could not be told from the
// engine.
int dlclose(void *library) { return (void)library, 0; }
