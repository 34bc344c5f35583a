/* The expressc runtime: reads STEP physical files into generated structs, and validates them.
 *
 * The library has no global state, never prints or exits, and ignores the locale. Any number of
 * threads may read one model at once. All that a model hands out lives until xp_free. */
#ifndef EXPRESSC_H
#define EXPRESSC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define XP_VERSION "0.1.0"
/* Generated code compiles only with the runtime whose number it names. */
#define XP_VERSION_NUMBER 100

typedef struct xp_schema xp_schema;
typedef struct xp_model xp_model;

/* Numbers a type or an attribute in one schema; the generated header names them. 0 is none. */
typedef uint16_t xp_id;

/* ---- Values ---- */

/* The start of every generated struct. */
typedef struct xp_instance {
    const struct xp_shape *shape; /* private */
    uint64_t name;                /* 12 for #12 */
    uint32_t index;               /* its place in the model, from 0 */
    uint32_t line;                /* where its record starts */
} xp_instance;

typedef enum xp_logical { XP_FALSE, XP_TRUE, XP_UNKNOWN, XP_NO_LOGICAL } xp_logical;

/* An unset field holds XP_NO_LOGICAL, XP_NO_INTEGER, NaN, NULL, the enumeration value 0, or an
 * xp_value of the kind XP_UNSET. */
#define XP_NO_INTEGER INT64_MIN

typedef enum xp_kind {
    XP_UNSET,
    XP_INTEGER,
    XP_REAL,
    XP_LOGICAL,
    XP_ITEM,   /* of an enumeration */
    XP_STRING, /* UTF-8; U+0000 is the two bytes C0 80 */
    XP_BINARY, /* text as in a file: the count of padding bits, then hexadecimal digits */
    XP_REF,
    XP_LIST,
    XP_SET,
    XP_BAG,
    XP_ARRAY
} xp_kind;

/* A value that knows its kind: a SELECT, a NUMBER or an aggregate. All zeros is unset. */
typedef struct xp_value {
    union {
        int64_t integer; /* also holds a logical or an item */
        double real;
        const char *text;
        const xp_instance *instance;
        const void *items; /* private: elements are packed, so read them with xp_at and its kin */
    } as;
    uint32_t count; /* of an aggregate's elements */
    uint8_t kind;   /* an xp_kind */
    uint8_t form;   /* private */
    xp_id type;     /* the type that a SELECT holds, or an aggregate's own; may be 0 */
} xp_value;

/* Aggregates, named after their elements. */
typedef xp_value xp_integers, xp_reals, xp_logicals, xp_items, xp_strings, xp_refs, xp_lists,
    xp_values;

/* Each gives the unset value of its type for a value of another kind. */
static inline int64_t xp_integer_of(xp_value value)
{
    return value.kind == XP_INTEGER ? value.as.integer : XP_NO_INTEGER;
}

static inline xp_logical xp_logical_of(xp_value value)
{
    return value.kind == XP_LOGICAL ? (xp_logical)value.as.integer : XP_NO_LOGICAL;
}

static inline int xp_item_of(xp_value value)
{
    return value.kind == XP_ITEM ? (int)value.as.integer : 0;
}

static inline const char *xp_text_of(xp_value value)
{
    return value.kind == XP_STRING || value.kind == XP_BINARY ? value.as.text : NULL;
}

static inline const xp_instance *xp_ref_of(xp_value value)
{
    return value.kind == XP_REF ? value.as.instance : NULL;
}

/* Takes an integer too. */
double xp_real_of(xp_value value);

/* The element at `index`, counted from 0 in every kind of aggregate; unset past the end. */
xp_value xp_at(xp_value aggregate, size_t index);
int64_t xp_integer_at(xp_integers aggregate, size_t index);
double xp_real_at(xp_reals aggregate, size_t index);
const char *xp_text_at(xp_strings aggregate, size_t index);
const xp_instance *xp_ref_at(xp_refs aggregate, size_t index);

/* Writes a value for people to read, in the notation of a file, shortened to fit `size` bytes. */
void xp_describe_value(const xp_model *model, xp_value value, char *text, size_t size);

/* ---- Errors, memory and progress ---- */

typedef enum xp_status {
    XP_OK,
    XP_OUT_OF_MEMORY,
    XP_IO_ERROR,
    XP_NOT_SPF,
    XP_UNKNOWN_SCHEMA,
    XP_LIMIT_EXCEEDED,
    XP_CANCELLED,
    XP_INVALID_ARGUMENT
} xp_status;

/* Why a call could not do its job. Faults in a model's content are findings, not errors. Every
 * function accepts NULL for it. */
typedef struct xp_error {
    xp_status status;
    char message[512];
} xp_error;

/* Called from several threads at once unless `threads` is 1. */
typedef struct xp_allocator {
    void *(*allocate)(void *context, size_t size);
    void (*release)(void *context, void *block, size_t size);
    void *context;
} xp_allocator;

/* Told the share of the work that is done, from 0 to 1, by one thread at a time. Returning false
 * cancels the work. */
typedef bool xp_progress(void *context, double done);

/* ---- Reading ---- */

/* Zero is the default for each field. Give `schema` or `schemas`. */
typedef struct xp_read_options {
    const xp_schema *schema;         /* used whatever FILE_SCHEMA says, with a warning */
    const xp_schema *const *schemas; /* ends with NULL; FILE_SCHEMA picks one */
    bool ignore_schema_name;         /* leaves out that warning */
    unsigned threads;                /* 0: one for each processor */
    const xp_allocator *allocator;
    xp_progress *progress;
    void *context;
} xp_read_options;

/* Fills `buffer` and returns the number of bytes: 0 at the end, negative after an error. */
typedef ptrdiff_t xp_source(void *context, void *buffer, size_t size);

/* NULL on an error. A file with faults is still read: xp_validate reports them. */
xp_model *xp_read_file(const char *path, const xp_read_options *options, xp_error *error);
xp_model *xp_read_memory(const void *bytes, size_t size, const xp_read_options *options,
                         xp_error *error);
xp_model *xp_read_stream(xp_source *source, void *context, const xp_read_options *options,
                         xp_error *error);
void xp_free(xp_model *model);

/* ---- Instances ---- */

const xp_schema *xp_schema_of(const xp_model *model);
size_t xp_instance_count(const xp_model *model);
const xp_instance *xp_instance_at(const xp_model *model, size_t index);
const xp_instance *xp_find(const xp_model *model, uint64_t name);

/* The instances of an entity and its subtypes, in file order. Unset if memory runs out. */
xp_refs xp_instances_of(const xp_model *model, xp_id entity);

/* "IfcWall", or "length_unit+si_unit" for a complex instance. */
const char *xp_entity_name(const xp_instance *instance);

/* Whether an instance is of an entity, one of its subtypes, or a select. False for NULL. */
bool xp_is_a(const xp_instance *instance, xp_id type);

/* The instance as the struct of `entity`, or NULL if it is not one. The generated casts call it. */
const void *xp_cast(const xp_instance *instance, const xp_schema *schema, xp_id entity);

/* Any attribute: explicit, derived or inverse. Unset if the instance is NULL or lacks it. */
xp_value xp_get(const xp_instance *instance, xp_id attribute);
xp_value xp_get_named(const xp_instance *instance, const char *attribute);

/* ---- Schemas; names match in any case ---- */

const char *xp_schema_name(const xp_schema *schema);
bool xp_schema_is_named(const xp_schema *schema, const char *name);
/* The file names of the overlays that were compiled in; NULL past the last. */
const char *xp_schema_overlay(const xp_schema *schema, size_t index);
xp_id xp_type_named(const xp_schema *schema, const char *name);
const char *xp_type_name(const xp_schema *schema, xp_id type);
const char *xp_item_name(const xp_schema *schema, int item);

/* ---- Validation ---- */

typedef enum xp_severity { XP_ERROR, XP_WARNING } xp_severity;

typedef enum xp_finding_kind {
    XP_FINDING_SYNTAX,
    XP_FINDING_HEADER,
    XP_FINDING_STRUCTURE,
    XP_FINDING_INVERSE,
    XP_FINDING_UNIQUE,
    XP_FINDING_WHERE,
    XP_FINDING_GLOBAL,
    XP_FINDING_TEMPLATE,
    XP_FINDING_UNDECIDED
} xp_finding_kind;

/* What does not apply is NULL or 0. */
typedef struct xp_finding {
    xp_severity severity;
    xp_finding_kind kind;
    const char *rule; /* "IfcFooting.CorrectPredefinedType" */
    const xp_instance *instance;
    const char *attribute;
    uint64_t line, column; /* from 1; columns count bytes */
    const char *message;
    const char *rule_text; /* the condition, in EXPRESS */
    const char *rule_file; /* where the schema declares it */
    uint32_t rule_line;
    xp_value value;                    /* the value that broke a defined type's rule */
    const struct xp_rule *broken_rule; /* private */
} xp_finding;

typedef struct xp_validate_options {
    /* Gets the findings in file order, on the calling thread. Each is valid during the call. */
    void (*on_finding)(void *context, const xp_finding *finding);
    /* Gets the verdict of each evaluation of a WHERE or global rule, from any thread. */
    void (*on_verdict)(void *context, const char *rule, xp_logical verdict);
    xp_progress *progress;
    void *context;
    const char *const *rule_sets; /* the optional rule sets to turn on; ends with NULL */
    unsigned threads;             /* 0: one for each processor */
    bool strict;                  /* every warning is an error */
} xp_validate_options;

typedef struct xp_totals {
    size_t errors, warnings;
} xp_totals;

/* Reports the faults met while reading, and checks all that the schema demands. `options` and
 * `totals` may be NULL. XP_OK means that the work was done, not that the model is valid. */
xp_status xp_validate(const xp_model *model, const xp_validate_options *options, xp_totals *totals,
                      xp_error *error);

/* Gives the values that a broken rule read, such as "IsTypedBy[1].RelatingType" and #7. */
typedef void xp_evidence_callback(void *context, const char *expression, xp_value value);
void xp_finding_evidence(const xp_finding *finding, xp_evidence_callback *callback, void *context);

/* The names of the WHERE and global rules, as findings give them; NULL past the last. */
const char *xp_rule_name(const xp_schema *schema, size_t index);
/* The names of the optional rule sets; NULL past the last. */
const char *xp_rule_set_name(const xp_schema *schema, size_t index);

/* The values of the first UNIQUE rule that an instance has all values for, which identify it
 * whatever its name. Returns how many it stored, at most `capacity`. */
size_t xp_unique_key(const xp_instance *instance, xp_value *values, size_t capacity);

#ifdef __cplusplus
}
#endif

#endif
