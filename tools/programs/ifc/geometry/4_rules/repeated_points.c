/* GEM111: no point of a loop or a polyline repeats another. */
#include <stdlib.h>

#include "ifc/geometry/3_search/near_points.h"
#include "ifc/geometry/4_rules/rules.h"

enum { POINTS_ON_THE_STACK = 32 };

typedef struct repeats {
    xp_refs instances;
    bool may_close;
    size_t count, earlier, later; /* the places of the first */
    ifc_culprits culprits;
} repeats;

static bool note_repeat(void *context, size_t earlier, size_t later)
{
    repeats *found = context;
    if (found->may_close && earlier == 0 && later + 1 == found->instances.count)
        return false;
    if (found->count++ == 0) {
        found->earlier = earlier;
        found->later = later;
    }
    ifc_blame(&found->culprits, xp_ref_at(found->instances, later));
    return true;
}

static void check_repeats(ifc_scene *scene, const xp_instance *owner, xp_refs instances,
                          const vec *points, geometry_rule rule)
{
    repeats found = {.instances = instances, .may_close = rule == RULE_POLYLINE_POINTS};
    each_near_pair(scene, points, instances.count, scene->coarsest, note_repeat, &found);
    if (!found.count)
        return;
    double precision = ifc_precision_of(scene, owner);
    found = (repeats){.instances = instances, .may_close = found.may_close};
    each_near_pair(scene, points, instances.count, precision, note_repeat, &found);
    if (found.count)
        ifc_report(scene->inspection, geometry_rule_info(rule), owner, &found.culprits,
                   "It has %s within the precision of %g of an earlier one; the first is point "
                   "%llu (%s), which is %.3g from point %llu (%s).",
                   phrase_of_count(found.count, "point").text, precision,
                   (unsigned long long)found.later + 1,
                   phrase_of_instance(xp_ref_at(instances, found.later)).text,
                   vec_distance(points[found.earlier], points[found.later]),
                   (unsigned long long)found.earlier + 1,
                   phrase_of_instance(xp_ref_at(instances, found.earlier)).text);
}

static void check_closure(ifc_scene *scene, const xp_instance *polyline, xp_refs instances,
                          const vec *points)
{
    const xp_instance *first = xp_ref_at(instances, 0);
    const xp_instance *last = xp_ref_at(instances, instances.count - 1);
    double gap = vec_distance(points[0], points[instances.count - 1]);
    if (!(gap < scene->coarsest) || first->index == last->index)
        return;
    double precision = ifc_precision_of(scene, polyline);
    if (gap < precision)
        ifc_report(scene->inspection, geometry_rule_info(RULE_POLYLINE_CLOSURE), polyline,
                   &(ifc_culprits){{last}, 1},
                   "It starts with %s but ends with %s, which is %.3g from that and so within the "
                   "precision of %g.",
                   phrase_of_instance(first).text, phrase_of_instance(last).text, gap, precision);
}

static void check_points(ifc_scene *scene, const xp_instance *owner, void *context)
{
    (void)context;
    bool is_loop = ifc_is(scene, owner, TERM_POLY_LOOP);
    xp_refs instances =
        ifc_list(scene, owner, is_loop ? TERM_POLY_LOOP_POINTS : TERM_POLYLINE_POINTS);
    vec few[POINTS_ON_THE_STACK];
    vec *points = instances.count <= POINTS_ON_THE_STACK
                      ? few
                      : ifc_allocate(scene, instances.count, sizeof *points);
    if (!points || instances.count == 0)
        return;
    for (size_t i = 0; i < instances.count; i++)
        points[i] = ifc_point(scene, xp_ref_at(instances, i));
    check_repeats(scene, owner, instances, points,
                  is_loop ? RULE_LOOP_POINTS : RULE_POLYLINE_POINTS);
    if (!is_loop)
        check_closure(scene, owner, instances, points);
    if (points != few)
        free(points);
}

void check_repeated_points(ifc_scene *scene)
{
    ifc_check_each(scene, TERM_POLY_LOOP, check_points, NULL);
    ifc_check_each(scene, TERM_POLYLINE, check_points, NULL);
}
