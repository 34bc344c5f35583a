/* Sorts points into the cells of a grid, of which a hash table holds those that are in use. */
#include "ifc/geometry/3_search/near_points.h"

#include <stdlib.h>

#include "ifc/geometry/3_search/point_hash.h"

enum { FEW_POINTS = 32, REACHES_IN_A_CELL = 4 };

typedef struct grid {
    const vec *points;
    double reach;
    near_pair *found;
    void *context;
    uint32_t *firsts, *nexts; /* chains of points by the hash of their cell, counted from 1 */
    size_t mask;
} grid;

static bool deals_with(const grid *search, size_t earlier, size_t later)
{
    vec step = vec_minus(search->points[earlier], search->points[later]);
    return fabs(step.x) < search->reach && vec_length(step) < search->reach &&
           search->found(search->context, earlier, later);
}

/* Where the quotient overflows, two numbers that differ are out of reach anyway. */
static double cell_at(const grid *search, double coordinate)
{
    double cell = floor(coordinate / search->reach / REACHES_IN_A_CELL + 0.5);
    return isfinite(cell) ? cell : coordinate;
}

static vec cell_of(const grid *search, vec point, double shift)
{
    return (vec){cell_at(search, point.x + shift), cell_at(search, point.y + shift),
                 cell_at(search, point.z + shift)};
}

static bool search_cells_around(const grid *search, size_t later)
{
    vec low = cell_of(search, search->points[later], -search->reach);
    vec high = cell_of(search, search->points[later], search->reach);
    unsigned split = (low.x != high.x) | (low.y != high.y) << 1 | (low.z != high.z) << 2;
    for (unsigned corner = 0; corner < 8; corner++) {
        if (corner & ~split)
            continue;
        vec cell = {corner & 1 ? high.x : low.x, corner & 2 ? high.y : low.y,
                    corner & 4 ? high.z : low.z};
        for (uint32_t at = search->firsts[hash_of_point(cell) & search->mask]; at;
             at = search->nexts[at - 1])
            if (deals_with(search, at - 1, later))
                return true;
    }
    return false;
}

static void search_grid(ifc_scene *scene, grid *search, size_t count)
{
    search->mask = slots_for(count) - 1;
    search->firsts = ifc_allocate(scene, search->mask + 1 + count, sizeof *search->firsts);
    if (!search->firsts)
        return;
    search->nexts = search->firsts + search->mask + 1;
    for (uint32_t i = 0; i < count; i++) {
        if (!vec_is_known(search->points[i]) || search_cells_around(search, i))
            continue;
        size_t slot = hash_of_point(cell_of(search, search->points[i], 0)) & search->mask;
        search->nexts[i] = search->firsts[slot];
        search->firsts[slot] = i + 1;
    }
    free(search->firsts);
}

void each_near_pair(ifc_scene *scene, const vec *points, size_t count, double reach,
                    near_pair *found, void *context)
{
    grid search = {.points = points, .reach = reach, .found = found, .context = context};
    if (count > FEW_POINTS) {
        search_grid(scene, &search, count);
        return;
    }
    bool is_dealt_with[FEW_POINTS] = {false};
    for (size_t later = 1; later < count; later++)
        for (size_t earlier = 0; earlier < later && !is_dealt_with[later]; earlier++)
            is_dealt_with[later] = !is_dealt_with[earlier] && deals_with(&search, earlier, later);
}
