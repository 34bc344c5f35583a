/* Makes causes, joins them, and says them. */
/* Cold: runs only for a rule that is broken. */
#include "why/3_causes/causes.h"

enum { XP_LONG_ALTERNATIVES = 240 };

static bool same_words(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

xp_cause xp_cause_from(const xp_speaker *speaker, const xp_event *at, xp_clause clause)
{
    xp_clause *kept = xp_scratch(speaker->eval, 1, sizeof *kept);
    if (kept)
        *kept = clause;
    return (xp_cause){.clauses = kept, .count = kept != NULL, .weight = clause.weight, .at = at};
}

/* "is a line" is the start of "is a line, which is a curve". */
static bool says_no_more(const char *found, const char *known)
{
    size_t length = strlen(found);
    return strncmp(found, known, length) == 0 && (!known[length] || known[length] == ',');
}

static const char *say_either(const xp_speaker *speaker, const char *known, const char *next)
{
    static const char others[] = " or others";
    if (!known || !*known || same_words(known, next))
        return next;
    if (strlen(known) < XP_LONG_ALTERNATIVES)
        return *next ? xp_say(speaker, "%s or %s", known, next) : known;
    return strstr(known, others) ? known : xp_say(speaker, "%s%s", known, others);
}

/* "a is 1, not 2" and "a is 1, not 3" become "a is 1, not 2 or 3". */
static size_t add_clause(const xp_speaker *speaker, xp_clause *clauses, size_t count,
                         xp_clause next)
{
    for (xp_clause *known = clauses; known < clauses + count; known++) {
        if (!same_words(known->subject, next.subject) || !says_no_more(next.found, known->found) ||
            (known->instead && next.instead && !same_words(known->link, next.link)))
            continue;
        if (next.instead) {
            next.found = known->found;
            next.instead = say_either(speaker, known->instead, next.instead);
            *known = next;
        }
        return count;
    }
    /* The last is the likeliest to be the fault, so it always gets a place. */
    count -= count == XP_MAX_CLAUSES;
    clauses[count] = next;
    return count + 1;
}

xp_cause xp_join_causes(const xp_speaker *speaker, xp_cause first, xp_cause second)
{
    if (!first.count || !second.count)
        return first.count ? first : second;
    bool is_paired = first.nature && second.nature && first.nature != second.nature;
    bool first_wins = is_paired ? first.nature == XP_ABSENCE : first.weight > second.weight;
    xp_cause joined = first_wins ? first : second;
    xp_cause other = first_wins ? second : first;
    xp_clause *clauses = xp_scratch(speaker->eval, XP_MAX_CLAUSES, sizeof *clauses);
    size_t count = 0;
    for (size_t i = 0; clauses && i < other.count; i++) {
        xp_clause circumstance = other.clauses[i];
        circumstance.lead = NULL;
        circumstance.weight = is_paired ? XP_CONDITION : circumstance.weight;
        if (circumstance.weight < XP_MISMATCH)
            circumstance.instead = NULL;
        if (circumstance.weight != XP_GUARD || joined.weight != XP_INTRICATE)
            count = add_clause(speaker, clauses, count, circumstance);
    }
    for (size_t i = 0; clauses && i < joined.count; i++)
        count = add_clause(speaker, clauses, count, joined.clauses[i]);
    joined.clauses = clauses;
    joined.count = count;
    return joined;
}

xp_cause xp_join_equals(const xp_speaker *speaker, xp_cause first, xp_cause second)
{
    xp_cause joined = xp_join_causes(speaker, first, second);
    joined.culprits = first.culprits;
    xp_add_culprits(&joined.culprits, second.culprits);
    return joined;
}

/* Whether a path such as "Axis" stands in a name such as "f(Axis.Dim)". */
static bool is_named_in(const char *path, const char *name)
{
    for (const char *at = name; *path && (at = strstr(at, path)) != NULL; at++)
        if ((at == name || strchr("(, ", at[-1])) && strchr(".[,) ", at[strlen(path)]))
            return true;
    return false;
}

/* That something is there goes without saying if another clause speaks of it. */
static bool is_implied(xp_cause cause, const xp_clause *guard)
{
    for (size_t i = 0; guard->weight == XP_GUARD && guard->subject && i < cause.count; i++) {
        const xp_clause *other = &cause.clauses[i];
        if (other->weight != XP_GUARD && other->subject &&
            is_named_in(guard->subject, other->subject))
            return true;
    }
    return false;
}

static const char *say_clause(const xp_speaker *speaker, const xp_clause *clause)
{
    return xp_say(speaker, "%s%s%s%s%s%s%s", clause->lead ? clause->lead : "",
                  clause->subject ? clause->subject : "", clause->subject ? " " : "", clause->found,
                  !clause->instead ? ""
                  : clause->link   ? clause->link
                                   : ", not ",
                  clause->instead ? clause->instead : "", clause->tail ? clause->tail : "");
}

const char *xp_say_cause(const xp_speaker *speaker, xp_cause cause)
{
    const char *text = "";
    xp_weight before = XP_GUARD;
    for (size_t i = 0; i < cause.count; i++) {
        const xp_clause *clause = &cause.clauses[i];
        if (is_implied(cause, clause))
            continue;
        const char *link = before < XP_MISMATCH && clause->weight >= XP_MISMATCH ? ", but "
                           : i + 1 == cause.count                                ? ", and "
                                                                                 : ", ";
        text = xp_say(speaker, "%s%s%s", text, *text ? link : "", say_clause(speaker, clause));
        before = clause->weight > before ? clause->weight : before;
    }
    return text;
}

xp_cause xp_lead_cause(const xp_speaker *speaker, const char *lead, xp_cause cause)
{
    if (!cause.count)
        return cause;
    xp_clause whole = {.lead = lead, .found = xp_say_cause(speaker, cause), .weight = XP_INTRICATE};
    xp_cause led = xp_cause_from(speaker, cause.at, whole);
    led.culprits = cause.culprits;
    return led;
}
