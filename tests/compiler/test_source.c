/* The decoding of schema files, places in them, and how diagnostics show these. */
#include <stdio.h>
#include <string.h>

#include "commands/invocation/sources.h"
#include "compiler/analysis.h"
#include "support/nearest.h"

#define DECODED(run, bytes) (source_decode(&(run)->memory, "x", bytes, sizeof(bytes) - 1)->text)

static void every_encoding_becomes_utf8(void **state)
{
    analysis *run = *state;
    assert_string_equal(DECODED(run, "a\xC3\xA9"), "a\xC3\xA9");
    assert_string_equal(DECODED(run, "\xEF\xBB\xBFz\xC3\xA9"), "z\xC3\xA9");
    assert_string_equal(DECODED(run, "a long line, \xE9 and \xC3\xA9"),
                        "a long line, \xC3\xA9 and \xC3\xA9");
    assert_string_equal(DECODED(run, "\xFF\xFEz\0\xE9\0"), "z\xC3\xA9");
    assert_string_equal(DECODED(run, "\xFE\xFF\0z\0\xE9"), "z\xC3\xA9");
    assert_string_equal(DECODED(run, "z\0\xE9\0"), "z\xC3\xA9");
    assert_string_equal(DECODED(run, "\0z\0\xE9"), "z\xC3\xA9");
    assert_string_equal(DECODED(run, ""), "");
}

static void surrogates_are_joined_or_replaced(void **state)
{
    analysis *run = *state;
    assert_string_equal(DECODED(run, "\xFE\xFF\xD8\x3D\xDE\x00"), "\xF0\x9F\x98\x80");
    assert_string_equal(DECODED(run, "\xFE\xFF\xD8\x3D\0z"), "\xEF\xBF\xBDz");
}

static void line_ends_become_line_feeds(void **state)
{
    analysis *run = *state;
    assert_string_equal(DECODED(run, "a\r\nb\rc\nd\r\r\ne\r"), "a\nb\nc\nd\n\ne\n");
    assert_string_equal(DECODED(run, "a\r\n\x1A"), "a\n");
}

static void columns_count_characters(void **state)
{
    analysis *run = *state;
    const char *line = repeated_text(run, "\xC3\xA9z", 300);
    const source_file *file = source_of(run, arena_format(&run->memory, "one\r\n%s!\n", line));
    uint32_t offset = (uint32_t)(strchr(file->text, '!') - file->text);
    source_position position = source_locate((source_range){file, offset, offset + 1});
    assert_int_equal(position.line, 2);
    assert_int_equal(position.column, 601);
    assert_int_equal(source_locate((source_range){file, offset + 2, offset + 2}).line, 3);
}

static void an_unreadable_file_is_named(void **state)
{
    analysis *run = *state;
    analysis_options options = {0};
    PUSH(&run->memory, options.schema_paths, "tests/compiler/absent.exp");
    PUSH(&run->memory, options.schema_paths, "tests");
    analysis_sources sources;
    assert_false(read_sources(&run->report, &(schema_path){.memory = &run->memory},
                              (schema_heads){0}, &options, &sources));
    assert_string_equal(
        diagnostics_text(run),
        "unreadable-file: cannot read tests/compiler/absent.exp: No such file or directory\n"
        "unreadable-file: cannot read tests: Is a directory");
}

static void a_diagnostic_cannot_steer_the_terminal(void **state)
{
    analysis *run = *state;
    const source_file *file = source_of(run, "first\n\t\x1B[2J word\n");
    report_error(&run->report, "test", (source_range){file, 12, 16}, "%s", "a\x07z");
    char printed[200] = "";
    FILE *stream = tmpfile();
    assert_non_null(stream);
    diagnostics_print(&run->report, stream, false);
    rewind(stream);
    assert_true(fread(printed, 1, sizeof printed - 1, stream) > 0);
    fclose(stream);
    assert_string_equal(printed, "test.exp:2:7: error: a<U+0007>z\n"
                                 "        <U+001B>[2J word\n"
                                 "                    ^~~~\n");
}

static const char *nearest(nearest_name search)
{
    static const char *const known[] = {"width", "height", "Footing",       "x",
                                        "WR2",   "WR1",    "LeftDoorHandle"};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        nearest_consider(&search, known[i]);
    return search.best ? search.best : "";
}

static void only_near_names_are_suggested(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"widht", "width"},
        {"FOTING", "Footing"},
        {"WR3", "WR1"},
        {"LeftDoorsHandle", "LeftDoorHandle"},
        {"LfetDoorHandel", "LeftDoorHandle"},
        {"LeftRoofHandle", ""},
        {"depth", ""},
        {"y", ""},
        {"", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(nearest((nearest_name){.wanted = cases[i][0]}), cases[i][1]);
    assert_string_equal(nearest((nearest_name){.wanted = "Foot", .however_far = true}), "Footing");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(every_encoding_becomes_utf8),
        ANALYSIS_TEST(surrogates_are_joined_or_replaced),
        ANALYSIS_TEST(line_ends_become_line_feeds),
        ANALYSIS_TEST(columns_count_characters),
        ANALYSIS_TEST(an_unreadable_file_is_named),
        ANALYSIS_TEST(a_diagnostic_cannot_steer_the_terminal),
        ANALYSIS_TEST(only_near_names_are_suggested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
