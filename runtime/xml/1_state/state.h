/* The state of one call that reads XML (ISO 10303-28).
 *
 * The reader needs no configuration. It takes each value in any form that either dialect has for
 * it, as the schema's types leave no doubt which is meant. */
#ifndef XP_XML_STATE_STATE_H
#define XP_XML_STATE_STATE_H

#include "model/value.h"
#include "reader/2_values/complaints.h"
#include "reader/5_sections/reading.h"

/* Of one tag, text or comment. Expat counts in ints. */
enum { XP_XML_LARGEST_PIECE = 512 * 1024 * 1024 };
#define XP_XML_TOO_LARGE "a tag, text or comment is larger than the limit of 512 MiB"

/* What real writers get wrong, where the meaning is plain. */
typedef enum xp_xml_slip {
    XP_SLIP_ENVELOPE,
    XP_SLIP_NO_NAMESPACE,
    XP_SLIP_NAME_CASE,
    XP_SLIP_WORD_CASE,
    XP_SLIP_WRAPPER,
    XP_SLIP_QUALIFIED_POS,
    XP_SLIP_STRAY_POS,
    XP_SLIP_ITEM_ORDER,
    XP_SLIP_REPEATED_POS,
    XP_SLIP_LIST_AS_TEXT,
    XP_SLIP_DECIMAL_COMMA,
    XP_SLIP_NAN,
    XP_SLIP_EMPTY_VALUE,
    XP_SLIP_EMPTY_LIST,
    XP_SLIP_BARE_HREF,
    XP_SLIP_UNQUALIFIED_NIL,
    XP_SLIP_NIL_WITH_VALUE,
    XP_SLIP_REFERENCE_CONTENT,
    XP_SLIP_SELECT_WITHOUT_CHILD,
    XP_SLIP_DERIVED_VALUE,
    XP_SLIP_COUNT
} xp_xml_slip;

/* Where a finding belongs. The instance may be NULL, and the attribute 0. */
typedef struct xp_xml_site {
    xp_instance *instance;
    xp_id attribute;
    xp_file_position position;
} xp_xml_site;

/* The count of what is anything but a few numbers. */
enum { XP_XML_ODD_INDEXES = XP_XML_MOST_LEVELS + 1 };

/* A `pos` or an `arraySize`: a number for each level of an aggregate. */
typedef struct xp_xml_indexes {
    uint32_t at[XP_XML_MOST_LEVELS];
    uint32_t count;
} xp_xml_indexes;

/* What a start tag says in the terms of ISO 10303-28. What it lacks is NULL. */
typedef struct xp_xml_tag {
    const char *name; /* without its prefix, as is `type` */
    const char *id, *ref, *href, *type, *entities, *extra_bits;
    xp_xml_indexes place, sizes;
    bool is_nil, is_container;
    bool has_members; /* other attributes, which must be the entity's */
    const char **attributes;
} xp_xml_tag;

typedef enum xp_xml_context {
    XP_AMONG_INSTANCES,
    XP_AMONG_HEADER_FIELDS,
    XP_WITHIN_HEADER_FIELD,
    XP_WITHIN_INSTANCE,
    XP_WITHIN_VALUE,
    XP_WITHIN_REFERENCE,
    XP_WITHIN_UNKNOWN, /* what has had its finding; instances in it are still read */
    XP_WITHIN_IGNORED  /* what has had its warning */
} xp_xml_context;

/* An open element. */
typedef struct xp_xml_frame {
    xp_xml_context context;
    xp_xml_site site;
    bool shares_element; /* with the frame before it, so that both end together */
    bool has_stranger;   /* it holds something unknown, which may be what it seems to lack */

    /* A value: */
    uint8_t member; /* an xp_xml_sense, if the element is that of an attribute */
    xp_id type;     /* of a header field: its attribute */
    xp_id selected; /* the type that it names in a select, or 0 */
    bool is_aggregate, is_row, is_nil, has_children, is_faulty;
    int extra_bits;
    unsigned nesting;  /* in its attribute */
    unsigned levels;   /* of aggregates, from its type down to that of its items */
    size_t first_item; /* the items from here on are its own */
    xp_xml_indexes place, sizes;
} xp_xml_frame;

typedef struct xp_xml_item {
    xp_value value;
    xp_xml_indexes place;
    uint32_t order; /* breaks ties of `place`; in an inverse, what the document says, or 0 */
} xp_xml_item;

/* An inverse attribute of `owner` holds `user`. */
typedef struct xp_xml_use {
    const xp_instance *user; /* a name until the instances have theirs */
    uint32_t owner;
    uint32_t order;
    xp_id attribute; /* 0 if text that is not understood refers to `user` */
} xp_xml_use;

/* Each of these grows through XP_XML_ROOM. */
#define XP_XML_STACK(type)                                                                         \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

typedef struct xp_xml_reader {
    xp_reading *reading; /* whose `failure` ends the work */
    xp_model *model;     /* NULL until the schema is known */
    const xp_type *types;
    const xp_allocator *allocator;
    xp_arena scratch; /* lasts for the call */

    bool is_old_dialect, has_namespace;
    bool is_ours; /* written by this library, which never leaves the point out of a real */
    bool is_cut_off;
    xp_xml_site site; /* of what is being read */
    uint32_t next_order;

    XP_XML_STACK(xp_xml_frame) frames;
    XP_XML_STACK(xp_xml_item) items;
    XP_XML_STACK(char) text; /* since the last tag */
    XP_XML_STACK(xp_xml_use) uses;
    struct xp_xml_word *words;

    XP_XML_STACK(struct xp_xml_id *) ids; /* a hash table of those that are no numbers */
    struct xp_xml_id *first_id, *last_id;
    uint64_t last_name;           /* that the others count on from */
    XP_XML_STACK(uint8_t) wanted; /* a bit for each number that is referred to */

    /* What may name the schema, the most reliable first. Each is a list between spaces. */
    char *clues[3];
    uint8_t header_given[16]; /* by attribute of the header */

    struct {
        xp_xml_site first;
        size_t count;
    } slips[XP_SLIP_COUNT];
} xp_xml_reader;

/* ---- memory.c: each gives NULL or false after it has filled in `failure` ---- */

bool xp_xml_out_of_memory(xp_xml_reader *reader);
bool xp_xml_grow(xp_xml_reader *reader, void *items, size_t *capacity, size_t needed, size_t size);

#define XP_XML_ROOM(reader, stack, more)                                                           \
    ((more) <= (stack).capacity - (stack).count ||                                                 \
     xp_xml_grow(reader, &(stack).items, &(stack).capacity, (stack).count + (more),                \
                 sizeof *(stack).items))

/* In the model. */
void *xp_xml_take(xp_xml_reader *reader, size_t size);
void xp_xml_free(xp_xml_reader *reader);

/* A new innermost frame at the current site. It may move the others. */
xp_xml_frame *xp_xml_enter(xp_xml_reader *reader, xp_xml_context context);

static inline xp_xml_frame *xp_xml_top(const xp_xml_reader *reader)
{
    return &reader->frames.items[reader->frames.count - 1];
}

static inline bool xp_xml_has_failed(const xp_xml_reader *reader)
{
    return reader->reading->failure.status != XP_OK;
}

static inline bool xp_lacks_value(const xp_instance *instance, const xp_slot *slot)
{
    return !slot->optional && !slot->derived &&
           !xp_load(xp_field(instance, slot->offset), slot->storage).kind;
}

static inline bool xp_is_xml_space(char byte)
{
    return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r';
}

static inline const char *xp_skip_xml_spaces(const char *text)
{
    while (xp_is_xml_space(*text))
        text++;
    return text;
}

/* ---- faults.c: all at the current site ---- */

xp_finding xp_xml_finding(const xp_xml_reader *reader, xp_finding_kind kind);
void xp_xml_note_slip(xp_xml_reader *reader, xp_xml_slip slip);
void xp_xml_report_slips(xp_xml_reader *reader);
/* So that no check repeats the fault. 0 stands for all attributes. */
void xp_xml_damage(xp_xml_reader *reader, const xp_instance *instance, xp_id attribute);
/* Keeps the model from being written as if it were whole. */
void xp_xml_note_loss(xp_xml_reader *reader);
/* An error about what the model cannot hold. An attribute gets only one, and is damaged. */
void xp_xml_lose(xp_xml_reader *reader, const char *format, ...) XP_PRINTF(2, 3);
/* The same for something that is not of a type. Gives an unset value. */
xp_value xp_xml_misfit(xp_xml_reader *reader, xp_id type, const char *format, ...) XP_PRINTF(3, 4);
const char *xp_xml_excerpt(char excerpt[XP_EXCERPT_SIZE], const char *text);

#endif
