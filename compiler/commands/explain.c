/* `expressc explain`: traces a schema's rules on one instance. */
#include "support/posix.h"

#include <unistd.h>

#include "commands/native/executable.h"
#include "commands/watch.h"

static const program_recipe explainer = {
    .parts = {"tools/programs/explain/", "tools/programs/validator/input/",
              "tools/programs/validator/report/finding.c",
              "tools/programs/validator/report/text_parts.c"},
    .main = "#include \"explain/explain.h\"\n"
            "int main(int argc, char **argv)\n"
            "{\n"
            "    return explain_main(argc, argv, SCHEMA);\n"
            "}\n",
};

static const option explain_options[] = {
    {"--all", NULL, "enter every call, and shorten no loop, list or expression"},
    {0},
};

static int explain_once(const invocation *call)
{
    analysis_options inputs;
    if (!gather_inputs(call, option_values(call, "--schema"), &inputs))
        return STATUS_FAILED;
    string_vector words = {0};
    if (option_given(call, "--all"))
        PUSH(call->memory, words, "--all");
    PUSH(call->memory, words, "--");
    for (size_t i = 0; i < call->operands.count; i++)
        PUSH(call->memory, words, call->operands.items[i]);
    return run_executable(call, &inputs, &explainer, words, STDOUT_FILENO);
}

static int run_explain(const invocation *call)
{
    if (!option_given(call, "--schema"))
        return usage_error(call, "no schema is named");
    if (call->operands.count == 0)
        return usage_error(call, "no model is named");
    if (call->operands.count == 1)
        return usage_error(call, "no instance is named; in a shell, write 7 or '#7' in quotes");
    if (call->operands.count > 3)
        return usage_error(call, "it takes one model, one instance and at most one rule");
    return run_or_watch(call, (string_vector){call->operands.items, 1, 1}, explain_once);
}

const command explain_command = {
    .name = "explain",
    .usage = "--schema SCHEMA.exp [OPTION...] MODEL INSTANCE [RULE]",
    .summary = "show how each rule of an instance gets its verdict",
    .details = "Shows each rule as a tree of its sub-expressions with their values, and goes\n"
               "inside its functions. INSTANCE is 7 or '#7', a GlobalId, or the name of a global\n"
               "rule. RULE is Entity.Label, either part of it, or a pattern with * and ?. The\n"
               "status is 1 if a rule that is shown is false.",
    .options = {schema_options, overlay_options, view_options, exchange_options, explain_options,
                watch_options, cache_options},
    .run = run_explain,
};
