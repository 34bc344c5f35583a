/* Carries what a file holds beside its instances: the header, sections, and text that was kept. */
#include "convert/migration/migration.h"
#include "edit/kept_names.h"
#include "reader/5_sections/header.h"
#include "system/ascii.h"
#include "write/losses.h"

static void rename_schema_in_header(migration *m, const char *name)
{
    xp_model *header = m->old->header;
    xp_status status = xp_set_header(m->old, "schema_identifiers", xp_string_list(&name, 1), NULL);
    for (size_t i = 0; status == XP_OK && i < header->count; i++) {
        const xp_instance *entity = xp_indexed(header, i);
        const char *governor = xp_text_of(xp_get_named(entity, "governing_schema"));
        if (governor && xp_identifies_schema(governor, xp_schema_of(m->old)))
            status = xp_set_named(header, entity, "governing_schema", xp_string(name), NULL);
    }
    if (status != XP_OK)
        run_out_of_memory(m);
    m->draft->header = header;
}

/* The first `length` bytes of its text, and then `more`. */
static xp_kept_text *copy_kept(migration *m, const xp_kept_text *kept, size_t length,
                               const char *more)
{
    xp_kept_text *copy = take(m, 1, sizeof *copy + length + strlen(more) + 1);
    memcpy(copy, kept, sizeof *copy);
    memcpy(copy->text, kept->text, length);
    memcpy(copy->text + length, more, strlen(more) + 1);
    copy->length = length + strlen(more);
    copy->next = NULL;
    return copy;
}

/* DATA('name',('SCHEMA')); */
static xp_kept_text *renamed_section(migration *m, const xp_kept_text *kept, const char *name)
{
    const char *schemas = strrchr(kept->text, '(');
    if (schemas == strchr(kept->text, '('))
        return copy_kept(m, kept, kept->length, "");
    size_t size = strlen(name) + sizeof "(''));";
    char *ending = take(m, size, 1);
    (void)snprintf(ending, size, "('%s'));", name);
    return copy_kept(m, kept, (size_t)(schemas - kept->text), ending);
}

static bool names_what_is_gone(const migration *m, const xp_kept_text *kept)
{
    xp_kept_names names = xp_names_in(kept);
    while (xp_next_kept_name(&names)) {
        const xp_instance *old = xp_names_find(m->old, names.name);
        if (old && !m->fates[old->index].draft)
            return true;
    }
    return false;
}

/* Why the text cannot go along, or NULL. */
static const char *obstacle_to(const migration *m, const xp_kept_text *kept)
{
    switch (kept->kind) {
    case XP_KEPT_RECORD:
        return kept->instance && kept->instance->shape->part_count
                   ? "the record is faulty, so not all of it can be placed"
                   : "a record of no known entity";
    case XP_KEPT_STRAY:
        return "text that is no record";
    case XP_KEPT_UNREAD:
        return "XML that was not understood";
    case XP_KEPT_SIGNATURE:
        return "a signature, which holds only for the old file";
    case XP_KEPT_ANCHOR:
        if (names_what_is_gone(m, kept))
            return "an anchor of an instance that is gone";
        break;
    default:
        break;
    }
    return xp_is_written_as_kept(m->old, kept) ? NULL : "faulty text outside the records";
}

static bool is_dropped(const migration *m, const xp_kept_text *kept)
{
    const fate *end =
        kept->kind == XP_KEPT_RECORD && kept->instance ? &m->fates[kept->instance->index] : NULL;
    return end && end->rule && end->rule->verb == MAP_DROP;
}

void carry_envelope(migration *m)
{
    char *name = copy_text(m, m->to_name, strlen(m->to_name));
    xp_make_upper(name);
    rename_schema_in_header(m, name);
    xp_kept_text **end = &m->draft->kept;
    size_t passed = 0, carried = 0;
    for (const xp_kept_text *kept = m->old->kept; kept; kept = kept->next) {
        if (kept->kind == XP_KEPT_TARGET || is_dropped(m, kept))
            continue;
        const char *obstacle = obstacle_to(m, kept);
        if (obstacle) {
            lose_text(m, kept, obstacle);
            continue;
        }
        if (kept->kind == XP_KEPT_DATA) {
            for (; passed < kept->name && passed < m->old->count; passed++)
                carried += m->fates[passed].draft != NULL;
            *end = renamed_section(m, kept, name);
            (*end)->name = carried;
        } else {
            *end = copy_kept(m, kept, kept->length, "");
        }
        end = &(*end)->next;
    }
}
