/* `expressc example`: builds a schema's searcher, or finds it in the cache, and runs it. */
#include "support/posix.h"

#include <stdlib.h>
#include <unistd.h>

#include "commands/native/executable.h"
#include "commands/system/files.h"
#include "commands/system/terminal.h"

static const program_recipe searcher = {
    .parts = {"tools/programs/example/", "runtime/edit/", "runtime/write/"},
    .main = "#include \"example/example.h\"\n"
            "int main(int argc, char **argv)\n"
            "{\n"
            "    return example_main(argc, argv, SCHEMA);\n"
            "}\n",
};

static const option example_options[] = {
    {"--all", NULL, "search for every rule"},
    {"-o", "DIR", "write DIR/RULE.spf; without it, print the example of one rule"},
    {"--force", NULL, "replace a file even if it is not an unchanged example"},
    {"--seed", "N", "another seed gives other examples (default: 1)"},
    {"--effort", "N", "search up to N times as long (default: 1)"},
    {"--threads", "N", "use N threads (default: one for each processor)"},
    {0},
};

typedef struct number_option {
    const char *name, *usual;
    unsigned long long least, most;
} number_option;

static bool add_number(const invocation *call, number_option number, string_vector *words)
{
    const char *given = option_value(call, number.name);
    PUSH(call->memory, *words, given ? given : number.usual);
    if (!given)
        return true;
    unsigned long long value = strtoull(given, NULL, 10);
    if (*given && !given[strspn(given, "0123456789")] && value >= number.least &&
        value <= number.most)
        return true;
    usage_error(call, "%s takes a number from %llu to %llu, not '%s'", number.name, number.least,
                number.most, given);
    return false;
}

static int run_example(const invocation *call)
{
    const char *folder = option_value(call, "-o");
    bool wants_all = option_given(call, "--all");
    if (!option_given(call, "--schema"))
        return usage_error(call, "no schema is named");
    if (wants_all == (call->operands.count > 0))
        return usage_error(call, "name some rules, or else give --all");
    if (folder ? !*folder : wants_all || call->operands.count > 1)
        return usage_error(call, "name a folder for the examples with -o");

    string_vector words = {0};
    analysis_options inputs;
    if (!add_number(call, (number_option){"--seed", "1", 0, UINT32_MAX}, &words) ||
        !add_number(call, (number_option){"--effort", "1", 1, 100}, &words) ||
        !add_number(call, (number_option){"--threads", "0", 1, 1024}, &words) ||
        !gather_inputs(call, option_values(call, "--schema"), &inputs))
        return STATUS_FAILED;
    inputs.strict_overlays = true;
    if (folder && !make_folders_for(call->memory, join_path(call->memory, folder, "any"))) {
        complain_of_errno("cannot make the folder", folder);
        return STATUS_FAILED;
    }
    PUSH(call->memory, words, folder ? folder : "");
    if (option_given(call, "--force"))
        PUSH(call->memory, words, "--force");
    PUSH(call->memory, words, "--");
    for (size_t i = 0; i < call->operands.count; i++)
        PUSH(call->memory, words, call->operands.items[i]);
    return run_executable(call, &inputs, &searcher, words, STDOUT_FILENO);
}

const command example_command = {
    .name = "example",
    .usage = "--schema SCHEMA.exp [OPTION...] (RULE... | --all) [-o DIR]",
    .summary = "find a small model that breaks a rule, and write it as a rule test",
    .details = "A RULE is a WHERE, UNIQUE or global rule, as Entity.Label. A declaration's name\n"
               "or a label stands for all rules that have it. The same seed gives the same\n"
               "files. The status is 1 if nothing was found for a rule that was named, which\n"
               "does not show that the rule cannot be broken.",
    .options = {schema_options, overlay_options, view_options, exchange_options, example_options,
                cache_options},
    .run = run_example,
};
