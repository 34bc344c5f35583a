/* ALS016 and ALS017: the segments of an alignment join as their transitions promise. */
#include <string.h>

#include "ifc/geometry/2_curves/trace.h"
#include "ifc/geometry/4_rules/rules.h"
#include "ifc/normative/labels.h"

typedef struct stretch {
    const xp_instance *segment;
    pose start, end; /* unknown if it cannot be traced */
    double length;
} stretch;

/* The joints that fail in one way, and the worst of them. */
typedef struct breaks {
    ifc_culprits segments;
    stretch before, after;
    double size, allowed;
} breaks;

typedef struct joint_review {
    bool is_gradient;
    double precision;
    breaks gaps, kinks;
    path route;
} joint_review;

static stretch stretch_of(path *route, const xp_instance *segment)
{
    pose unknown = {VEC_UNKNOWN, VEC_UNKNOWN};
    route->count = 0;
    if (!trace_segment(route, segment))
        return (stretch){segment, unknown, unknown, NAN};
    return (stretch){segment, path_start(route, 0), path_end(route),
                     path_measure_all(route, 0, BY_LENGTH)};
}

static void note_break(breaks *found, const stretch *before, const stretch *after, double size,
                       double allowed)
{
    if (!(size > allowed))
        return;
    ifc_blame(&found->segments, before->segment);
    if (size > found->size)
        *found = (breaks){found->segments, *before, *after, size, allowed};
}

static double slope_of(pose at)
{
    return at.tangent.y / at.tangent.x + 0.0;
}

static void review_joint(joint_review *review, const stretch *before, const stretch *after)
{
    int item = xp_item_of(xp_get_named(before->segment, "Transition"));
    const char *transition = xp_item_name(xp_schema_of(review->route.scene->model), item);
    if (!item || strcmp(transition, "DISCONTINUOUS") == 0)
        return;
    vec step = vec_minus(after->start.point, before->end.point);
    note_break(&review->gaps, before, after, hypot(step.x, step.y), review->precision);
    if (strcmp(transition, "CONTINUOUS") == 0)
        return;
    if (review->is_gradient)
        note_break(&review->kinks, before, after,
                   fabs(slope_of(after->start) - slope_of(before->end)), review->precision);
    else
        note_break(&review->kinks, before, after,
                   fabs(vec_turn(before->end.tangent, after->start.tangent)),
                   atan2(review->precision, before->length));
}

static void report_breaks(const ifc_scene *scene, const xp_instance *curve,
                          const joint_review *review)
{
    const breaks *gaps = &review->gaps, *kinks = &review->kinks;
    if (gaps->segments.count)
        ifc_report(
            scene->inspection,
            geometry_rule_info(review->is_gradient ? RULE_GRADIENT_JOINED : RULE_PLAN_JOINED),
            curve, &gaps->segments,
            "It has %s wider than the precision of %g; the widest, of %.3g, is where %s ends "
            "at %s and %s starts at %s.",
            phrase_of_count(gaps->segments.count, "gap").text, gaps->allowed, gaps->size,
            phrase_of_instance(gaps->before.segment).text,
            phrase_in_plan(gaps->before.end.point).text,
            phrase_of_instance(gaps->after.segment).text,
            phrase_in_plan(gaps->after.start.point).text);
    if (kinks->segments.count && review->is_gradient)
        ifc_report(scene->inspection, geometry_rule_info(RULE_GRADIENT_SMOOTH), curve,
                   &kinks->segments,
                   "It has %s; at the sharpest, %s ends with the slope %.9g and %s starts with "
                   "%.9g, where they may differ by %g.",
                   phrase_of_count(kinks->segments.count, "kink").text,
                   phrase_of_instance(kinks->before.segment).text, slope_of(kinks->before.end),
                   phrase_of_instance(kinks->after.segment).text, slope_of(kinks->after.start),
                   kinks->allowed);
    else if (kinks->segments.count)
        ifc_report(scene->inspection, geometry_rule_info(RULE_PLAN_SMOOTH), curve, &kinks->segments,
                   "It has %s; at the sharpest, %s ends in the direction %s and %s starts in %s, "
                   "which differ by %.3g radians where %.3g is allowed.",
                   phrase_of_count(kinks->segments.count, "kink").text,
                   phrase_of_instance(kinks->before.segment).text,
                   phrase_in_plan(kinks->before.end.tangent).text,
                   phrase_of_instance(kinks->after.segment).text,
                   phrase_in_plan(kinks->after.start.tangent).text, kinks->size, kinks->allowed);
}

static void check_curve(ifc_scene *scene, const xp_instance *curve, bool is_gradient)
{
    joint_review review = {.is_gradient = is_gradient,
                           .precision = ifc_precision_of(scene, curve),
                           .route.scene = scene};
    xp_refs segments = ifc_list(scene, curve, TERM_COMPOSITE_SEGMENTS);
    stretch before = stretch_of(&review.route, xp_ref_at(segments, 0));
    for (size_t i = 1; i < segments.count; i++) {
        stretch after = stretch_of(&review.route, xp_ref_at(segments, i));
        review_joint(&review, &before, &after);
        before = after;
    }
    report_breaks(scene, curve, &review);
    if (segments.count > 1)
        report_undecided(scene, is_gradient ? RULE_GRADIENT_JOINED : RULE_PLAN_JOINED, curve,
                         review.route.obstacle, review.route.excuse);
    path_free(&review.route);
}

static void check_plan(ifc_scene *scene, const xp_instance *curve, void *labels)
{
    if (xp_entity_of(curve) == scene->ids[TERM_COMPOSITE] && ifc_label_at(labels, curve->index))
        check_curve(scene, curve, false);
}

static void check_gradient(ifc_scene *scene, const xp_instance *curve, void *labels)
{
    if (ifc_label_at(labels, curve->index))
        check_curve(scene, curve, true);
}

/* Checks the curves that the alignments' representations of one type lead to. */
static void check_below(ifc_scene *scene, const char *type, ifc_term entity, ifc_check *check)
{
    xp_refs alignments = ifc_all(scene, TERM_ALIGNMENT);
    if (!alignments.count)
        return;
    ifc_labels *labels = ifc_new_labels(scene->inspection, (ifc_route){0});
    bool had_memory = labels != NULL;
    for (size_t i = 0; had_memory && i < alignments.count; i++) {
        const xp_instance *shape = ifc_ref_named(xp_ref_at(alignments, i), "Representation");
        xp_refs representations = xp_get_named(shape, "Representations");
        for (size_t k = 0; k < representations.count; k++) {
            const xp_instance *each = xp_ref_at(representations, k);
            const char *its_type = xp_text_of(xp_get_named(each, "RepresentationType"));
            if (its_type && strcmp(its_type, type) == 0)
                had_memory &= ifc_label_from(labels, xp_ref_list(&each, 1), 1);
        }
    }
    if (had_memory)
        ifc_check_each(scene, entity, check, labels);
    else
        scene->out_of_memory = true;
    ifc_free_labels(labels);
}

void check_joints(ifc_scene *scene)
{
    if (!scene->ids[TERM_CURVE_SEGMENT])
        return;
    check_below(scene, "Curve2D", TERM_COMPOSITE, check_plan);
    check_below(scene, "Curve3D", TERM_GRADIENT_CURVE, check_gradient);
}
