/* Where a search starts, and the steps that take a sketch towards a verdict. */
#include "example/4_search/search.h"

static void change_blindly(sketch *draft)
{
    int number = some_node(draft, XP_TYPE_GENERIC_ENTITY);
    if (number == NO_NODE)
        spoil(draft);
    else
        change_node(draft, number, wish_for(WISH_CHANGE));
}

static bool has_outcome(xp_logical verdict, outcome wanted)
{
    return wanted == NOT_BROKEN ? verdict != XP_FALSE : verdict == xp_bool(wanted == KEPT);
}

bool walk(search *job, sketch *draft, const any_rule *rule, int number, outcome wanted, int steps)
{
    enum { TRIES = 8 };
    sketch sound = *draft; /* the last that the rule applied to */
    for (bool has_sound = false; has_work_left(&job->in); has_sound = true) {
        trial run;
        value_path path;
        if (rule->owner && (number == NO_NODE || !draft->nodes[number].shape))
            return wanted == NOT_BROKEN && !draft->is_spoilt;
        bool is_open = open_trial(&run, draft, &job->on);
        xp_logical verdict = is_open ? verdict_of(&run, rule, number, &path) : XP_NO_LOGICAL;
        bool has_arrived = is_open && has_outcome(verdict, wanted);
        bool goes_on = !has_arrived && steps-- > 0 && (has_sound || verdict != XP_NO_LOGICAL);
        if (verdict != XP_NO_LOGICAL)
            sound = *draft;
        for (int i = 0; goes_on && verdict != XP_NO_LOGICAL && i < TRIES; i++) {
            if (i == TRIES - 1 || chance(&job->in, 4))
                change_blindly(draft);
            else
                steer_rule(&run, draft, rule, number, &path, xp_bool(wanted != BROKEN));
            job->in.work--;
            if (tidy(draft))
                break;
            *draft = sound;
        }
        if (is_open)
            close_trial(&run);
        if (!has_arrived && verdict == XP_NO_LOGICAL)
            *draft = sound;
        if (!goes_on)
            return has_arrived;
    }
    return false;
}

/* An instance with a value of a defined type. */
static int add_holder(sketch *draft, xp_id type)
{
    studio *in = draft->in;
    xp_id chosen = 0;
    size_t total = 0;
    for (uint32_t id = 1; id < in->schema->attribute_count; id++) {
        const xp_attribute *attribute = &in->schema->attributes[id];
        size_t cost = in->costs[attribute->owner] + (attribute->type != type);
        if (attribute->kind == XP_EXPLICIT && may_hold(in, attribute->type, type) &&
            draws(in, 1 + (1000 / (1 + (cost * cost * cost))), &total))
            chosen = (xp_id)id;
    }
    in->work -= in->schema->attribute_count / 16;
    int number = chosen ? add_lone_node(draft, in->schema->attributes[chosen].owner) : NO_NODE;
    int slot = number == NO_NODE ? -1 : slot_of(draft->nodes[number].shape, chosen);
    if (slot < 0)
        return NO_NODE;
    place at = {number, (size_t)slot, .aim = type};
    set_slot(draft, number, at.slot,
             new_value(draft, at, slot_type(draft->nodes[number].shape, at.slot)));
    return number;
}

/* The second of two instances that are alike, and have their key. */
static int add_double(sketch *draft, const xp_unique_rule *rule)
{
    const xp_id *key = xp_span_ids(draft->in->schema, rule->attributes);
    int first = draft->subject = add_lone_node(draft, rule->owner);
    for (size_t i = 0; i < rule->attributes.count && !draft->is_spoilt; i++) {
        int slot = slot_of(draft->nodes[first].shape, key[i]);
        if (slot < 0)
            change_node(draft, first, wish_for(WISH_CHANGE));
        else if (draft->nodes[first].values[slot].kind == XP_UNSET)
            change_slot(draft, first, (size_t)slot, wish_for(WISH_PRESENT));
    }
    return draft->is_spoilt ? NO_NODE : copy_subject(draft, false);
}

sketch first_sketch(search *job)
{
    const any_rule *rule = &job->rule;
    sketch draft = {.in = &job->in, .subject = NO_NODE, .twin = NO_NODE};
    job->in.work -= 8;
    if (!rule->owner)
        return draft;
    if (rule->unique)
        draft.subject = add_double(&draft, rule->unique);
    else if (rule->listed.rule->of_value)
        draft.subject = add_holder(&draft, rule->owner);
    else
        draft.subject = add_lone_node(&draft, rule->owner);
    draft.is_spoilt |= draft.subject == NO_NODE;
    tidy(&draft);
    return draft;
}
