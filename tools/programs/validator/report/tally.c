/* Counts of findings by rule, or by kind for those without a rule. */
#include "support/posix.h"

#include "validator/report/tally.h"

#include "common/array.h"
#include "validator/report/finding.h"

static int compare_to(const tally_row *row, const char *label, xp_finding_kind kind,
                      xp_severity severity)
{
    int order = strcmp(row->label, label);
    if (order)
        return order;
    return row->kind != kind ? (int)row->kind - (int)kind : (int)row->severity - (int)severity;
}

static void free_row(tally_row *row)
{
    free(row->label);
    free(row->rule_text);
    free(row->rule_file);
}

static bool copy_text(char **copy, const char *text)
{
    *copy = text ? strdup(text) : NULL;
    return *copy || !text;
}

static tally_row *insert_row(tally *counts, size_t place, const xp_finding *finding)
{
    tally_row *rows =
        room_for_one_more(counts->rows, counts->count, &counts->capacity, sizeof *rows);
    if (!rows)
        return NULL;
    counts->rows = rows;
    tally_row row = {
        .rule_line = finding->rule_line, .kind = finding->kind, .severity = finding->severity};
    row.label = strdup(finding_label(finding));
    if (!row.label || !copy_text(&row.rule_text, finding->rule_text) ||
        !copy_text(&row.rule_file, finding->rule_file)) {
        free_row(&row);
        return NULL;
    }
    memmove(rows + place + 1, rows + place, (counts->count++ - place) * sizeof *rows);
    rows[place] = row;
    return &rows[place];
}

tally_row *tally_row_of(tally *counts, const xp_finding *finding)
{
    const char *label = finding_label(finding);
    size_t low = 0;
    for (size_t high = counts->count; low < high;) {
        size_t middle = low + ((high - low) / 2);
        int order = compare_to(&counts->rows[middle], label, finding->kind, finding->severity);
        if (order == 0)
            return &counts->rows[middle];
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return insert_row(counts, low, finding);
}

bool tally_merge(tally *counts, const tally *from)
{
    for (size_t i = 0; i < from->count; i++) {
        const tally_row *other = &from->rows[i];
        tally_row *row = tally_row_of(counts, &(xp_finding){.severity = other->severity,
                                                            .kind = other->kind,
                                                            .rule = other->label,
                                                            .rule_text = other->rule_text,
                                                            .rule_file = other->rule_file,
                                                            .rule_line = other->rule_line});
        if (!row)
            return false;
        row->count += other->count;
        row->listed += other->listed;
    }
    return true;
}

static int compare_ranks(const void *left, const void *right)
{
    const tally_row *a = left;
    const tally_row *b = right;
    if (a->severity != b->severity)
        return a->severity == XP_ERROR ? -1 : 1;
    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    return compare_to(a, b->label, b->kind, b->severity);
}

void tally_rank(tally *counts)
{
    if (counts->count)
        qsort(counts->rows, counts->count, sizeof *counts->rows, compare_ranks);
}

void tally_free(tally *counts)
{
    for (size_t i = 0; i < counts->count; i++)
        free_row(&counts->rows[i]);
    free(counts->rows);
    *counts = (tally){0};
}
