/* The forms in which a program gives a value of each type: see runtime/xp_typed.h. */
#ifndef EXPRESSC_EMIT_TYPED_FORMS_H
#define EXPRESSC_EMIT_TYPED_FORMS_H

#include "emit/1_catalogue/emitter.h"

typedef struct form {
    const char *stem;  /* what the names of its lists start with, after the prefix */
    const char *field; /* the C type of a field */
    char letter;       /* an xp_letter */
    /* The macro that makes an operand an xp_value, and its first argument. */
    const char *check, *detail;
    /* The same for an array of such. */
    const char *array_check, *array_detail;
    struct form *list; /* of such, once it is declared */
} form;

typedef struct forms {
    emitter *out;
    text content;
    form *named; /* by the number of a type */
    form builtins[IR_BUILTIN_COUNT];
} forms;

#define FORMAT(all, ...) arena_format((all)->out->scratch, __VA_ARGS__)

/* Declares the conversions to each entity and select, and the choices of the selects. */
void declare_forms(forms *all);

/* Declares it first, if it is a list that nothing has used yet. */
form *form_of(forms *all, const ir_type *type);

/* `#define head body`, on as many lines as it needs. */
void define_macro(forms *all, const char *head, const char *body);

#endif
