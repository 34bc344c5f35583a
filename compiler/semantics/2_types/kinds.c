/* What values a type may hold, and how two types go together (ISO 10303-11, 12.11 and 13.3). */
#include "semantics/2_types/kinds.h"

#include "semantics/2_types/types.h"

static void flatten(analyser *a, const ir_type *select)
{
    type_facts *facts = facts_of(a, select);
    size_t mark = new_mark(a);
    VECTOR(const ir_type *) nested = {0};
    PUSH(a->memory, nested, select);
    mark_type(a, select, mark);
    for (size_t i = 0; i < nested.count; i++) {
        ir_types members = nested.items[i]->members;
        facts->damaged |= facts_of(a, nested.items[i])->damaged;
        spend(a, members.count * 4, select->name_at);
        for (size_t j = 0; j < members.count; j++) {
            ir_type *member = members.items[j];
            if (!mark_type(a, member, mark))
                continue;
            if (member->kind == IR_SELECT) {
                PUSH(a->memory, nested, member);
            } else {
                PUSH(a->memory, facts->leaves, member);
                facts->kinds |= kinds_of(a, member);
            }
        }
    }
    /* A select that waits for its extensions rules nothing out. */
    if (!facts->kinds || facts->damaged)
        facts->kinds = select->entities_only ? INSTANCES : ALL_KINDS;
}

ir_types leaves_of(analyser *a, const ir_type *select)
{
    if (!facts_of(a, select)->kinds)
        flatten(a, select);
    return facts_of(a, select)->leaves;
}

unsigned kinds_of(analyser *a, const ir_type *type)
{
    static const unsigned kinds[] = {
        [IR_INTEGER] = INTEGERS,  [IR_REAL] = REALS,
        [IR_NUMBER] = NUMBERS,    [IR_BOOLEAN] = LOGICALS,
        [IR_LOGICAL] = LOGICALS,  [IR_STRING] = STRINGS,
        [IR_BINARY] = BINARIES,   [IR_LIST] = AGGREGATES,
        [IR_SET] = AGGREGATES,    [IR_BAG] = AGGREGATES,
        [IR_ARRAY] = AGGREGATES,  [IR_AGGREGATE] = AGGREGATES,
        [IR_GENERIC] = ALL_KINDS, [IR_GENERIC_ENTITY] = INSTANCES,
        [IR_ENUMERATION] = ITEMS, [IR_ENTITY] = INSTANCES,
    };
    if (type->kind != IR_SELECT)
        return kinds[type->kind];
    leaves_of(a, type);
    return facts_of(a, type)->kinds;
}

ir_type *type_for_kinds(const analyser *a, unsigned kinds)
{
    ir_type_kind kind = kinds == INTEGERS     ? IR_INTEGER
                        : kinds == REALS      ? IR_REAL
                        : kinds == NUMBERS    ? IR_NUMBER
                        : kinds == LOGICALS   ? IR_LOGICAL
                        : kinds == STRINGS    ? IR_STRING
                        : kinds == BINARIES   ? IR_BINARY
                        : kinds == INSTANCES  ? IR_GENERIC_ENTITY
                        : kinds == AGGREGATES ? IR_AGGREGATE
                                              : IR_GENERIC;
    return a->program->builtins[kind];
}

unsigned arithmetic_kinds(unsigned left, unsigned right)
{
    if (!(left & NUMBERS) || !(right & NUMBERS))
        return 0;
    return (left & right & INTEGERS) | ((left | right) & REALS);
}

ir_type *element_of(analyser *a, const ir_type *type)
{
    if (ir_is_aggregate(type))
        return type->element;
    return type == a->broken ? a->broken : a->program->builtins[IR_GENERIC];
}

static unsigned with_all_numbers(unsigned kinds)
{
    return kinds & NUMBERS ? kinds | NUMBERS : kinds;
}

bool types_agree(analyser *a, const ir_type *one, const ir_type *other)
{
    for (; ir_is_aggregate(one) && ir_is_aggregate(other); other = other->element)
        one = one->element;
    return with_all_numbers(kinds_of(a, one)) & kinds_of(a, other);
}

static ir_type *common_ancestor(analyser *a, const ir_type *one, const ir_type *other)
{
    size_t mark = new_mark(a);
    spend(a, one->lineage.count + other->lineage.count, one->name_at);
    for (size_t i = 0; i < one->lineage.count; i++)
        mark_type(a, one->lineage.items[i], mark);
    for (size_t i = other->lineage.count; i-- > 0;)
        if (facts_of(a, other->lineage.items[i])->mark == mark)
            return other->lineage.items[i];
    return a->program->builtins[IR_GENERIC_ENTITY];
}

static bool belongs_to(analyser *a, const ir_type *type, const ir_type *wider)
{
    spend(a, type->type_of.count, type->name_at);
    for (size_t i = 0; i < type->type_of.count; i++)
        if (type->type_of.items[i] == wider)
            return true;
    return false;
}

ir_type *common_type(analyser *a, ir_type *one, ir_type *other)
{
    if (one == other || one == a->broken)
        return one;
    if (other == a->broken || belongs_to(a, one, other))
        return other;
    if (belongs_to(a, other, one))
        return one;
    if (one->kind == IR_ENTITY && other->kind == IR_ENTITY)
        return common_ancestor(a, one, other);
    if (ir_is_aggregate(one) && ir_is_aggregate(other))
        return anonymous_type(a, one->kind == other->kind ? one->kind : IR_AGGREGATE,
                              common_type(a, one->element, other->element));
    if (one->kind == other->kind && one->kind < IR_LIST)
        return a->program->builtins[one->kind];
    unsigned kinds = kinds_of(a, one) | kinds_of(a, other);
    /* A select's value must keep the name of its type. */
    if (kinds != INSTANCES && (one->kind == IR_SELECT || other->kind == IR_SELECT))
        return a->program->builtins[IR_GENERIC];
    return type_for_kinds(a, kinds);
}

const char *type_text(const analyser *a, const ir_type *type)
{
    static const char *const names[IR_BUILTIN_COUNT] = {
        "INTEGER", "REAL", "NUMBER", "BOOLEAN", "LOGICAL",   "STRING",  "BINARY",
        "LIST",    "SET",  "BAG",    "ARRAY",   "AGGREGATE", "GENERIC", "GENERIC_ENTITY"};
    if (type->name)
        return type->name;
    if (!ir_is_aggregate(type))
        return names[type->kind];
    return arena_format(a->memory, "%s OF %s", names[type->kind], type_text(a, type->element));
}
