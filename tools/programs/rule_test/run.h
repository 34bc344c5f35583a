/* Runs one rule test, and reports it. */
#ifndef RULE_TEST_RUN_H
#define RULE_TEST_RUN_H

#include "rule_test/coverage.h"
#include "support/pen.h"

typedef struct test_session {
    const xp_schema *schema;
    const char *const *rule_sets;
    pen report;
    bool junit, strict;
    coverage seen;
} test_session;

typedef enum test_outcome { TEST_PASSED, TEST_FAILED, TEST_NOT_RUN } test_outcome;

test_outcome run_rule_test(test_session *session, const char *path);

#endif
