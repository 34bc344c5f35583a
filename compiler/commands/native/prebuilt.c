/* Finds the library that tools/make/prebuilt.mk made, and holds its description to the toolchain.
 */
#include "support/posix.h"

#include "commands/native/prebuilt.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands/system/embedded.h"
#include "commands/system/files.h"
#include "commands/system/process.h"

bool is_prebuilt(const char *name)
{
    return xp_ends_with(name, ".c") &&
           (xp_starts_with(name, "runtime/") || xp_starts_with(name, "tools/programs/common/") ||
            xp_starts_with(name, "tools/programs/validator/"));
}

/* Whether code that was compiled with the flag also serves where it is not given. */
static bool is_harmless(const char *flag)
{
    static const char *const starts[] = {
        "-O",       "-g",      "-W",   "-pipe",           "-D_FORTIFY_SOURCE",  "-fPI",
        "-fno-plt", "-fstack", "-fpi", "-fcf-protection", "-ffile-prefix-map=", "-fno-omit-frame"};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
        if (xp_starts_with(flag, starts[i]))
            return strcmp(flag, "-O0") != 0 && strcmp(flag, "-Ofast") != 0;
    return false;
}

/* Every flag that is wanted must have been used, in that order. -O0 only asks for a quick build. */
static bool flags_fit(string_vector wanted, string_vector used)
{
    for (size_t w = 0, u = 0; w < wanted.count || u < used.count;) {
        if (w < wanted.count && u < used.count && strcmp(wanted.items[w], used.items[u]) == 0)
            w++, u++;
        else if (u < used.count && is_harmless(used.items[u]))
            u++;
        else if (w < wanted.count && strcmp(wanted.items[w], "-O0") == 0)
            w++;
        else
            return false;
    }
    return true;
}

/* The macros tell the compiler, its version, the target and the C library, under whatever name. */
static bool has_macros(const toolchain *tools, const cache *store, const char *macros)
{
    sha256 hash = tools->identity;
    sha256_add_string(&hash, macros);
    digest key = sha256_finish(hash);
    if (cache_find(store, &key, "macros"))
        return true;
    static const char probe[] = "#include <limits.h>\n";
    const char *source = join_path(tools->memory, store->work, "macros.c");
    const char *output = join_path(tools->memory, store->work, "macros");
    text found = {.memory = tools->memory};
    if (!write_file(source, probe, strlen(probe), false) ||
        run_process(tools->memory, macros_command_for(tools, source, output), NO_OUTPUT) != 0 ||
        !read_regular_file(output, SIZE_MAX, &found) || strcmp(found.bytes, macros) != 0)
        return false;
    cache_keep(store, source, &key, "macros");
    return true;
}

static const char *take_line(arena *memory, const char **rest)
{
    const char *line = *rest;
    size_t length = strcspn(line, "\n");
    *rest += length + (line[length] != '\0');
    return arena_copy(memory, line, length);
}

static bool fits(const char *description, const toolchain *tools, const cache *store)
{
    arena *memory = tools->memory;
    const char *identity = take_line(memory, &description);
    const char *libraries = take_line(memory, &description);
    string_vector used = {0}, wanted = {0};
    add_words(memory, &used, take_line(memory, &description));
    /* $CC may hold flags too, as in "gcc -m32". */
    for (size_t i = 0; i < tools->compiler.count; i++)
        if (tools->compiler.items[i][0] == '-')
            PUSH(memory, wanted, tools->compiler.items[i]);
    add_words(memory, &wanted, getenv("CFLAGS"));
    return strcmp(identity, build_identity) == 0 &&
           tools->has_zlib == (strstr(libraries, "-lz") != NULL) &&
           tools->has_expat == (strstr(libraries, "-lexpat") != NULL) && flags_fit(wanted, used) &&
           has_macros(tools, store, description);
}

/* What is linked in will run, so nobody may be able to change it who cannot change expressc. */
static bool is_as_safe(const char *path, const struct stat *program)
{
    struct stat status;
    return lstat(path, &status) == 0 &&
           (status.st_uid == program->st_uid || status.st_uid == geteuid() || status.st_uid == 0) &&
           !(status.st_mode & ~program->st_mode & (S_IWGRP | S_IWOTH));
}

static const char *resolved(arena *memory, const char *path_or_null)
{
    return path_or_null ? realpath(path_or_null, arena_allocate(memory, PATH_MAX)) : NULL;
}

const char *find_prebuilt(const char *started_as, const toolchain *tools, const cache *store)
{
    arena *memory = tools->memory;
    const char *program = started_as ? resolved(memory, find_program(memory, started_as)) : NULL;
    struct stat status;
    if (!program || stat(program, &status) != 0)
        return NULL;
    const char *home = arena_copy(memory, program, (size_t)(base_name(program) - program));

    /* In the build folder, and under the prefix of an installation. */
    static const char *const places[] = {"lib/expressc", "../lib/expressc"};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        const char *folder = resolved(memory, join_path(memory, home, places[i]));
        if (!folder)
            continue;
        const char *library = join_path(memory, folder, "validator.a");
        text description = {.memory = memory};
        if (is_as_safe(folder, &status) && is_as_safe(library, &status) &&
            read_regular_file(join_path(memory, folder, "validator.txt"), SIZE_MAX, &description) &&
            fits(description.bytes, tools, store))
            return library;
    }
    return NULL;
}
