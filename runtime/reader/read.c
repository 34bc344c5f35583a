/* The public ways to read a model. */
#include <errno.h>

#include "reader/5_sections/reading.h"

xp_model *xp_read_memory(const void *bytes, size_t size, const xp_read_options *options,
                         xp_error *error)
{
    if (!bytes && size) {
        xp_fail(error, XP_INVALID_ARGUMENT, "there are no bytes to read");
        return NULL;
    }
    xp_input input = {.bytes = bytes ? bytes : "", .size = size, .expected_size = size};
    return xp_read_input(&input, options, (xp_read_tuning){0}, error);
}

xp_model *xp_read_stream(xp_source *source, void *context, const xp_read_options *options,
                         xp_error *error)
{
    if (!source) {
        xp_fail(error, XP_INVALID_ARGUMENT, "there is no source to read");
        return NULL;
    }
    xp_input input = {.source = source, .context = context};
    return xp_read_input(&input, options, (xp_read_tuning){0}, error);
}

typedef struct xp_file_source {
    FILE *file;
    int failure; /* an errno */
} xp_file_source;

static ptrdiff_t read_from_file(void *context, void *buffer, size_t size)
{
    xp_file_source *source = context;
    size_t count = fread(buffer, 1, size, source->file);
    if (!ferror(source->file))
        return (ptrdiff_t)count;
    source->failure = errno;
    return -1;
}

xp_model *xp_read_file(const char *path, const xp_read_options *options, xp_error *error)
{
    if (!path) {
        xp_fail(error, XP_INVALID_ARGUMENT, "there is no path to read");
        return NULL;
    }
    xp_file_source source = {fopen(path, "rb"), 0};
    if (!source.file) {
        xp_fail(error, XP_IO_ERROR, "cannot open: %s", strerror(errno));
        return NULL;
    }
    xp_mapping mapping;
    xp_input input = {.source = read_from_file, .context = &source};
    if (xp_map_file(source.file, &mapping))
        input = (xp_input){.bytes = mapping.bytes,
                           .size = mapping.size,
                           .mapping = &mapping,
                           .expected_size = mapping.size};
    xp_model *model = xp_read_input(&input, options, (xp_read_tuning){0}, error);
    if (source.failure)
        xp_fail(error, XP_IO_ERROR, "cannot read: %s", strerror(source.failure));
    if (input.mapping)
        xp_unmap_file(&mapping);
    fclose(source.file);
    return model;
}
