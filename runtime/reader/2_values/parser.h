/* What one thread needs to read statements, and what comes of a run of them.
 *
 * A record is first read on the fast path: straight from the input into its struct, giving up at
 * anything unusual. The careful path then checks the record's syntax while it makes a clean copy,
 * and gives that copy to the same functions, which now report what does not fit and carry on. */
#ifndef XP_READER_VALUES_PARSER_H
#define XP_READER_VALUES_PARSER_H

#include "model/model.h"
#include "reader/1_input/input.h"
#include "reader/1_input/odd_forms.h"
#include "reader/1_input/scan.h"

enum { XP_MAX_NESTING = 64 };

typedef enum xp_section {
    XP_BEFORE_START,
    XP_BEFORE_HEADER,
    XP_IN_HEADER,
    XP_BETWEEN_SECTIONS,
    XP_IN_ANCHOR,
    XP_IN_REFERENCE,
    XP_IN_DATA,
    XP_AFTER_END,
    XP_CUT_OFF /* and a finding says so */
} xp_section;

typedef struct xp_file_position {
    uint64_t line, column;
} xp_file_position;

typedef struct xp_form_use {
    xp_file_position position;
    const xp_instance *instance;
} xp_form_use;

typedef enum xp_mention_kind {
    XP_NAMES_SECTION, /* without a text for a plain DATA; */
    XP_NAMES_ANCHOR,
    XP_NAMES_OUTSIDE, /* in the REFERENCE section: "#12" or "@12" */
    XP_ANCHOR_TARGET, /* likewise */
    XP_OPENS_SCOPE,
    XP_CLOSES_SCOPE
} xp_mention_kind;

/* What a statement says that can be judged only when the whole file is read. */
typedef struct xp_mention {
    struct xp_mention *next;
    xp_mention_kind kind;
    xp_file_position position;
    const char *text;
} xp_mention;

/* The statements that start from `start` and before `stop`. Until the segment joins the model, its
 * positions count from line 0 and column 1 at `start`, its damages and kept texts count its own
 * instances, and an instance's `index` holds its column. */
typedef struct xp_segment {
    const char *start, *stop;
    const char *end; /* where the next statement starts, or where reading must resume */
    xp_file_position end_position;
    xp_section section; /* at `end` */
    bool starved;       /* the statement at `end` reaches past what could be seen */
    xp_status status;
    const char *failure; /* for a status other than XP_OUT_OF_MEMORY; the place is `end_position` */

    xp_instance **instances;
    size_t count, capacity;
    uint64_t largest_name;
    xp_findings findings;
    xp_damage *damages;
    size_t damage_count, damage_capacity;
    xp_kept_text *kept;   /* the last first */
    xp_mention *mentions; /* likewise */
    unsigned forms;       /* a bit for each xp_odd_form */
    xp_form_use first_uses[XP_FORM_COUNT];
} xp_segment;

typedef struct xp_lines {
    const char *counted; /* up to here */
    const char *line_start;
    uint64_t line;
} xp_lines;

/* From `copied` on, a copy follows the input from `original` on. */
typedef struct xp_origin {
    size_t copied;
    const char *original;
} xp_origin;

/* A record without spaces, comments and line breaks, in upper case, with `?` for each bad token. */
typedef struct xp_clean_copy {
    char *text;
    size_t length, capacity;
    xp_origin *origins;
    size_t origin_count, origin_capacity;
    bool incomplete; /* a syntax error left it unsure which value is which attribute's */
    bool has_bad_token;
} xp_clean_copy;

enum { XP_KNOWN_HEADS = 256, XP_HEAD_SIZE = 48, XP_GUESSES = 4 };

/* What stands between the name of a record and its attributes, such as "= FACE(". */
typedef struct xp_known_head {
    uint64_t ending; /* the 8 bytes at `ending_at`, which tell most heads apart */
    size_t ending_at, length;
    uint64_t bytes; /* a bit for each of its own in `text` */
    const xp_shape *shape;
    struct xp_known_head *followers[XP_GUESSES]; /* in the next record, the latest first */
    char text[XP_HEAD_SIZE];
} xp_known_head;

/* A stretch of the input without its line breaks. */
typedef struct xp_unwrapped {
    char *text;
    size_t capacity;
    xp_origin *lines; /* each but the first */
    size_t line_capacity;
    const char *hopeless_end; /* in the input: what starts before this is not copied again */
} xp_unwrapped;

typedef struct xp_parser {
    xp_model *model;
    const xp_type *types;
    xp_segment *segment;
    xp_arena storage;
    char *undo_to;     /* what is stored from here on is only for the record on the fast path */
    const char *limit; /* of direct reading: a ';' in the input or the clean copy */
    xp_lines lines;
    xp_scanner *scan;
    struct xp_known_word *known_words;
    struct xp_known_string *known_strings;
    xp_known_head *known_heads;
    struct xp_combination *combinations; /* NULL until a complex record is met */
    char *scratch;                       /* a stack of the elements of unfinished aggregates */
    size_t scratch_used, scratch_capacity;
    unsigned depth;
    bool *odd_sizes; /* its share of xp_model.odd_sizes */
    xp_unwrapped unwrapped;

    /* The careful path: */
    bool careful;
    bool edition_3;
    const char *at, *visible_end; /* in the input */
    bool sees_input_end;          /* `visible_end` is the end of the input */
    bool ran_out;                 /* `visible_end` was reached */
    xp_lines located;             /* the last place that a finding asked for */
    xp_clean_copy copy;
    xp_id attribute;      /* being read */
    bool attribute_lost;  /* some of it is not in the struct */
    bool attribute_quiet; /* it has had its finding */
    bool record_lost;
    xp_margin margin;
} xp_parser;

/* False if memory runs out; it must still be freed. */
bool xp_parser_init(xp_parser *parser, xp_model *model, xp_scanner *scan);
/* Gives what it stored to its model. */
void xp_parser_free(xp_parser *parser);
void xp_segment_free(xp_segment *segment, const xp_allocator *allocator);

/* Both end the segment, and return NULL. */
void *xp_parser_out_of_memory(xp_parser *parser);
void *xp_parser_refuse(xp_parser *parser, xp_status status, const char *failure);

/* Room for `size` bytes and XP_COPY_BLOCK more above `scratch_used`, or NULL. The scratch may move.
 */
char *xp_grow_scratch(xp_parser *parser, size_t size);

XP_INLINE char *xp_scratch_room(xp_parser *parser, size_t size)
{
    if (XP_UNLIKELY(size + XP_COPY_BLOCK > parser->scratch_capacity - parser->scratch_used))
        return xp_grow_scratch(parser, size);
    return parser->scratch + parser->scratch_used;
}

XP_INLINE void *xp_parser_take(xp_parser *parser, size_t size)
{
    void *block = xp_arena_take(&parser->storage, size);
    return XP_LIKELY(block) ? block : xp_parser_out_of_memory(parser);
}

void *xp_parser_copy_exactly(xp_parser *parser, const void *bytes, size_t size);

/* Copies whole blocks, which is quicker, so XP_COPY_BLOCK bytes after `bytes` must be readable. */
XP_INLINE void *xp_parser_copy(xp_parser *parser, const void *bytes, size_t size)
{
    enum { SMALL = 256 };
    char *copy = parser->storage.next;
    if (XP_UNLIKELY(size > SMALL || (uintptr_t)parser->storage.end - (uintptr_t)copy < SMALL))
        return xp_parser_copy_exactly(parser, bytes, size);
    parser->storage.next = copy + ((size + 7) & ~(size_t)7);
    memcpy(copy, bytes, XP_COPY_BLOCK);
    for (size_t done = XP_COPY_BLOCK; done < size; done += XP_COPY_BLOCK)
        memcpy(copy + done, (const char *)bytes + done, XP_COPY_BLOCK);
    return copy;
}

XP_INLINE void xp_note_size(xp_parser *parser, xp_id type, int64_t size)
{
    if (XP_UNLIKELY(size < parser->types[type].low || size > parser->types[type].high))
        parser->odd_sizes[type] = true;
}

bool xp_grow_segment(xp_parser *parser);

XP_INLINE uint32_t xp_at_most_32_bits(uint64_t number)
{
    return number < UINT32_MAX ? (uint32_t)number : UINT32_MAX;
}

XP_INLINE bool xp_add_to_segment(xp_parser *parser, xp_instance *instance, uint64_t name,
                                 xp_file_position position)
{
    xp_segment *segment = parser->segment;
    if (XP_UNLIKELY(segment->count == segment->capacity) && !xp_grow_segment(parser))
        return false;
    instance->name = name;
    if (XP_UNLIKELY((position.line | position.column) > UINT32_MAX))
        position = (xp_file_position){xp_at_most_32_bits(position.line),
                                      xp_at_most_32_bits(position.column)};
    instance->line = (uint32_t)position.line;
    instance->index = (uint32_t)position.column;
    segment->instances[segment->count++] = instance;
    if (name > segment->largest_name)
        segment->largest_name = name;
    return true;
}

#endif
