/* Writes JUnit XML, in the form of Jenkins' junit-10.xsd. Needs no runtime. */
#ifndef XP_SUPPORT_JUNIT_H
#define XP_SUPPORT_JUNIT_H

#include "support/writer.h"

typedef enum junit_outcome { JUNIT_PASSED, JUNIT_FAILURE, JUNIT_ERROR } junit_outcome;

typedef struct junit_case {
    const char *class_name, *name;
    junit_outcome outcome;
    const char *type, *message; /* of a failure or an error */
    const char *details;        /* may be NULL; the output of a case that passed */
} junit_case;

/* Starts zeroed. Holds its cases until the end, because their counts come first. */
typedef struct junit_suite {
    text_writer properties, cases;
    size_t tests, failures, errors;
} junit_suite;

void junit_begin(text_writer *out, const char *name);
void junit_add_property(junit_suite *suite, const char *name, const char *value);
void junit_add_case(junit_suite *suite, const junit_case *test);
/* Leaves the suite zeroed. If it ran out of memory, that becomes the error of `out`. */
void junit_write_suite(text_writer *out, const char *name, junit_suite *suite);
void junit_end(text_writer *out);

#endif
