/* The TYPEOF table: the named types that a value of each named type belongs to (15.25). */
#include "semantics/0_state/analyser.h"

static void note_listings(analyser *a, ir_type *select)
{
    if (select->underlying)
        PUSH(a->memory, facts_of(a, select->underlying)->listed_by, select);
    else
        for (size_t i = 0; i < select->members.count; i++)
            PUSH(a->memory, facts_of(a, select->members.items[i])->listed_by, select);
}

static void build_row(analyser *a, ir_type *type, ir_types *row)
{
    size_t mark = new_mark(a);
    row->count = 0;
    for (ir_type *base = type; base; base = base->underlying)
        if (mark_type(a, base, mark))
            PUSH(a->memory, *row, base);
    for (size_t i = type->lineage.count; i-- > 0;)
        if (mark_type(a, type->lineage.items[i], mark))
            PUSH(a->memory, *row, type->lineage.items[i]);
    for (size_t i = 0; i < row->count; i++) {
        ir_types selects = facts_of(a, row->items[i])->listed_by;
        spend(a, selects.count + 2, type->name_at);
        for (size_t j = 0; j < selects.count; j++)
            if (mark_type(a, selects.items[j], mark))
                PUSH(a->memory, *row, selects.items[j]);
    }
    type->type_of = (ir_types){NEW_ARRAY(a->memory, ir_type *, row->count), row->count, row->count};
    for (size_t i = 0; i < row->count; i++)
        type->type_of.items[i] = row->items[i];
}

void build_type_table(analyser *a)
{
    ir_types types = a->program->types, row = {0};
    for (size_t i = 0; i < types.count; i++)
        if (types.items[i]->kind == IR_SELECT)
            note_listings(a, types.items[i]);
    for (size_t i = 0; i < types.count; i++)
        build_row(a, types.items[i], &row);
}
