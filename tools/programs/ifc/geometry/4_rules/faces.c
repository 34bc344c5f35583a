/* BRP003: a face that polygons bound is flat. */
#include <float.h>

#include "ifc/geometry/4_rules/rules.h"

/* Points are taken from `origin`, so that those far from the model's lose no digits. */
typedef struct plane {
    vec origin, centre, normal;
    double doubt; /* the angle by which rounding may have turned the normal */
} plane;

typedef struct bulge {
    ifc_culprits points;
    const xp_instance *farthest;
    double distance;
} bulge;

static xp_refs points_of(const ifc_scene *scene, const xp_instance *bound)
{
    return ifc_list(scene, ifc_ref(scene, bound, TERM_BOUND_LOOP), TERM_POLY_LOOP_POINTS);
}

static const xp_instance *only_outer_bound(const ifc_scene *scene, xp_refs bounds)
{
    const xp_instance *outer = NULL;
    for (size_t i = 0; i < bounds.count; i++) {
        if (!ifc_is(scene, xp_ref_at(bounds, i), TERM_OUTER_BOUND))
            continue;
        if (outer)
            return NULL;
        outer = xp_ref_at(bounds, i);
    }
    return outer;
}

/* Through the mean of the points, with Newell's normal. Unknown if they enclose no area. */
static plane plane_through(const ifc_scene *scene, xp_refs points)
{
    vec origin = ifc_point(scene, xp_ref_at(points, 0)), previous = {0}, sum = {0}, area = {0};
    double squares = 0;
    for (size_t i = 1; i < points.count; i++) {
        vec point = vec_minus(ifc_point(scene, xp_ref_at(points, i)), origin);
        area = vec_moved(area, vec_cross(previous, point), 1);
        sum = vec_moved(sum, point, 1);
        squares += vec_dot(point, point);
        previous = point;
    }
    return (plane){origin, vec_times(sum, 1.0 / points.count), vec_unit(area),
                   4 * DBL_EPSILON * squares / vec_length(area)};
}

static bulge bulge_of(const ifc_scene *scene, xp_refs bounds, const plane *flat, double precision)
{
    bulge found = {0};
    for (size_t i = 0; i < bounds.count; i++) {
        xp_refs points = points_of(scene, xp_ref_at(bounds, i));
        for (size_t k = 0; k < points.count; k++) {
            const xp_instance *point = xp_ref_at(points, k);
            vec step = vec_minus(vec_minus(ifc_point(scene, point), flat->origin), flat->centre);
            double distance = fabs(vec_dot(step, flat->normal));
            if (!(distance > precision && distance > precision + flat->doubt * vec_length(step)))
                continue;
            ifc_blame(&found.points, point);
            found.farthest = distance > found.distance ? point : found.farthest;
            found.distance = fmax(found.distance, distance);
        }
    }
    return found;
}

static void check_face(ifc_scene *scene, const xp_instance *face, void *context)
{
    (void)context;
    if (xp_entity_of(face) != scene->ids[TERM_FACE])
        return;
    xp_refs bounds = ifc_list(scene, face, TERM_FACE_BOUNDS);
    xp_refs outer = points_of(scene, only_outer_bound(scene, bounds));
    if (outer.count < 3 || (outer.count == 3 && bounds.count == 1))
        return;
    plane flat = plane_through(scene, outer);
    if (!bulge_of(scene, bounds, &flat, scene->finest).farthest)
        return;
    double precision = ifc_precision_of(scene, face);
    bulge found = bulge_of(scene, bounds, &flat, precision);
    if (found.farthest)
        ifc_report(scene->inspection, geometry_rule_info(RULE_FACE_PLANAR), face, &found.points,
                   "It has %s off the plane of its outer bound by more than the precision of %g; "
                   "the farthest is %s, by %.3g.",
                   phrase_of_count(found.points.count, "point").text, precision,
                   phrase_of_instance(found.farthest).text, found.distance);
}

void check_faces(ifc_scene *scene)
{
    ifc_check_each(scene, TERM_FACE, check_face, NULL);
}
