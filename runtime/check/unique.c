/* UNIQUE rules (ISO 10303-11, 9.2.2.1), by hashing. */
#include <stdio.h>

#include "check/checker.h"
#include "eval/instances/attributes.h"
#include "eval/values/aggregates.h"
#include "eval/values/compare.h"

typedef struct xp_keyed {
    uint32_t hash;
    uint32_t position; /* in the population, + 1 */
} xp_keyed;

typedef struct xp_unique_check {
    xp_checker *checker;
    const xp_unique_rule *rule;
    const xp_id *attributes;
    xp_refs population;
    xp_keyed *table;
    size_t table_size;
} xp_unique_check;

static xp_finding unique_finding(const xp_unique_check *check, const xp_instance *instance)
{
    xp_finding finding = xp_finding_at(XP_FINDING_UNIQUE, instance);
    finding.rule = check->rule->name;
    if (check->rule->attributes.count == 1)
        finding.attribute = instance->shape->schema->attributes[check->attributes[0]].name;
    return finding;
}

/* 0 for a key with `?`, which clashes with nothing. */
static uint64_t hash_key(const xp_unique_check *check, const xp_instance *instance)
{
    xp_eval *eval = &check->checker->eval;
    uint64_t hash = 0;
    bool complete = true;
    for (size_t i = 0; i < check->rule->attributes.count && complete; i++) {
        xp_value value = xp_attribute_value(eval, instance, check->attributes[i]);
        complete = !xp_is_indeterminate(value);
        hash = hash * 31 + xp_hash_value(value);
    }
    if (eval->stopped)
        complete =
            !xp_report_stop(check->checker, unique_finding(check, instance), check->rule->name);
    xp_eval_reset(eval);
    return complete ? hash | 1 : 0;
}

static bool keys_are_equal(const xp_unique_check *check, const xp_instance *a, const xp_instance *b)
{
    xp_eval *eval = &check->checker->eval;
    bool equal = true;
    for (size_t i = 0; i < check->rule->attributes.count && equal; i++)
        equal = xp_equal(eval, xp_attribute_value(eval, a, check->attributes[i]), XP_BY_INSTANCE,
                         xp_attribute_value(eval, b, check->attributes[i])) == XP_TRUE;
    if (xp_report_stop(check->checker, unique_finding(check, a), check->rule->name))
        equal = false;
    xp_eval_reset(eval);
    return equal;
}

static void report_clash(const xp_unique_check *check, const xp_instance *instance,
                         const xp_instance *first)
{
    xp_eval *eval = &check->checker->eval;
    char key[600] = "";
    for (size_t i = 0; i < check->rule->attributes.count; i++) {
        char value[100];
        xp_describe_value(eval->model, xp_attribute_value(eval, instance, check->attributes[i]),
                          value, sizeof value);
        size_t used = strlen(key);
        snprintf(key + used, sizeof key - used, "%s%s %s", i ? " and " : "",
                 eval->schema->attributes[check->attributes[i]].name, value);
    }
    check->checker->out_of_memory |= eval->stopped == XP_STOPPED_MEMORY;
    xp_eval_reset(eval);
    xp_finding finding = unique_finding(check, instance);
    finding.rivals = xp_ref(first);
    xp_add_finding(check->checker->findings, &finding, "breaks %s: #%llu %s already has %s",
                   check->rule->name, (unsigned long long)first->name, first->shape->name, key);
}

static size_t home_slot(const xp_unique_check *check, uint64_t key_hash)
{
    return (size_t)((key_hash >> 32) * check->table_size >> 32);
}

static void enter_key(const xp_unique_check *check, size_t position, uint64_t key_hash)
{
    const xp_instance *instance = xp_ref_element(check->population, position);
    uint32_t hash = (uint32_t)key_hash;
    size_t slot = home_slot(check, key_hash);
    for (; check->table[slot].position; slot = slot + 1 == check->table_size ? 0 : slot + 1) {
        if (check->table[slot].hash != hash)
            continue;
        const xp_instance *first =
            xp_ref_element(check->population, check->table[slot].position - 1);
        if (keys_are_equal(check, instance, first)) {
            report_clash(check, instance, first);
            return;
        }
    }
    check->table[slot] = (xp_keyed){hash, (uint32_t)position + 1};
}

/* A key is entered some turns after it is hashed, when the cache has fetched its slot. */
static void find_clashes(const xp_unique_check *check)
{
    enum { AHEAD = 8 };
    uint64_t hashes[AHEAD] = {0};
    size_t count = check->population.count;
    for (size_t i = 0; i < count + AHEAD; i++) {
        const xp_instance *later = xp_ref_element(check->population, i + AHEAD);
        if (later) {
            XP_PREFETCH(later);
            XP_PREFETCH_AFTER(later, 64);
            XP_PREFETCH_AFTER(later, 128);
        }
        uint64_t *hash = &hashes[i % AHEAD];
        if (*hash)
            enter_key(check, i - AHEAD, *hash);
        *hash = i < count ? hash_key(check, xp_ref_element(check->population, i)) : 0;
        XP_PREFETCH(&check->table[home_slot(check, *hash)]);
    }
}

void xp_check_unique_rule(xp_checker *checker, const xp_unique_rule *rule)
{
    const xp_allocator *allocator = checker->storage.allocator;
    xp_unique_check check = {.checker = checker,
                             .rule = rule,
                             .attributes = xp_span_ids(checker->eval.schema, rule->attributes),
                             .population = xp_instances_of(checker->eval.model, rule->owner)};
    size_t count = check.population.count;
    checker->out_of_memory |= check.population.kind == XP_UNSET;
    if (count < 2)
        return;
    check.table_size = count + count / 2 + 1;
    check.table = xp_allocate_zeroed(allocator, check.table_size, sizeof *check.table);
    if (check.table)
        find_clashes(&check);
    else
        checker->out_of_memory = true;
    xp_release(allocator, check.table, check.table_size, sizeof *check.table);
}

size_t xp_unique_key(const xp_instance *instance, xp_value *values, size_t capacity)
{
    const xp_schema *schema = instance ? instance->shape->schema : NULL;
    for (size_t i = 0; schema && i < schema->unique_count; i++) {
        const xp_unique_rule *rule = &schema->uniques[i];
        if (rule->set || !xp_is(instance, rule->owner) || rule->attributes.count > capacity)
            continue;
        size_t count = 0;
        for (; count < rule->attributes.count; count++) {
            values[count] = xp_get(instance, xp_span_ids(schema, rule->attributes)[count]);
            if (values[count].kind == XP_UNSET)
                break;
        }
        if (count == rule->attributes.count)
            return count;
    }
    return 0;
}
