/* Makes a rule test of a model that was found, and saves it. */
#ifndef EXAMPLE_TEST_FILE_H
#define EXAMPLE_TEST_FILE_H

#include "example/4_search/search.h"

typedef struct test_file {
    text_writer text; /* empty if there is none */
    size_t instances;
    bool has_twin;
    text_writer others; /* the other rules that it breaks, with commas between them */
} test_file;

/* Reads and validates the model as `expressc test` will, and expects exactly what that finds. */
test_file make_test_file(const xp_schema *schema, const any_rule *rule, found_model *found);
void free_test_file(test_file *test);

typedef enum saving { SAVED_NEW, SAVED_SAME, SAVED_OVER, NOT_SAVED } saving;

/* Replaces only an example that nobody has changed, unless it is forced to. */
saving save_test_file(const test_file *test, const char *path, bool is_forced, xp_error *error);

#endif
