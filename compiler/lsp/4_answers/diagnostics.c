/* What `expressc lint` says of a document. */
#include "inspect/spelling.h"
#include "lsp/4_answers/answers.h"

enum { MOST_SENT = 1000, SEVERITY_OF_ERRORS = 1, SEVERITY_OF_WARNINGS = 2 };

static void put_diagnostic(json_writer *json, analysis *of, const diagnostic *found)
{
    json_open(json, NULL, '{');
    json_put_range(json, "range", found->at);
    json_put_count(json, "severity",
                   found->severity == SEVERITY_ERROR ? SEVERITY_OF_ERRORS : SEVERITY_OF_WARNINGS);
    json_put_string(json, "code", found->code);
    json_put_string(json, "source", "expressc");
    json_put_string(json, "message", found->message);
    if (found->note && has_location(of, found->note_at)) {
        json_open(json, "relatedInformation", '[');
        json_open(json, NULL, '{');
        json_put_location(json, "location", of, found->note_at);
        json_put_string(json, "message", found->note);
        json_close(json, '}');
        json_close(json, ']');
    }
    json_close(json, '}');
}

/* They stop the compilation, and lint with it, so the document must not look clean. */
static void put_errors_elsewhere(json_writer *json, analysis *of, const diagnostic *first,
                                 size_t count)
{
    arena *memory = &of->memory;
    const char *more = count > 1 ? arena_format(memory, " (and %zu more errors)", count - 1) : "";
    diagnostic summary = {.severity = SEVERITY_ERROR,
                          .code = first->code,
                          .message =
                              arena_format(memory, "in %s: %s%s", spell_place(memory, first->at),
                                           first->message, more),
                          .note_at = first->at,
                          .note = first->message};
    if (is_in_subject(of, first->note_at))
        summary.at = first->note_at;
    put_diagnostic(json, of, &summary);
}

static bool speaks_of_subject(analysis *of)
{
    for (size_t i = 0; i < of->report.all.count; i++)
        if (is_in_subject(of, of->report.all.items[i]->at))
            return true;
    return false;
}

void put_diagnostics(json_writer *json, workspace *all, document *open)
{
    analysis *of = analyse_as_typed(all, open);
    diagnostics *report = &of->report;
    if (!of->state && !speaks_of_subject(of))
        parse_either(report, open->source);
    diagnostics_drop_repeats(report);

    const diagnostic *first_elsewhere = NULL;
    size_t elsewhere = 0, sent = 0;
    for (size_t i = 0; i < report->all.count; i++) {
        const diagnostic *found = report->all.items[i];
        if (!found->at.file || is_in_subject(of, found->at)) {
            if (sent++ < MOST_SENT)
                put_diagnostic(json, of, found);
        } else if (found->severity == SEVERITY_ERROR && !elsewhere++) {
            first_elsewhere = found;
        }
    }
    if (first_elsewhere)
        put_errors_elsewhere(json, of, first_elsewhere, elsewhere);
}
