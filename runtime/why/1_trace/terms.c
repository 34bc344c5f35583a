/* Reads an outline's string into a tree of terms. */
/* Cold: runs only for a rule that is broken. */
#include <stdlib.h>

#include "why/1_trace/trace.h"

typedef struct xp_term_reader {
    xp_eval *eval;
    const char *next;
} xp_term_reader;

static void *take_for_terms(xp_eval *eval, size_t size)
{
    void *block = xp_arena_take_zeroed(&eval->lasting, size);
    if (!block)
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return block;
}

/* Up to the next term, or the end of this one. */
static const char *read_term_text(xp_term_reader *reader)
{
    const char *start = reader->next;
    while (*reader->next != '{' && *reader->next != '}')
        reader->next += *reader->next == '`' ? 2 : 1;
    char *text = take_for_terms(reader->eval, (size_t)(reader->next - start) + 1);
    for (char *out = text; text && start < reader->next; start++) {
        start += *start == '`';
        *out++ = *start;
    }
    return text;
}

static bool read_fields(xp_term_reader *reader, xp_term *term)
{
    /* Each id takes two characters or more. */
    xp_id *ids = take_for_terms(reader->eval, strcspn(reader->next, ":") + sizeof *ids);
    term->ids = ids;
    for (char field; ids && (field = *reader->next++) != ':';) {
        char *end = NULL;
        int64_t number = strtoll(reader->next, &end, 10);
        reader->next = end;
        if (field == 'h')
            term->hidden = true;
        else if (field == 'o')
            term->operation = (uint32_t)number;
        else if (field == 'l')
            term->line = (uint32_t)number;
        else if (field == 'n')
            term->number = number;
        else
            *ids++ = (xp_id)number;
    }
    return ids != NULL;
}

static xp_term *read_term(xp_term_reader *reader)
{
    if (xp_stack_is_full(reader->eval))
        xp_stop_eval(reader->eval, XP_STOPPED_DEPTH);
    xp_term *term = reader->eval->stopped ? NULL : take_for_terms(reader->eval, sizeof *term);
    if (!term)
        return NULL;
    term->kind = (xp_term_kind)reader->next[1];
    reader->next += 2;
    if (!read_fields(reader, term))
        return NULL;
    const xp_term **link = &term->first;
    while ((term->tail = read_term_text(reader)) != NULL && *reader->next == '{') {
        xp_term *inner = read_term(reader);
        if (!inner)
            return NULL;
        inner->lead = term->tail;
        *link = inner;
        link = &inner->next;
        term->count++;
    }
    reader->next++;
    return term->tail ? term : NULL;
}

const xp_term *xp_terms_of(xp_eval *eval, const xp_outline *outline)
{
    xp_memo_entry *known = xp_memo_entry_for(&eval->memo, (xp_memo_key){.question = outline});
    if (!known) {
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
        return NULL;
    }
    if (!known->result.as.items)
        known->result.as.items = read_term(&(xp_term_reader){eval, outline->terms});
    return known->result.as.items;
}

const xp_term *xp_part(const xp_term *term, size_t index)
{
    for (term = term->first; term && index; index--)
        term = term->next;
    return term;
}

bool xp_has_term(const xp_term *term, xp_term_kind kind, int64_t number)
{
    if (term->kind == kind && (number < 0 || term->number == number))
        return true;
    for (term = term->first; term; term = term->next)
        if (xp_has_term(term, kind, number))
            return true;
    return false;
}

bool xp_is_constant(const xp_term *term)
{
    return !xp_has_term(term, XP_TERM_VARIABLE, -1) && !xp_has_term(term, XP_TERM_POPULATION, -1);
}
