/* An extension's findings for one model, held until their turn in file order. */
#include "validator/extra_findings.h"

#include "common/array.h"
#include "common/failure.h"

static void *copy_to_block(extra_finding *extra)
{
    xp_finding *finding = &extra->finding;
    validator_cause *cause = &extra->cause;
    const char **texts[] = {
        &finding->rule,      &finding->attribute, &finding->message, &finding->rule_text,
        &finding->rule_file, &finding->gist,      &cause->reason,    NULL};
    size_t related = cause->related_count < XP_MAX_RELATED ? cause->related_count : XP_MAX_RELATED;
    size_t used = related * sizeof(const xp_instance *), total = used + 1;
    for (size_t i = 0; texts[i]; i++)
        total += *texts[i] ? strlen(*texts[i]) + 1 : 0;
    char *block = malloc(total);
    if (block && related)
        cause->related = memcpy(block, (const void *)cause->related, used);
    for (size_t i = 0; block && texts[i]; i++) {
        if (*texts[i]) {
            size_t size = strlen(*texts[i]) + 1;
            *texts[i] = memcpy(block + used, *texts[i], size);
            used += size;
        }
    }
    return block;
}

static void add_extra(void *sink, const xp_finding *finding, const validator_cause *cause)
{
    extra_findings *extras = sink;
    extra_finding extra = {.finding = *finding, .cause = cause ? *cause : (validator_cause){0}};
    if (!finding->message)
        extra.finding.message = "";
    if (!finding->line && finding->instance)
        extra.finding.line = finding->instance->line;
    if (extra.finding.line && !finding->column)
        extra.finding.column = 1;
    extra.block = copy_to_block(&extra);

    xp_acquire(&extras->lock);
    extra.order = extras->count;
    extra_finding *items =
        room_for_one_more(extras->items, extras->count, &extras->capacity, sizeof *items);
    extras->items = items ? items : extras->items;
    if (items && extra.block) {
        items[extras->count++] = extra;
    } else {
        extras->out_of_memory = true;
        free(extra.block);
    }
    xp_unlock(&extras->lock);
}

static int compare_numbers(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

/* Line 0 wraps round to come last. Instances keep their order where they share a line. */
static int compare_places(const xp_finding *a, const xp_finding *b)
{
    int order = compare_numbers(a->line - 1, b->line - 1);
    if (order == 0)
        order = compare_numbers(a->instance ? a->instance->index + UINT64_C(1) : 0,
                                b->instance ? b->instance->index + UINT64_C(1) : 0);
    return order ? order : compare_numbers(a->column, b->column);
}

static int compare_extras(const void *left, const void *right)
{
    const extra_finding *a = left;
    const extra_finding *b = right;
    int order = compare_places(&a->finding, &b->finding);
    return order ? order : compare_numbers(a->order, b->order);
}

bool extras_collect(extra_findings *extras, const validator_extension *extension,
                    const xp_model *model, unsigned threads, xp_error *error)
{
    if (!extension || !extension->check)
        return true;
    xp_error why = {.message = "a check could not finish"};
    xp_status status =
        extension->check(extension->context, model, threads, add_extra, extras, &why);
    if (status != XP_OK)
        return fail_with(error, status, "%s", why.message);
    if (extras->out_of_memory)
        return fail_for_memory(error);
    if (extras->count)
        qsort(extras->items, extras->count, sizeof *extras->items, compare_extras);
    return true;
}

const extra_finding *extras_take_before(extra_findings *extras, const xp_finding *limit)
{
    if (extras->next == extras->count ||
        (limit && compare_places(&extras->items[extras->next].finding, limit) >= 0))
        return NULL;
    return &extras->items[extras->next++];
}

void extras_free(extra_findings *extras)
{
    for (size_t i = 0; i < extras->count; i++)
        free(extras->items[i].block);
    free(extras->items);
    *extras = (extra_findings){0};
}
