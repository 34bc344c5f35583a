/* What the commands for schema authors share. */
#include "support/posix.h"

#include "commands/authoring.h"

#include <errno.h>
#include <fnmatch.h>

#include "base/text.h"
#include "commands/system/terminal.h"
#include "inspect/diff/diff.h"

const char *chosen_format(const invocation *call, const char *known)
{
    const char *given = option_value(call, "--format");
    for (const char *rest = known; *rest; rest += strspn(rest, ", ")) {
        const char *name = arena_copy(call->memory, rest, strcspn(rest, ", "));
        if (!given || (strcmp(name, given) == 0 && strcmp(name, "or") != 0))
            return name;
        rest += strlen(name);
    }
    usage_error(call, "the format is %s, not '%s'", known, given);
    return NULL;
}

const ir_program *load_for_one_name(const invocation *call)
{
    analysis_options inputs;
    if (!gather_inputs(call, option_values(call, "--schema"), &inputs))
        return NULL;
    if (call->operands.count == 1)
        return load_program(call, &inputs);
    usage_error(call, "name one declaration of the schema");
    return NULL;
}

page page_in_format(arena *memory, text_writer *out, const char *format)
{
    bool markdown = strcmp(format, "markdown") == 0;
    return (page){.memory = memory,
                  .out = out,
                  .markdown = markdown,
                  .colour = !markdown && wants_colour(out->file)};
}

int finish_report(text_writer *out, int status)
{
    bool written = writer_flush(out);
    writer_free(out);
    if (written)
        return status;
    errno = out->error;
    complain_of_errno("cannot write to", "standard output");
    clearerr(out->file); /* so that it is said only once */
    return STATUS_FAILED;
}

analysis_options earlier_inputs(const invocation *call, string_vector schemas)
{
    analysis_options inputs = {.schema_paths = schemas,
                               .literal_typeof = option_given(call, "--literal-typeof")};
    string_vector overlays = option_values(call, "--old-overlay");
    for (size_t i = 0; i < overlays.count; i++)
        PUSH(call->memory, inputs.overlays, ((overlay_input){overlays.items[i], NULL}));
    return inputs;
}

bool is_named_overlay(const invocation *call, const source_file *file)
{
    for (size_t i = 0; file && i < call->options.count; i++) {
        given_option given = call->options.items[i];
        bool is_set = strcmp(given.option->name, "--rule-set") == 0;
        if ((is_set || xp_ends_with(given.option->name, "-overlay")) &&
            strcmp(is_set ? strchr(given.value, '=') + 1 : given.value, file->path) == 0)
            return true;
    }
    return false;
}

/* The same texts without the overlays that were named. NULL if they have errors then. */
static const ir_program *as_published(const invocation *call, const ir_program *program)
{
    analysis_sources sources = {.literal_typeof = program->literal_typeof};
    for (size_t i = 0; i < program->sources.count; i++)
        PUSH(call->memory, sources.schemas, program->sources.items[i]);
    for (size_t i = 0; i < program->overlays.count; i++)
        if (!is_named_overlay(call, program->overlays.items[i]))
            PUSH(call->memory, sources.overlays, program->overlays.items[i]);
    if (sources.overlays.count == program->overlays.count)
        return program;
    return analyse_sources(call->memory, &(diagnostics){.memory = call->memory}, &sources);
}

void warn_of_hidden_changes(const invocation *call, const ir_program *old, const ir_program *new)
{
    const ir_program *bare_new = option_given(call, "--quiet") ? NULL : as_published(call, new);
    const ir_program *bare_old = bare_new && bare_new != new ? as_published(call, old) : NULL;
    diagnostics report = {.memory = call->memory};
    if (bare_old)
        find_hidden_changes(&report, bare_old, bare_new, new);
    diagnostics_print(&report, stderr, wants_colour(stderr));
}

static bool is_wanted(const invocation *call, string_vector ignored, const diagnostic *warning)
{
    for (size_t i = 0; i < ignored.count; i++)
        if (fnmatch(ignored.items[i], warning->code, 0) == 0)
            return false;
    return !option_given(call, "--only-overlays") || is_named_overlay(call, warning->at.file);
}

diagnostics wanted_diagnostics(const invocation *call, diagnostics *found)
{
    diagnostics shown = {.memory = call->memory, .overlay_may_mend = found->overlay_may_mend};
    string_vector ignored = option_values(call, "--ignore");
    if (option_given(call, "--quiet"))
        PUSH(call->memory, ignored, "*");
    /* An ALIAS puts one expression in several places, and each would repeat its warnings. */
    diagnostics_drop_repeats(found);
    for (size_t i = 0; i < found->all.count; i++) {
        diagnostic *item = found->all.items[i];
        bool is_error = item->severity == SEVERITY_ERROR;
        if (!is_error && !is_wanted(call, ignored, item))
            continue;
        PUSH(call->memory, shown.all, item);
        ++*(is_error ? &shown.errors : &shown.warnings);
    }
    return shown;
}
