/* A list of findings that owns their texts. */
#ifndef XP_MODEL_FINDINGS_H
#define XP_MODEL_FINDINGS_H

#include <stdarg.h>

#include "system/memory.h"

/* Starts as `{.texts.allocator = allocator}`. For one thread at a time. */
typedef struct xp_findings {
    xp_finding *items;
    size_t count, capacity;
    xp_arena texts;
    bool out_of_memory; /* a finding was lost, so the list must not be reported */
} xp_findings;

/* Adds a copy of `finding` with this message, cut to 1,000 bytes. */
void xp_add_finding(xp_findings *list, const xp_finding *finding, const char *format, ...)
    XP_PRINTF(3, 4);
void xp_add_finding_v(xp_findings *list, const xp_finding *finding, const char *format,
                      va_list arguments) XP_PRINTF(3, 0);
/* Gives a finding of the list a more helpful message, which may quote the one it has. The first
 * stays as its `gist`, which fingerprints are made from, so that baselines still know it. Does
 * nothing where no finding has that index. */
void xp_reword_finding(xp_findings *list, size_t index, const char *format, ...) XP_PRINTF(3, 4);
/* The same, by adding to its end. Does nothing if `more` is empty. */
void xp_extend_finding(xp_findings *list, size_t index, const char *joint, const char *more);
/* Moves all of `from` to the end of `list`, and leaves `from` empty. */
void xp_move_findings(xp_findings *list, xp_findings *from);
/* By line and column, those without a line last. Equal ones keep their order. */
void xp_sort_findings(xp_findings *list);
/* Likewise, but by the index of the instance, which each must have. */
void xp_sort_findings_by_instance(xp_findings *list);
void xp_free_findings(xp_findings *list);

#endif
