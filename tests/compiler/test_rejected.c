/* Each schema in rejected/ gives the diagnostics that stand beside it. A name starts with the
 * clause of ISO 10303-11 that the schema breaks. */
#define _POSIX_C_SOURCE 200809L
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "compiler/analysis.h"

static const source_file *read_or_fail(analysis *run, const char *path)
{
    const char *why;
    source_file *file = source_read(&run->memory, path, &why);
    if (!file) {
        fail_msg("%s: %s", path, why);
        abort();
    }
    file->path = strrchr(path, '/') + 1;
    return file;
}

static const char *printed_diagnostics(analysis *run, const char *path)
{
    analysis_sources sources = {0};
    diagnostics report = {.memory = &run->memory};
    PUSH(&run->memory, sources.schemas, read_or_fail(run, path));
    if (analyse_sources(&run->memory, &report, &sources))
        fail_msg("%s is accepted", path);
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    assert_non_null(stream);
    diagnostics_print(&report, stream, false);
    fclose(stream);
    const char *printed = arena_copy(&run->memory, bytes, length);
    free(bytes);
    return printed;
}

static void each_gives_its_diagnostics(void **state)
{
    analysis *run = *state;
    glob_t found;
    string_vector paths = {0};
    assert_int_equal(glob("tests/compiler/rejected/*.exp", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++)
        PUSH(&run->memory, paths, arena_format(&run->memory, "%s", found.gl_pathv[i]));
    globfree(&found);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        const char *expected =
            arena_format(&run->memory, "%.*s.txt", (int)(strlen(path) - strlen(".exp")), path);
        assert_string_equal(printed_diagnostics(run, path), read_or_fail(run, expected)->text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(each_gives_its_diagnostics),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
