/* Builds, cuts, moves and measures paths. */
#include "ifc/geometry/2_curves/path.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WORK = 1 << 20, SAMPLES = 16, REFINEMENTS = 12 };

bool path_give_up(path *route, const xp_instance *obstacle, const char *excuse)
{
    if (!route->excuse) {
        route->obstacle = obstacle;
        route->excuse = excuse;
    }
    return false;
}

bool path_count_work(path *route, const xp_instance *curve)
{
    return ++route->work <= MOST_WORK ||
           path_give_up(route, curve, "brings the curve to more than a million pieces");
}

bool path_add(path *route, const piece *part)
{
    if (!path_count_work(route, part->source))
        return false;
    const frame *axes = &part->axes;
    if (!vec_is_known(axes->origin) || !vec_is_known(axes->x) || !isfinite(part->to - part->from))
        return false;
    if (part->kind == PIECE_SPIRAL &&
        !(vec_is_known(piece_point(part, part->from)) && vec_is_known(piece_point(part, part->to))))
        return path_give_up(route, part->source, "winds too much to be followed");
    piece *pieces =
        ifc_grow(route->scene, route->pieces, route->count, &route->capacity, sizeof *pieces);
    if (!pieces)
        return false;
    route->pieces = pieces;
    pieces[route->count++] = *part;
    return true;
}

void path_free(path *route)
{
    free(route->pieces);
}

void path_reverse(path *route, size_t first, size_t end)
{
    for (size_t low = first, high = end - 1; low < high; low++, high--) {
        piece swapped = route->pieces[low];
        route->pieces[low] = route->pieces[high];
        route->pieces[high] = swapped;
    }
    for (piece *part = route->pieces + first; part < route->pieces + end; part++) {
        double from = part->from;
        part->from = part->to;
        part->to = from;
        part->sense = -part->sense;
    }
}

bool path_comes_before(const path *route, path_place a, path_place b)
{
    return a.piece == b.piece ? (b.t - a.t) * route->pieces[a.piece].sense > 0 : a.piece < b.piece;
}

void path_cut(path *route, size_t first, path_place from, path_place to)
{
    bool backwards = path_comes_before(route, to, from);
    path_place low = backwards ? to : from, high = backwards ? from : to;
    /* Nothing would be left of that piece but a tangent that points the wrong way. */
    if (low.piece < high.piece && low.t == route->pieces[low.piece].to)
        low = (path_place){low.piece + 1, route->pieces[low.piece + 1].from};
    route->pieces[low.piece].from = low.t;
    route->pieces[high.piece].to = high.t;
    size_t kept = high.piece - low.piece + 1;
    memmove(route->pieces + first, route->pieces + low.piece, kept * sizeof *route->pieces);
    route->count = first + kept;
    if (backwards)
        path_reverse(route, first, route->count);
}

static vec turned(const frame *from, const frame *to, vec direction)
{
    return frame_direction(to, frame_local_direction(from, direction));
}

void path_move(path *route, size_t first, const frame *axes)
{
    pose start = path_start(route, first);
    vec left = vec_unit(vec_cross(VEC_Z, start.tangent));
    frame old = {start.point, start.tangent, left, vec_cross(start.tangent, left)};
    for (piece *part = route->pieces + first; part < route->pieces + route->count; part++)
        part->axes = (frame){frame_point(axes, frame_local_point(&old, part->axes.origin)),
                             turned(&old, axes, part->axes.x), turned(&old, axes, part->axes.y),
                             turned(&old, axes, part->axes.z)};
}

path_measure path_measure_of(const ifc_scene *scene, xp_value value)
{
    return value.type == scene->ids[TERM_PARAMETER_VALUE] ? BY_PARAMETER : BY_LENGTH;
}

static double *measure_before(piece *part, path_measure measure)
{
    return measure == BY_LENGTH ? &part->length_before : &part->parameter_before;
}

double path_measure_all(path *route, size_t first, path_measure measure)
{
    double total = 0;
    for (piece *part = route->pieces + first; part < route->pieces + route->count; part++) {
        *measure_before(part, measure) = total;
        total += fabs(measure == BY_LENGTH ? piece_length(part, part->from, part->to)
                                           : (part->to - part->from) * part->rate);
    }
    return total;
}

path_place path_place_at(const path *route, size_t first, path_measure measure, double value)
{
    size_t low = first;
    for (size_t high = route->count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        *(*measure_before(&route->pieces[middle], measure) < value ? &low : &high) = middle;
    }
    piece *part = &route->pieces[low];
    double rest = (value - *measure_before(part, measure)) * part->sense;
    return (path_place){low, measure == BY_LENGTH ? piece_advance(part, part->from, rest)
                                                  : part->from + rest / part->rate};
}

/* Samples the piece, and then ever shorter stretches around the nearest sample. */
static double nearest_on(const piece *part, vec point)
{
    double low = part->from, high = part->to;
    if (part->kind == PIECE_LINE)
        return low + (high - low) *
                         vec_share_along(point, piece_point(part, low), piece_point(part, high));
    for (int round = 0; round < REFINEMENTS; round++) {
        double step = (high - low) / SAMPLES, least = INFINITY;
        int best = 0;
        for (int i = 0; i <= SAMPLES; i++) {
            double distance = vec_distance(point, piece_point(part, low + i * step));
            best = distance < least ? i : best;
            least = fmin(least, distance);
        }
        high = best < SAMPLES ? low + (best + 1) * step : high;
        low = best > 0 ? low + (best - 1) * step : low;
    }
    return (low + high) / 2;
}

path_place path_place_nearest(const path *route, size_t first, vec point)
{
    path_place best = {first, NAN};
    double least = INFINITY;
    for (size_t i = first; i < route->count; i++) {
        double t = nearest_on(&route->pieces[i], point);
        double distance = vec_distance(point, piece_point(&route->pieces[i], t));
        best = distance < least ? (path_place){i, t} : best;
        least = fmin(least, distance);
    }
    return best;
}

pose path_start(const path *route, size_t first)
{
    return piece_pose(&route->pieces[first], route->pieces[first].from);
}

pose path_end(const path *route)
{
    const piece *last = &route->pieces[route->count - 1];
    return piece_pose(last, last->to);
}
