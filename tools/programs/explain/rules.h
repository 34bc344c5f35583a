/* Shows the rules of an instance, or the global rules, each with its tree. */
#ifndef EXPLAIN_RULES_H
#define EXPLAIN_RULES_H

#include "expressc.h"
#include "support/pen.h"

typedef struct question {
    const xp_model *model;
    const xp_instance *instance; /* NULL for the global rules */
    const char *pattern;         /* of the rules to show; NULL for all */
    const char *const *rule_sets;
    bool all; /* shorten nothing */
} question;

typedef struct answer {
    uint64_t verdicts[XP_UNKNOWN + 1], undecided;
    uint64_t matched;   /* how many evaluations the pattern let through */
    text_writer others; /* the names of the rules that it did not; free it */
} answer;

/* Whether the pattern fits "Entity.Label", or either part of it, in any case. */
bool rule_fits(const char *pattern, const char *rule);

/* `result` starts zeroed. */
bool show_rules(pen p, const question *asked, answer *result, xp_error *error);

#endif
