/* The change log from one revision of a schema to another. */
#ifndef EXPRESSC_INSPECT_DIFF_DIFF_H
#define EXPRESSC_INSPECT_DIFF_DIFF_H

#include "base/diagnostics.h"
#include "inspect/declarations.h"
#include "inspect/report/page.h"

/* Bits that say what a change does to files that were valid, and to code that uses the bindings. */
enum { HARMLESS = 0, MAY_BREAK_FILES = 1, BREAKS_FILES = 2, BREAKS_CODE = 4 };

#define ENTITY_RENAMED "entity renamed" /* comes before the entity's other changes */

typedef struct changed_line {
    uint32_t old_number, new_number; /* 0 in a revision that lacks it; a moved line has both */
    const char *text;
} changed_line;

typedef VECTOR(changed_line) changed_lines;

typedef struct change {
    const char *declaration;
    const char *what;           /* "attribute added" */
    const char *member;         /* the attribute, item or rule; may be NULL */
    const char *before, *after; /* either may be NULL */
    bool is_code;               /* they are EXPRESS text, too long for a line */
    unsigned effects;
    changed_lines lines; /* of an algorithm or a constant */
} change;

typedef VECTOR(change) changes;

/* Sorted by declaration. */
changes compare_programs(arena *memory, const ir_program *old, const ir_program *new);

/* Warns of each change from `old` to `new` that is lost in `overlaid`, which is `new` with more
 * overlays, because one of them restates the declaration or the rule. */
void find_hidden_changes(diagnostics *report, const ir_program *old, const ir_program *new,
                         const ir_program *overlaid);

/* As a validator reported it. What does not apply is NULL or 0. */
typedef struct model_finding {
    const char *severity, *kind, *rule, *entity, *attribute, *message;
    uint64_t instance, line, column;
} model_finding;

typedef VECTOR(model_finding) model_findings;

typedef struct model_change {
    const char *path;
    const char *failure; /* why it could not be checked, or NULL */
    model_findings added, removed;
    size_t unchanged;
} model_change;

/* Each is the text of a rule test, which the other revision accepts; or NULL if none was found. */
typedef struct rule_examples {
    const char *rule, *new_rejects, *old_rejects;
} rule_examples;

typedef struct change_log {
    const ir_program *old, *new;
    changes changes;
    VECTOR(model_change) models;
    VECTOR(rule_examples) examples;
} change_log;

/* Adds `log->models` from two reports of the same models in the validators' JSON format. False if
 * one is not such a report. */
bool compare_reports(arena *memory, FILE *old, FILE *new, change_log *log);

/* "breaks files, breaks code", or "" for a harmless change. */
const char *spell_effects(arena *memory, const change *item);
const char *summarise_changes(arena *memory, changes all);

void write_change_log(page *to, const change_log *log);
void write_change_log_json(arena *memory, text_writer *out, const change_log *log);

#endif
