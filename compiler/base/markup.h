/* The words of a piece of HTML. */
#ifndef EXPRESSC_BASE_MARKUP_H
#define EXPRESSC_BASE_MARKUP_H

#include "base/arena.h"

/* Plain text, with a line for each paragraph or item of a list. Lines may be blank. */
const char *without_markup(arena *memory, const char *markup);

#endif
