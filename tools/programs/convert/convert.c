/* Reads a model in either form, and writes it in the one that the output's name asks for. */
#include "support/posix.h"

#include "convert/convert.h"

#include <strings.h>

#include "common/failure.h"
#include "common/program.h"
#include "model/model.h"
#include "support/escape.h"
#include "validator/input/input.h"
#include "validator/settings/setup.h"

enum { MOST_SHOWN = 10 };

typedef struct conversion {
    const char *source, *output;
    xp_xml_options options;
    text_writer messages;
    size_t count; /* of the messages of the current kind */
} conversion;

static void say(conversion *job, const char *path, uint64_t line, const char *kind,
                const char *message)
{
    write_terminal_text(&job->messages, path);
    if (line)
        writer_format(&job->messages, ":%llu", (unsigned long long)line);
    writer_format(&job->messages, ": %s: ", kind);
    write_terminal_text(&job->messages, message);
    writer_text(&job->messages, "\n");
}

static void end_list(conversion *job)
{
    if (job->count > MOST_SHOWN)
        writer_format(&job->messages, "... and %llu more\n",
                      (unsigned long long)(job->count - MOST_SHOWN));
    job->count = 0;
}

/* Each tells of something that the output will have in another way, or not at all. */
static void show_reading_faults(conversion *job, xp_model *model)
{
    xp_sort_findings(&model->findings);
    for (size_t i = 0; i < model->findings.count; i++) {
        const xp_finding *finding = &model->findings.items[i];
        if (job->count++ < MOST_SHOWN)
            say(job, job->source, finding->line,
                finding->severity == XP_ERROR ? "error" : "warning", finding->message);
    }
    end_list(job);
}

static void on_warning(void *context, const xp_instance *instance, const char *message)
{
    conversion *job = context;
    if (!instance)
        say(job, job->source, 0, "warning", message);
    else if (job->count++ < MOST_SHOWN)
        say(job, job->source, instance->line, "warning", message);
}

static bool names_xml(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && (strcasecmp(dot, ".xml") == 0 || strcasecmp(dot, ".ifcxml") == 0);
}

static xp_status write_model(conversion *job, const xp_model *model, xp_error *error)
{
    return names_xml(job->output)
               ? xp_write_xml_file(model, job->output, &job->options, error)
               : xp_write_file(model, job->output, &(xp_write_options){.lossy = job->options.lossy},
                               error);
}

/* It tries without --lossy first, to learn what that loses. */
static bool convert_model(conversion *job, xp_model *model, bool may_lose)
{
    xp_error error;
    show_reading_faults(job, model);
    xp_status status = write_model(job, model, &error);
    if (status == XP_WOULD_LOSE_DATA && may_lose) {
        xp_error loss = error;
        job->options.lossy = true;
        status = write_model(job, model, &error);
        if (status == XP_OK)
            say(job, job->output, 0, "warning: written with --lossy", loss.message);
    }
    bool is_invalid = job->count > 0;
    end_list(job);
    if (status != XP_OK)
        say(job, job->output, 0, "error", error.message);
    else if (is_invalid)
        say(job, job->output, 0, "warning",
            "the XML holds these values, but is not XSD-valid; --strict refuses that");
    if (status == XP_WOULD_LOSE_DATA && !may_lose && !job->options.strict)
        writer_text(&job->messages, "Nothing was written. --lossy writes the rest.\n");
    return status == XP_OK;
}

int convert_main(int argc, char **argv, const xp_schema *schema)
{
    let_writes_fail();
    char **paths = operands_of(argc, argv);
    conversion job = {.source = paths[0], .output = paths[1], .messages.file = stderr};
    job.options = (xp_xml_options){
        .on_warning = on_warning, .strict = has_flag(argc, argv, "--strict"), .context = &job};
    char member[ZIP_NAME_SIZE];
    xp_error error = {0};
    xp_model *model = input_read(job.source, &(xp_read_options){.schema = schema}, member, &error);
    if (!model)
        say(&job, job.source, 0, "error", error.message);
    bool done = model && convert_model(&job, model, has_flag(argc, argv, "--lossy"));
    writer_flush(&job.messages);
    writer_free(&job.messages);
    xp_free(model);
    return done ? VALIDATOR_PASSED : VALIDATOR_FAILED;
}
