/* Gives a value that is no reference a new type, where that keeps what it says. */
#include "convert/migration/migration.h"
#include "model/value_types.h"

xp_logical truth_named(const char *name)
{
    static const char *const names[] = {
        [XP_FALSE] = "FALSE", [XP_TRUE] = "TRUE", [XP_UNKNOWN] = "UNKNOWN"};
    xp_logical truth = XP_FALSE;
    while (truth < XP_NO_LOGICAL && !xp_same_name(names[truth], name, strlen(name)) &&
           !xp_same_name(name, names[truth], 1))
        truth++;
    return truth;
}

xp_id type_of_source(source from)
{
    return from.value.type ? from.value.type : from.type;
}

xp_value as_selected(xp_value value, xp_id type)
{
    if (value.kind == XP_UNSET)
        return value;
    value.form |= XP_SELECTED;
    return xp_typed(value, type);
}

map_rule *rule_for_item(const migration *m, source from)
{
    xp_id type = from.value.kind == XP_ITEM ? type_of_source(from) : 0;
    for (; type; type = m->from->types[type].underlying)
        for (map_rule *rule = m->rules_about[type]; rule; rule = rule->next_alike)
            if (rule->old_item == xp_item_of(from.value))
                return rule;
    return NULL;
}

bool is_dropped_item(const migration *m, source from)
{
    const map_rule *rule = rule_for_item(m, from);
    return rule && rule->verb == MAP_DROP;
}

/* Only where no digit changes. */
static xp_value number_as(xp_value value, xp_type_kind kind)
{
    double real = xp_number_of(value);
    int64_t whole = fabs(real) < 0x1p63 ? (int64_t)real : XP_NO_INTEGER;
    if (value.kind == XP_REAL && kind == XP_TYPE_INTEGER)
        return (double)whole == real ? xp_integer(whole) : XP_NO_VALUE;
    if (value.kind == XP_INTEGER && kind == XP_TYPE_REAL)
        return whole == value.as.integer ? xp_real(real) : XP_NO_VALUE;
    return value;
}

static xp_value item_as(const migration *m, source from, xp_id type)
{
    const map_rule *rule = rule_for_item(m, from);
    const char *name =
        rule && rule->target ? rule->target->text : xp_item_name(m->from, xp_item_of(from.value));
    switch (m->to->types[type].kind) {
    case XP_TYPE_ENUMERATION:
        return xp_item(xp_enumeration_item(m->to, type, name, strlen(name)));
    case XP_TYPE_STRING:
        return xp_string(name);
    default:
        /* An item that merely has such a name, as F may be Fahrenheit, is no truth value. */
        return rule ? xp_truth(truth_named(name)) : XP_NO_VALUE;
    }
}

xp_value plain_value(const migration *m, source from, xp_id type)
{
    xp_type_kind kind = m->to->types[type].kind;
    xp_value value = {from.value.as, .kind = from.value.kind};
    if (value.kind == XP_ITEM)
        value = item_as(m, from, type);
    else if (value.kind == XP_STRING && kind == XP_TYPE_ENUMERATION)
        value = xp_item(xp_enumeration_item(m->to, type, value.as.text, strlen(value.as.text)));
    else
        value = number_as(value, kind);
    return xp_is_plain_value_of(m->to, type, value) ? value : XP_NO_VALUE;
}

/* The nearest listed type that defines the old one, in either schema. */
static xp_id defining_type(migration *m, xp_id old, xp_id select)
{
    if (!m->listed)
        m->listed = take(m, m->to->type_count, sizeof(xp_id *));
    if (!m->listed[select])
        m->listed[select] = take(m, m->from->type_count, sizeof(xp_id));
    xp_id *known = &m->listed[select][old];
    for (; old && !*known; old = m->from->types[old].underlying)
        *known = xp_listed_base(m->to, select, m->counterparts[old], false);
    return m->to->types[*known].kind == XP_TYPE_SELECT ? 0 : *known;
}

static bool could_hold(const migration *m, source from, xp_id type)
{
    const xp_type *holder = &m->to->types[type];
    if (xp_is_aggregate(from.value))
        return xp_is_aggregate_type(holder);
    return (from.value.kind == XP_STRING) == (holder->kind == XP_TYPE_STRING) &&
           plain_value(m, from, type).kind != XP_UNSET;
}

/* Failing that, the only listed type that can hold it. A type's name says what a value means, so a
 * named one gives way only to a type that it defines: a mass does not become a length. */
xp_id listed_type(migration *m, source from, xp_id select)
{
    xp_id old = type_of_source(from), found = defining_type(m, old, select);
    if (found)
        return found;
    bool is_free = old < XP_FIRST_NAMED_TYPE || !m->from->types[old].name ||
                   (from.value.kind == XP_ITEM && !(from.value.form & XP_SELECTED));
    for (xp_id type = XP_FIRST_NAMED_TYPE; type < m->to->type_count; type++) {
        if (!xp_span_has(m->to, m->to->types[type].type_of, select) || !could_hold(m, from, type) ||
            !(is_free || xp_type_is_a(m->to, type, m->counterparts[old])) ||
            !xp_select_lists(m->to, select, type, false))
            continue;
        if (found)
            return 0;
        found = type;
    }
    return found;
}
