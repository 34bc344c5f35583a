/* Traces the curves that a list of points gives: polylines, indexed curves and B-splines. */
#include "ifc/geometry/2_curves/trace.h"

/* Where an arc turns less, its centre is so far off that two lines are more exact. */
#define LEAST_BEND 1e-7

static bool add_line(path *route, const xp_instance *curve, vec from, vec to)
{
    return path_add(route, &(piece){.kind = PIECE_LINE,
                                    .sense = 1,
                                    .axes = {.origin = from, .x = vec_minus(to, from), .z = VEC_Z},
                                    .to = 1,
                                    .rate = 1,
                                    .source = curve});
}

static bool add_arc(path *route, const xp_instance *curve, vec from, vec through, vec to)
{
    vec a = vec_minus(through, from), b = vec_minus(to, from), normal = vec_cross(a, b);
    if (vec_length(normal) <= LEAST_BEND * vec_length(a) * vec_length(b))
        return vec_length(b) > 0 && add_line(route, curve, from, through) &&
               add_line(route, curve, through, to);
    vec mixed = vec_minus(vec_times(b, vec_dot(a, a)), vec_times(a, vec_dot(b, b)));
    vec to_centre = vec_times(vec_cross(mixed, normal), 0.5 / vec_dot(normal, normal));
    piece arc = {.kind = PIECE_ELLIPSE,
                 .sense = 1,
                 .axes = frame_of(vec_moved(from, to_centre, 1), normal, vec_times(to_centre, -1)),
                 .rate = 1 / route->scene->radians,
                 .source = curve,
                 .as.ellipse = {vec_length(to_centre), vec_length(to_centre)}};
    arc.to = vec_turn(VEC_X, frame_local_direction(&arc.axes, vec_minus(b, to_centre)));
    arc.to += arc.to < 0 ? FULL_TURN : 0;
    return path_add(route, &arc);
}

bool trace_polyline(path *route, const xp_instance *curve)
{
    xp_refs points = ifc_list(route->scene, curve, TERM_POLYLINE_POINTS);
    vec from = ifc_point(route->scene, xp_ref_at(points, 0));
    for (size_t i = 1; i < points.count; i++) {
        vec to = ifc_point(route->scene, xp_ref_at(points, i));
        if (!add_line(route, curve, from, to))
            return false;
        from = to;
    }
    return points.count > 1;
}

static bool add_indexed_segment(path *route, const xp_instance *curve, xp_lists points,
                                xp_integers indices)
{
    vec from = ifc_listed_point(points, xp_integer_at(indices, 0));
    if (indices.type == route->scene->ids[TERM_ARC_INDEX])
        return add_arc(route, curve, from, ifc_listed_point(points, xp_integer_at(indices, 1)),
                       ifc_listed_point(points, xp_integer_at(indices, 2)));
    for (size_t i = 1; i < indices.count; i++) {
        vec to = ifc_listed_point(points, xp_integer_at(indices, i));
        if (!add_line(route, curve, from, to))
            return false;
        from = to;
    }
    return indices.count > 1;
}

bool trace_indexed_curve(path *route, const xp_instance *curve)
{
    const ifc_scene *scene = route->scene;
    xp_lists points = ifc_point_list(scene, ifc_ref(scene, curve, TERM_INDEXED_POINTS));
    xp_values segments = ifc_get(scene, curve, TERM_INDEXED_SEGMENTS);
    if (points.count < 2 || xp_may_be_lost(curve, scene->ids[TERM_INDEXED_SEGMENTS]))
        return false;
    for (size_t i = 0; i < segments.count; i++)
        if (!add_indexed_segment(route, curve, points, xp_at(segments, i)))
            return false;
    for (int64_t i = 1; !segments.count && i < points.count; i++)
        if (!add_line(route, curve, ifc_listed_point(points, i), ifc_listed_point(points, i + 1)))
            return false;
    return true;
}

static bool has_sound_knots(const spline *shape)
{
    int64_t total = 0;
    for (size_t i = 0; i < spline_knot_count(shape); i++) {
        int64_t repeats = spline_multiplicity(shape, i);
        if (repeats < 1 || repeats > shape->degree + 1 ||
            (i > 0 && !(spline_knot(shape, i) >= spline_knot(shape, i - 1))))
            return false;
        total += repeats;
    }
    return total == (int64_t)shape->points.count + shape->degree + 1;
}

bool trace_spline(path *route, const xp_instance *curve)
{
    int64_t degree = xp_integer_of(xp_get_named(curve, "Degree"));
    if (degree > MOST_DEGREE)
        return path_give_up(route, curve, "has too high a degree");
    spline shape = {.scene = route->scene,
                    .points = xp_get_named(curve, "ControlPointsList"),
                    .weights = xp_get_named(curve, "WeightsData"),
                    .knots = xp_get_named(curve, "Knots"),
                    .multiplicities = xp_get_named(curve, "KnotMultiplicities"),
                    .degree = (uint32_t)degree};
    if (degree < 1 || shape.points.count <= degree || !has_sound_knots(&shape))
        return false;
    size_t first = route->count;
    for (int64_t knots_so_far = 0; shape.knot + 1 < spline_knot_count(&shape); shape.knot++) {
        knots_so_far += spline_multiplicity(&shape, shape.knot);
        shape.last_point = (uint32_t)knots_so_far - 1;
        piece span = {.kind = PIECE_SPLINE,
                      .sense = 1,
                      .axes = {.x = VEC_X, .y = VEC_Y, .z = VEC_Z},
                      .from = spline_knot(&shape, shape.knot),
                      .to = spline_knot(&shape, shape.knot + 1),
                      .rate = 1,
                      .source = curve,
                      .as.spline = shape};
        bool is_in_domain = shape.last_point >= degree && shape.last_point < shape.points.count;
        if (is_in_domain && span.from < span.to && !path_add(route, &span))
            return false;
    }
    return route->count > first;
}
