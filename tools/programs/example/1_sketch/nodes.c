/* The nodes of a sketch as a graph: what leads where, removing and copying. */
#include "example/1_sketch/sketch.h"

int some_node(const sketch *draft, xp_id type)
{
    int chosen = NO_NODE;
    size_t total = 0;
    for (int i = 0; i < draft->end; i++)
        if (draft->nodes[i].shape && draft->nodes[i].shape->is[type] && draws(draft->in, 1, &total))
            chosen = i;
    return chosen;
}

static void mark_reached(const sketch *draft, xp_value value, bool *reached)
{
    for (size_t i = 0; i < value.count; i++)
        mark_reached(draft, elements_of(value)[i], reached);
    if (value.kind != XP_REF || reached[node_in(value)])
        return;
    reached[node_in(value)] = true;
    const node *target = &draft->nodes[node_in(value)];
    for (size_t slot = 0; target->shape && slot < target->shape->slot_count; slot++)
        mark_reached(draft, target->values[slot], reached);
}

bool leads_to(const sketch *draft, int from, int to)
{
    bool reached[MAX_NODES] = {0};
    mark_reached(draft, reference_to(from), reached);
    return reached[to];
}

bool tidy(sketch *draft)
{
    bool reached[MAX_NODES] = {0};
    for (int i = 0; i < draft->end; i++)
        if (draft->nodes[i].stands_alone || i == draft->subject || i == draft->twin)
            mark_reached(draft, reference_to(i), reached);
    for (int i = 0; i < draft->end; i++)
        if (!reached[i])
            draft->nodes[i] = (node){0};
    while (draft->end && !draft->nodes[draft->end - 1].shape)
        draft->end--;
    return !draft->is_spoilt;
}

/* `numbers` has a node's new number, or NO_NODE if references to it are to go. */
static xp_value renumbered(studio *in, xp_value value, const int *numbers)
{
    if (value.kind == XP_REF)
        return numbers[node_in(value)] == NO_NODE ? XP_NO_VALUE
                                                  : reference_to(numbers[node_in(value)]);
    for (size_t i = value.count; i-- > 0;) {
        xp_value old = elements_of(value)[i], element = renumbered(in, old, numbers);
        if (!are_same(old, element))
            value = spliced(in, value, i, 1, element.kind == XP_UNSET ? NULL : &element);
    }
    return value;
}

static void renumber_one(int *numbers, int number, int by)
{
    for (int i = 0; i < MAX_NODES; i++)
        numbers[i] = i == number ? by : i;
}

static void redirect(sketch *draft, int holder, size_t slot, int number, int by)
{
    int numbers[MAX_NODES];
    renumber_one(numbers, number, by);
    const xp_shape *shape = draft->nodes[holder].shape;
    xp_value value = renumbered(draft->in, draft->nodes[holder].values[slot], numbers);
    bool is_fit = value.kind != XP_UNSET && fits(draft, slot_type(shape, slot), value);
    if (is_fit || shape->slots[slot].optional)
        set_slot(draft, holder, slot, is_fit ? value : XP_NO_VALUE);
    else
        remove_node(draft, holder, NO_NODE);
}

void drop_references(sketch *draft, int holder, size_t slot, int number)
{
    redirect(draft, holder, slot, number, NO_NODE);
}

void remove_node(sketch *draft, int number, int by)
{
    draft->is_spoilt |= number == draft->subject || number == draft->twin;
    draft->nodes[number] = (node){0};
    for (int i = 0; i < draft->end && !draft->is_spoilt; i++) {
        const node *holder = &draft->nodes[i];
        for (size_t slot = 0; holder->shape && slot < holder->shape->slot_count; slot++)
            if (refers_to(holder->values[slot], number))
                redirect(draft, i, slot, number, by);
    }
}

int copy_subject(sketch *draft, bool with_all)
{
    const sketch before = *draft;
    int numbers[MAX_NODES];
    renumber_one(numbers, NO_NODE, NO_NODE);
    for (int i = 0; i < before.end; i++)
        if (before.nodes[i].shape && (with_all || i == before.subject))
            numbers[i] = enter_node(draft, before.nodes[i]);
    for (int i = 0; i < before.end && !draft->is_spoilt; i++) {
        if (!before.nodes[i].shape || numbers[i] == i)
            continue;
        xp_value *values = take(draft->in, before.nodes[i].shape->slot_count, sizeof *values);
        for (size_t slot = 0; slot < before.nodes[i].shape->slot_count; slot++)
            values[slot] = renumbered(draft->in, before.nodes[i].values[slot], numbers);
        draft->nodes[numbers[i]].values = values;
    }
    return numbers[before.subject];
}

size_t count_nodes(const sketch *draft)
{
    size_t count = 0;
    for (int i = 0; i < draft->end; i++)
        count += draft->nodes[i].shape != NULL;
    return count;
}

static size_t size_of(xp_value value)
{
    size_t size = value.kind != XP_UNSET;
    for (size_t i = 0; i < value.count; i++)
        size += size_of(elements_of(value)[i]);
    return size;
}

static size_t bulk_of_node(const sketch *draft, int number)
{
    enum { INSTANCE = 16, IN_CYCLE = 24 };
    const node *own = &draft->nodes[number];
    bool reached[MAX_NODES] = {0};
    size_t bulk = INSTANCE + (own->shape->entity ? 0 : own->shape->part_count);
    for (size_t slot = 0; slot < own->shape->slot_count; slot++) {
        bulk += size_of(own->values[slot]);
        mark_reached(draft, own->values[slot], reached);
    }
    return reached[number] ? bulk + IN_CYCLE : bulk;
}

size_t bulk_of(const sketch *draft)
{
    size_t bulk = 0;
    for (int i = 0; i < draft->end; i++)
        bulk += draft->nodes[i].shape ? bulk_of_node(draft, i) : 0;
    return bulk;
}
