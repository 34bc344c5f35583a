/* Checks a value against the narrower type that a subtype redeclares for it. */
#include <stdio.h>

#include "check/checker.h"
#include "eval/instances/redeclared.h"
#include "eval/instances/types.h"
#include "model/interfaced_names.h"
#include "model/value_types.h"

/* A value is written as its attribute's first type, so `3.` may stand for an INTEGER. */
static bool is_whole_number(const xp_schema *schema, xp_id first, xp_value value)
{
    return value.kind == XP_REAL && value.as.real == floor(value.as.real) && first &&
           schema->types[first].kind != XP_TYPE_GENERIC;
}

/* The part of a value, if any, that a narrower type than its `first` does not allow. */
static xp_value find_misfit(xp_checker *checker, xp_subject subject, xp_id id, xp_id first,
                            xp_value value)
{
    const xp_eval *eval = &checker->eval;
    const xp_schema *schema = eval->schema;
    const xp_type *type = &schema->types[id];
    if (type->kind == XP_TYPE_SELECT && !xp_has_type(eval, value, id)) {
        xp_id member = xp_member_written_as(schema, id, first, value);
        if (member)
            xp_check_value(checker, subject, member, value);
        return member ? XP_NO_VALUE : value;
    }
    bool fits;
    if (value.kind == XP_REF)
        fits = xp_is(value.as.instance, id);
    else if (type->kind == XP_TYPE_ENTITY || type->kind == XP_TYPE_SELECT)
        fits = xp_has_type(eval, value, id);
    else if ((value.form & XP_SELECTED) && id >= XP_FIRST_NAMED_TYPE && type->name)
        fits = xp_has_type(eval, value, id) || xp_span_has(schema, type->type_of, value.type);
    else
        fits = xp_is_plain_value_of(schema, id, value) ||
               (type->kind == XP_TYPE_INTEGER && is_whole_number(schema, first, value));
    if (!fits)
        return value;
    xp_value misfit = XP_NO_VALUE;
    for (size_t i = 0; type->element && i < value.count && misfit.kind == XP_UNSET; i++)
        misfit = find_misfit(checker, subject, type->element, schema->types[value.type].element,
                             xp_at(value, i));
    return misfit;
}

void xp_check_redeclaration(xp_checker *checker, xp_subject subject, xp_id declaration,
                            xp_value value)
{
    const xp_schema *schema = checker->eval.schema;
    const xp_attribute *attribute = &schema->attributes[declaration];
    xp_value misfit = find_misfit(checker, subject, attribute->type,
                                  schema->attributes[attribute->origin].type, value);
    if (misfit.kind == XP_UNSET) {
        xp_check_value(checker, subject, attribute->type, value);
        return;
    }
    char type[200];
    char expected[400];
    char text[100];
    char found[400];
    xp_describe_type(schema, attribute->type, type, sizeof type);
    snprintf(expected, sizeof expected, "%s, as %s redeclares it", type,
             schema->types[attribute->owner].name);
    xp_describe_value(checker->eval.model, misfit, text, sizeof text);
    const char *entity = xp_entity_name(xp_ref_of(misfit));
    snprintf(found, sizeof found, "%s%s%s", text, entity ? " " : "", entity ? entity : "");
    size_t count = checker->findings->count;
    xp_report_value(checker, subject, expected, found);
    if (entity)
        xp_extend_finding(checker->findings, count, "",
                          xp_explain_namesake(misfit.as.instance->shape, attribute->type).text);
}
