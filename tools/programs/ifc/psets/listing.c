/* --list-psets: the sets that apply to an entity, with their properties or quantities. */
#include "support/posix.h"

#include "ifc/psets/listing.h"

#include <strings.h>

#include "common/failure.h"
#include "ifc/psets/predefined_type.h"
#include "support/escape.h"
#include "support/nearest.h"

enum { MAX_NAME = 255, INDENT = 4 };

typedef struct listing {
    const xp_schema *schema;
    xp_id entity;
    const char *predefined_type; /* NULL for all */
    text_writer *out;
} listing;

static bool is_entity(const xp_schema *schema, xp_id type)
{
    return type && xp_about_type(schema, type).kind == XP_TYPE_ENTITY;
}

static bool fail_as_unknown_entity(const xp_schema *schema, const char *name, xp_error *error)
{
    nearest_name search = {.wanted = name};
    xp_id type = 0;
    for (size_t i = 0; (type = xp_type_at(schema, i)) != 0; i++)
        if (is_entity(schema, type))
            nearest_consider(&search, xp_type_name(schema, type));
    if (search.best)
        return fail_with(error, XP_INVALID_ARGUMENT, "%s has no entity '%s'; did you mean %s?",
                         xp_schema_name(schema), name, search.best);
    return fail_with(error, XP_INVALID_ARGUMENT, "%s has no entity '%s'", xp_schema_name(schema),
                     name);
}

static bool fail_as_unknown_item(const listing *list, xp_error *error)
{
    text_writer items = {0};
    xp_id enumeration = ifc_predefined_types(list->schema, list->entity);
    int item = 0;
    for (size_t i = 0; enumeration && (item = xp_item_at(list->schema, enumeration, i)) != 0; i++)
        writer_format(&items, "%s%s", i ? ", " : "", xp_item_name(list->schema, item));
    fail_with(error, XP_INVALID_ARGUMENT, "%s has no predefined type '%s'; it has %s",
              xp_type_name(list->schema, list->entity), list->predefined_type,
              items.length ? writer_string(&items) : "none");
    writer_free(&items);
    return false;
}

static bool covers(const listing *list, const ifc_target *target)
{
    return xp_type_is_a(list->schema, list->entity, target->entity) &&
           (!list->predefined_type || !target->predefined_type ||
            strcasecmp(list->predefined_type, target->predefined_type) == 0);
}

/* An item, or a text that a template wants as the ObjectType. */
static bool is_known_predefined_type(const listing *list, const ifc_templates *templates)
{
    const char *name = list->predefined_type;
    for (size_t i = 0; i < templates->count; i++)
        for (const ifc_target *target = templates->sets[i].targets; target->entity; target++)
            if (target->free_text && covers(list, target))
                return true;
    return ifc_predefined_item(list->schema, list->entity, name, strlen(name)) != 0;
}

static void write_choices(text_writer *out, const char *lead, const char *const *choices)
{
    for (size_t i = 0; choices && choices[i]; i++) {
        writer_text(out, i ? ", " : lead);
        write_terminal_text(out, choices[i]);
    }
}

void ifc_write_values(text_writer *out, const xp_schema *schema, const ifc_member_template *member,
                      const char *lead)
{
    if (member->type)
        writer_format(out, "%s%s", lead, xp_type_name(schema, member->type));
    if (member->defined_type)
        writer_format(out, " to %s", xp_type_name(schema, member->defined_type));
    write_choices(out, member->type || *lead ? ": " : "", member->choices);
    write_choices(out, "; also ", member->more_choices);
}

static void write_members(const listing *list, const ifc_member_template *members, size_t indent)
{
    size_t width = 0;
    for (const ifc_member_template *member = members; member->name; member++)
        width = strlen(member->name) > width ? strlen(member->name) : width;
    for (const ifc_member_template *member = members; member->name; member++) {
        writer_spaces(list->out, indent);
        write_terminal_text(list->out, member->name);
        writer_spaces(list->out, width - strlen(member->name) + 2);
        writer_text(list->out, ifc_member_kinds[member->kind].word);
        ifc_write_values(list->out, list->schema, member, " ");
        writer_text(list->out, "\n");
        if (member->members)
            write_members(list, member->members, indent + INDENT);
    }
}

static void write_set(const listing *list, const ifc_set_template *set, bool is_for_all)
{
    write_terminal_text(list->out, set->name);
    size_t count = 0;
    for (const ifc_target *target = set->targets; !is_for_all && target->entity; target++) {
        if (covers(list, target)) {
            writer_text(list->out, count++ ? ", " : "  for ");
            write_terminal_text(list->out, target->predefined_type);
        }
    }
    writer_text(list->out, "\n");
    write_members(list, set->members, INDENT);
    writer_text(list->out, "\n");
}

static void write_sets(const listing *list, const ifc_templates *templates)
{
    bool is_type =
        xp_type_is_a(list->schema, list->entity, xp_type_named(list->schema, "IfcTypeObject"));
    size_t count = 0;
    for (const ifc_set_template *set = templates->sets; set < templates->sets + templates->count;
         set++) {
        bool applies = false;
        bool is_for_all = false;
        for (const ifc_target *target = set->targets; target->entity; target++) {
            applies |= covers(list, target);
            is_for_all |= covers(list, target) && !target->predefined_type;
        }
        if (applies && ifc_driver_admits(set->driver, is_type)) {
            write_set(list, set, is_for_all);
            count++;
        }
    }
    writer_count(list->out, count, "set");
    writer_format(list->out, " for %s%s", xp_type_name(list->schema, list->entity),
                  list->predefined_type ? "/" : "");
    write_terminal_text(list->out, list->predefined_type ? list->predefined_type : "");
    writer_format(list->out, " in %s\n", xp_schema_name(list->schema));
}

bool ifc_list_sets(const ifc_templates *templates, const char *request, text_writer *out,
                   xp_error *error)
{
    size_t length = strcspn(request, "/");
    char name[MAX_NAME + 1];
    (void)snprintf(name, sizeof name, "%.*s", length < MAX_NAME ? (int)length : MAX_NAME, request);
    listing list = {.schema = templates->schema,
                    .entity = xp_type_named(templates->schema, name),
                    .predefined_type = request[length] ? request + length + 1 : NULL,
                    .out = out};
    if (!is_entity(list.schema, list.entity))
        return fail_as_unknown_entity(list.schema, name, error);
    if (list.predefined_type && !is_known_predefined_type(&list, templates))
        return fail_as_unknown_item(&list, error);
    write_sets(&list, templates);
    return true;
}
