/* Prints the spatial tree of an IFC2X3, IFC4 or IFC 4.3 model, with each object's properties. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ifc2x3.h"
#include "ifc4.h"
#include "ifc4x3.h"
#include "ifc_helpers.h"

enum { MAX_DEPTH = 100 };

typedef struct tree {
    const xp_model *model;
    bool *is_printed; /* by index; a faulty model may lead to an instance again and again */
} tree;

/* A terminal would obey the control characters of a file's text. */
static void print_text(const char *text)
{
    for (const unsigned char *at = (const unsigned char *)text; at && *at; at++) {
        bool is_c1 = at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0; /* U+0080 to U+009F */
        putchar(is_c1 || *at < ' ' || *at == 0x7F ? ' ' : *at);
        at += is_c1;
    }
}

static const char *name_of(const xp_instance *instance)
{
    return xp_text_of(xp_get_named(instance, "Name"));
}

static void print_value(const xp_model *model, xp_value value)
{
    char text[100];
    xp_describe_value(model, xp_typed(value, 0), text, sizeof text);
    if (value.kind == XP_REAL)
        snprintf(text, sizeof text, "%g", xp_real_of(value));
    print_text(value.kind == XP_STRING ? xp_text_of(value) : text);
}

static void print_unit(const xp_model *model, const xp_instance *unit)
{
    const xp_schema *schema = xp_schema_of(model);
    xp_value name = xp_get_named(unit, "Name");
    const char *prefix = xp_item_name(schema, xp_item_of(xp_get_named(unit, "Prefix")));
    const char *si_name = xp_item_name(schema, xp_item_of(name));
    if (si_name) {
        const char *metre = strstr(si_name, "METRE"); /* the prefix goes after SQUARE_ and CUBIC_ */
        int before = metre ? (int)(metre - si_name) : 0;
        printf(" %.*s%s%s", before, si_name, prefix ? prefix : "", si_name + before);
    } else if (name.kind == XP_STRING) {
        putchar(' ');
        print_text(xp_text_of(name));
    }
}

static void print_property(const xp_model *model, const xp_instance *set,
                           const xp_instance *property, int depth)
{
    printf("%*s", depth * 2, "");
    print_text(name_of(set));
    putchar('.');
    print_text(name_of(property));
    fputs(" = ", stdout);
    xp_value value = ifc_value_of(property);
    if (value.kind == XP_UNSET)
        printf("(%s)", xp_entity_name(property));
    else if (value.kind != XP_LIST)
        print_value(model, value);
    for (size_t i = 0; i < value.count; i++) {
        fputs(i ? ", " : "", stdout);
        print_value(model, xp_at(value, i));
    }
    print_unit(model, ifc_unit_of(model, property));
    putchar('\n');
}

/* Leaves out those of its type that the object hides. */
static void print_properties(const xp_model *model, const xp_instance *object, int depth)
{
    const xp_instance *set;
    for (size_t i = 0; (set = ifc_property_set_at(object, i)) != NULL; i++) {
        XP_EACH_INSTANCE (property, ifc_properties_in(set)) {
            const char *name = name_of(property);
            if (!name_of(set) || !name || ifc_property_of(object, name_of(set), name) == property)
                print_property(model, set, property, depth);
        }
    }
}

static void print_object(const tree *all, const xp_instance *object, int depth)
{
    if (depth > MAX_DEPTH || all->is_printed[object->index])
        return;
    all->is_printed[object->index] = true;
    printf("%*s%s '", depth * 2, "", xp_entity_name(object));
    print_text(name_of(object));
    if (ifc_type_of(object)) {
        fputs("' of type '", stdout);
        print_text(name_of(ifc_type_of(object)));
    }
    puts("'");
    print_properties(all->model, object, depth + 1);

    XP_EACH_INSTANCE (containment, xp_get_named(object, "ContainsElements"))
        XP_EACH_INSTANCE (element, xp_get_named(containment, "RelatedElements"))
            print_object(all, element, depth + 1);
    XP_EACH_INSTANCE (decomposition, xp_get_named(object, "IsDecomposedBy"))
        XP_EACH_INSTANCE (part, xp_get_named(decomposition, "RelatedObjects"))
            print_object(all, part, depth + 1);
}

int main(int argc, char **argv)
{
    if (argc != 2)
        return fprintf(stderr, "usage: spatial_tree MODEL.ifc\n"), 2;
    const xp_schema *const schemas[] = {&ifc2x3_schema, &ifc4_schema, &ifc4x3_schema, NULL};
    xp_error error;
    xp_model *model = xp_read_file(argv[1], &(xp_read_options){.schemas = schemas}, &error);
    if (!model)
        return fprintf(stderr, "%s\n", error.message), 2;
    xp_refs projects = xp_instances_of(model, xp_type_named(xp_schema_of(model), "IfcProject"));
    if (!projects.count)
        return xp_free(model), fprintf(stderr, "the model has no IfcProject\n"), 2;
    tree all = {model, calloc(xp_instance_count(model) + 1, sizeof(bool))};
    if (!all.is_printed)
        return xp_free(model), fprintf(stderr, "out of memory\n"), 2;

    XP_EACH_INSTANCE (project, projects)
        print_object(&all, project, 0);
    free(all.is_printed);
    xp_free(model);
    return fflush(stdout) == EOF ? 2 : 0;
}
