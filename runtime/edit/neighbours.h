/* The instances that a removal may harm, and their errors before and after. */
#ifndef XP_EDIT_NEIGHBOURS_H
#define XP_EDIT_NEIGHBOURS_H

#include "model/model.h"
#include "system/memo.h"

typedef struct xp_errors {
    uint32_t count;
    /* A bit by the hash of each one's rule or attribute, as a removal may also mend an error. */
    uint64_t subjects;
} xp_errors;

typedef struct xp_error_counts {
    xp_errors of_structure, of_rules;
} xp_error_counts;

static inline bool xp_has_new_error(xp_errors before, xp_errors now)
{
    return now.count > before.count || (now.subjects & ~before.subjects);
}

typedef struct xp_neighbour {
    const xp_instance *instance;
    xp_error_counts before, now;
    const xp_shape *lost; /* that of a doomed instance with a key which it refers to, or NULL */
    xp_id annotates_by;   /* see xp_annotates_by */
    bool has_before, is_open, has_open_users;
    bool is_adjacent, may_be_unused, is_in_kept_text, is_doomed;
} xp_neighbour;

typedef struct xp_neighbour_list {
    xp_neighbour **items;
    size_t count, capacity;
} xp_neighbour_list;

/* Starts as `{model, .known.values.allocator = &model->allocator}`. */
typedef struct xp_neighbourhood {
    xp_model *model;
    xp_memo known;
    xp_neighbour_list open; /* those that are yet to be judged */
    bool out_of_memory;     /* what gives NULL or nothing below has set this */
} xp_neighbourhood;

void xp_free_neighbourhood(xp_neighbourhood *all);

xp_neighbour *xp_neighbour_for(xp_neighbourhood *all, const xp_instance *instance);
/* The same, and it is then among the open ones. */
xp_neighbour *xp_open_neighbour(xp_neighbourhood *all, const xp_instance *instance);
xp_refs xp_users_of_neighbour(xp_neighbourhood *all, const xp_neighbour *neighbour);

void xp_list_neighbour(xp_neighbourhood *all, xp_neighbour_list *list, xp_neighbour *neighbour);
void xp_free_neighbour_list(const xp_neighbourhood *all, xp_neighbour_list *list);

/* Counts the errors of the open ones that are not doomed, or only of the new ones among those. The
 * first count of each is its `before`. */
void xp_check_neighbours(xp_neighbourhood *all, bool only_new);

#endif
