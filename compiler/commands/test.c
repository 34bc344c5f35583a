/* `expressc test`: builds a schema's test runner, or finds it in the cache, and runs rule tests. */
#include "support/posix.h"

#include <string.h>
#include <unistd.h>

#include "commands/authoring.h"
#include "commands/native/executable.h"
#include "commands/watch.h"

static const program_recipe test_runner = {
    .parts = {"tools/programs/rule_test/", "tools/programs/validator/report/finding.c",
              "tools/programs/validator/report/text_parts.c"},
    .main = "#include \"rule_test/rule_test.h\"\n"
            "int main(int argc, char **argv)\n"
            "{\n"
            "    return rule_test_main(argc, argv, SCHEMA);\n"
            "}\n",
};

static const option test_options[] = {
    {"--format", "FORMAT", "text (the default) or junit"},
    {"--coverage", NULL, "list the rules that no test saw false"},
    {"--full-coverage", NULL, "also list those that were false but never true"},
    {"--only-overlays", NULL, "count only the rules of overlays in the coverage"},
    {"--strict", NULL, "fail on an unexpected warning too"},
    {0},
};

static bool has_format(const invocation *call, const char *name)
{
    const char *format = option_value(call, "--format");
    return strcmp(format ? format : "text", name) == 0;
}

static void add_rule(const invocation *call, const char *owner, const char *label, source_range at,
                     string_vector *words)
{
    if (is_named_overlay(call, at.file))
        PUSH(call->memory, *words, arena_format(call->memory, "%s.%s", owner, label));
}

static void add_where_rules(const invocation *call, const char *owner, ir_rules rules,
                            string_vector *words)
{
    for (size_t i = 0; i < rules.count; i++)
        add_rule(call, owner, rules.items[i]->label, rules.items[i]->at, words);
}

/* Generated code does not know which file each of its rules came from. */
static void add_rules_of_overlays(const invocation *call, const analysis_sources *sources,
                                  string_vector *words)
{
    const ir_program *program =
        analyse_read_inputs(call, &(diagnostics){.memory = call->memory}, *sources);
    for (size_t i = 0; program && i < program->types.count; i++) {
        const ir_type *type = program->types.items[i];
        add_where_rules(call, type->name, type->rules, words);
        for (size_t k = 0; k < type->uniques.count; k++)
            add_rule(call, type->name, type->uniques.items[k]->label, type->uniques.items[k]->at,
                     words);
    }
    for (size_t i = 0; program && i < program->algorithms.count; i++)
        add_where_rules(call, program->algorithms.items[i]->name,
                        program->algorithms.items[i]->rules, words);
}

static int test_once(const invocation *call)
{
    analysis_options inputs;
    if (!gather_inputs(call, option_values(call, "--schema"), &inputs))
        return STATUS_FAILED;
    inputs.strict_overlays = true;
    compilation only = {0};
    if (!read_named_inputs(call, &inputs, &only.sources))
        return STATUS_FAILED;
    string_vector words = {0};
    if (has_format(call, "junit"))
        PUSH(call->memory, words, "--junit");
    for (const option *flag = test_options; flag->name; flag++)
        if (!flag->value_name && option_given(call, flag->name))
            PUSH(call->memory, words, flag->name);
    if (option_given(call, "--only-overlays"))
        add_rules_of_overlays(call, &only.sources, &words);
    PUSH(call->memory, words, "--");
    for (size_t i = 0; i < call->operands.count; i++)
        PUSH(call->memory, words, call->operands.items[i]);
    return run_compilations(call, (compilations){&only, 1}, &test_runner, words, STDOUT_FILENO);
}

static int run_test(const invocation *call)
{
    if (!option_given(call, "--schema"))
        return usage_error(call, "no schema is named");
    if (!has_format(call, "text") && !has_format(call, "junit"))
        return usage_error(call, "the format is text or junit, not '%s'",
                           option_value(call, "--format"));
    if (!call->operands.count)
        return usage_error(call, "no test is named");
    return run_or_watch(call, call->operands, test_once);
}

const command test_command = {
    .name = "test",
    .usage = "--schema SCHEMA.exp [OPTION...] FILE...",
    .summary = "run rule tests: models that say which rules they break",
    .details = "In a test, the comment /* expect Entity.Label */ names a rule that the next\n"
               "instance must break. A kind of finding may stand in its place: syntax, header,\n"
               "structure, inverse, unique, where, global, concept or undecided. A missing or\n"
               "an unexpected error fails the test.",
    .options = {schema_options, overlay_options, view_options, exchange_options, test_options,
                watch_options, cache_options},
    .run = run_test,
};
