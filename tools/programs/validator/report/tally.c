/* Counts of findings by rule, or by entity, attribute and fault for those without a rule. */
#include "support/posix.h"

#include "validator/report/tally.h"

#include <ctype.h>

#include "common/array.h"
#include "validator/report/finding.h"

/* Past so many rows, new faults share the row of their kind, so that a report has an end. */
enum { FAULT_SIZE = 256, MOST_ROWS = 500 };

/* How long the number or string at `text` is; 0 if none starts there. */
static size_t value_length(const char *text)
{
    size_t sign = *text == '-';
    if (isdigit((unsigned char)text[sign])) {
        size_t length = sign + strspn(text + sign, "0123456789.");
        return text[length] == 'E' ? length + strspn(text + length, "E+-0123456789") : length;
    }
    if (*text != '\'' && *text != '"')
        return 0;
    const char *close = strchr(text + 1, *text);
    while (close && (close[1] == *text || isalnum((unsigned char)close[1])))
        close = strchr(close + 1 + (close[1] == *text), *text);
    return close ? (size_t)(close - text) + 1 : strlen(text);
}

/* The entity and the message, which names the attribute, without what differs from one instance to
 * the next: "Pile: Cap: refers to #N, which does not exist". */
static void describe_fault(const xp_finding *finding, char fault[FAULT_SIZE])
{
    const char *entity = known_entity_name(finding->instance);
    size_t length = entity ? (size_t)snprintf(fault, FAULT_SIZE, "%.100s: ", entity) : 0;
    bool in_word = false;
    for (const char *rest = finding->message; *rest && length + sizeof "'...'" < FAULT_SIZE;) {
        size_t skipped = in_word ? 0 : value_length(rest);
        /* One character in quotes is what the message is about. */
        if (skipped && (skipped != 3 || *rest != '\'' || isalnum((unsigned char)rest[1]))) {
            length +=
                (size_t)sprintf(fault + length, *rest == '\'' || *rest == '"' ? "'...'" : "N");
            rest += skipped;
            continue;
        }
        in_word = isalnum((unsigned char)*rest) || *rest == '_' || (in_word && *rest == '-');
        memcpy(fault + length, rest, skipped ? skipped : 1);
        length += skipped ? skipped : 1;
        rest += skipped ? skipped : 1;
    }
    fault[length] = '\0';
}

static int compare_rows(const tally_row *a, const tally_row *b)
{
    int order = strcmp(a->label, b->label);
    if (order)
        return order;
    if (a->kind != b->kind)
        return (int)a->kind - (int)b->kind;
    if (a->severity != b->severity)
        return (int)a->severity - (int)b->severity;
    order = strcmp(a->code ? a->code : "", b->code ? b->code : "");
    return order ? order : strcmp(a->fault, b->fault);
}

static void free_row(tally_row *row)
{
    free(row->label);
    free(row->fault);
    free(row->rule_text);
    free(row->rule_file);
}

static bool copy_text(char **copy, const char *text)
{
    *copy = text ? strdup(text) : NULL;
    return *copy || !text;
}

static tally_row *insert_row(tally *counts, size_t place, const tally_row *like)
{
    tally_row *rows =
        room_for_one_more(counts->rows, counts->count, &counts->capacity, sizeof *rows);
    if (!rows)
        return NULL;
    counts->rows = rows;
    tally_row row = {.code = like->code,
                     .rule_line = like->rule_line,
                     .kind = like->kind,
                     .severity = like->severity};
    row.label = strdup(like->label);
    row.fault = strdup(like->fault);
    if (!row.label || !row.fault || !copy_text(&row.rule_text, like->rule_text) ||
        !copy_text(&row.rule_file, like->rule_file)) {
        free_row(&row);
        return NULL;
    }
    memmove(rows + place + 1, rows + place, (counts->count++ - place) * sizeof *rows);
    rows[place] = row;
    return &rows[place];
}

static tally_row *row_like(tally *counts, tally_row like)
{
    size_t low = 0;
    for (size_t high = counts->count; low < high;) {
        size_t middle = low + ((high - low) / 2);
        int order = compare_rows(&counts->rows[middle], &like);
        if (order == 0)
            return &counts->rows[middle];
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    if (counts->count < MOST_ROWS || !*like.fault)
        return insert_row(counts, low, &like);
    like.fault = "";
    return row_like(counts, like);
}

tally_row *tally_row_of(tally *counts, const xp_finding *finding)
{
    char fault[FAULT_SIZE];
    fault[0] = '\0';
    if (!finding->rule)
        describe_fault(finding, fault);
    return row_like(counts, (tally_row){.label = (char *)finding_label(finding),
                                        .fault = fault,
                                        .code = finding->code,
                                        .rule_text = (char *)finding->rule_text,
                                        .rule_file = (char *)finding->rule_file,
                                        .rule_line = finding->rule_line,
                                        .kind = finding->kind,
                                        .severity = finding->severity});
}

bool tally_merge(tally *counts, const tally *from)
{
    for (size_t i = 0; i < from->count; i++) {
        const tally_row *other = &from->rows[i];
        tally_row *row = row_like(counts, *other);
        if (!row)
            return false;
        row->count += other->count;
        row->listed += other->listed;
        row->description = other->description ? other->description : row->description;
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
    return compare_rows(a, b);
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
