/* Matches findings with the expectations of a rule test. */
#ifndef RULE_TEST_MATCH_H
#define RULE_TEST_MATCH_H

#include "rule_test/expectations.h"
#include "support/writer.h"

typedef struct matcher {
    expectations *list;
    /* Those that stand before no instance, or are about the whole model, come first. The rest are
     * sorted by their instance's name. */
    expectation **sorted;
    size_t loose_count;
} matcher;

/* False if memory runs out. */
bool matcher_start(matcher *index, expectations *list);
void matcher_free(matcher *index);

/* Marks every expectation that the finding meets. False if there is none. */
bool matcher_meet(const matcher *index, const xp_finding *finding);

/* "#7 breaks IfcPile.Rule" or "#7 has a structure error in Name". Does not escape. */
void write_expectation(text_writer *out, const expectation *item);

#endif
