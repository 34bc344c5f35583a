/* What each geometric rule is called and demands, and the words of their findings. */
#include "ifc/geometry/4_rules/rules.h"

#include <stdio.h>

#define RULE(name, code, severity, description)                                                    \
    {                                                                                              \
        name, code, description, NULL, IFC_NORMATIVE, severity                                     \
    }

static const struct {
    ifc_term needed; /* the rule applies to the schemas that have this */
    xp_rule_info info;
} rules[GEOMETRY_RULE_COUNT] = {
    [RULE_PLAN_JOINED] =
        {TERM_CURVE_SEGMENT,
         RULE("IfcCompositeCurve.SegmentsMeet", "ALS016", XP_WARNING,
              "In the plan of an alignment, each segment should end where the next starts, unless "
              "its Transition is DISCONTINUOUS.")},
    [RULE_PLAN_SMOOTH] =
        {TERM_CURVE_SEGMENT,
         RULE("IfcCompositeCurve.HeadingsAgree", "ALS016", XP_WARNING,
              "In the plan of an alignment, a segment whose Transition promises the same gradient "
              "should end in the direction in which the next starts.")},
    [RULE_GRADIENT_JOINED] =
        {TERM_CURVE_SEGMENT,
         RULE("IfcGradientCurve.SegmentsMeet", "ALS017", XP_WARNING,
              "In the gradient of an alignment, each segment should end where the next starts, "
              "unless its Transition is DISCONTINUOUS.")},
    [RULE_GRADIENT_SMOOTH] =
        {TERM_CURVE_SEGMENT,
         RULE("IfcGradientCurve.SlopesAgree", "ALS017", XP_WARNING,
              "In the gradient of an alignment, a segment whose Transition promises the same "
              "gradient should end with the slope with which the next starts.")},
    [RULE_SHELL_CONNECTED] =
        {TERM_SHELL,
         RULE("IfcConnectedFaceSet.InOnePiece", "BRP002", XP_ERROR,
              "The faces of a shell must all hang together through vertices that they share.")},
    [RULE_FACE_PLANAR] =
        {TERM_FACE,
         RULE(
             "IfcFace.Planar", "BRP003", XP_ERROR,
             "All points of a face that polygons bound must lie in one plane, within the precision "
             "of the context.")},
    [RULE_SHELL_CLOSED] =
        {TERM_FACETED_BREP,
         RULE("IfcClosedShell.EdgesUsedTwice", "GEM001", XP_ERROR,
              "In a shell of a faceted solid, the faces must use each edge twice, once in each "
              "direction.")},
    [RULE_FACE_SET_CLOSED] =
        {TERM_FACE_SET,
         RULE("IfcTessellatedFaceSet.EdgesUsedTwice", "GEM001", XP_ERROR,
              "In a face set that says it is closed, the faces must use each edge twice, once in "
              "each direction.")},
    [RULE_LOOP_POINTS] =
        {TERM_POLY_LOOP,
         RULE("IfcPolyLoop.DistinctPoints", "GEM111", XP_ERROR,
              "No two points of a loop may be closer than the precision of the context. A loop "
              "closes without repeating its first point.")},
    [RULE_POLYLINE_POINTS] =
        {TERM_POLYLINE,
         RULE("IfcPolyline.DistinctPoints", "GEM111", XP_ERROR,
              "No two points of a polyline, other than its first and last, may be closer than the "
              "precision of the context.")},
    [RULE_POLYLINE_CLOSURE] =
        {TERM_POLYLINE,
         RULE("IfcPolyline.ClosedByFirstPoint", "GEM111", XP_ERROR,
              "A polyline that ends where it starts must end with the instance of its first point, "
              "not with a copy.")},
    [RULE_INDEXED_POINTS] =
        {TERM_INDEXED_CURVE,
         RULE("IfcIndexedPolyCurve.DistinctPoints", "GEM112", XP_ERROR,
              "No point of an indexed curve may be closer to the next than the precision of the "
              "context.")},
    [RULE_INDEXED_ARCS] =
        {TERM_INDEXED_CURVE,
         RULE("IfcIndexedPolyCurve.ArcsBend", "GEM113", XP_ERROR,
              "The three points of an arc must not lie on one line, within the precision of the "
              "context.")},
    [RULE_FALLBACK_GIVEN] =
        {TERM_POINT_BY_DISTANCE,
         RULE("IfcLinearPlacement.HasCartesianPosition", "LIP002", XP_WARNING,
              "A linear placement should have a CartesianPosition, for programs that cannot follow "
              "alignments.")},
    [RULE_FALLBACK_RIGHT] =
        {TERM_POINT_BY_DISTANCE,
         RULE("IfcLinearPlacement.CartesianPositionAgrees", "LIP002", XP_WARNING,
              "The X and Y of a linear placement's CartesianPosition should be within 0.1 mm of "
              "where its distance and offsets lead.")},
    [RULE_PROFILE_SIMPLE] =
        {TERM_PROFILE,
         RULE("IfcArbitraryClosedProfileDef.SimpleCurves", "SWE001", XP_ERROR,
              "A curve that bounds a profile must not cross, touch or run back along itself.")},
};

const xp_rule_info *geometry_rule_info(geometry_rule rule)
{
    return &rules[rule].info;
}

bool geometry_rule_applies(geometry_rule rule, const xp_schema *schema)
{
    return ifc_term_in(schema, rules[rule].needed) != 0;
}

void report_undecided(const ifc_scene *scene, geometry_rule rule, const xp_instance *instance,
                      const xp_instance *obstacle, const char *excuse)
{
    if (!obstacle || !excuse)
        return;
    const xp_rule_info *info = geometry_rule_info(rule);
    char message[400];
    (void)snprintf(message, sizeof message, "leaves %s undecided: %s %s %s", info->name,
                   phrase_of_instance(obstacle).text, xp_entity_name(obstacle), excuse);
    xp_finding finding = ifc_finding_of(info, instance);
    finding.severity = XP_WARNING;
    finding.kind = XP_FINDING_UNDECIDED;
    finding.message = message;
    scene->inspection->add(scene->inspection->sink, &finding,
                           &(validator_cause){.description = info->description});
}

void report_stray_index(const ifc_scene *scene, geometry_rule rule, const xp_instance *instance,
                        int64_t index)
{
    phrase excuse;
    (void)snprintf(excuse.text, sizeof excuse.text,
                   "has the index %lld, for which there is no point", (long long)index);
    report_undecided(scene, rule, instance, instance, excuse.text);
}

phrase phrase_of_instance(const xp_instance *instance)
{
    phrase words;
    (void)snprintf(words.text, sizeof words.text, "#%llu", (unsigned long long)instance->name);
    return words;
}

phrase phrase_in_plan(vec point)
{
    /* These are computed, so what is tiny beside the other coordinate is noise. */
    double grain = pow(10, floor(log10(fmax(fabs(point.x), fabs(point.y)))) - 11);
    if (isnormal(grain))
        point = (vec){round(point.x / grain) * grain, round(point.y / grain) * grain, 0};
    phrase words;
    (void)snprintf(words.text, sizeof words.text, "(%.12g, %.12g)", point.x + 0.0, point.y + 0.0);
    return words;
}

phrase phrase_in_space(vec point)
{
    phrase words;
    (void)snprintf(words.text, sizeof words.text, "(%.15g, %.15g, %.15g)", point.x + 0.0,
                   point.y + 0.0, point.z + 0.0);
    return words;
}

phrase phrase_of_count(size_t count, const char *noun)
{
    phrase words;
    (void)snprintf(words.text, sizeof words.text, "%llu %s%s", (unsigned long long)count, noun,
                   count == 1 ? "" : "s");
    return words;
}
