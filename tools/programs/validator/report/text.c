/* The text format, for a person: findings as a compiler gives them, totals by rule, a summary. */
#include "support/escape.h"
#include "validator/report/report.h"
#include "validator/report/text_parts.h"

enum { FINDINGS_PER_RULE = 20 };

static pen pen_for(const file_report *file)
{
    return (pen){file->out, file->run->colour};
}

static void add_finding(file_report *file, const finding_details *details)
{
    text_write_finding(pen_for(file), file->result->path, details);
}

static void write_row(pen p, const tally_row *row, size_t code_width, size_t width)
{
    writer_format(p.out, "%8zu ", row->count);
    pen_style(p, style_of(row->severity));
    writer_format(p.out, "%s%s", finding_severity_name(row->severity), row->count == 1 ? " " : "s");
    pen_style(p, PLAIN);
    writer_spaces(p.out, row->severity == XP_ERROR ? 4 : 2);
    if (row->code)
        write_terminal_text(p.out, row->code);
    writer_spaces(p.out, code_width - (row->code ? strlen(row->code) : 0));
    write_terminal_text(p.out, row->label);
    if (*row->fault) {
        writer_text(p.out, "  ");
        write_terminal_text(p.out, row->fault);
    }
    if (row->rule_file) {
        pad_after(p.out, row->label, width);
        writer_text(p.out, "  ");
        pen_declaration(p, row->rule_file, row->rule_line);
    }
    writer_text(p.out, row->kind == XP_FINDING_UNDECIDED ? "  (undecided)" : "");
    if (row->listed < row->count)
        writer_format(p.out, "  (%zu shown)", row->listed);
    writer_text(p.out, "\n");
}

static void write_totals_by_rule(pen p, file_result *result)
{
    tally *rules = &result->rules;
    tally_rank(rules);
    size_t code_width = 0, width = 0;
    for (const tally_row *row = rules->rows; row < rules->rows + rules->count; row++) {
        width = widen_for(width, row->label);
        if (row->code && strlen(row->code) + 2 > code_width)
            code_width = strlen(row->code) + 2;
    }
    writer_text(p.out, result->listed ? "\nTotals by rule:\n" : "Totals by rule:\n");
    for (size_t i = 0; i < rules->count; i++)
        write_row(p, &rules->rows[i], code_width, width);
    size_t total = result->errors + result->warnings;
    if (result->listed < total)
        writer_format(p.out, "Showing %zu of %zu findings; --max-findings %zu shows all.\n",
                      result->listed, total, total);
}

static void write_counts(pen p, const file_result *counts)
{
    pen_style(p, counts->errors ? RED : GREEN);
    writer_count(p.out, counts->errors, "error");
    pen_style(p, PLAIN);
    writer_text(p.out, ", ");
    pen_style(p, counts->warnings ? YELLOW : PLAIN);
    writer_count(p.out, counts->warnings, "warning");
    pen_style(p, PLAIN);
    if (counts->ignored)
        writer_format(p.out, ", %zu ignored", counts->ignored);
    if (counts->known)
        writer_format(p.out, ", %zu in the baseline", counts->known);
}

static void write_name(text_writer *out, const char *lead, const char *name)
{
    writer_text(out, lead);
    write_terminal_text(out, name);
}

static void write_summary(const file_report *file)
{
    const file_result *result = file->result;
    text_writer *out = file->out;
    const char *name = NULL;
    pen_place(pen_for(file), result->path, 0, 0);
    write_counts(pen_for(file), result);
    if (!result->schema) {
        writer_text(out, " (the schema is unknown, so the rest is not checked)\n");
        return;
    }
    writer_text(out, " (");
    writer_count(out, result->instances, "instance");
    if (result->member[0])
        write_name(out, " in ", result->member);
    writer_text(out, "; ");
    text_write_schema(out, result->schema);
    for (size_t i = 0; (name = report_rule_set(file->run->settings, result->schema, i)) != NULL;
         i++)
        write_name(out, i ? ", " : "; rule sets: ", name);
    writer_text(out, ")\n");
}

/* Why a file was not checked goes to standard error, in every format. */
static void end_file(file_report *file)
{
    file_result *result = file->result;
    bool several = file->run->settings->models.count > 1;
    if (result->failure.status == XP_OK) {
        if (result->rules.count)
            write_totals_by_rule(pen_for(file), result);
        write_summary(file);
        writer_text(file->out, several && result->rules.count ? "\n" : "");
    } else if (several || result->listed) {
        pen_place(pen_for(file), result->path, 0, 0);
        writer_text(file->out, "not checked\n");
    }
}

static void end_run(run_report *run)
{
    size_t count = run->settings->models.count;
    if (count < 2)
        return;
    file_result sum = {0};
    size_t faulty = 0;
    size_t failed = 0;
    for (size_t i = 0; i < count; i++) {
        const file_result *result = &run->files[i];
        sum.errors += result->errors;
        sum.warnings += result->warnings;
        sum.ignored += result->ignored;
        sum.known += result->known;
        failed += result->failure.status != XP_OK;
        faulty += result->failure.status == XP_OK && result->errors;
    }
    writer_format(&run->out, "%zu files: %zu passed, %zu with errors", count,
                  count - faulty - failed, faulty);
    if (failed)
        writer_format(&run->out, ", %zu not checked", failed);
    writer_text(&run->out, "; ");
    write_counts((pen){&run->out, run->colour}, &sum);
    writer_text(&run->out, "\n");
}

const report_format text_format = {.name = "text",
                                   .separator = "",
                                   .per_rule = FINDINGS_PER_RULE,
                                   .add_finding = add_finding,
                                   .end_file = end_file,
                                   .end_run = end_run};
