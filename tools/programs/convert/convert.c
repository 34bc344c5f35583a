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

void say(conversion *job, const char *path, uint64_t line, const char *kind, const char *message)
{
    write_terminal_text(&job->messages, path);
    if (line)
        writer_format(&job->messages, ":%llu", (unsigned long long)line);
    writer_format(&job->messages, ": %s: ", kind);
    write_terminal_text(&job->messages, message);
    writer_text(&job->messages, "\n");
}

void end_list(conversion *job)
{
    if (job->count > MOST_SHOWN)
        writer_format(&job->messages, "... and %llu more\n",
                      (unsigned long long)(job->count - MOST_SHOWN));
    job->count = 0;
}

/* None stops the work by itself, but the output may have what it tells of in another way. */
static void show_reading_faults(conversion *job, xp_model *model)
{
    xp_sort_findings(&model->findings);
    for (size_t i = 0; i < model->findings.count; i++) {
        const xp_finding *finding = &model->findings.items[i];
        char kind[200] = "warning";
        if (finding->instance)
            (void)snprintf(kind, sizeof kind, "warning: #%llu %s",
                           (unsigned long long)finding->instance->name,
                           xp_entity_name(finding->instance));
        if (job->count++ < MOST_SHOWN)
            say(job, job->source, finding->line, kind, finding->message);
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

bool names_xml(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && (strcasecmp(dot, ".xml") == 0 || strcasecmp(dot, ".ifcxml") == 0);
}

static xp_status write_model(conversion *job, const xp_model *model, xp_error *error)
{
#ifdef VALIDATOR_EXPAT /* without it, expressc refuses to write XML */
    if (names_xml(job->output))
        return xp_write_xml_file(model, job->output, &job->options, error);
#endif
    return xp_write_file(model, job->output, &(xp_write_options){.lossy = job->options.lossy},
                         error);
}

/* It tries without --lossy first, to learn what that loses. */
bool write_converted(conversion *job, const xp_model *model)
{
    xp_error error;
    xp_status status = write_model(job, model, &error);
    if (status == XP_WOULD_LOSE_DATA && job->may_lose) {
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
    if (status == XP_WOULD_LOSE_DATA && !job->may_lose && !job->options.strict)
        writer_text(&job->messages, "Nothing was written. --lossy writes the rest.\n");
    return status == XP_OK;
}

xp_model *begin_conversion(conversion *job, int argc, char **argv, const xp_schema *schema)
{
    let_writes_fail();
    char **paths = operands_of(argc, argv);
    *job = (conversion){.source = paths[0],
                        .output = paths[1],
                        .may_lose = has_flag(argc, argv, "--lossy"),
                        .messages.file = stderr};
    job->options = (xp_xml_options){
        .on_warning = on_warning, .strict = has_flag(argc, argv, "--strict"), .context = job};
    char member[ZIP_NAME_SIZE];
    xp_error error = {0};
    xp_model *model = input_read(job->source, &(xp_read_options){.schema = schema}, member, &error);
    if (model)
        show_reading_faults(job, model);
    else
        say(job, job->source, 0, "error", error.message);
    return model;
}

void end_conversion(conversion *job, xp_model *model)
{
    writer_flush(&job->messages);
    writer_free(&job->messages);
    xp_free(model);
}

int convert_main(int argc, char **argv, const xp_schema *schema)
{
    conversion job;
    xp_model *model = begin_conversion(&job, argc, argv, schema);
    bool done = model && write_converted(&job, model);
    end_conversion(&job, model);
    return done ? VALIDATOR_PASSED : VALIDATOR_FAILED;
}
