/* Checks all the files of a command line, and writes one report in their order.
 *
 * Small files are checked side by side, a thread each. A large one is checked alone with all
 * threads, so memory follows the largest file and not the number of files. */
#include "validator/batch.h"

#include <errno.h>
#include <stdlib.h>

#include "common/failure.h"
#include "common/pool.h"
#include "support/escape.h"
#include "system/threads.h"
#include "validator/check_file.h"
#include "validator/input/input.h"

enum { LARGE_MODEL = 32 * 1024 * 1024, MAX_HELD_REPORT = 16 * 1024 * 1024 };

/* A file's part of the report, waiting for its turn. */
typedef struct held_report {
    text_writer text;
    bool has_items;
} held_report;

typedef struct batch {
    run_report report;
    const baseline_file **baselines; /* by file */
    held_report *held;               /* by file */
    progress_bar progress;
    bool has_items;
    int status;
} batch;

static file_task task_for(batch *run, size_t index, text_writer *out)
{
    file_result *result = &run->report.files[index];
    tally_free(&result->rules);
    *result = (file_result){.path = run->report.settings->models.items[index]};
    return (file_task){.report = {.run = &run->report, .result = result, .out = out},
                       .baseline = run->baselines[index],
                       .threads = 1};
}

static void print_timings(const file_result *result)
{
    text_writer out = {.file = stderr};
    write_terminal_text(&out, result->path);
    writer_format(&out, ": read %.6f s, check %.6f s, report %.6f s\n", result->read_seconds,
                  result->check_seconds, result->report_seconds);
    writer_flush(&out);
    writer_free(&out);
}

/* False if the report cannot be written, so that there is no use in going on. */
static bool finish_file(batch *run, size_t index)
{
    file_result *result = &run->report.files[index];
    text_writer *out = &run->report.out;
    if (!tally_merge(&run->report.rules, &result->rules) && !out->error)
        out->error = ENOMEM;
    tally_free(&result->rules);
    writer_flush(out);
    if (result->failure.status != XP_OK) {
        print_failure(result->path, result->failure.message);
        run->status = VALIDATOR_FAILED;
    } else if (result->errors && run->status == VALIDATOR_PASSED) {
        run->status = VALIDATOR_FOUND_ERRORS;
    }
    if (run->report.settings->timings)
        print_timings(result);
    return !out->error;
}

static bool check_directly(batch *run, size_t index, unsigned threads)
{
    file_task task = task_for(run, index, &run->report.out);
    task.report.has_items = run->has_items;
    task.progress = &run->progress;
    task.threads = threads;
    check_file(&task);
    run->has_items = task.report.has_items;
    return finish_file(run, index);
}

static void check_and_hold(void *context, size_t index)
{
    batch *run = context;
    held_report *held = &run->held[index];
    held->text.limit = MAX_HELD_REPORT;
    file_task task = task_for(run, index, &held->text);
    check_file(&task);
    held->has_items = task.report.has_items;
}

static bool deliver_held(void *context, size_t index)
{
    batch *run = context;
    held_report *held = &run->held[index];
    const validator_settings *settings = run->report.settings;
    /* A part that was too long to hold is made again, now that it can be written as it comes. */
    if (held->text.error) {
        writer_free(&held->text);
        return check_directly(run, index, 1);
    }
    progress_hide(&run->progress);
    if (run->has_items && held->has_items)
        writer_text(&run->report.out, settings->format->separator);
    run->has_items |= held->has_items;
    writer_append(&run->report.out, &held->text);
    writer_free(&held->text);
    bool written = finish_file(run, index);
    progress_show(&run->progress, "checking", (double)(index + 1) / (double)settings->models.count);
    return written;
}

static size_t end_of_small_files(const text_list *models, size_t index)
{
    while (index < models->count && !input_may_reach(models->items[index], LARGE_MODEL))
        index++;
    return index;
}

static void check_all(batch *run)
{
    const validator_settings *settings = run->report.settings;
    const text_list *models = &settings->models;
    pool_job job = {.run = check_and_hold, .deliver = deliver_held, .context = run, .threads = 1};
    if (models->count > 1)
        job.threads = xp_worker_count(settings->threads, SIZE_MAX);
    while (job.first < models->count && !run->report.out.error) {
        job.end = job.threads > 1 ? end_of_small_files(models, job.first) : job.first;
        if (job.end - job.first > 1 && pool_run(&job))
            job.first = job.end;
        else
            check_directly(run, job.first++, settings->threads);
    }
    progress_hide(&run->progress);
}

static void write_report(batch *run)
{
    const validator_settings *settings = run->report.settings;
    text_writer *out = &run->report.out;
    progress_start(&run->progress);
    if (settings->format->begin_run)
        settings->format->begin_run(&run->report);
    check_all(run);
    if (settings->format->end_run && !out->error)
        settings->format->end_run(&run->report);
    if (!flush_report(out, settings->setup->program))
        run->status = VALIDATOR_FAILED;
}

int batch_run(const validator_settings *settings, baseline *known)
{
    size_t count = settings->models.count;
    batch run = {.report = {.settings = settings,
                            .out.file = stdout,
                            .colour = wants_colour(stdout),
                            .files = calloc(count, sizeof *run.report.files)},
                 .baselines = (const baseline_file **)calloc(count, sizeof(baseline_file *)),
                 .held = calloc(count, sizeof *run.held),
                 .status = VALIDATOR_PASSED};
    if (run.report.files && run.baselines && run.held &&
        (!known->count || baseline_pair(known, settings->models.items, count, run.baselines))) {
        write_report(&run);
        for (size_t i = 0; i < count; i++) {
            writer_free(&run.held[i].text);
            tally_free(&run.report.files[i].rules);
        }
    } else {
        print_failure(settings->setup->program, "out of memory");
        run.status = VALIDATOR_FAILED;
    }
    writer_free(&run.report.out);
    tally_free(&run.report.rules);
    free(run.report.files);
    free((void *)run.baselines);
    free(run.held);
    return run.status;
}
