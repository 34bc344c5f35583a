/* Reads the loops of faces, and numbers their vertices. */
#include "ifc/geometry/3_search/mesh.h"

#include <stdlib.h>

#include "ifc/geometry/3_search/point_hash.h"

#define NO_VERTEX UINT32_MAX

enum { SPARE_EDGES = 1 << 20, EDGES_FOR_A_PART = 16 };

static uint32_t *slot_for(const mesh *net, vec point)
{
    size_t mask = net->slot_count - 1, at = hash_of_point(point) & mask;
    while (net->slots[at] && !is_same_point(net->vertices[net->slots[at] - 1], point))
        at = (at + 1) & mask;
    return &net->slots[at];
}

static bool make_room(mesh *net, size_t vertex_count)
{
    size_t slot_count = slots_for(vertex_count);
    vec *vertices = realloc(net->vertices, slot_count / 2 * sizeof *vertices);
    net->vertices = vertices ? vertices : net->vertices;
    free(net->slots);
    net->slots = ifc_allocate(net->scene, slot_count, sizeof *net->slots);
    net->slot_count = slot_count;
    if (!vertices || !net->slots) {
        net->scene->out_of_memory = true;
        net->slot_count = 0;
        return false;
    }
    for (uint32_t i = 0; i < net->vertex_count; i++)
        *slot_for(net, vertices[i]) = i + 1;
    return true;
}

static uint32_t vertex_at(mesh *net, vec point)
{
    if (isnan(point.x) || isnan(point.y) || isnan(point.z))
        return NO_VERTEX;
    if (net->vertex_count >= net->slot_count / 2 &&
        !make_room(net, 2 * net->vertex_count + net->faces.count))
        return NO_VERTEX;
    uint32_t *slot = slot_for(net, point);
    if (!*slot) {
        net->vertices[net->vertex_count] = point;
        *slot = (uint32_t)++net->vertex_count;
    }
    return *slot - 1;
}

/* Most faces have three or four edges. Only sharing can make them outgrow the model by far. */
static bool make_room_for_edges(mesh *net)
{
    uint64_t faces = net->faces.count, capacity = 2 * (uint64_t)net->edge_capacity + 4 * faces;
    uint64_t parts = faces + net->listed_points + xp_instance_count(net->scene->model);
    if (net->edge_count > SPARE_EDGES + EDGES_FOR_A_PART * parts) {
        net->excuse = "uses the same loops too many times over";
        return false;
    }
    mesh_edge *edges = capacity < UINT32_MAX && capacity < SIZE_MAX / sizeof *edges
                           ? realloc(net->edges, (size_t)capacity * sizeof *edges)
                           : NULL;
    if (!edges) {
        net->scene->out_of_memory = true;
        return false;
    }
    net->edges = edges;
    net->edge_capacity = (size_t)capacity;
    return true;
}

static inline bool add_edge(mesh *net, uint32_t face, uint32_t from, uint32_t to, bool forwards)
{
    if (from == NO_VERTEX || to == NO_VERTEX ||
        (net->edge_count == net->edge_capacity && !make_room_for_edges(net)))
        return false;
    net->edges[net->edge_count++] = (mesh_edge){forwards ? from : to, forwards ? to : from, face};
    return true;
}

/* ---- Shells ---- */

static bool add_poly_loop(mesh *net, uint32_t face, xp_refs points, bool forwards)
{
    uint32_t first = vertex_at(net, ifc_point(net->scene, xp_ref_at(points, 0))), from = first;
    for (size_t i = 1; i < points.count; i++) {
        uint32_t to = vertex_at(net, ifc_point(net->scene, xp_ref_at(points, i)));
        if (!add_edge(net, face, from, to, forwards))
            return false;
        from = to;
    }
    return add_edge(net, face, from, first, forwards);
}

static uint32_t vertex_of(mesh *net, const xp_instance *owner, ifc_term name)
{
    const xp_instance *vertex = ifc_ref(net->scene, owner, name);
    const xp_instance *point = ifc_ref(net->scene, vertex, TERM_VERTEX_POINT);
    if (point && !ifc_is(net->scene, point, TERM_POINT))
        net->excuse = "has a vertex that is not given by coordinates";
    return vertex_at(net, ifc_point(net->scene, point));
}

static bool add_edge_loop(mesh *net, uint32_t face, xp_refs edges, bool forwards)
{
    for (size_t i = 0; i < edges.count; i++) {
        const xp_instance *use = xp_ref_at(edges, i);
        const xp_instance *edge = ifc_ref(net->scene, use, TERM_ORIENTED_EDGE_ELEMENT);
        bool agrees = xp_logical_of(ifc_get(net->scene, use, TERM_ORIENTED_EDGE_SENSE)) != XP_FALSE;
        uint32_t start = vertex_of(net, edge, TERM_EDGE_START);
        if (!add_edge(net, face, start, vertex_of(net, edge, TERM_EDGE_END), agrees == forwards))
            return false;
    }
    return edges.count > 0;
}

static bool add_bound(mesh *net, uint32_t face, const xp_instance *bound)
{
    const ifc_scene *scene = net->scene;
    const xp_instance *loop = ifc_ref(scene, bound, TERM_BOUND_LOOP);
    xp_logical forwards = xp_logical_of(ifc_get(scene, bound, TERM_BOUND_ORIENTATION));
    if (forwards != XP_TRUE && forwards != XP_FALSE)
        return false;
    if (ifc_is(scene, loop, TERM_POLY_LOOP))
        return add_poly_loop(net, face, ifc_list(scene, loop, TERM_POLY_LOOP_POINTS), forwards);
    if (ifc_is(scene, loop, TERM_EDGE_LOOP))
        return add_edge_loop(net, face, ifc_list(scene, loop, TERM_EDGE_LOOP_EDGES), forwards);
    return loop != NULL; /* a vertex loop has no edges */
}

bool mesh_read_shell(mesh *net, const xp_instance *shell)
{
    net->faces = ifc_list(net->scene, shell, TERM_SHELL_FACES);
    for (uint32_t face = 0; face < net->faces.count; face++) {
        xp_refs bounds = ifc_list(net->scene, xp_ref_at(net->faces, face), TERM_FACE_BOUNDS);
        if (!bounds.count)
            return false;
        for (size_t i = 0; i < bounds.count; i++)
            if (!add_bound(net, face, xp_ref_at(bounds, i)))
                return false;
    }
    return net->edge_count > 0;
}

/* ---- Face sets ---- */

typedef struct indexing {
    xp_lists points;
    xp_integers renumbering;
    size_t count;    /* of the indices that are valid */
    uint32_t *known; /* the vertices of the first of those, counted from 1 */
    size_t remembered;
} indexing;

static uint32_t look_up_vertex(mesh *net, const indexing *list, int64_t index)
{
    bool is_valid = index >= 1 && (uint64_t)index <= list->count;
    int64_t listed = is_valid && list->renumbering.count
                         ? xp_integer_at(list->renumbering, (size_t)index - 1)
                         : index;
    if (!is_valid || listed > list->points.count) {
        net->stray_index = listed > 0 ? listed : 0;
        return NO_VERTEX;
    }
    return vertex_at(net, ifc_listed_point(list->points, listed));
}

static inline uint32_t indexed_vertex(mesh *net, const indexing *list, int64_t index)
{
    if (index < 1 || (uint64_t)index > list->remembered)
        return look_up_vertex(net, list, index);
    if (!list->known[index - 1])
        list->known[index - 1] = look_up_vertex(net, list, index) + 1;
    return list->known[index - 1] - 1;
}

static bool add_indexed_loop(mesh *net, const indexing *list, uint32_t face, xp_integers indices)
{
    uint32_t first = indexed_vertex(net, list, xp_integer_at(indices, 0)), from = first;
    for (size_t i = 1; i < indices.count; i++) {
        uint32_t to = indexed_vertex(net, list, xp_integer_at(indices, i));
        if (!add_edge(net, face, from, to, true))
            return false;
        from = to;
    }
    return add_edge(net, face, from, first, true);
}

static bool add_indexed_face(mesh *net, const indexing *list, uint32_t face)
{
    xp_value value = xp_at(net->faces, face);
    const xp_instance *polygon = xp_ref_of(value);
    if (!polygon)
        return add_indexed_loop(net, list, face, value);
    xp_lists holes = ifc_get(net->scene, polygon, TERM_POLYGON_INNER);
    bool added =
        !xp_may_be_lost(polygon, net->scene->ids[TERM_POLYGON_INNER]) &&
        add_indexed_loop(net, list, face, ifc_list(net->scene, polygon, TERM_POLYGON_OUTER));
    for (size_t i = 0; added && i < holes.count; i++)
        added = add_indexed_loop(net, list, face, xp_at(holes, i));
    return added;
}

bool mesh_read_face_set(mesh *net, const xp_instance *set)
{
    ifc_scene *scene = net->scene;
    net->faces = ifc_list(scene, set, TERM_TRIANGLES);
    if (!net->faces.count)
        net->faces = ifc_list(scene, set, TERM_POLYGONS);
    indexing list = {.points = ifc_point_list(scene, ifc_ref(scene, set, TERM_FACE_SET_POINTS)),
                     .renumbering = xp_get_named(set, "PnIndex")};
    net->listed_points = list.points.count;
    list.count = list.renumbering.count ? list.renumbering.count : list.points.count;
    /* Many small sets may share one long list, and must not each pay for all of it. */
    size_t affordable = (size_t)net->faces.count * 8;
    list.remembered = list.count < affordable ? list.count : affordable;
    list.known = ifc_allocate(scene, list.remembered, sizeof *list.known);
    bool is_read = list.known && list.points.count && net->faces.count;
    for (uint32_t face = 0; is_read && face < net->faces.count; face++)
        is_read = add_indexed_face(net, &list, face);
    free(list.known);
    return is_read;
}

void mesh_free(mesh *net)
{
    free(net->vertices);
    free(net->edges);
    free(net->slots);
}
