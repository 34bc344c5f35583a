/* `expressc describe`: the documentation page of one declaration or rule. */
#include "commands/authoring.h"
#include "commands/system/terminal.h"
#include "inspect/description.h"

static const option describe_options[] = {
    {"--format", "FORMAT", "text (the default), markdown or json"},
    {0},
};

static int run_describe(const invocation *call)
{
    const char *format = chosen_format(call, "text, markdown or json"), *why = NULL;
    const ir_program *program = format ? load_for_one_name(call) : NULL;
    if (!program)
        return STATUS_FAILED;
    description about;
    if (!describe(call->memory, program, call->operands.items[0], &about, &why)) {
        complain("%s", why);
        return STATUS_FAILED;
    }
    text_writer out = {.file = stdout};
    page to = page_in_format(call->memory, &out, format);
    if (strcmp(format, "json") == 0)
        write_description_json(call->memory, &out, &about);
    else
        write_description(&to, &about);
    return finish_report(&out, STATUS_OK);
}

const command describe_command = {
    .name = "describe",
    .usage = "--schema SCHEMA.exp [OPTION...] NAME",
    .summary = "show the documentation page of a declaration or a rule",
    .details = "For an entity: its inheritance, its subtypes, its attributes by declaring entity\n"
               "with their places in a record, every rule that applies, and its EXPRESS text.\n"
               "NAME may also be a type, a function, a procedure, a global rule or a constant,\n"
               "or one rule as reports print it (Entity.Label), in any case. Write SCHEMA.NAME\n"
               "where several schemas have the name.",
    .options = {schema_options, describe_options, overlay_options},
    .run = run_describe,
};
