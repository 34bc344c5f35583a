/* Rows and tables as C initialisers. */
#include "emit/1_catalogue/names.h"
#include "emit/5_tables/tables.h"

void end_row(tables *file, const char *index)
{
    arena *memory = file->out->scratch;
    const char **last = &file->fields.items[file->fields.count - 1];
    *last = arena_format(memory, "%s}", *last);
    add_packed_list(&file->rows, index ? arena_format(memory, "[%s] = {", index) : "{",
                    file->fields);
    file->fields.count = 0;
    arena_reuse(memory);
}

/* C has no empty arrays, so a table without rows is left NULL. */
void end_table(tables *file, const char *type, const char *field)
{
    if (!file->rows.length)
        return;
    const char *name = claim_name(file->out, field, NULL);
    text_format(&file->content, "\nstatic const %s %s[] = {\n", type, name);
    text_append(&file->content, file->rows.bytes, file->rows.length);
    text_add(&file->content, "};\n");
    SCHEMA_FIELD(file, ".%s = %s", field, name);
    file->rows.length = 0;
}

void end_plain_table(tables *file, const char *type, const char *field, string_vector values)
{
    if (values.count)
        add_packed_list(&file->rows, "", values);
    end_table(file, type, field);
}

size_t add_to_lists(tables *file, string_vector ids)
{
    size_t first = file->list_length;
    if (ids.count)
        add_packed_list(&file->lists, arena_format(file->out->scratch, "[%zu] = ", first), ids);
    file->list_length += ids.count;
    return first;
}

void add_span(tables *file, const char *field, string_vector ids)
{
    if (ids.count)
        FIELD(file, ".%s = {%zu, %zu}", field, add_to_lists(file, ids), ids.count);
}

string_vector ids_of(emitter *out, ir_types types)
{
    string_vector ids = {0};
    for (size_t i = 0; i < types.count; i++)
        PUSH(out->scratch, ids, type_id(out, types.items[i]));
    return ids;
}
