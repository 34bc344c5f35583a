/* The sweep of Shamos and Hoey. A skip list holds the edges that the line cuts, lowest first. */
#include "ifc/geometry/3_search/sweep.h"

#include <stdlib.h>

#include "ifc/geometry/3_search/point_hash.h"

/* An edge meets more than the next on each side, since that may just be its neighbour. */
enum { LEVELS = 10, EDGES_MET = 3 };
enum { BELOW, ABOVE };

/* Node 0 stands for both ends of the list, and node i + 1 for edge i. */
typedef struct node {
    uint32_t links[LEVELS][2];
} node;

typedef struct event {
    double x, y;
    uint32_t corner;
} event;

typedef struct sweep {
    const outline *shape;
    bool along_y;
    node *nodes;
    edge_pair *meet;
    void *context;
} sweep;

static event event_at(const sweep *line, size_t corner)
{
    corner = corner == line->shape->count ? 0 : corner;
    vec point = line->shape->corners[corner];
    return line->along_y ? (event){point.y, point.x, (uint32_t)corner}
                         : (event){point.x, point.y, (uint32_t)corner};
}

static bool is_earlier(event a, event b)
{
    return a.x != b.x ? a.x < b.x : a.y != b.y ? a.y < b.y : a.corner < b.corner;
}

static int compare_events(const void *left, const void *right)
{
    const event *a = left, *b = right;
    return is_earlier(*b, *a) - is_earlier(*a, *b);
}

/* Positive for a point above the edge. */
static double height_over(const sweep *line, event point, size_t edge)
{
    event a = event_at(line, edge), b = event_at(line, edge + 1);
    if (point.corner == a.corner || point.corner == b.corner)
        return 0;
    double side = (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
    return is_earlier(a, b) ? side : -side;
}

/* Each level holds a quarter of the nodes of the one below. */
static int levels_of(uint32_t at)
{
    int levels = 1;
    for (size_t dice = hash_of_point((vec){at, 1, 1}); levels < LEVELS && dice % 4 == 0; dice /= 4)
        levels++;
    return levels;
}

static void insert(sweep *line, uint32_t added, event start, event end)
{
    uint32_t below = 0, above;
    for (int level = LEVELS - 1, levels = levels_of(added); level >= 0; level--) {
        while ((above = line->nodes[below].links[level][ABOVE]) != 0) {
            double height = height_over(line, start, above - 1);
            if ((height == 0 ? height_over(line, end, above - 1) : height) <= 0)
                break;
            below = above;
        }
        if (level < levels) {
            line->nodes[added].links[level][BELOW] = below;
            line->nodes[added].links[level][ABOVE] = above;
            line->nodes[below].links[level][ABOVE] = line->nodes[above].links[level][BELOW] = added;
        }
    }
}

static void take_out(sweep *line, uint32_t gone)
{
    for (int level = levels_of(gone) - 1; level >= 0; level--) {
        const uint32_t *links = line->nodes[gone].links[level];
        line->nodes[links[BELOW]].links[level][ABOVE] = links[ABOVE];
        line->nodes[links[ABOVE]].links[level][BELOW] = links[BELOW];
    }
}

static bool meet_those_around(const sweep *line, uint32_t at)
{
    for (int side = BELOW; side <= ABOVE; side++) {
        uint32_t other = line->nodes[at].links[0][side];
        for (int i = 0; other && i < EDGES_MET; i++, other = line->nodes[other].links[0][side])
            if (line->meet(line->context, at - 1, other - 1))
                return true;
    }
    return false;
}

static bool end_edge(sweep *line, uint32_t at)
{
    const uint32_t *links = line->nodes[at].links[0];
    take_out(line, at);
    return meet_those_around(line, at) ||
           (links[BELOW] && links[ABOVE] &&
            line->meet(line->context, links[BELOW] - 1, links[ABOVE] - 1));
}

/* The edges that end at a corner leave before those that start there come in. */
static bool pass_corner(sweep *line, event here)
{
    size_t count = line->shape->count, before = (here.corner ? here.corner : count) - 1;
    uint32_t edges[] = {(uint32_t)before, here.corner};
    event far_ends[] = {event_at(line, before), event_at(line, here.corner + 1)};
    bool exists[] = {line->shape->is_closed || here.corner > 0,
                     line->shape->is_closed || here.corner + 1 < count};
    for (int i = 0; i < 2; i++)
        if (exists[i] && is_earlier(far_ends[i], here) && end_edge(line, edges[i] + 1))
            return true;
    for (int i = 0; i < 2; i++) {
        if (exists[i] && is_earlier(here, far_ends[i])) {
            insert(line, edges[i] + 1, here, far_ends[i]);
            if (meet_those_around(line, edges[i] + 1))
                return true;
        }
    }
    return false;
}

void sweep_edges(ifc_scene *scene, const outline *shape, bool along_y, edge_pair *meet,
                 void *context)
{
    sweep line = {shape, along_y, ifc_allocate(scene, shape->count + 1, sizeof(node)), meet,
                  context};
    event *events = ifc_allocate(scene, shape->count, sizeof *events);
    if (line.nodes && events) {
        for (size_t i = 0; i < shape->count; i++)
            events[i] = event_at(&line, i);
        qsort(events, shape->count, sizeof *events, compare_events);
        for (size_t i = 0; i < shape->count; i++)
            if (pass_corner(&line, events[i]))
                break;
    }
    free(line.nodes);
    free(events);
}
