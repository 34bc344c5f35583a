/* BRP002 and GEM001: a shell is in one piece, and a closed one has no loose edge. */
#include <stdlib.h>

#include "ifc/geometry/3_search/mesh.h"
#include "ifc/geometry/4_rules/rules.h"

/* Edges come face by face, so a face that was just blamed is not counted again. */
static void blame_face(ifc_culprits *culprits, const mesh *net, size_t edge, uint32_t *last_face)
{
    if (net->edges[edge].face != *last_face)
        ifc_blame(culprits, xp_ref_at(net->faces, net->edges[edge].face));
    *last_face = net->edges[edge].face;
}

/* ---- In one piece ---- */

static uint32_t root_of(uint32_t *parents, uint32_t vertex)
{
    while (parents[vertex] != vertex)
        vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
}

static bool join(uint32_t *parents, uint32_t one, uint32_t other)
{
    uint32_t a = root_of(parents, one), b = root_of(parents, other);
    parents[a > b ? a : b] = a > b ? b : a;
    return a != b;
}

static void report_pieces(const mesh *net, const xp_instance *shell, uint32_t *parents,
                          size_t pieces)
{
    uint32_t *sizes = ifc_allocate(net->scene, net->vertex_count, sizeof *sizes), largest = 0;
    if (!sizes)
        return;
    for (size_t i = 0; i < net->edge_count; i++) {
        uint32_t root = root_of(parents, net->edges[i].from);
        sizes[root] += i == 0 || net->edges[i].face != net->edges[i - 1].face;
        largest = sizes[root] > sizes[largest] ? root : largest;
    }
    ifc_culprits culprits = {0};
    uint32_t last_face = UINT32_MAX;
    for (size_t i = 0; i < net->edge_count; i++)
        if (root_of(parents, net->edges[i].from) != largest)
            blame_face(&culprits, net, i, &last_face);
    ifc_report(net->scene->inspection, geometry_rule_info(RULE_SHELL_CONNECTED), shell, &culprits,
               "It falls into %s that share no vertex, and the largest has %u of its %s.",
               phrase_of_count(pieces, "piece").text, (unsigned)sizes[largest],
               phrase_of_count(net->faces.count, "face").text);
    free(sizes);
}

static void check_connection(const mesh *net, const xp_instance *shell)
{
    uint32_t *parents = ifc_allocate(net->scene, net->vertex_count, sizeof *parents);
    if (!parents)
        return;
    for (uint32_t i = 0; i < net->vertex_count; i++)
        parents[i] = i;
    size_t pieces = net->vertex_count;
    for (const mesh_edge *edge = net->edges; edge < net->edges + net->edge_count; edge++) {
        pieces -= join(parents, edge->from, edge->to);
        if (edge > net->edges && edge[-1].face == edge->face)
            pieces -= join(parents, edge[-1].from, edge->from);
    }
    if (pieces > 1)
        report_pieces(net, shell, parents, pieces);
    free(parents);
}

/* ---- Closed ---- */

/* Each vertex has a chain of the uses of edges whose lower end it is, counted from 1. While that is
 * walked, each upper end counts the uses that lead to it and from it. */
typedef struct hub {
    uint32_t first_use, upwards, downwards;
} hub;

typedef struct use {
    uint32_t next;
    bool is_faulty;
} use;

typedef struct edge_census {
    size_t edges, faulty;
    size_t first_fault; /* a use */
    uint32_t same_way, other_way;
} edge_census;

static uint32_t upper_end(mesh_edge edge)
{
    return edge.from > edge.to ? edge.from : edge.to;
}

static void count_edges_at(const mesh *net, size_t vertex, hub *hubs, use *uses,
                           edge_census *census)
{
    for (uint32_t at = hubs[vertex].first_use; at; at = uses[at - 1].next) {
        mesh_edge edge = net->edges[at - 1];
        hub *end = &hubs[upper_end(edge)];
        ++*(edge.from <= edge.to ? &end->upwards : &end->downwards);
    }
    for (uint32_t at = hubs[vertex].first_use; at; at = uses[at - 1].next) {
        mesh_edge edge = net->edges[at - 1];
        const hub *end = &hubs[upper_end(edge)];
        uses[at - 1].is_faulty = end->upwards != 1 || end->downwards != 1;
        if (uses[at - 1].is_faulty && at - 1 < census->first_fault) {
            census->first_fault = at - 1;
            census->same_way = edge.from <= edge.to ? end->upwards : end->downwards;
            census->other_way = end->upwards + end->downwards - census->same_way;
        }
    }
    for (uint32_t at = hubs[vertex].first_use; at; at = uses[at - 1].next) {
        hub *end = &hubs[upper_end(net->edges[at - 1])];
        bool is_new = end->upwards || end->downwards;
        census->edges += is_new;
        census->faulty += is_new && uses[at - 1].is_faulty;
        end->upwards = end->downwards = 0;
    }
}

static void report_edges(const mesh *net, const xp_instance *shell, geometry_rule rule,
                         const use *uses, const edge_census *census)
{
    ifc_culprits culprits = {0};
    uint32_t last_face = UINT32_MAX;
    for (size_t i = 0; i < net->edge_count; i++)
        if (uses[i].is_faulty)
            blame_face(&culprits, net, i, &last_face);
    mesh_edge edge = net->edges[census->first_fault];
    ifc_report(net->scene->inspection, geometry_rule_info(rule), shell, &culprits,
               "This fails for %llu of its %s; the first, from %s to %s in face %u, has %s in that "
               "direction and %u in the other.",
               (unsigned long long)census->faulty, phrase_of_count(census->edges, "edge").text,
               phrase_in_space(net->vertices[edge.from]).text,
               phrase_in_space(net->vertices[edge.to]).text, (unsigned)edge.face + 1,
               phrase_of_count(census->same_way, "use").text, (unsigned)census->other_way);
}

static void check_edges(const mesh *net, const xp_instance *shell, geometry_rule rule)
{
    hub *hubs = ifc_allocate(net->scene, net->vertex_count, sizeof *hubs);
    use *uses = ifc_allocate(net->scene, net->edge_count, sizeof *uses);
    if (hubs && uses) {
        for (uint32_t i = 0; i < net->edge_count; i++) {
            mesh_edge edge = net->edges[i];
            hub *lower = &hubs[edge.from < edge.to ? edge.from : edge.to];
            uses[i].next = lower->first_use;
            lower->first_use = i + 1;
        }
        edge_census census = {.first_fault = SIZE_MAX};
        for (size_t vertex = 0; vertex < net->vertex_count; vertex++)
            count_edges_at(net, vertex, hubs, uses, &census);
        if (census.faulty)
            report_edges(net, shell, rule, uses, &census);
    }
    free(hubs);
    free(uses);
}

static void check_shell(ifc_scene *scene, const xp_instance *shell, void *context)
{
    const bool *bounds_a_faceted_solid = context;
    mesh net = {.scene = scene};
    if (mesh_read_shell(&net, shell)) {
        check_connection(&net, shell);
        if (bounds_a_faceted_solid[shell->index])
            check_edges(&net, shell, RULE_SHELL_CLOSED);
    }
    mesh_free(&net);
}

static void check_face_set(ifc_scene *scene, const xp_instance *set, void *context)
{
    (void)context;
    if (xp_logical_of(xp_get_named(set, "Closed")) != XP_TRUE)
        return;
    mesh net = {.scene = scene};
    if (mesh_read_face_set(&net, set))
        check_edges(&net, set, RULE_FACE_SET_CLOSED);
    else if (net.stray_index)
        report_stray_index(scene, RULE_FACE_SET_CLOSED, set, net.stray_index);
    mesh_free(&net);
}

void check_shells(ifc_scene *scene)
{
    bool *marks = ifc_allocate(scene, xp_instance_count(scene->model), sizeof *marks);
    if (!marks)
        return;
    ifc_mark_targets(scene, TERM_FACETED_BREP, TERM_BREP_OUTER, marks);
    /* In IFC2X3 this is no subtype of the other. */
    ifc_mark_targets(scene, TERM_FACETED_BREP_WITH_VOIDS, TERM_BREP_OUTER, marks);
    ifc_mark_targets(scene, TERM_FACETED_BREP_WITH_VOIDS, TERM_FACETED_BREP_VOIDS, marks);
    ifc_check_each(scene, TERM_SHELL, check_shell, marks);
    ifc_check_each(scene, TERM_FACE_SET, check_face_set, NULL);
    free(marks);
}
