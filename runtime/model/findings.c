/* A list of findings that owns their texts. */
#include "model/findings.h"

#include <stdio.h>
#include <string.h>

#include "system/utf8.h"

enum { XP_LONGEST_MESSAGE = 1000 };

static bool reserve_findings(xp_findings *list, size_t extra)
{
    xp_finding *items = xp_grow(list->texts.allocator, list->items, &list->capacity,
                                list->count + extra, sizeof *items);
    if (items)
        list->items = items;
    else
        list->out_of_memory = true;
    return items != NULL;
}

XP_PRINTF(2, 0)
static const char *store_message(xp_findings *list, const char *format, va_list arguments)
{
    char message[XP_LONGEST_MESSAGE + 2];
    vsnprintf(message, sizeof message, format, arguments);
    size_t length = xp_fitting_length(message, XP_LONGEST_MESSAGE);
    const char *copy = xp_arena_copy_text(&list->texts, message, length);
    list->out_of_memory |= !copy;
    return copy;
}

void xp_add_finding_v(xp_findings *list, const xp_finding *finding, const char *format,
                      va_list arguments)
{
    const char *message = store_message(list, format, arguments);
    if (message && reserve_findings(list, 1)) {
        list->items[list->count] = *finding;
        list->items[list->count++].message = message;
    }
}

void xp_add_finding(xp_findings *list, const xp_finding *finding, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    xp_add_finding_v(list, finding, format, arguments);
    va_end(arguments);
}

void xp_reword_finding(xp_findings *list, size_t index, const char *format, ...)
{
    if (index >= list->count)
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *message = store_message(list, format, arguments);
    va_end(arguments);
    xp_finding *finding = &list->items[index];
    finding->gist = finding->gist ? finding->gist : finding->message;
    finding->message = message ? message : finding->message;
}

void xp_extend_finding(xp_findings *list, size_t index, const char *joint, const char *more)
{
    if (index < list->count && *more)
        xp_reword_finding(list, index, "%s%s%s", list->items[index].message, joint, more);
}

void xp_move_findings(xp_findings *list, xp_findings *from)
{
    if (from->count && reserve_findings(list, from->count)) {
        memcpy(list->items + list->count, from->items, from->count * sizeof *from->items);
        list->count += from->count;
    }
    list->out_of_memory |= from->out_of_memory;
    xp_arena_adopt(&list->texts, &from->texts);
    xp_free_findings(from);
}

typedef bool xp_finding_order(const xp_finding *a, const xp_finding *b);

static bool place_precedes(const xp_finding *a, const xp_finding *b)
{
    /* Line 0 wraps round to the end. */
    return a->line != b->line ? a->line - 1 < b->line - 1 : a->column < b->column;
}

static bool instance_precedes(const xp_finding *a, const xp_finding *b)
{
    return a->instance->index < b->instance->index;
}

/* `spare` has room for the first half. */
static void merge_sort_findings(xp_finding *items, size_t count, xp_finding *spare,
                                xp_finding_order *precedes)
{
    size_t half = count / 2;
    if (!half)
        return;
    merge_sort_findings(items, half, spare, precedes);
    merge_sort_findings(items + half, count - half, spare, precedes);
    if (!precedes(&items[half], &items[half - 1]))
        return;
    memcpy(spare, items, half * sizeof *items);
    for (size_t left = 0, right = half, out = 0; left < half; out++) {
        bool from_right = right < count && precedes(&items[right], &spare[left]);
        items[out] = from_right ? items[right++] : spare[left++];
    }
}

static void sort_findings_by(xp_findings *list, xp_finding_order *precedes)
{
    if (list->count < 2)
        return;
    xp_finding *spare = xp_allocate(list->texts.allocator, list->count / 2, sizeof *spare);
    if (spare)
        merge_sort_findings(list->items, list->count, spare, precedes);
    else
        list->out_of_memory = true;
    xp_release(list->texts.allocator, spare, list->count / 2, sizeof *spare);
}

void xp_sort_findings(xp_findings *list)
{
    sort_findings_by(list, place_precedes);
}

void xp_sort_findings_by_instance(xp_findings *list)
{
    sort_findings_by(list, instance_precedes);
}

void xp_free_findings(xp_findings *list)
{
    xp_release(list->texts.allocator, list->items, list->capacity, sizeof *list->items);
    xp_arena_free(&list->texts);
    *list = (xp_findings){.texts.allocator = list->texts.allocator};
}
