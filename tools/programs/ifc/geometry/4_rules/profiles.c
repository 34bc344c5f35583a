/* SWE001: the curves that bound a profile do not meet themselves. */
#include <stdio.h>
#include <stdlib.h>

#include "ifc/geometry/2_curves/trace.h"
#include "ifc/geometry/3_search/contact.h"
#include "ifc/geometry/4_rules/rules.h"

/* In metres. */
#define LEAST_DEFLECTION 1e-4
#define MOST_DEFLECTION 1e-2

typedef struct verdict {
    contact found;
    ifc_culprits sources;
    vec ends[2][2];
    bool has_chords;
    double longest_dropped;
} verdict;

static verdict judge(path *route, outline_limits limits)
{
    outline shape = {0};
    verdict result = {0};
    if (outline_draw(&shape, route, limits))
        result.found = find_contact(route->scene, &shape, limits.shortest);
    for (int i = 0; i < 2 && result.found.kind != NO_CONTACT; i++) {
        size_t edge = result.found.edges[i];
        ifc_blame(&result.sources, shape.sources[edge]);
        result.ends[i][0] = shape.corners[edge];
        result.ends[i][1] = shape.corners[(edge + 1) % shape.count];
    }
    result.has_chords = shape.has_chords;
    result.longest_dropped = shape.longest_dropped;
    outline_free(&shape);
    return result;
}

static outline_limits limits_for(const ifc_scene *scene, double precision)
{
    double deflection =
        fmin(fmax(10 * precision * scene->metres, LEAST_DEFLECTION), MOST_DEFLECTION);
    deflection /= scene->metres;
    return (outline_limits){precision, deflection, 10 * deflection};
}

static void report_contact(const ifc_scene *scene, const xp_instance *curve, verdict *result,
                           double precision)
{
    const contact *found = &result->found;
    char what[128] = "crosses itself", edges[512] = "";
    if (found->kind == CONTACT_FOLD)
        (void)snprintf(what, sizeof what, "runs back along itself");
    else if (found->kind == CONTACT_NEAR && found->distance == 0)
        (void)snprintf(what, sizeof what, "touches itself");
    else if (found->kind == CONTACT_NEAR)
        (void)snprintf(what, sizeof what,
                       "comes within %.3g of itself, less than the precision of %g,",
                       found->distance, precision);
    if (!result->has_chords)
        (void)snprintf(
            edges, sizeof edges, ", with the edges from %s to %s and from %s to %s",
            phrase_in_plan(result->ends[0][0]).text, phrase_in_plan(result->ends[0][1]).text,
            phrase_in_plan(result->ends[1][0]).text, phrase_in_plan(result->ends[1][1]).text);
    bool has_parts = result->sources.first[0]->index != curve->index;
    ifc_report(scene->inspection, geometry_rule_info(RULE_PROFILE_SIMPLE), curve,
               has_parts ? &result->sources : NULL, "The curve %s at %s%s.", what,
               phrase_in_plan(found->point).text, edges);
}

static void check_route(ifc_scene *scene, const xp_instance *curve, path *route)
{
    /* What passes with the coarsest precision passes with any, unless that blurred a detail. */
    outline_limits limits = limits_for(scene, scene->finest);
    limits.shortest = scene->coarsest;
    verdict result = judge(route, limits);
    if (result.found.kind == NO_CONTACT && result.longest_dropped < scene->finest)
        return;
    if (scene->finest != scene->coarsest) {
        limits = limits_for(scene, ifc_precision_of(scene, curve));
        result = judge(route, limits);
    }
    /* Chords may cross where their curves only run close, so finer ones must confirm it. */
    if (result.found.kind != NO_CONTACT && result.has_chords) {
        limits.deflection = fmax(limits.shortest / 2, limits.deflection / 100);
        result = judge(route, limits);
    }
    if (result.found.kind != NO_CONTACT)
        report_contact(scene, curve, &result, limits.shortest);
}

static void check_boundary(ifc_scene *scene, const xp_instance *curve, void *context)
{
    const bool *bounds_a_profile = context;
    if (!bounds_a_profile[curve->index] || ifc_is(scene, curve, TERM_CONIC))
        return;
    path route = {.scene = scene};
    if (trace_curve(&route, curve))
        check_route(scene, curve, &route);
    report_undecided(scene, RULE_PROFILE_SIMPLE, curve, route.obstacle, route.excuse);
    path_free(&route);
}

void check_profiles(ifc_scene *scene)
{
    bool *marks = ifc_allocate(scene, xp_instance_count(scene->model), sizeof *marks);
    if (!marks)
        return;
    ifc_mark_targets(scene, TERM_PROFILE, TERM_PROFILE_OUTER, marks);
    ifc_mark_targets(scene, TERM_PROFILE, TERM_PROFILE_INNER, marks);
    ifc_check_each(scene, TERM_CURVE, check_boundary, marks);
    free(marks);
}
