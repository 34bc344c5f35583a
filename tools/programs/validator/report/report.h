/* What a report format is told about a run, its files and their findings. */
#ifndef VALIDATOR_REPORT_REPORT_H
#define VALIDATOR_REPORT_REPORT_H

#include "support/junit.h"
#include "validator/input/zip.h"
#include "validator/report/finding.h"
#include "validator/report/model_text.h"
#include "validator/report/tally.h"
#include "validator/settings/settings.h"

enum { REPORT_FORMAT_VERSION = 1 };

typedef struct file_result {
    const char *path;
    char member[ZIP_NAME_SIZE]; /* the model's name in a ZIP archive, or "" */
    const xp_schema *schema;    /* NULL if the file could not be read */
    size_t instances;
    size_t errors, warnings; /* without those that --ignore and --baseline leave out */
    size_t listed, ignored, known;
    xp_error failure; /* its status is XP_OK if the file was checked */
    tally rules;
    double read_seconds, check_seconds, report_seconds;
} file_result;

typedef struct run_report {
    const validator_settings *settings;
    text_writer out;
    bool colour;
    json_writer json;   /* stands inside the run's one list while the files are checked */
    file_result *files; /* one for each of the settings' models */
    tally rules;        /* of all files */
} run_report;

/* One file's part of the report. Several are written at once, each to its own `out`. */
typedef struct file_report {
    const run_report *run;
    file_result *result;
    text_writer *out;
    bool has_items; /* `out` holds an item already, so the next needs a separator */
    text_writer scratch;
    json_writer json;
    model_text text;
    junit_suite suite;
} file_report;

/* Any function but `add_finding` may be NULL. */
typedef struct report_format {
    const char *name;
    const char *separator; /* between the items of the run's one list */
    size_t per_rule;       /* how many findings of a rule it lists by default; 0 for all */
    bool has_fingerprints;
    void (*begin_run)(run_report *run);
    void (*begin_file)(file_report *file);
    void (*add_finding)(file_report *file, const finding_details *details);
    void (*end_file)(file_report *file);
    void (*end_run)(run_report *run);
} report_format;

extern const report_format text_format, json_format, jsonl_format, sarif_format, junit_format;

/* Lets the file's `json` go on in the run's list. */
void report_continue_json(file_report *file);
/* A finding's whole message, in the file's scratch space. */
const char *report_message(file_report *file, const finding_details *details);
/* The rule sets that are turned on and that the schema has; NULL past the last. */
const char *report_rule_set(const validator_settings *settings, const xp_schema *schema,
                            size_t index);

/* Parts of the json format that SARIF carries as properties. Each is a series of members. */
void json_put_model(json_writer *json, const run_report *run, const file_result *result);
void json_put_totals(json_writer *json, const file_result *result);
void json_put_subject(json_writer *json, const finding_details *details);
void json_put_fingerprint(json_writer *json, const char *key, uint64_t fingerprint);

#endif
