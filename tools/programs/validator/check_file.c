/* Reads and validates one file, and writes its part of the report. */
#include "validator/check_file.h"

#include <stdlib.h>
#include <string.h>

#include "common/failure.h"
#include "support/nearest.h"
#include "system/affixes.h"
#include "system/utf8.h"
#include "validator/baseline/fingerprint.h"
#include "validator/extra_findings.h"
#include "validator/input/input.h"

enum { WHY_STEPS = 200000000, WHY_STEPS_PER_INSTANCE = 200 };

typedef struct file_check {
    file_task *task;
    const validator_settings *settings;
    file_result *result;
    xp_model *model;
    extra_findings extras;
    size_t *taken;            /* from the baseline */
    uint64_t why_steps;       /* that are left for the reasons and owners of its findings */
    double report_start;      /* 0 until the first finding */
    char unknown_schema[256]; /* the first name in a FILE_SCHEMA that is refused */
    bool out_of_memory;
} file_check;

/* Reading and checking each count as half of a file's work. */
static bool show_progress(void *context, double done)
{
    const file_check *check = context;
    const run_report *run = check->task->report.run;
    double files_done =
        (double)(check->result - run->files) + (((check->model != NULL) + done) / 2);
    if (check->report_start == 0)
        progress_show(check->task->progress, check->model ? "checking" : "reading",
                      files_done / (double)check->settings->models.count);
    return true;
}

static xp_progress *progress_callback(const file_task *task)
{
    return task->progress && task->progress->enabled ? show_progress : NULL;
}

static void start_reporting(file_check *check)
{
    if (check->report_start != 0)
        return;
    check->report_start = seconds_now();
    if (check->task->progress)
        progress_hide(check->task->progress);
}

static bool has_room(const file_check *check, const tally_row *row)
{
    const validator_settings *settings = check->settings;
    if (check->task->report.out->error)
        return false;
    if (settings->has_max_findings)
        return check->result->listed < settings->max_findings;
    return !settings->format->per_rule || row->listed < settings->format->per_rule;
}

static void give_cause(finding_details *details, const validator_cause *cause)
{
    xp_why *why = &details->why;
    why->description = cause->description;
    why->is_indirect = cause->reason && !message_is_reason(details->finding);
    if (cause->reason)
        memcpy(why->reason, cause->reason,
               xp_fitting_length(cause->reason, sizeof why->reason - 1));
    why->related_count = cause->related_count;
    for (size_t i = 0; i < related_listed(why); i++)
        why->related[i] = cause->related[i];
}

static void list_finding(file_check *check, tally_row *row, const xp_finding *finding,
                         const validator_cause *cause, uint64_t fingerprint)
{
    const report_format *format = check->settings->format;
    finding_details details;
    check->out_of_memory |= !finding_look_up(&details, check->model, finding, &check->why_steps);
    if (cause)
        give_cause(&details, cause);
    details.fingerprint = format->has_fingerprints && !check->taken
                              ? finding_fingerprint(check->result->schema, finding)
                              : fingerprint;
    format->add_finding(&check->task->report, &details);
    row->description = details.why.description;
    row->listed++;
    check->result->listed++;
}

static void count_finding(file_check *check, xp_finding finding, const validator_cause *cause)
{
    file_result *result = check->result;
    if (check->settings->strict)
        finding.severity = XP_ERROR;
    /* What is missing from a file cannot be excused, as nobody has checked it. */
    if (!finding.cut_off && settings_ignore(check->settings, &finding)) {
        result->ignored++;
        return;
    }
    uint64_t fingerprint = check->taken ? finding_fingerprint(result->schema, &finding) : 0;
    if (!finding.cut_off && check->taken &&
        baseline_take(check->task->baseline, check->taken, fingerprint)) {
        result->known++;
        return;
    }
    result->errors += finding.severity == XP_ERROR;
    result->warnings += finding.severity == XP_WARNING;
    tally_row *row = tally_row_of(&result->rules, &finding);
    if (!row) {
        check->out_of_memory = true;
        return;
    }
    row->count++;
    if (has_room(check, row))
        list_finding(check, row, &finding, cause, fingerprint);
}

static void count_extras_before(file_check *check, const xp_finding *limit)
{
    start_reporting(check);
    for (const extra_finding *extra; (extra = extras_take_before(&check->extras, limit)) != NULL;)
        count_finding(check, extra->finding, &extra->cause);
}

static void on_finding(void *context, const xp_finding *finding)
{
    file_check *check = context;
    const validator_extension *extension = check->settings->setup->extension;
    xp_finding revised = *finding;
    count_extras_before(check, finding);
    if (!extension || !extension->revise ||
        extension->revise(extension->context, check->model, &revised))
        count_finding(check, revised, NULL);
}

static void note_unknown_schema(void *context, const char *name, size_t length)
{
    file_check *check = context;
    if (!check->unknown_schema[0] && length < sizeof check->unknown_schema)
        memcpy(check->unknown_schema, name, length);
}

static void advise_on_schema(file_check *check)
{
    nearest_name search = {.wanted = check->unknown_schema, .however_far = true};
    size_t count = 0;
    /* IFC4X3 is one letter from IFC2X3, but IFC4X3_ADD2 is what it means. */
    const char *name = NULL, *revision = NULL;
    for (const xp_schema *const *each = check->settings->setup->schemas; *each; each++)
        for (size_t i = 0; *search.wanted && (name = xp_schema_name_at(*each, i)); i++, count++) {
            nearest_consider(&search, name);
            revision = xp_starts_with(name, search.wanted) ? name : revision;
        }
    search.best = revision ? revision : search.best;
    xp_error cause = check->result->failure;
    fail_with(&check->result->failure, cause.status, "%.350s%s%.100s; --use-schema NAME picks one",
              cause.message, count > 1 ? "; the nearest is " : "", count > 1 ? search.best : "");
}

/* What to read for the model, or NULL if it is refused. */
static const char *source_of(const validator_setup *setup, file_result *result,
                             xp_read_options *options)
{
    for (char *const *entry = setup->special_models; entry && *entry; entry += 4) {
        if (strcmp(entry[0], result->path) != 0)
            continue;
        if (entry[2][0])
            fail_with(&result->failure, XP_UNKNOWN_SCHEMA, "%s", entry[2]);
        if (options->schemas)
            options->schemas += strtoul(entry[3], NULL, 10);
        return entry[2][0] ? NULL : entry[1];
    }
    return result->path;
}

static void read_model(file_check *check)
{
    const validator_settings *settings = check->settings;
    const validator_setup *setup = settings->setup;
    xp_read_options options = {.threads = check->task->threads,
                               .progress = progress_callback(check->task),
                               .context = check,
                               .on_unknown_schema = note_unknown_schema};
    if (settings->schema) {
        options.schema = settings->schema;
        options.ignore_schema_name = true;
    } else if (setup->any_schema_name && setup->schemas[0] && !setup->schemas[1]) {
        options.schema = setup->schemas[0];
        options.ignore_schema_name = setup->ignore_schema_name;
    } else {
        options.schemas = setup->schemas;
    }
    file_result *result = check->result;
    const char *source = source_of(setup, result, &options);
    if (!source)
        return;
    check->model = input_read(source, &options, result->member, &result->failure);
    if (check->model) {
        result->schema = xp_governing_schema(check->model);
        result->instances = xp_instance_count(check->model);
    } else if (result->failure.status == XP_UNKNOWN_SCHEMA) {
        advise_on_schema(check);
    }
}

static void count_verdict(void *sink, const xp_finding *finding, const validator_cause *cause)
{
    file_check *check = sink;
    check->result->failure = (xp_error){0};
    start_reporting(check);
    count_finding(check, *finding, cause);
}

static void judge_unknown_schema(file_check *check)
{
    const validator_extension *extension = check->settings->setup->extension;
    xp_error failure = check->result->failure;
    if (failure.status == XP_UNKNOWN_SCHEMA && extension && extension->judge_unknown_schema)
        extension->judge_unknown_schema(extension->context, failure.message, count_verdict, check);
}

static void validate_model(file_check *check)
{
    const file_task *task = check->task;
    xp_error *failure = &check->result->failure;
    if (task->baseline && task->baseline->count) {
        check->taken = calloc(task->baseline->count, sizeof *check->taken);
        check->out_of_memory = !check->taken;
    }
    if (check->out_of_memory || !extras_collect(&check->extras, check->settings->setup->extension,
                                                check->model, task->threads, failure))
        return;
    const validator_settings *settings = check->settings;
    /* Another of the program's schemas may have sets that this one lacks. */
    const char **rule_sets =
        (const char **)calloc(settings->rule_sets.count + 1, sizeof *rule_sets);
    check->out_of_memory = !rule_sets;
    if (!rule_sets)
        return;
    for (size_t i = 0; i < settings->rule_sets.count; i++)
        rule_sets[i] = report_rule_set(settings, check->result->schema, i);
    check->why_steps = WHY_STEPS + ((uint64_t)check->result->instances * WHY_STEPS_PER_INSTANCE);
    xp_validate_options options = {.on_finding = on_finding,
                                   .progress = progress_callback(task),
                                   .context = check,
                                   .rule_sets = rule_sets,
                                   .threads = task->threads};
    failure->status = xp_validate(check->model, &options, NULL, failure);
    free((void *)rule_sets);
    if (failure->status == XP_OK)
        count_extras_before(check, NULL);
}

void check_file(file_task *task)
{
    file_report *report = &task->report;
    file_result *result = report->result;
    file_check check = {.task = task, .settings = report->run->settings, .result = result};
    const report_format *format = check.settings->format;

    double start = seconds_now();
    read_model(&check);
    double check_start = seconds_now();
    if (format->begin_file)
        format->begin_file(report);
    if (check.model)
        validate_model(&check);
    else
        judge_unknown_schema(&check);
    start_reporting(&check);
    if (check.out_of_memory || report->scratch.error)
        fail_for_memory(&result->failure);
    if (format->end_file)
        format->end_file(report);

    result->read_seconds = check_start - start;
    result->check_seconds = check.report_start - check_start;
    result->report_seconds = seconds_now() - check.report_start;
    writer_free(&report->scratch);
    extras_free(&check.extras);
    free(check.taken);
    xp_free(check.model);
}
