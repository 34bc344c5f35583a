/* What a validator's command line asks for. */
#ifndef VALIDATOR_SETTINGS_SETTINGS_H
#define VALIDATOR_SETTINGS_SETTINGS_H

#include "validator/settings/setup.h"

/* Ends with NULL, unless it is empty and `items` is NULL. Does not own the texts. */
typedef struct text_list {
    const char **items;
    size_t count, capacity;
} text_list;

typedef struct validator_settings {
    const validator_setup *setup;
    const struct report_format *format;
    text_list models, ignored, rule_sets;
    const xp_schema *schema; /* of --use-schema */
    const char *baseline;
    size_t max_findings;
    unsigned threads;
    bool has_max_findings, strict, timings, help, version, list_rules;
} validator_settings;

/* False for a usage error. Free the settings in any case. */
bool settings_parse(validator_settings *settings, int argc, char **argv,
                    const validator_setup *setup, xp_error *error);
/* False if no schema has a rule set of this name. */
bool settings_add_rule_set(validator_settings *settings, const char *name, xp_error *error);
void settings_free(validator_settings *settings);

/* For a pattern of --ignore. Each of the others may be NULL. */
bool pattern_matches(const char *pattern, const char *kind, const char *rule, const char *code);
/* Whether a pattern of --ignore matches the finding. */
bool settings_ignore(const validator_settings *settings, const xp_finding *finding);

#endif
