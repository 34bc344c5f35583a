/* Memory for a migration. Nothing is written until its work is done, so it may simply give up. */
#include <stdlib.h>

#include "common/failure.h"
#include "convert/migration/migration.h"
#include "validator/settings/setup.h"

_Noreturn void run_out_of_memory(migration *m)
{
    writer_flush(&m->job.messages);
    print_failure(m->job.source, "out of memory");
    _Exit(VALIDATOR_FAILED);
}

void *take(migration *m, size_t count, size_t size)
{
    return needed(m, count < SIZE_MAX / 2 / size ? xp_arena_take_zeroed(&m->memory, count * size)
                                                 : NULL);
}

char *copy_text(migration *m, const char *text, size_t length)
{
    return needed(m, xp_arena_copy_text(&m->memory, length ? text : "", length));
}
