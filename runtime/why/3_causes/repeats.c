/* Finds the values that repeat among those that went into an aggregate, and who holds them. */
/* Cold: runs only for a rule that is broken. */
#include <stdlib.h>

#include "eval/values/aggregates.h"
#include "why/3_causes/causes.h"

typedef struct xp_entry {
    uint64_t hash;
    size_t order;
    xp_value value;
    xp_fact from; /* the value, or an aggregate that has it */
    bool is_taken;
} xp_entry;

typedef struct xp_entries {
    xp_entry *items;
    size_t count, capacity;
} xp_entries;

static void add_entry(xp_eval *eval, xp_entries *entries, xp_fact from, xp_value value)
{
    xp_entry *items = xp_grow(eval->scratch.allocator, entries->items, &entries->capacity,
                              entries->count + 1, sizeof *items);
    if (!items) {
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
        return;
    }
    entries->items = items;
    items[entries->count] = (xp_entry){xp_hash_value(value), 0, value, from, false};
    entries->count++;
}

static bool is_built_up(xp_fact origin)
{
    const xp_event *setter = xp_setter_of(origin);
    bool inserts = setter && setter->term->kind == XP_TERM_CHANGE &&
                   setter->result.count > setter->slots[origin.term->number].count;
    return xp_is_aggregate(origin.value) && (inserts || origin.term->kind == XP_TERM_ADD);
}

/* Goes back through `all := all + one` and INSERT, so the entries come from last to first. */
static void find_entries(xp_eval *eval, xp_entries *entries, xp_fact fact)
{
    enum { XP_STEPS_PER_ENTRY = 8 };
    if (!xp_is_aggregate(fact.value)) {
        add_entry(eval, entries, fact, fact.value);
        return;
    }
    xp_fact origin = xp_origin_of(eval, fact);
    while (is_built_up(origin) && !eval->stopped) {
        const xp_event *insertion = xp_setter_of(origin);
        if (insertion) {
            add_entry(eval, entries, xp_fact_of(insertion), insertion->value);
            origin = xp_fact_at(eval, origin.term, insertion);
        } else {
            xp_fact sides[] = {xp_operand(eval, origin, 0), xp_operand(eval, origin, 1)};
            bool is_prepended =
                !xp_is_aggregate(sides[0].value) || sides[0].term->kind == XP_TERM_LIST;
            find_entries(eval, entries, sides[!is_prepended]);
            origin = sides[is_prepended];
        }
        origin = xp_origin_of(eval, origin);
    }
    bool is_literal = origin.term->kind == XP_TERM_LIST && origin.term->count == origin.value.count;
    for (size_t i = origin.value.count; i-- && xp_steps(eval, XP_STEPS_PER_ENTRY);)
        add_entry(eval, entries, is_literal ? xp_operand(eval, origin, i) : origin,
                  xp_at(origin.value, i));
}

/* A set that was filled from a bag has the entries of that bag. */
static xp_entries entries_of(xp_eval *eval, xp_fact aggregate)
{
    xp_entries entries = {0};
    for (;;) {
        find_entries(eval, &entries, aggregate);
        xp_fact from = entries.count ? xp_source_of(eval, entries.items[0].from) : aggregate;
        if (!entries.count || from.term->kind != XP_TERM_INDEX || eval->stopped)
            return entries;
        aggregate = xp_operand(eval, from, 0);
        if (aggregate.value.count != entries.count || xp_model_instance(entries.items[0].value) ||
            !is_built_up(xp_origin_of(eval, aggregate)))
            return entries;
        entries.count = 0;
    }
}

static void free_entries(xp_eval *eval, xp_entries entries)
{
    xp_release(eval->scratch.allocator, entries.items, entries.capacity, sizeof *entries.items);
}

xp_fact xp_entry_equal_to(xp_eval *eval, xp_fact aggregate, xp_value value)
{
    xp_fact found = {0};
    if (!is_built_up(xp_origin_of(eval, aggregate)))
        return found;
    xp_entries entries = entries_of(eval, aggregate);
    for (size_t i = 0; i < entries.count; i++)
        if (!xp_is_aggregate(entries.items[i].from.value) &&
            xp_equal(eval, entries.items[i].value, XP_BY_INSTANCE, value) == XP_TRUE)
            found = entries.items[i].from;
    free_entries(eval, entries);
    return found;
}

static int by_hash_and_order(const void *first, const void *second)
{
    const xp_entry *a = first;
    const xp_entry *b = second;
    if (a->hash != b->hash)
        return a->hash < b->hash ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

/* Two instances that are equal by value are both at fault. Otherwise it is those who hold them. */
static xp_value bearer_of(xp_eval *eval, const xp_entry *entry, xp_equality equality)
{
    if (equality == XP_BY_VALUE && xp_model_instance(entry->value))
        return entry->value;
    const xp_instance *holder = xp_holder_of(eval, entry->from);
    return holder ? xp_ref(holder) : entry->value;
}

/* Takes all entries that are equal to the first, and gives their bearers if there are several. */
static xp_value take_repeats(xp_eval *eval, xp_entry *first, const xp_entry *end,
                             xp_equality equality)
{
    xp_value bearers = xp_empty(XP_LIST);
    for (xp_entry *other = first + 1; other < end && other->hash == first->hash && xp_step(eval);
         other++) {
        if (other->is_taken || xp_equal(eval, first->value, equality, other->value) != XP_TRUE)
            continue;
        other->is_taken = true;
        if (!bearers.count)
            bearers = xp_push(eval, bearers, bearer_of(eval, first, equality));
        bearers = xp_push(eval, bearers, bearer_of(eval, other, equality));
    }
    return bearers;
}

static const char *say_repeat(const xp_speaker *speaker, const xp_entry *entry, xp_value bearers)
{
    const char *times = bearers.count == 2 ? "twice" : xp_say_count(speaker, bearers.count, "time");
    const xp_instance *first = xp_ref_at(bearers, 0);
    xp_fact from = xp_source_of(speaker->eval, entry->from);
    const char *value = xp_say_value(speaker, entry->value);
    bool has_many_bearers = first && first != xp_ref_at(bearers, bearers.count - 1);
    if (has_many_bearers && first == xp_ref_of(entry->value))
        return xp_say(speaker, "%s are equal", xp_say_elements(speaker, bearers));
    while (from.term->kind == XP_TERM_INDEX)
        from = xp_source_of(speaker->eval, xp_operand(speaker->eval, from, 0));
    if (!has_many_bearers)
        return xp_say(speaker, "%s occurs %s in %s", value, times, xp_say_name(speaker, from));
    bool is_attribute = from.term->kind == XP_TERM_ATTRIBUTE && from.term->ids[0];
    return xp_say(speaker, "%s occurs %s: in the %s of %s", value, times,
                  is_attribute ? speaker->eval->schema->attributes[from.term->ids[0]].name
                               : "values",
                  xp_say_elements(speaker, bearers));
}

static xp_cause explain_entries(xp_speaker *speaker, xp_entries entries, xp_equality equality)
{
    const xp_entry *earliest = NULL;
    xp_value its_bearers = XP_NO_VALUE;
    xp_culprits culprits = {0};
    int64_t repeats = 0;
    xp_entry *end = entries.items + entries.count;
    for (xp_entry *entry = entries.items; entry < end; entry++) {
        xp_value bearers =
            entry->is_taken ? XP_NO_VALUE : take_repeats(speaker->eval, entry, end, equality);
        for (size_t i = 0; i < bearers.count; i++)
            xp_blame(speaker, &culprits,
                     xp_ref_at(bearers, i) == speaker->self ? entry->value : xp_at(bearers, i));
        repeats += bearers.count > 0;
        if (bearers.count && (!earliest || entry->order < earliest->order)) {
            earliest = entry;
            its_bearers = bearers;
        }
    }
    if (!earliest)
        return (xp_cause){0};
    xp_clause clause = {.found = say_repeat(speaker, earliest, its_bearers),
                        .weight = XP_INTRICATE};
    if (repeats > 1)
        clause.tail =
            xp_say(speaker, "; %s also repeat%s", xp_say_count(speaker, repeats - 1, "other value"),
                   repeats > 2 ? "" : "s");
    xp_cause cause = xp_cause_from(speaker, earliest->from.at, clause);
    cause.culprits = culprits;
    cause.culprits.are_singled_out = culprits.first != NULL;
    return cause;
}

xp_cause xp_explain_repeats(xp_speaker *speaker, xp_fact aggregate, xp_equality equality)
{
    /* Only a SET loses what repeats. */
    if (equality == XP_BY_INSTANCE && aggregate.value.kind != XP_SET)
        return (xp_cause){0};
    xp_eval *eval = speaker->eval;
    xp_entries entries = entries_of(eval, aggregate);
    for (size_t i = 0; i < entries.count; i++) {
        entries.items[i].order = entries.count - i;
        if (equality == XP_BY_VALUE && entries.items[i].value.kind >= XP_REF)
            entries.items[i].hash = 0;
    }
    xp_cause cause = {0};
    if (entries.count && !eval->stopped) {
        qsort(entries.items, entries.count, sizeof *entries.items, by_hash_and_order);
        cause = explain_entries(speaker, entries, equality);
    }
    free_entries(eval, entries);
    return cause;
}
