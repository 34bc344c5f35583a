/* Writes the properties or quantities of a set. */
#include "ifc/tabulate/members.h"

#include <stdio.h>
#include <string.h>

#include "ifc/tabulate/text.h"

enum { MAX_DEPTH = 4, INDENT = 4 };

typedef struct member_printer {
    const generation *ifc;
    const xp_schema *read_as;
    int depth;
} member_printer;

static bool print_list(member_printer printer, slice name, const xp_instance *owner);

static void start_line(member_printer printer)
{
    printf("\n%*s", ((printer.depth + 1) * INDENT) + 1, "");
}

static ifc_member_kind kind_of(member_printer printer, const xp_instance *member)
{
    int item = xp_item_of(xp_get_named(member, "TemplateType"));
    for (int kind = 0; item && kind < IFC_MEMBER_KIND_COUNT; kind++)
        if (strcmp(ifc_member_kinds[kind].template_type, xp_item_name(printer.read_as, item)) == 0)
            return (ifc_member_kind)kind;
    return IFC_ANY_MEMBER;
}

/* A name that the schema lacks leaves the type open. */
static void print_head(member_printer printer, slice name, ifc_member_kind kind, slice type)
{
    start_line(printer);
    printf("{.name = ");
    print_literal(name);
    printf(", .kind = %d /* %s */, .type = ", (int)kind, ifc_member_kinds[kind].word);
    print_type(printer.ifc->schema, type_spelled(printer.ifc->schema, "", type, ""));
}

static void print_choices(member_printer printer, const xp_instance *member)
{
    const xp_instance *enumeration = xp_ref_of(xp_get_named(member, "Enumerators"));
    xp_values choices = xp_get_named(enumeration, "EnumerationValues");
    if (!xp_text_at(choices, 0))
        return;
    printf(",");
    start_line(printer);
    printf(" .choices = (const char *const[]){");
    for (size_t i = 0; i < choices.count; i++) {
        slice choice = slice_of(xp_text_at(choices, i));
        /* IFC4 ends some lists as if they were sentences. */
        print_literal(slice_is(choice, "UNSET.") ? slice_of("UNSET") : choice);
        printf(", ");
    }
    printf("NULL}");
}

static const correction *correction_of(const generation *ifc, slice set_name, slice name)
{
    for (const correction *fix = ifc->corrections; fix->set; fix++)
        if (fix->member && slice_is(set_name, fix->set) && slice_is(name, fix->member))
            return fix;
    return NULL;
}

static void print_more_choices(slice choices)
{
    printf(", .more_choices = (const char *const[]){");
    while (choices.length) {
        print_literal(slice_cut(&choices, ','));
        printf(", ");
    }
    printf("NULL}");
}

/* A sentence in place of a name marks a faulty record, for which there is a correction too. */
static bool is_faulty(slice name)
{
    return !name.length || name.start[name.length - 1] == '.';
}

static bool print_member(member_printer printer, slice set_name, const xp_instance *member)
{
    slice name = slice_of_attribute(member, "Name");
    const correction *fix = correction_of(printer.ifc, set_name, name);
    if (is_faulty(name) || (fix && !fix->more_choices))
        return true;

    const xp_schema *schema = printer.ifc->schema;
    ifc_member_kind kind = kind_of(printer, member);
    print_head(printer, name, kind, slice_of_attribute(member, "PrimaryMeasureType"));
    if (kind == IFC_TABLE_VALUE) {
        slice second = slice_of_attribute(member, "SecondaryMeasureType");
        printf(", .defined_type = ");
        print_type(schema, type_spelled(schema, "", second, ""));
    } else if (kind == IFC_ENUMERATED_VALUE) {
        print_choices(printer, member);
        if (fix)
            print_more_choices(slice_of(fix->more_choices));
    } else if (kind == IFC_COMPLEX_PROPERTY || kind == IFC_COMPLEX_QUANTITY) {
        printf(", .members = ");
        if (!print_list(printer, name, member))
            return false;
    }
    printf("},");
    return true;
}

static void print_added_members(member_printer printer, slice set_name)
{
    for (const correction *fix = printer.ifc->corrections; fix->set; fix++) {
        if (fix->member && !fix->more_choices && slice_is(set_name, fix->set)) {
            print_head(printer, slice_of(fix->member), fix->kind, slice_of(fix->type));
            printf("},");
        }
    }
}

static bool print_list(member_printer printer, slice name, const xp_instance *owner)
{
    if (++printer.depth > MAX_DEPTH)
        return false;
    printf("(const ifc_member_template[]){");
    xp_refs members = xp_get_named(owner, "HasPropertyTemplates");
    for (size_t i = 0; i < members.count; i++)
        if (!print_member(printer, name, xp_ref_at(members, i)))
            return false;
    print_added_members(printer, name);
    start_line(printer);
    printf("{0}}");
    return true;
}

bool print_members(template_source set)
{
    return print_list((member_printer){set.ifc, set.read_as, 0}, slice_of(set.name), set.instance);
}
