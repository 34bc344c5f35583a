/* Which types a value may have, and the tests that tell them apart. */
#include "view/3_tree/types.h"

#include "base/suggest.h"

static void take_name(translator *t, const char *name)
{
    name_map_add(t->memory, &t->taken, name, NEW(t->memory, size_t));
}

static void index_type(translator *t, ir_type *type)
{
    name_map_add(t->memory, &t->types, type->name, type);
    take_name(t, type->name);
    if (type->supertypes.count > 1)
        PUSH(t->memory, t->mixtures, type);
    for (size_t i = 0; i < type->rules.count; i++)
        take_name(t, view_text(t, "%s.%s", type->name, type->rules.items[i]->label));
    for (size_t i = 0; i < type->uniques.count; i++)
        take_name(t, view_text(t, "%s.%s", type->name, type->uniques.items[i]->label));
    for (size_t i = 0; i < type->attributes.count; i++) {
        ir_attribute *attribute = type->attributes.items[i];
        name_entry *entry = name_map_enter(t->memory, &t->attributes, attribute->name);
        entry->value = entry->value ? entry->value : NEW(t->memory, ir_attributes);
        ir_attributes *namesakes = entry->value;
        PUSH(t->memory, *namesakes, attribute);
        take_name(t, view_text(t, "%s.%s", type->name, attribute->name));
    }
}

void index_schema(translator *t)
{
    const ir_program *program = t->program;
    for (size_t i = 0; i < program->types.count; i++)
        index_type(t, program->types.items[i]);
    for (size_t i = 0; i < program->algorithms.count; i++)
        take_name(t, program->algorithms.items[i]->name);
    for (size_t i = 0; i < program->constants.count; i++)
        take_name(t, program->constants.items[i]->name);
    t->subject = view_claim_name(t, &t->taken, "", "subject");
}

const char *nearest_in(translator *t, const name_map *names, const char *name)
{
    nearest_name search = {.wanted = name};
    for (size_t i = 0; i < names->capacity; i++)
        if (names->slots[i].name)
            nearest_consider(&search, names->slots[i].name);
    view_spend(t, names->capacity + search.effort / 16);
    return suggestion_text(t->memory, &search);
}

static void add_once(translator *t, ir_types *types, const ir_type *type)
{
    view_spend(t, sizeof type + types->count / 16);
    if (!lists_type(*types, type))
        PUSH(t->memory, *types, (ir_type *)type);
}

void add_leaves(translator *t, ir_types *leaves, const ir_type *type)
{
    ir_types selects = {0};
    add_once(t, type->kind == IR_SELECT ? &selects : leaves, type);
    for (size_t i = 0; i < selects.count; i++) {
        ir_types members = selects.items[i]->members;
        for (size_t k = 0; k < members.count; k++)
            add_once(t, members.items[k]->kind == IR_SELECT ? &selects : leaves, members.items[k]);
    }
}

bool is_kind_of(const ir_type *type, const ir_type *wider)
{
    return lists_type(type->type_of, wider);
}

static bool leads_to(const ir_constraint *constraint, const ir_type *entity)
{
    for (size_t i = 0; i < constraint->operands.count; i++)
        if (leads_to(constraint->operands.items[i], entity))
            return true;
    return constraint->kind == IR_SUBTYPE && inherits_from(entity, constraint->subtype);
}

static bool keeps_apart(const ir_constraint *constraint, const ir_type *one, const ir_type *other)
{
    bool has_one = false, has_other = false;
    for (size_t i = 0; i < constraint->operands.count; i++) {
        const ir_constraint *operand = constraint->operands.items[i];
        bool to_one = leads_to(operand, one), to_other = leads_to(operand, other);
        if (to_one && to_other)
            return keeps_apart(operand, one, other);
        has_one |= to_one;
        has_other |= to_other;
    }
    return constraint->kind == IR_ONEOF && has_one && has_other;
}

/* Subtypes of one entity may join in a complex instance, unless ONEOF forbids it. */
bool are_disjoint(translator *t, const ir_type *one, const ir_type *other)
{
    if (is_kind_of(one, other) || is_kind_of(other, one) || one->kind == IR_SELECT ||
        other->kind == IR_SELECT)
        return false;
    if (one->kind != IR_ENTITY || other->kind != IR_ENTITY)
        return true;
    view_spend(t, one->lineage.count + t->mixtures.count);
    bool may_join = false;
    for (size_t i = 0; i < one->lineage.count; i++) {
        const ir_type *ancestor = one->lineage.items[i];
        if (!inherits_from(other, ancestor))
            continue;
        may_join = true;
        for (size_t k = 0; k < ancestor->constraints.count; k++)
            if (keeps_apart(ancestor->constraints.items[k], one, other))
                return true;
    }
    for (size_t i = 0; i < t->mixtures.count && !may_join; i++)
        may_join =
            inherits_from(t->mixtures.items[i], one) && inherits_from(t->mixtures.items[i], other);
    return !may_join;
}

ir_types narrowed(translator *t, ir_types leaves, const ir_type *wanted)
{
    ir_types kept = {0}, choices = {0};
    add_leaves(t, &choices, wanted);
    for (size_t i = 0; i < leaves.count; i++) {
        bool fits = is_kind_of(leaves.items[i], wanted);
        if (fits)
            add_once(t, &kept, leaves.items[i]);
        for (size_t k = 0; !fits && k < choices.count; k++)
            if (!are_disjoint(t, leaves.items[i], choices.items[k]))
                add_once(t, &kept, choices.items[k]);
    }
    return kept;
}

static bool are_all(ir_types leaves, const ir_type *wanted)
{
    for (size_t i = 0; i < leaves.count; i++)
        if (!is_kind_of(leaves.items[i], wanted))
            return false;
    return true;
}

const condition *type_test(translator *t, const char *value, ir_types leaves, ir_types wanted)
{
    string_vector names = {0};
    for (size_t i = 0; i < wanted.count; i++) {
        const ir_type *type = wanted.items[i];
        if (are_all(leaves, type))
            return &always;
        if (narrowed(t, leaves, type).count)
            PUSH(t->memory, names,
                 upper_case(t->memory, view_text(t, "'%s.%s'", type->schema->name, type->name)));
    }
    if (!names.count)
        return &never;
    if (names.count == 1)
        return new_condition(
            t, (condition){.text = view_text(t, "%s IN TYPEOF(%s)", names.items[0], value),
                           .subject = value});
    const char *count = view_text(t, "SIZEOF([%s] * TYPEOF(%s))", view_join(t, names, ", "), value);
    const condition *none = new_condition(t, (condition){.text = view_text(t, "%s = 0", count)});
    return new_condition(
        t, (condition){.text = view_text(t, "%s > 0", count), .subject = value, .opposite = none});
}
