/* Reads and validates one file, and writes its part of the report. */
#ifndef VALIDATOR_CHECK_FILE_H
#define VALIDATOR_CHECK_FILE_H

#include "common/progress.h"
#include "validator/baseline/baseline.h"
#include "validator/report/report.h"

typedef struct file_task {
    file_report report;            /* its result holds only the path at first */
    const baseline_file *baseline; /* may be NULL */
    progress_bar *progress;        /* may be NULL */
    unsigned threads;
} file_task;

void check_file(file_task *task);

#endif
