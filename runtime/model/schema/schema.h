/* The constant tables that describe a schema. The compiler writes them. */
#ifndef XP_MODEL_SCHEMA_SCHEMA_H
#define XP_MODEL_SCHEMA_SCHEMA_H

#include "expressc.h"
#include "model/schema/outline.h"
#include "model/schema/xml_mapping.h"

typedef struct xp_eval xp_eval;

enum { XP_FIRST_NAMED_TYPE = XP_TYPE_GENERIC_ENTITY + 1 };

/* The C type of a struct's field, or of an aggregate's elements. */
typedef enum xp_storage {
    XP_AS_VALUE,   /* xp_value: aggregates, NUMBER, GENERIC, selects that are not all entities */
    XP_AS_INTEGER, /* int64_t */
    XP_AS_REAL,    /* double */
    XP_AS_LOGICAL, /* xp_logical, the size of an int */
    XP_AS_ITEM,    /* int: an index in xp_schema.items */
    XP_AS_STRING,  /* const char * */
    XP_AS_BINARY,  /* const char * */
    XP_AS_REF,     /* const xp_instance * */
    /* Elements only: */
    XP_AS_INT16, /* integers that all fit and are all set */
    XP_AS_INT32,
    XP_AS_ROWS /* an xp_value for the first row; the rows are alike and follow one another */
} xp_storage;

/* A run of `xp_schema.lists`. */
typedef struct xp_span {
    uint32_t first;
    uint16_t count;
} xp_span;

enum xp_type_flags {
    XP_ABSTRACT = 1,
    XP_OPTIONAL_ELEMENTS = 2,
    XP_UNIQUE_ELEMENTS = 4, /* OF UNIQUE, and every SET */
    XP_FIXED_WIDTH = 8,
    XP_HOLDS_REFS = 16, /* a value of the type may be or contain a reference */
    XP_TYPED_REFS = 32  /* fields point to this entity's struct, so targets must start with it */
};

/* Starts a node of a supertype constraint; then come the number of operands and the operands. Any
 * other number is a subtype. */
enum { XP_ONEOF = 1, XP_BOTH, XP_ANDOR, XP_TOTAL_OVER };

/* A defined type repeats the details of what it stands for. */
typedef struct xp_type {
    const char *name; /* NULL for an anonymous aggregate, string or binary type */
    uint8_t kind;     /* an xp_type_kind */
    uint8_t storage;  /* an xp_storage */
    uint8_t flags;
    uint16_t schema;  /* an index in xp_schema.names */
    xp_id underlying; /* `b` in `TYPE a = b` */
    xp_id element;
    xp_id first_attribute; /* an entity's own, redeclarations too */
    uint16_t attribute_count;
    xp_span type_of; /* its row of the TYPEOF table: itself, what it is based on, and selects */
    xp_span members; /* items; a select's types as listed; an entity's supertypes, then itself */
    xp_span constraints; /* an entity's supertype constraints, one after another */
    int64_t low, high;   /* bounds; `high` is also the width of a string or binary */
    /* Where those are expressions, this computes them, and they are 0 and XP_UNBOUNDED above. */
    void (*bounds)(xp_eval *eval, const xp_instance *self, int64_t *low, int64_t *high);
} xp_type;

typedef struct xp_attribute {
    const char *name;
    uint8_t kind; /* an xp_attribute_kind */
    bool optional;
    bool is_retyped; /* a subtype redeclares it with a type that its values then take */
    xp_id owner, type;
    xp_id origin;   /* the attribute that this one redeclares, or 0 */
    xp_id inverted; /* an inverse's FOR attribute */
    xp_value (*derive)(xp_eval *eval, const xp_instance *self);
} xp_attribute;

/* Has one of the three functions. */
typedef struct xp_rule {
    const char *name; /* "Declarer.Label" */
    xp_id owner;      /* 0 for a global rule */
    xp_logical (*of_instance)(xp_eval *eval, const xp_instance *self);
    xp_logical (*of_value)(xp_eval *eval, xp_value self);
    xp_logical (*of_model)(xp_eval *eval);
    const char *text;
    const char *evidence;  /* paths from SELF that it reads, such as "Axis.Dim Points[1]" */
    const char *arguments; /* those that it hands to a function, and "SELF" if it hands that */
    const char *set;       /* the rule set that turns it on, or NULL */
    /* Set for a costly rule that reads nothing of SELF but these one or two references. */
    xp_id inputs[2];
    const xp_id *inverses; /* those of SELF that it always reads, and then 0; or NULL */
    bool is_warning, is_concept;
    const char *title; /* what a message says that it breaks, or NULL for its name */
    const char *code;
} xp_rule;

/* The rules of one source file. The rules of an owner stand together. */
typedef struct xp_rule_group {
    const xp_rule *rules;
    size_t count;
} xp_rule_group;

typedef struct xp_unique_rule {
    const char *name;
    xp_id owner;
    xp_span attributes;
    const char *description;
    const char *set; /* as that of an xp_rule */
} xp_unique_rule;

/* A type's name in a schema that interfaces it. */
typedef struct xp_type_alias {
    const char *name;
    uint16_t schema;
    xp_id type;
} xp_type_alias;

/* Another name that files have for a schema, or how the object identifier of its edition starts. */
typedef struct xp_identity {
    uint16_t schema;
    const char *common_name, *edition;
} xp_identity;

/* What one of several schemas has of a type, of another schema or of a global rule. */
enum xp_standing {
    XP_PRESENT = 1, /* it declares or interfaces it, if only implicitly */
    XP_NAMED = 2,   /* a type's keyword is its declared name; a schema is this very one */
};

enum { XP_STANDING_BITS = 2, XP_STANDINGS_PER_WORD = 16 };

/* A part of a type's members or items, which it has where the type `source` is present, or of an
 * entity's constraints, which it has where the schema `source` is. A type has no such rows, or they
 * stand together and give all that it has. */
typedef struct xp_addition {
    xp_id type, source;
    bool makes_abstract;
    xp_span ids;
} xp_addition;

/* Names one after another. A string in C may not be much longer. */
typedef char xp_name_page[1024];

/* An entity that `compile --only` left out. There are many, so a row has no pointer to relocate. */
typedef struct xp_omitted_entity {
    uint16_t page, name; /* where it stands in xp_schema.omitted_names */
    /* From here on, `lists` has those of its supertypes that were compiled. Then comes, for each
     * value of its record, the attribute, or 0 if that was not compiled. */
    uint32_t first;
    uint16_t supertype_count, value_count;
} xp_omitted_entity;

/* A rule, or the bounds of an inverse, that was left out though its owner was not. */
typedef struct xp_omitted_check {
    const char *name;
    xp_id owner; /* 0 unless that is an entity */
} xp_omitted_check;

struct xp_schema {
    const char *const *names;     /* of the EXPRESS schemas; ends with NULL */
    const char *const *overlays;  /* ends with NULL */
    const char *const *rule_sets; /* ends with NULL */
    bool literal_typeof;
    const xp_type *types;
    const xp_attribute *attributes;
    const char *const *items; /* every enumeration item once, in upper case; [0] is NULL */
    const xp_id *lists;
    const xp_unique_rule *uniques;
    const xp_type_alias *aliases;
    const xp_rule_group *const *rule_groups; /* ends with NULL */
    const xp_outlines *outlines;
    /* A perfect hash of the types' names: see keyword_hash.h. Without one, they are searched. */
    const uint16_t *keyword_seeds;
    const xp_id *keyword_types;
    uint32_t keyword_mask;
    uint32_t type_count, attribute_count, item_count, unique_count, alias_count, constant_count;
    /* The runtime works with rows of the tables. Programs get the rows of entities, selects and
     * attributes plus this, which differs between schemas, so that one's ids mean nothing to
     * another. The types that values carry cannot be shifted, as programs read `xp_value.type`.
     * Public functions take rows and ids alike, and give ids. */
    xp_id id_shift;
    const xp_identity *identities;
    uint32_t identity_count;
    const xp_xml_mapping *xml;                 /* NULL unless it was compiled with --xml */
    const xp_omitted_entity *omitted_entities; /* in the order of their names in upper case */
    const xp_name_page *omitted_names;
    const xp_omitted_check *omitted_checks;
    uint32_t omitted_entity_count, omitted_check_count;
    bool lacks_rules; /* it was compiled with --no-rules */

    /* The rest is set only where several schemas were compiled together. The whole has all that any
     * of them has. A single one has the same tables, and standings that say what it has of them. */
    const xp_schema *singles;  /* of the whole: one for each name */
    const xp_schema *whole;    /* of a single one */
    const uint32_t *standings; /* of a single one: named types, schemas, then global rules */
    const xp_addition *additions;
    uint32_t addition_count, list_length, standing_words;
    uint16_t named_type_end, schema_count, own; /* `own` is an index in `names` */
};

static inline const xp_schema *xp_whole_schema(const xp_schema *schema)
{
    return schema->whole ? schema->whole : schema;
}

/* 0 if the id is beyond so many rows. */
static inline xp_id xp_row_among(const xp_schema *schema, xp_id id, uint32_t count)
{
    xp_id row = id > schema->id_shift ? (xp_id)(id - schema->id_shift) : id;
    return row < count ? row : 0;
}

static inline xp_id xp_type_row(const xp_schema *schema, xp_id id)
{
    return xp_row_among(schema, id, schema->type_count);
}

static inline xp_id xp_attribute_row(const xp_schema *schema, xp_id id)
{
    return xp_row_among(schema, id, schema->attribute_count);
}

static inline xp_id xp_type_id(const xp_schema *schema, xp_id row)
{
    const xp_type *type = &schema->types[row];
    bool is_shifted =
        type->kind == XP_TYPE_ENTITY || (type->kind == XP_TYPE_SELECT && !type->underlying);
    return is_shifted ? (xp_id)(row + schema->id_shift) : row;
}

static inline xp_id xp_attribute_id(const xp_schema *schema, xp_id row)
{
    return row ? (xp_id)(row + schema->id_shift) : 0;
}

/* Each gives flags of `enum xp_standing`, and all of them where the schema has no standings. Global
 * rules are counted from 0 in the order of the groups. */
unsigned xp_type_standing(const xp_schema *schema, xp_id named_type);
unsigned xp_schema_standing(const xp_schema *schema, size_t index);
unsigned xp_global_rule_standing(const xp_schema *schema, size_t index);

static inline const xp_id *xp_span_ids(const xp_schema *schema, xp_span span)
{
    return schema->lists + span.first;
}

static inline bool xp_is_aggregate_type(const xp_type *type)
{
    return type->kind >= XP_TYPE_LIST && type->kind <= XP_TYPE_AGGREGATE;
}

/* That of the type's values. A GENERIC aggregate is a LIST. */
static inline xp_kind xp_kind_of_aggregate(const xp_type *type)
{
    return type->kind > XP_TYPE_ARRAY ? XP_LIST : (xp_kind)(type->kind - XP_TYPE_LIST + XP_LIST);
}

/* The size that every value of an aggregate type has, or 0. */
static inline uint64_t xp_only_size(const xp_type *type)
{
    if (type->high == XP_UNBOUNDED)
        return 0;
    if (type->kind == XP_TYPE_ARRAY)
        return (uint64_t)type->high - (uint64_t)type->low + 1;
    return type->low == type->high ? (uint64_t)type->high : 0;
}

/* The entity or defined type that `length` bytes name, in any case, or 0. */
xp_id xp_keyword_type(const xp_schema *schema, const char *keyword, size_t length);
/* The item of an enumeration that `length` bytes name, in any case, or 0. */
int xp_enumeration_item(const xp_schema *schema, xp_id type, const char *name, size_t length);
bool xp_span_has(const xp_schema *schema, xp_span span, xp_id id);
bool xp_same_name(const char *name, const char *bytes, size_t length);
/* Writes a type as EXPRESS does: its name, or "LIST [1:3] OF IfcLengthMeasure". */
void xp_describe_type(const xp_schema *schema, xp_id type, char *text, size_t size);

#endif
