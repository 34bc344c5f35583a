/* `expressc compile`: a schema's C sources and the runtime, in one folder. */
#include <errno.h>
#include <utime.h>

#include "commands/invocation/load.h"
#include "commands/invocation/xml_options.h"
#include "commands/output/depfile.h"
#include "commands/output/folder.h"
#include "commands/output/heading.h"
#include "commands/output/includes.h"
#include "commands/output/layout.h"
#include "commands/system/files.h"
#include "commands/system/terminal.h"

static folder_content content_for(const invocation *call, const bindings *code)
{
    arena *memory = call->memory;
    output_files runtime = runtime_files(memory, option_given(call, "--xml"));
    bool in_one = option_given(call, "--amalgamate");
    folder_content wanted = {.path = option_value(call, "-o"),
                             .prefix = code->prefix,
                             .has_runtime = !option_given(call, "--no-runtime")};
    add_schema_headings(
        call, code, in_one ? amalgamate(memory, code->prefix, &code->files, &runtime) : code->files,
        &wanted.files);
    if (wanted.has_runtime)
        add_runtime_headings(memory,
                             in_one ? amalgamate(memory, "expressc", &runtime, &runtime)
                                    : flatten(memory, &runtime),
                             &wanted.files);
    return wanted;
}

static int check_folder(arena *memory, const folder_content *wanted)
{
    replacements outdated = outdated_files(memory, wanted, true);
    string_vector leftovers = leftover_files(memory, wanted);
    for (size_t i = 0; i < outdated.count; i++)
        inform("%s is missing or stale", outdated.items[i].path);
    for (size_t i = 0; i < leftovers.count; i++)
        inform("%s is left over from an earlier run", leftovers.items[i]);
    if (!outdated.count && !leftovers.count)
        return STATUS_OK;
    complain("%s is out of date; run the same command without --check", wanted->path);
    return STATUS_FOUND_ERRORS;
}

static bool update_folder(const invocation *call, const analysis_options *inputs,
                          const folder_content *wanted)
{
    arena *memory = call->memory;
    replacements outdated = outdated_files(memory, wanted, false);
    string_vector leftovers = leftover_files(memory, wanted);
    for (size_t i = 0; i < outdated.count; i++)
        if (!spares_inputs(memory, inputs, outdated.items[i].path))
            return false;
    if (!spares_others_files(memory, wanted))
        return false;
    const char *header =
        join_path(memory, wanted->path, arena_format(memory, "%s.h", wanted->prefix));
    if (!add_depfile(call, inputs, header, &outdated) || !replace_files(memory, &outdated))
        return false;
    /* Or make would find the depfile's target out of date for ever. */
    if (option_given(call, "--depfile") && utime(header, NULL) != 0)
        return complain_of_errno("cannot touch", header);
    for (size_t i = 0; i < leftovers.count; i++)
        if (remove(leftovers.items[i]) != 0 && errno != ENOENT)
            return complain_of_errno("cannot remove the stale file", leftovers.items[i]);
    return true;
}

static int run_compile(const invocation *call)
{
    analysis_options inputs;
    if (!gather_inputs(call, call->operands, &inputs))
        return STATUS_FAILED;
    if (!option_given(call, "-o"))
        return usage_error(call, "name the output folder with -o");
    if (!option_given(call, "--xml") && (inputs.xml_config || option_given(call, "--namespace")))
        return usage_error(call, "--config and --namespace need --xml");
    if (option_given(call, "--xml") && option_given(call, "--only"))
        return usage_error(call, "--only does not go with --xml, since XML has no place for the "
                                 "records that are kept as text");
    analysis_sources sources;
    emit_options options = {.prefix = option_value(call, "--prefix")};
    bindings code;
    if (!read_named_inputs(call, &inputs, &sources) ||
        !generate_bindings(call, &sources, options, &code))
        return STATUS_FAILED;
    folder_content wanted = content_for(call, &code);
    if (option_given(call, "--check"))
        return check_folder(call->memory, &wanted);
    return update_folder(call, &inputs, &wanted) ? STATUS_OK : STATUS_FAILED;
}

static const option compile_options[] = {
    {"-o", "DIR", "the folder to write to"},
    {"--amalgamate", NULL, "write one .c and one .h for the schema, and one pair\nfor the runtime"},
    {"--only", "ENTITY,...",
     "generate these entities, their subtypes and what they\nneed; other instances are kept as "
     "they came"},
    {"--no-rules", NULL, "leave the WHERE and global rules out"},
    {"--no-runtime", NULL, "leave the runtime out"},
    {"--check", NULL, "write nothing; exit with 1 if DIR is out of date"},
    {"--depfile", "FILE", "write what DIR/PREFIX.h depends on, for make or ninja"},
    {0},
};

const command compile_command = {
    .name = "compile",
    .usage = "SCHEMA.exp... -o DIR [OPTION...]",
    .summary = "write a schema's C sources, with the runtime",
    .details = "Build them with: cc DIR/*.c main.c -lm -pthread\n"
               "Files that are up to date are not touched. Stale files that an earlier run wrote\n"
               "for the same prefix are removed.",
    .options = {compile_options, prefix_options, overlay_options, view_options, exchange_options,
                xml_switch, xml_options},
    .run = run_compile,
};
