/* Buffered output, its progress and its end. */
#include "system/error.h"
#include "write/writer.h"

enum { XP_RECORDS_PER_PROGRESS = 16384 };

void xp_flush_output(xp_writer *writer)
{
    if (writer->used && writer->status == XP_OK &&
        !writer->sink(writer->context, writer->buffer, writer->used))
        writer->status = XP_IO_ERROR;
    writer->used = 0;
}

void xp_put_bytes(xp_writer *writer, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        xp_put_byte(writer, bytes[i]);
}

void xp_report_writing(xp_writer *writer, size_t done)
{
    const xp_write_options *options = writer->options;
    size_t count = writer->model->count;
    if (writer->status == XP_OK && options->progress &&
        (done == count || done % XP_RECORDS_PER_PROGRESS == 0) &&
        !options->progress(options->context, done == count ? 1 : (double)done / (double)count))
        writer->status = XP_CANCELLED;
}

xp_status xp_end_writing(xp_writer *writer, xp_error *error)
{
    xp_arena_free(&writer->storage);
    if (writer->status == XP_OK)
        return XP_OK;
    if (writer->status == XP_OUT_OF_MEMORY)
        return xp_fail_out_of_memory(error);
    return xp_fail(error, writer->status,
                   writer->status == XP_CANCELLED ? "writing was cancelled"
                                                  : "the output took no more");
}
