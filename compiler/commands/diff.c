/* `expressc diff`: the change log between two revisions of a schema, and its effect on models. */
#include "support/posix.h"

#include "inspect/diff/diff.h"

#include "commands/authoring.h"
#include "commands/examples/diff_examples.h"
#include "commands/native/executable.h"
#include "commands/system/terminal.h"
#include "commands/watch.h"

static const program_recipe reporting_validator = {
    VALIDATOR_RECIPE("    setup.program = \"expressc diff\";\n"
                     "    setup.any_schema_name = setup.ignore_schema_name = true;\n"),
};

static const option diff_options[] = {
    {"--format", "FORMAT", "text (the default), markdown or json"},
    {"--models", "FILE",
     "also list the findings that NEW adds to and removes\nfrom FILE and the files after it"},
    {"--examples", NULL,
     "for each rule that changed, search for models that\nonly one revision accepts"},
    {"--overlay", "FILE", "apply an overlay to NEW (repeatable)"},
    {"--old-overlay", "FILE", "apply an overlay to OLD (repeatable)"},
    {0},
};

typedef struct side {
    analysis_options inputs;
    const ir_program *program;
} side;

static bool load_sides(const invocation *call, side *old, side *new)
{
    string_vector old_path = {0}, new_path = {0};
    PUSH(call->memory, new_path, call->operands.items[1]);
    if (!gather_inputs(call, new_path, &new->inputs))
        return false;
    PUSH(call->memory, old_path, call->operands.items[0]);
    old->inputs = earlier_inputs(call, old_path);
    old->program = load_program(call, &old->inputs);
    new->program = load_program(call, &new->inputs);
    return old->program && new->program;
}

static invocation made_quiet(const invocation *call)
{
    invocation quiet = {.memory = call->memory, .command = call->command};
    for (size_t i = 0; i < call->options.count; i++)
        PUSH(call->memory, quiet.options, call->options.items[i]);
    given_option flag = {.option = validator_find_option(overlay_options, "--quiet")};
    PUSH(call->memory, quiet.options, flag);
    return quiet;
}

/* Leaves the JSON report in `report`. Each model is read as this revision, whatever it names. */
static void validate(const invocation *call, const side *revision, string_vector models,
                     FILE *report)
{
    string_vector words = {0};
    PUSH(call->memory, words, "--format=json");
    for (size_t i = 0; i < revision->inputs.overlays.count; i++) {
        const char *set = revision->inputs.overlays.items[i].rule_set;
        if (set)
            PUSH(call->memory, words, arena_format(call->memory, "--rule-set=%s", set));
    }
    PUSH(call->memory, words, "--");
    for (size_t i = 0; i < models.count; i++)
        PUSH(call->memory, words, models.items[i]);
    invocation quiet = made_quiet(call);
    run_executable(&quiet, &revision->inputs, &reporting_validator, words, fileno(report));
    rewind(report);
}

static bool compare_models(const invocation *call, const side *old, const side *new,
                           string_vector models, change_log *log)
{
    FILE *before = tmpfile(), *after = before ? tmpfile() : NULL;
    bool compared = after || complain_of_errno("cannot make", "a temporary file");
    if (after) {
        validate(call, old, models, before);
        validate(call, new, models, after);
        compared = compare_reports(call->memory, before, after, log) ||
                   complain("the models could not be checked against both revisions");
        fclose(after);
    }
    if (before)
        fclose(before);
    return compared;
}

static int status_of(const change_log *log)
{
    int status = STATUS_OK;
    for (size_t i = 0; i < log->models.count; i++) {
        const model_change *model = &log->models.items[i];
        if (model->failure)
            return STATUS_FAILED;
        for (size_t k = 0; k < model->added.count; k++)
            if (strcmp(model->added.items[k].severity, "error") == 0)
                status = STATUS_FOUND_ERRORS;
    }
    return status;
}

static int run_diff(const invocation *call)
{
    const char *format = chosen_format(call, "text, markdown or json");
    if (!format)
        return STATUS_FAILED;
    string_vector models = option_values(call, "--models");
    if (call->operands.count < 2 || (call->operands.count > 2 && !models.count))
        return usage_error(call, "name two schemas: the old one, then the new one");
    for (size_t i = 2; i < call->operands.count; i++)
        PUSH(call->memory, models, call->operands.items[i]);
    if (option_given(call, "--examples") &&
        !can_all_be_read_again(call, "--examples", call->operands))
        return STATUS_FAILED;
    if (models.count && !(can_all_be_read_again(call, "--models", call->operands) &&
                          can_all_be_read_again(call, "--models", models)))
        return STATUS_FAILED;

    side old, new;
    if (!load_sides(call, &old, &new))
        return STATUS_FAILED;
    warn_of_hidden_changes(call, old.program, new.program);
    change_log log = {.old = old.program, .new = new.program};
    log.changes = compare_programs(call->memory, old.program, new.program);
    if (models.count && !compare_models(call, &old, &new, models, &log))
        return STATUS_FAILED;
    invocation quiet = made_quiet(call);
    if (option_given(call, "--examples") && !find_examples(&quiet, old.inputs, new.inputs, &log))
        return STATUS_FAILED;
    text_writer out = {.file = stdout};
    page to = page_in_format(call->memory, &out, format);
    if (strcmp(format, "json") == 0)
        write_change_log_json(call->memory, &out, &log);
    else
        write_change_log(&to, &log);
    return finish_report(&out, status_of(&log));
}

const command diff_command = {
    .name = "diff",
    .usage = "[OPTION...] OLD.exp NEW.exp [--models FILE...]",
    .summary = "list the changes between two revisions of a schema",
    .details =
        "Marks each change that breaks files, or may, and each that breaks C code that uses\n"
        "the bindings. Layout, remarks, needless parentheses and the schema's own name are\n"
        "no change. To see what an overlay does, name one schema twice. The status is 1\n"
        "only if NEW adds an error to one of the models.",
    .options = {diff_options, overlay_options, cache_options},
    .run = run_diff,
};
