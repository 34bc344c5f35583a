/* What a site holds: a page for each declaration, and all that is known about it. */
#ifndef EXPRESSC_SITE_PLAN_H
#define EXPRESSC_SITE_PLAN_H

#include "inspect/diff/diff.h"
#include "site/site.h"

typedef struct placed_table {
    const table_section *section;
    const given_table *table;
    const table_place *place;
} placed_table;

typedef VECTOR(struct topic *) topics;
typedef VECTOR(const diagnostic *) warning_list;

/* A declaration, with its page. */
typedef struct topic {
    declaration is;
    const char *file;
    topics referrers;             /* those whose text names it */
    const char *tree, *express_g; /* SVG, or NULL */
    warning_list warnings;
    VECTOR(placed_table) tables;
    changes *changes; /* for each previous revision */
} topic;

typedef struct earlier_revision {
    const char *name, *file;
    changes changes;
} earlier_revision;

typedef struct site {
    arena *memory;
    const site_request *request;
    const ir_program *program;
    topics topics;    /* in alphabetical order */
    topic **of_types; /* by number */
    topic **of_algorithms;
    name_map by_name;      /* NAME to a list of topics */
    name_map by_full_name; /* SCHEMA.NAME to a topic, also for a name that an interface gives */
    name_map file_names;
    const char **schema_files; /* by number */
    earlier_revision *revisions;
    VECTOR(struct concept_use *) concepts;
    name_map concepts_by_uuid;
    warning_list other_warnings; /* those in no declaration */
    bool lacks_diagrams;
    output_files files;
} site;

/* No declaration's page has one of these names, as EXPRESS has no hyphen in names. */
#define INDEX_FILE "index.html"
#define TREE_FILE "entity-tree.html"
#define WARNINGS_FILE "lint-warnings.html"
#define SEARCH_FILE "search-index.js"

void list_topics(site *s);

/* Letters, digits and underscores stay; each run of other bytes becomes a hyphen. */
const char *slug_of(arena *memory, const char *title);
/* STEM.html, with a number if that is taken in any case of letters or is too long. */
const char *claim_file(site *s, const char *stem);

/* What a name means in a schema, or NULL. It may be SCHEMA.NAME. `schema` may be NULL. */
topic *topic_named(const site *s, const ir_schema *schema, const char *name);

static inline const topic *topic_of(const site *s, const ir_type *type)
{
    return s->of_types[type->number];
}

static inline bool lies_within(source_range part, source_range whole)
{
    return part.file == whole.file && part.start >= whole.start && part.start < whole.end;
}

/* "abstract entity", "enumeration", "select", "defined type", or the kind of the declaration. */
const char *kind_of(const topic *subject);

#endif
