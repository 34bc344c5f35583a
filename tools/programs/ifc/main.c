/* ifc-validate: one validator for IFC2X3, IFC4 and IFC4X3, with the options that only IFC has. */
#include "common/failure.h"
#include "ifc/check.h"
#include "ifc/doc_tables.h"
#include "ifc/geometry/geometry.h"
#include "ifc/listing.h"
#include "ifc/schemas.h"

#define PROGRAM "ifc-validate"

extern const ifc_templates ifc2x3_templates, ifc4_templates, ifc4x3_templates;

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

static const char *rule_set(void *context, size_t index)
{
    const ifc_settings *settings = context;
    return settings->propositions && index == 0 ? "propositions" : NULL;
}

static bool fail_for_templates(xp_error *error, const char *files)
{
    return fail_with(error, XP_INVALID_ARGUMENT,
                     "this program was built without the property set templates in %s; run "
                     "'make ifc' online, or 'make ifc IFC_PSETS=DIR' with a folder that has them",
                     files);
}

static const ifc_templates *templates_for(const xp_schema *schema, xp_error *error)
{
    const ifc_templates *templates = schema == &ifc2x3_schema ? &ifc2x3_templates
                                     : schema == &ifc4_schema ? &ifc4_templates
                                                              : &ifc4x3_templates;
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

static int start(void *context, const xp_schema *chosen, bool wants_report)
{
    const ifc_settings *settings = context;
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
    if (settings->normative && !ifc_check_geometry(&(ifc_inspection){model, threads, add, sink}))
        return fail_for_memory(error), XP_OUT_OF_MEMORY;
    if (!settings->psets)
        return XP_OK;
    const ifc_templates *templates = templates_for(xp_schema_of(model), error);
    bool checked = templates && ifc_check_sets(templates, model, threads, add, sink, error);
    return checked ? XP_OK : error->status;
}

int main(int argc, char **argv)
{
    static const xp_schema *const schemas[] = {&ifc2x3_schema, &ifc4_schema, &ifc4x3_schema, NULL};
    ifc_settings settings = {0};
    validator_extension extension = {.context = &settings,
                                     .options = options,
                                     .set_option = set_option,
                                     .start = start,
                                     .rule_set = rule_set,
                                     .check = check};
    validator_setup setup = {.program = PROGRAM, .schemas = schemas, .extension = &extension};
    return validator_main(argc, argv, &setup);
}
