/* Lists the members of a ZIP archive in memory. Clause numbers are those of PKWARE's APPNOTE.
 *
 * Sizes and checksums come from the central directory, so data descriptors need no reading. */
#include "validator/input/zip.h"

#include "common/failure.h"

enum { LOCAL_SIZE = 30, ENTRY_SIZE = 46, END_SIZE = 22, END64_SIZE = 56, LOCATOR_SIZE = 20 };
enum { MAX_COMMENT = 0xFFFF, ENCRYPTED_FLAG = 1, STORED = 0, DEFLATED = 8 };
enum { ZIP64_FIELD = 1, UNICODE_NAME_FIELD = 0x7075, UNICODE_NAME_START = 5 };

static uint64_t little_endian(const unsigned char *bytes, size_t size)
{
    uint64_t number = 0;
    while (size--)
        number = number << 8 | bytes[size];
    return number;
}

static bool fits(const zip_directory *directory, uint64_t offset, uint64_t size)
{
    return offset <= directory->size && size <= directory->size - offset;
}

/* NULL unless a record with this signature and room for `size` bytes starts at `offset`. */
static const unsigned char *record_at(const zip_directory *directory, uint64_t offset, size_t size,
                                      const char *signature)
{
    if (!fits(directory, offset, size) || memcmp(directory->archive + offset, signature, 4) != 0)
        return NULL;
    return directory->archive + offset;
}

static bool fail_as_damaged(xp_error *error, const char *why)
{
    return fail_with(error, XP_IO_ERROR, "the ZIP archive is damaged: %s", why);
}

/* Takes the directory's place from the end record at `offset` (4.3.14 to 4.3.16), if it is one. */
static bool read_end_record(zip_directory *directory, size_t offset, bool *split)
{
    const unsigned char *end = record_at(directory, offset, END_SIZE, "PK\5\6");
    if (!end)
        return false;
    uint64_t disk = little_endian(end + 4, 2);
    uint64_t size = little_endian(end + 12, 4);
    uint64_t start = little_endian(end + 16, 4);
    const unsigned char *locator =
        record_at(directory, (uint64_t)offset - LOCATOR_SIZE, LOCATOR_SIZE, "PK\6\7");
    if (locator) {
        end = record_at(directory, little_endian(locator + 8, 8), END64_SIZE, "PK\6\6");
        if (!end)
            return false;
        disk = little_endian(end + 16, 4);
        size = little_endian(end + 40, 8);
        start = little_endian(end + 48, 8);
    }
    *split = disk != 0;
    if (!fits(directory, start, size) || (size && !record_at(directory, start, 4, "PK\1\2")))
        return false;
    directory->next = (size_t)start;
    directory->end = (size_t)(start + size);
    return !*split;
}

bool zip_open(zip_directory *directory, const unsigned char *archive, size_t size, xp_error *error)
{
    *directory = (zip_directory){.archive = archive, .size = size};
    bool split = false;
    for (size_t back = END_SIZE; back <= size && back <= END_SIZE + MAX_COMMENT; back++)
        if (read_end_record(directory, size - back, &split))
            return true;
    if (split || record_at(directory, 0, 4, "PK\7\10"))
        return fail_with(error, XP_NOT_SPF, "this is one part of a split ZIP archive");
    return fail_as_damaged(error, "it has no directory, so it may be cut off");
}

/* The data of one of an entry's extra fields (4.5.1); empty if it is not there. */
static byte_run extra_field(byte_run extra, unsigned id)
{
    while (extra.size >= 4) {
        size_t length = (size_t)little_endian(extra.bytes + 2, 2);
        if (length > extra.size - 4)
            break;
        if (little_endian(extra.bytes, 2) == id)
            return (byte_run){extra.bytes + 4, length};
        extra = (byte_run){extra.bytes + 4 + length, extra.size - 4 - length};
    }
    return (byte_run){0};
}

typedef enum wide_field { UNPACKED_SIZE, PACKED_SIZE, LOCAL_OFFSET, WIDE_FIELDS } wide_field;

/* The ZIP64 field holds, in order, just those numbers that the entry had no room for (4.5.3). */
static void widen(uint64_t numbers[WIDE_FIELDS], byte_run field)
{
    for (size_t i = 0, used = 0; i < WIDE_FIELDS && used + 8 <= field.size; i++) {
        if (numbers[i] == UINT32_MAX) {
            numbers[i] = little_endian(field.bytes + used, 8);
            used += 8;
        }
    }
}

static void split_path(byte_run name, zip_member *member)
{
    size_t top = 0, start = 0; /* of a part of the path */
    for (size_t i = 0; i < name.size; i++) {
        if (name.bytes[i] != '/' && name.bytes[i] != '\\')
            continue;
        if (top == start && i - start == (name.bytes[start] == '.'))
            top = i + 1;
        start = i + 1;
    }
    member->folder = (byte_run){name.bytes + top, start - top};
    member->file = (byte_run){name.bytes + start, name.size - start};
    member->is_bare = start == 0;
}

/* The data follows the local header, whose name and extra field have their own lengths (4.3.7). */
static bool locate_data(const zip_directory *directory, const uint64_t numbers[WIDE_FIELDS],
                        packed_data *data, xp_error *error)
{
    const unsigned char *local = record_at(directory, numbers[LOCAL_OFFSET], LOCAL_SIZE, "PK\3\4");
    if (!local)
        return fail_as_damaged(error, "a member is not where the directory puts it");
    uint64_t start = numbers[LOCAL_OFFSET] + LOCAL_SIZE + little_endian(local + 26, 2) +
                     little_endian(local + 28, 2);
    if (!fits(directory, start, numbers[PACKED_SIZE]))
        return fail_as_damaged(error, "a member runs past its end");
    data->bytes = directory->archive + start;
    data->size = (size_t)numbers[PACKED_SIZE];
    data->unpacked_size = numbers[UNPACKED_SIZE];
    return true;
}

/* Reads one entry of the central directory (4.3.12). */
bool zip_next(zip_directory *directory, zip_member *member, xp_error *error)
{
    const unsigned char *entry = record_at(directory, directory->next, ENTRY_SIZE, "PK\1\2");
    if (!entry)
        return fail_as_damaged(error, "its directory cannot be read");
    size_t name_size = (size_t)little_endian(entry + 28, 2);
    size_t extra_size = (size_t)little_endian(entry + 30, 2);
    size_t size = ENTRY_SIZE + name_size + extra_size + (size_t)little_endian(entry + 32, 2);
    if (size > directory->end - directory->next)
        return fail_as_damaged(error, "its directory cannot be read");
    directory->next += size;

    byte_run name = {entry + ENTRY_SIZE, name_size};
    byte_run extra = {name.bytes + name_size, extra_size};
    /* A name in a local code page may come again in UTF-8 (4.6.9). */
    byte_run unicode = extra_field(extra, UNICODE_NAME_FIELD);
    if (unicode.size > UNICODE_NAME_START)
        name = (byte_run){unicode.bytes + UNICODE_NAME_START, unicode.size - UNICODE_NAME_START};
    unsigned method = (unsigned)little_endian(entry + 10, 2);
    *member = (zip_member){.encrypted = (entry[8] & ENCRYPTED_FLAG) != 0,
                           .unknown_method = method == DEFLATED ? 0 : method,
                           .data.method = method == STORED ? PACKING_STORED : PACKING_DEFLATED,
                           .data.crc = (uint32_t)little_endian(entry + 16, 4)};
    split_path(name, member);
    zip_decode_name(name.bytes, name.size, member->name);
    uint64_t numbers[WIDE_FIELDS] = {little_endian(entry + 24, 4), little_endian(entry + 20, 4),
                                     little_endian(entry + 42, 4)};
    widen(numbers, extra_field(extra, ZIP64_FIELD));
    return locate_data(directory, numbers, &member->data, error);
}
