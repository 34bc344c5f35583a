/* Names a value by where it is in the model, rather than by the variables that it went through. */
/* Cold: runs only for a rule that is broken. */
#include "eval/values/aggregates.h"
#include "why/2_words/words.h"

enum { XP_LONG_NAME = 72, XP_NAME_DEPTH = 24, XP_FRAMES_NAMED = 4 };

static const char *name_within(const xp_speaker *speaker, xp_fact fact, unsigned depth);

const char *xp_say_term(const xp_speaker *speaker, const xp_term *term)
{
    const char *text = "";
    for (const xp_term *part = term->first; part; part = part->next)
        text = xp_say(speaker, "%s%s%s", text, part->lead,
                      part->hidden ? "" : xp_say_term(speaker, part));
    return xp_say(speaker, "%s%s", text, term->tail);
}

static bool is_own_instance(const xp_speaker *speaker, xp_value value)
{
    return !speaker->value_name && speaker->self && xp_ref_of(value) == speaker->self;
}

static const char *name_of_attribute(const xp_speaker *speaker, xp_fact fact, unsigned depth)
{
    xp_fact holder = xp_operand(speaker->eval, fact, 0);
    if (!fact.term->ids[0])
        return xp_say_term(speaker, fact.term);
    const char *attribute = speaker->eval->schema->attributes[fact.term->ids[0]].name;
    if (is_own_instance(speaker, holder.value))
        return attribute;
    return xp_say(speaker, "%s.%s", name_within(speaker, holder, depth), attribute);
}

/* An instance that a loop or a population gave is best known by its number. */
static const char *name_of_element(const xp_speaker *speaker, xp_fact fact, unsigned depth)
{
    xp_fact whole = xp_operand(speaker->eval, fact, 0);
    const xp_term *index = fact.term->first->next;
    if (xp_model_instance(fact.value) &&
        (!xp_is_constant(index) ||
         xp_source_of(speaker->eval, whole).term->kind != XP_TERM_ATTRIBUTE))
        return xp_say_value(speaker, fact.value);
    return xp_say(speaker, "%s[%s]", name_within(speaker, whole, depth),
                  xp_say_value(speaker, xp_operand(speaker->eval, fact, 1).value));
}

static const char *name_in_round(const xp_speaker *speaker, const xp_event *round, unsigned depth)
{
    const xp_term *query = round->term;
    if (query->kind != XP_TERM_QUERY || xp_model_instance(round->value) ||
        query->first->kind == XP_TERM_QUERY)
        return xp_say_value(speaker, round->value);
    xp_fact source = xp_fact_at(speaker->eval, query->first, round->within);
    return xp_say(
        speaker, "%s[%lld]", name_within(speaker, source, depth),
        (long long)xp_add_integers(xp_first_index(source.value), round->result.as.integer));
}

static const char *name_of_variable(const xp_speaker *speaker, xp_fact fact, unsigned depth)
{
    const xp_event *round = xp_round_binding(fact);
    if (round)
        return name_in_round(speaker, round, depth);
    if (!fact.term->number && !fact.at->frame->depth && speaker->value_name)
        return speaker->value_name;
    /* After many calls, the way to a value says less than the value. */
    if (fact.at->frame->depth > XP_FRAMES_NAMED && !xp_is_aggregate(fact.value))
        return xp_say_value(speaker, fact.value);
    xp_fact earlier = xp_step_back(speaker->eval, fact);
    const xp_event *setter = xp_setter_of(fact);
    while (earlier.term && earlier.term->kind == XP_TERM_VARIABLE &&
           earlier.at->frame->depth > XP_FRAMES_NAMED && xp_step_back(speaker->eval, earlier).term)
        earlier = xp_step_back(speaker->eval, earlier);
    /* What is built up step by step, in a loop or by recursion, has no better name than its own. */
    bool is_built =
        earlier.term && earlier.term->kind == XP_TERM_ADD && xp_is_aggregate(fact.value);
    is_built |= setter && !setter->term->hidden &&
                (xp_is_constant(setter->term) ||
                 xp_has_term(setter->term, XP_TERM_VARIABLE, fact.term->number));
    const char *name = earlier.term && !is_built ? name_within(speaker, earlier, depth) : "";
    if (*name && (strlen(name) <= XP_LONG_NAME || !setter || setter->term->hidden))
        return name;
    return xp_model_instance(fact.value) ? xp_say_value(speaker, fact.value)
                                         : xp_say_term(speaker, fact.term);
}

/* A variable that is named by a sum, or by any other operator between two operands. */
static bool needs_brackets(const xp_speaker *speaker, xp_fact operand, const char *name)
{
    const xp_term *source = xp_source_of(speaker->eval, operand).term;
    return source != operand.term && source->count == 2 && source->kind != XP_TERM_INDEX &&
           !*source->first->lead && strcmp(name, operand.term->tail) != 0;
}

/* The schema's text, with a name in the place of each part. */
static const char *name_of_operation(const xp_speaker *speaker, xp_fact fact, unsigned depth)
{
    const char *text = "";
    for (const xp_term *part = fact.term->first; part; part = part->next) {
        if (part->hidden)
            continue;
        xp_fact operand = xp_fact_at(speaker->eval, part, fact.at);
        const char *name = name_within(speaker, operand, depth);
        text = xp_say(speaker, needs_brackets(speaker, operand, name) ? "%s%s(%s)" : "%s%s%s", text,
                      part->lead, name);
    }
    return xp_say(speaker, "%s%s", text, fact.term->tail);
}

static const char *name_by_kind(const xp_speaker *speaker, xp_fact fact, unsigned depth)
{
    switch (fact.term->kind) {
    case XP_TERM_VARIABLE:
        return name_of_variable(speaker, fact, depth);
    case XP_TERM_ATTRIBUTE:
        return name_of_attribute(speaker, fact, depth);
    case XP_TERM_INDEX:
        return name_of_element(speaker, fact, depth);
    case XP_TERM_GROUP:
        return name_within(speaker, xp_operand(speaker->eval, fact, 0), depth);
    case XP_TERM_NVL:
        return name_within(
            speaker,
            xp_operand(speaker->eval, fact, !xp_operand(speaker->eval, fact, 0).value.kind), depth);
    default:
        return xp_skips_parts(fact.term) ? xp_say_term(speaker, fact.term)
                                         : name_of_operation(speaker, fact, depth);
    }
}

static const char *name_within(const xp_speaker *speaker, xp_fact fact, unsigned depth)
{
    if (xp_is_constant(fact.term) || is_own_instance(speaker, fact.value))
        return xp_say_value(speaker, fact.value);
    const char *name = depth < XP_NAME_DEPTH ? name_by_kind(speaker, fact, depth + 1)
                                             : xp_say_value(speaker, fact.value);
    bool is_too_long = depth && strlen(name) > XP_LONG_NAME && xp_model_instance(fact.value);
    return is_too_long ? xp_say_value(speaker, fact.value) : name;
}

const char *xp_say_name(const xp_speaker *speaker, xp_fact fact)
{
    return speaker->muted ? "" : name_within(speaker, fact, 0);
}

const char *xp_say_with_name(const xp_speaker *speaker, xp_fact fact, const char *value)
{
    const char *name = xp_say_name(speaker, fact);
    bool is_plain = xp_is_constant(xp_source_of(speaker->eval, fact).term) ||
                    strcmp(name, xp_say_value(speaker, fact.value)) == 0;
    return is_plain ? value : xp_say(speaker, "%s (%s)", value, name);
}
