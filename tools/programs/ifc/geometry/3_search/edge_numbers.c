/* Sorts the uses of edges by their lower vertex, so that each upper vertex need only remember the
 * last edge that led to it. */
#include <stdlib.h>

#include "ifc/geometry/3_search/mesh.h"

typedef struct hub {
    uint32_t next_place;             /* in the order, for the edges that it is the lower end of */
    uint32_t last_lower, its_number; /* that vertex is counted from 1 */
} hub;

static uint32_t lower_end(mesh_edge edge)
{
    return edge.from < edge.to ? edge.from : edge.to;
}

static void sort_uses(const mesh *net, hub *hubs, uint32_t *order)
{
    for (size_t i = 0; i < net->edge_count; i++)
        hubs[lower_end(net->edges[i]) + 1].next_place++;
    for (size_t i = 1; i < net->vertex_count; i++)
        hubs[i].next_place += hubs[i - 1].next_place;
    for (uint32_t i = 0; i < net->edge_count; i++)
        order[hubs[lower_end(net->edges[i])].next_place++] = i;
}

uint32_t *mesh_number_edges(const mesh *net, uint32_t *count)
{
    hub *hubs = ifc_allocate(net->scene, net->vertex_count + 1, sizeof *hubs);
    uint32_t *numbers =
        hubs ? ifc_allocate(net->scene, net->edge_count, 2 * sizeof *numbers) : NULL;
    uint32_t edges = 0;
    if (numbers) {
        uint32_t *order = numbers + net->edge_count;
        sort_uses(net, hubs, order);
        for (size_t i = 0; i < net->edge_count; i++) {
            mesh_edge edge = net->edges[order[i]];
            uint32_t lower = lower_end(edge);
            hub *upper = &hubs[edge.from ^ edge.to ^ lower];
            /* Arithmetic, as a branch here would be guessed wrong half of the time. */
            uint32_t is_new = upper->last_lower != lower + 1;
            numbers[order[i]] = upper->its_number += is_new * (edges - upper->its_number);
            upper->last_lower = lower + 1;
            edges += is_new;
        }
    }
    free(hubs);
    *count = edges;
    return numbers;
}
