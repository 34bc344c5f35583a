/* `expressc check`: builds a schema's validator, or finds it in the cache, and runs it. */
#include "support/posix.h"

#include <string.h>
#include <unistd.h>

#include "commands/mixed_check.h"
#include "commands/native/executable.h"
#include "commands/watch.h"

static const program_recipe checking_validator = {
    VALIDATOR_RECIPE("    setup.program = \"expressc check\";\n"
                     "    setup.any_schema_name = SCHEMA_COUNT == 1;\n"),
};

/* --rule-set NAME=FILE compiles a set in, and the validator's --rule-set NAME turns it on. */
static string_vector validator_arguments(const invocation *call)
{
    string_vector words = {0};
    for (size_t i = 0; i < call->options.count; i++) {
        given_option given = call->options.items[i];
        if (!validator_find_option(validator_options, given.option->name))
            continue;
        if (strcmp(given.option->name, "--rule-set") == 0)
            given.value = arena_copy(call->memory, given.value, strcspn(given.value, "="));
        PUSH(call->memory, words, given.option->name);
        if (given.value)
            PUSH(call->memory, words, given.value);
    }
    PUSH(call->memory, words, "--");
    for (size_t i = 0; i < call->operands.count; i++)
        PUSH(call->memory, words, call->operands.items[i]);
    return words;
}

/* None if each model is to get the one that it names. */
static string_vector named_schemas(const invocation *call)
{
    string_vector schemas = option_values(call, "--schema");
    if (!schemas.count && option_given(call, "--use-schema") && schema_path_of(call).folders.count)
        PUSH(call->memory, schemas, option_value(call, "--use-schema"));
    return schemas;
}

static int check_once(const invocation *call)
{
    analysis_options inputs;
    if (!gather_options(call, &inputs))
        return STATUS_FAILED;
    inputs.schema_paths = named_schemas(call);
    string_vector arguments = validator_arguments(call);
    return inputs.schema_paths.count
               ? run_executable(call, &inputs, &checking_validator, arguments, STDOUT_FILENO)
               : check_mixed_models(call, &inputs, arguments);
}

static int run_check(const invocation *call)
{
    if (!option_given(call, "--schema") && !schema_path_of(call).folders.count)
        return usage_error(call, "no schema is named; give --schema or --schema-path");
    if (!call->operands.count)
        return usage_error(call, "no model is named");
    return run_or_watch(call, call->operands, check_once);
}

const command check_command = {
    .name = "check",
    .usage = "(--schema SCHEMA.exp | --schema-path DIR) [OPTION...] MODEL...",
    .summary = "validate models against a schema",
    .details = "Builds the validator with $CC, or finds it in the cache. A single schema is used\n"
               "whatever a model's FILE_SCHEMA says, with a warning. Without --schema, each model\n"
               "gets the schema on the schema path that it names. Each rule set that is given is\n"
               "turned on. The model '-' is standard input.",
    .options = {schema_options, overlay_options, view_options, exchange_options, validator_options,
                watch_options, cache_options, prefix_options},
    .run = run_check,
};
