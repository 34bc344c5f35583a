/* Private: how C checks the types of typed writing. */
#ifndef XP_TYPED_IN_C_H
#define XP_TYPED_IN_C_H

#include "typed/calls.h"

#ifndef __cplusplus

/* A plain value would go to a field's first member, and 0 fits every scalar. So that member is one
 * that nothing fits, with a name that says in the compiler's message what to do. Its elements are
 * structs, as gcc would only warn of a value too many for an array of scalars, and drop it. */
#if defined(__GNUC__)
#define XP_NO_PLAIN_VALUE(advice) __extension__ struct advice advice[0]
#define XP_ADVICE_SIZE 0
#else
#define XP_NO_PLAIN_VALUE(advice) struct advice advice
#define XP_ADVICE_SIZE sizeof(void *)
#endif

#define XP_ADVICE(advice)                                                                          \
    struct advice {                                                                                \
        const struct advice *nothing;                                                              \
    }

/* An xp_value with a type of its own. */
#define XP_GIVEN_TYPE(name, advice)                                                                \
    typedef union name {                                                                           \
        struct {                                                                                   \
            XP_NO_PLAIN_VALUE(advice);                                                             \
            char zeros[sizeof(xp_value) - XP_ADVICE_SIZE];                                         \
        } left_out;                                                                                \
        xp_value value;                                                                            \
    } name

#define XP_SCALAR_TYPE(name, advice)                                                               \
    XP_ADVICE(advice);                                                                             \
    XP_GIVEN_TYPE(name, advice)

XP_SCALAR_TYPE(xp_given_integer, xp_write_it_as_XP_INTEGER);
XP_SCALAR_TYPE(xp_given_real, xp_write_it_as_XP_REAL);
XP_SCALAR_TYPE(xp_given_number, xp_write_it_as_XP_NUMBER);
XP_SCALAR_TYPE(xp_given_logical, xp_write_it_as_XP_LOGICAL);
XP_SCALAR_TYPE(xp_given_binary, xp_write_it_as_XP_BINARY);
XP_SCALAR_TYPE(xp_given_generic, xp_write_it_as_XP_GENERIC);
XP_ADVICE(xp_write_it_as_a_choice_of_this_select);
XP_ADVICE(xp_write_it_as_a_list_of_this_type);

#define XP_WRAP(type, operand) ((type){.value = (operand)})
#define XP_AS(type, operand) ((type[]){operand})[0]
#define XP_WHOLE(operand) _Generic((operand) | 0, default : (operand))
#define XP_ITEM_AS(type, operand) XP_AS(type, XP_WHOLE(operand))
#define XP_SCALAR(type, make, check, operand) XP_WRAP(type, make(check(operand)))
#define XP_NUMBER_VALUE(operand)                                                                   \
    _Generic((operand), float                                                                      \
             : xp_real, double                                                                     \
             : xp_real, long double                                                                \
             : xp_real, default                                                                    \
             : xp_integer)(operand)

/* `kinds(K)` is K(entity) for each entity that fits. `void *` is for NULL. */
#define XP_KIND(entity) const entity * : xp_self
#define XP_ONE_OF(kinds, operand) _Generic((operand), kinds(XP_KIND), void * : xp_self)(operand)
#define XP_REF_TO(entity) const entity *
#define XP_SUPERTYPE(entity, kinds) struct entity

static inline xp_value xp_ref_to_struct(const void *entity)
{
    return xp_ref(xp_self(entity));
}

#define XP_CHOICE_TYPE(name, kinds)                                                                \
    XP_GIVEN_TYPE(name, xp_write_it_as_a_choice_of_this_select);                                   \
    static inline xp_value xp_value_of_##name(name choice)                                         \
    {                                                                                              \
        return choice.value;                                                                       \
    }                                                                                              \
    union name
#define XP_CHOICE_KIND(entity) const entity * : xp_ref_to_struct
#define XP_CHOOSE(name, kinds, operand)                                                            \
    XP_WRAP(name, _Generic((operand), kinds(XP_CHOICE_KIND), void * : xp_ref_to_struct, name : xp_value_of_##name)(operand))

#define XP_LIST_TYPE(name, element) XP_GIVEN_TYPE(name, xp_write_it_as_a_list_of_this_type)
#define XP_VALUE_LIST(count, ...) xp_list((const xp_value[]){__VA_ARGS__}, count)
#define XP_ARRAY_OF(list, in, detail, array, count) XP_WRAP(list, in(detail, array, count))
#define XP_INTEGERS_IN(none, array, count)                                                         \
    xp_list_in(_Generic(*(array), int32_t                                                          \
                        : XP_LETTER_INT32, int64_t                                                 \
                        : XP_LETTER_INT64),                                                        \
               array, count)
#define XP_REALS_IN(none, array, count)                                                            \
    xp_list_in(_Generic(*(array), double : XP_LETTER_REAL), array, count)
/* By the address, as a row of `char names[][8]` would pass for a pointer. */
#define XP_STRINGS_IN(none, array, count)                                                          \
    xp_list_in(_Generic(&*(array), XP_STRINGS_OF(char), XP_STRINGS_OF(const char)), array, count)
#define XP_STRINGS_OF(type) type ** : XP_LETTER_STRING, type *const * : XP_LETTER_STRING
#define XP_ITEMS_IN(type, array, count)                                                            \
    xp_list_in(_Generic(*(array), type : XP_LETTER_ITEM), array, count)
#define XP_VALUES_IN(type, array, count)                                                           \
    xp_list_in(_Generic(*(array), type : XP_LETTER_VALUE), array, count)
#define XP_ELEMENT_KIND(entity) const entity * : XP_LETTER_REF
#define XP_REFS_IN(kinds, array, count)                                                            \
    xp_list_in(_Generic(*(array), kinds(XP_ELEMENT_KIND)), array, count)
/* The rows must be arrays, not pointers, which would hide their width. */
#define XP_ROWS_IN(in, rows, count)                                                                \
    xp_list_in(                                                                                    \
        _Generic(&*(rows), XP_NO_ROWS(double), XP_NO_ROWS(int32_t), XP_NO_ROWS(int64_t), default   \
                 : XP_LETTER_ROWS),                                                                \
        (const xp_value[]){in(, *(rows), sizeof *(rows) / sizeof **(rows))}, count)
#define XP_NO_ROWS(type)                                                                           \
    type ** : (void)0,                                                                             \
              const type ** : (void)0,                                                             \
                              type *const * : (void)0,                                             \
                                              const type *const * : (void)0

#define XP_LEFT_OUT
/* Takes the 0 of `{0}`. */
#define XP_INIT_START(init) char xp_start;
#define XP_DEFINE_CREATE(entity, create, init, schema, id, letters)                                \
    static inline const entity *create(xp_model *model, const init *fields, xp_error *error)       \
    {                                                                                              \
        return (const entity *)xp_create_from(model, &(schema), id, letters, fields, error);       \
    }

#define XP_LOOP_OVER(source)                                                                       \
    _Generic((source), xp_value : xp_loop_over_aggregate, xp_model * : xp_loop_over_model, const xp_model * : xp_loop_over_model)(source)

#endif

#endif
