/* What the two halves of linking share: references.c resolves, bad_references.c reports. */
#ifndef XP_READER_LINK_REFERENCES_H
#define XP_READER_LINK_REFERENCES_H

#include "reader/6_link/link.h"

/* What a run of instances adds to the model. */
typedef struct xp_link_faults {
    xp_findings findings;
    xp_arena storage;
    xp_kept_text *first, *last; /* an XP_KEPT_TARGET for each reference that is now unset */
    xp_damage *damages;
    size_t damage_count, damage_capacity;
    xp_damage reported; /* the last attribute to get a finding */
} xp_link_faults;

typedef struct xp_linking {
    xp_model *model;
    const xp_type *types;
    bool cut_off;      /* so that missing targets need no finding of their own */
    uint64_t *outside; /* the names that the REFERENCE section imports, in ascending order */
    size_t outside_count;
    const xp_missing_ids *missing_ids;
    const struct xp_link_plan *plans; /* by shape */
    const bool *const *accepted;      /* by type, and then by the shape of a target; or NULL */
    xp_link_faults *runs;
    size_t run_count;
} xp_linking;

/* One attribute of one instance. */
typedef struct xp_link_site {
    const xp_linking *linking;
    xp_link_faults *faults;
    const xp_instance *instance;
    xp_id attribute;
} xp_link_site;

/* For a reference that the quick test did not pass. Gives the target after all, or NULL. */
const xp_instance *xp_review_link(const xp_link_site *site, const void *place, xp_id type);

/* Both are false if memory runs out. The second also frees the runs' faults. */
bool xp_list_outside_names(xp_linking *linking, xp_arena *arena);
bool xp_gather_link_faults(xp_linking *linking, xp_kept_text **kept_end);

#endif
