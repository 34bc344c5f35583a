/* The names and help texts of a validator's options. */
#include "support/options.h"

#include <string.h>

enum { HELP_COLUMN = 24 };

const validator_option validator_options[VALIDATOR_OPTION_COUNT + 1] = {
    [VALIDATOR_OPTION_FORMAT] = {"--format", "FORMAT",
                                 "text (the default), json, jsonl, sarif or junit"},
    [VALIDATOR_OPTION_STRICT] = {"--strict", NULL, "count every warning as an error"},
    [VALIDATOR_OPTION_USE_SCHEMA] = {"--use-schema", "NAME",
                                     "use this schema whatever the model names"},
    [VALIDATOR_OPTION_RULE_SET] = {"--rule-set", "NAME",
                                   "turn on an optional rule set (repeatable)"},
    [VALIDATOR_OPTION_IGNORE] = {"--ignore", "RULE",
                                 "leave out the findings of a rule, a code or a kind;\n"
                                 "*, ? and [...] are wildcards (repeatable)"},
    [VALIDATOR_OPTION_BASELINE] = {"--baseline", "OLD.json",
                                   "leave out the findings of an earlier json or jsonl\n"
                                   "report, so that only new errors fail"},
    [VALIDATOR_OPTION_MAX_FINDINGS] = {"--max-findings", "N",
                                       "list at most N findings a file; totals count all\n"
                                       "(default: 20 a rule in text, otherwise all)"},
    [VALIDATOR_OPTION_THREADS] = {"--threads", "N", "use N threads (default: one a processor)"},
    [VALIDATOR_OPTION_TIMINGS] = {"--timings", NULL,
                                  "write the time of each phase to standard error"},
};

const validator_option *validator_find_option(const validator_option *options, const char *argument)
{
    size_t length = strcspn(argument, "=");
    for (const validator_option *option = options; option && option->name; option++)
        if (strncmp(option->name, argument, length) == 0 && option->name[length] == '\0')
            return option;
    return NULL;
}

int validator_option_length(const char *argument)
{
    const validator_option *option = validator_find_option(validator_options, argument);
    if (!option)
        return 0;
    return option->value_name && !strchr(argument, '=') ? 2 : 1;
}

static void print_option(FILE *file, const validator_option *option)
{
    int column =
        fprintf(file, "  %s %s", option->name, option->value_name ? option->value_name : "");
    if (column >= HELP_COLUMN) {
        (void)fputc('\n', file);
        column = 0;
    }
    for (const char *line = option->help; *line; column = 0) {
        int length = (int)strcspn(line, "\n");
        (void)fprintf(file, "%*s%.*s\n", HELP_COLUMN - column, "", length, line);
        line += length + (line[length] == '\n');
    }
}

void validator_print_options(FILE *file, const validator_option *options)
{
    for (const validator_option *option = options; option && option->name; option++)
        print_option(file, option);
}
