/* TYPEOF, USEDIN and ROLESOF (ISO 10303-11, 15.20, 15.25 and 15.26). */
#ifndef XP_EVAL_INSTANCES_TYPES_H
#define XP_EVAL_INSTANCES_TYPES_H

#include "eval/eval.h"

/* Whether TYPEOF(value) has a named or built-in type. */
bool xp_has_type(const xp_eval *eval, xp_value value, xp_id type);

XP_INLINE bool xp_value_is(const xp_eval *eval, xp_value value, xp_id type)
{
    return value.kind == XP_REF ? value.as.instance->shape->is[type]
                                : xp_has_type(eval, value, type);
}

/* How many of the types, which end with 0, are in TYPEOF. */
int64_t xp_count_types(const xp_instance *instance, const xp_id *types);
int64_t xp_count_value_types(const xp_eval *eval, xp_value value, const xp_id *types);

/* A value without a defined type takes this one. */
XP_INLINE xp_value xp_or_typed(xp_value value, xp_id type)
{
    return value.type < XP_FIRST_NAMED_TYPE ? xp_typed(value, type) : value;
}

/* `name IN TYPEOF(value)`, for a name that is not constant. */
xp_logical xp_has_type_named(const xp_eval *eval, xp_value value, const char *name);
xp_value xp_type_of(xp_eval *eval, xp_value value);
/* `TYPEOF(a) = TYPEOF(b)` */
bool xp_same_types(xp_eval *eval, xp_value a, xp_value b);

/* The type that 'SCHEMA.NAME' or 'INTEGER' stands for, or 0. */
xp_id xp_type_for_string(const xp_schema *schema, const char *name, size_t length);
/* 'SCHEMA.NAME' or 'SCHEMA.NAME.ATTRIBUTE', in upper case. */
const char *xp_qualified_name(xp_eval *eval, size_t schema, const char *name,
                              const char *attribute);

xp_value xp_population(xp_eval *eval, xp_id entity);
/* Puts instances of the model in file order, each once. Returns how many are left. */
size_t xp_sort_distinct(const xp_instance **instances, size_t count);
xp_logical xp_in_population(xp_value value, xp_id entity);
/* The part of a population that holds `target` in `attribute`. */
xp_value xp_population_using(xp_eval *eval, xp_id entity, xp_id attribute,
                             const xp_instance *target);
/* The instances of `entity` that hold `target` in `attribute`. */
xp_value xp_users_in(xp_eval *eval, const xp_instance *target, xp_id entity, xp_id attribute);
xp_value xp_used_in(xp_eval *eval, const xp_instance *target, const char *role);
xp_value xp_roles_of(xp_eval *eval, const xp_instance *target);

#endif
