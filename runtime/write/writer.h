/* The state of a write, and its buffered output. */
#ifndef XP_WRITE_WRITER_H
#define XP_WRITE_WRITER_H

#include "model/model.h"

enum { XP_OUTPUT_SIZE = 64 * 1024 };

typedef struct xp_writer {
    const xp_model *model;
    const xp_schema *schema; /* of the current record: the header has its own */
    const xp_write_options *options;
    xp_sink *sink;
    void *context;
    xp_status status; /* after a failure, output is thrown away */
    char *buffer;     /* of XP_OUTPUT_SIZE bytes */
    size_t used;
    xp_arena storage;
    const xp_kept_text **lost_targets; /* in order of place */
    size_t lost_count;
    const xp_id **part_orders; /* by shape: its parts in alphabetical order, once needed */
    bool has_renamed_selects;
    xp_id **renamings; /* by select and type: what xp_renaming_between gave, plus 1 */
} xp_writer;

void xp_flush_output(xp_writer *writer);
void xp_put_bytes(xp_writer *writer, const char *bytes, size_t length);

XP_INLINE void xp_put_byte(xp_writer *writer, char byte)
{
    if (XP_UNLIKELY(writer->used == XP_OUTPUT_SIZE))
        xp_flush_output(writer);
    writer->buffer[writer->used++] = byte;
}

static inline void xp_put_text(xp_writer *writer, const char *text)
{
    xp_put_bytes(writer, text, strlen(text));
}

/* `done` instances are written. */
void xp_report_writing(xp_writer *writer, size_t done);
/* Frees the writer, and gives its status. */
xp_status xp_end_writing(xp_writer *writer, xp_error *error);

typedef xp_status xp_stream_writer(const xp_model *model, xp_sink *sink, void *context,
                                   const void *options, xp_error *error);
/* Replaces the file as a whole, or leaves it as it was. */
xp_status xp_write_to_path(xp_stream_writer *put, const xp_model *model, const char *path,
                           const void *options, xp_error *error);

/* The tokens of ISO 10303-21. */
void xp_put_keyword(xp_writer *writer, const char *name);
void xp_put_unsigned(xp_writer *writer, uint64_t number);
void xp_put_integer(xp_writer *writer, int64_t integer);
void xp_put_real(xp_writer *writer, double real);
void xp_put_string(xp_writer *writer, const char *text);

/* Lists the references that the reader could not link. False if memory runs out. */
bool xp_list_lost_targets(xp_writer *writer);
/* From the keyword to the end of the line. */
void xp_put_record(xp_writer *writer, const xp_instance *instance);

bool xp_has_renamed_selects(const xp_schema *schema);
/* The outermost select whose name is written around a value of `type` in `select`, or 0. */
xp_id xp_renaming_between(xp_writer *writer, xp_id select, xp_id type);

#endif
