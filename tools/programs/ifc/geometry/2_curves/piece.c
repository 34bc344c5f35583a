/* Evaluates pieces. What has no closed form is integrated by the rule of Gauss and Legendre. */
#include "ifc/geometry/2_curves/piece.h"

enum { NODES = 5, FEWEST_STEPS = 8, MOST_STEPS = 2048, LENGTH_STEPS = 24, MOST_ITERATIONS = 60 };

/* A step that turns by no more than this, in radians, is exact to rounding. */
#define TURN_IN_A_STEP 0.25

static const double nodes[NODES] = {-0.9061798459386640, -0.5384693101056831, 0, 0.5384693101056831,
                                    0.9061798459386640};
static const double weights[NODES] = {0.2369268850561891, 0.4786286704993665, 0.5688888888888889,
                                      0.4786286704993665, 0.2369268850561891};

typedef vec integrand(const piece *part, double t);

static vec integral(integrand *function, const piece *part, double from, double to, int steps)
{
    vec sum = {0};
    double half_step = (to - from) / (2 * steps);
    for (int step = 0; step < steps && from != to; step++)
        for (int i = 0; i < NODES; i++)
            sum = vec_moved(sum, function(part, from + (2 * step + 1 + nodes[i]) * half_step),
                            weights[i] * half_step);
    return sum;
}

/* In radians for each unit of length, for the cosine; the sine has twice that. */
static double wave_rate(const spiral *curve)
{
    return curve->wave_length > 0 && (curve->sine != 0 || curve->cosine != 0)
               ? HALF_TURN / curve->wave_length
               : 0;
}

double spiral_curvature(const spiral *curve, double t)
{
    double sum = 0, phase = wave_rate(curve) * t;
    for (int i = SPIRAL_POWERS - 1; i >= 0; i--)
        sum = sum * t + curve->powers[i];
    return sum + curve->sine * sin(2 * phase) + curve->cosine * cos(phase);
}

static vec spiral_direction(const piece *part, double t)
{
    const spiral *curve = &part->as.spiral;
    double heading = 0, rate = wave_rate(curve);
    for (int i = SPIRAL_POWERS - 1; i >= 0; i--)
        heading = (heading + curve->powers[i] / (i + 1)) * t;
    if (rate > 0)
        heading +=
            (curve->sine * (1 - cos(2 * rate * t)) / 2 + curve->cosine * sin(rate * t)) / rate;
    return (vec){cos(heading), sin(heading), 0};
}

static vec spiral_point(const piece *part, double t)
{
    const spiral *curve = &part->as.spiral;
    double farthest = fmax(fabs(curve->anchor), fabs(t)), most_curvature = 0;
    for (int i = SPIRAL_POWERS - 1; i >= 0; i--)
        most_curvature = most_curvature * farthest + fabs(curve->powers[i]);
    most_curvature += fabs(curve->sine) + fabs(curve->cosine) + wave_rate(curve);
    double steps = FEWEST_STEPS + most_curvature * fabs(t - curve->anchor) / TURN_IN_A_STEP;
    return steps < MOST_STEPS ? integral(spiral_direction, part, curve->anchor, t, (int)steps)
                              : VEC_UNKNOWN;
}

static void evaluate_polynomial(xp_reals coefficients, double t, double *value, double *slope)
{
    for (size_t i = coefficients.count; i-- > 0;) {
        *slope = *slope * t + *value;
        *value = *value * t + xp_real_at(coefficients, i);
    }
}

/* In the piece's own axes, with the derivative for a tangent. */
static pose local_pose(const piece *part, double t)
{
    pose at = {{0, 0, 0}, {0, 0, 0}};
    switch (part->kind) {
    case PIECE_LINE:
        return (pose){{t, 0, 0}, VEC_X};
    case PIECE_ELLIPSE: {
        double a = part->as.ellipse.a, b = part->as.ellipse.b, x = cos(t), y = sin(t);
        return (pose){{a * x, b * y, 0}, {-a * y, b * x, 0}};
    }
    case PIECE_SPIRAL:
        return (pose){spiral_point(part, t), spiral_direction(part, t)};
    case PIECE_POLYNOMIAL:
        evaluate_polynomial(part->as.polynomial[0], t, &at.point.x, &at.tangent.x);
        evaluate_polynomial(part->as.polynomial[1], t, &at.point.y, &at.tangent.y);
        evaluate_polynomial(part->as.polynomial[2], t, &at.point.z, &at.tangent.z);
        return at;
    case PIECE_SPLINE:
        return spline_at(&part->as.spline, t);
    }
    return at;
}

pose piece_pose(const piece *part, double t)
{
    pose local = local_pose(part, t);
    vec point = frame_point(&part->axes, local.point);
    vec ahead = vec_unit(frame_direction(&part->axes, local.tangent));
    if (part->offset != 0)
        point = vec_moved(point, vec_cross(VEC_Z, ahead), part->offset);
    return (pose){point, vec_times(ahead, part->sense)};
}

vec piece_point(const piece *part, double t)
{
    return part->offset != 0 ? piece_pose(part, t).point
                             : frame_point(&part->axes, local_pose(part, t).point);
}

/* 0 if it varies. */
static double steady_speed(const piece *part)
{
    bool is_circle = part->kind == PIECE_ELLIPSE && part->as.ellipse.a == part->as.ellipse.b;
    return part->kind == PIECE_LINE     ? vec_length(part->axes.x)
           : part->kind == PIECE_SPIRAL ? 1
           : is_circle                  ? part->as.ellipse.a
                                        : 0;
}

static vec speed_as_x(const piece *part, double t)
{
    return (vec){vec_length(local_pose(part, t).tangent), 0, 0};
}

double piece_length(const piece *part, double from, double to)
{
    double speed = steady_speed(part);
    return speed > 0 || part->kind == PIECE_LINE
               ? speed * (to - from)
               : integral(speed_as_x, part, from, to, LENGTH_STEPS).x;
}

/* Newton's method, which falls back on halving where it would leave the known bounds. */
double piece_advance(const piece *part, double from, double length)
{
    double speed = steady_speed(part);
    if (speed > 0 || length == 0)
        return length == 0 ? from : from + length / speed;
    double t = from, missing = length;
    double low = length > 0 ? from : -INFINITY, high = length > 0 ? INFINITY : from;
    for (int i = 0; i < MOST_ITERATIONS && !isnan(missing); i++) {
        speed = speed_as_x(part, t).x;
        t += speed > 0 ? missing / speed : copysign(1, missing);
        if (t < low || t > high)
            t = (low + high) / 2;
        missing = length - piece_length(part, from, t);
        if (fabs(missing) <= 1e-13 * (fabs(length) + fabs(t) * speed))
            return t;
        *(missing > 0 ? &low : &high) = t;
    }
    return NAN;
}
