/* The expressc runtime: reads STEP physical files into generated structs, and validates, edits and
 * writes them. This header, a schema's generated one and xp_typed.h, which that includes, are
 * the whole public interface.
 *
 * The library has no global state, never prints or exits, and ignores the locale. Any number of
 * threads may read, validate and write one model at once; an edit needs the model to itself. All
 * that a model hands out lives until xp_free. Text is UTF-8. */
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

/* Numbers a type or an attribute in one schema; the generated header names them. 0 is none. The
 * numbers change with the schema and its prefix, and have gaps, so store names instead. The id of
 * an entity, a select or an attribute of another schema is refused, or finds nothing. */
typedef uint16_t xp_id;

/* ---- Values ---- */

/* The start of every generated struct. */
typedef struct xp_instance {
    const struct xp_shape *shape; /* private */
    uint64_t name;                /* 12 for #12 */
    uint32_t index;               /* counts from 0 in file order, and never changes */
    uint32_t line;                /* where its record starts; 0 if it was not read */
} xp_instance;

/* The `self` of any generated struct, or NULL for NULL. */
static inline const xp_instance *xp_self(const void *entity)
{
    return (const xp_instance *)entity;
}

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

/* Each of these gives the unset value of its type for a value of another kind. */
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

static inline xp_value xp_unset(void)
{
    xp_value value = {{0}, 0, XP_UNSET, 0, 0};
    return value;
}

/* Each of these makes a value, which is unset for the unset value of its type. None copies what it
 * points to: an edit does that. */
static inline xp_value xp_integer(int64_t integer)
{
    xp_value value = {{integer}, 0, XP_INTEGER, 0, 0};
    value.kind = integer == XP_NO_INTEGER ? XP_UNSET : XP_INTEGER;
    return value;
}

static inline xp_value xp_real(double real)
{
    xp_value value = xp_unset();
    value.as.real = real;
    value.kind = real != real ? XP_UNSET : XP_REAL;
    return value;
}

/* For LOGICAL and BOOLEAN. */
static inline xp_value xp_truth(xp_logical logical)
{
    xp_value value = {{logical}, 0, XP_LOGICAL, 0, 0};
    value.kind = logical == XP_NO_LOGICAL ? XP_UNSET : XP_LOGICAL;
    return value;
}

static inline xp_value xp_item(int item)
{
    xp_value value = {{item}, 0, XP_ITEM, 0, 0};
    value.kind = item ? XP_ITEM : XP_UNSET;
    return value;
}

static inline xp_value xp_string(const char *text)
{
    xp_value value = xp_unset();
    value.as.text = text;
    value.kind = text ? XP_STRING : XP_UNSET;
    return value;
}

static inline xp_value xp_binary(const char *text)
{
    xp_value value = xp_string(text);
    value.kind = text ? XP_BINARY : XP_UNSET;
    return value;
}

static inline xp_value xp_ref(const xp_instance *instance)
{
    xp_value value = xp_unset();
    value.as.instance = instance;
    value.kind = instance ? XP_REF : XP_UNSET;
    return value;
}

/* A SELECT needs the type of all but a reference: xp_typed(xp_real(2.5), IFC_IfcLengthMeasure).
 * If the SELECT does not list that type, an edit stores the nearest listed type that defines it. */
static inline xp_value xp_typed(xp_value value, xp_id type)
{
    value.type = type;
    return value;
}

/* Each of these stands for a LIST, SET, BAG or ARRAY, whichever the attribute is. */
xp_values xp_list(const xp_value *elements, uint32_t count);
xp_integers xp_integer_list(const int64_t *elements, uint32_t count);
xp_reals xp_real_list(const double *elements, uint32_t count);
xp_strings xp_string_list(const char *const *elements, uint32_t count);
xp_refs xp_ref_list(const xp_instance *const *elements, uint32_t count);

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
    XP_INVALID_ARGUMENT,
    XP_WOULD_LOSE_DATA /* see xp_write_options.lossy */
} xp_status;

/* Why a call could not do its job. Faults in a model's content are findings, not errors. Every
 * function accepts NULL for it. */
typedef struct xp_error {
    xp_status status;
    char message[512];
} xp_error;

/* `allocate` gives NULL, or a block that is aligned as malloc's are; `release` gets that block's
 * size again. They are called from several threads at once unless `threads` is 1. */
typedef struct xp_allocator {
    void *(*allocate)(void *context, size_t size);
    void (*release)(void *context, void *block, size_t size);
    void *context;
} xp_allocator;

/* Told the share of the work that is done, from 0 to 1, by one thread at a time. Returning false
 * cancels the work. */
typedef bool xp_progress(void *context, double done);

/* ---- Reading ----
 *
 * With a schema that was compiled with --xml, these read XML (ISO 10303-28) too. */

struct xp_reading;                                       /* private */
typedef bool xp_xml_reading(struct xp_reading *reading); /* private */

/* Zero is the default for each field. Give `schema` or `schemas`. */
typedef struct xp_read_options {
    const xp_schema *schema;         /* used whatever FILE_SCHEMA says, with a warning */
    const xp_schema *const *schemas; /* ends with NULL; FILE_SCHEMA picks one */
    bool ignore_schema_name;         /* leaves out that warning */
    unsigned threads;                /* 0: one for each processor */
    const xp_allocator *allocator;
    xp_progress *progress;
    void *context;
    /* If no schema is picked, this is told each name in FILE_SCHEMA, which is not terminated.
     * With it, `schemas` may be empty. */
    void (*on_unknown_schema)(void *context, const char *name, size_t length);
    xp_xml_reading *read_xml; /* private */
} xp_read_options;

/* Fills `buffer` and returns the number of bytes: 0 at the end, negative after an error. */
typedef ptrdiff_t xp_source(void *context, void *buffer, size_t size);

/* NULL on an error. A file with faults is still read: xp_validate reports them. */
xp_model *xp_read_file(const char *path, const xp_read_options *options, xp_error *error);
xp_model *xp_read_memory(const void *bytes, size_t size, const xp_read_options *options,
                         xp_error *error);
xp_model *xp_read_stream(xp_source *source, void *context, const xp_read_options *options,
                         xp_error *error);

/* A model with no instances, and a header that has the schema's name and the time. `allocator` may
 * be NULL. */
xp_model *xp_new(const xp_schema *schema, const xp_allocator *allocator, xp_error *error);
/* Takes NULL too. */
void xp_free(xp_model *model);

/* ---- Instances ----
 *
 * A model that is NULL has none. */

const xp_schema *xp_schema_of(const xp_model *model);
size_t xp_instance_count(const xp_model *model);
/* In file order, with the created instances at the end; NULL past the last. A deletion moves the
 * later ones down by one, so a loop that deletes must count down, or be an XP_EACH_INSTANCE. */
const xp_instance *xp_instance_at(const xp_model *model, size_t position);
/* The instance #`name`, or NULL. */
const xp_instance *xp_find(const xp_model *model, uint64_t name);

/* The instances of an entity and its subtypes, in file order. Unset if memory runs out. */
xp_refs xp_instances_of(const xp_model *model, xp_id entity);

/* Those that refer to an instance, in file order, once for each attribute by which they do. Unset
 * if memory runs out. */
xp_refs xp_referrers(const xp_instance *instance);

/* A reference whose target is missing or of the wrong type reads as unset. This gives each of them
 * that no edit has replaced, with the name that it had for its target. */
typedef void xp_lost_reference(void *context, const xp_instance *from, uint64_t target);
void xp_each_lost_reference(const xp_model *model, xp_lost_reference *callback, void *context);

/* Whether a fault that reading reported may have cost an attribute its value, or an inverse some of
 * its elements. A check that then finds something amiss would only repeat that fault. */
bool xp_may_be_lost(const xp_instance *instance, xp_id attribute);

/* "IfcWall", "length_unit+si_unit" for a complex instance, or "?" for an unknown entity. */
const char *xp_entity_name(const xp_instance *instance);
/* 0 for a complex instance and for an unknown entity. */
xp_id xp_entity_of(const xp_instance *instance);

/* Whether an instance is of an entity, one of its subtypes, or a select. False for NULL. */
bool xp_is_a(const xp_instance *instance, xp_id type);

/* The instance as the struct of `entity`, or NULL if it is not one. The generated casts call it.
 * With several supertypes the struct may be a copy, which edits keep up to date and whose `self`
 * stands for the instance. So compare instances by `index`, not by address, after a cast. */
const void *xp_cast(const xp_instance *instance, const xp_schema *schema, xp_id entity);

/* Any attribute: explicit, derived or inverse. Unset if the instance is NULL or lacks it, and if it
 * cannot be computed. */
xp_value xp_get(const xp_instance *instance, xp_id attribute);
xp_value xp_get_named(const xp_instance *instance, const char *attribute);
/* The value at a position of the record, from 0; the parts of a complex instance follow one another
 * as in xp_instance_attribute_at. Where the record has `*`, this gives the derived value. */
xp_value xp_get_at(const xp_instance *instance, size_t position);

/* An attribute of FILE_DESCRIPTION, FILE_NAME or FILE_SCHEMA: "description",
 * "implementation_level", "name", "time_stamp", "author", "organization", "preprocessor_version",
 * "originating_system", "authorization" or "schema_identifiers". Each is a string or a list of
 * strings. */
xp_value xp_get_header(const xp_model *model, const char *attribute);
/* Where the header entity with that attribute starts; 0 if it was not read. */
uint32_t xp_header_line(const xp_model *model, const char *attribute);

/* ---- Editing ----
 *
 * Structs, inverses, derived attributes and validation see an edit at once. An edit that fails
 * changes nothing, and one that succeeds leaves `error` as it was. A value of the wrong type is
 * refused; required attributes, bounds, redeclared types and rules are left to validation.
 *
 * An aggregate that you hold keeps its count and stays safe to read, but edits may shift its
 * elements. A loop over it from first to last may create instances, and delete or unlink the one
 * that it is at. The memory of what is replaced or deleted comes back with xp_free. */

/* Makes a run of the edits that are given this `error`, which it clears. Once one of them fails,
 * the rest do nothing, so `error` keeps the first failure and the NULL of a failed create erases no
 * attribute. The edits before that stay. xp_end_run gives the status. Runs do not nest. */
void xp_begin_run(xp_model *model, xp_error *error);
xp_status xp_end_run(xp_model *model, xp_error *error);

typedef struct xp_setting {
    xp_id attribute;
    xp_value value;
} xp_setting;

/* Names the instance after the highest name so far. `settings` ends with the attribute 0, or is
 * NULL; what it leaves out is unset. NULL on an error. */
const xp_instance *xp_create(xp_model *model, xp_id entity, const xp_setting *settings,
                             xp_error *error);
/* An instance of several entities at once, and of their supertypes. `entities` ends with 0. */
const xp_instance *xp_create_complex(xp_model *model, const xp_id *entities,
                                     const xp_setting *settings, xp_error *error);

/* Copies a value into an explicit attribute. That also mends a value that could not be read. */
xp_status xp_set(xp_model *model, const xp_instance *instance, xp_id attribute, xp_value value,
                 xp_error *error);
xp_status xp_set_named(xp_model *model, const xp_instance *instance, const char *attribute,
                       xp_value value, xp_error *error);
xp_status xp_set_at(xp_model *model, const xp_instance *instance, size_t position, xp_value value,
                    xp_error *error);
xp_status xp_set_header(xp_model *model, const char *attribute, xp_value value, xp_error *error);
/* Adds an element to a LIST, SET or BAG, which may be unset. */
xp_status xp_add_element(xp_model *model, const xp_instance *instance, xp_id attribute,
                         xp_value element, xp_error *error);

/* Each reference to the instance leaves its LIST, SET or BAG, or else becomes unset. Pointers that
 * you hold stay safe: they lead to an instance of no entity, with every field unset. */
xp_status xp_delete(xp_model *model, const xp_instance *instance, xp_error *error);
/* Deletes the instance, each other one that would gain an error without it, and what only those
 * used. An optional aggregate that would be too short becomes unset. Global rules are not asked.
 * If memory runs out, a part of this has been done. */
xp_status xp_remove(xp_model *model, const xp_instance *instance, xp_error *error);
bool xp_is_deleted(const xp_instance *instance);

/* Each field may be NULL. */
typedef struct xp_remove_options {
    /* Told of each instance just before it goes, while it can be read. It must not edit. */
    void (*on_delete)(void *context, const xp_instance *instance);
    /* Told at the end of each attribute that has become unset in an instance that stays. It may
     * edit, and remove that instance too. */
    void (*on_unset)(void *context, const xp_instance *instance, xp_id attribute);
    void *context;
} xp_remove_options;

/* The same as xp_remove, and tells what it does. `options` may be NULL. */
xp_status xp_remove_with(xp_model *model, const xp_instance *instance,
                         const xp_remove_options *options, xp_error *error);

/* ---- Writing ----
 *
 * What is written reads back as the same values, bit for bit, under the same names. Comments and
 * layout are not kept. A record that was not understood is written as it came. */

/* Zero is the default for each field. */
typedef struct xp_write_options {
    /* Some faults cannot be written as they came: text that is no record, a record that is cut off,
     * and a faulty record that edits have changed. The write is then refused before its first byte,
     * with XP_WOULD_LOSE_DATA. This writes what was understood of them instead. */
    bool lossy;
    xp_progress *progress;
    void *context;
} xp_write_options;

/* Takes all of the bytes, or returns false. */
typedef bool xp_sink(void *context, const void *bytes, size_t size);

/* Replaces the file as a whole, or leaves it as it was. `options` may be NULL. */
xp_status xp_write_file(const xp_model *model, const char *path, const xp_write_options *options,
                        xp_error *error);
xp_status xp_write_stream(const xp_model *model, xp_sink *sink, void *context,
                          const xp_write_options *options, xp_error *error);

/* ---- Writing XML ----
 *
 * These need a schema that was compiled with --xml. What is written reads back as the same values,
 * bit for bit, under the same names. Zero is the default for each field. */

typedef struct xp_xml_options {
    /* XML has no place for what was not understood, nor for anchors, signatures and named sections.
     * The write is then refused before its first byte, with XP_WOULD_LOSE_DATA. This leaves them
     * out instead. */
    bool lossy;
    /* Told of each value that the XML Schema cannot hold, which is then written in a form that it
     * does not allow. With no instance, told of a part of the header that is left out. */
    void (*on_warning)(void *context, const xp_instance *instance, const char *message);
    bool strict; /* refuses where that would be told, in the same way as a loss */
    xp_progress *progress;
    void *context;
} xp_xml_options;

/* Replaces the file as a whole, or leaves it as it was. `options` may be NULL. */
xp_status xp_write_xml_file(const xp_model *model, const char *path, const xp_xml_options *options,
                            xp_error *error);
xp_status xp_write_xml_stream(const xp_model *model, xp_sink *sink, void *context,
                              const xp_xml_options *options, xp_error *error);

/* ---- Schemas ----
 *
 * Names match in any case. What is not found, or is past the last of its list, is 0 or NULL. */

const char *xp_schema_name(const xp_schema *schema);
/* The names of the schemas that were compiled together, and whether one of them is `name`. */
const char *xp_schema_name_at(const xp_schema *schema, size_t index);
bool xp_schema_is_named(const xp_schema *schema, const char *name);
/* That one of them alone, with only what it declares or interfaces. It has the same ids. */
const xp_schema *xp_schema_named(const xp_schema *schema, const char *name);
/* The one that a model is read and checked as, where xp_schema_of gives all of them together. They
 * are the same if the file names none. It outlives the model. */
const xp_schema *xp_governing_schema(const xp_model *model);
/* The file names of the overlays that are always in force; those of rule sets are not among them.
 */
const char *xp_schema_overlay(const xp_schema *schema, size_t index);

/* Each kind up to XP_TYPE_GENERIC_ENTITY is also the id of the built-in type of that kind. */
typedef enum xp_type_kind {
    XP_TYPE_NONE,
    XP_TYPE_INTEGER,
    XP_TYPE_REAL,
    XP_TYPE_NUMBER,
    XP_TYPE_BOOLEAN,
    XP_TYPE_LOGICAL,
    XP_TYPE_STRING,
    XP_TYPE_BINARY,
    XP_TYPE_LIST,
    XP_TYPE_SET,
    XP_TYPE_BAG,
    XP_TYPE_ARRAY,
    XP_TYPE_AGGREGATE,
    XP_TYPE_GENERIC,
    XP_TYPE_GENERIC_ENTITY,
    XP_TYPE_ENUMERATION,
    XP_TYPE_SELECT,
    XP_TYPE_ENTITY
} xp_type_kind;

#define XP_UNBOUNDED INT64_MAX

/* A defined type has the details of what it stands for. */
typedef struct xp_type_info {
    const char *name; /* NULL for a type such as LIST OF REAL, which has none */
    xp_type_kind kind;
    xp_id underlying; /* `b` in `TYPE a = b` */
    xp_id element;    /* of an aggregate */
    /* An aggregate's bounds; `high` is also the width of a string or binary. They are 0 and
     * XP_UNBOUNDED where the schema gives none, or computes them. */
    int64_t low, high;
    bool is_abstract, has_optional_elements, has_unique_elements, has_fixed_width;
} xp_type_info;

/* The entities and defined types. */
xp_id xp_type_at(const xp_schema *schema, size_t index);
xp_id xp_type_named(const xp_schema *schema, const char *name);
const char *xp_type_name(const xp_schema *schema, xp_id type);
xp_type_info xp_about_type(const xp_schema *schema, xp_id type);
/* Whether `type` is `other`, a subtype of it, defined by it, or in that select. */
bool xp_type_is_a(const xp_schema *schema, xp_id type, xp_id other);
/* All supertypes of an entity, each before its subtypes. */
xp_id xp_supertype_at(const xp_schema *schema, xp_id entity, size_t index);
/* The types that a select lists. */
xp_id xp_member_at(const xp_schema *schema, xp_id select, size_t index);

/* An item has one number in all enumerations of a schema. Its name is in upper case. */
int xp_item_at(const xp_schema *schema, xp_id enumeration, size_t index);
int xp_item_named(const xp_schema *schema, const char *name);
const char *xp_item_name(const xp_schema *schema, int item);

typedef enum xp_attribute_kind { XP_EXPLICIT, XP_DERIVED, XP_INVERSE } xp_attribute_kind;

typedef struct xp_attribute_info {
    const char *name;
    xp_attribute_kind kind;
    xp_id entity; /* that declares it */
    xp_id type;
    xp_id redeclares; /* the attribute's first declaration, if this is not it */
    xp_id inverts;    /* the attribute by which others refer, for an inverse */
    bool is_optional;
} xp_attribute_info;

/* An entity's attributes of all kinds, the inherited ones first. The explicit ones are in the order
 * of a record. Where a subtype redeclares one, these give the declaration that is in force. */
xp_id xp_attribute_at(const xp_schema *schema, xp_id entity, size_t index);
xp_id xp_attribute_named(const xp_schema *schema, xp_id entity, const char *name);
/* The same for all entities of an instance, which may be complex. */
xp_id xp_instance_attribute_at(const xp_instance *instance, size_t index);
/* Only the explicit ones, by their position in the record. */
xp_id xp_explicit_attribute_at(const xp_instance *instance, size_t position);
xp_attribute_info xp_about_attribute(const xp_schema *schema, xp_id attribute);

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
    XP_FINDING_UNDECIDED,
    XP_FINDING_CONCEPT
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
    bool cut_off;   /* the file ends too early, so a part of the model is not checked */
    xp_value value; /* the value that broke a defined type's rule */
    const struct xp_rule *broken_rule; /* private */
    const char *gist;                  /* private */
    const struct xp_outline *outline;  /* private */
    xp_value rivals;                   /* private */
    const char *code;                  /* "ALB003": what a rule's `--@code` remark calls it */
} xp_finding;

typedef struct xp_validate_options {
    /* Gets the findings in file order, on the calling thread, when the checks are over; so it may
     * edit the model. Each is valid during the call. */
    void (*on_finding)(void *context, const xp_finding *finding);
    /* Gets the verdict of each evaluation of a WHERE or global rule, from any thread. */
    void (*on_verdict)(void *context, const char *rule, xp_logical verdict);
    xp_progress *progress;
    void *context;
    /* The optional rule sets to turn on; ends with NULL. Each that the schema lacks costs a
     * warning, which `strict` leaves a warning. */
    const char *const *rule_sets;
    unsigned threads; /* 0: one for each processor */
    bool strict;      /* every warning is an error */
} xp_validate_options;

typedef struct xp_totals {
    size_t errors, warnings;
} xp_totals;

/* Reports the faults met while reading, and checks all that the schema demands. `options` and
 * `totals` may be NULL. XP_OK means that the work was done, not that the model is valid. */
xp_status xp_validate(const xp_model *model, const xp_validate_options *options, xp_totals *totals,
                      xp_error *error);

/* Checks an instance's record, values, inverses and WHERE rules. UNIQUE and global rules concern
 * many instances at once, and are left out. Uses one thread. */
xp_status xp_validate_instance(const xp_instance *instance, const xp_validate_options *options,
                               xp_totals *totals, xp_error *error);
/* Checks one WHERE, UNIQUE or global rule, or the bounds of one inverse, named as findings name it
 * but in any case. With an `instance`, only its findings count. Uses one thread. */
xp_status xp_validate_rule(const xp_model *model, const char *rule, const xp_instance *instance,
                           const xp_validate_options *options, xp_totals *totals, xp_error *error);

/* Gives the values that a broken rule read, such as "IsTypedBy[1].RelatingType" and #7. */
typedef void xp_evidence_callback(void *context, const char *expression, xp_value value);
void xp_finding_evidence(const xp_finding *finding, xp_evidence_callback *callback, void *context);

enum { XP_MAX_RELATED = 20, XP_MAX_OWNERS = 3 };

/* What does not apply is NULL, empty or 0. */
typedef struct xp_why {
    const char *description; /* the rule in words, from a remark in the schema or an overlay */
    char reason[1024];       /* one sentence on why a WHERE or global rule is false here */
    bool is_indirect;        /* the rule calls a function, has a QUERY or is global */
    /* The first of the instances at fault, in file order, and the number of them all. */
    const xp_instance *related[XP_MAX_RELATED];
    size_t related_count;
    /* For an instance with no UNIQUE key, the nearest ones with a key that lead to it. */
    const xp_instance *owners[XP_MAX_OWNERS];
    size_t owner_count;
} xp_why;

/* Explains a finding of the model, during the callback that gets it. For the reason it evaluates
 * the rule again, so it gives none if an edit has mended the fault, or past its limits on time and
 * memory. `steps` may be NULL. Otherwise it is a further limit that several calls share, and the
 * work done is taken from it. After XP_OUT_OF_MEMORY, `why` holds what was found so far. */
xp_status xp_finding_why(const xp_model *model, const xp_finding *finding, xp_why *why,
                         uint64_t *steps);

/* The names of the WHERE and global rules, as findings give them; NULL past the last. */
const char *xp_rule_name(const xp_schema *schema, size_t index);

/* What does not apply is NULL. */
typedef struct xp_rule_info {
    const char *name, *code, *description;
    const char *text;     /* the condition of a WHERE or global rule */
    const char *rule_set; /* that turns it on */
    xp_severity severity;
} xp_rule_info;

/* The rules of xp_rule_name, and then the UNIQUE rules; the name is NULL past the last. */
xp_rule_info xp_about_rule(const xp_schema *schema, size_t index);
/* The names of the optional rule sets; NULL past the last. */
const char *xp_rule_set_name(const xp_schema *schema, size_t index);

/* The values of the first UNIQUE rule that an instance has all values for, which identify it
 * whatever its name. Returns how many it stored, at most `capacity`. */
size_t xp_unique_key(const xp_instance *instance, xp_value *values, size_t capacity);

#ifdef __cplusplus
}
#endif

#endif
