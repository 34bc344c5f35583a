/* Reads a baseline from json and jsonl reports. */
#include "support/posix.h"

#include "validator/baseline/baseline.h"

#include <inttypes.h>

#include "common/array.h"
#include "common/failure.h"
#include "support/json_reader.h"
#include "validator/report/report.h"

typedef struct baseline_reader {
    json_reader json;
    baseline *known;
    xp_error *error;
} baseline_reader;

/* What one object holds: a file's report, or the "files" of a whole run. */
typedef struct report_object {
    baseline_file file;
    uint64_t total, known;
    bool has_files, has_findings, failed;
} report_object;

static void run_out_of_memory(baseline_reader *reader)
{
    fail_for_memory(reader->error);
    json_reject(&reader->json, "out of memory");
}

static uint64_t read_finding(json_reader *json)
{
    uint64_t fingerprint = 0;
    bool found = false;
    const char *key = NULL;
    for (size_t i = 0; (key = json_next_key(json, i)) != NULL; i++) {
        if (strcmp(key, "fingerprint") != 0) {
            json_skip_value(json);
            continue;
        }
        const char *text = json_read_string(json);
        found = strlen(text) == 16 && strspn(text, "0123456789abcdef") == 16;
        fingerprint = strtoull(text, NULL, 16);
    }
    if (!found)
        json_reject(json, "a finding has no valid \"fingerprint\"");
    return fingerprint;
}

static void read_findings(baseline_reader *reader, baseline_file *file)
{
    for (size_t i = 0; json_next_element(&reader->json, i); i++) {
        uint64_t *room =
            room_for_one_more(file->fingerprints, file->count, &file->capacity, sizeof *room);
        if (!room) {
            run_out_of_memory(reader);
            return;
        }
        file->fingerprints = room;
        room[file->count++] = read_finding(&reader->json);
    }
}

static void read_member(baseline_reader *reader, const char *key, report_object *object)
{
    json_reader *json = &reader->json;
    if (strcmp(key, "format") == 0) {
        if (json_read_count(json) != REPORT_FORMAT_VERSION)
            json_reject(json, "its \"format\" is of another version");
    } else if (strcmp(key, "path") == 0) {
        free(object->file.path);
        object->file.path = strdup(json_read_string(json));
        if (!object->file.path)
            run_out_of_memory(reader);
    } else if (strcmp(key, "findings") == 0) {
        object->has_findings = true;
        read_findings(reader, &object->file);
    } else if (strcmp(key, "errors") == 0 || strcmp(key, "warnings") == 0) {
        object->total += json_read_count(json);
    } else if (strcmp(key, "known") == 0) {
        object->known = json_read_count(json);
    } else {
        object->failed |= strcmp(key, "failure") == 0;
        json_skip_value(json);
    }
}

/* With findings missing from the baseline, old errors would pass for new ones. */
static bool is_complete(const report_object *object, xp_error *error)
{
    if (!object->file.path || !(object->has_findings || object->failed))
        return fail_with(error, XP_INVALID_ARGUMENT,
                         "the baseline is not a report of --format json or jsonl: "
                         "an object lacks \"path\" or \"findings\"");
    if (object->total > object->file.count)
        return fail_with(error, XP_INVALID_ARGUMENT,
                         "the baseline lists only %zu of the %" PRIu64 " findings of '%.200s'; "
                         "write it again without --max-findings",
                         object->file.count, object->total, object->file.path);
    if (object->known)
        return fail_with(error, XP_INVALID_ARGUMENT,
                         "the baseline leaves out the findings of '%.200s' that an earlier one "
                         "had; write it again without --baseline",
                         object->file.path);
    return true;
}

static int compare_fingerprints(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* Moves the object's file into the baseline. */
static void keep_file(baseline_reader *reader, report_object *object)
{
    if (!is_complete(object, reader->error)) {
        json_reject(&reader->json, "incomplete");
        return;
    }
    baseline *known = reader->known;
    baseline_file *room =
        room_for_one_more(known->files, known->count, &known->capacity, sizeof *room);
    if (!room) {
        run_out_of_memory(reader);
        return;
    }
    baseline_file *file = &object->file;
    if (file->count)
        qsort(file->fingerprints, file->count, sizeof *file->fingerprints, compare_fingerprints);
    file->order = known->count;
    known->files = room;
    room[known->count++] = *file;
    *file = (baseline_file){0};
}

static void read_object(baseline_reader *reader, bool outermost)
{
    report_object object = {0};
    const char *key = NULL;
    for (size_t i = 0; (key = json_next_key(&reader->json, i)) != NULL; i++) {
        if (outermost && strcmp(key, "files") == 0) {
            object.has_files = true;
            for (size_t k = 0; json_next_element(&reader->json, k); k++)
                read_object(reader, false);
        } else {
            read_member(reader, key, &object);
        }
    }
    if (!reader->json.fault && !object.has_files)
        keep_file(reader, &object);
    free(object.file.path);
    free(object.file.fingerprints);
}

bool baseline_read(baseline *known, const char *path, xp_error *error)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return fail_to(error, "open the baseline");
    error->status = XP_OK;
    baseline_reader reader = {.known = known, .error = error};
    json_reader *json = &reader.json;
    json_start(json, file);
    bool empty = json_peek(json) == EOF && !json->fault;
    while (json_peek(json) != EOF)
        read_object(&reader, true);

    if (ferror(file))
        fail_to(error, "read the baseline");
    else if (json->text.error)
        fail_for_memory(error);
    else if (empty)
        fail_with(error, XP_INVALID_ARGUMENT, "the baseline is empty");
    else if (json->fault && error->status == XP_OK)
        fail_with(error, XP_INVALID_ARGUMENT,
                  "the baseline is not a report of --format json or jsonl: "
                  "line %" PRIu64 ", column %" PRIu64 ": %s",
                  json->line, json->column, json->fault);
    json_finish(json);
    (void)fclose(file);
    return error->status == XP_OK;
}

void baseline_free(baseline *known)
{
    for (size_t i = 0; i < known->count; i++) {
        free(known->files[i].path);
        free(known->files[i].fingerprints);
    }
    free(known->files);
    *known = (baseline){0};
}
