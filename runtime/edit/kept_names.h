/* Finds the instance names in text that was kept as it came. */
#ifndef XP_EDIT_KEPT_NAMES_H
#define XP_EDIT_KEPT_NAMES_H

#include "model/kept.h"

typedef struct xp_kept_names {
    const char *at, *end;
    bool has_resources; /* <file.stp#12> names no instance of this file */
    bool left_open;     /* the text ends inside a string or a comment */
    uint64_t name;
} xp_kept_names;

xp_kept_names xp_names_in(const xp_kept_text *kept);
/* Finds the next `name`; false at the end. */
bool xp_next_kept_name(xp_kept_names *names);

#endif
