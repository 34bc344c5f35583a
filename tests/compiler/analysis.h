/* What the suites of the compiler's front end share: an analysis of texts, and views of its result.
 */
#ifndef EXPRESSC_TESTS_COMPILER_ANALYSIS_H
#define EXPRESSC_TESTS_COMPILER_ANALYSIS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/text.h"
#include "semantics/analyse.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
/* The test's state is an `analysis *`. */
#define ANALYSIS_TEST(test) cmocka_unit_test_setup_teardown(test, open_analysis, close_analysis)

typedef struct analysis {
    arena memory;
    analysis_sources sources;
    diagnostics report;
    ir_program *program;
} analysis;

int open_analysis(void **state);
int close_analysis(void **state);

source_file *source_of(analysis *run, const char *content);
/* For the next analysis only. */
void add_overlay(analysis *run, const char *content, const char *rule_set);
/* These give the diagnostics as lines of "code: message". */
const char *analyse_text(analysis *run, const char *schemas);
/* The declarations stand in `SCHEMA s`. */
const char *analyse_declarations(analysis *run, const char *declarations);
const char *diagnostics_text(analysis *run);

ir_type *type_named(const analysis *run, const char *name);
ir_algorithm *algorithm_named(const analysis *run, const char *name);

/* `(operation operand ...)`, with literals and variables as they are written. */
const char *expression_text(analysis *run, const ir_expression *expression);
const char *statements_text(analysis *run, ir_statements statements);
const char *static_type_text(analysis *run, const ir_type *type);
/* Names with spaces between them. */
const char *type_list_text(analysis *run, ir_types types);

/* `part`, so many times. A %zu in it is the count so far, and a second one that plus 1. */
const char *repeated_text(analysis *run, const char *part, size_t times);

#endif
