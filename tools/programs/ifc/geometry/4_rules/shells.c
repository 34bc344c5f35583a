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

/* How often an edge is used: [0] from its lower vertex to its upper one, [1] the other way. */
typedef struct tally {
    uint32_t uses[2];
} tally;

typedef struct edge_census {
    uint32_t *numbers; /* of the edge, for each use */
    tally *tallies;    /* by that number */
    uint32_t count;
} edge_census;

static bool is_faulty(tally edge)
{
    return edge.uses[0] != 1 || edge.uses[1] != 1;
}

static void report_edges(const mesh *net, const xp_instance *shell, geometry_rule rule,
                         const edge_census *census, unsigned faulty)
{
    ifc_culprits culprits = {0};
    uint32_t last_face = UINT32_MAX;
    size_t first = 0;
    for (size_t i = 0; i < net->edge_count; i++) {
        if (is_faulty(census->tallies[census->numbers[i]])) {
            first = last_face == UINT32_MAX ? i : first;
            blame_face(&culprits, net, i, &last_face);
        }
    }
    mesh_edge edge = net->edges[first];
    const uint32_t *uses = census->tallies[census->numbers[first]].uses;
    bool way = edge.from > edge.to;
    ifc_report(net->scene->inspection, geometry_rule_info(rule), shell, &culprits,
               "This fails for %u of its %s; the first, from %s to %s in face %u, has %s in that "
               "direction and %u in the other.",
               faulty, phrase_of_count(census->count, "edge").text,
               phrase_in_space(net->vertices[edge.from]).text,
               phrase_in_space(net->vertices[edge.to]).text, (unsigned)edge.face + 1,
               phrase_of_count(uses[way], "use").text, (unsigned)uses[!way]);
}

static void check_edges(const mesh *net, const xp_instance *shell, geometry_rule rule)
{
    edge_census census = {0};
    census.numbers = mesh_number_edges(net, &census.count);
    census.tallies = ifc_allocate(net->scene, census.count, sizeof *census.tallies);
    if (census.numbers && census.tallies) {
        for (size_t i = 0; i < net->edge_count; i++)
            census.tallies[census.numbers[i]].uses[net->edges[i].from > net->edges[i].to]++;
        unsigned faulty = 0;
        for (size_t i = 0; i < census.count; i++)
            faulty += is_faulty(census.tallies[i]);
        if (faulty)
            report_edges(net, shell, rule, &census, faulty);
    }
    free(census.numbers);
    free(census.tallies);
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
    report_undecided(scene, RULE_SHELL_CONNECTED, shell, shell, net.excuse);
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
    else
        report_undecided(scene, RULE_FACE_SET_CLOSED, set, set, net.excuse);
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
