/* GEM112 and GEM113: each step of an indexed curve has a length, and each arc a bend. */
#include "ifc/geometry/4_rules/rules.h"

typedef struct flaws {
    size_t count;
    long long indices[3]; /* of the first */
    double size;
} flaws;

typedef struct review {
    xp_lists points;
    double precision;
    flaws steps, arcs;
    int64_t stray_index;
} review;

static void note_flaw(flaws *found, int64_t a, int64_t b, int64_t c, double size)
{
    if (found->count++ == 0)
        *found = (flaws){1, {a, b, c}, size};
}

/* With no indices, the steps are those from each point to the next. */
static void review_steps(review *curve, xp_integers indices)
{
    size_t count = indices.count ? indices.count : curve->points.count;
    int64_t previous = 0;
    vec from = VEC_UNKNOWN;
    for (size_t i = 0; i < count; i++) {
        int64_t index = indices.count ? xp_integer_at(indices, i) : (int64_t)i + 1;
        vec to = ifc_listed_point(curve->points, index);
        if (index > curve->points.count && !curve->stray_index)
            curve->stray_index = index;
        if (vec_distance(from, to) < curve->precision)
            note_flaw(&curve->steps, previous, index, 0, vec_distance(from, to));
        previous = index;
        from = to;
    }
}

static void review_arc(review *curve, xp_integers indices)
{
    int64_t a = xp_integer_at(indices, 0), b = xp_integer_at(indices, 1);
    int64_t c = xp_integer_at(indices, 2);
    vec start = ifc_listed_point(curve->points, a);
    vec middle = vec_minus(ifc_listed_point(curve->points, b), start);
    vec chord = vec_minus(ifc_listed_point(curve->points, c), start);
    /* If the ends are one point, a line passes through them and any other. */
    double rise = vec_length(chord) == 0 ? 0 : vec_length(vec_cross(middle, vec_unit(chord)));
    if (rise < curve->precision && vec_is_known(middle))
        note_flaw(&curve->arcs, a, b, c, rise);
}

static review review_of(const ifc_scene *scene, const xp_instance *curve, double precision)
{
    review found = {.points = ifc_point_list(scene, ifc_ref(scene, curve, TERM_INDEXED_POINTS)),
                    .precision = precision};
    xp_values segments = ifc_get(scene, curve, TERM_INDEXED_SEGMENTS);
    if (!found.points.count || xp_may_be_lost(curve, scene->ids[TERM_INDEXED_SEGMENTS]))
        return found;
    if (!segments.count)
        review_steps(&found, xp_unset());
    for (size_t i = 0; i < segments.count; i++) {
        xp_integers indices = xp_at(segments, i);
        if (indices.count)
            review_steps(&found, indices);
        if (indices.type == scene->ids[TERM_ARC_INDEX])
            review_arc(&found, indices);
    }
    return found;
}

static void check_indexed_curve(ifc_scene *scene, const xp_instance *curve, void *context)
{
    (void)context;
    review found = review_of(scene, curve, scene->coarsest);
    if (found.steps.count || found.arcs.count)
        found = review_of(scene, curve, ifc_precision_of(scene, curve));
    ifc_culprits list = {{ifc_ref(scene, curve, TERM_INDEXED_POINTS)}, 1};
    const flaws *steps = &found.steps, *arcs = &found.arcs;
    if (steps->count)
        ifc_report(
            scene->inspection, geometry_rule_info(RULE_INDEXED_POINTS), curve, &list,
            "It has %s shorter than the precision of %g; the first, from point %lld to point "
            "%lld, is %.3g long.",
            phrase_of_count(steps->count, "step").text, found.precision, steps->indices[0],
            steps->indices[1], steps->size);
    else if (found.stray_index)
        report_stray_index(scene, RULE_INDEXED_POINTS, curve, found.stray_index);
    if (arcs->count)
        ifc_report(scene->inspection, geometry_rule_info(RULE_INDEXED_ARCS), curve, &list,
                   "It has %s flatter than the precision of %g; in the first, point %lld is %.3g "
                   "from the line through points %lld and %lld.",
                   phrase_of_count(arcs->count, "arc").text, found.precision, arcs->indices[1],
                   arcs->size, arcs->indices[0], arcs->indices[2]);
}

void check_indexed_curves(ifc_scene *scene)
{
    ifc_check_each(scene, TERM_INDEXED_CURVE, check_indexed_curve, NULL);
}
