/* Matches findings with the expectations of a rule test. */
#include "support/posix.h"

#include "rule_test/match.h"

#include <stdlib.h>
#include <strings.h>

#include "validator/report/finding.h"

static bool is_loose(const expectation *item)
{
    return !item->subject.is_instance || item->kind == XP_FINDING_GLOBAL ||
           item->kind == XP_FINDING_HEADER;
}

static int compare_subjects(const void *left, const void *right)
{
    const expectation *a = *(expectation *const *)left;
    const expectation *b = *(expectation *const *)right;
    if (is_loose(a) != is_loose(b))
        return is_loose(a) ? -1 : 1;
    return (a->subject.name > b->subject.name) - (a->subject.name < b->subject.name);
}

bool matcher_start(matcher *index, expectations *list)
{
    *index = (matcher){list, (expectation **)calloc(list->count + 1, sizeof(expectation *)), 0};
    if (!index->sorted)
        return false;
    for (size_t i = 0; i < list->count; i++) {
        index->sorted[i] = &list->items[i];
        index->loose_count += is_loose(&list->items[i]);
    }
    qsort((void *)index->sorted, list->count, sizeof(expectation *), compare_subjects);
    return true;
}

void matcher_free(matcher *index)
{
    free((void *)index->sorted);
}

static bool name_fits(const char *expected, const char *found)
{
    return !expected || (found && strcasecmp(expected, found) == 0);
}

static bool meet(expectation *item, const xp_finding *finding)
{
    bool fits = item->severity == finding->severity &&
                (item->kind == ANY_KIND || item->kind == (int)finding->kind) &&
                name_fits(item->rule, finding->rule) &&
                name_fits(item->attribute, finding->attribute);
    item->met |= fits;
    return fits;
}

static bool meet_by_name(const matcher *index, const xp_finding *finding)
{
    uint64_t name = finding->instance->name;
    size_t count = index->list->count;
    size_t first = index->loose_count;
    for (size_t high = count; first < high;) {
        size_t middle = first + ((high - first) / 2);
        if (index->sorted[middle]->subject.name < name)
            first = middle + 1;
        else
            high = middle;
    }
    bool met = false;
    for (size_t i = first; i < count && index->sorted[i]->subject.name == name; i++)
        met |= meet(index->sorted[i], finding);
    return met;
}

/* A record that could not be read is no instance, so its findings have only a line. A finding of a
 * global rule has no line, and may be expected anywhere. */
static bool meet_by_line(const expectations *list, const xp_finding *finding)
{
    size_t first = 0;
    for (size_t high = list->count; first < high;) {
        size_t middle = first + ((high - first) / 2);
        if (list->items[middle].subject.last_line < finding->line)
            first = middle + 1;
        else
            high = middle;
    }
    bool met = false;
    for (size_t i = first; i < list->count; i++) {
        if (finding->line && list->items[i].subject.first_line > finding->line)
            break;
        met |= meet(&list->items[i], finding);
    }
    return met;
}

bool matcher_meet(const matcher *index, const xp_finding *finding)
{
    if (finding->instance && finding->kind != XP_FINDING_HEADER)
        return meet_by_name(index, finding);
    bool met = meet_by_line(index->list, finding);
    for (size_t i = 0; i < index->loose_count; i++)
        met |= meet(index->sorted[i], finding);
    return met;
}

void write_expectation(text_writer *out, const expectation *item)
{
    if (is_loose(item)) {
        writer_text(out, "the model");
    } else {
        writer_text(out, "#");
        writer_number(out, item->subject.name);
    }
    if (item->kind == XP_FINDING_UNDECIDED) {
        writer_format(out, " leaves %s undecided", item->rule ? item->rule : "a rule");
    } else if (item->rule && item->severity == XP_ERROR) {
        writer_format(out, " breaks %s", item->rule);
    } else {
        writer_text(out, item->kind == XP_FINDING_INVERSE ? " has an " : " has a ");
        if (item->kind != ANY_KIND)
            writer_format(out, "%s ", finding_kind_name((xp_finding_kind)item->kind));
        writer_text(out, finding_severity_name(item->severity));
        if (item->rule || item->attribute)
            writer_format(out, " in %s", item->rule ? item->rule : item->attribute);
    }
}
