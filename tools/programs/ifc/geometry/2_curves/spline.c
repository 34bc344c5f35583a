/* Evaluates one span of a B-spline by de Boor's algorithm. */
#include "ifc/geometry/2_curves/piece.h"

/* A Bezier curve has the knots 0, 1, 2 and so on, with one span for each `degree` points. */
static bool is_bezier(const spline *curve)
{
    return curve->knots.kind == XP_UNSET;
}

size_t spline_knot_count(const spline *curve)
{
    return is_bezier(curve) ? (curve->points.count - 1) / curve->degree + 1 : curve->knots.count;
}

double spline_knot(const spline *curve, size_t index)
{
    return is_bezier(curve) ? (double)index : xp_real_at(curve->knots, index);
}

int64_t spline_multiplicity(const spline *curve, size_t index)
{
    if (!is_bezier(curve))
        return xp_integer_at(curve->multiplicities, index);
    return curve->degree + (index == 0 || index + 1 == spline_knot_count(curve));
}

/* `degree` knots with their repeats, going away from the span on one side. */
static void knots_beside(const spline *curve, bool after, double *knots)
{
    size_t index = curve->knot + after;
    int64_t used = 0;
    for (size_t i = 0; i < curve->degree; i++) {
        knots[i] = spline_knot(curve, index);
        if (++used >= spline_multiplicity(curve, index)) {
            index = after ? index + 1 : index - 1;
            used = 0;
        }
    }
}

pose spline_at(const spline *curve, double t)
{
    size_t degree = curve->degree;
    double before[MOST_DEGREE] = {0}, after[MOST_DEGREE] = {0}, weights[MOST_DEGREE + 1] = {0};
    vec points[MOST_DEGREE + 1] = {{0, 0, 0}};
    knots_beside(curve, false, before);
    knots_beside(curve, true, after);
    for (size_t i = 0; i <= degree; i++) {
        size_t index = curve->last_point - degree + i;
        weights[i] = curve->weights.count ? xp_real_at(curve->weights, index) : 1;
        points[i] = vec_times(ifc_point(curve->scene, xp_ref_at(curve->points, index)), weights[i]);
    }

    /* The two points of the last round also give the derivative. */
    vec step = {0};
    double weight_step = 0;
    for (size_t left = degree; left > 0; left--) {
        for (size_t i = 0; i < left; i++) {
            double start = before[left - 1 - i], share = (t - start) / (after[i] - start);
            step = vec_minus(points[i + 1], points[i]);
            weight_step = weights[i + 1] - weights[i];
            points[i] = vec_moved(points[i], step, share);
            weights[i] += weight_step * share;
        }
    }
    vec point = vec_times(points[0], 1 / weights[0]);
    double scale = (double)degree / ((after[0] - before[0]) * weights[0]);
    return (pose){point, vec_times(vec_moved(step, point, -weight_step), scale)};
}
