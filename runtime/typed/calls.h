/* Private: the functions that the forms of typed writing call. */
#ifndef XP_TYPED_CALLS_H
#define XP_TYPED_CALLS_H

#include "expressc.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The C type of a field of an `_init` struct, or of the elements of a caller's array. */
typedef enum xp_letter {
    XP_LETTER_DERIVED = '-', /* has no field */
    XP_LETTER_STRING = 's',
    XP_LETTER_ITEM = 'e',
    XP_LETTER_REF = 'r',
    XP_LETTER_VALUE = 'v',
    /* Elements only: */
    XP_LETTER_INT32 = 'i',
    XP_LETTER_INT64 = 'l',
    XP_LETTER_REAL = 'd',
    XP_LETTER_ROWS = 'g' /* the first row stands for all, which follow one another */
} xp_letter;

/* `letters` has one for each value of the entity's record. */
const void *xp_create_from(xp_model *model, const xp_schema *schema, xp_id entity,
                           const char *letters, const void *init, xp_error *error);
xp_value xp_list_in(xp_letter letter, const void *elements, size_t count);
/* As xp_cast, but a deleted instance stays itself, so that an edit refuses it. */
const void *xp_upcast(const xp_instance *instance, const xp_schema *schema, xp_id entity);

typedef struct xp_loop {
    const xp_model *model; /* or else: */
    xp_value elements;
    size_t place;
    size_t next_index, end_index; /* of a model's instances */
    bool has_run;
} xp_loop;

xp_loop xp_loop_over_model(const xp_model *model);
xp_loop xp_loop_over_aggregate(xp_value aggregate);
/* The struct of the next instance of the entity, or without a schema the next instance. */
const void *xp_next_instance(xp_loop *loop, const xp_schema *schema, xp_id entity);

#ifdef __cplusplus
}
#endif

#endif
