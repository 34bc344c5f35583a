/* Follows an alignment: the plan gives the point and heading, the gradient the slope, and the cant
 * the roll. Slope and roll move a point in plan only by tilting its offsets. */
#include "ifc/geometry/2_curves/station.h"

#include <stdlib.h>

#include "ifc/geometry/2_curves/trace.h"

enum { MOST_BASES = 8, MOST_ITERATIONS = 20 };

/* In metres: how far past its ends a curve still counts. */
#define OVERRUN 1e-3

typedef struct chart {
    path route;
    bool is_traced;
    double totals[2]; /* by path_measure */
    struct chart *next;
} chart;

struct atlas {
    ifc_scene *scene;
    xp_lock lock;
    chart **by_instance, *all;
};

typedef struct survey {
    atlas *curves;
    path_measure measure;
    double offset; /* the length of all offsets so far, which slope and roll tilt */
    station result;
} survey;

typedef struct bearing {
    vec point, ahead;
    double roll; /* positive where the left side is higher */
} bearing;

#define NO_BEARING ((bearing){VEC_UNKNOWN, VEC_UNKNOWN, NAN})

atlas *atlas_new(ifc_scene *scene)
{
    atlas *curves = ifc_allocate(scene, 1, sizeof *curves);
    chart **by_instance = ifc_allocate(scene, xp_instance_count(scene->model), sizeof *by_instance);
    if (curves && by_instance) {
        curves->scene = scene;
        curves->by_instance = by_instance;
        return curves;
    }
    free(curves);
    free((void *)by_instance);
    return NULL;
}

void atlas_free(atlas *curves)
{
    for (chart *each = curves->all, *next; each; each = next) {
        next = each->next;
        path_free(&each->route);
        free(each);
    }
    free((void *)curves->by_instance);
    free(curves);
}

static chart *new_chart(atlas *curves, const xp_instance *curve)
{
    chart *made = ifc_allocate(curves->scene, 1, sizeof *made);
    if (!made)
        return NULL;
    *made = (chart){.route.scene = curves->scene, .next = curves->all};
    made->is_traced = trace_curve(&made->route, curve);
    if (made->is_traced) {
        made->totals[BY_LENGTH] = path_measure_all(&made->route, 0, BY_LENGTH);
        made->totals[BY_PARAMETER] = path_measure_all(&made->route, 0, BY_PARAMETER);
    }
    return curves->all = made;
}

static void doubt(survey *work, const xp_instance *obstacle, const char *excuse, double leeway)
{
    if (leeway >= work->result.leeway)
        work->result = (station){.obstacle = obstacle, .excuse = excuse, .leeway = leeway};
}

/* NULL if the curve cannot be traced. */
static const chart *chart_of(survey *work, const xp_instance *curve)
{
    atlas *curves = work->curves;
    xp_acquire(&curves->lock);
    chart *found = curves->by_instance[curve->index];
    if (!found)
        found = curves->by_instance[curve->index] = new_chart(curves, curve);
    xp_unlock(&curves->lock);
    if (found && !found->is_traced)
        doubt(work, found->route.obstacle, found->route.excuse, INFINITY);
    return found && found->is_traced ? found : NULL;
}

static bearing on_plain_curve(survey *work, const xp_instance *curve, double along)
{
    const ifc_scene *scene = work->curves->scene;
    const chart *plan = chart_of(work, curve);
    if (!plan)
        return NO_BEARING;
    if (work->measure == BY_PARAMETER && ifc_is(scene, curve, TERM_SPLINE))
        along -= plan->route.pieces[0].from;
    double overrun = OVERRUN / scene->metres;
    if (ifc_is(scene, curve, TERM_BOUNDED_CURVE) &&
        (along < -overrun || along > plan->totals[work->measure] + overrun))
        doubt(work, curve, "does not reach as far as the distance along it", INFINITY);
    path_place place = path_place_at(&plan->route, 0, work->measure, along);
    pose at = piece_pose(&plan->route.pieces[place.piece], place.t);
    return (bearing){at.point, at.tangent, 0};
}

/* In a gradient or a cant curve, x is the distance along the base. */
static const piece *piece_over(const path *route, double x)
{
    size_t low = 0;
    for (size_t high = route->count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        *(path_start(route, middle).point.x < x ? &low : &high) = middle;
    }
    return &route->pieces[low];
}

static double slope_at(const path *gradient, double x)
{
    const piece *part = piece_over(gradient, x);
    double t = part->from;
    pose at = piece_pose(part, t);
    for (int i = 0; i < MOST_ITERATIONS && fabs(x - at.point.x) > 1e-12 * fabs(x); i++) {
        t = piece_advance(part, t, part->sense * (x - at.point.x) / at.tangent.x);
        at = piece_pose(part, t);
    }
    return at.tangent.y / at.tangent.x;
}

static double roll_of(const piece *part)
{
    return atan2(-part->axes.z.y, part->axes.z.z);
}

/* How much of the change from one cant to the next is done. A spiral's curvature gives the law. */
static double share_of_cant(const piece *part, double along)
{
    double length = fabs(piece_length(part, part->from, part->to));
    double share = length > 0 ? fmin(fmax(along / length, 0), 1) : 0;
    if (part->kind != PIECE_SPIRAL)
        return share;
    const spiral *law = &part->as.spiral;
    double first = spiral_curvature(law, part->from), last = spiral_curvature(law, part->to);
    double here = spiral_curvature(law, part->from + share * (part->to - part->from));
    return first == last ? share : (here - first) / (last - first);
}

static double roll_at(const path *cant, double x)
{
    const piece *part = piece_over(cant, x);
    const piece *next = part + 1 < cant->pieces + cant->count ? part + 1 : part;
    double share = share_of_cant(part, x - piece_point(part, part->from).x);
    return roll_of(part) + share * (roll_of(next) - roll_of(part));
}

static double offset_named(const xp_instance *point, const char *name)
{
    double offset = ifc_real_named(point, name);
    return isnan(offset) ? 0 : offset;
}

/* Ahead, to the left, and up. */
static vec offsets_of(const xp_instance *point)
{
    return (vec){offset_named(point, "OffsetLongitudinal"), offset_named(point, "OffsetLateral"),
                 offset_named(point, "OffsetVertical")};
}

static vec beside(bearing at, vec offsets)
{
    if (vec_length(offsets) == 0)
        return at.point;
    vec level = vec_unit(vec_cross(VEC_Z, at.ahead)), up = vec_cross(at.ahead, level);
    vec left = vec_moved(vec_times(level, cos(at.roll)), up, sin(at.roll));
    return frame_point(&(frame){at.point, at.ahead, left, vec_cross(at.ahead, left)}, offsets);
}

static double distance_at(xp_refs points, size_t index)
{
    return ifc_real_named(xp_ref_at(points, index), "DistanceAlong");
}

/* Offsets change evenly between the points that give them, and stay as they are beyond those. */
static vec offsets_at(xp_refs points, double along)
{
    size_t low = 0;
    for (size_t high = points.count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        *(distance_at(points, middle) < along ? &low : &high) = middle;
    }
    double from = distance_at(points, low), to = distance_at(points, low + 1);
    vec first = offsets_of(xp_ref_at(points, low));
    if (!(from < along && along <= to))
        return isnan(from) ? VEC_UNKNOWN : first;
    vec change = vec_minus(offsets_of(xp_ref_at(points, low + 1)), first);
    return vec_moved(first, change, (along - from) / (to - from));
}

static bearing bearing_at(survey *work, const xp_instance *curve, double along, int depth);

static bearing on_offset_curve(survey *work, const xp_instance *curve, double along, int depth)
{
    const xp_instance *basis = ifc_ref_named(curve, "BasisCurve");
    xp_refs points = xp_get_named(curve, "OffsetValues");
    vec offsets = offsets_at(points, along);
    work->offset += vec_length(offsets);
    bearing at = bearing_at(work, basis, along, depth + 1);
    at.point = beside(at, offsets);
    return at;
}

static bearing bearing_at(survey *work, const xp_instance *curve, double along, int depth)
{
    const ifc_scene *scene = work->curves->scene;
    if (depth == MOST_BASES)
        doubt(work, curve, "is a part of itself, or is nested too deeply", INFINITY);
    if (!curve || depth == MOST_BASES)
        return NO_BEARING;
    if (ifc_is(scene, curve, TERM_OFFSET_BY_DISTANCES))
        return on_offset_curve(work, curve, along, depth);
    bool is_gradient = ifc_is(scene, curve, TERM_GRADIENT_CURVE);
    if (!is_gradient && !ifc_is(scene, curve, TERM_CANT_CURVE))
        return on_plain_curve(work, curve, along);

    bearing at = bearing_at(work, ifc_ref_named(curve, "BaseCurve"), along, depth + 1);
    if (work->offset == 0)
        return at;
    const chart *own = chart_of(work, curve);
    if (!own)
        return NO_BEARING;
    if (is_gradient) {
        vec level = vec_unit((vec){at.ahead.x, at.ahead.y, 0});
        at.ahead = vec_unit(vec_moved(level, VEC_Z, slope_at(&own->route, along)));
    } else {
        at.roll = roll_at(&own->route, along);
        if (at.roll != 0)
            doubt(work, curve, "has a cant there, and programs differ on how that tilts an offset",
                  work->offset);
    }
    return at;
}

station station_of(atlas *curves, const xp_instance *point)
{
    xp_value along = xp_get_named(point, "DistanceAlong");
    vec offsets = offsets_of(point);
    survey work = {.curves = curves,
                   .measure = path_measure_of(curves->scene, along),
                   .offset = vec_length(offsets)};
    bearing at = bearing_at(&work, ifc_ref_named(point, "BasisCurve"), xp_real_of(along), 0);
    work.result.point = beside(at, offsets);
    return work.result;
}
