/* --depfile: tells make or ninja which files an output was made from.
 *
 * Many characters have no escape that both understand: ninja 1.11 ends a path at ' and &, and make
 * reads % and * as patterns. An input with one is named by a symbolic link beside the depfile. */
#include "support/posix.h"

#include "commands/output/depfile.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "commands/system/files.h"
#include "commands/system/terminal.h"

#define UNREADABLE_TO_MAKE "\n\r\t\\;|="
#define UNREADABLE_TO_NINJA "\"&'*<>?^`"

static bool needs_link(const char *path)
{
    for (const char *c = path; *c; c++)
        if ((unsigned char)*c < ' ' || strchr(UNREADABLE_TO_MAKE UNREADABLE_TO_NINJA "%[\x7F", *c))
            return true;
    return path[0] == '~' || xp_ends_with(path, ")");
}

/* A relative path stays relative, so that a copy of the project watches its own files. */
static const char *as_seen_from(arena *memory, const char *folder, const char *path)
{
    char from[PATH_MAX], here[PATH_MAX];
    if (path[0] == '/')
        return path;
    if (!realpath(folder, from) || !realpath(".", here))
        return NULL;
    const char *up = join_path(memory, from, ""), *down = join_path(memory, here, path);
    size_t shared = 0;
    for (size_t i = 0; up[i] && up[i] == down[i]; i++)
        if (up[i] == '/')
            shared = i + 1;
    text way = {.memory = memory};
    for (up += shared; *up; up++)
        text_add(&way, *up == '/' ? "../" : "");
    text_add(&way, down + shared);
    return text_string(&way);
}

/* Gives `input` itself if no link can be made. A link is named after where it leads, so none that
 * an earlier depfile names ever changes. */
static const char *link_to(arena *memory, const char *depfile, const char *input)
{
    const char *folder = arena_format(memory, "%s.links/", depfile);
    const char *way = make_folders_for(memory, folder) ? as_seen_from(memory, folder, input) : NULL;
    if (!way)
        return input;
    sha256 hash = sha256_start();
    sha256_add_string(&hash, way);
    digest name = sha256_finish(hash);
    const char *link = arena_format(memory, "%s%.16s", folder, name.hex);
    if (symlink(way, link) == 0)
        return link;
    return errno == EEXIST && is_same_file(link, input) ? link : input;
}

static bool add_path(text *out, const char *path)
{
    if (strpbrk(path, UNREADABLE_TO_MAKE))
        return complain("a depfile has no way to name %s", path);
    for (; *path; path++) {
        if (*path == '$' || strchr(" #:", *path))
            text_add(out, *path == '$' ? "$" : "\\");
        text_append(out, path, 1);
    }
    return true;
}

bool add_depfile(const invocation *call, const analysis_options *inputs, const char *target,
                 replacements *files)
{
    const char *path = option_value(call, "--depfile");
    if (!path)
        return true;
    text out = {.memory = call->memory};
    if (!spares_inputs(call->memory, inputs, path) || !add_path(&out, target))
        return false;
    text_add(&out, ":");
    const char *misread = strpbrk(target, UNREADABLE_TO_NINJA) ? target : NULL;
    string_vector sources = input_paths(call->memory, inputs);
    if (call->flags_path)
        PUSH(call->memory, sources, call->flags_path);
    for (size_t i = 0; i < sources.count; i++) {
        if (needs_link(sources.items[i]) && !strpbrk(path, UNREADABLE_TO_MAKE))
            sources.items[i] = link_to(call->memory, path, sources.items[i]);
        if (strpbrk(sources.items[i], UNREADABLE_TO_NINJA))
            misread = sources.items[i];
        text_add(&out, " ");
        if (!add_path(&out, sources.items[i]))
            return false;
    }
    /* An empty rule for each lets make go on after an overlay is deleted. */
    for (size_t i = 0; i < sources.count; i++) {
        text_add(&out, "\n");
        add_path(&out, sources.items[i]);
        text_add(&out, ":");
    }
    text_add(&out, "\n");
    if (misread && !option_given(call, "--quiet"))
        inform("warning: ninja may misread %s in the depfile, and then rebuilds every time; give "
               "-o and --depfile paths without %c",
               misread, *strpbrk(misread, UNREADABLE_TO_NINJA));
    PUSH(call->memory, *files,
         ((replacement){.path = path, .bytes = out.bytes, .length = out.length}));
    return true;
}
