/* A step of `make ifc`: turns a file of templates into the C tables that ifc/psets/templates.h
 * declares.
 *
 *   tabulate PREFIX NAME [PATH] > TABLES.c
 *
 * NAME is the official file's name. Without a PATH, the tables say that it is missing. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/failure.h"
#include "ifc/schemas.h"
#include "ifc/tabulate/members.h"
#include "ifc/tabulate/targets.h"
#include "ifc/tabulate/text.h"

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const template_source *)a)->name, ((const template_source *)b)->name);
}

static bool print_sorted_sets(const template_source *sets, size_t count, xp_error *error)
{
    printf("static const ifc_set_template sets[] = {\n");
    for (size_t i = 0; i < count; i++) {
        const char *name = sets[i].name;
        if (i > 0 && compare_names(&sets[i - 1], &sets[i]) == 0)
            return fail_with(error, XP_INVALID_ARGUMENT, "two templates are named '%s'", name);
        printf("    {");
        print_literal((slice){name, strlen(name)});
        printf(", ");
        print_targets(sets[i]);
        printf(",\n     ");
        if (!print_members(sets[i]))
            return fail_with(error, XP_LIMIT_EXCEEDED, "the templates in '%s' nest too deeply",
                             name);
        printf("},\n");
    }
    printf("};\n\n");
    return true;
}

static bool has_set(const template_source *sets, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(sets[i].name, name) == 0)
            return true;
    return false;
}

static bool print_sets(const generation *ifc, const xp_model *model, xp_error *error)
{
    const xp_schema *read_as = xp_schema_of(model);
    xp_refs found = xp_instances_of(model, xp_type_named(read_as, "IfcPropertySetTemplate"));
    if (found.count == 0)
        return fail_with(error, XP_INVALID_ARGUMENT, "it holds no IfcPropertySetTemplate");
    size_t room = found.count;
    for (const correction *fix = ifc->corrections; fix->set; fix++)
        room += fix->adds_set;
    template_source *sets = calloc(room, sizeof *sets);
    if (!sets)
        return fail_for_memory(error);

    size_t count = 0;
    for (; count < found.count; count++) {
        const xp_instance *set = xp_ref_at(found, count);
        const char *name = xp_text_of(xp_get_named(set, "Name"));
        sets[count] = (template_source){ifc, read_as, name ? name : "", set};
    }
    for (const correction *fix = ifc->corrections; fix->set; fix++)
        if (fix->adds_set && !has_set(sets, count, fix->set))
            sets[count++] = (template_source){ifc, read_as, fix->set, NULL};
    qsort(sets, count, sizeof *sets, compare_names);
    bool printed = print_sorted_sets(sets, count, error);
    free(sets);
    return printed;
}

/* The official files break many rules. But one that is cut off or garbled would lack templates,
 * and so fail good models. */
static void note_syntax_error(void *context, const xp_finding *finding)
{
    xp_error *error = context;
    if (finding->kind == XP_FINDING_SYNTAX && finding->severity == XP_ERROR && !error->status)
        fail_with(error, XP_NOT_SPF, "line %llu: %s", (unsigned long long)finding->line,
                  finding->message);
}

/* The newest schema has all kinds of template, so it reads the files of every generation. */
static bool print_file(const generation *ifc, const char *path, xp_error *error)
{
    xp_read_options reading = {.schema = &ifc4x3_schema, .ignore_schema_name = true, .threads = 1};
    xp_model *model = xp_read_file(path, &reading, error);
    if (!model)
        return false;
    xp_error fault = {XP_OK, ""};
    xp_validate_options checking = {
        .on_finding = note_syntax_error, .context = &fault, .threads = 1};
    bool printed = false;
    if (xp_validate(model, &checking, NULL, error) == XP_OK) {
        *error = fault;
        printed = fault.status == XP_OK && print_sets(ifc, model, error);
    }
    xp_free(model);
    return printed;
}

int main(int argc, char **argv)
{
    const generation *ifc = argc == 3 || argc == 4 ? generation_named(argv[1]) : NULL;
    if (!ifc) {
        (void)fprintf(stderr, "usage: tabulate ifc2x3|ifc4|ifc4x3 NAME [PATH]\n");
        return EXIT_FAILURE;
    }
    const char *path = argv[3];
    printf("/* The property and quantity set templates of %s. Written by "
           "tools/programs/ifc/tabulate. */\n"
           "#include \"ifc/schemas.h\"\n#include \"ifc/psets/templates.h\"\n\n",
           xp_schema_name(ifc->schema));
    xp_error error;
    if (path && !print_file(ifc, path, &error)) {
        print_failure(path, error.message);
        return EXIT_FAILURE;
    }
    printf("const ifc_templates %s_templates = {&%s_schema, ", ifc->prefix, ifc->prefix);
    print_literal(slice_of(argv[2]));
    printf(", %s};\n", path ? "sets, sizeof sets / sizeof *sets" : "NULL, 0");
    if (fflush(stdout) == 0 && !ferror(stdout))
        return EXIT_SUCCESS;
    fail_to(&error, "write the tables");
    print_failure("tabulate", error.message);
    return EXIT_FAILURE;
}
