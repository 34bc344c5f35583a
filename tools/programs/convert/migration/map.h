/* The rules of map files, which docs/revisions.md explains. */
#ifndef CONVERT_MIGRATION_MAP_H
#define CONVERT_MIGRATION_MAP_H

#include "expressc.h"

typedef enum term_kind {
    TERM_UNSET,  /* $ */
    TERM_NUMBER, /* 2.5 */
    TERM_ITEM,   /* .RED. */
    TERM_TEXT,   /* 'No. {number}' */
    TERM_NAME,   /* an attribute of the old instance; in a condition, a type */
    TERM_LIST,   /* (1, 2) */
    TERM_CALL    /* length(2.5), or point(x = 0, y = 0) */
} term_kind;

typedef struct term {
    term_kind kind;
    const char *text;  /* without full stops and quotes */
    const char *label; /* what stands before its `=`, or NULL */
    xp_value number;
    struct term *parts, *next;
} term;

typedef enum map_verb { MAP_RENAME, MAP_DEFAULT, MAP_DROP, MAP_REPLACE, MAP_VERB_COUNT } map_verb;

typedef struct map_file {
    const char *path, *text;
    /* It serves several revisions, so a rule that does not fit these two is passed over. */
    bool is_shipped;
} map_file;

/* VERB subject[.member] [to target] [if tested is choices] */
typedef struct map_rule {
    const map_file *file;
    uint32_t line;
    const char *text;
    map_verb verb;
    const char *subject, *member, *tested;
    const term *target, *choices;

    /* What the names mean. A default has `new_type` in place of `old_type` if only NEW has it. */
    xp_id old_type, new_type, old_attribute, tested_attribute;
    int old_item;
    bool is_sound;

    size_t uses;
    struct map_rule *next;
    struct map_rule *next_alike; /* about the same type as a whole, or about its items */
} map_rule;

/* A run of plain text, and the {name} or {name:width} after it. */
typedef struct text_piece {
    const char *plain;
    size_t length;
    bool has_field, is_faulty;
    char name[256];
    int width;
} text_piece;

/* Takes the next piece from a TERM_TEXT. False at its end. */
bool next_piece(const char **text, text_piece *piece);

#endif
