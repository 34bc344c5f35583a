/* What the tests of editing and writing share. A text that is returned lasts until the next call.
 */
#ifndef TESTS_WORKBENCH_H
#define TESTS_WORKBENCH_H

#include "transcript.h"

#define SETTINGS(...) ((const xp_setting[]){__VA_ARGS__, {0}})
#define LIST(...)                                                                                  \
    xp_list((const xp_value[]){__VA_ARGS__}, sizeof((xp_value[]){__VA_ARGS__}) / sizeof(xp_value))
#define assert_ok(call) assert_int_equal((call), XP_OK)

xp_model *read_text(const xp_schema *schema, const char *text);
/* The records start on line 8. */
xp_model *read_records(const xp_schema *schema, const char *records);

bool write_to_page(void *text, const void *bytes, size_t size);
/* The whole file, or "refused: " and the reason. */
const char *written(const xp_model *model, const xp_write_options *options);
/* The same for what is between DATA; and ENDSEC; */
const char *written_records(const xp_model *model, const xp_write_options *options);

/* Adds a line such as "#3 breaks part.below_a_tonne" to a page. */
void note_finding(void *text, const xp_finding *finding);
const char *findings_of(const xp_model *model);
const char *described(const xp_model *model, xp_value value);

/* Checks that a model read from what this one writes has the same values of every kind. */
void expect_same_after_writing(const xp_model *model);

typedef struct budget {
    size_t calls, failing_call, taken, held;
} budget;

/* Counts what it gives, and fails at that one call. */
xp_allocator allocator_within(budget *spent);

#endif
