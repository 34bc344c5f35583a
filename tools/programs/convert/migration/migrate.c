/* Brings a model from one revision of a schema to another. */
#include "support/posix.h"

#include "convert/migration/migrate.h"

#include <stdlib.h>
#include <unistd.h>

#include "common/program.h"
#include "convert/migration/migration.h"
#include "validator/settings/setup.h"

/* Of several that were compiled together: the one of the old name, or else the first that has the
 * most of the model's entities. */
static const xp_schema *new_schema_for(const xp_model *old, const xp_schema *all)
{
    const xp_schema *best = xp_schema_named(all, xp_schema_name(old->schema));
    if (best)
        return best;
    size_t most = 0;
    for (size_t i = 0; xp_schema_name_at(all, i); i++) {
        const xp_schema *each = xp_schema_named(all, xp_schema_name_at(all, i));
        size_t count = 0;
        for (size_t k = 0; k < old->shape_count; k++)
            count += xp_type_named(each, old->shapes[k]->name) != 0;
        if (!best || count > most) {
            best = each;
            most = count;
        }
    }
    return best;
}

static void read_maps(migration *m, int descriptor)
{
    off_t size = lseek(descriptor, 0, SEEK_END);
    char *all = take(m, size > 0 ? (size_t)size + 1 : 1, 1);
    if (size < 0 || pread(descriptor, all, (size_t)size, 0) != size) {
        say(&m->job, m->job.source, 0, "error", "the maps cannot be read");
        m->has_faulty_map = true;
        return;
    }
    bool is_same_schema = xp_same_name(m->from_name, m->to_name, strlen(m->to_name));
    while (*all) {
        map_file *file = take(m, 1, sizeof *file);
        file->is_shipped = strcmp(all, "shipped") == 0;
        file->path = all += strlen(all) + 1;
        file->text = all += strlen(all) + 1;
        all += strlen(all) + 1;
        if (!file->is_shipped || !is_same_schema)
            read_map(m, file);
    }
    resolve_rules(m);
}

static bool collect(void *context, const void *bytes, size_t size)
{
    text_writer *text = context;
    writer_bytes(text, bytes, size);
    return !text->error;
}

/* NULL after an error. */
static xp_model *model_from_draft(migration *m, const xp_schema *schema)
{
    text_writer text = {0};
    xp_error error;
    xp_model *new = NULL;
    if (xp_write_stream(m->draft, collect, &text, NULL, &error) == XP_OK)
        new = xp_read_memory(text.bytes, text.length, &(xp_read_options){.schema = schema}, &error);
    if (!new)
        say(&m->job, m->job.output, 0, "error", text.error ? "out of memory" : error.message);
    writer_free(&text);
    return new;
}

static int migrate(migration *m, const xp_schema *schema, int maps)
{
    m->draft = needed(m, xp_model_new(new_schema_for(m->old, schema), NULL));
    m->from = m->old->schema;
    m->to = m->draft->schema;
    m->from_name = xp_schema_name(m->from);
    m->to_name = xp_schema_name(m->to);
    read_maps(m, maps);
    if (m->has_faulty_map)
        return VALIDATOR_FAILED;
    carry_instances(m);
    carry_envelope(m);
    xp_model *new = model_from_draft(m, schema);
    if (!new)
        return VALIDATOR_FAILED;
    check_claims(m, new);
    list_losses(m);
    bool is_written = (!m->losses || m->job.may_lose) && write_converted(&m->job, new);
    int status = is_written ? give_account(m, new) : VALIDATOR_FAILED;
    xp_free(new);
    return status;
}

int migrate_main(int argc, char **argv, const xp_schema *old, const xp_schema *new)
{
    xp_allocator allocator = xp_default_allocator();
    migration m = {.memory.allocator = &allocator, .rules_end = &m.rules, .losses_end = &m.losses};
    m.old = begin_conversion(&m.job, argc, argv, old);
    int maps = (int)strtol(operands_of(argc, argv)[2], NULL, 10);
    int status = m.old ? migrate(&m, new, maps) : VALIDATOR_FAILED;
    if (m.draft)
        m.draft->header = NULL; /* it is the old model's */
    xp_free(m.draft);
    free(m.elements);
    xp_arena_free(&m.memory);
    end_conversion(&m.job, m.old);
    return status;
}
