/* ifc-validate: one validator for IFC2X3, IFC4 and IFC4X3, with the options that only IFC has. */
#include "common/failure.h"
#include "ifc/normative/header.h"
#include "ifc/psets/check.h"
#include "ifc/psets/doc_tables.h"
#include "ifc/psets/listing.h"
#include "ifc/schemas.h"
#include "ifc/service.h"

#define PROGRAM "ifc-validate"
#define PROPOSITIONS_SET "propositions"

extern const ifc_templates ifc2x3_templates, ifc4_templates, ifc4x3_templates;

static const xp_schema *const schemas[] = {&ifc2x3_schema, &ifc4_schema, &ifc4x3_schema, NULL};

enum { PSETS, LIST_PSETS, PSET_TABLES, PROPOSITIONS, NORMATIVE };

static const validator_option options[] = {
    [PSETS] = {"--psets", NULL, "check property and quantity sets against the\nofficial templates"},
    [LIST_PSETS] = {"--list-psets", "ENTITY[/TYPE]",
                    "list the sets that apply to an entity, or to one\n"
                    "of its predefined types, instead of validating;\n"
                    "for the newest schema unless --use-schema is given"},
    [PSET_TABLES] = {"--pset-tables", NULL,
                     "write all sets as JSON for 'expressc doc --tables',\ninstead of validating"},
    [PROPOSITIONS] = {"--propositions", NULL,
                      "check what the documentation demands only in\n"
                      "words; the same as --rule-set propositions"},
    [NORMATIVE] = {"--normative", NULL,
                   "check the rules of buildingSMART's validation\n"
                   "service; includes --psets"},
    {NULL, NULL, NULL}};

typedef struct ifc_settings {
    bool psets, pset_tables, propositions, normative;
    const char *listed_entity;
} ifc_settings;

static bool set_option(void *context, const validator_option *option, const char *value,
                       xp_error *error)
{
    ifc_settings *settings = context;
    settings->psets |= option == &options[PSETS];
    settings->pset_tables |= option == &options[PSET_TABLES];
    settings->propositions |= option == &options[PROPOSITIONS];
    settings->normative |= option == &options[NORMATIVE];
    if (option == &options[LIST_PSETS]) {
        if (settings->listed_entity)
            return fail_with(error, XP_INVALID_ARGUMENT, "--list-psets is given twice");
        settings->listed_entity = value;
    }
    return true;
}

static bool has_normative_overlays(void)
{
    for (const xp_schema *const *schema = schemas; *schema; schema++)
        for (size_t i = 0; xp_rule_set_name(*schema, i); i++)
            if (strcmp(xp_rule_set_name(*schema, i), IFC_NORMATIVE) == 0)
                return true;
    return false;
}

static const char *rule_set(void *context, size_t index)
{
    const ifc_settings *settings = context;
    if (settings->propositions && index-- == 0)
        return PROPOSITIONS_SET;
    return settings->normative && index == 0 && has_normative_overlays() ? IFC_NORMATIVE : NULL;
}

static bool fail_for_templates(xp_error *error, const char *files)
{
    return fail_with(error, XP_INVALID_ARGUMENT,
                     "this program was built without the property set templates in %s; run "
                     "'make ifc' online, or 'make ifc IFC_PSETS=DIR' with a folder that has them",
                     files);
}

/* They have no sets if the program was built without them. */
static const ifc_templates *templates_of(const xp_schema *schema)
{
    return schema == &ifc2x3_schema ? &ifc2x3_templates
           : schema == &ifc4_schema ? &ifc4_templates
                                    : &ifc4x3_templates;
}

static const ifc_templates *templates_for(const xp_schema *schema, xp_error *error)
{
    const ifc_templates *templates = templates_of(schema);
    if (!templates->sets)
        fail_for_templates(error, templates->file);
    return templates->sets ? templates : NULL;
}

static bool has_any_templates(xp_error *error)
{
    if (ifc2x3_templates.sets || ifc4_templates.sets || ifc4x3_templates.sets)
        return true;
    text_writer files = {0};
    writer_format(&files, "%s, %s and %s", ifc2x3_templates.file, ifc4_templates.file,
                  ifc4x3_templates.file);
    fail_for_templates(error, writer_string(&files));
    writer_free(&files);
    return false;
}

/* Without a request, all of them as tables. */
static int list_sets(const xp_schema *schema, const char *request)
{
    xp_error error;
    text_writer out = {.file = stdout};
    const ifc_templates *templates = templates_for(schema, &error);
    if (templates && !request)
        ifc_write_doc_tables(templates, &out);
    bool listed = templates && (!request || ifc_list_sets(templates, request, &out, &error));
    if (!listed)
        print_failure(PROGRAM, error.message);
    listed = listed && flush_report(&out, PROGRAM);
    writer_free(&out);
    return listed ? VALIDATOR_PASSED : VALIDATOR_FAILED;
}

static int start(void *context, const xp_schema *chosen, const char *const *rule_sets,
                 bool wants_report)
{
    ifc_settings *settings = context;
    for (; rule_sets && *rule_sets; rule_sets++) {
        settings->propositions |= strcmp(*rule_sets, PROPOSITIONS_SET) == 0;
        settings->normative |= strcmp(*rule_sets, IFC_NORMATIVE) == 0;
    }
    if (settings->listed_entity && wants_report) {
        print_failure(PROGRAM,
                      "--list-psets writes text and checks no model; to check one, use --psets");
        return VALIDATOR_FAILED;
    }
    if (settings->pset_tables && (wants_report || settings->listed_entity)) {
        print_failure(PROGRAM, "--pset-tables writes JSON and does nothing else");
        return VALIDATOR_FAILED;
    }
    if (settings->listed_entity || settings->pset_tables)
        return list_sets(chosen ? chosen : &ifc4x3_schema, settings->listed_entity);
    xp_error error;
    if (!settings->psets || has_any_templates(&error))
        return VALIDATOR_CONTINUE;
    print_failure(PROGRAM, error.message);
    return VALIDATOR_FAILED;
}

static xp_status check(void *context, const xp_model *model, unsigned threads,
                       validator_add_finding *add, void *sink, xp_error *error)
{
    const ifc_settings *settings = context;
    const xp_schema *schema = xp_schema_of(model);
    const ifc_inspection inspection = {model, threads, add, sink};
    if (settings->psets && !templates_for(schema, error))
        return error->status;
    bool checked = settings->normative ? ifc_check_normative(&inspection, templates_of(schema))
                                       : !settings->psets || ifc_check_sets(templates_of(schema),
                                                                            &inspection, false);
    return checked || fail_for_memory(error) ? XP_OK : error->status;
}

static void list_rules(const xp_schema *schema, validator_visit_rule *visit, void *visitor)
{
    if (templates_of(schema)->sets)
        ifc_list_template_rules(visit, visitor);
    ifc_list_normative_rules(schema, visit, visitor);
}

static bool revise(void *context, const xp_model *model, xp_finding *finding)
{
    const ifc_settings *settings = context;
    return !settings->normative || ifc_revise_for_service(model, settings->propositions, finding);
}

static void judge_unknown_schema(void *context, const char *failure, validator_add_finding *add,
                                 void *sink)
{
    const ifc_settings *settings = context;
    if (settings->normative)
        ifc_refuse_schema(&(ifc_inspection){.add = add, .sink = sink}, failure);
}

int main(int argc, char **argv)
{
    ifc_settings settings = {0};
    validator_extension extension = {.context = &settings,
                                     .options = options,
                                     .set_option = set_option,
                                     .start = start,
                                     .rule_set = rule_set,
                                     .check = check,
                                     .list_rules = list_rules,
                                     .revise = revise,
                                     .judge_unknown_schema = judge_unknown_schema};
    validator_setup setup = {.program = PROGRAM, .schemas = schemas, .extension = &extension};
    return validator_main(argc, argv, &setup);
}
