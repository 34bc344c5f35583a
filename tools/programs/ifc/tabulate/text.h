/* The texts of templates: cutting them up, and writing them as C. */
#ifndef IFC_TABULATE_TEXT_H
#define IFC_TABULATE_TEXT_H

#include "expressc.h"

typedef struct slice {
    const char *start;
    size_t length;
} slice;

/* Without the white space around it, which the official files have here and there. Takes NULL. */
slice slice_of(const char *text);
slice slice_of_attribute(const xp_instance *instance, const char *attribute);
/* Takes what comes before the first `separator`, or all, off `rest`. Both are trimmed. */
slice slice_cut(slice *rest, char separator);
bool slice_is(slice text, const char *other);

/* The entity or defined type of the name `prefix` `middle` `suffix`, or 0. */
xp_id type_spelled(const xp_schema *schema, const char *prefix, slice middle, const char *suffix);

/* To standard output. */
void print_literal(slice text);
/* The id, with the name in a comment. */
void print_type(const xp_schema *schema, xp_id type);

#endif
