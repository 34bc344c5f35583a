/* The ids that programs see, and the rows of the tables that they stand for. */
#include "emit/1_catalogue/ids.h"

#include "emit/1_catalogue/catalogue.h"
#include "model/schema/keyword_hash.h"

/* Below the first id lie the rows of all but huge schemas, which functions accept too. */
enum { FIRST_SHIFTED_ID = 8192, ID_END = 65536, BLOCK = 256, LANE_SEED = 11 };

/* The ids of a schema take one of the equal lanes into which this divides them all. */
static size_t lane_width(const emitter *out)
{
    size_t width = BLOCK;
    while (width < FIRST_NAMED_TYPE + out->program->types.count + out->anonymous_types.count ||
           width <= out->program->attributes.count)
        width *= 2;
    return width;
}

size_t choose_id_shift(const emitter *out)
{
    size_t width = lane_width(out);
    size_t first = width > FIRST_SHIFTED_ID ? width : FIRST_SHIFTED_ID;
    size_t lanes = (ID_END - first) / width;
    /* Schemas that are linked together have different prefixes, but may have the same name. */
    size_t share =
        xp_keyword_slot(xp_keyword_hash(out->prefix, strlen(out->prefix)), LANE_SEED, 0xFFFF);
    return lanes ? first + (share * lanes >> 16) * width : 0;
}

bool has_shifted_id(const emitter *out, const ir_type *type)
{
    return out->id_shift &&
           (type->kind == IR_ENTITY || (type->kind == IR_SELECT && !type->underlying));
}

static void add_enumeration(text *file, const char *title, const text *constants)
{
    if (constants->length)
        text_format(file, "\n/* %s. */\nenum {\n%s};\n", title, constants->bytes);
}

static void write_overlap_notice(const emitter *out, text *file)
{
    size_t first = out->id_shift / BLOCK, end = first + lane_width(out) / BLOCK;
    for (size_t block = first; block < end; block++)
        text_format(file, "%sdefined(XP_IDS_%zu)",
                    block == first        ? "\n#if "
                    : (block - first) % 4 ? " || "
                                          : " || \\\n    ",
                    block);
    text_format(file,
                "\n#pragma message(\"%s.h has ids in common with another schema, so the runtime "
                "cannot tell \" \\\n"
                "                \"them apart. Another --prefix gives other ids.\")\n#endif\n",
                out->prefix);
    for (size_t block = first; block < end; block++)
        text_format(file, "#define XP_IDS_%zu\n", block);
}

void write_ids(const emitter *out, text *file)
{
    const ir_program *program = out->program;
    text types = {.memory = out->memory}, attributes = types;
    for (size_t i = 0; i < program->types.count; i++)
        text_format(&types, "    %s = %zu,\n", out->types[i].public_id,
                    FIRST_NAMED_TYPE + i +
                        (has_shifted_id(out, program->types.items[i]) ? out->id_shift : 0));
    for (size_t i = 0; i < program->attributes.count; i++)
        text_format(&attributes, "    %s = %zu,\n", out->attributes[i].public_id,
                    1 + i + out->id_shift);
    if (out->id_shift)
        write_overlap_notice(out, file);
    add_enumeration(file, "Entities and defined types, as xp_id", &types);
    add_enumeration(file, "Attributes, as xp_id", &attributes);
}

void write_rows(const emitter *out, text *file)
{
    const ir_program *program = out->program;
    text rows = {.memory = out->memory};
    for (size_t i = 0; i < program->types.count; i++)
        if (has_shifted_id(out, program->types.items[i]))
            text_format(&rows, "    %s = %zu,\n", out->types[i].id, FIRST_NAMED_TYPE + i);
    for (size_t i = 0; out->id_shift && i < program->attributes.count; i++)
        text_format(&rows, "    %s = %zu,\n", out->attributes[i].id, 1 + i);
    add_enumeration(file, "Places in the tables, where those are not the ids", &rows);
}
