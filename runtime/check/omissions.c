/* Says what validation could not check, since `compile --only` or `--no-rules` left it out. */
#include "check/omissions.h"

static xp_finding unchecked_at(const xp_instance *instance, const char *rule)
{
    xp_finding finding = xp_finding_at(XP_FINDING_UNDECIDED, instance);
    finding.severity = XP_WARNING;
    finding.rule = rule;
    return finding;
}

/* The instances of one shape. */
typedef struct xp_census {
    const xp_instance *first;
    size_t count;
} xp_census;

static bool census_has(const xp_census *census, size_t count, xp_id entity)
{
    for (size_t i = 0; i < count; i++)
        if (xp_is(census[i].first, entity))
            return true;
    return false;
}

static void report_census(xp_findings *list, const xp_schema *schema, const xp_instance *instance,
                          const xp_census *census, size_t count)
{
    for (const xp_census *row = census; row < census + count; row++) {
        if (!row->first || !row->first->shape->is_omitted)
            continue;
        xp_finding finding = unchecked_at(row->first, NULL);
        xp_add_finding(list, &finding,
                       "did not check %lu instance%s as %s: compile --only left the entity out",
                       (unsigned long)row->count, row->count == 1 ? "" : "s",
                       row->first->shape->name);
    }
    for (size_t i = 0; i < schema->omitted_check_count; i++) {
        const xp_omitted_check *check = &schema->omitted_checks[i];
        xp_finding finding = unchecked_at(instance, check->name);
        if (check->owner ? census_has(census, count, check->owner) : !instance)
            xp_add_finding(list, &finding, "did not check %s: compile --only left it out",
                           check->name);
    }
    xp_finding finding = unchecked_at(instance, NULL);
    if (schema->lacks_rules)
        xp_add_finding(list, &finding,
                       "did not check any WHERE or global rule: compile --no-rules left them out");
}

void xp_add_omissions(const xp_model *model, const xp_instance *instance, xp_findings *list)
{
    const xp_schema *schema = model->schema;
    if (instance || (!schema->omitted_entity_count && !schema->omitted_check_count)) {
        report_census(list, schema, instance, &(xp_census){instance, 1}, 1);
        return;
    }
    size_t count = 0;
    for (size_t i = 0; i < model->count; i++)
        count = model->table.entries[i].shape < count ? count
                                                      : (size_t)model->table.entries[i].shape + 1;
    xp_census *census = xp_allocate_zeroed(&model->allocator, count, sizeof *census);
    if (!census) {
        list->out_of_memory = true;
        return;
    }
    for (size_t i = model->count; i-- > 0;) {
        xp_census *row = &census[model->table.entries[i].shape];
        *row = (xp_census){xp_indexed(model, i), row->count + 1};
    }
    report_census(list, schema, NULL, census, count);
    xp_release(&model->allocator, census, count, sizeof *census);
}
