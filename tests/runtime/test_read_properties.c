/* Seeded properties: how the work is divided never shows, and no input or failure does harm. */
#include <stdlib.h>

#include "runtime/transcript.h"

/* The sound ones hold text that looks like the start of a record. '@' stands for a name. */
static const char *const sound_records[] = {
    "NODE('a',#@,(#@,#@))",
    "NODE(';\\X\\0A#@=NODE(''b'',$,$);#@=NOTHING();#@=TEXT(''',#@,$)",
    "NODE(/* ;\n#@=NOTHING();\nENDSEC; #@=TEXT(' */ 'it''s \\S\\' /*',$,$)",
    "NODE('\\X2\\00E4\\X0\\ a text that is long enough to take a scanner several steps',$,$)",
    "POINTS(((1.5,-2.E-3),\r\n(0.123456789012345678,4.)))",
    "FACES(((1,2,3),(70000,5)))",
    "HOLDER(NEST((DISTANCE(1.),SIDE(.LEFT.),PAIR((1,2)))))",
    "(MASS_UNIT(2.)SI_UNIT('k')UNIT(*))",
    "SHIFTED(2,(1.,2.))",
    "TRUTH(.T.,.U.)",
    "BITS(\"1F\")"};

static const char *const faulty_records[] = {"NODE('a)",
                                             "NODE('it's',$,$)",
                                             "WHOLE(1.5)",
                                             "FRACTION(3)",
                                             "fraction(.5)",
                                             "UNHEARD_OF(#@)",
                                             "TEXT('\xE4')",
                                             "TEXT('\xC3\xA4')",
                                             "POINTS(((1.,2),(nan,4.)))",
                                             "NOTHING();ENDSEC;DATA",
                                             "NODE($,#9@,$)",
                                             "(UNIT(1)LENGTH_UNIT())",
                                             "WHOLES((1,2)",
                                             "NOTHING();#@=NOTHING()"};

#define PICK(seed, array) (array)[seeded_below(seed, sizeof(array) / sizeof *(array))]

static page random_model(uint64_t *seed, size_t count, bool faulty)
{
    static const char *const separators[] = {"\n", "\r\n", "\r", "", " /* #1=X(); */ ", "\n\n  "};
    size_t stride = seeded_below(seed, 3) ? 1 : 1000003;
    page text = {0};
    page_printf(&text, SAMPLER_START "#%lu=NODE('',$,$);", (unsigned long)stride);
    for (size_t i = 2; i <= count; i++) {
        const char *record = faulty && !seeded_below(seed, 4) ? PICK(seed, faulty_records)
                                                              : PICK(seed, sound_records);
        page_printf(&text, "%s#%lu=", PICK(seed, separators), (unsigned long)(i * stride));
        for (; *record; record++) {
            if (*record == '@')
                page_printf(&text, "%lu",
                            (unsigned long)((faulty ? 1 + seeded_below(seed, count) : 1) * stride));
            else
                page_append(&text, record, 1);
        }
        page_append(&text, ";", 1);
    }
    page_printf(&text, SAMPLER_END);
    return text;
}

static reading_way random_way(uint64_t *seed)
{
    reading_way way = {.threads = 1 + (unsigned)seeded_below(seed, 4)};
    way.tuning.segment_size = 1 + seeded_below(seed, 400);
    way.tuning.window_step = 1 + seeded_below(seed, 2000);
    way.tuning.portable_scanning = seeded_below(seed, 2);
    way.piece = seeded_below(seed, 2) ? 1 + seeded_below(seed, 100) : 0;
    return way;
}

static void expect_alike(page first, page second, reading_way way, unsigned parts)
{
    char *expected = transcribe(first.bytes, first.length, (reading_way){.threads = 1}, parts);
    char *found = transcribe(second.bytes, second.length, way, parts);
    assert_string_equal(found, expected);
    free(found);
    free(expected);
}

static void threads_segments_windows_and_scanners_change_nothing(void **state)
{
    (void)state;
    for (uint64_t round = 0; round < 150; round++) {
        uint64_t seed = round;
        page text = random_model(&seed, 60, round % 3);
        expect_alike(text, text, random_way(&seed), EVERYTHING);
        free(text.bytes);
    }
}

static void nor_do_they_for_mangled_bytes(void **state)
{
    static const char marks[] = "'\\/*();,#=.$\"\n\r E0\0\xFF";
    (void)state;
    for (uint64_t round = 0; round < 400; round++) {
        uint64_t seed = round;
        page text = random_model(&seed, 20, true);
        for (size_t count = seeded_below(&seed, 12); count > 0; count--) {
            size_t place = seeded_below(&seed, text.length);
            text.bytes[place] = PICK(&seed, marks);
        }
        expect_alike(text, text, random_way(&seed), EVERYTHING);
        free(text.bytes);
    }
}

static void lines_may_be_wrapped_anywhere(void **state)
{
    (void)state;
    for (uint64_t round = 0; round < 60; round++) {
        uint64_t seed = round;
        page text = random_model(&seed, 30, false);
        page wrapped = {0};
        for (size_t i = 0; i < text.length; i++) {
            page_append(&wrapped, text.bytes + i, 1);
            if (i % (round + 1) == 0)
                page_printf(&wrapped, round % 2 ? "\n" : "\r\n");
        }
        expect_alike(text, wrapped, random_way(&seed), RECORDS | FINDINGS | KEPT);
        free(wrapped.bytes);
        free(text.bytes);
    }
}

static void a_file_cut_anywhere_says_so_once(void **state)
{
    uint64_t seed = 5;
    page text = random_model(&seed, 25, false);
    (void)state;
    for (size_t length = 1; length < text.length - 1; length++) {
        char *found = transcribe(text.bytes, length, random_way(&seed), FINDINGS);
        const char *line_end = strchr(found, '\n');
        if (!strstr(found, "cut off") || (line_end && line_end[1]))
            fail_msg("%.*s\ngave\n%s", (int)length, text.bytes, found);
        free(found);
    }
    free(text.bytes);
}

typedef struct failing_memory {
    atomic_long left; /* allocations before the one that fails */
    atomic_long bytes_held;
} failing_memory;

static void *allocate_or_fail(void *context, size_t size)
{
    failing_memory *memory = context;
    if (memory->left-- == 0)
        return NULL;
    memory->bytes_held += (long)size;
    return malloc(size);
}

static void release_counted(void *context, void *block, size_t size)
{
    failing_memory *memory = context;
    memory->bytes_held -= (long)size;
    free(block);
}

static void fail_each_allocation(page text, reading_way way)
{
    failing_memory memory = {0};
    xp_allocator allocator = {allocate_or_fail, release_counted, &memory};
    char *expected = transcribe(text.bytes, text.length, way, EVERYTHING);
    way.allocator = &allocator;
    long refusals = 0;
    for (long turn = 0; memory.left < 0 || turn == 0; turn++) {
        memory.left = turn;
        char *found = transcribe(text.bytes, text.length, way, EVERYTHING);
        if (strcmp(found, "refused: out of memory") == 0)
            refusals++;
        else
            assert_string_equal(found, expected);
        assert_int_equal(memory.bytes_held, 0);
        free(found);
    }
    assert_true(refusals > 20);
    free(expected);
}

static void each_allocation_may_fail(void **state)
{
    uint64_t seed = 7;
    page text = random_model(&seed, 150, true);
    page wide = {0};
    (void)state;
    fail_each_allocation(text, (reading_way){.threads = 1});
    fail_each_allocation(text, (reading_way){.threads = 2, .tuning.segment_size = 700});
    for (size_t i = 0; i < text.length; i++)
        page_append(&wide, (const char[]){text.bytes[i], 0}, 2);
    fail_each_allocation(wide, (reading_way){.threads = 1, .tuning.window_step = 500, .piece = 99});
    free(wide.bytes);
    free(text.bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_segments_windows_and_scanners_change_nothing),
        cmocka_unit_test(nor_do_they_for_mangled_bytes),
        cmocka_unit_test(lines_may_be_wrapped_anywhere),
        cmocka_unit_test(a_file_cut_anywhere_says_so_once),
        cmocka_unit_test(each_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
