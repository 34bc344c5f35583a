/* Compares two models through the public interface alone. */
#include "same_models.h"

#include <stdio.h>
#include <string.h>

static bool same_values(xp_value a, xp_value b)
{
    if (a.kind != b.kind || a.count != b.count || (a.kind != XP_UNSET && a.type != b.type))
        return false;
    for (size_t i = 0; i < a.count; i++)
        if (!same_values(xp_at(a, i), xp_at(b, i)))
            return false;
    if (xp_text_of(a))
        return strcmp(a.as.text, b.as.text) == 0;
    if (a.kind == XP_REF)
        return a.as.instance->name == b.as.instance->name;
    /* The integer holds a real's bits too. */
    return a.kind == XP_UNSET || a.kind >= XP_LIST || a.as.integer == b.as.integer;
}

/* What differs, or NULL. */
static const char *difference(const xp_schema *schema, const xp_instance *a, const xp_instance *b,
                              bool computed)
{
    if (!a || !b || a->name != b->name || strcmp(xp_entity_name(a), xp_entity_name(b)) != 0)
        return "the name or the entity";
    xp_id id;
    for (size_t i = 0; (id = xp_instance_attribute_at(a, i)) != 0; i++) {
        xp_attribute_info attribute = xp_about_attribute(schema, id);
        if ((computed || attribute.kind == XP_EXPLICIT) &&
            !same_values(xp_get(a, id), xp_get(b, id)))
            return attribute.name;
    }
    return computed && !same_values(xp_referrers(a), xp_referrers(b)) ? "the referrers" : NULL;
}

static const char *header_difference(const xp_model *a, const xp_model *b)
{
    static const char *const names[] = {"description",
                                        "implementation_level",
                                        "name",
                                        "time_stamp",
                                        "author",
                                        "organization",
                                        "authorization",
                                        "schema_identifiers",
                                        "preprocessor_version",
                                        "originating_system"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (!same_values(xp_get_header(a, names[i]), xp_get_header(b, names[i])))
            return names[i];
    return NULL;
}

bool same_models(const xp_model *a, const xp_model *b, bool computed, char *where, size_t size)
{
    const xp_schema *schema = xp_schema_of(a);
    const char *what = header_difference(a, b);
    if (what)
        snprintf(where, size, "the header's %s", what);
    for (size_t i = 0; !what && (i < xp_instance_count(a) || i < xp_instance_count(b)); i++) {
        const xp_instance *instance = xp_instance_at(a, i);
        what = difference(schema, instance, xp_instance_at(b, i), computed);
        if (what)
            snprintf(where, size, "%s of #%llu", what,
                     instance ? (unsigned long long)instance->name : 0);
    }
    xp_id type;
    for (size_t i = 0; computed && !what && (type = xp_type_at(schema, i)) != 0; i++) {
        if (!same_values(xp_instances_of(a, type), xp_instances_of(b, type))) {
            what = xp_type_name(schema, type);
            snprintf(where, size, "the instances of %s", what);
        }
    }
    return !what;
}
