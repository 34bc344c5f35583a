/* The C identifiers for EXPRESS names. */
#include "emit/1_catalogue/names.h"

#include <string.h>

#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/ids.h"

/* Keywords of C and C++, and macros without arguments that common headers define. */
static const char reserved_words[] =
    " alignas alignof and_eq asm assert auto bitand bitor bool break catch char char16_t char32_t"
    " char8_t class co_await co_return co_yield compl complex concept const const_cast consteval"
    " constexpr constinit continue decltype default delete do double dynamic_cast enum errno eval"
    " explicit export extern fabs far float friend goto i386 imaginary inline int int64_t"
    " interface linux long math_errhandling mutable namespace near new noexcept noreturn not_eq"
    " nullptr operator or_eq private protected public register reinterpret_cast requires restrict"
    " short signed size_t static static_assert static_cast stderr stdin stdout struct sun switch"
    " template this thread_local throw try typedef typeid typename typeof_unqual union unix"
    " unsigned using virtual void volatile wchar_t xor_eq"
    " BUFSIZ CHAR_BIT CLOCKS_PER_SEC DELETE DOMAIN EDOM EILSEQ EINVAL EIO ENOENT ENOMEM EOF ERANGE"
    " DECIMAL_DIG L_tmpnam TIME_UTC aligned_alloc quick_exit"
    " ERROR HUGE I INFINITY MAXFLOAT NAN NDEBUG NULL OUT OVERFLOW SING UNDERFLOW WEOF WIN32 ";

static const char *const reserved_starts[] = {"xp_",   "XP_",   "M_",    "FP_",       "FLT_",
                                              "DBL_",  "LDBL_", "HUGE_", "MATH_",     "SEEK_",
                                              "EXIT_", "LC_",   "SIG_",  "EXPRESSC_", NULL};
static const char *const reserved_ends[] = {"_MAX", "_MIN", "_WIDTH", "_ENDIAN", NULL};

/* Standard types and macros start with these, as in size_t and INT32_MAX. */
static const char standard_stems[] =
    " char clock dbl div double exit filename float flt fopen fp fpos huge int intmax intptr lc "
    "ldbl"
    " ldiv lldiv llong long m math max mb ptrdiff rand schar seek shrt sig size tmp uchar uint"
    " uintmax uintptr ullong ulong ushrt va wchar wint ";

static bool is_reserved(const emitter *out, const char *name)
{
    for (const char *const *start = reserved_starts; *start; start++)
        if (*name == **start && xp_starts_with(name, *start))
            return true;
    const char *last_word = strrchr(name, '_');
    for (const char *const *end = reserved_ends; last_word && *end; end++)
        if (strcmp(last_word, *end) == 0)
            return true;
    return name_map_find(&out->taken_names, name) != NULL;
}

static bool try_name(arena *memory, name_map *taken, const char *name)
{
    return !name_map_add(memory, taken, name, taken);
}

const char *claim_plain_name(const emitter *out, arena *memory, name_map *taken, const char *wanted)
{
    if (is_reserved(out, wanted))
        wanted = arena_format(memory, "%s_", wanted);
    taken->exact = true;
    if (try_name(memory, taken, wanted))
        return wanted;
    for (size_t number = taken->count < 100 ? 2 : taken->count;; number++) {
        const char *name = arena_format(memory, "%s_%zu", wanted, number);
        if (try_name(memory, taken, name))
            return name;
    }
}

/* `in_force` has room for every attribute. */
static entity_fields fields_of(const emitter *out, const ir_type *entity,
                               const ir_attribute **in_force)
{
    ir_attributes origins = {0};
    for (size_t i = 0; i < entity->lineage.count; i++) {
        ir_attributes own = entity->lineage.items[i]->attributes;
        for (size_t j = 0; j < own.count; j++) {
            in_force[own.items[j]->origin->number] = own.items[j];
            if (own.items[j]->kind == IR_EXPLICIT && own.items[j]->origin == own.items[j])
                PUSH(out->scratch, origins, own.items[j]);
        }
    }
    entity_fields fields = {NEW_ARRAY(out->memory, entity_field, origins.count), 0, origins.count};
    name_map seen = {0};
    name_map taken = {0};
    name_map_reserve(out->scratch, &seen, origins.count);
    name_map_reserve(out->scratch, &taken, origins.count);
    for (size_t i = 0; i < origins.count; i++) {
        const ir_attribute *latest = in_force[origins.items[i]->number];
        const char *name = latest->name;
        if (name_map_add(out->memory, &seen, name, &seen))
            name = arena_format(out->memory, "%s_%s", latest->origin->owner->name, name);
        entity_field field = {latest, name, claim_plain_name(out, out->memory, &taken, name)};
        PUSH(out->memory, fields, field);
    }
    arena_reuse(out->scratch);
    return fields;
}

static bool may_be_standard(const emitter *out, const char *name)
{
    const char *last_word = strrchr(name, '_');
    if (strcmp(last_word, "_t") != 0 && strpbrk(name, "abcdefghijklmnopqrstuvwxyz"))
        return false;
    const char *stem = arena_format(out->memory, " %.*s ", (int)strcspn(name, "_0123456789"), name);
    return strstr(standard_stems, lower_case(out->memory, stem)) != NULL;
}

/* Enters a name that is neither in `names` nor in `others`. */
static const char *claim_in(const emitter *out, name_map *names, const name_map *others,
                            const char *prefix, const char *first, const char *second)
{
    const char *name = second ? arena_format(out->memory, "%s_%s_%s", prefix, first, second)
                              : arena_format(out->memory, "%s_%s", prefix, first);
    if (may_be_standard(out, name))
        name = arena_format(out->memory, "%s_", name);
    while (name_map_find(others, name) || !try_name(out->memory, names, name))
        name = arena_format(out->memory, "%s_", name);
    return name;
}

static const char *claim_with(emitter *out, const char *prefix, const char *first,
                              const char *second)
{
    return claim_in(out, &out->taken_names, &out->writing_names, prefix, first, second);
}

const char *claim_writing_name(emitter *out, const char *first, const char *second)
{
    return claim_in(out, &out->writing_names, &out->taken_names, out->prefix, first, second);
}

const char *claim_name(emitter *out, const char *first, const char *second)
{
    return claim_with(out, out->prefix, first, second);
}

static void name_types(emitter *out)
{
    ir_types types = out->program->types;
    for (size_t i = 0; i < types.count; i++) {
        out->types[i].c_name = claim_name(out, types.items[i]->name, NULL);
        out->types[i].public_id = claim_with(out, out->id_prefix, types.items[i]->name, NULL);
    }
    for (size_t i = 0; i < types.count; i++) {
        const ir_type *type = types.items[i];
        if (type->kind == IR_ENTITY)
            out->types[i].cast = claim_name(out, "as", type->name);
        for (size_t j = 0; j < type->items.count; j++)
            PUSH(out->memory, out->types[i].item_names,
                 claim_name(out, type->name, type->items.items[j]));
    }
}

static void name_attributes(emitter *out)
{
    ir_attributes attributes = out->program->attributes;
    for (size_t i = 0; i < attributes.count; i++) {
        const ir_attribute *attribute = attributes.items[i];
        const char *owner = attribute->owner->name;
        out->attributes[i].public_id = claim_with(out, out->id_prefix, owner, attribute->name);
        if (attribute->origin == attribute || !same_name(attribute->name, attribute->origin->name))
            out->attributes[i].accessor = claim_name(out, owner, attribute->name);
    }
}

void name_fields(emitter *out)
{
    const ir_program *program = out->program;
    const ir_attribute **in_force =
        NEW_ARRAY(out->memory, const ir_attribute *, program->attributes.count);
    for (size_t i = 0; i < program->types.count; i++)
        if (program->types.items[i]->kind == IR_ENTITY)
            out->types[i].fields = fields_of(out, program->types.items[i], in_force);
}

/* The C compiler would spend half of its time for a small file on reading the names. */
static void give_numbers(emitter *out)
{
    const ir_program *program = out->program;
    for (size_t i = 0; i < program->types.count; i++) {
        string_vector items = program->types.items[i]->items;
        out->types[i].public_id = arena_format(out->memory, "%zu", FIRST_NAMED_TYPE + i);
        for (size_t j = 0; j < items.count; j++)
            PUSH(out->memory, out->types[i].item_names,
                 arena_format(out->memory, "%zu", item_number(out, items.items[j])));
    }
    for (size_t i = 0; i < program->attributes.count; i++)
        out->attributes[i].public_id = arena_format(out->memory, "%zu", 1 + i);
}

void give_public_names(emitter *out)
{
    out->taken_names.exact = out->writing_names.exact = true;
    out->id_prefix = upper_case(out->memory, out->prefix);
    if (strcmp(out->id_prefix, out->prefix) == 0)
        out->id_prefix = arena_format(out->memory, "%s_ID", out->prefix);
    for (const char *word = reserved_words + 1; *word; word += strcspn(word, " ") + 1)
        try_name(out->memory, &out->taken_names, arena_copy(out->memory, word, strcspn(word, " ")));
    static const char *const fixed[] = {"schema",    "overlays",       "rule_groups",
                                        "rule_sets", "rule_positions", NULL};
    for (const char *const *name = fixed; *name; name++)
        claim_name(out, *name, NULL);
    claim_with(out, out->id_prefix, "BINDINGS", "H");
    claim_with(out, out->id_prefix, "CODE", "H");

    if (out->only_for_tools) {
        give_numbers(out);
        return;
    }
    size_t declarations = out->program->types.count + out->program->attributes.count;
    name_map_reserve(out->memory, &out->taken_names, declarations * 6);
    name_types(out);
    name_attributes(out);
}

static void name_rows(emitter *out)
{
    const ir_program *program = out->program;
    const char *prefix = arena_format(out->memory, "%s_ROW", out->id_prefix);
    for (size_t i = 0; i < program->types.count; i++)
        out->types[i].id = has_shifted_id(out, program->types.items[i])
                               ? claim_with(out, prefix, program->types.items[i]->name, NULL)
                               : out->types[i].public_id;
    for (size_t i = 0; i < program->attributes.count; i++) {
        const ir_attribute *attribute = program->attributes.items[i];
        out->attributes[i].id =
            out->id_shift ? claim_with(out, prefix, attribute->owner->name, attribute->name)
                          : out->attributes[i].public_id;
    }
}

void give_code_names(emitter *out)
{
    const ir_program *program = out->program;
    name_rows(out);
    for (size_t i = 0; i < program->attributes.count; i++) {
        const ir_attribute *attribute = program->attributes.items[i];
        if (attribute->derivation)
            out->attributes[i].derivation =
                claim_name(out, arena_format(out->memory, "derive_%s", attribute->owner->name),
                           attribute->name);
    }
    out->outlines_name = claim_name(out, "outlines", NULL);
    for (size_t i = 0; i < program->algorithms.count; i++)
        if (program->algorithms.items[i]->kind != IR_GLOBAL_RULE)
            out->algorithms[i].c_name = claim_name(out, program->algorithms.items[i]->name, NULL);
    for (size_t i = 0; i < program->constants.count; i++) {
        variable_facts *facts = &out->variables[program->constants.items[i]->number];
        facts->c_name = claim_name(out, program->constants.items[i]->name, NULL);
        facts->constant_number = i;
    }
}
