/* A progress bar on standard error, shown only on a terminal and only once the work is long. */
#ifndef COMMON_PROGRESS_H
#define COMMON_PROGRESS_H

#include <stdbool.h>

/* For one thread at a time. */
typedef struct progress_bar {
    bool enabled, visible;
    double next_time; /* when it may next be drawn */
} progress_bar;

/* Seconds on a steady clock. */
double seconds_now(void);

void progress_start(progress_bar *bar);
void progress_show(progress_bar *bar, const char *activity, double done);
/* Call it before anything else is written to the terminal. */
void progress_hide(progress_bar *bar);

#endif
