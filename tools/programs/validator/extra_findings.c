/* An extension's findings for one model, held until their turn in file order. */
#include "validator/extra_findings.h"

#include "common/array.h"
#include "common/failure.h"

typedef struct extra_finding {
    xp_finding finding;
    char *texts; /* one block for all that the finding points to */
    size_t order;
} extra_finding;

static char *copy_texts(xp_finding *finding)
{
    const char **fields[] = {&finding->rule,
                             &finding->attribute,
                             &finding->message,
                             &finding->rule_text,
                             &finding->rule_file,
                             &finding->gist,
                             NULL};
    size_t total = 1;
    for (size_t i = 0; fields[i]; i++)
        total += *fields[i] ? strlen(*fields[i]) + 1 : 0;
    char *block = malloc(total);
    char *next = block;
    for (size_t i = 0; block && fields[i]; i++) {
        if (*fields[i]) {
            size_t size = strlen(*fields[i]) + 1;
            *fields[i] = memcpy(next, *fields[i], size);
            next += size;
        }
    }
    return block;
}

static void add_extra(void *sink, const xp_finding *finding)
{
    extra_findings *extras = sink;
    extra_finding extra = {.finding = *finding, .order = extras->count};
    if (!finding->message)
        extra.finding.message = "";
    if (!finding->line && finding->instance)
        extra.finding.line = finding->instance->line;
    if (extra.finding.line && !finding->column)
        extra.finding.column = 1;
    extra_finding *items =
        room_for_one_more(extras->items, extras->count, &extras->capacity, sizeof *items);
    if (items) {
        extras->items = items;
        extra.texts = copy_texts(&extra.finding);
    }
    if (items && extra.texts)
        items[extras->count++] = extra;
    else
        extras->out_of_memory = true;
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

const xp_finding *extras_take_before(extra_findings *extras, const xp_finding *limit)
{
    if (extras->next == extras->count ||
        (limit && compare_places(&extras->items[extras->next].finding, limit) >= 0))
        return NULL;
    return &extras->items[extras->next++].finding;
}

void extras_free(extra_findings *extras)
{
    for (size_t i = 0; i < extras->count; i++)
        free(extras->items[i].texts);
    free(extras->items);
    *extras = (extra_findings){0};
}
