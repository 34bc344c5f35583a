/* The reason why a rule is false, as one sentence, and the instances at fault. */
/* Cold: runs only for a rule that is broken. */
#include "why/reason.h"

#include "eval/instances/types.h"
#include "system/affixes.h"
#include "system/utf8.h"
#include "why/3_causes/causes.h"

/* The event in the frame above that called this one's, or NULL in the rule itself. */
static const xp_event *calling_event(const xp_event *event)
{
    return event->frame->depth ? event->frame->caller.at : NULL;
}

static const char *say_place(const xp_speaker *speaker, const xp_frame *frame, uint32_t line)
{
    const char *file = frame->outline->file;
    for (const char *at = file; *at; at++)
        if (*at == '/' || *at == '\\')
            file = at + 1;
    return xp_say(speaker, "%s (%s:%lu)", frame->outline->name, file, (unsigned long)line);
}

/* The innermost CASE around an event, or around a call that led to it, that the model decided. */
static const xp_event *deciding_case(xp_eval *eval, const xp_event *event)
{
    for (; event; event = calling_event(event))
        for (const xp_event *around = event->within; around; around = around->within)
            if (around->term->kind == XP_TERM_CASE &&
                !xp_is_constant(xp_source_of(eval, xp_fact_of(around)).term))
                return around;
    return NULL;
}

static const char *say_sentence(const xp_speaker *speaker, xp_cause cause)
{
    const char *text = xp_say_cause(speaker, cause);
    const xp_clause *last = &cause.clauses[cause.count - 1];
    if (last->weight < XP_MISMATCH && !last->instead)
        text = xp_say(speaker, "%s; the rule forbids that", text);
    const xp_event *choice = deciding_case(speaker->eval, cause.at);
    if (choice) {
        const char *selector = xp_say_value(speaker, choice->value);
        /* A number does not tell what it is the number of. */
        if (choice->value.kind == XP_INTEGER)
            selector = xp_say_with_name(speaker, xp_fact_of(choice), selector);
        return xp_say(speaker, "for %s in %s, %s", selector,
                      say_place(speaker, choice->frame, choice->branch->line), text);
    }
    const xp_event *outermost = cause.at;
    while (outermost->frame->depth > 1)
        outermost = calling_event(outermost);
    while (xp_is_round(outermost))
        outermost = outermost->within;
    if (!outermost->frame->depth)
        return text;
    return xp_say(speaker, "%s; see %s", text,
                  say_place(speaker, outermost->frame, outermost->term->line));
}

/* A name keeps its case, so only our own first words get a capital. */
static void write_sentence(const char *text, char *out, size_t size)
{
    static const char *const openings[] = {"for ",     "the model ", "the value ", "the count ",
                                           "a QUERY ", "only one ",  "none of ",   "one of "};
    size_t length = strlen(text);
    const char *end = length && text[length - 1] == '.' ? "" : ".";
    if (length + sizeof "..." > size) {
        length = xp_fitting_length(text, size - sizeof "...");
        end = "...";
    }
    memcpy(out, text, length);
    memcpy(out + length, end, strlen(end) + 1);
    for (size_t i = 0; i < sizeof openings / sizeof *openings; i++)
        if (xp_starts_with(text, openings[i]))
            out[0] += 'A' - 'a';
}

static void list_culprits(xp_eval *eval, xp_culprits culprits, xp_why *why)
{
    size_t count = 0;
    for (const xp_culprit *each = culprits.first; each; each = each->next)
        count++;
    const xp_instance **all = xp_scratch(eval, count, sizeof *all);
    if (!all)
        return;
    count = 0;
    for (const xp_culprit *each = culprits.first; each; each = each->next)
        all[count++] = each->instance;
    why->related_count = xp_sort_distinct(all, count);
    for (size_t i = 0; i < why->related_count && i < XP_MAX_RELATED; i++)
        why->related[i] = all[i];
}

void xp_find_reason(xp_eval *eval, const xp_frame *rule, const xp_instance *instance,
                    const char *value_name, xp_why *why)
{
    if (!rule || eval->stopped || !xp_is_as_wanted(rule->last->result, false))
        return;
    xp_speaker speaker = {eval, instance, value_name, false};
    xp_cause cause = xp_explain_event(&speaker, rule->last, true);
    const char *sentence = cause.count ? say_sentence(&speaker, cause) : NULL;
    if (!sentence && xp_is_constant(rule->last->term))
        sentence = instance && !value_name
                       ? xp_say(&speaker, "The rule allows no %s, whatever it holds",
                                xp_entity_name(instance))
                       : "The condition is FALSE whatever the model holds";
    if (!sentence || eval->stopped)
        return;
    write_sentence(sentence, why->reason, sizeof why->reason);
    list_culprits(eval, cause.culprits, why);
}
