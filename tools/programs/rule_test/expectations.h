/* What the `expect` comments of a rule test ask for. */
#ifndef RULE_TEST_EXPECTATIONS_H
#define RULE_TEST_EXPECTATIONS_H

#include "expressc.h"

enum { ANY_KIND = -1 };

/* The record or other statement that follows a comment. */
typedef struct statement {
    bool is_instance;
    uint64_t name;
    uint64_t first_line, last_line;
} statement;

typedef struct expectation {
    uint64_t line, column; /* of the comment */
    statement subject;
    xp_severity severity;
    int kind;               /* an xp_finding_kind, or ANY_KIND */
    char *rule, *attribute; /* NULL for any */
    bool met;
} expectation;

/* In file order. Starts zeroed. */
typedef struct expectations {
    expectation *items;
    size_t count, capacity;
} expectations;

/* Finds the comments in the text of a model. Free the list after an error too. */
bool expectations_scan(expectations *list, const char *bytes, size_t size, xp_error *error);
/* Adds what one comment asks for, if it starts with "expect". Changes `comment`. */
bool expectations_parse(expectations *list, char *comment, uint64_t line, uint64_t column,
                        xp_error *error);
void expectations_free(expectations *list);

#endif
