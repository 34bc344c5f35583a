/* Reads the curves that one formula gives, and that others cut a stretch from. */
#include "ifc/geometry/2_curves/trace.h"

enum { MOST_OFFSETS = 8 };

static void read_line(const ifc_scene *scene, const xp_instance *curve, piece *part)
{
    const xp_instance *vector = ifc_ref(scene, curve, TERM_LINE_VECTOR);
    vec direction =
        ifc_direction(scene, ifc_ref(scene, vector, TERM_VECTOR_ORIENTATION), VEC_UNKNOWN);
    part->kind = PIECE_LINE;
    part->axes = (frame){.origin = ifc_point(scene, ifc_ref(scene, curve, TERM_LINE_POINT)),
                         .x = direction,
                         .z = VEC_Z};
    /* With t a length, a vector of no magnitude still serves a segment that is given by lengths. */
    part->rate = 1 / xp_real_of(ifc_get(scene, vector, TERM_VECTOR_MAGNITUDE));
}

static void read_conic(const ifc_scene *scene, const xp_instance *curve, piece *part)
{
    bool is_circle = ifc_is(scene, curve, TERM_CIRCLE);
    double a = is_circle ? xp_real_of(ifc_get(scene, curve, TERM_CIRCLE_RADIUS))
                         : ifc_real_named(curve, "SemiAxis1");
    double b = is_circle ? a : ifc_real_named(curve, "SemiAxis2");
    part->kind = PIECE_ELLIPSE;
    part->axes = ifc_placement(scene, ifc_ref(scene, curve, TERM_CONIC_POSITION));
    part->as.ellipse.a = a;
    part->as.ellipse.b = b;
    part->rate = 1 / scene->radians;
    part->to = FULL_TURN;
    if (!(a > 0 && b > 0))
        part->axes.origin = VEC_UNKNOWN;
}

/* A term is a length A, which gives t^power the factor 1 / |A|^(power + 1) with the sign of A. */
static double factor_of_term(const xp_instance *curve, const char *name, int power)
{
    double term = ifc_real_named(curve, name);
    return term < 0 || term > 0 ? copysign(pow(fabs(term), -(power + 1)), term) : 0;
}

/* Files that give a parameter on a spiral mean the length. */
static void read_spiral(const ifc_scene *scene, const xp_instance *curve, piece *part)
{
    static const char *const terms[SPIRAL_POWERS] = {"ConstantTerm", "LinearTerm",  "QuadraticTerm",
                                                     "CubicTerm",    "QuarticTerm", "QuinticTerm",
                                                     "SexticTerm",   "SepticTerm"};
    spiral shape = {.sine = factor_of_term(curve, "SineTerm", 0),
                    .cosine = factor_of_term(curve, "CosineTerm", 0)};
    for (int power = 0; power < SPIRAL_POWERS; power++)
        shape.powers[power] = factor_of_term(curve, terms[power], power);
    shape.powers[1] += factor_of_term(curve, "ClothoidConstant", 1);
    part->kind = PIECE_SPIRAL;
    part->axes = ifc_placement(scene, ifc_ref_named(curve, "Position"));
    part->as.spiral = shape;
}

static bool read_polynomial(const ifc_scene *scene, const xp_instance *curve, piece *part)
{
    static const char *const names[] = {"CoefficientsX", "CoefficientsY", "CoefficientsZ"};
    part->kind = PIECE_POLYNOMIAL;
    part->axes = ifc_placement(scene, ifc_ref_named(curve, "Position"));
    for (int i = 0; i < 3; i++) {
        part->as.polynomial[i] = xp_get_named(curve, names[i]);
        if (part->as.polynomial[i].count > MOST_DEGREE + 1)
            return false;
    }
    return true;
}

bool read_endless_curve(const ifc_scene *scene, const xp_instance *curve, piece *part)
{
    *part = (piece){.sense = 1, .to = 1, .rate = 1, .source = curve};
    for (int i = 0; i < MOST_OFFSETS && ifc_is(scene, curve, TERM_OFFSET_2D); i++) {
        part->offset += ifc_real_named(curve, "Distance");
        curve = ifc_ref_named(curve, "BasisCurve");
    }
    if (ifc_is(scene, curve, TERM_LINE))
        read_line(scene, curve, part);
    else if (ifc_is(scene, curve, TERM_CONIC))
        read_conic(scene, curve, part);
    else if (ifc_is(scene, curve, TERM_SPIRAL))
        read_spiral(scene, curve, part);
    else
        return ifc_is(scene, curve, TERM_POLYNOMIAL) && read_polynomial(scene, curve, part);
    return true;
}
