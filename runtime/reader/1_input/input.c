/* The input as a window of bytes. */
#include "reader/1_input/input.h"

#include "reader/1_input/odd_forms.h"
#include "reader/1_input/scan.h"
#include "system/error.h"
#include "system/utf8.h"

enum { XP_FIRST_WINDOW = 64 * 1024, XP_UNIT_BUFFER = 16 * 1024 };

static bool starts_as_xml(const char *at, const char *end)
{
    while (at < end && *at && strchr(" \t\r\n", *at))
        at++;
    return at < end && *at == '<';
}

/* `spare` bytes after the window can be read too. */
static void set_window(xp_input *input, const char *start, size_t size, size_t spare, bool final)
{
    size_t margin = spare < XP_OVERREAD ? XP_OVERREAD - spare : 0;
    input->is_xml |= !input->passed && starts_as_xml(start, start + size);
    size_t last = size > margin && !input->is_xml ? size - margin - 1 : 0;
    while (last && start[last] != ';')
        last--;
    input->window = (xp_window){start, start + size, start + last, final};
}

/* Fills the buffer, unless the input ends first. Negative after an error. */
static ptrdiff_t pull_bytes(xp_input *input, char *buffer, size_t size)
{
    size_t filled = size < input->size ? size : input->size;
    if (filled) {
        memcpy(buffer, input->bytes, filled);
        if (input->mapping) {
            size_t offset = (size_t)(input->bytes - input->mapping->bytes);
            xp_give_back_pages(input->mapping, offset, offset + filled);
        }
        input->bytes += filled;
        input->size -= filled;
    }
    while (filled < size && !input->source_ended) {
        ptrdiff_t count =
            input->source ? input->source(input->context, buffer + filled, size - filled) : 0;
        if (count < 0 || (size_t)count > size - filled)
            return -1;
        input->source_ended = count == 0;
        filled += (size_t)count;
    }
    return (ptrdiff_t)filled;
}

static uint32_t unit_at(const xp_input *input, size_t offset)
{
    const uint8_t *pair = (const uint8_t *)input->units + offset;
    return (uint32_t)pair[!input->big_endian] << 8 | pair[input->big_endian];
}

/* Converts all but half a pair, into at most 3 bytes for every 2. */
static char *convert_units(xp_input *input, char *out)
{
    size_t done = 0;
    for (; done + 2 <= input->unit_bytes; done += 2) {
        uint32_t code = unit_at(input, done);
        bool is_first_half = code >> 10 == 0xD800 >> 10;
        bool has_next = done + 4 <= input->unit_bytes;
        if (is_first_half && !has_next && !input->source_ended)
            break;
        if (is_first_half && has_next && unit_at(input, done + 2) >> 10 == 0xDC00 >> 10) {
            done += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(input, done) & 0x3FF));
        }
        out = xp_put_utf8(out, code >> 11 == 0xD800 >> 11 ? 0xFFFD : code);
    }
    input->unit_bytes -= done;
    memmove(input->units, input->units + done, input->unit_bytes);
    return out;
}

static ptrdiff_t pull_utf16(xp_input *input, char *buffer, size_t size)
{
    char *out = buffer;
    for (size_t room = size; room >= (size_t)2 * XP_MARK_SIZE;
         room = size - (size_t)(out - buffer)) {
        size_t wanted = room / 3 * 2 < XP_UNIT_BUFFER ? room / 3 * 2 : XP_UNIT_BUFFER;
        ptrdiff_t count =
            pull_bytes(input, input->units + input->unit_bytes, wanted - input->unit_bytes);
        if (count < 0)
            return -1;
        input->unit_bytes += (size_t)count;
        out = convert_units(input, out);
        if (input->source_ended)
            break;
    }
    return out - buffer;
}

xp_status xp_move_window(xp_input *input, const char *keep, xp_error *error)
{
    size_t kept = (size_t)(input->window.end - keep);
    size_t more = input->capacity ? input->capacity * 4 : XP_FIRST_WINDOW;
    more = more < input->step ? more : input->step;
    /* A window doubles round a long statement, so that it is not read over and over. */
    size_t size = (kept > more / 2 ? 2 * kept : more) + (size_t)2 * XP_MARK_SIZE;
    size_t capacity = size + XP_OVERREAD;
    char *buffer =
        capacity > input->capacity ? xp_allocate(input->allocator, capacity, 1) : input->buffer;
    if (!buffer)
        return xp_fail_out_of_memory(error);
    input->passed += (uint64_t)(keep - input->window.start);
    memmove(buffer, keep, kept);
    if (buffer != input->buffer) {
        xp_release(input->allocator, input->buffer, input->capacity, 1);
        input->buffer = buffer;
        input->capacity = capacity;
    }
    ptrdiff_t count = (input->units ? pull_utf16 : pull_bytes)(input, buffer + kept, size - kept);
    if (count < 0)
        return xp_fail(error, XP_IO_ERROR, "cannot read the input");
    memset(buffer + kept + count, 0, XP_OVERREAD);
    set_window(input, buffer, kept + (size_t)count, XP_OVERREAD, input->source_ended);
    return XP_OK;
}

/* The length of the byte order mark. UTF-16 without one shows in the zero beside its first letter.
 */
static size_t detect_encoding(xp_input *input, const char *start, size_t size)
{
    uint8_t first[XP_MARK_SIZE] = {1, 1, 1, 1};
    memcpy(first, start, size < sizeof first ? size : sizeof first);
    if (memcmp(first, "\xEF\xBB\xBF", 3) == 0) {
        input->forms = 1U << XP_FORM_BYTE_ORDER_MARK;
        return 3;
    }
    bool marked = memcmp(first, "\xFF\xFE", 2) == 0 || memcmp(first, "\xFE\xFF", 2) == 0;
    if (marked || (!first[0] != !first[1] && !first[0] == !first[2] && !first[1] == !first[3])) {
        input->forms = 1U << XP_FORM_UTF16;
        input->big_endian = marked ? first[0] == 0xFE : !first[0];
    }
    return marked ? 2 : 0;
}

xp_status xp_open_input(xp_input *input, xp_error *error)
{
    if (input->source) {
        ptrdiff_t count = pull_bytes(input, input->first, sizeof input->first);
        if (count < 0)
            return xp_fail(error, XP_IO_ERROR, "cannot read the input");
        input->bytes = input->first;
        input->size = (size_t)count;
    }
    size_t mark = detect_encoding(input, input->bytes, input->size);
    input->bytes += mark;
    input->size -= mark;
    bool is_utf16 = input->forms >> XP_FORM_UTF16 & 1;
    if (!input->source && !is_utf16) {
        set_window(input, input->bytes, input->size, input->mapping ? input->mapping->spare : 0,
                   true);
        return XP_OK;
    }
    if (is_utf16 && !(input->units = xp_allocate(input->allocator, XP_UNIT_BUFFER, 1)))
        return xp_fail_out_of_memory(error);
    input->expected_size /= is_utf16 ? 2 : 1;
    set_window(input, "", 0, 0, false);
    return xp_move_window(input, input->window.start, error);
}

void xp_input_done_with(const xp_input *input, const char *from, const char *to)
{
    const xp_mapping *mapping = input->mapping;
    if (mapping && !input->buffer)
        xp_give_back_pages(mapping, (size_t)(from - mapping->bytes), (size_t)(to - mapping->bytes));
}

void xp_close_input(xp_input *input)
{
    xp_release(input->allocator, input->buffer, input->capacity, 1);
    xp_release(input->allocator, input->units, XP_UNIT_BUFFER, 1);
    input->buffer = input->units = NULL;
}
