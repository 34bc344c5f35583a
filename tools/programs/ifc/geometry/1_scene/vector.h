/* Points, directions and coordinate systems. In the plane z is 0; what is unknown is NaN. */
#ifndef IFC_GEOMETRY_VECTOR_H
#define IFC_GEOMETRY_VECTOR_H

#include <math.h>
#include <stdbool.h>

#define HALF_TURN 3.14159265358979323846
#define FULL_TURN (2 * HALF_TURN)

typedef struct vec {
    double x, y, z;
} vec;

#define VEC_UNKNOWN ((vec){NAN, NAN, NAN})
#define VEC_X ((vec){1, 0, 0})
#define VEC_Y ((vec){0, 1, 0})
#define VEC_Z ((vec){0, 0, 1})

/* Also false where products of coordinates would overflow. */
static inline bool vec_is_known(vec a)
{
    return fabs(a.x) + fabs(a.y) + fabs(a.z) < 1e70;
}

static inline vec vec_minus(vec a, vec b)
{
    return (vec){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vec vec_times(vec a, double factor)
{
    return (vec){a.x * factor, a.y * factor, a.z * factor};
}

static inline vec vec_moved(vec a, vec step, double times)
{
    return (vec){a.x + step.x * times, a.y + step.y * times, a.z + step.z * times};
}

static inline double vec_dot(vec a, vec b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec vec_cross(vec a, vec b)
{
    return (vec){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec_length(vec a)
{
    return sqrt(vec_dot(a, a));
}

static inline double vec_distance(vec a, vec b)
{
    return vec_length(vec_minus(a, b));
}

/* Unknown for the zero vector. */
static inline vec vec_unit(vec a)
{
    double length = vec_length(a);
    return length > 0 ? vec_times(a, 1 / length) : VEC_UNKNOWN;
}

/* From `a` to `b` seen from above, anticlockwise, within half a turn. */
static inline double vec_turn(vec a, vec b)
{
    return atan2(vec_cross(a, b).z, a.x * b.x + a.y * b.y);
}

/* How far from `a` to `b` the nearest point between them lies, from 0 to 1. */
static inline double vec_share_along(vec point, vec a, vec b)
{
    vec edge = vec_minus(b, a);
    double along = vec_dot(vec_minus(point, a), edge), whole = vec_dot(edge, edge);
    return along <= 0 ? 0 : along >= whole ? 1 : along / whole;
}

static inline double vec_distance_to_edge(vec point, vec a, vec b)
{
    return vec_distance(vec_minus(point, a),
                        vec_times(vec_minus(b, a), vec_share_along(point, a, b)));
}

typedef struct frame {
    vec origin, x, y, z;
} frame;

/* Keeps the direction `z`, and takes the x axis nearest to `x`. */
static inline frame frame_of(vec origin, vec z, vec x)
{
    z = vec_unit(z);
    vec y = vec_unit(vec_cross(z, x));
    return (frame){origin, vec_cross(y, z), y, z};
}

static inline vec frame_direction(const frame *axes, vec local)
{
    return vec_moved(vec_moved(vec_times(axes->x, local.x), axes->y, local.y), axes->z, local.z);
}

static inline vec frame_point(const frame *axes, vec local)
{
    return vec_moved(axes->origin, frame_direction(axes, local), 1);
}

static inline vec frame_local_direction(const frame *axes, vec direction)
{
    return (vec){vec_dot(direction, axes->x), vec_dot(direction, axes->y),
                 vec_dot(direction, axes->z)};
}

static inline vec frame_local_point(const frame *axes, vec point)
{
    return frame_local_direction(axes, vec_minus(point, axes->origin));
}

#endif
