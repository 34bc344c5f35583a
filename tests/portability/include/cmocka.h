/* The part of cmocka's interface that the runtime's tests use, for platforms that have no cmocka.
 * The first failure ends the program, as WebAssembly has no longjmp. */
#ifndef TESTS_PORTABILITY_CMOCKA_H
#define TESTS_PORTABILITY_CMOCKA_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct CMUnitTest {
    const char *name;
    void (*run)(void **state);
    int (*set_up)(void **state), (*tear_down)(void **state);
};

#define cmocka_unit_test_setup_teardown(test, set_up, tear_down)                                   \
    ((struct CMUnitTest){#test, test, set_up, tear_down})
#define cmocka_unit_test(test) cmocka_unit_test_setup_teardown(test, NULL, NULL)
#define cmocka_run_group_tests(tests, set_up, tear_down)                                           \
    run_test_group(tests, sizeof(tests) / sizeof *(tests), set_up, tear_down)

#define fail_msg(...) (printf("%s:%d: ", __FILE__, __LINE__), printf(__VA_ARGS__), exit(1))
#define skip()                                                                                     \
    do {                                                                                           \
        printf("# skipped: %s\n", __func__);                                                       \
        return;                                                                                    \
    } while (0)

#define assert_true(condition) ((condition) ? (void)0 : fail_msg("%s is false\n", #condition))
#define assert_false(condition) assert_true(!(condition))
#define assert_null(pointer) assert_true((pointer) == NULL)
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#define assert_ptr_equal(a, b) assert_true((const void *)(a) == (const void *)(b))
#define assert_ptr_not_equal(a, b) assert_true((const void *)(a) != (const void *)(b))
#define assert_int_equal(a, b) assert_true((uintmax_t)(a) == (uintmax_t)(b))
#define assert_int_not_equal(a, b) assert_true((uintmax_t)(a) != (uintmax_t)(b))
#define assert_memory_equal(a, b, size) assert_true(memcmp(a, b, size) == 0)
#define assert_in_range(value, low, high) assert_true(is_in_range(value, low, high))
#define assert_string_equal(a, b) assert_true(are_same_texts(a, b))
#define assert_string_not_equal(a, b) assert_true(strcmp(a, b) != 0)

static inline int is_in_range(uintmax_t value, uintmax_t low, uintmax_t high)
{
    return value >= low && value <= high;
}

static inline int are_same_texts(const char *a, const char *b)
{
    if (strcmp(a, b) != 0)
        printf("\"%s\" != \"%s\"\n", a, b);
    return strcmp(a, b) == 0;
}

static inline int run_test_group(const struct CMUnitTest *tests, size_t count,
                                 int (*set_up)(void **), int (*tear_down)(void **))
{
    void *shared = NULL;
    assert_true(!set_up || set_up(&shared) == 0);
    for (size_t i = 0; i < count; i++) {
        void *state = shared;
        assert_true(!tests[i].set_up || tests[i].set_up(&state) == 0);
        tests[i].run(&state);
        assert_true(!tests[i].tear_down || tests[i].tear_down(&state) == 0);
        printf("ok %u - %s\n", (unsigned)i + 1, tests[i].name);
    }
    return tear_down ? tear_down(&shared) : 0;
}

#endif
