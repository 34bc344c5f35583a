/* A smooth stretch of a curve, and its points, tangents and length. */
#ifndef IFC_GEOMETRY_PIECE_H
#define IFC_GEOMETRY_PIECE_H

#include "ifc/geometry/1_scene/scene.h"

/* Each with what its variable `t` is. */
typedef enum piece_kind {
    PIECE_LINE,       /* the multiple of the x axis, which may have any length */
    PIECE_ELLIPSE,    /* the angle in radians */
    PIECE_SPIRAL,     /* the length along it */
    PIECE_POLYNOMIAL, /* the parameter */
    PIECE_SPLINE      /* the parameter, between two knots */
} piece_kind;

enum { SPIRAL_POWERS = 8, MOST_DEGREE = 31 };

/* The curvature is a polynomial in t, plus a sine of one wave and a cosine of half a wave. */
typedef struct spiral {
    double powers[SPIRAL_POWERS], sine, cosine, wave_length;
    double anchor; /* the t that lies at the origin */
} spiral;

typedef struct spline {
    const ifc_scene *scene;
    xp_value points, weights, knots, multiplicities; /* a Bezier curve has no knots */
    uint32_t degree;
    uint32_t knot, last_point; /* the knot at which it starts, and the last point that shapes it */
} spline;

typedef struct piece {
    piece_kind kind;
    int sense; /* -1 if it runs against t */
    frame axes;
    double from, to;
    double rate;   /* how fast the parameter of the whole curve grows with t */
    double offset; /* to the left, looking along t; lengths are those without it */
    double length_before, parameter_before; /* in a path that was measured */
    const xp_instance *source;
    union {
        struct {
            double a, b;
        } ellipse;
        spiral spiral;
        xp_reals polynomial[3];
        spline spline;
    } as;
} piece;

typedef struct pose {
    vec point, tangent;
} pose;

/* Each gives NaN if the piece is faulty or too wild to follow. `t` may lie outside the piece. */
vec piece_point(const piece *part, double t);
pose piece_pose(const piece *part, double t);
/* Both lengths are negative against t. */
double piece_length(const piece *part, double from, double to);
double piece_advance(const piece *part, double from, double length);

double spiral_curvature(const spiral *curve, double t);

/* Of the distinct knots, which count from 0. */
size_t spline_knot_count(const spline *curve);
double spline_knot(const spline *curve, size_t index);
int64_t spline_multiplicity(const spline *curve, size_t index);
/* The tangent is the derivative. */
pose spline_at(const spline *curve, double t);

#endif
