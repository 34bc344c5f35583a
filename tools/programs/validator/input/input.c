/* Reads the model that an argument names: a file, a pipe or "-", plain or packed. */
#include "support/posix.h"

#include "validator/input/input.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>
#ifndef _WIN32
#include <poll.h>
#endif

#include "common/failure.h"
#include "model/schema/xml_mapping.h"
#include "system/mapping.h"
#include "validator/input/zip_model.h"

enum { MAGIC_SIZE = 4, READ_STEP = 1024 * 1024, USUAL_PACKING_RATIO = 10 };

/* An open file whose first bytes have been looked at. */
typedef struct input {
    FILE *file; /* read through its descriptor, which gives what a pipe has so far */
    unsigned char magic[MAGIC_SIZE];
    size_t magic_size, magic_given;
    bool ended;
    xp_error failure; /* says more than the runtime can about a source that failed */
} input;

static ptrdiff_t read_some(input *in, void *buffer, size_t size)
{
    while (!in->ended) {
        ssize_t count = read(fileno(in->file), buffer, size < READ_STEP ? size : READ_STEP);
        if (count > 0)
            return count;
        if (count == 0) {
            in->ended = true;
#ifndef _WIN32
        } else if (errno == EAGAIN) {
            (void)poll(&(struct pollfd){.fd = fileno(in->file), .events = POLLIN}, 1, -1);
#endif
        } else if (errno != EINTR) {
            fail_to(&in->failure, "read");
            return -1;
        }
    }
    return 0;
}

static bool read_magic(input *in)
{
    while (in->magic_size < MAGIC_SIZE && !in->ended) {
        ptrdiff_t count = read_some(in, in->magic + in->magic_size, MAGIC_SIZE - in->magic_size);
        if (count < 0)
            return false;
        in->magic_size += (size_t)count;
    }
    return true;
}

/* An xp_source that starts with the bytes that read_magic took. */
static ptrdiff_t read_from_start(void *context, void *buffer, size_t size)
{
    input *in = context;
    size_t count = in->magic_size - in->magic_given;
    if (count == 0)
        return read_some(in, buffer, size);
    count = count < size ? count : size;
    memcpy(buffer, in->magic + in->magic_given, count);
    in->magic_given += count;
    return (ptrdiff_t)count;
}

static bool is_gzip(const unsigned char magic[MAGIC_SIZE])
{
    return magic[0] == 0x1F && magic[1] == 0x8B;
}

static bool is_packed(const unsigned char magic[MAGIC_SIZE])
{
    return is_gzip(magic) || memcmp(magic, "PK\3\4", MAGIC_SIZE) == 0 ||
           memcmp(magic, "PK\5\6", MAGIC_SIZE) == 0 || memcmp(magic, "PK\7\10", MAGIC_SIZE) == 0;
}

/* What a reading needs besides its input. */
typedef struct request {
    const xp_read_options *options;
    char *member;
    xp_error *error;
} request;

static xp_model *read_packed_bytes(input *in, const void *bytes, size_t size, const request *job)
{
    zip_member member = {.data = {.method = PACKING_GZIP, .bytes = bytes, .size = size}};
    if (!is_gzip(in->magic) && !zip_find_model(bytes, size, job->options, &member, &in->failure))
        return NULL;
    memcpy(job->member, member.name, ZIP_NAME_SIZE);
    unpacker *source = unpack_start(&member.data, &in->failure);
    xp_model *model = source ? xp_read_stream(unpack_read, source, job->options, job->error) : NULL;
    unpack_end(source);
    return model;
}

/* A ZIP archive's directory is at its end, so a pipe is read whole. */
static xp_model *read_packed_stream(input *in, const request *job)
{
    text_writer packed = {0};
    ptrdiff_t count = 1;
    while (count > 0 && writer_reserve(&packed, READ_STEP)) {
        count = read_from_start(in, packed.bytes + packed.length, READ_STEP);
        packed.length += count > 0 ? (size_t)count : 0;
    }
    if (packed.error)
        fail_for_memory(&in->failure);
    xp_model *model = count == 0 ? read_packed_bytes(in, packed.bytes, packed.length, job) : NULL;
    writer_free(&packed);
    return model;
}

static xp_model *read_packed(input *in, const request *job)
{
    if (!unpack_is_available(&in->failure))
        return NULL;
    xp_mapping mapping;
    if (in->file == stdin || !xp_map_file(in->file, &mapping))
        return read_packed_stream(in, job);
    xp_model *model = read_packed_bytes(in, mapping.bytes, mapping.size, job);
    xp_unmap_file(&mapping);
    return model;
}

static xp_model *read_open(input *in, const char *path, const request *job)
{
    if (!read_magic(in))
        return NULL;
    if (is_packed(in->magic))
        return read_packed(in, job);
    struct stat status;
    if (in->file != stdin && fstat(fileno(in->file), &status) == 0 && S_ISREG(status.st_mode) &&
        (off_t)(size_t)status.st_size == status.st_size)
        return xp_read_file(path, job->options, job->error);
    return xp_read_stream(read_from_start, in, job->options, job->error);
}

xp_model *input_read(const char *path, const xp_read_options *options, char member[ZIP_NAME_SIZE],
                     xp_error *error)
{
    input in = {.file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb")};
    if (!in.file) {
        fail_to(error, "open");
        return NULL;
    }
    member[0] = '\0';
    xp_read_options for_all_forms = *options;
#ifdef VALIDATOR_EXPAT
    for_all_forms.read_xml = xp_read_xml;
#endif
    xp_model *model = read_open(&in, path, &(request){&for_all_forms, member, error});
    if (in.file != stdin)
        (void)fclose(in.file);
    if (in.failure.status != XP_OK)
        *error = in.failure;
    if (!model && *member && error->status != XP_OUT_OF_MEMORY) {
        xp_error cause = *error;
        fail_with(error, cause.status, "in '%s': %s", member, cause.message);
    }
    return model;
}

xp_status input_whole_text(const xp_mapping *file, const char *member, xp_input *text)
{
    const unsigned char *bytes = (const unsigned char *)file->bytes;
    zip_member model = {.data = {.method = PACKING_GZIP, .bytes = bytes, .size = file->size}};
    xp_error failure = {0};
    text->step = READ_STEP;
    if (file->size < MAGIC_SIZE || !is_packed(bytes)) {
        text->bytes = file->bytes;
        text->size = file->size;
    } else if ((is_gzip(bytes) || zip_find_named(bytes, file->size, member, &model, &failure)) &&
               (text->context = unpack_start(&model.data, &failure)) != NULL) {
        text->source = unpack_read;
    } else {
        return failure.status == XP_OUT_OF_MEMORY ? XP_OUT_OF_MEMORY : XP_IO_ERROR;
    }
    xp_status status = xp_open_input(text, NULL);
    while (status == XP_OK && !text->window.final)
        status = xp_move_window(text, text->window.start, NULL);
    unpack_end(text->context);
    return status;
}

bool input_may_reach(const char *path, uint64_t size)
{
    struct stat status;
    if (strcmp(path, "-") == 0)
        return true;
    if (stat(path, &status) != 0)
        return false;
    if (!S_ISREG(status.st_mode) || (uint64_t)status.st_size >= size)
        return true;
    if ((uint64_t)status.st_size < size / USUAL_PACKING_RATIO)
        return false;
    input in = {.file = fopen(path, "rb")};
    if (!in.file)
        return false;
    bool packed = read_magic(&in) && is_packed(in.magic);
    (void)fclose(in.file);
    return packed;
}
