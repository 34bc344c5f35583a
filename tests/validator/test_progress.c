/* The progress bar. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>

#include "capture.h"
#include "common/progress.h"

static const char *drawn(capture *screen, progress_bar bar, double done)
{
    capture_start(screen, stderr);
    progress_show(&bar, "reading", done);
    progress_hide(&bar);
    progress_hide(&bar);
    capture_end(screen);
    return screen->text;
}

static void draws_and_then_clears_its_line(void **state)
{
    (void)state;
    capture screen;
    assert_string_equal(drawn(&screen, (progress_bar){.enabled = true}, 0.25),
                        "\r[######..................]  25% reading\033[K\r\033[K");
}

static void waits_until_the_work_is_long(void **state)
{
    (void)state;
    capture screen;
    assert_string_equal(drawn(&screen, (progress_bar){.enabled = true, .next_time = INFINITY}, 1),
                        "");
}

static void stays_out_of_a_file(void **state)
{
    (void)state;
    capture screen;
    progress_bar bar;
    capture_start(&screen, stderr);
    progress_start(&bar);
    capture_end(&screen);
    bar.next_time = 0;
    assert_string_equal(drawn(&screen, bar, 0.5), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(draws_and_then_clears_its_line),
                                       cmocka_unit_test(waits_until_the_work_is_long),
                                       cmocka_unit_test(stays_out_of_a_file)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
