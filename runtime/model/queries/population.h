/* The instances of an entity and its subtypes. */
#ifndef XP_MODEL_QUERIES_POPULATION_H
#define XP_MODEL_QUERIES_POPULATION_H

#include "expressc.h"

/* Instances are taken in runs. A run fits the cache, and a place in it fits 16 bits. */
enum { XP_RUN = 1 << 16 };

/* The instances of an entity, without the memory that a list of them takes. */
typedef struct xp_selection {
    const struct xp_extents *extents;
    uint16_t *shapes; /* their numbers */
    size_t shape_count, count;
} xp_selection;

/* False if memory runs out. Otherwise call xp_free_selection. */
bool xp_select(const xp_model *model, xp_id entity, xp_selection *selection);
size_t xp_count_selected(const xp_selection *selection, size_t run);
/* Stores those of a run, in file order. */
void xp_list_selected(const xp_selection *selection, size_t run, const xp_instance **out);
void xp_free_selection(const xp_selection *selection);

/* Sorts the instances by shape, which xp_instances_of would otherwise do on one thread. False if
 * memory runs out. */
bool xp_prepare_populations(const xp_model *model, unsigned threads);

#endif
