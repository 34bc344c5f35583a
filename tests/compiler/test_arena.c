/* Arenas, alone and on two threads. */
#include <stdint.h>
#include <string.h>

#include "base/side_by_side.h"
#include "compiler/analysis.h"

enum { MEGABYTE = 1024 * 1024 };

static void expect_zeroes(const char *bytes, size_t size)
{
    assert_true(bytes[0] == 0 && memcmp(bytes, bytes + 1, size - 1) == 0);
}

static void formatting_leaves_the_next_bytes_zeroed(void **state)
{
    (void)state;
    arena memory = {0};
    for (int width = 1; width < 1100; width++) {
        const char *made = arena_format(&memory, "%s%*d", "<", width, 7);
        expect_zeroes(arena_allocate(&memory, 600), 600);
        assert_int_equal(strlen(made), width + 1);
        assert_int_equal(made[width], '7');
    }
    arena_free(&memory);
}

static void reused_memory_is_zeroed_and_spares_the_outer_arena(void **state)
{
    (void)state;
    arena memory = {0}, *inner = arena_within(&memory);
    arena_reuse(inner);
    for (size_t size = 10; size <= 4 * (size_t)MEGABYTE; size *= 5) {
        char *first = memset(arena_allocate(inner, size), 'x', size);
        const char *kept = arena_format(&memory, "kept");
        arena_reuse(inner);
        assert_ptr_equal(arena_allocate(inner, size), first);
        expect_zeroes(first, size);
        assert_string_equal(kept, "kept");
        arena_reuse(inner);
    }
    arena_free(&memory);
}

static void write_word(void *word, arena *memory)
{
    *(const char **)word = arena_format(memory, "word");
}

static void ask_too_much(void *context, arena *memory)
{
    (void)context;
    arena_allocate(arena_within(memory), SIZE_MAX / 2);
}

static bool runs_out(arena *memory, task here, task beside)
{
    jmp_buf out_of_memory;
    memory->on_failure = &out_of_memory;
    if (setjmp(out_of_memory)) {
        memory->on_failure = NULL;
        return true;
    }
    run_side_by_side(memory, here, beside);
    memory->on_failure = NULL;
    return false;
}

static void running_out_on_either_thread_waits_for_the_other(void **state)
{
    (void)state;
    arena memory = {0};
    const char *words[4] = {0};
    task greedy = {ask_too_much, NULL};
    assert_true(runs_out(&memory, (task){write_word, &words[0]}, greedy));
    assert_true(runs_out(&memory, greedy, (task){write_word, &words[1]}));
    assert_false(runs_out(&memory, (task){write_word, &words[2]}, (task){write_word, &words[3]}));
    for (size_t i = 0; i < 4; i++)
        assert_string_equal(words[i], "word");
    arena_free(&memory);
}

static void fill_megabytes(void *parts, arena *memory)
{
    for (int i = 0; i < 12; i++)
        ((char **)parts)[i] = memset(arena_allocate(memory, MEGABYTE), 'a' + i, MEGABYTE);
}

static void mapping_changes_no_byte(void **state)
{
    (void)state;
    arena memory = {0};
    char *parts[12];
    run_while_mapping(&memory, (task){fill_megabytes, parts}, 16 * (size_t)MEGABYTE);
    for (int i = 0; i < 12; i++)
        assert_true(parts[i][0] == 'a' + i && memcmp(parts[i], parts[i] + 1, MEGABYTE - 1) == 0);
    expect_zeroes(arena_allocate(&memory, MEGABYTE), MEGABYTE);
    arena_free(&memory);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(formatting_leaves_the_next_bytes_zeroed),
        cmocka_unit_test(reused_memory_is_zeroed_and_spares_the_outer_arena),
        cmocka_unit_test(running_out_on_either_thread_waits_for_the_other),
        cmocka_unit_test(mapping_changes_no_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
