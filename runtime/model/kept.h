/* What a file holds and the structs do not, so that it can be written back as it came. */
#ifndef XP_MODEL_KEPT_H
#define XP_MODEL_KEPT_H

#include "expressc.h"

typedef enum xp_kept_kind {
    XP_KEPT_HEADER,    /* a header entity that is user-defined, unknown or faulty */
    XP_KEPT_ANCHOR,    /* an entry of the ANCHOR section */
    XP_KEPT_REFERENCE, /* an entry of the REFERENCE section; has `name` if it imports an instance */
    XP_KEPT_DATA,      /* "DATA(...);", or a "DATA;" that is not the first; `name` is the index of
                          the instance that follows */
    XP_KEPT_RECORD,    /* the record of `instance`, part of which is not in its struct */
    XP_KEPT_STRAY,     /* text that is no record, in any section or after the end */
    XP_KEPT_UNREAD,    /* "line 12": where XML first has what the structs do not hold */
    XP_KEPT_SIGNATURE, /* a whole section */
    XP_KEPT_TARGET     /* no text: `instance` referred to `name` at `place`, which is now unset */
} xp_kept_kind;

/* A list in file order, but that every XP_KEPT_TARGET comes after the rest. */
typedef struct xp_kept_text {
    struct xp_kept_text *next;
    xp_kept_kind kind;
    const xp_instance *instance; /* for XP_KEPT_HEADER, one of the header model's, or NULL */
    uint64_t name;
    xp_id attribute;   /* that holds `place` */
    const void *place; /* a field or an element */
    size_t length;
    char text[]; /* the file's bytes (UTF-8 if it was UTF-16), with any ';' and then a zero */
} xp_kept_text;

#endif
