/* The names of sections, anchors and outside values (ISO 10303-21, 9 to 11). No check of the model
 * depends on them, so their faults are warnings. */
#include <stdlib.h>

#include "reader/2_values/complaints.h"
#include "reader/6_link/link.h"

static int compare_mentioned(const void *a, const void *b)
{
    const xp_mention *first = a;
    const xp_mention *second = b;
    if (first->kind != second->kind)
        return first->kind < second->kind ? -1 : 1;
    return first->text && second->text ? strcmp(first->text, second->text)
                                       : !second->text - !first->text;
}

static bool position_precedes(xp_file_position a, xp_file_position b)
{
    return a.line != b.line ? a.line < b.line : a.column < b.column;
}

static int compare_mentions(const void *a, const void *b)
{
    xp_file_position first = ((const xp_mention *)a)->position;
    xp_file_position second = ((const xp_mention *)b)->position;
    int order = compare_mentioned(a, b);
    return order ? order : position_precedes(second, first) - position_precedes(first, second);
}

static bool is_dangling(const xp_reading *reading, const char *target, const xp_mention *all,
                        size_t count)
{
    xp_mention outside = {.kind = XP_NAMES_OUTSIDE, .text = target};
    return !reading->lacks_records &&
           !bsearch(&outside, all, count, sizeof *all, compare_mentioned) &&
           !(*target == '#' && xp_names_find(reading->model, strtoull(target + 1, NULL, 10)));
}

static void check_sorted_mentions(xp_reading *reading, const xp_mention *all, size_t count)
{
    static const char *const things[] = {[XP_NAMES_SECTION] = "DATA section",
                                         [XP_NAMES_ANCHOR] = "anchor",
                                         [XP_NAMES_OUTSIDE] = "reference"};
    xp_findings *findings = &reading->model->findings;
    const xp_mention *first = all; /* of those that say the same */
    const xp_mention *scope = NULL;
    for (const xp_mention *each = all; each < all + count; each++) {
        xp_finding finding = {.severity = XP_WARNING,
                              .kind = XP_FINDING_SYNTAX,
                              .line = each->position.line,
                              .column = each->position.column};
        const char *text = each->text ? each->text : "";
        char name[XP_EXCERPT_SIZE];
        xp_excerpt(name, text, text + strlen(text));
        first = compare_mentioned(first, each) == 0 ? first : each;
        if (each->kind == XP_OPENS_SCOPE) {
            scope = first;
        } else if (each->kind == XP_CLOSES_SCOPE) {
            finding.severity = XP_ERROR;
            if (!scope || position_precedes(each->position, scope->position))
                xp_add_finding(findings, &finding, "this ENDSCOPE follows no &SCOPE");
        } else if (each->kind == XP_ANCHOR_TARGET) {
            if (is_dangling(reading, text, all, count))
                xp_add_finding(findings, &finding,
                               "the anchor refers to %s, which is not in the file", name);
        } else if (!each->text) {
            if (each == first && reading->data_sections > 1)
                xp_add_finding(findings, &finding,
                               "the file has %lu DATA sections, so each needs a name: "
                               "DATA('name',('SCHEMA'));",
                               (unsigned long)reading->data_sections);
        } else if (each != first) {
            xp_add_finding(findings, &finding,
                           "the name '%s' is already taken by the %s on line %llu", name,
                           things[each->kind], (unsigned long long)first->position.line);
        }
    }
}

bool xp_check_mentions(xp_reading *reading)
{
    const xp_allocator *allocator = &reading->model->allocator;
    size_t count = 0;
    for (const xp_mention *mention = reading->mentions; mention; mention = mention->next)
        count++;
    xp_mention *all = xp_allocate(allocator, count, sizeof *all);
    if (!all)
        return xp_reading_out_of_memory(reading);
    xp_mention *next = all;
    for (const xp_mention *mention = reading->mentions; mention; mention = mention->next)
        *next++ = *mention;
    qsort(all, count, sizeof *all, compare_mentions);
    check_sorted_mentions(reading, all, count);
    xp_release(allocator, all, count, sizeof *all);
    return true;
}
