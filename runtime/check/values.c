/* Checks a value against its type: widths, bounds, duplicates and the rules of defined types. */
/* Hot: runs for every instance. */
#include <stdio.h>

#include "check/checker.h"
#include "eval/instances/types.h"
#include "eval/values/aggregates.h"
#include "eval/values/strings.h"

enum { XP_REMEMBERED_INTEGERS = 1 << 18 };

void xp_report_value(xp_checker *checker, xp_subject subject, const char *expected,
                     const char *found)
{
    char start[400];
    snprintf(start, sizeof start, "%s: expected %s, found ", subject.attribute, expected);
    if (xp_already_found(checker, subject, NULL, start))
        return;
    xp_finding finding = xp_finding_at(XP_FINDING_STRUCTURE, subject.instance);
    finding.attribute = subject.attribute;
    xp_add_finding(checker->findings, &finding, "%s%s", start, found);
}

void xp_describe_bounds(int64_t low, int64_t high, char *text, size_t size)
{
    if (low == high)
        snprintf(text, size, "exactly %lld", (long long)low);
    else if (high == XP_UNBOUNDED)
        snprintf(text, size, "at least %lld", (long long)low);
    else if (low == 0)
        snprintf(text, size, "at most %lld", (long long)high);
    else
        snprintf(text, size, "%lld to %lld", (long long)low, (long long)high);
}

void xp_bounds_for(xp_checker *checker, xp_subject subject, const xp_type *type, int64_t *low,
                   int64_t *high)
{
    *low = type->low;
    *high = type->high;
    if (!type->bounds)
        return;
    type->bounds(&checker->eval, subject.instance, low, high);
    xp_finding finding = xp_finding_at(XP_FINDING_UNDECIDED, subject.instance);
    finding.attribute = subject.attribute;
    bool unknown = xp_report_stop(checker, finding, "an attribute's bounds") ||
                   (type->kind == XP_TYPE_ARRAY && *low == XP_NO_INTEGER);
    xp_eval_reset(&checker->eval);
    if (unknown || *low == XP_NO_INTEGER)
        *low = 0;
    if (unknown || *high == XP_NO_INTEGER)
        *high = XP_UNBOUNDED;
}

/* Of an aggregate, a string or a binary. */
static XP_NOINLINE void check_size(xp_checker *checker, xp_subject subject, xp_id id, int64_t size,
                                   const char *unit)
{
    const xp_type *type = &checker->eval.schema->types[id];
    int64_t low = 0;
    int64_t high = 0;
    xp_bounds_for(checker, subject, type, &low, &high);
    if (type->kind == XP_TYPE_ARRAY && high == XP_UNBOUNDED)
        return;
    if (type->kind == XP_TYPE_ARRAY)
        low = high = xp_add_integers(xp_subtract_integers(high, low), 1);
    else if ((type->flags & XP_FIXED_WIDTH) && high != XP_UNBOUNDED)
        low = high;
    if (size >= low && size <= high)
        return;

    char bounds[64];
    char name[200];
    char expected[300];
    char found[24];
    xp_describe_bounds(low, high, bounds, sizeof bounds);
    xp_describe_type(checker->eval.schema, id, name, sizeof name);
    bool plural = (high == XP_UNBOUNDED ? low : high) != 1;
    snprintf(expected, sizeof expected, "%s %s%s for %s", bounds, unit, plural ? "s" : "", name);
    snprintf(found, sizeof found, "%lld", (long long)size);
    xp_report_value(checker, subject, expected, found);
}

static void check_string_width(xp_checker *checker, xp_subject subject, xp_id id, const char *text)
{
    const xp_type *type = &checker->eval.schema->types[id];
    bool fixed = type->flags & XP_FIXED_WIDTH;
    if (!type->bounds && !fixed && (int64_t)strlen(text) <= type->high)
        return;
    int64_t length = xp_length(text);
    if (type->bounds || length != type->high)
        check_size(checker, subject, id, length, "character");
}

/* Gives each a bit by its address. The instances of a short list are often neighbours. */
static bool fall_in_distinct_places(const xp_instance *const *refs, size_t count)
{
    uint64_t taken = 0, clashes = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t place = (uint64_t)1 << (uintptr_t)refs[i] / 64 % 64;
        clashes |= taken & place;
        taken |= place;
    }
    return !clashes;
}

bool xp_refs_are_plainly_distinct(xp_value aggregate)
{
    enum { FEW = 32 };
    const xp_instance *const *refs = aggregate.as.items;
    if (xp_element_storage(aggregate) != XP_AS_REF)
        return false;
    if (aggregate.count <= FEW && fall_in_distinct_places(refs, aggregate.count))
        return true;
    size_t ascending = 1;
    while (ascending < aggregate.count &&
           (uintptr_t)refs[ascending - 1] < (uintptr_t)refs[ascending])
        ascending++;
    if (ascending == aggregate.count || aggregate.count > FEW)
        return ascending == aggregate.count;
    for (size_t i = 1; i < aggregate.count; i++)
        for (size_t j = 0; j < i; j++)
            if (refs[i] == refs[j])
                return false;
    return true;
}

static XP_NOINLINE void check_distinct(xp_checker *checker, xp_subject subject, xp_value aggregate)
{
    xp_tally tally;
    bool counted = xp_tally_of(&checker->eval, &tally, aggregate);
    for (size_t i = 0; counted && tally.count < aggregate.count && i < tally.count; i++) {
        if (tally.counts[i] == 1)
            continue;
        char value[100];
        char found[140];
        xp_describe_value(checker->eval.model, tally.values[i], value, sizeof value);
        snprintf(found, sizeof found, "%s %lu times", value, (unsigned long)tally.counts[i]);
        xp_report_value(checker, subject,
                        aggregate.kind == XP_SET ? "a SET without duplicates" : "UNIQUE elements",
                        found);
        break;
    }
    xp_report_stop(checker, xp_finding_at(XP_FINDING_UNDECIDED, subject.instance),
                   "the search for duplicates");
    xp_eval_reset(&checker->eval);
}

static bool holds_packed_integers(xp_value aggregate)
{
    xp_storage storage = xp_element_storage(aggregate);
    return storage == XP_AS_INT16 || storage == XP_AS_INT32;
}

/* A bit for each small integer that is known to pass the rules of a type; NULL without memory. */
static uint64_t *passed_integers(xp_checker *checker, xp_id type)
{
    if (!checker->passed_integers)
        checker->passed_integers = xp_arena_take_zeroed(
            &checker->storage, checker->eval.schema->type_count * sizeof(uint64_t *));
    if (checker->passed_integers && !checker->passed_integers[type])
        checker->passed_integers[type] =
            xp_arena_take_zeroed(&checker->storage, XP_REMEMBERED_INTEGERS / 8);
    checker->out_of_memory |= !checker->passed_integers || !checker->passed_integers[type];
    return checker->passed_integers ? checker->passed_integers[type] : NULL;
}

/* A type's rule sees nothing but the value, and the lists of a mesh repeat the same indexes. */
static void check_integers(xp_checker *checker, xp_subject subject, xp_id type, xp_value aggregate)
{
    uint64_t *passed = passed_integers(checker, type);
    bool narrow = xp_element_storage(aggregate) == XP_AS_INT16;
    for (size_t i = 0; passed && i < aggregate.count; i++) {
        int32_t integer = narrow ? ((const int16_t *)aggregate.as.items)[i]
                                 : ((const int32_t *)aggregate.as.items)[i];
        uint32_t bit = (uint32_t)integer;
        if (XP_LIKELY(bit < XP_REMEMBERED_INTEGERS && (passed[bit / 64] >> bit % 64 & 1)))
            continue;
        size_t reported = checker->verdicts_reported;
        xp_check_value(checker, subject, type, xp_integer(integer));
        if (bit < XP_REMEMBERED_INTEGERS && checker->verdicts_reported == reported)
            passed[bit / 64] |= (uint64_t)1 << bit % 64;
    }
}

static void check_elements(xp_checker *checker, xp_subject subject, xp_id element,
                           xp_value aggregate)
{
    const xp_type *type = &checker->eval.schema->types[element];
    if (!checker->rulebook->types[element].has_checks)
        return;
    if (holds_packed_integers(aggregate) && checker->eval.model->count + aggregate.count > 1000) {
        check_integers(checker, subject, element, aggregate);
        return;
    }
    /* Rows are alike in size, so the first stands for all, and their elements are one run. */
    if (xp_element_storage(aggregate) == XP_AS_ROWS && aggregate.count &&
        !checker->rulebook->types[element].has_rules && !(type->flags & XP_UNIQUE_ELEMENTS)) {
        xp_value all = xp_at(aggregate, 0);
        check_size(checker, subject, element, all.count, "element");
        all.count *= aggregate.count;
        check_elements(checker, subject, type->element, all);
        return;
    }
    for (size_t i = 0; i < aggregate.count; i++)
        xp_check_value(checker, subject, element, xp_at(aggregate, i));
}

static void check_aggregate(xp_checker *checker, xp_subject subject, xp_id id, xp_value aggregate)
{
    const xp_type *type = &checker->eval.schema->types[id];
    if (aggregate.count < type->low || aggregate.count > type->high || type->bounds ||
        type->kind == XP_TYPE_ARRAY)
        check_size(checker, subject, id, aggregate.count, "element");
    if ((type->flags & XP_UNIQUE_ELEMENTS) && aggregate.count > 1 &&
        !xp_refs_are_plainly_distinct(aggregate))
        check_distinct(checker, subject, aggregate);
    check_elements(checker, subject, type->element, aggregate);
}

static void check_own_rules(xp_checker *checker, xp_subject subject, xp_id id, xp_value value)
{
    const xp_type_checks *checks = &checker->rulebook->types[id];
    for (size_t i = 0; i < checks->rule_count; i++)
        xp_judge(checker, &checks->rules[i], checks->rules[i].rule->of_value(&checker->eval, value),
                 subject, value);
}

/* The selects between the declared one and the value's own type. */
static XP_NOINLINE void check_nested_selects(xp_checker *checker, xp_subject subject, xp_id outer,
                                             xp_value value)
{
    const xp_schema *schema = checker->eval.schema;
    for (uint32_t id = XP_FIRST_NAMED_TYPE; id < schema->type_count; id++)
        if (checker->rulebook->types[id].rule_count && schema->types[id].kind == XP_TYPE_SELECT &&
            id != outer && xp_has_type(&checker->eval, value, (xp_id)id) &&
            xp_span_has(schema, schema->types[id].type_of, outer))
            check_own_rules(checker, subject, (xp_id)id, value);
}

void xp_check_value(xp_checker *checker, xp_subject subject, xp_id type, xp_value value)
{
    const xp_type *types = checker->eval.schema->types;
    const xp_type_checks *checks = &checker->rulebook->types[type];
    if (value.kind == XP_UNSET || !checks->has_checks)
        return;
    if (types[type].kind == XP_TYPE_SELECT) {
        if (value.kind != XP_REF && types[value.type].kind != XP_TYPE_SELECT)
            xp_check_value(checker, subject, value.type, value);
        if (checks->nests_rules)
            check_nested_selects(checker, subject, type, value);
    } else if (xp_is_aggregate(value)) {
        check_aggregate(checker, subject, type, value);
    } else if (value.kind == XP_STRING) {
        check_string_width(checker, subject, type, value.as.text);
    } else if (value.kind == XP_BINARY) {
        check_size(checker, subject, type, xp_bit_length(value.as.text), "bit");
    }
    if (!checks->has_rules)
        return;
    if (!value.type && value.kind != XP_REF)
        value.type = type;
    for (; type; type = types[type].underlying)
        check_own_rules(checker, subject, type, value);
}
