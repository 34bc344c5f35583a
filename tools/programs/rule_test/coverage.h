/* Which verdicts each WHERE, UNIQUE and global rule has given. */
#ifndef RULE_TEST_COVERAGE_H
#define RULE_TEST_COVERAGE_H

#include "expressc.h"
#include "support/writer.h"

typedef struct covered_rule {
    const char *name;
    uint64_t verdicts[XP_UNKNOWN + 1];
    bool is_left_out; /* of the listing and its totals */
} covered_rule;

typedef struct coverage {
    covered_rule *rules; /* sorted by name */
    size_t count;
    bool lists_never_true; /* those that were false, in a second list */
} coverage;

/* False if memory runs out. */
bool coverage_start(coverage *seen, const xp_schema *schema);
void coverage_free(coverage *seen);
/* Leaves out all rules but those among the words before "--". */
void coverage_keep_only(const coverage *seen, char **words);

void coverage_add(const coverage *seen, const char *name, xp_logical verdict);
/* Validation reports no verdict of a UNIQUE rule that holds, as each does for a first instance. */
void coverage_add_unique_rules(const coverage *seen, const xp_model *model);

/* In any case; NULL if there is no such rule. */
covered_rule *coverage_find(const coverage *seen, const char *name);
/* Whether it is Entity.Attribute, as the finding about an inverse has in place of a rule. */
bool names_inverse(const xp_schema *schema, const char *name);
/* The rule that a misspelt name may stand for, or NULL. */
const char *coverage_nearest(const coverage *seen, const char *name);

/* Lists the rules that were never false, then the totals. */
void coverage_write(text_writer *out, const coverage *seen);

#endif
