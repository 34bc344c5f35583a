/* Traces what is cut from another curve: trimmed curves, and the segments of IFC 4.3. */
#include "ifc/geometry/2_curves/trace.h"

/* In radians: what rounding may add to an angle, and a rounded unit of angle to a full turn. */
#define ANGLE_NOISE 1e-9
#define UNIT_NOISE 1e-3

/* What is not given, or is not to be used, is NaN. */
typedef struct trim {
    vec point;
    double parameter;
} trim;

static trim read_trim(const ifc_scene *scene, const xp_instance *curve, ifc_term name)
{
    trim end = {VEC_UNKNOWN, NAN};
    xp_values values = ifc_get(scene, curve, name);
    for (size_t i = 0; i < values.count; i++) {
        if (xp_ref_at(values, i))
            end.point = ifc_point(scene, xp_ref_at(values, i));
        else
            end.parameter = xp_real_at(values, i);
    }
    if (values.count > 1 && !isnan(end.parameter) &&
        xp_item_of(ifc_get(scene, curve, TERM_TRIMMED_MASTER)) ==
            xp_item_named(xp_schema_of(scene->model), "PARAMETER"))
        end.point = VEC_UNKNOWN;
    return end;
}

static double t_at_trim(const piece *part, trim end)
{
    if (!vec_is_known(end.point) || (part->kind != PIECE_LINE && part->kind != PIECE_ELLIPSE))
        return end.parameter / part->rate;
    vec local = frame_local_point(&part->axes, end.point);
    return part->kind == PIECE_LINE
               ? local.x
               : atan2(local.y / part->as.ellipse.b, local.x / part->as.ellipse.a);
}

/* The angle, from none to a full turn, that leads as far round as `angle` does. */
static double sweep_of(double angle)
{
    if (fabs(angle) < ANGLE_NOISE)
        return 0;
    bool is_full = angle > 0 ? angle >= FULL_TURN && angle < FULL_TURN + UNIT_NOISE
                             : fabs(angle + FULL_TURN) < ANGLE_NOISE;
    return is_full ? FULL_TURN : angle - FULL_TURN * floor(angle / FULL_TURN);
}

static bool add_stretch(path *route, piece *part, trim from, trim to, int sense)
{
    part->from = t_at_trim(part, from);
    part->to = t_at_trim(part, to);
    if (part->kind == PIECE_ELLIPSE)
        part->to = part->from + sense * sweep_of(sense * (part->to - part->from));
    part->sense = part->to == part->from ? sense : part->to > part->from ? 1 : -1;
    if (part->kind == PIECE_SPIRAL)
        part->as.spiral.wave_length = fabs(part->to - part->from);
    if (isnan(part->to - part->from) && vec_is_known(from.point) && vec_is_known(to.point) &&
        part->kind >= PIECE_SPIRAL)
        return path_give_up(route, part->source, "is trimmed by points alone");
    return path_add(route, part);
}

static path_place place_of_trim(const path *route, size_t first, trim end, double first_parameter)
{
    return vec_is_known(end.point)
               ? path_place_nearest(route, first, end.point)
               : path_place_at(route, first, BY_PARAMETER, end.parameter - first_parameter);
}

static bool cut_bounded_curve(path *route, const xp_instance *basis, trim from, trim to, int sense)
{
    size_t first = route->count;
    if (!trace_curve(route, basis))
        return false;
    double first_parameter =
        ifc_is(route->scene, basis, TERM_SPLINE) ? route->pieces[first].from : 0;
    path_measure_all(route, first, BY_PARAMETER);
    path_place start = place_of_trim(route, first, from, first_parameter);
    path_place end = place_of_trim(route, first, to, first_parameter);
    if (!isfinite(start.t) || !isfinite(end.t))
        return false;

    /* On a closed curve the stretch may pass the seam, into a second lap. */
    path_place *earlier = sense > 0 ? &start : &end, *later = sense > 0 ? &end : &start;
    if (!path_comes_before(route, *earlier, *later) &&
        vec_distance(path_start(route, first).point, path_end(route).point) <
            route->scene->coarsest) {
        later->piece += route->count - first;
        if (!trace_curve(route, basis))
            return false;
    }
    path_cut(route, first, start, end);
    return true;
}

bool trace_trimmed_curve(path *route, const xp_instance *curve)
{
    const ifc_scene *scene = route->scene;
    const xp_instance *basis = ifc_ref(scene, curve, TERM_TRIMMED_BASIS);
    trim from = read_trim(scene, curve, TERM_TRIMMED_FROM);
    trim to = read_trim(scene, curve, TERM_TRIMMED_TO);
    xp_logical agrees = xp_logical_of(ifc_get(scene, curve, TERM_TRIMMED_SENSE));
    int sense = agrees == XP_TRUE ? 1 : -1;
    piece part;
    if (agrees != XP_TRUE && agrees != XP_FALSE)
        return false;
    if (!read_endless_curve(scene, basis, &part))
        return cut_bounded_curve(route, basis, from, to, sense);
    part.source = curve;
    return add_stretch(route, &part, from, to, sense);
}

static double t_after(const ifc_scene *scene, const piece *part, double from, xp_value step)
{
    return path_measure_of(scene, step) == BY_LENGTH ? piece_advance(part, from, xp_real_of(step))
                                                     : from + xp_real_of(step) / part->rate;
}

static bool add_segment_of(path *route, piece *part, xp_value start, xp_value length)
{
    part->from = t_after(route->scene, part, 0, start);
    part->to = t_after(route->scene, part, part->from, length);
    part->sense = xp_real_of(length) < 0 ? -1 : 1;
    if (part->kind == PIECE_SPIRAL) {
        part->as.spiral.anchor = part->from;
        part->as.spiral.wave_length = fabs(part->to - part->from);
    }
    return path_add(route, part);
}

static bool cut_segment_from(path *route, const xp_instance *parent, xp_value start,
                             xp_value length)
{
    size_t first = route->count;
    path_measure measure = path_measure_of(route->scene, length);
    if (measure != path_measure_of(route->scene, start) && xp_real_of(start) != 0)
        return path_give_up(route, parent, "is cut by a length and a parameter at once");
    if (!trace_curve(route, parent))
        return false;
    double from = xp_real_of(start);
    if (measure == BY_PARAMETER && ifc_is(route->scene, parent, TERM_SPLINE))
        from -= route->pieces[first].from;
    path_measure_all(route, first, measure);
    path_cut(route, first, path_place_at(route, first, measure, from),
             path_place_at(route, first, measure, from + xp_real_of(length)));
    return true;
}

bool trace_curve_segment(path *route, const xp_instance *segment)
{
    const ifc_scene *scene = route->scene;
    const xp_instance *parent = ifc_ref_named(segment, "ParentCurve");
    const xp_instance *placement = ifc_ref_named(segment, "Placement");
    xp_value start = xp_get_named(segment, "SegmentStart");
    xp_value length = xp_get_named(segment, "SegmentLength");
    const xp_instance *location = ifc_ref(scene, placement, TERM_PLACEMENT_LOCATION);
    if (location && !ifc_is(scene, location, TERM_POINT))
        return path_give_up(route, placement, "has no Cartesian point for its location");
    if (!isfinite(xp_real_of(start) + xp_real_of(length)))
        return false;

    size_t first = route->count;
    piece part;
    if (!(read_endless_curve(scene, parent, &part)
              ? add_segment_of(route, &part, start, length)
              : cut_segment_from(route, parent, start, length)))
        return false;
    frame axes = ifc_placement(scene, placement);
    path_move(route, first, &axes);
    /* The parameter of a curve of such segments adds up their lengths, as they give them. */
    for (piece *each = route->pieces + first; each < route->pieces + route->count; each++)
        if (path_measure_of(scene, length) == BY_LENGTH && each->from != each->to)
            each->rate = piece_length(each, each->from, each->to) / (each->to - each->from);
    return true;
}
