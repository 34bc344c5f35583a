/* States the value of a fact, and what it came from. */
/* Cold: runs only for a rule that is broken. */
#include "eval/instances/attributes.h"
#include "why/3_causes/causes.h"

enum { XP_FEW_ATTRIBUTES = 2 }; /* as a direction or a point has */

/* ", as Axis is #2=IfcDirection(...)", for a value that a function computed from instances. */
static const char *say_arguments(const xp_speaker *speaker, xp_fact fact)
{
    while (fact.term->kind == XP_TERM_ATTRIBUTE)
        fact = xp_source_of(speaker->eval, xp_operand(speaker->eval, fact, 0));
    const char *text = NULL;
    for (const xp_term *term = fact.term->first; term && fact.term->kind == XP_TERM_CALL;
         term = term->next) {
        xp_fact argument = xp_fact_at(speaker->eval, term, fact.at);
        const xp_instance *instance = xp_model_instance(argument.value);
        if (instance && instance != speaker->self &&
            instance->shape->slot_count <= XP_FEW_ATTRIBUTES)
            text = xp_say(speaker, "%s %s is %s", text ? xp_say(speaker, "%s and", text) : ", as",
                          xp_say_name(speaker, argument), xp_say_content(speaker, argument.value));
    }
    return text;
}

/* What a value came from, where that is in a function or in an earlier statement. No clauses if
 * there is nothing to tell. */
static xp_cause explain_origin(xp_speaker *speaker, xp_fact fact)
{
    xp_eval *eval = speaker->eval;
    xp_fact origin = xp_origin_of(eval, fact);
    const xp_event *at = origin.at;
    if (at == fact.at || at->frame->depth < fact.at->frame->depth || eval->stopped)
        return (xp_cause){0};
    bool is_chosen =
        xp_is_constant(origin.term) || (at->term->kind == XP_TERM_RETURN && xp_loop_round(at));
    if (is_chosen && xp_is_choice(at->within) && !xp_is_within(fact.at, at->within))
        return xp_explain_arrival(speaker, at, false);
    xp_term_kind added = origin.term->kind == XP_TERM_ADD ? origin.term->first->next->kind : 0;
    if ((added == XP_TERM_INDEX || added == XP_TERM_ATTRIBUTE) && xp_loop_round(at) &&
        !xp_is_aggregate(origin.value)) {
        const char *last = xp_say_name(speaker, xp_operand(eval, origin, 1));
        return xp_cause_from(
            speaker, fact.at,
            (xp_clause){.found = xp_say(speaker, "it adds up values such as %s", last)});
    }
    if (origin.term->kind == XP_TERM_SIZE)
        origin = xp_source_of(eval, xp_operand(eval, origin, 0));
    if (origin.term->kind != XP_TERM_ATTRIBUTE || fact.value.kind >= XP_REF ||
        at->frame->depth <= xp_source_of(eval, fact).at->frame->depth)
        return (xp_cause){0};
    xp_clause from = {.subject = xp_say_name(speaker, origin),
                      .found = xp_say(speaker, "is %s", xp_say_value(speaker, origin.value))};
    xp_cause cause = xp_cause_from(speaker, at, from);
    xp_suspect(speaker, &cause, origin);
    return cause;
}

void xp_suspect(const xp_speaker *speaker, xp_cause *cause, xp_fact fact)
{
    fact = xp_source_of(speaker->eval, fact);
    const xp_instance *holder = xp_model_instance(fact.value);
    if (holder || (holder = xp_holder_of(speaker->eval, fact)) != NULL) {
        xp_blame(speaker, &cause->culprits, xp_ref(holder));
        return;
    }
    /* Variables are not followed far, as a sum may have thousands of terms. */
    if (xp_skips_parts(fact.term) || xp_loop_round(fact.at) != xp_loop_round(cause->at))
        return;
    for (const xp_term *part = fact.term->first; part && !speaker->eval->stopped; part = part->next)
        if (!xp_is_constant(part))
            xp_suspect(speaker, cause, xp_fact_at(speaker->eval, part, fact.at));
}

const char *xp_say_with_type(const xp_speaker *speaker, xp_fact fact)
{
    const char *value = xp_say_value(speaker, fact.value);
    if (!xp_model_instance(fact.value))
        return value;
    const char *type = xp_say_a(speaker, xp_entity_name(fact.value.as.instance));
    return strcmp(xp_say_name(speaker, fact), value) ? xp_say(speaker, "%s, %s", value, type)
                                                     : type;
}

/* Of a path that leads to nothing, this names the step at which it ends. */
static xp_cause state_absence(xp_speaker *speaker, xp_fact fact)
{
    xp_eval *eval = speaker->eval;
    xp_fact source = fact;
    for (xp_fact earlier; (earlier = xp_step_back(eval, source)).term; source = earlier)
        if (source.term->kind == XP_TERM_GROUP && xp_exists(earlier.value))
            return xp_state_as(speaker, earlier, xp_say_with_type(speaker, earlier),
                               xp_say_types(speaker, source.term->ids, "or"), XP_MISMATCH);
    if (source.term->kind == XP_TERM_ATTRIBUTE && source.term->ids[0] && !eval->stopped) {
        xp_fact holder = xp_operand(eval, source, 0);
        if (!xp_exists(holder.value))
            return state_absence(speaker, holder);
        const xp_id *id = source.term->ids;
        while (*id && !xp_offset(xp_ref_of(holder.value), *id))
            id++;
        if (!*id)
            return xp_state_as(speaker, holder,
                               xp_say(speaker, "%s, which has no %s",
                                      xp_say_with_type(speaker, holder),
                                      eval->schema->attributes[source.term->ids[0]].name),
                               NULL, XP_MISMATCH);
    }
    xp_clause clause = {
        .subject = xp_say_name(speaker, fact), .found = "is not set", .weight = XP_MISMATCH};
    xp_cause cause = xp_cause_from(speaker, fact.at, clause);
    cause.nature = XP_ABSENCE;
    xp_suspect(speaker, &cause, fact);
    return cause;
}

xp_cause xp_state(xp_speaker *speaker, xp_fact fact, xp_clause clause)
{
    if (!xp_exists(fact.value))
        return state_absence(speaker, fact);
    const char *value = clause.found;
    clause.subject = xp_say_name(speaker, fact);
    clause.found = xp_say(speaker, "is %s", value);
    xp_cause origin = speaker->muted ? (xp_cause){0} : explain_origin(speaker, fact);
    bool is_nearby = origin.count && origin.at->frame == fact.at->frame;
    /* `count := 0` under an IF is a way to say FALSE, and the IF is the whole reason. */
    if (is_nearby && fact.term->kind == XP_TERM_VARIABLE && origin.weight >= XP_MISMATCH)
        return origin;
    if (strcmp(clause.subject, value) == 0)
        clause.subject = clause.weight == XP_GUARD ? value : "the value";
    else if (origin.count)
        clause.tail = xp_say(speaker, ", as %s", xp_say_cause(speaker, origin));
    else if (!speaker->muted)
        clause.tail = say_arguments(speaker, xp_source_of(speaker->eval, fact));
    xp_cause cause = xp_cause_from(speaker, is_nearby ? origin.at : fact.at, clause);
    if (!origin.culprits.are_singled_out)
        xp_suspect(speaker, &cause, fact);
    if (!cause.culprits.first)
        cause.culprits = origin.culprits;
    return cause;
}

xp_cause xp_state_as(xp_speaker *speaker, xp_fact fact, const char *value, const char *instead,
                     xp_weight weight)
{
    return xp_state(speaker, fact,
                    (xp_clause){.found = value, .instead = instead, .weight = weight});
}

xp_cause xp_state_fact(xp_speaker *speaker, xp_fact fact, const char *instead, xp_weight weight)
{
    return xp_state_as(speaker, fact, xp_say_value(speaker, fact.value), instead, weight);
}
