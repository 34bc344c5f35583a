/* Replaces curved pieces by chords, and joins the pieces. */
#include "ifc/geometry/2_curves/outline.h"

#include <stdlib.h>

enum { PROBES = 8, MOST_CHORDS = 4096, MOST_CORNERS = 1 << 22 };

#define MOST_TURN 0.5 /* of an arc's chord, in radians */

/* Chords of half the length lie a quarter as far from the curve. */
static size_t chords_for(const piece *part, double deflection)
{
    double span = part->to - part->from, chords = 1;
    if (part->kind == PIECE_ELLIPSE) {
        double radius = fmax(part->as.ellipse.a, part->as.ellipse.b) + fabs(part->offset);
        chords = fabs(span) / fmin(MOST_TURN, sqrt(8 * deflection / radius));
    } else if (part->kind != PIECE_LINE) {
        double step = span / PROBES, farthest = 0;
        for (int i = 0; i < PROBES; i++) {
            double t = part->from + i * step;
            farthest = fmax(farthest, vec_distance_to_edge(piece_point(part, t + step / 2),
                                                           piece_point(part, t),
                                                           piece_point(part, t + step)));
        }
        chords = PROBES * sqrt(farthest / deflection);
    }
    return chords > MOST_CHORDS ? MOST_CHORDS : chords > 1 ? (size_t)ceil(chords) : 1;
}

static bool is_too_short(outline *shape, vec corner, double shortest)
{
    double length = vec_distance(shape->corners[shape->count - 1], corner);
    if (length < shortest && length > shape->longest_dropped)
        shape->longest_dropped = length;
    return length < shortest;
}

static void add_corner(outline *shape, vec corner, const xp_instance *source, double shortest)
{
    if (shape->count && is_too_short(shape, corner, shortest))
        return;
    if (shape->count)
        shape->sources[shape->count - 1] = source;
    shape->corners[shape->count] = corner;
    shape->sources[shape->count++] = source;
}

/* Rounded trims make pieces overlap a little, and an edge across that gap would double back. */
static bool can_bridge(vec end, vec other_end, vec target, double slack)
{
    return vec_distance(end, target) < fmin(slack, vec_distance(end, other_end) / 2);
}

static void drop_end_near(outline *shape, vec target, double slack)
{
    const vec *end = shape->corners + shape->count;
    if (shape->count > 1 && can_bridge(end[-1], end[-2], target, slack))
        shape->count--;
}

static bool add_piece(outline *shape, const piece *part, outline_limits limits)
{
    size_t chords = chords_for(part, limits.deflection);
    double step = (part->to - part->from) / (double)chords;
    vec start = piece_point(part, part->from);
    for (size_t i = 1; i <= chords; i++) {
        vec corner = piece_point(part, i == chords ? part->to : part->from + (double)i * step);
        double height = shape->count ? shape->corners[0].z : start.z;
        if (!vec_is_known(start) || !vec_is_known(corner) ||
            fabs(corner.z - height) > limits.shortest)
            return false;
        if (i == 1 && !(shape->count && can_bridge(start, corner, shape->corners[shape->count - 1],
                                                   limits.slack))) {
            drop_end_near(shape, start, limits.slack);
            add_corner(shape, start, part->source, limits.shortest);
        }
        add_corner(shape, corner, part->source, limits.shortest);
    }
    shape->has_chords |= part->kind != PIECE_LINE;
    return true;
}

static void close_outline(outline *shape, outline_limits limits)
{
    const vec *corners = shape->corners;
    size_t count = shape->count;
    drop_end_near(shape, corners[0], limits.slack);
    while (shape->count > 2 && is_too_short(shape, corners[0], limits.shortest))
        shape->count--;
    shape->is_closed = shape->count < count ||
                       (count > 2 && vec_distance(corners[count - 1], corners[0]) < limits.slack);
}

bool outline_draw(outline *shape, path *route, outline_limits limits)
{
    size_t most = 0;
    for (size_t i = 0; i < route->count; i++) {
        most += chords_for(&route->pieces[i], limits.deflection) + 1;
        if (most > MOST_CORNERS)
            return path_give_up(route, route->pieces[i].source,
                                "brings the curve to more than four million edges");
    }
    shape->corners = ifc_allocate(route->scene, most, sizeof *shape->corners);
    shape->sources = ifc_allocate(route->scene, most, sizeof *shape->sources);
    if (!shape->corners || !shape->sources)
        return false;
    for (size_t i = 0; i < route->count; i++)
        if (!add_piece(shape, &route->pieces[i], limits))
            return false;
    close_outline(shape, limits);
    for (size_t i = 0; i < shape->count; i++)
        shape->corners[i].z = 0;
    return true;
}

void outline_free(outline *shape)
{
    free(shape->corners);
    free((void *)shape->sources);
}
