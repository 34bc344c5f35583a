/* The C compiler that $CC, $CFLAGS and $LDFLAGS describe. */
#ifndef EXPRESSC_COMMANDS_NATIVE_TOOLCHAIN_H
#define EXPRESSC_COMMANDS_NATIVE_TOOLCHAIN_H

#include "base/output_file.h"
#include "commands/native/cache.h"

typedef struct toolchain {
    arena *memory;
    string_vector compiler, flags, link_flags;
    sha256 identity;          /* the start of every key in the cache */
    bool has_zlib, has_expat; /* once look_for_libraries has run */
} toolchain;

/* Runs nothing. Complains if there is no such compiler. */
bool find_toolchain(arena *memory, toolchain *tools);

void look_for_libraries(toolchain *tools, const cache *store);

/* A file says how much it runs in a comment above its first #include, which starts with one of
 * these. Most have none. */
#define HOT_MARK "/* Hot: "
#define WARM_MARK "/* Warm: "
#define COLD_MARK "/* Cold: "
bool is_marked(const output_file *source, const char *mark);

/* `name` is a path in the work folder, which mirrors the project, with generated/ for a schema. */
string_vector compile_flags_for(const toolchain *tools, const output_file *source);
string_vector compile_command_for(const toolchain *tools, const char *work,
                                  const output_file *source, const char *object);

string_vector link_command_for(const toolchain *tools, string_vector inputs, const char *output);
/* Lists the macros that are defined at the end of `source`, whatever $CFLAGS says. */
string_vector macros_command_for(const toolchain *tools, const char *source, const char *output);

#endif
