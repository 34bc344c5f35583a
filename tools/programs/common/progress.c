/* A progress bar on standard error, shown only on a terminal and only once the work is long. */
#include "support/posix.h"

#include "common/progress.h"

#include <time.h>

#include "support/escape.h"

#define FIRST_DELAY 0.5
#define REDRAW_DELAY 0.1

enum { BAR_WIDTH = 24 };

double seconds_now(void)
{
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + ((double)time.tv_nsec / 1e9);
}

void progress_start(progress_bar *bar)
{
    *bar = (progress_bar){.enabled = is_capable_terminal(stderr),
                          .next_time = seconds_now() + FIRST_DELAY};
}

void progress_show(progress_bar *bar, const char *activity, double done)
{
    if (!bar->enabled || seconds_now() < bar->next_time)
        return;
    char cells[BAR_WIDTH + 1] = {0};
    for (int i = 0; i < BAR_WIDTH; i++)
        cells[i] = i + 1 <= done * BAR_WIDTH ? '#' : '.';
    (void)fprintf(stderr, "\r[%s] %3d%% %s\033[K", cells, (int)(done * 100), activity);
    bar->visible = true;
    bar->next_time = seconds_now() + REDRAW_DELAY;
}

void progress_hide(progress_bar *bar)
{
    if (bar->visible)
        (void)fputs("\r\033[K", stderr);
    bar->visible = false;
}
