/* --normative: joins the rules in C to those in express/normative. */
#include "ifc/service.h"

#include <string.h>

#include "ifc/geometry/geometry.h"
#include "ifc/normative/header.h"
#include "ifc/normative/reach.h"
#include "ifc/psets/check.h"
#include "ifc/schemas.h"

/* The service's rules that are not in C, or that need files when the program is built. */
#define OF_ALL                                                                                     \
    "BBX001 BLT003 GEM002 GEM003 GEM004 GEM051 GRP001 IFC102 MPD001 PJS001 PJS003 PJS101 PSE001 "  \
    "PSE002 SPS003 SPS005 SPS007 SPS008 "
#define SINCE_IFC4                                                                                 \
    OF_ALL "BLT001 BLT002 GEM052 GRF003 GRF004 GRF005 GRF007 OJT001 PJS002 QTY001 SPS002 SWE002 "

static const char *codes_for(const xp_schema *schema)
{
    if (schema == &ifc2x3_schema)
        return OF_ALL "OJP001 SPS001 ";
    if (schema == &ifc4_schema)
        return SINCE_IFC4 "OJP001 ";
    return SINCE_IFC4
        "ALB002 ALB003 ALB004 ALB010 ALB012 ALB015 ALB021 ALB022 ALB023 ALB030 ALB031 ALB032 "
        "ALS004 ALS005 ALS006 ALS007 ALS008 ALS010 ALS011 ALS012 ALS015 GEM011 GRF001 GRF006 "
        "GRF008 ";
}

enum { CODE_LENGTH = 6, CODES_SIZE = 512 };

static void strike_out(void *codes, xp_rule_info rule)
{
    char *found = rule.code && strlen(rule.code) == CODE_LENGTH ? strstr(codes, rule.code) : NULL;
    if (found)
        memmove(found, found + CODE_LENGTH + 1, strlen(found + CODE_LENGTH));
}

static void report_unchecked(const ifc_inspection *inspection, const ifc_templates *templates)
{
    const xp_schema *schema = xp_schema_of(inspection->model);
    char codes[CODES_SIZE], message[2 * CODES_SIZE];
    (void)snprintf(codes, sizeof codes, "%s", codes_for(schema));
    for (size_t i = 0; xp_rule_name(schema, i); i++)
        strike_out(codes, xp_about_rule(schema, i));
    if (templates->sets)
        ifc_list_template_rules(strike_out, codes);
    if (!*codes)
        return;
    (void)snprintf(message, sizeof message, "not checked: %s(this program was built without them)",
                   codes);
    xp_finding finding = {.severity = XP_WARNING, .kind = XP_FINDING_UNDECIDED, .message = message};
    inspection->add(inspection->sink, &finding, NULL);
}

bool ifc_check_normative(const ifc_inspection *inspection, const ifc_templates *templates)
{
    report_unchecked(inspection, templates);
    return ifc_check_header(inspection) && ifc_check_geometry(inspection) &&
           ifc_check_reach(inspection) &&
           (!templates->sets || ifc_check_sets(templates, inspection, true));
}

void ifc_list_normative_rules(const xp_schema *schema, validator_visit_rule *visit, void *visitor)
{
    ifc_list_header_rules(visit, visitor);
    for (size_t i = 0; ifc_geometry_rule(schema, i); i++)
        visit(visitor, *ifc_geometry_rule(schema, i));
    visit(visitor, ifc_reach_rule);
}

/* Where an instance breaks both of a pair, the proposition's finding stands, with the other's code.
 * So it keeps its fingerprint. */
static const struct twins {
    const char *proposition, *normative, *code;
} twins[] = {
    {"IfcRoot.ValidGlobalId", "IfcRoot.WellFormedGlobalId", "PJS003"},
    {"IfcVoidingFeature.NotInSpatialStructure", "IfcElement.OnePlace", "SPS005"},
    {NULL, NULL, NULL},
};

static bool breaks(const xp_model *model, const xp_instance *instance, const char *rule)
{
    xp_totals totals = {0};
    return xp_validate_rule(model, rule, instance, NULL, &totals, NULL) == XP_OK && totals.errors;
}

bool ifc_revise_for_service(const xp_model *model, bool with_propositions, xp_finding *finding)
{
    if (finding->kind == XP_FINDING_HEADER && finding->severity == XP_ERROR)
        finding->code = IFC_HEADER_CODE;
    for (const struct twins *pair = twins; with_propositions && finding->rule && pair->code;
         pair++) {
        if (strcmp(finding->rule, pair->normative) == 0)
            return !breaks(model, finding->instance, pair->proposition);
        if (strcmp(finding->rule, pair->proposition) == 0 &&
            breaks(model, finding->instance, pair->normative))
            finding->code = pair->code;
    }
    /* EXPRESS cannot read the header. */
    return !finding->code || strcmp(finding->code, "SPS001") != 0 ||
           ifc_declares_view(model, "CoordinationView_V2.0");
}
