/* Edges that cross become adjacent on a sweeping line. Those that only come near do so at a corner,
 * which has the other edge right above or beside it, or one of that edge's ends close by. So a
 * sweep along x, one along y and a search for near corners find every contact. */
#include "ifc/geometry/3_search/contact.h"

#include "ifc/geometry/3_search/near_points.h"
#include "ifc/geometry/3_search/sweep.h"

enum { FEW_EDGES = 48 };

typedef struct contact_search {
    const vec *corners;
    size_t corner_count, edge_count;
    double gap;
    contact found;
} contact_search;

static size_t after(const contact_search *search, size_t corner)
{
    return corner + 1 == search->corner_count ? 0 : corner + 1;
}

static bool spans_are_apart(double a, double b, double c, double d, double gap)
{
    return a < b ? (c - b >= gap && d - b >= gap) || (a - c >= gap && a - d >= gap)
                 : (c - a >= gap && d - a >= gap) || (b - c >= gap && b - d >= gap);
}

static double side_of(vec point, vec a, vec b)
{
    return vec_cross(vec_minus(b, a), vec_minus(point, a)).z;
}

static void try_corner(contact *nearest, vec corner, vec a, vec b)
{
    double distance = vec_distance_to_edge(corner, a, b);
    if (distance < nearest->distance) {
        nearest->distance = distance;
        nearest->point = corner;
    }
}

static bool try_edges(void *context, size_t one, size_t other)
{
    contact_search *search = context;
    size_t i = one < other ? one : other, j = one < other ? other : one;
    if (i == j || j >= search->edge_count)
        return false;
    vec a = search->corners[i], b = search->corners[after(search, i)];
    vec c = search->corners[j], d = search->corners[after(search, j)];
    if (spans_are_apart(a.x, b.x, c.x, d.x, search->gap) ||
        spans_are_apart(a.y, b.y, c.y, d.y, search->gap))
        return false;

    bool b_is_c = after(search, i) == j, d_is_a = after(search, j) == i;
    contact nearest = {b_is_c || d_is_a ? CONTACT_FOLD : CONTACT_NEAR, {i, j}, a, INFINITY};
    if (!b_is_c || d_is_a) {
        try_corner(&nearest, b, c, d);
        try_corner(&nearest, c, a, b);
    }
    if (!d_is_a) {
        try_corner(&nearest, a, c, d);
        try_corner(&nearest, d, a, b);
    }
    if (nearest.kind == CONTACT_NEAR && nearest.distance >= search->gap) {
        double at_c = side_of(c, a, b), at_d = side_of(d, a, b);
        vec point = vec_moved(c, vec_minus(d, c), at_c / (at_c - at_d));
        /* For edges on one line the signs are noise, so the point must also be on the other. */
        if (at_c * at_d < 0 && side_of(a, c, d) * side_of(b, c, d) < 0 &&
            vec_share_along(point, a, b) > 0 && vec_share_along(point, a, b) < 1)
            nearest = (contact){CONTACT_CROSSING, {i, j}, point, 0};
    }
    if (nearest.distance < search->gap)
        search->found = nearest;
    return search->found.kind != NO_CONTACT;
}

static bool try_edges_at(void *context, size_t corner, size_t other)
{
    const contact_search *search = context;
    size_t before = (corner ? corner : search->corner_count) - 1;
    return search->found.kind != NO_CONTACT || try_edges(context, corner, other) ||
           try_edges(context, before, other) || try_edges(context, corner, other - 1) ||
           try_edges(context, before, other - 1);
}

static bool try_all_pairs(contact_search *search)
{
    for (size_t later = 1; later < search->edge_count; later++)
        for (size_t earlier = 0; earlier < later; earlier++)
            if (try_edges(search, earlier, later))
                return true;
    return false;
}

contact find_contact(ifc_scene *scene, const outline *shape, double gap)
{
    /* An edge of just that length must not bring its two neighbours into contact by rounding. */
    contact_search search = {.corners = shape->corners,
                             .corner_count = shape->count,
                             .edge_count = shape->count - !shape->is_closed,
                             .gap = gap * (1 - 1e-9)};
    if (search.edge_count <= FEW_EDGES) {
        try_all_pairs(&search);
        return search.found;
    }
    for (size_t i = 0; i < search.edge_count; i++)
        if (try_edges(&search, i, after(&search, i)))
            return search.found;
    each_near_pair(scene, shape->corners, shape->count, 2 * gap, try_edges_at, &search);
    for (int axis = 0; axis < 2 && search.found.kind == NO_CONTACT; axis++)
        sweep_edges(scene, shape, axis == 1, try_edges, &search);
    return search.found;
}
