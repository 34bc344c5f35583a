/* The text format, for a person: findings as a compiler gives them, totals by rule, a summary. */
#include "validator/report/report.h"
#include "validator/support/escape.h"

enum { FINDINGS_PER_RULE = 20, INDENT = 4, RULE_WIDTH = 96, MAX_ALIGNED_WIDTH = 56 };

#define PLAIN "\033[0m"
#define BOLD "\033[1m"
#define FAINT "\033[2m"
#define RED "\033[1;31m"
#define GREEN "\033[1;32m"
#define YELLOW "\033[1;33m"
#define CYAN "\033[36m"

typedef struct pen {
    text_writer *out;
    bool colour;
} pen;

static pen pen_for(const file_report *file)
{
    return (pen){file->out, file->run->colour};
}

static void set_style(pen p, const char *style)
{
    if (p.colour)
        writer_text(p.out, style);
}

static const char *style_of(xp_severity severity)
{
    return severity == XP_ERROR ? RED : YELLOW;
}

/* `finding` is NULL for the file as a whole. */
static void write_place(pen p, const char *path, const xp_finding *finding)
{
    set_style(p, BOLD);
    write_terminal_text(p.out, strcmp(path, "-") == 0 ? "<stdin>" : path);
    if (finding && finding->line) {
        writer_text(p.out, ":");
        writer_number(p.out, finding->line);
        writer_text(p.out, ":");
        writer_number(p.out, finding->column);
    }
    writer_text(p.out, ":");
    set_style(p, PLAIN);
    writer_text(p.out, " ");
}

/* How much of a rule's text goes on the next line: up to a line end, or a space that fits. */
static size_t line_length(const char *text)
{
    size_t length = strcspn(text, "\r\n");
    if (length <= RULE_WIDTH)
        return length;
    for (size_t end = RULE_WIDTH; end > RULE_WIDTH / 4; end--)
        if (text[end] == ' ')
            return end;
    return RULE_WIDTH + strcspn(text + RULE_WIDTH, " \r\n");
}

static void write_rule_text(pen p, const char *text)
{
    for (size_t indent = INDENT; *text; indent = INDENT + 2) {
        size_t length = line_length(text);
        writer_spaces(p.out, indent);
        set_style(p, CYAN);
        write_terminal_bytes(p.out, text, length);
        set_style(p, PLAIN);
        writer_text(p.out, "\n");
        text += length + strspn(text + length, " \t\r\n");
    }
}

static size_t widen_for(size_t width, const char *text)
{
    size_t length = strlen(text);
    return length > width && length <= MAX_ALIGNED_WIDTH ? length : width;
}

static void pad_after(text_writer *out, const char *text, size_t width)
{
    size_t length = strlen(text);
    writer_spaces(out, length < width ? width - length : 0);
}

static void write_values(text_writer *out, const finding_details *details)
{
    size_t width = 0;
    for (size_t i = 0; i < details->value_count; i++)
        width = widen_for(width, details->values[i].expression);
    for (size_t i = 0; i < details->value_count; i++) {
        writer_spaces(out, INDENT);
        write_terminal_text(out, details->values[i].expression);
        pad_after(out, details->values[i].expression, width);
        writer_text(out, " = ");
        write_terminal_text(out, details->values[i].text);
        writer_text(out, "\n");
    }
}

static void add_finding(file_report *file, const finding_details *details)
{
    pen p = pen_for(file);
    const xp_finding *finding = details->finding;
    write_place(p, file->result->path, finding);
    set_style(p, style_of(finding->severity));
    writer_text(p.out, finding->severity == XP_ERROR ? "error:" : "warning:");
    set_style(p, PLAIN);
    writer_text(p.out, " ");
    file->scratch.length = 0;
    finding_write_headline(&file->scratch, details);
    if (finding->rule && !strstr(finding->message, finding->rule))
        writer_format(&file->scratch, " [%s]", finding->rule);
    write_terminal_text(p.out, writer_string(&file->scratch));
    writer_text(p.out, "\n");
    if (finding->rule_text)
        write_rule_text(p, finding->rule_text);
    write_values(p.out, details);
}

static void write_row(pen p, const tally_row *row, size_t width)
{
    writer_format(p.out, "%8zu ", row->count);
    set_style(p, style_of(row->severity));
    writer_format(p.out, "%s%s", finding_severity_name(row->severity), row->count == 1 ? " " : "s");
    set_style(p, PLAIN);
    writer_spaces(p.out, row->severity == XP_ERROR ? 4 : 2);
    write_terminal_text(p.out, row->label);
    if (row->rule_file) {
        const char *slash = strrchr(row->rule_file, '/');
        pad_after(p.out, row->label, width);
        set_style(p, FAINT);
        writer_text(p.out, "  ");
        write_terminal_text(p.out, slash ? slash + 1 : row->rule_file);
        writer_format(p.out, ":%lu", (unsigned long)row->rule_line);
        set_style(p, PLAIN);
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
    size_t width = 0;
    for (size_t i = 0; i < rules->count; i++)
        width = widen_for(width, rules->rows[i].label);
    writer_text(p.out, result->listed ? "\nTotals by rule:\n" : "Totals by rule:\n");
    for (size_t i = 0; i < rules->count; i++)
        write_row(p, &rules->rows[i], width);
    size_t total = result->errors + result->warnings;
    if (result->listed < total)
        writer_format(p.out, "Showing %zu of %zu findings; --max-findings %zu shows all.\n",
                      result->listed, total, total);
}

static void write_counts(pen p, const file_result *counts)
{
    set_style(p, counts->errors ? RED : GREEN);
    writer_count(p.out, counts->errors, "error");
    set_style(p, PLAIN);
    writer_text(p.out, ", ");
    set_style(p, counts->warnings ? YELLOW : PLAIN);
    writer_count(p.out, counts->warnings, "warning");
    set_style(p, PLAIN);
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
    write_place(pen_for(file), result->path, NULL);
    write_counts(pen_for(file), result);
    writer_text(out, " (");
    writer_count(out, result->instances, "instance");
    if (result->member[0])
        write_name(out, " in ", result->member);
    write_name(out, "; ", xp_schema_name(result->schema));
    for (size_t i = 0; (name = xp_schema_overlay(result->schema, i)) != NULL; i++)
        write_name(out, i ? ", " : "; overlays: ", name);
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
        write_place(pen_for(file), result->path, NULL);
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
