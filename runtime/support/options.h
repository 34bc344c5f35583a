/* The names and help texts of a validator's options. Needs no runtime. */
#ifndef XP_SUPPORT_OPTIONS_H
#define XP_SUPPORT_OPTIONS_H

#include <stdio.h>

typedef struct validator_option {
    const char *name;       /* "--format" */
    const char *value_name; /* NULL for a flag */
    const char *help;       /* may have several lines */
} validator_option;

typedef enum validator_option_id {
    VALIDATOR_OPTION_FORMAT,
    VALIDATOR_OPTION_STRICT,
    VALIDATOR_OPTION_USE_SCHEMA,
    VALIDATOR_OPTION_RULE_SET,
    VALIDATOR_OPTION_IGNORE,
    VALIDATOR_OPTION_BASELINE,
    VALIDATOR_OPTION_MAX_FINDINGS,
    VALIDATOR_OPTION_THREADS,
    VALIDATOR_OPTION_TIMINGS,
    VALIDATOR_OPTION_COUNT
} validator_option_id;

/* All but --help and --version, by id. Ends with a NULL name. */
extern const validator_option validator_options[VALIDATOR_OPTION_COUNT + 1];

/* The option that "--name" or "--name=value" names, or NULL. `options` may be NULL. */
const validator_option *validator_find_option(const validator_option *options,
                                              const char *argument);

/* How many arguments the option takes up: 2 if its value follows, 0 if it is not a validator's. */
int validator_option_length(const char *argument);

/* Writes a line or more of help for each option. `options` may be NULL. */
void validator_print_options(FILE *file, const validator_option *options);

#endif
