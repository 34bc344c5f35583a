/* Picks the way to trace a curve, and traces those that are made of whole curves. */
#include "ifc/geometry/2_curves/trace.h"

enum { MOST_DEPTH = 32, MUCH_NEARER = 10 };

bool trace_segment(path *route, const xp_instance *segment)
{
    const ifc_scene *scene = route->scene;
    if (ifc_is(scene, segment, TERM_CURVE_SEGMENT))
        return trace_curve_segment(route, segment);
    size_t first = route->count;
    xp_logical same_sense = xp_logical_of(ifc_get(scene, segment, TERM_SEGMENT_SENSE));
    if ((same_sense != XP_TRUE && same_sense != XP_FALSE) ||
        !trace_curve(route, ifc_ref(scene, segment, TERM_SEGMENT_PARENT)))
        return false;
    if (same_sense == XP_FALSE)
        path_reverse(route, first, route->count);
    double span = xp_real_of(ifc_get(scene, segment, TERM_SEGMENT_SPAN));
    if (span > 0) {
        double stretch = span / path_measure_all(route, first, BY_PARAMETER);
        for (size_t i = first; i < route->count; i++)
            route->pieces[i].rate *= stretch;
    }
    return true;
}

/* Writers often give a segment the wrong sense, which leaves the points of the curve as they are.
 * So one that only fits to the one before if it is turned round is turned round, and the same goes
 * for the first of all. `earlier` is where that one starts, or else `first`. */
static void orient_segment(path *route, size_t earlier, size_t first)
{
    const piece *before = &route->pieces[first - 1];
    vec joint = piece_point(before, before->to), start = path_start(route, first).point;
    double gap = vec_distance(joint, start) / MUCH_NEARER;
    if (gap < route->scene->finest)
        return;
    vec end = path_end(route).point, other_joint = path_start(route, earlier).point;
    if (earlier < first && !(vec_distance(joint, end) < gap) &&
        fmin(vec_distance(other_joint, start), vec_distance(other_joint, end)) < gap) {
        path_reverse(route, earlier, first);
        joint = other_joint;
    }
    if (vec_distance(joint, end) < vec_distance(joint, start) / MUCH_NEARER)
        path_reverse(route, first, route->count);
}

static bool trace_composite(path *route, const xp_instance *curve)
{
    xp_refs segments = ifc_list(route->scene, curve, TERM_COMPOSITE_SEGMENTS);
    size_t start = route->count;
    for (size_t i = 0; i < segments.count; i++) {
        size_t first = route->count;
        if (!trace_segment(route, xp_ref_at(segments, i)))
            return false;
        if (i > 0 && !ifc_is(route->scene, xp_ref_at(segments, i), TERM_CURVE_SEGMENT))
            orient_segment(route, i == 1 ? start : first, first);
    }
    return segments.count > 0;
}

static bool trace_offset(path *route, const xp_instance *curve)
{
    size_t first = route->count;
    if (!trace_curve(route, ifc_ref_named(curve, "BasisCurve")))
        return false;
    double distance = ifc_real_named(curve, "Distance");
    for (size_t i = first; i < route->count; i++)
        route->pieces[i].offset += distance * route->pieces[i].sense;
    return true;
}

static bool trace_by_kind(path *route, const xp_instance *curve)
{
    static const struct {
        ifc_term entity;
        bool (*trace)(path *route, const xp_instance *curve);
    } kinds[] = {{TERM_POLYLINE, trace_polyline},     {TERM_INDEXED_CURVE, trace_indexed_curve},
                 {TERM_TRIMMED, trace_trimmed_curve}, {TERM_COMPOSITE, trace_composite},
                 {TERM_SPLINE, trace_spline},         {TERM_OFFSET_2D, trace_offset}};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (ifc_is(route->scene, curve, kinds[i].entity))
            return kinds[i].trace(route, curve);
    piece part;
    return read_endless_curve(route->scene, curve, &part)
               ? path_add(route, &part)
               : path_give_up(route, curve, "is not a curve that can be evaluated here");
}

bool trace_curve(path *route, const xp_instance *curve)
{
    if (!curve || !path_count_work(route, curve))
        return false;
    if (route->depth == MOST_DEPTH)
        return path_give_up(route, curve, "is a part of itself, or is nested too deeply");
    if (route->depth > 0 && (ifc_is(route->scene, curve, TERM_GRADIENT_CURVE) ||
                             ifc_is(route->scene, curve, TERM_CANT_CURVE)))
        return path_give_up(route, curve, "cannot be evaluated as a part of another curve");
    route->depth++;
    bool traced = trace_by_kind(route, curve);
    route->depth--;
    return traced;
}
