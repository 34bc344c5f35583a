/* --depfile: tells make or ninja which files an output was made from. */
#include "commands/output/depfile.h"

#include "commands/system/files.h"
#include "commands/system/terminal.h"

static bool add_path(text *out, const char *path)
{
    if (strpbrk(path, "\n\r\t\\;|="))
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
    string_vector sources = input_paths(call->memory, inputs);
    for (size_t i = 0; i < sources.count; i++) {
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
    PUSH(call->memory, *files, ((replacement){path, out.bytes, out.length, false}));
    return true;
}
