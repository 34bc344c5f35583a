/* Whichever allocation fails, the validator gives its whole report or status 2, and leaks nothing.
 *
 * tools/make/test_validator.mk has the linker send the calls here. */
#include "support/posix.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef VALIDATOR_ZLIB
#include <zlib.h>
#endif

#include "capture.h"
#include "depot.h"
#include "substructure.h"
#include "validator/validator.h"

#define FAULTY "express/examples/faulty.spf"
#define GOOD "express/examples/good.spf"

/* NOLINTBEGIN: the linker dictates these names, and the functions can be given no context. */
static atomic_long until_failure, live_blocks;

void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

void *__wrap_realloc(void *block, size_t size)
{
    void *moved = --until_failure == 0 ? NULL : __real_realloc(block, size);
    live_blocks += moved && !block;
    return moved;
}

void *__wrap_malloc(size_t size)
{
    return __wrap_realloc(NULL, size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    void *block = __wrap_realloc(NULL, count * size);
    return block ? memset(block, 0, count * size) : NULL;
}

char *__wrap_strdup(const char *text)
{
    char *copy = __wrap_realloc(NULL, strlen(text) + 1);
    return copy ? strcpy(copy, text) : NULL;
}

void __wrap_free(void *block)
{
    live_blocks -= block != NULL;
    __real_free(block);
}
/* NOLINTEND */

typedef struct outcome {
    int status;
    capture report, messages;
} outcome;

/* Fails the allocation with this number, from 1. False if the run makes fewer. */
static bool run(outcome *result, char **arguments, long failing)
{
    static const xp_schema *const schemas[] = {&substructure_schema, &depot_schema, NULL};
    int count = 0;
    while (arguments[count])
        count++;
    capture_start(&result->report, stdout);
    capture_start(&result->messages, stderr);
    until_failure = failing;
    result->status =
        validator_main(count, arguments, &(validator_setup){.program = "v", .schemas = schemas});
    capture_end(&result->messages);
    capture_end(&result->report);
    assert_int_equal(live_blocks, 0);
    return until_failure <= 0;
}

static void fail_each_allocation(char **arguments, int status)
{
    outcome whole;
    outcome starved;
    run(&whole, arguments, 0);
    assert_int_equal(whole.status, status);
    int refusals = 0;
    for (long failing = 1; run(&starved, arguments, failing); failing++) {
        if (starved.status == VALIDATOR_FAILED && strstr(starved.messages.text, "memory")) {
            refusals++;
        } else {
            assert_string_equal(starved.report.text, whole.report.text);
            assert_int_equal(starved.status, status);
        }
    }
    assert_true(refusals > 0);
}

static void in_every_format(void **state)
{
    (void)state;
    char *formats[] = {"text", "json", "jsonl", "sarif", "junit", NULL};
    for (char **format = formats; *format; format++)
        fail_each_allocation((char *[]){"v", "--format", *format, "--ignore=unique", FAULTY, NULL},
                             VALIDATOR_FOUND_ERRORS);
}

static void with_files_side_by_side(void **state)
{
    (void)state;
    fail_each_allocation((char *[]){"v", "--format=sarif", "--threads=2", FAULTY, GOOD, NULL},
                         VALIDATOR_FOUND_ERRORS);
}

static void with_a_baseline(void **state)
{
    (void)state;
    outcome old;
    run(&old, (char *[]){"v", "--format=json", FAULTY, GOOD, NULL}, 0);
    char path[] = "/tmp/expressc-baseline-XXXXXX";
    int file = mkstemp(path);
    assert_true(file >= 0 && write(file, old.report.text, strlen(old.report.text)) > 0);
    close(file);
    fail_each_allocation((char *[]){"v", "--baseline", path, FAULTY, NULL}, VALIDATOR_PASSED);
    unlink(path);
}

static void with_a_packed_model(void **state)
{
    (void)state;
#ifdef VALIDATOR_ZLIB
    char path[] = "/tmp/expressc-packed-XXXXXX";
    gzFile packed = gzdopen(mkstemp(path), "wb");
    FILE *model = fopen(GOOD, "rb");
    if (!packed || !model)
        abort();
    for (int byte; (byte = getc(model)) != EOF;)
        gzputc(packed, byte);
    assert_true(fclose(model) == 0 && gzclose(packed) == Z_OK);
    fail_each_allocation((char *[]){"v", path, NULL}, VALIDATOR_PASSED);
    unlink(path);
#else
    skip();
#endif
}

static void with_xml_of_both_dialects(void **state)
{
    (void)state;
    fail_each_allocation((char *[]){"v", "tests/xml/nested.xml", NULL}, VALIDATOR_PASSED);
    fail_each_allocation((char *[]){"v", "tests/xml/faulty.xml", NULL}, VALIDATOR_FOUND_ERRORS);
    fail_each_allocation((char *[]){"v", "tests/xml/old.xml", NULL}, VALIDATOR_PASSED);
}

static bool count_bytes(void *total, const void *bytes, size_t size)
{
    (void)bytes;
    *(size_t *)total += size;
    return true;
}

static void when_writing_xml(void **state)
{
    (void)state;
    until_failure = 0;
    xp_model *model =
        xp_read_file("tests/xml/nested.xml", &(xp_read_options){.schema = &depot_schema}, NULL);
    const xp_xml_options options = {.strict = true};
    size_t whole = 0;
    assert_int_equal(xp_write_xml_stream(model, count_bytes, &whole, &options, NULL), XP_OK);
    long failing = 1;
    for (size_t size = 0;; failing++, size = 0) {
        until_failure = failing;
        xp_status status = xp_write_xml_stream(model, count_bytes, &size, &options, NULL);
        assert_int_equal(status, until_failure > 0 ? XP_OK : XP_OUT_OF_MEMORY);
        if (status == XP_OK) {
            assert_int_equal(size, whole);
            break;
        }
    }
    until_failure = 0;
    xp_free(model);
    assert_true(failing > 2);
    assert_int_equal(live_blocks, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_every_format),           cmocka_unit_test(with_files_side_by_side),
        cmocka_unit_test(with_a_baseline),           cmocka_unit_test(with_a_packed_model),
        cmocka_unit_test(with_xml_of_both_dialects), cmocka_unit_test(when_writing_xml)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
