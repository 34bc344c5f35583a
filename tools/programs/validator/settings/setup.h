/* What a `main` tells the validator: its schemas, and what the program adds. */
#ifndef VALIDATOR_SETTINGS_SETUP_H
#define VALIDATOR_SETTINGS_SETUP_H

#include "expressc.h"
#include "support/options.h"

enum { VALIDATOR_CONTINUE = -1, VALIDATOR_PASSED, VALIDATOR_FOUND_ERRORS, VALIDATOR_FAILED };

/* What xp_finding_why would tell of a finding, for one that no EXPRESS rule gave. */
typedef struct validator_cause {
    const char *description; /* is not copied */
    const char *reason;
    const xp_instance *const *related; /* only the first XP_MAX_RELATED are read */
    size_t related_count;
} validator_cause;

/* Copies the finding, its texts and its cause, which may be NULL. */
typedef void validator_add_finding(void *sink, const xp_finding *finding,
                                   const validator_cause *cause);

typedef void validator_visit_rule(void *visitor, xp_rule_info rule);

/* What a program adds to the plain validator. Any member may be NULL. */
typedef struct validator_extension {
    void *context;
    const validator_option *options; /* ends with a NULL name; --help lists them */

    /* Gets each use of one of `options`; `value` is NULL for a flag. False is a usage error. */
    bool (*set_option)(void *context, const validator_option *option, const char *value,
                       xp_error *error);

    /* Called once the options are read, with the schema that --use-schema names or NULL, the rule
     * sets that are on or NULL, and whether a model or a machine format was given. Returns
     * VALIDATOR_CONTINUE, or the exit status of work that it did in place of validation. */
    int (*start)(void *context, const xp_schema *chosen, const char *const *rule_sets,
                 bool wants_report);

    /* The rule sets to turn on besides those of --rule-set; NULL past the last. */
    const char *(*rule_set)(void *context, size_t index);

    /* Adds findings from any thread; one without a line gets that of its instance. Those of one
     * instance keep their order. May run for several models at once. `threads` is 0 for all
     * processors. */
    xp_status (*check)(void *context, const xp_model *model, unsigned threads,
                       validator_add_finding *add, void *sink, xp_error *error);

    /* Gives the rules that `check` has for a schema. */
    void (*list_rules)(const xp_schema *schema, validator_visit_rule *visit, void *visitor);

    /* Sees each finding of the schema's own checks first, and may change it. False drops it. */
    bool (*revise)(void *context, const xp_model *model, xp_finding *finding);

    /* Told why a model's schema is unknown. If it adds findings, they stand in for that failure. */
    void (*judge_unknown_schema)(void *context, const char *failure, validator_add_finding *add,
                                 void *sink);
} validator_extension;

typedef struct validator_setup {
    const char *program;
    const xp_schema *const *schemas; /* ends with NULL */
    bool any_schema_name;    /* use the only schema whatever FILE_SCHEMA says, with a warning */
    bool ignore_schema_name; /* leaves out that warning */
    const validator_extension *extension; /* may be NULL */
    /* NULL, or texts in fours and then NULL: a model as the command line names it, the file to
     * read in its place, why it is refused or "", and how many of `schemas` to pass over. */
    char *const *special_models;
} validator_setup;

#endif
