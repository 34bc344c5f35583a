/* Adds the files that are finished to the result. */
#include "emit/1_catalogue/emitter.h"

void add_file(emitter *out, const char *suffix, const text *content)
{
    output_file file = {arena_format(out->memory, "%s%s", out->prefix, suffix), content->bytes,
                        content->length};
    PUSH(out->memory, out->files, file);
}

text start_cold_file(const emitter *out)
{
    text marked = {.memory = out->memory};
    text_add(&marked, "/* Cold: little or none of it runs while a valid model is checked. */\n");
    return marked;
}
