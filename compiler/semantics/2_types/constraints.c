/* SUPERTYPE clauses and subtype constraints (ISO 10303-11, 9.2.5 and 9.7). */
#include "semantics/1_names/scopes.h"
#include "semantics/2_types/inheritance.h"

/* The branch that an entity has taken, while `may_combine` looks at it. */
struct oneof {
    size_t mark, branch;
};

static void mark_subtypes(analyser *a, const ir_constraint *constraint, size_t mark,
                          source_range at)
{
    spend(a, 1, at);
    if (constraint->subtype)
        mark_type(a, constraint->subtype, mark);
    for (size_t i = 0; i < constraint->operands.count; i++)
        mark_subtypes(a, constraint->operands.items[i], mark, at);
}

/* Only an entity that is a branch by itself, and part of no other, surely excludes the rest. */
static void record_choices(analyser *a, const ir_constraint *constraint, source_range at)
{
    struct oneof *oneof = NEW(a->memory, struct oneof);
    size_t in_compound = new_mark(a);
    for (size_t i = 0; i < constraint->operands.count; i++)
        if (!constraint->operands.items[i]->subtype)
            mark_subtypes(a, constraint->operands.items[i], in_compound, at);
    for (size_t i = 0; i < constraint->operands.count; i++) {
        const ir_type *subtype = constraint->operands.items[i]->subtype;
        if (!subtype || facts_of(a, subtype)->mark == in_compound)
            continue;
        type_facts *facts = facts_of(a, subtype);
        if (!facts->choices.count || facts->choices.items[facts->choices.count - 1].oneof != oneof)
            PUSH(a->memory, facts->choices, ((choice){oneof, i}));
    }
}

bool may_combine(analyser *a, const ir_type *one, const ir_type *other)
{
    if (facts_of(a, one)->damaged || facts_of(a, other)->damaged)
        return true;
    if (facts_of(a, one)->family != facts_of(a, other)->family)
        return false;
    spend(a, other->lineage.count, other->name_at);
    if (inherits_from(other, one))
        return true;
    size_t mark = new_mark(a);
    for (size_t i = 0; i < one->lineage.count; i++) {
        type_facts *facts = facts_of(a, one->lineage.items[i]);
        facts->mark = mark;
        spend(a, facts->choices.count + 1, one->name_at);
        for (size_t j = 0; j < facts->choices.count; j++)
            *facts->choices.items[j].oneof = (struct oneof){mark, facts->choices.items[j].branch};
    }
    for (size_t i = 0; i < other->lineage.count; i++) {
        const type_facts *facts = facts_of(a, other->lineage.items[i]);
        spend(a, facts->choices.count + 1, other->name_at);
        for (size_t j = 0; facts->mark != mark && j < facts->choices.count; j++) {
            choice taken = facts->choices.items[j];
            if (taken.oneof->mark == mark && taken.oneof->branch != taken.branch)
                return false;
        }
    }
    return true;
}

static ir_type *resolve_subtype(analyser *a, const scope *where, const ir_type *supertype,
                                ast_name name)
{
    ir_type *subtype = require_entity(a, where, name);
    if (!subtype)
        return NULL;
    spend(a, subtype->lineage.count, name.at);
    if (subtype != supertype && inherits_from(subtype, supertype))
        return subtype;
    if (!facts_of(a, subtype)->damaged)
        add_note(report_error(a->report, "not-a-subtype", name.at, "'%s' is not a subtype of '%s'",
                              name.text, supertype->name),
                 subtype->name_at, "it is declared here");
    return NULL;
}

static ir_constraint *resolve_constraint(analyser *a, const scope *where, const ir_type *supertype,
                                         const ast_constraint *syntax)
{
    static const int kinds[] = {[AST_SUBTYPE] = IR_SUBTYPE,
                                [AST_ONEOF] = IR_ONEOF,
                                [AST_AND] = IR_BOTH,
                                [AST_ANDOR] = IR_ANDOR,
                                [AST_TOTAL_OVER] = IR_TOTAL_OVER};
    ir_constraint *constraint = NEW(a->memory, ir_constraint);
    constraint->kind = kinds[syntax->kind];
    if (!enter(a, syntax->at))
        return constraint;
    if (syntax->kind == AST_SUBTYPE)
        constraint->subtype = resolve_subtype(a, where, supertype, syntax->subtype);
    for (size_t i = 0; i < syntax->operands.count; i++)
        PUSH(a->memory, constraint->operands,
             resolve_constraint(a, where, supertype, syntax->operands.items[i]));
    if (syntax->kind == AST_ONEOF)
        record_choices(a, constraint, syntax->at);
    leave(a);
    return constraint;
}

static void constrain(analyser *a, const symbol *declared, ir_type *entity)
{
    entity->abstract |= declared->syntax->abstract;
    ir_subtype_clause clause = {.schema = declared->home->schema,
                                .abstract = declared->syntax->abstract,
                                .count = declared->syntax->constraints.count,
                                .at = declared->syntax->at};
    if (declared->kind == SYMBOL_CONSTRAINT) {
        clause.name = declared->name.text;
        clause.description = declared->syntax->words.text;
    }
    PUSH(a->memory, entity->clauses, clause);
    for (size_t i = 0; i < declared->syntax->constraints.count; i++)
        PUSH(a->memory, entity->constraints,
             resolve_constraint(a, declared->home, entity, declared->syntax->constraints.items[i]));
}

static void find_other_layouts(analyser *a)
{
    ir_types types = a->program->types;
    bool *exclusive = NEW_ARRAY(a->memory, bool, types.count);
    for (size_t i = 0; i < types.count; i++)
        exclusive[i] = subtypes_exclude_each_other(types.items[i]);
    for (size_t i = 0; i < types.count; i++) {
        ir_type *entity = types.items[i];
        for (size_t j = 0; j < entity->lineage.count; j++) {
            ir_type *ancestor = entity->lineage.items[j];
            ancestor->has_other_layouts |= entity->supertypes.count > 1;
            entity->has_other_layouts |= ancestor->supertypes.count > 1 ||
                                         (ancestor != entity && !exclusive[ancestor->number]);
        }
    }
}

void resolve_constraints(analyser *a)
{
    for (size_t i = 0; i < a->types.count; i++)
        constrain(a, a->types.items[i], a->types.items[i]->type);
    for (size_t i = 0; i < a->constraints.count; i++) {
        const symbol *declared = a->constraints.items[i];
        ir_type *entity = require_entity(a, declared->home, declared->syntax->entities.items[0]);
        if (entity)
            constrain(a, declared, entity);
    }
    find_other_layouts(a);
}
