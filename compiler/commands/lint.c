/* `expressc lint`: a schema's errors, and what is legal in it but cannot be meant. */
#include "inspect/lint/lint.h"

#include "commands/authoring.h"
#include "commands/system/terminal.h"
#include "commands/watch.h"

static const option lint_options[] = {
    {"--format", "FORMAT", "text (the default), json or sarif"},
    {"--strict", NULL, "end with status 1 after a warning too"},
    {"--ignore", "NAME", "leave out the warnings of a kind; takes * and ?\n(repeatable)"},
    {"--only-overlays", NULL, "leave out the warnings that are not in an overlay"},
    {"--quiet", NULL, "leave out all warnings"},
    {0},
};

static void write_text(text_writer *out, diagnostics *report)
{
    for (size_t i = 0; i < report->all.count; i++) {
        diagnostic *item = report->all.items[i];
        item->message = arena_format(report->memory, "%s [%s]", item->message, item->code);
    }
    diagnostics_print(report, out->file, wants_colour(out->file));
    writer_count(out, report->errors, "error");
    writer_text(out, ", ");
    writer_count(out, report->warnings, "warning");
    writer_text(out, "\n");
}

/* Only a schema that could not be found or read has an error without a place. */
static bool all_were_read(const diagnostics *found)
{
    bool read = true;
    for (size_t i = 0; i < found->all.count; i++)
        if (!found->all.items[i]->at.file)
            read = complain("%s", found->all.items[i]->message);
    return read;
}

static int lint_once(const invocation *call)
{
    analysis_options inputs;
    const char *format = chosen_format(call, "text, json or sarif");
    if (!format || !gather_inputs(call, call->operands, &inputs))
        return STATUS_FAILED;
    inputs.pedantic = inputs.strict_overlays = true;
    diagnostics found = {.memory = call->memory};
    const ir_program *program = analyse_inputs(call, &found, &inputs);
    if (program) {
        lint_logic(&found, program);
        lint_returns(&found, program);
        lint_unused(&found, program);
    } else if (!all_were_read(&found)) {
        return STATUS_FAILED;
    }
    diagnostics shown = wanted_diagnostics(call, &found);
    text_writer out = {.file = stdout};
    if (strcmp(format, "json") == 0)
        write_diagnostics_json(&out, &shown);
    else if (strcmp(format, "sarif") == 0)
        write_diagnostics_sarif(&out, &shown);
    else
        write_text(&out, &shown);
    bool fails = shown.errors || (shown.warnings && option_given(call, "--strict"));
    return finish_report(&out, fails ? STATUS_FOUND_ERRORS : STATUS_OK);
}

static int run_lint(const invocation *call)
{
    if (!call->operands.count)
        return usage_error(call, "no schema is named");
    return run_or_watch(call, call->operands, lint_once);
}

const command lint_command = {
    .name = "lint",
    .usage = "[OPTION...] SCHEMA.exp...",
    .summary = "find faults in a schema, such as rules that can never fail",
    .details = "Finds strings that name no type or role, wrong case and prefixes, attributes that\n"
               "no possible type has, tests that can never hold, constant rules, paths without\n"
               "RETURN, and unused declarations. The files form one compilation. Each message\n"
               "ends with the name of its kind.",
    .options = {lint_options, overlay_options, watch_options},
    .run = run_lint,
};
