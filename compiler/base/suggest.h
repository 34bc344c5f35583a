/* "Did you mean", as the compiler says it. */
#ifndef EXPRESSC_BASE_SUGGEST_H
#define EXPRESSC_BASE_SUGGEST_H

#include "base/arena.h"
#include "support/nearest.h"

/* "; did you mean 'NAME'?", or "" if nothing was near. */
static inline const char *suggestion_text(arena *memory, const nearest_name *search)
{
    return search->best ? arena_format(memory, "; did you mean '%s'?", search->best) : "";
}

#endif
