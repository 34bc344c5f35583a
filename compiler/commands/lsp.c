/* `expressc lsp`: the language server, and what each open file is compiled with. */
#include "support/posix.h"

#include "commands/authoring.h"
#include "commands/invocation/flags.h"
#include "commands/system/files.h"
#include "inspect/lint/lint.h"
#include "lsp/server.h"

static const option lsp_options[] = {
    {"--ignore", "NAME", "leave out the warnings of a kind; takes * and ?\n(repeatable)"},
    {"--quiet", NULL, "leave out all warnings"},
    {"--stdio", NULL, "changes nothing; some editors add it"},
    {0},
};

/* An editor starts the server in any folder, so the search starts at the file. */
static bool add_flags_for(invocation *call, const char *path, diagnostics *report)
{
    if (option_given(call, "--schema"))
        return true;
    char *folder = arena_format(call->memory, "%s", *path == '/' ? path : "");
    while (strchr(folder, '/') && !is_folder(folder)) /* a new file may lack its folder too */
        *strrchr(folder, '/') = '\0';
    const char *flags = nearest_flags_file(call->memory, *path == '/' && !*folder ? "/" : folder);
    return !flags || read_flags(call, flags, report);
}

static bool is_file(const source_file *file, const char *path)
{
    return file && is_same_path(file->path, path);
}

static bool is_among_inputs(const invocation *call, const analysis_options *inputs,
                            const char *path)
{
    schema_path folders = schema_path_of(call);
    analysis_sources sources;
    read_sources(&(diagnostics){.memory = call->memory}, &folders, (schema_heads){0}, inputs,
                 &sources);
    bool found = false;
    for (size_t i = 0; i < sources.schemas.count; i++)
        found = found || is_file(sources.schemas.items[i], path);
    for (size_t i = 0; i < sources.overlays.count; i++)
        found = found || is_file(sources.overlays.items[i], path);
    return found;
}

/* An overlay that is not named comes last, and a schema that is not named stands alone. */
static bool choose_inputs(const invocation *call, const compile_request *request,
                          diagnostics *report, analysis_options *inputs)
{
    if (!gather_options(call, inputs)) {
        report_error(report, "flags", (source_range){0},
                     "an option in expressc.flags is wrong; `expressc lint` says which");
        return false;
    }
    inputs->schema_paths = option_values(call, "--schema");
    if (request->is_overlay && !inputs->schema_paths.count) {
        report_warning(report, "no-schema", (source_range){0},
                       "only the syntax of this overlay is checked, as its schema is not known; "
                       "write --schema=FILE into expressc.flags, in its folder or one above");
        return false;
    }
    if (is_among_inputs(call, inputs, request->path))
        return true;
    if (request->is_overlay) {
        PUSH(call->memory, inputs->overlays, ((overlay_input){request->path, NULL}));
    } else {
        *inputs = (analysis_options){.literal_typeof = inputs->literal_typeof};
        PUSH(call->memory, inputs->schema_paths, request->path);
    }
    return true;
}

/* Errata come after the schemas and before the overlays. */
static void drop_later_overlays(invocation *call, const char *path, analysis_options *inputs)
{
    size_t *count = &inputs->overlays.count;
    while (*count && !is_same_path(inputs->overlays.items[*count - 1].path, path))
        --*count;
    invocation given = *call;
    memset(&call->options, 0, sizeof call->options);
    for (size_t i = 0; i < given.options.count; i++)
        if (*count || strcmp(given.options.items[i].option->name, "--errata") != 0)
            PUSH(call->memory, call->options, given.options.items[i]);
}

static void compile_open_file(const void *context, const compile_request *request,
                              diagnostics *report)
{
    invocation call = *(const invocation *)context;
    call.memory = report->memory;
    call.unsaved = request->unsaved;
    analysis_options inputs;
    if (!add_flags_for(&call, request->path, report) ||
        !choose_inputs(&call, request, report, &inputs))
        return;
    if (request->comes_last)
        drop_later_overlays(&call, request->path, &inputs);
    inputs.pedantic = inputs.strict_overlays = request->lints;
    inputs.state = request->state;
    const ir_program *program = analyse_inputs(&call, report, &inputs);
    if (program && request->lints) {
        lint_logic(report, program);
        lint_returns(report, program);
        lint_unused(report, program);
    }
    *report = wanted_diagnostics(&call, report);
}

static int run_lsp(const invocation *call)
{
    analysis_options checked;
    if (call->operands.count)
        return usage_error(call, "the editor opens the files; name a schema with --schema");
    if (!gather_options(call, &checked))
        return STATUS_FAILED;
    bool was_shut_down = serve(&(project){compile_open_file, call}, call->memory->on_failure);
    return was_shut_down ? STATUS_OK : STATUS_FOUND_ERRORS;
}

const command lsp_command = {
    .name = "lsp",
    .usage = "[--schema SCHEMA.exp] [OPTION...]",
    .summary = "serve an editor with the Language Server Protocol",
    .details =
        "An editor starts it, and talks to it on standard input and output. It gives errors\n"
        "and lint as you type, definitions, hover, references, an outline and completion,\n"
        "for schemas and overlays. Without --schema, each file takes its options from the\n"
        "expressc.flags in its folder or one above.",
    .options = {schema_options, lsp_options, overlay_options},
    .run = run_lsp,
    .reads_flags_itself = true,
};
